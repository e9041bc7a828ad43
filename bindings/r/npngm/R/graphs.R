# A fit's graphs and draws as qgraph, igraph and coda take them.

weight_fields <- c(edges = "partial_correlation", temporal = "coefficient",
                   between = "partial_correlation", differences = "difference")

# One graph's edges with their signed `weight`. The differences belong to no one group.
graph_edges <- function(fit, graph, group) {
  blaming("graph", as_choice(graph, names(weight_fields)))
  edges <- output_table(npn_view(fit, all_pairs = FALSE), graph)
  if (graph != "differences" || !is.null(group)) edges <- rows_of_group(edges, fit, group)
  edges$weight <- edges[[weight_fields[[graph]]]]
  edges
}

as.matrix.npn_fit <- function(x, graph = "edges", group = NULL, lag = 1, ...) {
  edges <- graph_edges(npn_view(x, ...), graph, group)
  weights <- matrix(0, length(x$columns), length(x$columns), dimnames = list(x$columns, x$columns))
  if (graph == "temporal") {
    edges <- edges[edges$lag == blaming("lag", as_count(lag, 1, max(edges$lag))), ]
  } else {
    weights[cbind(edges$to, edges$from)] <- edges$weight
  }
  weights[cbind(edges$from, edges$to)] <- edges$weight
  weights
}

as_weights <- function(x, ...) as.matrix(x, ...)

as_igraph <- function(x, graph = "edges", group = NULL, ...) {
  fit <- npn_view(x, ...)
  edges <- graph_edges(fit, graph, group)
  edges$absolute_weight <- abs(edges$weight)
  nodes <- if (graph == "edges") {
    npn_nodes(fit)[(group_of(fit, group) - 1) * length(fit$columns) + seq_along(fit$columns), ]
  } else {
    list2DF(c(list(name = fit$columns), attr(fit$settings$groups, "further")))
  }
  nodes$group <- c(fit$settings$groups)
  igraph::graph_from_data_frame(edges, graph == "temporal", nodes)
}

as_mcmc_list <- function(x, ...) {
  coda::mcmc.list(lapply(asplit(npn_draws(x, ...), 2), coda::mcmc))
}

as_mcmc <- function(x, ...) coda::mcmc(apply(npn_draws(x, ...), 3, c))
