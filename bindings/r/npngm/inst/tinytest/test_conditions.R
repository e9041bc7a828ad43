source("tables.R")
frame <- chain_table()

refused <- list(
  "chains takes a whole number, not \"2.5\"" = list(chains = 2.5),
  "robust takes" = list(robust = NA),
  "preset takes default" = list(preset = "best"),
  "no argument \"tolerence\"; did you mean \"tolerance\"" = list(tolerence = 0.1),
  "tolerance" = list(tolerance = 7),
  "seed: .* too large" = list(seed = "18446744073709551616"),
  "slab takes B0,B1" = list(slab = 1),
  "lags needs time" = list(lags = 2),
  "checkpoint needs seed" = list(checkpoint = tempfile()),
  "threshold or fdr, not both" = list(threshold = 0.5, fdr = 0.1),
  "exclude: there is no column \"A\"; did you mean \"a\"" = list(exclude = "A"),
  "a nominal column can be no node" = list(kind = c(a = "nominal")),
  "paired with itself" = list(prior_edges = data.frame("a", "a", 1)),
  "two probabilities" = list(prior_edges = data.frame(c("a", "b"), c("b", "a"), 0:1))
)
for (pattern in names(refused)) {
  expect_error(do.call(npn_fit, c(list(frame), refused[[pattern]])), pattern,
               class = "npn_argument_error")
}
expect_error(npn_fit("table.csv"), "read.csv")
expect_error(npn_fit(frame[0, ]), class = "npn_error")
expect_error(npn_fit(frame, memory_limit = "1K"), "limit is 0 MiB", class = "npn_limit_error")
expect_error(npn_fit(frame, time_limit = 0), "above 0", class = "npn_argument_error")
expect_error(npn_fit(frame, time_limit = 1e-9), "time_limit", class = "npn_limit_error")
expect_warning(npn_fit(frame, warmup = 0, draws = 1e9, time_limit = 1),
               class = "npn_time_limit_warning")
expect_error(npn_edges(frame), "result of npn_fit")

constant <- caught(npn_fit(cbind(frame, flat = 1)))
expect_inherits(constant, "npn_data_error")
expect_identical(constant$column, "flat")

path <- tempfile()
expect_error(npn_load(path), class = "npn_file_error")
writeBin(utils::head(saved_bytes(short_fit(frame)), -1), path)
expect_error(npn_load(path), class = "npn_format_error")
expect_error(npn_save(short_fit(frame), file.path(path, "below")), class = "npn_file_error")

# Warnings name arguments, and stay with the fit.
expect_warning(npn_fit(frame, max_draws = 16, tolerance = 0.001, seed = 1, threads = 1),
               "max_draws = ", class = "npn_convergence_warning")
summed <- short_fit(cbind(frame, total = rowSums(frame)))
found <- Filter(function(each) inherits(each, "npn_total_warning"), npn_warnings(summed))[[1]]
expect_true("total" %in% found$columns)
expect_warning(warning(found), "exclude = \"total\"")
expect_stdout(print(summed), "exclude = \"total\"")
expect_inherits(caught(npn_fit(cbind(frame, t = 1:200), time = "t", seed = 1, threads = 1)),
                c("npn_notice", "message"))
expect_warning(npn_save(npn_fit(frame, max_draws = 16, tolerance = 0.001, seed = 1), tempfile()),
               class = "npn_convergence_warning")
