source("tables.R")
frame <- chain_table()
fit <- npn_fit(frame, seed = 1, threads = 1, draws = 200, sensitivity = TRUE, quiet = TRUE)
edges <- npn_edges(fit)

expect_identical(coef(fit), stats::setNames(edges$partial_correlation, c("a--b", "b--c", "c--d")))
expect_identical(unname(confint(fit)), cbind(edges$lower, edges$upper))
expect_identical(dimnames(confint(fit, "b--c", 0.9)), list("b--c", c("5 %", "95 %")))
expect_error(confint(fit, "a--d"), "all_pairs")
expect_equal(nobs(fit), 200)
expect_identical(update(fit, exclude = "d", sensitivity = FALSE)$columns, c("a", "b", "c"))
expect_error(update(npn_load(npn_save(fit, tempfile()))), "npn_fit")
expect_true(all(grepl("^20[0-9][0-9]$", unlist(utils::citation("npngm")$year))))

sizes <- abs(edges$partial_correlation)
expect_true(max(abs(npn_edge_contrasts(fit)$difference - (sizes[c(1, 1, 2)] - sizes[c(2, 3, 3)]))) < 0.01)
expect_identical(unlist(npn_node_contrasts(fit, strongest = 2)[1:2]), c(first = "b", second = "c"))
expect_identical(npn_communities(fit)$community, c(1L, 1L, 2L, 2L))
expect_true(npn_co_membership(fit)["c", "d"] > 0.9 && npn_co_membership(fit)["a", "d"] < 0.1)
expect_true(grepl("4 variables from 200", npn_methods(fit)[1]))

priors <- npn_sensitivity(fit)
expect_identical(pairs_of(priors[priors$holds & priors$evidence == "present", ]), pairs_of(edges))
expect_error(npn_sensitivity(short_fit(frame)), "sensitivity = TRUE")

expect_false(any(npn_check(fit, frame, seed = 1)$flagged))
bent <- transform(frame, d = exp(log(a)^2))
expect_true(with(npn_check(short_fit(bent), bent, seed = 1), any(flagged & check == "u_shape")))

plan <- npn_plan(fit, c(12, 300), replicates = 2, seed = 1, threads = 1)
expect_true(plan$sensitivity[1] < plan$sensitivity[2] && plan$sensitivity[2] > 0.99)
unjoined <- simulate(npn_view(fit, threshold = 1), 2000, seed = 1, selected = TRUE)
expect_true(abs(stats::cor(unjoined$c, unjoined$d, method = "spearman")) < 0.1)

items <- data.frame(name = c("a", "b", "c", "unfitted"), set = c("x", "x", "y", "y"),
                    wording = letters[23:26])
nodes <- npn_nodes(fit, groups = items)
expect_identical(nodes$wording, c("w", "x", "y", NA))
expect_true(abs(nodes$bridge_strength[2] - sizes[2]) < 0.03)
expect_error(npn_view(fit, groups = c(unfitted = "x")), "fitted column")
if (requireNamespace("igraph", quietly = TRUE)) {
  network <- igraph::as.igraph(fit, groups = items)
  expect_identical(igraph::E(network)$absolute_weight, sizes)
  expect_identical(igraph::vertex_attr(network)[c("group", "strength", "wording")],
                   as.list(nodes[c("group", "strength", "wording")]))
}

visits <- cbind(frame, visit = factor(c("pre", "post"), c("pre", "post")))
for (role in list(list(by = "visit"), list(covariates = "visit"))) {
  arguments <- c(list(visits, seed = 1, draws = 32, threads = 1), role)
  expect_message(suppressWarnings(do.call(npn_fit, arguments)), 'reference = c(visit = "pre")', fixed = TRUE)
}
expect_identical(short_fit(visits, by = "visit", reference = c(visit = "pre"))$group_names, c("pre", "post"))
