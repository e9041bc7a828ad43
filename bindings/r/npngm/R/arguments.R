# Checks that an argument is of the right type, and gives it as C takes it.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

expected <- function(what, value) {
  fail("argument", "expected ", what, ", not ", deparse(value, width.cutoff = 40, nlines = 1))
}

as_number <- function(value) {
  if (!is.numeric(value) || length(value) != 1 || is.na(value)) expected("a number", value)
  as.double(value)
}

as_count <- function(value, least = 0, most = 2^53) {
  if (as_number(value) != round(value) || value < least) {
    expected(paste("a whole number from", least, "up"), value)
  }
  if (value > most) fail("argument", value, " is too large")
  as.double(value)
}

as_share <- function(value, ends = FALSE) {
  if (as_number(value) < 0 || value > 1 || (!ends && value %in% 0:1)) {
    expected("a number between 0 and 1", value)
  }
  as.double(value)
}

as_switch <- function(value) {
  if (!isTRUE(value) && !isFALSE(value)) expected("TRUE or FALSE", value)
  as.double(value)
}

is_text <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

as_text <- function(value) {
  if (!is_text(value)) expected("one string", value)
  value
}

# In the C locale R does not know what a file's bytes mean, and would pass escapes to the library.
as_utf8 <- function(words) {
  if (length(words) > 0 && Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    Encoding(words) <- ifelse(Encoding(words) == "unknown" & validUTF8(words), "UTF-8", Encoding(words))
  }
  words
}

# The words stand in the order of the library's enumerators, which count from 0.
as_choice <- function(value, words) {
  if (!is_text(value) || !value %in% words) expected(paste("one of", listed(words)), value)
  match(value, words) - 1
}

# A seed has 64 bits, so one beyond 2^53 is given as a string of digits.
as_seed <- function(value) {
  if (is_text(value) && grepl("^[0-9]{1,20}$", value)) {
    if (nchar(value) == 20 && value > "18446744073709551615") {
      fail("argument", value, " is too large")
    }
    return(value)
  }
  sprintf("%.0f", as_count(value %||% sample.int(.Machine$integer.max, 1)))
}

did_you_mean <- function(name, known) {
  distances <- utils::adist(name, known, ignore.case = TRUE)
  near <- known[distances == min(distances) & distances <= nchar(name) / 3]
  if (length(near) > 0) paste0("; did you mean ", quoted(near[1]), "?")
}

# The names of the columns that are given by name or by position.
as_columns <- function(value, columns) {
  if (length(value) == 0) return(character())
  if (is.numeric(value) && all(value %in% seq_along(columns))) return(unique(columns[value]))
  if (is.factor(value)) value <- as.character(value)
  if (!is.character(value) || anyNA(value)) {
    expected(paste("names of columns, or positions from 1 to", length(columns)), value)
  }
  value <- as_utf8(value)
  for (name in setdiff(value, columns)) {
    fail("argument", "there is no column ", quoted(name), did_you_mean(name, columns))
  }
  unique(value)
}

# The items of a vector or a list that have the names of columns, and the others.
split_by_name <- function(items, columns) {
  named <- nzchar(names(items) %||% character(length(items)))
  for (name in names(items)[named & duplicated(names(items))]) {
    fail("argument", "column ", quoted(name), " is given twice")
  }
  list(own = stats::setNames(items[named], as_columns(names(items)[named], columns)),
       shared = items[!named])
}

# A method must take `...`, where a misspelt argument would pass unseen.
refuse_others <- function(...) {
  if (...length() > 0) fail("argument", "unused argument ", listed(names(list(...)) %||% ""))
}
