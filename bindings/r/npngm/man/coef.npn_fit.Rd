\name{coef.npn_fit}
\alias{coef.npn_fit}
\alias{confint.npn_fit}
\alias{nobs.npn_fit}
\title{Coefficients, Intervals and Size of a Fit}
\description{
\code{coef} gives the partial correlations of the edges, with names such as \code{"a--b"}, and
\code{confint} their credible intervals. \code{nobs} gives the number of rows, and
\code{\link{update}} fits again with other arguments.
}
\usage{
\method{coef}{npn_fit}(object, ...)
\method{confint}{npn_fit}(object, parm, level = NULL, ...)
\method{nobs}{npn_fit}(object, ...)
}
\arguments{
\item{object}{A result of \code{\link{npn_fit}}.}
\item{parm}{Names or positions of edges; by default all.}
\item{level}{The probability of the intervals; by default the fit's.}
\item{\dots}{Settings of \code{\link{npn_view}}, such as \code{all_pairs}.}
}
\value{A named vector, a matrix with a row for each edge, and a number.}
\examples{
fit <- npn_fit(state.x77, seed = 1, threads = 1)
cbind(coef(fit), confint(fit, level = 0.9))
nobs(update(fit, exclude = "Area"))
}
