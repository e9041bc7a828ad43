# Fits an R matrix. In this folder: R CMD SHLIB glue.c && Rscript fit.R
dyn.load(paste0("glue", .Platform$dynlib.ext))

edge_probabilities <- function(table) {
  storage.mode(table) <- "double"
  probabilities <- .Call("edge_probabilities", table)
  dimnames(probabilities) <- list(colnames(table), colnames(table))
  probabilities
}

# Each log-normal column depends on the one before, and a few cells are empty.
set.seed(1)
table <- exp(t(apply(matrix(rnorm(300 * 4), 300), 1, cumsum)))
table[sample(length(table), 20)] <- NA
colnames(table) <- paste0("V", 1:4)

probabilities <- edge_probabilities(table)
edges <- which(upper.tri(probabilities) & probabilities > 0.5, arr.ind = TRUE)
cat(sprintf("%s - %s: %.2f\n", colnames(table)[edges[, 1]], colnames(table)[edges[, 2]],
            probabilities[edges]), sep = "")
