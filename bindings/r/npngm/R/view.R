# The settings for showing a fit, and the library's outputs as data frames and texts.

setting_names <- c("threshold", "fdr", "all_pairs", "level", "scale", "title", "groups", "strongest")

# Each column's group, from a list of groups as qgraph takes it or a vector named by the columns.
# Names of no column are passed over.
as_node_groups <- function(value, columns) {
  if (is.list(value) && !is.null(names(value))) {
    members <- lapply(value, function(each) {
      if (is.numeric(each)) as_columns(each, columns) else unique(as.character(each))
    })
    value <- stats::setNames(rep(names(value), lengths(members)), unlist(members))
  }
  if (is.null(names(value)) && length(value) == length(columns)) names(value) <- columns
  if (!is.atomic(value) || is.null(names(value))) {
    expected("one group for each column, or a named list of the groups' columns", value)
  }
  own <- split_by_name(value[as_utf8(names(value)) %in% columns], columns)$own
  if (length(own) == 0) {
    fail("argument", "no fitted column, such as ", quoted(columns[1]), ", is given a group")
  }
  read_labels(own)[match(columns, names(own))]
}

# The same from a data frame of names and groups, whose other fields become the attribute "further".
as_node_table <- function(value, columns) {
  if (ncol(value) < 2) expected("a data frame of the columns' names and their groups", value)
  names <- read_labels(value[[1]])
  further <- lapply(value[-(1:2)], function(field) read_labels(field)[match(columns, names)])
  structure(as_node_groups(stats::setNames(value[[2]], names), columns), further = further)
}

read_settings <- function(given, columns) {
  if (all(c("threshold", "fdr") %in% names(given))) {
    fail("argument", "give threshold or fdr, not both")
  }
  Map(given, names(given), f = function(value, name) {
    blaming(name, switch(name,
      threshold = as_share(value, ends = TRUE),
      fdr = as_share(value),
      all_pairs = as_switch(value),
      level = as_share(value),
      scale = as_choice(value, c("standard", "model")),
      title = as_utf8(as_text(value)),
      groups = (if (is.data.frame(value)) as_node_table else as_node_groups)(value, columns),
      strongest = as_count(value, 2)
    ))
  })
}

npn_view <- function(fit, threshold = NULL, fdr = NULL, all_pairs = NULL, level = NULL,
                     scale = NULL, title = NULL, groups = NULL, strongest = NULL) {
  handle_of(fit)
  changes <- read_settings(Filter(Negate(is.null), mget(setting_names)), fit$columns)
  if (!is.null(threshold) || !is.null(fdr)) fit$settings[c("threshold", "fdr")] <- NULL
  fit$settings[names(changes)] <- changes
  fit
}

# Calls `read` with the library's view of a fit.
with_view <- function(fit, read) {
  view <- .Call(C_view_create, handle_of(fit), fit$settings, spell)
  on.exit(.Call(C_release, view))
  with_one_blas_thread(read(view))
}

output_text <- function(fit, output) with_view(fit, function(view) .Call(C_view_text, view, output))

# `prepare` is called with the view first.
output_table <- function(fit, output, prepare = identity) {
  table <- list2DF(with_view(fit, function(view) {
    prepare(view)
    .Call(C_view_table, view, output)
  }))
  counts <- names(Filter(is.integer, table))
  for (name in intersect(c("selected", "flagged", "holds"), counts)) {
    table[[name]] <- as.logical(table[[name]])
  }
  if ("row" %in% counts) table$row_name <- fit$legend$row_names[table$row]
  table
}

npn_export <- function(fit, format, file = NULL) {
  outputs <- c(csv = "edges", json = "json", graphml = "graphml", dot = "dot", svg = "plot")
  text <- output_text(fit, outputs[[blaming("format", as_choice(format, names(outputs))) + 1]])
  if (is.null(file)) text else write_file(charToRaw(text), file)
}

npn_report <- function(fit, file = tempfile("network-", fileext = ".html"),
                       browse = missing(file) && interactive()) {
  force(browse)
  write_file(charToRaw(output_text(fit, "report")), file)
  if (browse) getOption("viewer", utils::browseURL)(file)
  invisible(file)
}
