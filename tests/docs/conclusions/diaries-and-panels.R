# The truth of examples/tables/diary.R.
named <- function(edges) with(edges, paste(from, to)[from != to])
stopifnot(
  setequal(named(npn_temporal(fit)), c("stress worry", "worry tired")),
  setequal(named(npn_edges(fit)), c("stress worry", "tired cheerful")),
  setequal(named(npn_between(fit)), "worry cheerful"),
  abs(npn_edges(fit)$partial_correlation - c(0.4, -0.3)) < 0.08,
  npn_temporal(fit)$spread < 0.05
)
