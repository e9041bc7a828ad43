\name{plot.npn_fit}
\alias{plot.npn_fit}
\title{Plot the Network, the Evidence or the Intervals}
\description{
In the network, positive edges are blue and negative ones orange; a difference is green or purple.
Width shows strength, on one scale for all groups. A column's memory of itself is not drawn.
}
\usage{
\method{plot}{npn_fit}(x, graph = "edges", group = NULL, layout = "circle",
  main = NULL, ..., kind = "network", labels = NULL, maximum = NULL)
}
\arguments{
\item{x}{A result of \code{\link{npn_fit}}.}
\item{graph}{Which graph to draw, as for \code{\link{as.matrix.npn_fit}}.}
\item{group}{One group of a fit with \code{by}. By default all stand side by side.}
\item{layout}{\code{"circle"}, \code{"force"} to draw connected nodes together, or a matrix with an
  x and a y for each column.}
\item{main}{A title in place of the fit's.}
\item{\dots}{Settings of \code{\link{npn_view}}, such as \code{groups} to colour the nodes.}
\item{kind}{\code{"network"}; \code{"evidence"} for a matrix of the pairs that are present, absent or
  undecided; \code{"intervals"} for the edges with their credible intervals; or
  \code{"centrality"} for the nodes' centralities with theirs.}
\item{labels}{A label for each column, or some labels that are named by their columns.}
\item{maximum}{The weight at which the scale ends, so that several fits can share it. By default it
  is the strongest edge of any group, rounded up.}
}
\value{The nodes' places, invisibly, as a matrix that qgraph, igraph and this method take as a layout.}
\examples{
fit <- npn_fit(state.x77, seed = 1, threads = 1)
plot(fit, groups = list(schooling = c("Illiteracy", "HS Grad")))
plot(fit, kind = "intervals", labels = c("HS Grad" = "Graduates"))
}
