# Turns the arguments of npn_fit() into the library's options, whose ranges and conflicts it knows.
# `given` holds those that are not NULL, and is read with [[ ]], since $ would take a part of a name
# for the whole.

list_options <- function(of_table) {
  parts <- c("name", "section", "form", "default", "help")
  all <- as.data.frame(matrix(.Call(C_option_table, of_table), ncol = length(parts), byrow = TRUE,
                              dimnames = list(NULL, parts)))
  all[!all$section %in% c("", "How the file is laid out"), ]
}

npn_options <- function() {
  all <- rbind(list_options(TRUE), list_options(FALSE), make.row.names = FALSE)
  replace(all, "help", list(respell(all$help)))
}

refuse_unknown <- function(given, known) {
  for (name in setdiff(names(given) %||% character(length(given)), known)) {
    fail("argument", "there is no argument ", quoted(name), did_you_mean(name, known))
  }
}

# A value as the command line would have it. Numbers keep all their digits.
text_of <- function(value) {
  value <- unlist(value)
  if (is.logical(value)) value <- ifelse(value, "on", "off")
  if (is.numeric(value)) {
    short <- read_labels(value)
    value <- ifelse(number_of(short) == value, short, sprintf("%.17g", as.double(value)))
  }
  paste(value, collapse = ",")
}

create_options <- function(given) {
  given[["seed"]] <- blaming("seed", as_seed(given[["seed"]]))
  settings <- given[["setting"]] %||% list()
  if (is.data.frame(settings) || is.matrix(settings)) settings <- asplit(as.matrix(settings), 1)
  if (!is.list(settings)) settings <- list(settings)
  given <- c(given[names(given) != "setting"], stats::setNames(settings, rep("setting", length(settings))))
  texts <- stats::setNames(rep(NA_character_, length(given)), names(given))
  known <- names(given) %in% list_options(FALSE)$name
  texts[known] <- vapply(given[known], text_of, "")
  .Call(C_options_parse, texts)
}

# The matrix of prior probabilities, from rows of two columns and a probability.
as_edge_prior <- function(pairs, columns) {
  if (!is.data.frame(pairs) || ncol(pairs) < 3) {
    expected("a data frame of two columns' names and a probability", pairs)
  }
  ends <- lapply(as.list(pairs)[1:2], function(names) as_utf8(as.character(names)))
  as_columns(unlist(ends), columns)
  from <- match(ends[[1]], columns)
  to <- match(ends[[2]], columns)
  said <- pairs[[3]]
  values <- if (is.numeric(said)) said else number_of(sub("^in$", 1, sub("^out$", 0, said)))
  for (k in which(is.na(values) | values < 0 | values > 1)) {
    fail("argument", quoted(said[k]), " is not \"in\", \"out\" or a probability from 0 to 1")
  }
  for (k in which(from == to)) fail("argument", quoted(columns[to[k]]), " is paired with itself")

  prior <- matrix(NA_real_, length(columns), length(columns))
  upper <- cbind(pmin(from, to), pmax(from, to))
  prior[upper] <- prior[upper[, 2:1, drop = FALSE]] <- values
  for (k in which(prior[upper] != values)) {
    fail("argument", "the pair ", listed(columns[upper[k, ]]), " has two probabilities")
  }
  prior
}
