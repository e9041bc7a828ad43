# What a fit found, as data frames, matrices and arrays.

npn_edges <- function(fit, ...) output_table(npn_view(fit, ...), "edges")
npn_temporal <- function(fit, ...) output_table(npn_view(fit, ...), "temporal")
npn_subject_lags <- function(fit, ...) output_table(npn_view(fit, ...), "subject_lags")
npn_between <- function(fit, ...) output_table(npn_view(fit, ...), "between")
npn_differences <- function(fit, ...) output_table(npn_view(fit, ...), "differences")
npn_temporal_differences <- function(fit, ...) {
  output_table(npn_view(fit, ...), "temporal_differences")
}
npn_strength_factors <- function(fit, ...) output_table(npn_view(fit, ...), "strength_factors")
npn_nodes <- function(fit, ...) output_table(npn_view(fit, ...), "nodes")
npn_effects <- function(fit, ...) output_table(npn_view(fit, ...), "effects")
npn_loadings <- function(fit, ...) output_table(npn_view(fit, ...), "loadings")
npn_imputed <- function(fit, ...) output_table(npn_view(fit, ...), "imputed")
npn_transformations <- function(fit, ...) output_table(npn_view(fit, ...), "transformations")
npn_row_scores <- function(fit) output_table(fit, "row_scores")
npn_traces <- function(fit) output_table(fit, "traces")

npn_difference_probability <- function(fit) .Call(C_result_difference_probability, handle_of(fit))

# In the order of the library's enumerators.
matrix_names <- c("probabilities", "errors", "bayes_factors", "partial_correlations", "precision")

result_matrix <- function(fit, name, group) {
  values <- .Call(C_result_matrix, handle_of(fit), group_of(fit, group),
                  as_choice(name, matrix_names))
  dimnames(values) <- list(fit$columns, fit$columns)
  values
}

npn_probabilities <- function(fit, group = NULL) result_matrix(fit, "probabilities", group)
npn_precision <- function(fit, group = NULL) result_matrix(fit, "precision", group)
npn_partial_correlations <- function(fit, group = NULL) {
  result_matrix(fit, "partial_correlations", group)
}

# The rows of a table that belong to one group.
rows_of_group <- function(table, fit, group) {
  name <- fit$group_names[group_of(fit, group)]
  if (!"group" %in% names(table)) return(table)
  table[table$group == name, names(table) != "group"]
}

npn_draws <- function(fit, group = NULL, precision = FALSE) {
  facts <- .Call(C_result_describe, handle_of(fit))
  traces <- rows_of_group(npn_traces(fit), fit, group)
  values <- as.matrix(traces[c("edges", "strength", "density")])
  if (blaming("precision", as_switch(precision))) {
    p <- length(fit$columns)
    kept <- upper.tri(diag(p), diag = TRUE)
    stored <- matrix(.Call(C_result_stored_precision, fit$handle, group_of(fit, group)), p * p)
    rownames(stored) <- paste0("precision[", outer(fit$columns, fit$columns, paste, sep = ","), "]")
    values <- cbind(values, t(stored[kept, , drop = FALSE]))
  }
  array(values, c(facts$stored, facts$chains, ncol(values)),
        list(draw = NULL, chain = NULL, variable = colnames(values)))
}

summary_text <- function(fit) paste0(output_text(fit, "summary"), output_text(fit, "warnings"))

print.npn_fit <- function(x, ...) {
  cat(summary_text(x))
  invisible(x)
}

summary.npn_fit <- function(object, ...) {
  fit <- npn_view(object, ...)
  structure(list(text = summary_text(fit), edges = npn_edges(fit), warnings = npn_warnings(fit)),
            class = "summary.npn_fit")
}

print.summary.npn_fit <- function(x, digits = 3, most = 20, ...) {
  cat(x$text)
  fields <- c("group", "from", "to", "probability", "partial_correlation", "lower", "upper")
  edges <- x$edges[order(-abs(x$edges$partial_correlation)), intersect(fields, names(x$edges))]
  if (nrow(edges) > 0) {
    cat("\nThe edges, from the strongest:\n")
    print(utils::head(edges, most), digits = digits, row.names = FALSE)
  }
  if (nrow(edges) > most) cat("and", nrow(edges) - most, "more\n")
  invisible(x)
}

# data.frame() passes stringsAsFactors, which is no setting.
as.data.frame.npn_fit <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name.
  settings <- list(...)
  settings$stringsAsFactors <- NULL
  edges <- do.call(npn_edges, c(list(x), settings))
  if (!is.null(row.names)) row.names(edges) <- row.names
  edges
}
