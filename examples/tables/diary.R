# Writes the simulated diary of docs/guides/diaries-and-panels.md to standard output.
#
# Forty people answer four sliders, six times a day for a week, and miss a tenth of the prompts.
#   Over time:       each item predicts itself, stress predicts worry, and worry predicts tiredness.
#   Within a moment: stress goes with worry, and tiredness with less cheer.
#   Between people:  those who worry more are less cheerful.

set.seed(1)
items <- c("stress", "worry", "tired", "cheerful")
people <- 40
days <- 7
beeps <- 6

square <- function(diagonal) matrix(diag(diagonal, 4), 4, dimnames = list(items, items))

# Rows of standard normal values in which only the named pairs are correlated.
draw <- function(rows, from, to, correlation) {
  covariance <- square(1)
  covariance[cbind(c(from, to), c(to, from))] <- correlation
  matrix(rnorm(rows * 4), rows) %*% chol(covariance)
}

lags <- square(0.3)
lags["stress", "worry"] <- 0.25
lags["worry", "tired"] <- 0.2

one_day <- function(id, day, level) {
  state <- draw(beeps, c("stress", "tired"), c("worry", "cheerful"), c(0.4, -0.3))
  for (beep in 2:beeps) state[beep, ] <- state[beep, ] + state[beep - 1, ] %*% lags
  sliders <- round(100 * plogis(sweep(state, 2, level, "+") / 2 - 0.5))
  data.frame(id, day, beep = seq_len(beeps), sliders)
}

usual <- draw(people, "worry", "cheerful", -0.7)
plan <- expand.grid(day = seq_len(days), id = seq_len(people))
diary <- do.call(rbind, Map(function(id, day) one_day(id, day, usual[id, ]), plan$id, plan$day))
write.csv(diary[runif(nrow(diary)) > 0.1, ], row.names = FALSE)
