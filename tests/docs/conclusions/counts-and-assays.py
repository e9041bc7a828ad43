# The truth of examples/tables/assay.py: 0.6 for a lone pair, and from the inverse of the chain's correlations.
truth = {("TNF", "IL1b"): 0.514, ("IL1b", "IL6"): 0.441, ("IL6", "CRP"): 0.514, ("IL4", "IL13"): 0.6}
found = edges.set_index(["from", "to"])["partial_correlation"].to_dict()
assert found.keys() == truth.keys(), found
assert all(abs(found[pair] - truth[pair]) < 0.12 for pair in truth), found
assert len(plain.edges()) > len(truth) and plain.warnings and not result.warnings
