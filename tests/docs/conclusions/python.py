# Each column is the one before it plus noise.
found = {(row["from"], row["to"]) for _, row in result.edges().iterrows()}
assert found == {("sleep", "mood"), ("mood", "energy"), ("energy", "appetite")}, found
