source("tables.R")
frame <- chain_table()
row.names(frame) <- paste0("case", 1:200)
frame$b[c(3, 9)] <- NA
fit <- npn_fit(frame, seed = 1, threads = 1, groups = list(early = c("a", "b"), late = 3:4))

edges <- as.data.frame(fit)
expect_identical(pairs_of(edges), c("a b", "b c", "c d"))
expect_identical(edges$probability, npn_probabilities(fit)[cbind(edges$from, edges$to)])
expect_identical(data.frame(fit), edges)
expect_identical(sum(npn_edges(fit, all_pairs = TRUE)$selected), 3L)
expect_identical(nrow(npn_edges(npn_view(fit, fdr = 0.05), threshold = 0)), 6L)
expect_true(all(npn_edges(fit, level = 0.5)$lower > edges$lower))
expect_identical(npn_nodes(fit)$degree, c(1L, 2L, 2L, 1L))
expect_identical(npn_nodes(fit)$group, c("early", "early", "late", "late"))
expect_identical(npn_imputed(fit)$row_name, c("case3", "case9"))
expect_stdout(print(fit), "200 rows, 4 columns")
expect_stdout(print(summary(fit)), "from the strongest")
expect_error(npn_effects(fit), class = "npn_state_error")

draws <- npn_draws(fit, precision = TRUE)
traces <- npn_traces(fit)
expect_equal(draws[, 2, "strength"], traces$strength[traces$chain == 2])
expect_equal(mean(draws[, , "precision[b,c]"]), npn_precision(fit)["b", "c"], tolerance = 0.05)

expect_true(any(grepl("</html>", readLines(npn_report(fit, browse = FALSE)), fixed = TRUE)))
expect_equal(utils::read.csv(text = npn_export(fit, "csv"))$lower, edges$lower, tolerance = 1e-5)

weights <- as.matrix(fit)
expect_identical(weights, t(weights))
expect_identical(weights[weights != 0 & upper.tri(weights)], edges$partial_correlation)
grDevices::pdf(NULL)
expect_equal(unname(rowSums(plot(fit)^2)), rep(1, 4))
if (requireNamespace("igraph", quietly = TRUE)) {
  network <- igraph::as.igraph(fit)
  expect_equal(igraph::as_adjacency_matrix(network, attr = "weight", sparse = FALSE), weights)
}
if (requireNamespace("coda", quietly = TRUE)) {
  expect_equal(as.vector(coda::as.mcmc.list(fit)[[2]][, "strength"]), draws[, 2, "strength"])
  expect_equal(as.vector(coda::as.mcmc(fit)[, "edges"]), traces$edges)
}
if (requireNamespace("qgraph", quietly = TRUE)) {
  expect_equal(qgraph::qgraph(fit)$Edgelist$weight, edges$partial_correlation)
  expect_equal(qgraph::centrality(fit)$OutDegree, rowSums(abs(weights)))
}

# New rows are matched by name.
new <- chain_table(seed = 2)
predicted <- predict(fit, rev(new), targets = "d")
expect_equal(predicted$median$a, new$a)
expect_true(cor(predicted$median$d, new$d, method = "spearman") > 0.75)
expect_true(abs(mean(predicted$lower$d < new$d & new$d < predicted$upper$d) - 0.95) < 0.05)
expect_equal(predict(fit, new, each = TRUE)$mean$d, predicted$mean$d, tolerance = 0.01)
expect_warning(predict(fit, new[1:3]), "taken as empty.*\"d\"")
expect_true(cor(npn_latent(fit, new)$c, log(new$c)) > 0.99)
expect_error(predict(fit, new, target_columns = "d"), "unused argument")

rows <- simulate(fit, 2000, seed = 3)
expect_true(max(abs(cor(rows, method = "spearman") - cor(frame, use = "pair", method = "spear"))) < 0.08)
expect_identical(simulate(fit, 2000, seed = attr(rows, "seed")), rows)
frame$d <- cut(frame$d, c(0, 1, 2, Inf), c("low", "mid", "high"), ordered_result = TRUE)
worded <- short_fit(frame)
expect_identical(levels(simulate(worded)$d), levels(frame$d))

# Both kinds of file keep a fit.
loaded <- npn_load(npn_save(worded, tempfile()))
expect_identical(npn_edges(loaded), npn_edges(worded))
expect_identical(predict(loaded, frame), predict(worded, frame))
expect_identical(npn_nodes(unserialize(serialize(fit, NULL))), npn_nodes(fit))

# The terms beside the graph.
study <- study_table()
diary <- short_fit(study[-6], time = "beep", day = "date", subject = "id", robust = TRUE,
                   covariates = c("age", "site"))
expect_identical(unique(npn_effects(diary)$level), c(NA, "south", "west"))
expect_identical(npn_row_scores(diary)$row, 1:240)
expect_true(setequal(npn_subject_lags(diary)$subject, study$id))
lagged <- npn_temporal(diary, threshold = 0)
expect_identical(as.matrix(diary, "temporal", threshold = 0)[cbind(lagged$from, lagged$to)],
                 lagged$coefficient)
expect_silent(plot(diary, "temporal", layout = "force", threshold = 0))
expect_identical(simulate(diary, newdata = study)$site, study$site)
expect_identical(simulate(diary, 40)$beep, rep(1:20, 2))
expect_identical(residuals(npn_load(npn_save(diary, tempfile())), study), residuals(diary, study))

study$a[study$arm == "treated"] <- 1 / study$a[study$arm == "treated"]
arms <- short_fit(study, columns = 1:4, by = "arm")
expect_true("a b" %in% pairs_of(npn_differences(arms)))
expect_true(npn_difference_probability(arms) > 0.9)
expect_true(as.matrix(arms, group = "control")["a", "b"] > 0.3)
expect_true(npn_partial_correlations(arms, "treated")["a", "b"] < -0.3)
expect_error(npn_precision(arms), "group: expected one of \"control\", \"treated\"")
expect_identical(dim(npn_draws(arms, "treated")), c(32L, 2L, 3L))
invisible(grDevices::dev.off())
