\name{npn_fit}
\alias{npn_fit}
\alias{npn_options}
\alias{npngm}
\alias{npngm-package}
\title{Fit a Graph to a Data Frame}
\description{
Learns which columns depend directly on which. Each column is taken as an unknown increasing function
of a normal variable, and the graph is that of those variables' partial correlations. The arguments
are the flags of the command \command{npn fit}; \code{NULL} leaves one to the preset.
}
\usage{
npn_fit(data, columns = NULL, exclude = NULL, missing = NULL, levels = NULL,
  kind = "auto", correlations = NULL,
  covariates = NULL, time = NULL, day = NULL, lags = NULL, subject = NULL,
  by = NULL, hidden = 0, compositional = FALSE, robust = FALSE,
  preset = "default", seed = NULL, threads = NULL, chains = NULL,
  warmup = NULL, draws = NULL, tolerance = NULL, max_draws = NULL,
  stored_draws = NULL, latent_interval = NULL, only_chain = NULL,
  checkpoint = NULL, checkpoint_every = NULL, time_limit = NULL,
  memory_limit = NULL, quiet = FALSE,
  threshold = NULL, fdr = NULL, all_pairs = NULL, level = NULL, scale = NULL,
  title = NULL, groups = NULL,
  log = FALSE, likelihood = NULL, premap = NULL, knots = NULL,
  constraints = NULL, basis_size = NULL, centre = NULL, spline_prior = NULL,
  prior_edges = NULL, setting = NULL, spike = NULL, slab = NULL,
  learned_slab = NULL, diagonal_penalty = NULL, density = NULL,
  pilot_scales = NULL, rescaling = NULL, strongest = NULL,
  sensitivity = FALSE, \dots, composition = NULL)

npn_options()
}
\arguments{
\item{data}{A data frame or a matrix, with a row for each case. \code{NA} is an empty cell.}
\item{columns, exclude}{Take only these columns as nodes, or leave these out. Here and below, columns
  are given by name or by position.}
\item{missing}{Further values that stand for an empty cell, such as \code{c(-99, "ND")}.}
\item{levels}{Answers in words from the lowest to the highest: a vector, or a list of them in which a
  name gives one to that column alone. An ordered factor needs none.}
\item{kind}{\code{"auto"}, \code{"continuous"}, \code{"censored"}, \code{"ordinal"} or
  \code{"binary"}. With a name it is that column's kind, and without one that of all others. As in
  \code{c(site = "nominal")}, it also makes a covariate's numbers unordered categories.}
\item{correlations}{The data are a correlation or covariance matrix of so many rows.}
\item{covariates}{Columns to adjust for.}
\item{time, day, lags}{When each row was taken; the column, or the columns together, that give the day
  which no lag crosses; and the earlier rows that a row remembers (1).}
\item{subject}{The column that says whose row it is. With \code{time} each subject has lags of its own,
  unless \code{shared_lags = TRUE}.}
\item{by}{Fit a graph for each group that this column gives, and compare them.}
\item{hidden}{Room for so many causes that were not recorded, or \code{"auto"}.}
\item{compositional}{Only the ratios within a row mean anything, as with reads or shares.}
\item{composition}{The columns that share a depth in each row, or a list of several such sets.}
\item{robust}{Some rows may be wild; weigh them down.}
\item{preset}{\code{"default"} is the exact model, and \code{"paper"} that of Mulgrave and Ghosal.}
\item{seed}{A whole number, or its digits as a string if it is beyond \eqn{2^{53}}{2^53}. With
  \code{NULL} it is drawn by \R, so \code{\link{set.seed}} makes the fit repeatable. The summary
  prints it. The command's default is 1.}
\item{threads}{The most threads (one a core). They never change the result.}
\item{chains, warmup, draws}{The chains (4), and the sweeps that each discards (50) and averages. With
  \code{draws = 0}, the default, they run until the tolerance is met.}
\item{tolerance, max_draws}{The Monte Carlo error that every edge's probability must reach (0.03), and
  the cap on a chain that runs until then. If neither is given, a long fit ends once its graph has
  settled, with a note.}
\item{stored_draws}{The draws that each chain keeps for intervals and traces (256).}
\item{latent_interval}{The sweeps between redraws of the latent table (2).}
\item{only_chain}{Run only this chain, for \code{\link{npn_merge}}. It needs \code{seed},
  \code{chains} and \code{draws}.}
\item{checkpoint, checkpoint_every}{Save the run to this file every so many seconds (60) and when it
  is interrupted, and resume it if the file exists. It needs \code{seed}.}
\item{time_limit}{Stop after so many seconds, with the result so far and a warning, or an error if there
  are no draws yet. A checkpoint goes on from there.}
\item{memory_limit}{Refuse a fit that needs more bytes than this, or than a size such as \code{"8G"}.}
\item{quiet}{No progress bar and no notices. Warnings remain.}
\item{sensitivity}{Fit again under four other priors, for \code{\link{npn_sensitivity}}.}
\item{threshold, fdr, all_pairs, level, scale, title, groups, strongest}{How the result is shown; see
  \code{\link{npn_view}}.}
\item{log}{Take the logarithm of every column first.}
\item{likelihood, premap, knots, constraints, basis_size, centre, spline_prior}{How the curves to the
  latent values are modelled; see \code{npn_options()}.}
\item{prior_edges}{A data frame of two columns' names and their edge's prior probability. 1 or
  \code{"in"} forces the edge in, and 0 or \code{"out"} forces it out.}
\item{setting, spike, slab, learned_slab, diagonal_penalty, density, pilot_scales, rescaling}{The
  spike-and-slab prior; see \code{npn_options()}. Among a list of settings, BIC chooses.}
\item{\dots}{Any other option that \code{npn_options()} lists, by its whole name.}
}
\section{Columns}{
Numbers and durations are nodes as they are. Logical columns and those of yes and no are binary, and
an ordered factor is ordinal. Other factors, words and dates are set aside with a warning, but one
with two values is binary if \code{columns} or \code{kind} names it.

As a covariate, a date is a trend, and factors, words and logical columns are categories, as are three
or more codes that all have value labels from \pkg{haven}. Categories and the groups of \code{by} are sorted by their labels, whatever the order of a factor's levels, and
effects are measured from the first, or from one given as in \code{reference = c(visit = "pre")}.

\code{weights} names the column of the rows' sampling weights.

\code{time} takes counts, dates, dates with times, durations and times of day such as \code{"09:30"}.
}
\section{Long fits}{
After a second a progress bar appears in an interactive session or on a terminal;
\code{options(npngm.progress = )} turns it on or off. An interrupt stops the fit at the end of the
sweep and frees it. In forked workers, give each fit \code{threads = 1}. During a fit OpenBLAS is held
to one thread.
}
\value{
An object of class \code{npn_fit}. Its elements \code{columns} and \code{group_names} name the nodes
and the groups of \code{by}; the others are internal. Printing it gives the summary.

\code{npn_options()} gives a data frame of the options, with the form of each value, its default and
what it does. A form such as \code{A,B} is a vector, and a switch is \code{TRUE} or \code{FALSE}.
}
\references{
Mulgrave, J. J. and Ghosal, S. (2020). Bayesian inference in nonparanormal graphical models.
\emph{Bayesian Analysis} 15, 449--475. \doi{10.1214/19-BA1159}
}
\seealso{
\code{\link{npn_edges}} for the tables, \code{\link{plot.npn_fit}}, \code{\link{as.matrix.npn_fit}} for
other packages, \code{\link{predict.npn_fit}}, \code{\link{npn_warnings}}, \code{\link{npn_save}} and
\code{vignette("npngm")}.
}
\examples{
set.seed(1)
fit <- npn_fit(iris, covariates = "Species", threads = 1)
fit
as.data.frame(fit)
}
