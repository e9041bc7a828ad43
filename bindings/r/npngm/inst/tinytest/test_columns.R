# A column of each type gives the fit of the numbers that it stands for.
source("tables.R")
frame <- chain_table()
plain <- npn_probabilities(short_fit(frame))
with_d <- function(column, ...) npn_probabilities(short_fit(replace(frame, "d", list(column)), ...))

expect_identical(npn_probabilities(short_fit(as.matrix(frame))), plain)
expect_identical(short_fit(unname(as.matrix(frame)))$columns, paste0("V", 1:4))
expect_identical(with_d(as.character(frame$d)), plain)
expect_identical(with_d(matrix(frame$d)), plain)
expect_identical(with_d(as.difftime(frame$d, units = "mins")), with_d(60 * frame$d))

high <- replace(frame$d > 1, 5, NA)
binary <- with_d(as.double(high))
expect_identical(with_d(high), binary)
expect_identical(with_d(as.integer(high)), binary)
expect_identical(with_d(factor(ifelse(high, "Yes", "No"))), binary)
expect_identical(with_d(ifelse(high, "m", "f"), columns = 1:4), binary)
expect_identical(with_d(replace(as.double(high), 5, -99), missing = -99), binary)
expect_identical(with_d(replace(as.character(high), 5, "ND"), missing = c(-99, "ND")), binary)

answers <- c("never", "sometimes", "always")
codes <- findInterval(frame$d, c(0, 0.6, 1.6))
ordinal <- with_d(codes)
expect_identical(with_d(ordered(answers[codes], answers)), ordinal)
expect_identical(with_d(ordered(c(30, 20, 10)[codes], c(30, 20, 10))), ordinal)
expect_identical(with_d(toupper(answers[codes]), levels = answers), ordinal)
expect_identical(with_d(c("low", "2", "high")[codes], levels = list(d = c("low", 2, "high"))), ordinal)
expect_error(with_d(answers[codes], levels = answers[1:2]), "\"always\" in row .* not among the levels")

# The classes of bit64 and haven, made without their packages. -1 has the bits of a NaN.
whole <- replace(as.integer(round(3 * frame$d)) - 1L, 5, NA)
halves <- rbind(replace(whole, 5, 0L), -(whole < 0))
if (.Platform$endian == "big") halves <- halves[2:1, ]
bits <- readBin(writeBin(as.integer(halves), raw()), "double", 200)
expect_identical(with_d(structure(bits, class = "integer64")), with_d(whole))
labelled <- function(codes, ...) structure(codes, ..., class = c("haven_labelled_spss", "haven_labelled"))
expect_identical(with_d(labelled(replace(frame$d, 5:6, c(-9, 995)), na_values = -9, na_range = c(990, 999))),
                 with_d(replace(frame$d, 5:6, NA)))
expect_identical(with_d(replace(as.character(high), 5, "-99.0"), missing = -99), binary)
adjusted <- function(site) npn_effects(short_fit(replace(frame, "site", list(site)), covariates = "site"))
expect_identical(adjusted(labelled(codes, labels = c(never = 1, sometimes = 2, always = 3))),
                 adjusted(answers[codes]))

# Labels and dates are set aside, and never in silence.
labelled <- cbind(frame, site = factor(1:4), when = Sys.Date())
aside <- caught(npn_fit(labelled))
expect_inherits(aside, "npn_table_warning")
expect_identical(aside$columns, c("site", "when"))
expect_identical(npn_probabilities(short_fit(labelled)), plain)
expect_error(short_fit(labelled, columns = 1:5), "\"site\" has no order", class = "npn_data_error")
expect_error(with_d(replace(frame$d, 7, "1,5")), "\"1,5\" in row 7 of column \"d\" is not a number")
expect_error(with_d(I(as.list(frame$d))), "\"d\" does not hold one number")
expect_identical(short_fit(frame, exclude = "b")$columns, c("a", "c", "d"))
expect_identical(npn_nodes(short_fit(frame, kind = c("continuous", b = "ordinal")))$kind,
                 c("continuous", "ordinal", "continuous", "continuous"))

# The same hours, however they are written.
at <- function(times) npn_temporal(short_fit(cbind(frame, t = times), time = "t"), all_pairs = TRUE)
hours <- as.POSIXct("2024-03-28 01:00", tz = "Europe/Amsterdam") + 3600 * 1:200
expect_identical(at(hours), at(1:200))
expect_identical(at(format(hours, "%Y-%m-%dT%H:%M", tz = "UTC")), at(1:200))
days <- as.Date("2024-01-20") + 1:200
expect_identical(at(days), at(1:200))
expect_identical(at(as.integer(format(days, "%Y%m%d"))), at(1:200))
expect_identical(at(format(days, "%d/%m/%Y")), at(1:200))
expect_error(at(rep(c("early", "late"), 100)), "not a count", class = "npn_data_error")

# Names keep their letters, whatever their encoding.
names(frame)[1] <- iconv("h\u00f6he", "UTF-8", "latin1")
expect_identical(npn_edges(short_fit(frame))$from[1], "h\u00f6he")
locale <- Sys.getlocale("LC_CTYPE")
Sys.setlocale("LC_CTYPE", "C")
names(frame)[1] <- rawToChar(charToRaw("h\u00f6he"))
weights <- as.matrix(short_fit(frame, columns = names(frame)))
Sys.setlocale("LC_CTYPE", locale)
expect_identical(rownames(weights)[1], "h\u00f6he")

# A chain's correlations give its partial correlations.
correlations <- 0.6^abs(outer(1:4, 1:4, "-"))
fit <- npn_fit(correlations, correlations = 5000, seed = 1, threads = 1, quiet = TRUE)
expect_true(max(abs(npn_partial_correlations(fit) - 2 * diag(4) + cov2cor(solve(correlations)))) < 0.02)
expect_error(npn_fit(correlations[-1, ], correlations = 50), "square")

# Cells below a limit are the same whether they are written so or left empty.
assay <- chain_table()
low <- assay$b < 0.6
written <- within(assay, b <- ifelse(low, "<LOD", b))
emptied <- within(assay, b[low] <- NA)
expect_identical(as.matrix(short_fit(written)), as.matrix(short_fit(emptied, non_detects = "b")))

# A refusal has every unseen taxon, and a least prevalence leaves them out.
unseen <- paste0("taxon", 1:80)
taxa <- chain_table()
taxa[unseen] <- 0
expect_identical(tryCatch(short_fit(taxa), npn_data_error = function(error) error$columns), unseen)
expect_identical(as.matrix(short_fit(taxa, min_prevalence = 0.1)), as.matrix(short_fit(taxa[1:4])))

if (requireNamespace("utf8", quietly = TRUE)) {
  spelt <- function(...) as.matrix(short_fit(cbind(chain_table(), g = c(...)), covariates = "g"))
  expect_identical(spelt("caf\u00e9", "tea", "cafe\u0301", "tea"), spelt("caf\u00e9", "tea"))
}
