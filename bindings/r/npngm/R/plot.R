# Draws the library's figures: what they share, and the network itself.
#
# A request holds the `fit`, the `graph`, the `groups` of the rows that are drawn (one NA if the
# graph has none), and the `labels`, `places`, `colours` and `maximum` for its nodes and edges.

weight_titles <- c(edges = "Partial correlation", temporal = "Lag coefficient",
                   between = "Partial correlation", differences = "Difference")

# The pairs of all groups but own lags, with their `weight`, and their ends by position.
plotted_pairs <- function(asked, all_pairs = FALSE) {
  pairs <- output_table(npn_view(asked$fit, all_pairs = all_pairs), asked$graph)
  pairs$weight <- pairs[[weight_fields[[asked$graph]]]]
  pairs[c("from", "to")] <- lapply(pairs[c("from", "to")], match, asked$fit$columns)
  pairs[pairs$from != pairs$to, ]
}

plotted_rows <- function(table, groups) if (anyNA(groups)) table else table[table$group %in% groups, ]

text_size <- function(count) min(0.85, max(0.25, 40 / count))

plot_labels <- function(labels, columns) {
  if (is.null(labels)) return(columns)
  if (!is.atomic(labels) || (is.null(names(labels)) && length(labels) != length(columns))) {
    expected("a label for each column, or labels that are named by their columns", labels)
  }
  given <- if (is.null(names(labels))) columns else names(split_by_name(labels, columns)$own)
  replace(columns, match(given, columns), as.character(labels))
}

plot_maximum <- function(maximum) {
  if (!is.null(maximum) && (as_number(maximum) < 0.01 || maximum > 2)) {
    expected("a number from 0.01 to 2", maximum)
  }
  maximum
}

library_layout <- function(fit, layout) {
  way <- as_choice(layout, c("circle", "force"))
  with_view(fit, function(view) .Call(C_view_layout, view, way, length(fit$columns)))
}

# The nodes' places as complex numbers. The caller's own keep their shape, within the square from
# -1 to 1.
plot_places <- function(layout, fit) {
  if (is.character(layout)) {
    nodes <- library_layout(fit, layout)
    return(complex(real = nodes$x, imaginary = nodes$y))
  }
  xy <- as.matrix(layout)
  if (all(fit$columns %in% rownames(xy))) xy <- xy[fit$columns, , drop = FALSE]
  if (!is.numeric(xy) || !identical(dim(xy), c(length(fit$columns), 2L)) || !all(is.finite(xy))) {
    expected("\"circle\", \"force\", or a matrix with an x and a y for each column", layout)
  }
  if (max(abs(xy)) > 1) {
    xy <- sweep(xy, 2, colMeans(apply(xy, 2, range)))
    xy <- xy / max(abs(xy), .Machine$double.xmin)
  }
  complex(real = xy[, 1], imaginary = xy[, 2])
}

edge_strokes <- function(weights, maximum, graph) {
  signs <- if (graph == "differences") c("#3d9a50", "#762a83") else c("#1760a5", "#e8710a")
  share <- abs(weights) / maximum
  list(colour = mapply(grDevices::adjustcolor, signs[1 + (weights < 0)], pmin(0.9, 0.3 + share)),
       width = 5 * (0.08 + 0.92 * share))
}

draw_edges <- function(asked, edges, maximum) {
  if (nrow(edges) == 0) return()
  from <- asked$places[edges$from]
  to <- asked$places[edges$to]
  stroke <- edge_strokes(edges$weight, maximum, asked$graph)
  if (asked$graph != "temporal") {
    return(graphics::segments(Re(from), Im(from), Re(to), Im(to), stroke$colour, lwd = stroke$width))
  }
  # An arrow stops short of its nodes, and keeps to its right of the others between them.
  along <- (to - from) / Mod(to - from)
  gap <- pmin(0.06, Mod(to - from) / 4)
  from <- from + along * (gap - 0.02i * edges$lag)
  to <- to - along * (gap + 0.02i * edges$lag)
  graphics::arrows(Re(from), Im(from), Re(to), Im(to), 0.1, 20, col = stroke$colour, lwd = stroke$width)
}

