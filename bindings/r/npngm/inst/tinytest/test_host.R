# The package as a guest in R: seeds, interrupts, checkpoints, threads and workers.
source("tables.R")
frame <- chain_table()

seeded <- function(seed) {
  set.seed(seed)
  saved_bytes(short_fit(frame, seed = NULL))
}
expect_identical(seeded(5), seeded(5))
expect_false(identical(seeded(5), seeded(6)))
state <- .Random.seed
expect_stdout(print(short_fit(frame, seed = "18446744073709551615")), "seed 18446744073709551615")
expect_identical(.Random.seed, state)

fit_with <- function(..., draws = 64) {
  suppressWarnings(npn_fit(frame, seed = 2, chains = 2, draws = draws, ...))
}
whole <- saved_bytes(fit_with(threads = 1))
expect_identical(saved_bytes(fit_with(threads = 2)), whole)

# The parent has fitted on threads and used its BLAS before it forks.
invisible(crossprod(matrix(1, 300, 300)))
parts <- parallel::mclapply(1:2, function(k) fit_with(only_chain = k, quiet = TRUE), mc.cores = 2)
expect_identical(saved_bytes(suppressWarnings(npn_merge(parts))), whole)
expect_error(npn_merge(parts[c(1, 1)]), class = "npn_mismatch_error")

# An OpenBLAS whose threads can be set has them back after a fit, and after a failure.
set_blas_threads <- function(threads) .Call(npngm:::C_set_blas_threads, threads)
before <- set_blas_threads(2L)
if (set_blas_threads(1L) == 2) {
  set_blas_threads(2L)
  expect_identical(saved_bytes(fit_with(threads = 2)), whole)
  expect_error(short_fit(cbind(frame, flat = 1)))
  expect_identical(set_blas_threads(before), 2L)
}

# A child sends the interrupt once the checkpoint shows that the run has begun.
threads_now <- function() length(dir("/proc/self/task"))
interrupted <- function(path, ...) {
  parent <- Sys.getpid()
  sender <- parallel::mcparallel({
    while (!file.exists(path)) Sys.sleep(0.01)
    begun <- tools::md5sum(path)
    Sys.sleep(0.2)
    tools::pskill(parent, tools::SIGINT)
    begun
  })
  outcome <- tryCatch(fit_with(checkpoint = path, ...), interrupt = function(...) "interrupted")
  list(outcome = outcome, has_advanced = parallel::mccollect(sender)[[1]] != tools::md5sum(path))
}
path <- tempfile()
threads <- threads_now()
stopped <- interrupted(path, draws = 1e8, threads = 2)
expect_identical(stopped$outcome, "interrupted")
expect_true(stopped$has_advanced)
expect_true(threads_now() <= threads)
expect_error(fit_with(checkpoint = path), "start afresh", class = "npn_mismatch_error")

expect_error(fit_with(checkpoint = file.path(tempfile(), "run")), class = "npn_file_error")
if (file.exists("/dev/full")) {
  expect_inherits(caught(npn_fit(frame, seed = 1, threads = 1, checkpoint = "/dev/full")),
                  "npn_checkpoint_warning")
}

# Any other jump out of R code is carried round the library too, and the run resumes to the bit.
path <- tempfile()
limited <- function() {
  setTimeLimit(elapsed = 0.15, transient = TRUE)
  on.exit(setTimeLimit())
  fit_with(checkpoint = path, draws = 40000, threads = 1)
}
expect_error(limited(), "time limit")
expect_identical(saved_bytes(fit_with(checkpoint = path, checkpoint_every = 0.05, draws = 40000)),
                 saved_bytes(fit_with(draws = 40000)))
