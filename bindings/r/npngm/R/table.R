# Turns a data frame into the library's table: the nodes, and the columns that describe the rows.
#
# A legend is what a fit needs to speak of its table, and to read new rows in the same way: the
# `row_names`, the `columns` that are nodes, the `roles` of the others, the `scales` of answers in
# words, and the codes for a `missing` cell.

kind_names <- c("auto", "continuous", "censored", "ordinal", "binary")
role_names <- c("time", "day", "subject", "by", "covariates")

# A plain list of the columns, with the rows' number and names.
as_table <- function(data) {
  if (is.matrix(data)) {
    data <- as.data.frame(if (is.table(data)) unclass(data) else data, stringsAsFactors = FALSE)
  }
  if (!is.data.frame(data)) {
    fail("argument", "expected a data frame or a matrix, not an object of class ",
         quoted(class(data)[1]), if (is.character(data)) "; read a file with read.csv()")
  }
  cells <- as.list(data)
  names(cells) <- as_utf8(names(cells))
  unnamed <- which(is.na(names(cells)) | names(cells) == "")
  names(cells)[unnamed] <- paste0("V", unnamed)
  for (name in names(cells)[duplicated(names(cells))]) {
    fail("data", "two columns are called ", quoted(name), column = name)
  }
  list(cells = cells, n = nrow(data), row_names = if (.row_names_info(data) > 0) row.names(data))
}

check_cells <- function(table, columns) {
  is_simple <- function(column) {
    length(column) == table$n && (is.atomic(column) || is_dated(column)) && !is.complex(column)
  }
  for (name in columns[!vapply(table$cells[columns], is_simple, NA)]) {
    fail("data", "column ", quoted(name), " does not hold one number, word or date in each row",
         column = name)
  }
}

# A kind without a name is that of all nodes.
find_kinds <- function(kind, columns) {
  kind <- unlist(kind)
  if (!is.character(kind)) expected("a kind, or kinds with the names of their columns", kind)
  kinds <- split_by_name(kind, columns)
  if (length(kinds$shared) > 1) expected("one kind without the name of a column", kind)
  for (word in kinds$shared) as_choice(word, kind_names)
  for (word in kinds$own) as_choice(word, c(kind_names, "nominal"))
  list(common = c(kinds$shared, "auto")[[1]], own = kinds$own)
}

# The columns that each option names.
find_columns <- function(given, columns) {
  options <- list_options(TRUE)
  options <- options[grepl("^(COLUMN|LIST)", options$form) & !options$name %in% c("missing", "levels"), ]
  named <- Map(options$name, options$form, f = function(option, form) {
    blaming(option, {
      every <- option == "non_detects" && identical(given[[option]], "all")
      value <- given[[option]]
      if (option == "composition" && is.list(value)) value <- unlist(lapply(value, as_columns, columns))
      found <- as_columns(value, c(columns, if (every) "all"))
      if (form == "COLUMN" && length(found) > 1) expected("one column", given[[option]])
      found
    })
  })
  bare <- options$form == "COLUMN" | vapply(named, identical, NA, "all")
  texts <- ifelse(bare, vapply(named, paste, "", collapse = ""), vapply(named, list_of, ""))
  list(columns = lapply(named, intersect, columns),
       texts = stats::setNames(texts, options$name)[lengths(named) > 0])
}

# The library's table of the columns that are `passed`. Their `levels` are answers or scales, and the
# `options` are the reader's.
read_columns <- function(table, passed, legend, levels, options = character(), result = NULL) {
  check_cells(table, passed)
  roles <- legend$roles
  labelled <- setdiff(c(roles$subject, roles$by, roles$day, legend$categories), roles$time)
  worded <- setdiff(roles$covariates, c(roles$subject, roles$by, roles$day, roles$time, legend$numeric))
  columns <- Map(table$cells[passed], passed, f = function(column, name) {
    own <- levels[[name]]
    if (name %in% worded && is.null(own)) column <- labelled_categories(column, legend$missing) %||% column
    c(column_of(column, name %in% labelled),
      if (is.double(own)) list(names(own), own) else list(own, NULL))
  })
  if (length(legend$missing) > 0) options[["missing"]] <- list_of(read_labels(legend$missing))
  labelling(table$row_names, passed, .Call(C_table_read, columns, table$n, options, result))
}