# On a circle the names point outwards.
draw_nodes <- function(asked) {
  places <- asked$places
  size <- text_size(length(places))
  graphics::points(places, pch = 21, col = "white", bg = asked$colours,
                   cex = min(2.2, 12 / sqrt(length(places))))
  if (any(abs(Mod(places) - 1) > 1e-6)) {
    return(graphics::text(places, labels = asked$labels, pos = 3, cex = size))
  }
  angle <- Arg(places) * 180 / pi
  left <- abs(angle) > 90
  for (j in seq_along(places)) {
    graphics::text(1.07 * places[j], labels = asked$labels[j], cex = size,
                   srt = angle[j] + 180 * left[j], adj = c(left[j], 0.5))
  }
}

draw_legends <- function(asked, maximum) {
  samples <- c(-maximum, c(-1, 1) * min(0.1, maximum / 2), maximum)
  stroke <- edge_strokes(samples, maximum, asked$graph)
  graphics::legend(0, -1.35, sprintf("%+.2f", samples), col = stroke$colour, lwd = stroke$width,
                   title = weight_titles[[asked$graph]], horiz = TRUE, xjust = 0.5, seg.len = 1,
                   bty = "n", cex = 0.7)
  sets <- asked$fit$settings$groups
  first <- which(!is.na(sets) & !duplicated(sets))
  if (length(first) > 0) {
    graphics::legend("topleft", sets[first], col = asked$colours[first], pch = 19, bty = "n", cex = 0.8)
  }
}

# Calls draw(k) for each of `count` panels. A lone one takes its place in the caller's own grid.
in_panels <- function(count, main, draw, outer = c(0, 0, 0, 0)) {
  before <- graphics::par(c(if (count > 1) c("mfrow", "oma", "cex"), "mar", "xpd"))
  on.exit(graphics::par(before))
  if (count > 1) graphics::par(mfrow = c(1, count), oma = outer + c(0, 0, 2 * !is.null(main), 0))
  for (k in seq_len(count)) draw(k)
  graphics::title(main, outer = count > 1, line = if (count > 1) 0.5 else graphics::par("mar")[3] - 1.5)
}

# All groups set the scale, whichever are drawn, so that separate plots can be compared.
draw_network <- function(asked, main) {
  edges <- plotted_pairs(asked)
  maximum <- asked$maximum %||% (ceiling(10 * max(abs(edges$weight), 0.1)) / 10)
  several <- length(asked$groups) > 1
  in_panels(length(asked$groups), main, function(k) {
    graphics::par(mar = c(0, 0, 2 * (several || !is.null(main)), 0), xpd = TRUE)
    graphics::plot.new()
    graphics::plot.window(c(-1.35, 1.35), c(-1.65, 1.35), asp = 1)
    if (several) graphics::title(asked$groups[k])
    draw_edges(asked, plotted_rows(edges, asked$groups[k]), maximum)
    draw_nodes(asked)
    draw_legends(asked, maximum)
  })
}

# The differences belong to no one group.
plotted_groups <- function(fit, graph, group) {
  chosen <- if (is.null(group)) fit$group_names else fit$group_names[group_of(fit, group)]
  if (graph == "differences" || length(chosen) == 0) NA else chosen
}

plot.npn_fit <- function(x, graph = "edges", group = NULL, layout = "circle", main = NULL, ...,
                         kind = "network", labels = NULL, maximum = NULL) {
  fit <- npn_view(x, ...)
  figures <- list(network = draw_network, evidence = draw_evidence, intervals = draw_intervals,
                  centrality = draw_centrality)
  blaming("kind", as_choice(kind, names(figures)))
  blaming("graph", as_choice(graph, if (kind == "centrality") "edges" else names(weight_fields)))
  asked <- list(fit = fit, graph = graph, groups = plotted_groups(fit, graph, group),
                labels = blaming("labels", plot_labels(labels, fit$columns)),
                places = blaming("layout", plot_places(layout, fit)),
                colours = library_layout(fit, "circle")$colour,
                maximum = blaming("maximum", plot_maximum(maximum)))
  figures[[kind]](asked, main %||% fit$settings$title)
  places <- cbind(x = Re(asked$places), y = Im(asked$places))
  rownames(places) <- fit$columns
  invisible(places)
}
