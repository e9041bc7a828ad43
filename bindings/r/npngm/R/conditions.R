# The library's errors and warnings as conditions, which name arguments and not flags.

# In the order of the library's status codes, from 1.
error_kinds <- c("argument", "argument", "memory", "limit", "data", "numeric", "numeric", "numeric",
                 "thread", "state", "state", "format", "version", "mismatch", "file")

fail <- function(kind, ..., option = NULL, row = NULL, column = NULL, columns = column) {
  class <- c(paste0("npn_", c(kind, if (kind == "version") "format"), "_error"), "npn_error")
  stop(errorCondition(paste0(...), option = option, row = row, column = column, columns = columns,
                      class = class))
}

# C calls this. The row and the columns are positions until labelling() names them.
raise_failure <- function(failure) {
  failure <- Filter(function(field) !all(is.na(field)), failure)
  fail(error_kinds[failure$status], with_remedy(failure$message, failure$option),
       option = failure$option, row = failure$row, column = failure$columns[1],
       columns = failure$columns)
}

# Puts the name of an argument before the errors about its value.
blaming <- function(option, code) {
  withCallingHandlers(code, npn_argument_error = function(error) {
    if (is.null(error$option)) fail("argument", option, ": ", error$message, option = option)
  })
}

labelling <- function(row_names, columns, code) {
  withCallingHandlers(code, npn_error = function(error) {
    if (is.numeric(error$column)) {
      error$columns <- columns[error$columns]
      error$column <- error$columns[1]
    }
    if (!is.null(error$row) && !is.null(row_names)) {
      error$message <- paste0("at row name ", quoted(row_names[error$row]), ": ", error$message)
    }
    stop(error)
  })
}

# A notice says only what was done, so it is a message.
remark <- function(code, message, severity = "choice", option = NULL, columns = character()) {
  kind <- if (severity == "notice") c("notice", "message") else c("warning", "warning")
  structure(
    list(message = message, call = NULL, severity = severity, option = option, columns = columns),
    class = c(paste("npn", code, kind[1], sep = "_"), paste0("npn_", kind[1]), kind[2], "condition")
  )
}

warn_of_columns <- function(words, columns) {
  if (length(columns) > 0) {
    warning(remark("table", paste0(words, ": ", listed(columns)), columns = columns))
  }
}

npn_warnings <- function(fit) {
  lapply(.Call(C_result_warnings, handle_of(fit)), function(found) {
    option <- if (!is.na(found$option)) found$option
    remark(found$code, with_remedy(found$message, option, found$value),
           c("notice", "choice", "fault")[found$severity], option, fit$columns[found$columns])
  })
}

announce <- function(fit, quiet = FALSE) {
  for (found in npn_warnings(fit)) {
    if (inherits(found, "warning")) {
      warning(found)
    } else if (!quiet) {
      found$message <- paste0(found$message, "\n")
      message(found)
    }
  }
  fit
}
