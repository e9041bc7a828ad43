# Results on disk, in the format that the command and the Python package share.

# R gives the cause of a failure with a file in a warning.
on_file <- function(path, code) {
  complain <- function(condition) fail("file", path, ": ", conditionMessage(condition))
  outcome <- tryCatch(code, warning = identity, error = identity)
  if (inherits(outcome, "condition")) complain(outcome) else outcome
}

read_file <- function(path) {
  if (!utils::file_test("-f", path)) fail("file", path, ": there is no such file")
  on_file(path, readBin(path, "raw", file.size(path)))
}

# Writes a file whole or not at all.
write_file <- function(bytes, path) {
  .Call(C_file_write, blaming("file", as_text(path)), bytes)
  invisible(path)
}

npn_save <- function(fit, file) write_file(.Call(C_result_bytes, handle_of(fit)), file)

saved_scale <- function(handle, column) {
  levels <- .Call(C_result_levels, handle, column)
  if (all(is.na(levels$names))) return(NULL)
  stats::setNames(levels$values, ifelse(is.na(levels$names), levels$values, levels$names))
}

# As much of the legend as a saved result holds.
saved_legend <- function(handle) {
  facts <- .Call(C_result_describe, handle)
  roles <- c(lapply(facts$roles, setdiff, NA), list(unique(facts$covariates)))
  names(roles) <- role_names
  roles$day <- scan(text = roles$day, what = "", sep = ",", quote = "\"", quiet = TRUE)
  scales <- lapply(seq_along(facts$columns), saved_scale, handle = handle)
  list(columns = facts$columns, roles = roles,
       categories = unique(facts$covariates[!is.na(facts$covariate_levels)]),
       scales = Filter(length, stats::setNames(scales, facts$columns)))
}

npn_load <- function(file) {
  bytes <- read_file(blaming("file", as_text(file)))
  handle <- withCallingHandlers(.Call(C_result_open, bytes), npn_error = function(error) {
    error$message <- paste0(file, ": ", error$message)
    stop(error)
  })
  new_fit(handle, saved_legend(handle))
}

npn_merge <- function(fits) {
  if (!is.list(fits) || inherits(fits, "npn_fit") || length(fits) == 0) {
    fail("argument", "expected a list of one or more results of npn_fit()")
  }
  merged <- with_one_blas_thread(.Call(C_result_merge, lapply(fits, handle_of)))
  announce(new_fit(merged, fits[[1]]$legend, fits[[1]]$settings))
}
