# What R asks of any fitted model. update() needs only the call.

# The edges, with row names such as "a--b", or "treated: a--b" under `by`.
named_edges <- function(fit) {
  edges <- npn_edges(fit)
  labels <- paste(edges$from, edges$to, sep = "--")
  if (length(fit$group_names) > 0) labels <- paste(edges$group, labels, sep = ": ")
  row.names(edges) <- make.unique(labels)
  edges
}

coef.npn_fit <- function(object, ...) {
  edges <- named_edges(npn_view(object, ...))
  stats::setNames(edges$partial_correlation, row.names(edges))
}

confint.npn_fit <- function(object, parm, level = NULL, ...) {
  fit <- npn_view(object, level = level, ...)
  edges <- named_edges(fit)
  shares <- (1 + c(-1, 1) * (fit$settings$level %||% 0.95)) / 2
  ends <- matrix(c(edges$lower, edges$upper), ncol = 2,
                 dimnames = list(row.names(edges), paste(signif(100 * shares, 6), "%")))
  if (missing(parm)) return(ends)
  for (name in if (is.character(parm)) setdiff(parm, rownames(ends))) {
    fail("argument", "there is no edge ", quoted(name), "; all_pairs = TRUE gives every pair",
         option = "parm")
  }
  ends[parm, , drop = FALSE]
}

nobs.npn_fit <- function(object, ...) .Call(C_result_describe, handle_of(object))$rows

getCall.npn_fit <- function(x, ...) { # nolint: object_name.
  x$call %||% fail("state", "a fit that was loaded or merged does not know its call; use npn_fit()")
}