set_kinds <- function(data, cells, kinds) {
  kind <- stats::setNames(rep(kinds$common, length(cells)), names(cells))
  if (kinds$common == "auto") kind[vapply(cells, is.ordered, NA)] <- "ordinal"
  own <- kinds$own[kinds$own != "nominal"]
  for (name in setdiff(names(own), names(cells))) {
    fail("argument", "kind: ", quoted(name), " is no node", option = "kind")
  }
  kind[names(own)] <- own
  for (j in which(kind != "auto")) .Call(C_data_set_kind, data, j, as_choice(kind[[j]], kind_names))
}

# In a matrix, a node's row is the one with its name, or else the one at its place among the numbers.
rows_of_nodes <- function(table, candidates) {
  numbers <- names(Filter(is.numeric, table$cells))
  nodes <- intersect(candidates, numbers)
  order <- if (all(nodes %in% table$row_names)) table$row_names else numbers
  if (length(order) != table$n) return(table)
  rows <- match(nodes, order)
  list(cells = lapply(table$cells, `[`, rows), n = length(rows), row_names = table$row_names[rows])
}

find_levels <- function(levels, columns) {
  if (!is.null(levels) && !is.list(levels)) levels <- list(levels)
  split_by_name(lapply(levels, read_labels), columns)
}

# The option once for each composition, of which a single one may stand alone.
composition_options <- function(composition, columns) {
  each <- if (is.list(composition) || is.null(composition)) composition else list(composition)
  texts <- vapply(each, function(members) list_of(as_columns(members, columns)), "")
  stats::setNames(texts, rep("composition", length(texts)))
}

# The handle of the library's table, and its legend. The library is given the candidates for nodes,
# and then what else the options name. It sets aside no column that is asked for by its name.
read_table <- function(table, given) {
  all <- names(table$cells)
  kinds <- blaming("kind", find_kinds(given[["kind"]] %||% "auto", all))
  levels <- blaming("levels", find_levels(given[["levels"]], all))
  named <- find_columns(given, all)
  legend <- list(row_names = table$row_names, roles = named$columns[role_names],
                 categories = names(kinds$own)[kinds$own == "nominal"], missing = unlist(given[["missing"]]))
  if (length(named$columns$numeric) > 0) legend$numeric <- named$columns$numeric
  candidates <- setdiff(all, unlist(named$columns[c("exclude", "weights", role_names)]))
  if ("columns" %in% names(given)) candidates <- intersect(candidates, named$columns$columns)
  choosing <- c("columns", "exclude")
  others <- unlist(named$columns[!names(named$columns) %in% choosing], use.names = FALSE)
  passed <- unique(c(candidates, others, legend$categories))
  wanted <- intersect(candidates, c(named$columns$columns, names(kinds$own)))
  plain <- setdiff(list_options(TRUE)$name, c(names(named$columns), "missing", "levels"))
  options <- c(
    named$texts[!names(named$texts) %in% c(choosing, "composition")],
    composition_options(given[["composition"]], all), vapply(given[names(given) %in% plain], text_of, ""),
    columns = if (length(candidates) > 0) paste0("1-", length(candidates), ",", list_of(wanted)),
    nominal = if (length(legend$categories) > 0) list_of(legend$categories),
    stats::setNames(vapply(levels$shared, list_of, ""), rep("levels", length(levels$shared)))
  )
  if ("correlations" %in% names(given)) table <- rows_of_nodes(table, candidates)
  read <- read_columns(table, passed, legend, levels$own, options)
  on.exit(.Call(C_release, read))

  facts <- .Call(C_table_describe, read)
  for (text in respell(facts$notices)) {
    aside <- if (startsWith(text, "set aside")) setdiff(candidates, facts$columns)
    warning(remark("table", text, columns = as.character(aside)))
  }
  legend$columns <- facts$columns
  legend$scales <- split(stats::setNames(facts$values, facts$answers), passed[facts$places])
  data <- .Call(C_table_data, read)
  set_kinds(data, table$cells[legend$columns], kinds)
  list(data = data, legend = legend)
}
