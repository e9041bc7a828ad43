\name{npn_edges}
\alias{npn_edges}
\alias{as.data.frame.npn_fit}
\alias{npn_temporal}
\alias{npn_between}
\alias{npn_differences}
\alias{npn_difference_probability}
\alias{npn_nodes}
\alias{npn_subject_lags}
\alias{npn_temporal_differences}
\alias{npn_strength_factors}
\alias{npn_effects}
\alias{npn_loadings}
\alias{npn_row_scores}
\alias{npn_imputed}
\alias{npn_transformations}
\alias{npn_traces}
\title{The Tables of a Fit}
\description{What a fit found, as data frames with the fields of the command's files.}
\usage{
npn_edges(fit, ...)
\method{as.data.frame}{npn_fit}(x, row.names = NULL, optional = FALSE, ...)
npn_temporal(fit, ...)
npn_between(fit, ...)
npn_differences(fit, ...)
npn_difference_probability(fit)
npn_nodes(fit, ...)
npn_subject_lags(fit, ...)
npn_temporal_differences(fit, ...)
npn_strength_factors(fit, ...)
npn_effects(fit, ...)
npn_loadings(fit, ...)
npn_row_scores(fit)
npn_imputed(fit, ...)
npn_transformations(fit, ...)
npn_traces(fit)
}
\arguments{
\item{fit, x}{A result of \code{\link{npn_fit}}.}
\item{\dots}{Settings of \code{\link{npn_view}}, such as \code{fdr} or \code{level}.}
\item{row.names, optional}{As for \code{\link{as.data.frame}}; the second has no effect.}
}
\value{
\item{npn_edges, as.data.frame}{A row for each edge: \code{from}, \code{to}, its \code{probability},
  the \code{partial_correlation} with its interval \code{lower} to \code{upper}, the
  \code{bayes_factor}, the \code{mc_error} of the probability, whether it is \code{selected}, and the
  \code{evidence}: present, absent or undecided.}
\item{npn_temporal}{With \code{time}: the edges by which \code{from} predicts \code{to}, \code{lag}
  steps later, with their standardised \code{coefficient}.}
\item{npn_between}{With \code{subject}: the edges among the subjects' own levels.}
\item{npn_differences}{With \code{by}: the pairs in which the groups differ. The \code{difference} is
  the second group's partial correlation less the first's.}
\item{npn_difference_probability}{With \code{by}: the probability that they differ at all.}
\item{npn_nodes}{Each column's kind and degree, and its strength, expected influence, closeness,
  betweenness, explained variance and rank by strength, with intervals. With \code{groups}, its bridge
  strength and bridge expected influence too.}
\item{npn_subject_lags}{Each subject's own lags with their intervals, given \code{subject} and \code{time}.}
\item{npn_temporal_differences}{With \code{by} and \code{time}: the lags in which the groups differ.}
\item{npn_strength_factors}{With \code{by}: the common factor on each group's edges, against the first
  group's, and the probability that it is not 1.}
\item{npn_effects, npn_loadings}{The effect of each of the \code{covariates}, and the loading of each
  \code{hidden} factor, in standard deviations of a column's latent value.}
\item{npn_row_scores}{Each row's \code{hidden} scores, \code{compositional} depth and \code{robust}
  weight.}
\item{npn_imputed}{The mean, median and interval of each empty cell, on its column's scale.}
\item{npn_transformations}{Points on each column's curve to its latent values, with its band.}
\item{npn_traces}{For each stored draw, the number of edges, the mean strength and the prior density.}

Under \code{by}, a table that each group has for itself holds the groups in turn, with the field
\code{group}. The field \code{row} is a position; if the data had row names, \code{row_name} is added.
A table that the fit lacks is an error of class \code{npn_state_error}.
}
\examples{
fit <- npn_fit(airquality, exclude = "Day", covariates = "Month",
  kind = c(Month = "nominal"), seed = 1, threads = 1)
npn_edges(fit, fdr = 0.05)
head(npn_imputed(fit))
}
