\name{predict.npn_fit}
\alias{predict.npn_fit}
\alias{residuals.npn_fit}
\alias{simulate.npn_fit}
\alias{npn_latent}
\title{New and Synthetic Rows}
\description{
\code{predict} predicts the empty cells of rows from their other cells. \code{npn_latent} puts rows on
the standard normal scale, and \code{residuals} also takes out all that the graph does not describe,
such as the effects of covariates. \code{simulate} draws synthetic rows.
}
\usage{
\method{predict}{npn_fit}(object, newdata, targets = NULL, each = FALSE,
  level = NULL, ...)
npn_latent(fit, newdata)
\method{residuals}{npn_fit}(object, newdata, ...)
\method{simulate}{npn_fit}(object, nsim = NULL, seed = NULL, newdata = NULL,
  selected = FALSE, ...)
}
\arguments{
\item{object, fit}{A result of \code{\link{npn_fit}}.}
\item{newdata}{Rows, whose columns are matched by name. Nodes that they lack are empty, and covariates
  that they lack are averaged over, each with a warning. \code{simulate} draws a row at the covariates,
  group, subject and time of each.}
\item{targets}{Columns to predict from the rest, whatever they hold.}
\item{each}{Predict each cell of the targets, or of all columns, as if it alone were empty.}
\item{level}{The probability of the intervals; by default the fit's.}
\item{nsim}{The number of rows, in the shape of the fitted study; by default as many as it had.}
\item{selected}{Draw from the selected graph, and not from the posterior mean, in which doubtful pairs
  are weak edges.}
\item{seed}{As for \code{\link{npn_fit}}. It becomes the attribute \code{"seed"} of the rows.}
\item{\dots}{Nothing; another argument is an error.}
}
\value{
\code{predict} gives a list of four data frames of the nodes: \code{mean}, \code{median},
\code{lower} and \code{upper}. Cells that were given are repeated, and answers in words are given by
their numbers. The others give one data frame. In synthetic rows, answers in words are ordered factors.
}
\examples{
fit <- npn_fit(state.x77[1:40, ], seed = 1, threads = 1)
predicted <- predict(fit, state.x77[41:50, ], targets = "Income")
sapply(predicted, `[[`, "Income")
simulate(fit, 3, seed = 1)
}
