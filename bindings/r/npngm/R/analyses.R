# From a fit to a paper: contrasts, communities, checks, other priors and sample sizes.

npn_edge_contrasts <- function(fit, ...) output_table(npn_view(fit, ...), "edge_contrasts")
npn_node_contrasts <- function(fit, ...) output_table(npn_view(fit, ...), "node_contrasts")
npn_communities <- function(fit, ...) output_table(npn_view(fit, ...), "communities")

npn_co_membership <- function(fit, group = NULL) {
  p <- length(fit$columns)
  rows <- (group_of(fit, group) - 1) * p + seq_len(p)
  shares <- unname(as.matrix(output_table(fit, "co_membership")[rows, 1 + seq_len(p)]))
  structure(shares, dimnames = list(fit$columns, fit$columns))
}

npn_methods <- function(fit, ...) strsplit(output_text(npn_view(fit, ...), "methods"), "\n")[[1]]

# The table of an `output` that takes more than the result. `work` has the library's options for it.
found_table <- function(fit, output, work, data = NULL, rows = numeric(), replicates = 0) {
  output_table(fit, output, function(view) {
    .Call(C_view_add, view, output, data, as.double(rows), replicates, work)
  })
}

npn_check <- function(fit, data, seed = NULL) {
  if (missing(data)) fail("argument", "a fit does not keep its table, so give data", option = "data")
  work <- create_options(list(seed = seed))
  with_rows(fit, read_new_rows(fit, data), function(rows) found_table(fit, "check", work, rows))
}

npn_plan <- function(fit, rows, replicates = 10, seed = NULL, threads = NULL, ...) {
  rows <- blaming("rows", vapply(rows, as_count, 0, least = 1))
  replicates <- blaming("replicates", as_count(replicates, 2))
  work <- create_options(Filter(Negate(is.null), list(seed = seed, threads = threads)))
  found_table(npn_view(fit, ...), "plan", work, rows = rows, replicates = replicates)
}

npn_sensitivity <- function(fit) {
  handle_of(fit)
  fit$sensitivity %||% fail("state", "the fit tried no other priors; fit its table again with ",
                            "sensitivity = TRUE", option = "sensitivity")
}
