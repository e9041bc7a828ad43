\name{npn_check}
\alias{npn_check}
\alias{npn_edge_contrasts}
\alias{npn_node_contrasts}
\alias{npn_communities}
\alias{npn_co_membership}
\alias{npn_sensitivity}
\alias{npn_plan}
\alias{npn_methods}
\title{From a Fit to a Paper}
\description{The analyses that reviewers ask for, from the posterior draws and with no bootstrap.}
\usage{
npn_edge_contrasts(fit, ...)
npn_node_contrasts(fit, ...)
npn_communities(fit, ...)
npn_co_membership(fit, group = NULL)
npn_sensitivity(fit)
npn_check(fit, data, seed = NULL)
npn_plan(fit, rows, replicates = 10, seed = NULL, threads = NULL, ...)
npn_methods(fit, ...)
}
\arguments{
\item{fit}{A result of \code{\link{npn_fit}}.}
\item{group}{The label of a group, which a fit with \code{by} needs.}
\item{data}{The table that was fitted, or other rows with its columns.}
\item{rows, replicates}{The sizes of study to try, and the number of studies of each size.}
\item{seed, threads}{As for \code{\link{npn_fit}}.}
\item{\dots}{Settings of \code{\link{npn_view}}, such as \code{fdr} or \code{strongest}.}
}
\value{
\item{npn_edge_contrasts, npn_node_contrasts}{For every two edges or nodes, the \code{difference} of
  their strengths with its interval, and the \code{probability} that the first is stronger. An edge's
  strength is its absolute partial correlation.}
\item{npn_communities}{Each node's \code{community} in the selected graph, and the \code{probability}
  that the network is more modular than chance and that another member is in the node's community.}
\item{npn_co_membership}{The matrix of how often two nodes share a community.}
\item{npn_sensitivity}{For a fit with \code{sensitivity = TRUE}: each pair's probability and evidence
  under a narrower and a wider slab and a sparser and a denser prior, and whether its being present or
  absent \code{holds} under all.}
\item{npn_check}{The rank correlations, U shapes, spreads and rows of \code{data} that are least like
  those of tables drawn from the posterior, the worst first. At most one table in twenty that fits the
  model has any \code{flagged}.}
\item{npn_plan}{For each size, the \code{sensitivity}, the \code{false_share} of edges and the accuracy
  of the nodes' strengths in studies drawn from the selected graph, with standard errors.}
\item{npn_methods}{Lines of text: a paragraph for a paper, and its references.}
}
\examples{
fit <- npn_fit(state.x77, seed = 1, threads = 1)
npn_node_contrasts(fit, strongest = 3)
head(npn_check(fit, state.x77, seed = 1))
writeLines(strwrap(npn_methods(fit)))
}
