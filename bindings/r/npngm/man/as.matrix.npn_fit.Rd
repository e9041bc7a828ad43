\name{as.matrix.npn_fit}
\alias{as.matrix.npn_fit}
\alias{as.igraph.npn_fit}
\alias{as.mcmc.npn_fit}
\alias{as.mcmc.list.npn_fit}
\alias{getWmat.npn_fit}
\title{Pass a Fit to qgraph, igraph or coda}
\description{
\code{as.matrix} gives a graph's weights, as \code{qgraph::qgraph} takes them.
For the main graph, that function, \code{qgraph::centrality} and their kin take the fit itself. They measure the
selected graph alone, so their centralities differ from those of \code{\link{npn_nodes}}, which are means
over the posterior draws.

\code{igraph::as.igraph(x, graph, group, ...)} gives a graph of all the nodes. An edge has its table's
fields as attributes, its signed \code{weight} and its \code{absolute_weight}. The main graph's nodes
have the fields of \code{\link{npn_nodes}}. The temporal graph is directed.

\code{coda::as.mcmc.list(x, group, precision)} gives the chains of \code{\link{npn_draws}}, and
\code{coda::as.mcmc} puts them end to end. The stored draws are evenly spaced, and are numbered from 1.
}
\usage{
\method{as.matrix}{npn_fit}(x, graph = "edges", group = NULL, lag = 1, ...)
}
\arguments{
\item{x}{A result of \code{\link{npn_fit}}.}
\item{graph}{\code{"edges"}, \code{"temporal"}, \code{"between"} or \code{"differences"}.}
\item{group}{The label of a group, which a fit with \code{by} needs for all but its differences.}
\item{lag}{The lag of a temporal graph, whose edges run from the rows to the columns.}
\item{\dots}{Settings of \code{\link{npn_view}}.}
}
\value{
A matrix of the edges' partial correlations, coefficients or differences, with 0 where there is no edge.
}
\examples{
fit <- npn_fit(state.x77, seed = 1, threads = 1)
round(as.matrix(fit), 2)
if (requireNamespace("igraph", quietly = TRUE)) igraph::degree(igraph::as.igraph(fit))
if (requireNamespace("coda", quietly = TRUE)) coda::gelman.diag(coda::as.mcmc.list(fit))
}
