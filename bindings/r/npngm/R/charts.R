# Draws the evidence on each pair, and estimates with their intervals. See plot.R for a request.

evidence_colours <- c(absent = "#f5ecd7", undecided = "#aab2bb", present = "#1760a5")
series_colours <- c("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#999999")
centrality_titles <- c(strength = "Strength", expected_influence = "Expected influence",
                       closeness = "Closeness", betweenness = "Betweenness",
                       explained_variance = "Explained variance", strength_rank = "Rank by strength",
                       bridge_strength = "Bridge strength", bridge_expected_influence = "Bridge influence")

# The lines of margin that the labels take, but at most a third of the figure.
label_room <- function(labels) {
  inches <- max(0, graphics::strwidth(labels, "inches", text_size(length(labels))))
  1 + min(inches, min(graphics::par("fin")) / 3) / graphics::par("csi")
}

name_ticks <- function(side, labels) {
  graphics::axis(side, seq_along(labels), labels, tick = FALSE, las = 2, mgp = c(0, 0.3, 0),
                 cex.axis = text_size(length(labels)), gap.axis = -1)
}

# A matrix for each group, in the order of the circle. Of several lags, a cell has the strongest
# evidence for an edge.
draw_evidence <- function(asked, main) {
  pairs <- plotted_pairs(asked, all_pairs = TRUE)
  pairs$rank <- match(pairs$evidence, names(evidence_colours))
  pairs <- pairs[order(pairs$rank), ]
  circle <- library_layout(asked$fit, "circle")
  around <- order(atan2(circle$x, circle$y) %% (2 * pi))
  p <- length(around)
  several <- length(asked$groups) > 1
  in_panels(length(asked$groups), main, function(k) {
    own <- plotted_rows(pairs, asked$groups[k])
    cells <- matrix(NA_real_, p, p)
    cells[cbind(own$to, own$from)] <- own$rank
    if (asked$graph != "temporal") cells[cbind(own$from, own$to)] <- own$rank
    room <- label_room(asked$labels)
    graphics::par(mar = c(2, room, room + 2 * (several || !is.null(main)), 1), xpd = NA)
    graphics::image(seq_len(p), seq_len(p), cells[around, around], zlim = c(1, 3), ylim = c(p, 0) + 0.5,
                    col = evidence_colours, axes = FALSE, ann = FALSE)
    for (side in 2:3) name_ticks(side, asked$labels[around])
    if (several) graphics::title(asked$groups[k], line = room + 0.5)
    graphics::legend((p + 1) / 2, p + 0.5, rev(paste(tabulate(own$rank, 3), names(evidence_colours))),
                     fill = rev(evidence_colours), horiz = TRUE, xjust = 0.5, bty = "n", cex = 0.7)
  })
}

# `marks` has the mean, lower and upper of each row of the table, and its `y` and `colour`.
draw_panel <- function(marks, rows, title, reach) {
  graphics::plot.new()
  graphics::plot.window(range(-reach, reach, unlist(marks[1:3]), finite = TRUE), c(max(rows, 1), 0) + 0.5,
                        yaxs = "i")
  graphics::abline(v = graphics::axTicks(1), col = "#e6e9ed")
  graphics::abline(v = 0, col = "#59636e")
  graphics::segments(marks[[2]], marks$y, marks[[3]], marks$y, marks$colour, lwd = 1.5)
  graphics::points(marks[[1]], marks$y, col = marks$colour, pch = 20, cex = 0.8)
  graphics::axis(1, cex.axis = 0.8)
  graphics::title(xlab = title, line = 2.3)
}

# Each figure's title names the fields of its mean, lower and upper. The table's field `item` tells
# its rows apart within a group, and `label` names them. The first figure orders them.
draw_chart <- function(asked, table, figures, main, reach = 0) {
  totals <- vapply(split(table[[figures[[1]][1]]], table$item), sum, 0)
  items <- names(totals)[order(-totals)]
  labels <- table$label[match(items, table$item)]
  count <- length(asked$groups)
  series <- if (count > 1) match(table$group, asked$groups) else rep(1, nrow(table))
  colours <- if (count > 1) rep_len(series_colours, count) else "#39424e"
  y <- match(table$item, items) + 0.7 * ((series - 0.5) / count - 0.5)
  room <- label_room(labels)
  lone <- length(figures) == 1
  in_panels(length(figures), main, outer = c(0, room, 0, 0), function(k) {
    graphics::par(mar = c(3.5, if (lone) room else 0.5, 1.5 + 2 * (lone && !is.null(main)), 0.7))
    marks <- cbind(table[figures[[k]]], y = y, colour = colours[series])
    draw_panel(marks, length(items), names(figures)[k], reach)
    if (k == 1 && length(items) > 0) name_ticks(2, labels)
    if (k == 1 && count > 1) {
      graphics::legend(graphics::par("usr")[1], 0.5, asked$groups, col = colours, lwd = 1.5, pch = 20,
                       horiz = TRUE, yjust = 0, bty = "n", cex = 0.8, xpd = NA)
    }
  })
}

# An edge of any group that is drawn has a mark for each.
draw_intervals <- function(asked, main) {
  pairs <- plotted_rows(plotted_pairs(asked, all_pairs = length(asked$groups) > 1), asked$groups)
  pairs$item <- do.call(paste, pairs[intersect(c("from", "to", "lag"), names(pairs))])
  pairs <- pairs[pairs$item %in% pairs$item[pairs$selected], ]
  ends <- list(asked$labels[pairs$from], asked$labels[pairs$to])
  pairs$label <- if (asked$graph == "temporal") {
    sprintf("%s > %s, lag %d", ends[[1]], ends[[2]], pairs$lag)
  } else {
    sprintf("%s - %s", ends[[1]], ends[[2]])
  }
  figures <- stats::setNames(list(c("weight", "lower", "upper")), weight_titles[[asked$graph]])
  draw_chart(asked, pairs, figures, main, asked$maximum %||% 0)
}

draw_centrality <- function(asked, main) {
  nodes <- plotted_rows(output_table(asked$fit, "nodes"), asked$groups)
  nodes$item <- match(nodes$name, asked$fit$columns)
  nodes$label <- asked$labels[nodes$item]
  titles <- centrality_titles[names(centrality_titles) %in% names(nodes)]
  figures <- lapply(names(titles), paste0, c("", "_lower", "_upper"))
  draw_chart(asked, nodes, stats::setNames(figures, titles), main)
}
