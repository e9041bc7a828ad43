\name{npn_view}
\alias{npn_view}
\alias{print.npn_fit}
\alias{summary.npn_fit}
\alias{print.summary.npn_fit}
\title{Show a Fit}
\description{
\code{npn_view} gives the same fit with other settings for its tables, plots and report; nothing is
fitted again. Printing a fit describes the table, the run, the graph and the warnings, and its summary
adds the strongest edges.
}
\usage{
npn_view(fit, threshold = NULL, fdr = NULL, all_pairs = NULL, level = NULL,
  scale = NULL, title = NULL, groups = NULL, strongest = NULL)
\method{print}{npn_fit}(x, ...)
\method{summary}{npn_fit}(object, ...)
\method{print}{summary.npn_fit}(x, digits = 3, most = 20, ...)
}
\arguments{
\item{fit, object, x}{A result of \code{\link{npn_fit}}, or its summary.}
\item{threshold}{The edges are the pairs above this probability (0.5).}
\item{fdr}{They are instead as many as keep the expected share of false edges within this.}
\item{all_pairs}{Whether tables list every pair, and not only the edges.}
\item{level}{The probability of all intervals (0.95).}
\item{scale}{\code{"standard"} or \code{"model"}: the scale of \code{\link{npn_transformations}}.}
\item{title}{The title of the plot and the report.}
\item{groups}{Groups that colour the nodes and give them bridges: a named list of their columns, a
  data frame of names, groups and any further attributes, or a vector with a group
  for each node, in order or named by the columns. Names that were not fitted are passed over.}
\item{strongest}{Contrast only so many of the strongest edges or nodes.}
\item{\dots}{For \code{summary}, any of these settings.}
\item{digits, most}{The significant digits, and the most edges to print.}
}
\value{
\code{npn_view} gives a fit. A summary is a list of the \code{text}, the \code{edges} and the
\code{warnings}.
}
\examples{
fit <- npn_fit(state.x77, seed = 1, threads = 1)
summary(npn_view(fit, fdr = 0.05, level = 0.9))
}
