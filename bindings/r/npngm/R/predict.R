# New and synthetic rows.

# The table, with the `handle` of the library's. The fitted columns are matched by name, or by
# position in a matrix without names. No warning is given of the absent ones that are `expected`.
read_new_rows <- function(fit, newdata, expected = character()) {
  handle_of(fit)
  if (is.matrix(newdata) && is.null(colnames(newdata))) {
    if (ncol(newdata) != length(fit$columns)) {
      fail("data", "the rows have ", ncol(newdata), " columns, and the fit ", length(fit$columns))
    }
    colnames(newdata) <- fit$columns
  }
  table <- blaming("newdata", as_table(newdata))
  if (table$n == 0) fail("data", "newdata has no rows")
  present <- intersect(c(fit$columns, unlist(fit$legend$roles)), names(table$cells))
  if (length(present) == 0) {
    fail("data", "the rows have none of the fitted columns, such as ", quoted(fit$columns[1]))
  }
  warn_of_columns("taken as empty, since the rows lack them",
                  setdiff(fit$columns, c(present, expected)))
  dating <- c(fit$legend$roles$time, fit$legend$roles$day)
  if (!all(dating %in% present)) present <- setdiff(present, fit$legend$roles$day)
  table$cells[setdiff(fit$columns, present)] <- list(rep(NA_real_, table$n))
  table$handle <- read_columns(table, union(fit$columns, present), fit$legend, fit$legend$scales,
                               result = fit$handle)
  table
}

# Calls `use` with the library's table of the rows, and of whatever they have of the columns that
# described the fitted ones.
with_rows <- function(fit, table, use) {
  warn_of_columns("taken as unknown, since the rows lack them",
                  setdiff(unlist(fit$legend$roles), names(table$cells)))
  data <- .Call(C_table_data, table$handle)
  on.exit(.Call(C_release, data))
  labelling(table$row_names, fit$columns, with_one_blas_thread(use(data)))
}

# From the library's values, which come one row after another.
as_rows <- function(values, fit, row_names = NULL) {
  values[is.nan(values)] <- NA
  as.data.frame(matrix(values, ncol = length(fit$columns), byrow = TRUE,
                       dimnames = list(row_names, fit$columns)))
}

predict.npn_fit <- function(object, newdata, targets = NULL, each = FALSE, level = NULL, ...) {
  refuse_others(...)
  if (missing(newdata)) {
    fail("argument", "a fit does not keep its table, so give newdata; npn_imputed() has the ",
         "fitted table's empty cells", option = "newdata")
  }
  targets <- blaming("targets", as_columns(targets, object$columns))
  level <- blaming("level", as_share(level %||% object$settings$level %||% 0.95))
  table <- read_new_rows(object, newdata, targets)
  if (blaming("each", as_switch(each)) && length(targets) == 0) targets <- object$columns
  figures <- with_rows(object, table, function(data) {
    .Call(C_predict, object$handle, data, table$n, match(targets, object$columns), each, level)
  })
  lapply(figures, as_rows, object, table$row_names)
}

residuals.npn_fit <- function(object, newdata, ...) {
  refuse_others(...)
  if (missing(newdata)) {
    fail("argument", "a fit does not keep its table, so give newdata", option = "newdata")
  }
  table <- read_new_rows(object, newdata)
  values <- with_rows(object, table, function(data) {
    .Call(C_latent, object$handle, data, table$n, TRUE)
  })
  as_rows(values, object, table$row_names)
}

npn_latent <- function(fit, newdata) {
  table <- read_new_rows(fit, newdata)
  data <- .Call(C_table_data, table$handle)
  values <- labelling(table$row_names, fit$columns, .Call(C_latent, fit$handle, data, table$n, FALSE))
  as_rows(values, fit, table$row_names)
}

synthesise_like <- function(fit, newdata, seed, rule) {
  table <- read_new_rows(fit, newdata, expected = fit$columns)
  values <- with_rows(fit, table, function(data) {
    .Call(C_synthesise, fit$handle, data, table$n, seed, rule)$values
  })
  rows <- as_rows(values, fit, table$row_names)
  describing <- intersect(names(table$cells), unlist(fit$legend$roles))
  rows[describing] <- table$cells[describing]
  rows
}

synthesise_study <- function(fit, n, seed, rule) {
  study <- with_one_blas_thread(.Call(C_synthesise, fit$handle, NULL, n, seed, rule))
  rows <- as_rows(study$values, fit)
  roles <- fit$legend$roles
  for (name in roles$by) rows[[name]] <- fit$group_names[study$group]
  for (name in roles$subject) rows[[name]] <- study$subject
  for (name in roles$time) {
    rows[[name]] <- stats::ave(study$group, study$group, study$subject, FUN = seq_along)
  }
  rows
}

# Values that came as words go back to them.
as_answers <- function(values, scale) {
  if (length(words_of(scale)) == 0) return(values)
  levels <- sort(union(scale, values))
  known <- match(levels, scale)
  ordered(match(values, levels), seq_along(levels), ifelse(is.na(known), levels, names(scale)[known]))
}

# The library's number for the rule that selects the pairs, and its bound.
rule_of <- function(settings, selected) {
  if (!selected) return(c(2, 0))
  if (is.null(settings$fdr)) c(0, settings$threshold %||% 0.5) else c(1, settings$fdr)
}

simulate.npn_fit <- function(object, nsim = NULL, seed = NULL, newdata = NULL, selected = FALSE, ...) {
  refuse_others(...)
  if (!is.null(nsim) && !is.null(newdata)) fail("argument", "give nsim or newdata, not both")
  seed <- blaming("seed", as_seed(seed))
  rule <- rule_of(object$settings, blaming("selected", as_switch(selected)))
  rows <- if (is.null(newdata)) {
    nsim <- nsim %||% .Call(C_result_describe, handle_of(object))$rows
    synthesise_study(object, blaming("nsim", as_count(nsim, 1, .Machine$integer.max)), seed, rule)
  } else {
    synthesise_like(object, newdata, seed, rule)
  }
  worded <- intersect(names(object$legend$scales), object$columns)
  rows[worded] <- Map(as_answers, rows[worded], object$legend$scales[worded])
  structure(rows, seed = seed)
}
