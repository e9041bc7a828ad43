# The same table, options and seed give the command's graph. NPN names a command that was built with
# the same compiler, GSL and BLAS.
source("tables.R")
command <- Sys.getenv("NPN")
if (command == "") exit_file("NPN does not name the command")

npn <- function(...) system2(command, c(...), stdout = TRUE, stderr = FALSE)

as_file <- function(frame) {
  path <- tempfile(fileext = ".csv")
  utils::write.csv(frame, path, row.names = FALSE)
  path
}

# The command's saved result has the edges and the summary, options included, of the package's fit.
expect_same_fit <- function(frame, flags, ...) {
  saved <- tempfile()
  npn("fit", as_file(frame), "--seed 1 --chains 2 --warmup 10 --draws 32 --save", saved, flags)
  shown <- function(fit) list(npn_edges(fit, all_pairs = TRUE), summary(fit)$text)
  expect_identical(shown(short_fit(frame, ...)), shown(npn_load(saved)), info = flags)
}

frame <- chain_table()
study <- study_table()
study$smokes <- study$age > 40
study$insured <- sample(c("yes", "no"), 240, replace = TRUE)
mixed <- transform(frame, a = replace(a, 1:5, NA), b = b > 1,
                   c = cut(c, c(0, 1, 2, Inf), c("low", "mid", "high"), ordered_result = TRUE))
known <- data.frame(from = c("a", "a", "b"), to = c("b", "d", "d"), prior = c("out", "in", 0.3))

expect_same_fit(frame, "")
expect_same_fit(mixed, "--levels low,mid,high")
expect_same_fit(mixed, "--levels low,mid,high --non-detects all", non_detects = "all")
expect_same_fit(frame, "--preset paper --log", preset = "paper", log = TRUE)
expect_same_fit(frame, "--hidden auto --robust", hidden = "auto", robust = TRUE)
expect_same_fit(frame, "--hidden 1 --compositional", hidden = 1, compositional = TRUE)
expect_same_fit(frame, "--composition a,b --composition c,d", composition = list(1:2, c("c", "d")))
expect_same_fit(study, "--columns 1-4 --weights age --composition 1-3", columns = 1:4, weights = "age",
                composition = 1:3)
expect_same_fit(frame, paste("--prior-edges", as_file(known)), prior_edges = known)
expect_same_fit(study, "--columns 1-4 --by arm", columns = 1:4, by = "arm")
expect_same_fit(study, "--columns 1-4 --covariates age,site,smokes,insured,beep --kind beep=nominal",
                columns = 1:4, covariates = c("age", "site", "smokes", "insured", "beep"),
                kind = c(beep = "nominal"))
expect_same_fit(study, "--columns 1-4 --time beep --day date --subject id --lags 2",
                columns = 1:4, time = "beep", day = "date", subject = "id", lags = 2)
expect_same_fit(as.data.frame(round(cor(frame), 4)), "--correlations 200", correlations = 200)
expect_same_fit(
  frame, "--likelihood working --premap unit --knots even --constraints quartiles --basis-size 5-7",
  likelihood = "working", premap = "unit", knots = "even", constraints = "quartiles",
  basis_size = c(5, 7)
)
expect_same_fit(
  frame, "--centre order-statistics --spline-prior 1,0.7,2 --latent-interval 3 --stored-draws 16",
  centre = "order-statistics", spline_prior = c(1, 0.7, 2), latent_interval = 3, stored_draws = 16
)
expect_same_fit(
  frame, "--setting 0.02,1,1 --setting 0.005,10,30 --pilot-scales off --rescaling on",
  setting = list(c(0.02, 1, 1), c(0.005, 10, 30)), pilot_scales = FALSE, rescaling = TRUE
)
expect_same_fit(frame, "--spike 0.01 --slab 3,2 --density 2,5 --diagonal-penalty 2",
                spike = 0.01, slab = c(3, 2), density = c(2, 5), diagonal_penalty = 2)
expect_same_fit(frame, "--learned-slab 4,2,3,0.5 --tolerance 0.2",
                learned_slab = c(4, 2, 3, 0.5), tolerance = 0.2)

# The command opens the package's results.
fit <- short_fit(frame)
saved <- npn_save(fit, tempfile())
expect_identical(npn("show", saved), strsplit(npn_export(fit, "csv"), "\n")[[1]])
expect_equivalent(utils::read.csv(text = npn("synthesise", saved, "--seed 4")),
                  simulate(fit, seed = 4), tolerance = 1e-5)

# Every flag is an argument, but for those that lay out a file or a plot, or name an output.
flags <- grep("^  --", npn("fit", "--help"), value = TRUE)
flags <- flags[!grepl("^  --[a-z-]+ FILE", flags) | grepl("groups|prior-edges|checkpoint|sensitivity", flags)]
of_files <- c("format", "raw_names", "sheet", "transpose", "names_from", "header", "no_header", "skip",
              "separator", "encoding", "layout", "maximum")
flags <- chartr("-", "_", sub("^  --([a-z-]+).*", "\\1", flags[!grepl("--differences", flags)]))
expect_identical(sort(setdiff(flags, of_files)),
                 sort(setdiff(union(names(formals(npn_fit)), npn_options()$name), c("data", "..."))))
