# Runs a fit: the progress bar and the threads of the BLAS.

phase_names <- c("preparing", "sampling", "summarising")

seconds_now <- function() proc.time()[["elapsed"]]

# OpenBLAS's own threads would compete with the chains, and their number changes the rounding and so
# every later draw. The command holds it to one as well.
with_one_blas_thread <- function(code) {
  threads <- .Call(C_set_blas_threads, 1L)
  on.exit(.Call(C_set_blas_threads, threads))
  code
}

time_left <- function(seconds, at_least) {
  seconds <- ceiling(seconds)
  if (is.na(seconds)) return("")
  sprintf("%s%.0f:%02.0f:%02.0f left", if (at_least) "at least " else "", seconds %/% 3600,
          seconds %/% 60 %% 60, seconds %% 60)
}

# It appears after a second, where someone is watching.
new_bar <- function(wanted) {
  wanted <- wanted && getOption("npngm.progress", interactive() || isatty(stderr()))
  start <- seconds_now()
  shown <- ""
  write <- function(line) {
    if (line != shown) {
      cat("\r", formatC(line, width = -nchar(shown)), if (line == "") "\r", sep = "", file = stderr())
    }
    shown <<- line
  }
  # The state is the phase, the fraction done, the seconds left, and 1 if those are a lower bound.
  show <- function(state) {
    if (wanted && seconds_now() - start >= 1) {
      write(sprintf("%-11s [%-30s] %3.0f%% %s", phase_names[state[1] + 1], strrep("#", 30 * state[2]),
                    100 * state[2], time_left(state[3], state[4])))
    }
  }
  list(show = show, clear = function() write(""))
}

run_fit <- function(data, options, checkpoint, bar) {
  on.exit(bar$clear())
  if (!is.null(checkpoint)) blaming("checkpoint", as_text(checkpoint))
  .Call(C_fit, data, options, checkpoint, bar$show, function(text) warning(remark("checkpoint", text)))
}
