# The one call that fits a table.

npn_fit <- function(
    data, columns = NULL, exclude = NULL, missing = NULL, levels = NULL, kind = "auto",
    correlations = NULL,
    covariates = NULL, time = NULL, day = NULL, lags = NULL, subject = NULL, by = NULL,
    hidden = 0, compositional = FALSE, robust = FALSE,
    preset = "default", seed = NULL, threads = NULL, chains = NULL, warmup = NULL, draws = NULL,
    tolerance = NULL, max_draws = NULL, stored_draws = NULL, latent_interval = NULL,
    only_chain = NULL, checkpoint = NULL, checkpoint_every = NULL, time_limit = NULL,
    memory_limit = NULL, quiet = FALSE,
    threshold = NULL, fdr = NULL, all_pairs = NULL, level = NULL, scale = NULL, title = NULL,
    groups = NULL,
    log = FALSE, likelihood = NULL, premap = NULL, knots = NULL, constraints = NULL,
    basis_size = NULL, centre = NULL, spline_prior = NULL,
    prior_edges = NULL, setting = NULL, spike = NULL, slab = NULL, learned_slab = NULL,
    diagonal_penalty = NULL, density = NULL, pilot_scales = NULL, rescaling = NULL,
    strongest = NULL, sensitivity = FALSE, ..., composition = NULL) {
  table <- as_table(data)
  refuse_unknown(list(...), union(names(formals()), npn_options()$name))
  given <- c(mget(setdiff(names(formals()), c("data", "..."))), list(...))
  given <- given[!vapply(given, is.null, NA)]
  blaming("quiet", as_switch(quiet))
  blaming("sensitivity", as_switch(sensitivity))
  # A seed from R would be another one in the call that resumes, and in each chain's.
  for (name in intersect(c("checkpoint", "only_chain"), names(given))) {
    if (is.null(seed)) fail("argument", name, " needs seed, the same in every call")
  }

  # CRAN allows a check two threads.
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (limited && is.null(threads)) given[["threads"]] <- 2
  given[["reference"]] <- as_references(given[["reference"]])

  options <- create_options(given)
  read <- read_table(table, given)
  on.exit(.Call(C_release, read$data))
  legend <- read$legend
  settings <- read_settings(given[names(given) %in% setting_names], legend$columns)
  if (!is.null(prior_edges)) {
    blaming("prior_edges", {
      .Call(C_options_set_edge_prior, options, as_edge_prior(prior_edges, legend$columns))
    })
  }
  handle <- labelling(legend$row_names, legend$columns, {
    with_one_blas_thread(run_fit(read$data, options, checkpoint, new_bar(!quiet)))
  })
  fit <- new_fit(handle, legend, settings)
  fit$call <- match.call()
  if (sensitivity) fit$sensitivity <- found_table(fit, "sensitivity", options, read$data)
  if (!quiet) note_references(fit, table$cells, given[["reference"]])
  announce(fit, quiet)
}

# Levels that are named by their columns, as the library's lines of NAME=LEVEL.
as_references <- function(value) {
  if (is.null(names(value))) return(value)
  paste0(names(value), "=", vapply(value, read_labels, ""), collapse = "\n")
}

# Says where the level that the others are compared with is not a factor's first.
note_references <- function(fit, cells, chosen) {
  if (!is.null(chosen)) return()
  used <- stats::setNames(utils::head(fit$group_names, 1), fit$legend$roles$by)
  if (any(vapply(cells[fit$legend$roles$covariates], is.factor, NA))) {
    effects <- stats::na.omit(npn_effects(fit)[c("covariate", "reference")])
    used[effects$covariate] <- effects$reference
  }
  for (name in names(Filter(is.factor, cells[names(used)]))) {
    first <- read_labels(levels(droplevels(cells[[name]]))[1])
    if (identical(first, used[[name]])) next
    text <- paste0("the levels of ", quoted(name), " are compared with ", quoted(used[[name]]),
                   ", not with its first level (reference = ", deparse(stats::setNames(first, name)), ")\n")
    message(remark("table", text, "notice", "reference", name))
  }
}

new_fit <- function(handle, legend, settings = list()) {
  groups <- .Call(C_result_describe, handle)$groups
  structure(class = "npn_fit", list(
    columns = legend$columns, group_names = groups[!is.na(groups)],
    handle = handle, legend = legend, settings = settings
  ))
}

handle_of <- function(fit) {
  if (!inherits(fit, "npn_fit")) {
    fail("argument", "expected a result of npn_fit(), not an object of class ",
         quoted(class(fit)[1]))
  }
  fit$handle
}

# The position of a group, which must be named if the fit has any.
group_of <- function(fit, group) {
  handle_of(fit)
  if (length(fit$group_names) == 0) {
    if (!is.null(group)) fail("argument", "group needs a fit with by")
    return(1)
  }
  blaming("group", as_choice(if (!is.null(group)) read_labels(group), fit$group_names)) + 1
}
