# What the page says of the table.
strongest <- with(npn_edges(fit), paste(from, to)[order(-partial_correlation)])
stopifnot(
  nrow(npn_warnings(fit)) == 0,
  npn_difference_probability(fit) < 0.5,
  nrow(npn_differences(fit)) == 0,
  unique(strongest)[1:2] == c("angry irritated", "moody blue")
)
