# Writes the option names that all front ends share as arguments of this package.

quoted <- function(words) encodeString(as.character(words), quote = "\"")

listed <- function(words, most = 8) {
  more <- if (length(words) > most) paste(" and", length(words) - most, "more")
  paste0(paste(quoted(utils::head(words, most)), collapse = ", "), more)
}

literals <- function(items) {
  switches <- c(on = "TRUE", off = "FALSE")[items]
  ifelse(is.na(switches), ifelse(is.na(number_of(items)), quoted(items), items), switches)
}

# Such as hidden = "auto" or covariates = c("age", "sex"). A list has commas between its items.
spell <- function(option, value = NA) {
  if (option %in% c("nodes", "effects", "loadings", "row_scores", "temporal", "between",
                    "differences")) {
    return(paste0("npn_", option, "()"))
  }
  if (is.na(value)) {
    return(paste(option, "=", if (option %in% c("compositional", "robust", "log")) TRUE else "..."))
  }
  if (option == "kind" && grepl("=", value, fixed = TRUE)) {
    return(paste0("kind = c(", quoted(sub("=[^=]*$", "", value)), " = ",
                  quoted(sub(".*=", "", value)), ")"))
  }
  items <- strsplit(value, if (option == "basis_size") "-" else ",", fixed = TRUE)[[1]]
  if (option %in% c("time", "subject", "by", "weights", "decimal")) items <- value
  items <- if (option %in% c(role_names, "columns", "exclude", "weights", "composition")) {
    quoted(items)
  } else {
    literals(items)
  }
  paste(option, "=", if (length(items) == 1) items else paste0("c(", toString(items), ")"))
}

# Texts of the library, which writes an option as `lags` or `draws 0`.
respell <- function(texts) {
  marks <- gregexpr("`\\w+( [^`]*)?`", texts)
  regmatches(texts, marks) <- lapply(regmatches(texts, marks), function(found) {
    vapply(gsub("`", "", found), FUN.VALUE = "", function(each) {
      if (grepl(" ", each)) spell(sub(" .*", "", each), sub("^\\w+ ", "", each)) else each
    })
  })
  texts
}

with_remedy <- function(message, option, value = NA) {
  if (is.null(option)) return(message)
  if (grepl(paste0("`", option), message, fixed = TRUE)) return(respell(message))
  paste0(message, " (", spell(option, value), ")")
}
