# What the page says of the table.
bilirubin <- pairs[pairs$from == "bili", ]
stopifnot(
  nrow(npn_warnings(fit)) == 0,
  bilirubin$evidence == "present",
  setequal(bilirubin$to[bilirubin$partial_correlation < 0], c("albumin", "platelet")),
  with(pairs, probability[from == "copper" & to == "ast"]) < 0.5
)
