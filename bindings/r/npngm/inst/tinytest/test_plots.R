source("tables.R")

# The arguments of each call of one of the graphics engine's routines, as the device recorded them.
drawn <- function(routine, code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(code)
  calls <- lapply(grDevices::recordPlot()[[1]], function(entry) as.list(entry[[2]]))
  lapply(Filter(function(call) identical(call[[1]]$name, routine), calls), `[`, -1)
}

# The link of a and b is weaker in one arm.
set.seed(1)
arm <- rep(c("control", "treated"), each = 150)
a <- rnorm(300)
table <- data.frame(arm, a, b = a * ifelse(arm == "control", 1.5, 0.4) + rnorm(300), c = rnorm(300))
arms <- short_fit(table, by = "arm")
edges <- npn_edges(arms, threshold = 0)
widths <- function(...) {
  lines <- drawn("C_segments", plot(arms, threshold = 0, ...))
  unlist(lapply(lines[c(TRUE, FALSE)], `[[`, "lwd")) # Each network is followed by its legend.
}
end <- ceiling(10 * max(edges$partial_correlation)) / 10
expect_equal(widths(), 5 * (0.08 + 0.92 * abs(edges$partial_correlation) / end))
expect_equal(widths(group = "treated"), widths()[edges$group == "treated"])
expect_equal(widths(maximum = 2), 5 * (0.08 + 0.46 * abs(edges$partial_correlation)))

own <- rbind(c = c(0, 2), b = c(8, 2), a = c(8, 0))
texts <- drawn("C_text", places <- plot(arms, "differences", layout = own, labels = c(b = "Sleep")))
expect_identical(texts[[1]][[2]], c("a", "Sleep", "c"))
expect_equal(places, cbind(x = c(a = 1, b = 1, c = -1), y = c(-0.25, 0.25, 0.25)))
expect_error(plot(arms, labels = "a"), "labels: ")
expect_error(plot(arms, layout = diag(2)), "layout: ")
expect_error(plot(arms, maximum = 0), "maximum: ")
expect_error(plot(arms, "differences", kind = "centrality"), "graph: ")

marks <- drawn("C_segments", plot(arms, kind = "intervals", threshold = 0))[[1]]
expect_equal(unname(marks[c(1, 3)]), list(edges$lower, edges$upper))
expect_equal(round(marks[[2]][edges$from == "a" & edges$to == "b"]), c(1, 1))
expect_silent(drawn("C_segments", plot(arms, kind = "intervals", threshold = 1)))

nodes <- npn_nodes(arms)
marks <- drawn("C_segments", plot(arms, group = "control", kind = "centrality"))
expect_equal(marks[[3]][[3]], nodes$closeness_upper[1:3])
expect_equal(marks[[3]][[2]], rank(-nodes$strength[1:3], ties.method = "first"))

pairs <- npn_differences(arms, all_pairs = TRUE)
cells <- matrix(drawn("C_image", plot(arms, "differences", kind = "evidence"))[[1]][[3]], 3)
expect_identical(c("absent", "undecided", "present")[1 + cells[lower.tri(cells)]], pairs$evidence)
