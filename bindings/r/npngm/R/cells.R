# Hands the columns of a data frame to the library, which has the rules for reading them.
# A scale is the value of each answer, named by the answer.

column_types <- c(numbers = 0, durations = 1, texts = 2, categories = 3, ordered = 4)

number_of <- function(words) suppressWarnings(as.double(words))

is_dated <- function(column) inherits(column, c("Date", "POSIXt"))

# A line of CSV.
list_of <- function(items) paste(sprintf("\"%s\"", gsub("\"", "\"\"", items)), collapse = ",")

# The classes of bit64 and haven are read here, since their packages may not be loaded.
without_class <- function(column) {
  if (inherits(column, "integer64")) return(.Call(C_integer64_digits, column))
  if (!inherits(column, "haven_labelled")) return(column)
  codes <- as.vector(unclass(column))
  range <- attr(column, "na_range")
  if (!is.null(range)) codes[which(codes >= range[1] & codes <= range[2])] <- NA
  replace(codes, codes %in% attr(column, "na_values"), NA)
}

real_values <- function(column) {
  if (inherits(column, "difftime")) column <- as.double(column, units = "secs")
  values <- as.double(unclass(column))
  if (is.object(column)) values[is.na(column)] <- NA
  values
}

# Labels that are the same text in Unicode take its composed spelling, if they differ. Base R cannot
# tell, but the package that prints tibbles can.
spelt_alike <- function(labels) {
  words <- setdiff(labels, NA)
  plain <- !anyNA(iconv(words, "UTF-8", "ASCII"))
  if (plain || !all(validUTF8(words)) || !requireNamespace("utf8", quietly = TRUE)) return(labels)
  composed <- utf8::utf8_normalize(words)
  if (anyDuplicated(composed)) composed[match(labels, words)] else labels
}

read_labels <- function(column) {
  column <- without_class(column)
  if (is.numeric(column)) {
    values <- real_values(column)
    whole <- values == round(values) & abs(values) < 2^53
    labels <- ifelse(whole, sprintf("%.0f", values), sprintf("%.15g", values))
  } else {
    labels <- spelt_alike(trimws(as_utf8(as.character(column))))
  }
  as.character(replace(labels, labels %in% "", NA))
}

# As in a file of SPSS or Stata, three or more codes that all have labels are categories.
labelled_categories <- function(column, missing) {
  labels <- attr(column, "labels", exact = TRUE)
  if (!inherits(column, "haven_labelled") || length(labels) < 3) return(NULL)
  codes <- read_labels(column)
  codes[codes %in% read_labels(missing)] <- NA
  labels <- labels[!is.na(labels)]
  if (!all(codes %in% c(read_labels(labels), NA))) return(NULL)
  factor(codes, read_labels(labels), make.unique(names(labels)))
}

# Midnights alone are dates. Among other times they keep their hour and their zone.
write_moments <- function(moments) {
  local <- as.POSIXlt(moments)
  timed <- any(local$hour != 0 | local$min != 0 | local$sec != 0, na.rm = TRUE)
  if (timed) format(as.POSIXct(moments), "%Y-%m-%d %H:%M:%OS6%z") else format(local, "%Y-%m-%d")
}

# Its type, its numbers or each row's place among its words, and those words. With `as_labels` even
# numbers go as words.
column_of <- function(column, as_labels) {
  typed <- function(type, values, words = character()) {
    list(column_types[[type]], as.double(values), replace(words, is.na(words), ""))
  }
  column <- without_class(column)
  if (is.factor(column)) {
    type <- if (is.ordered(column)) "ordered" else "categories"
    return(typed(type, as.integer(column) - 1, read_labels(levels(column))))
  }
  if (!as_labels && inherits(column, "difftime")) return(typed("durations", real_values(column)))
  if (!as_labels && is.numeric(column)) return(typed("numbers", real_values(column)))
  labels <- if (!as_labels && is_dated(column)) write_moments(column) else read_labels(column)
  words <- setdiff(labels, NA)
  typed("texts", match(labels, words) - 1, words)
}

# The answers of a scale that do not stand for themselves.
words_of <- function(scale) scale[!(number_of(names(scale)) == scale) %in% TRUE]
