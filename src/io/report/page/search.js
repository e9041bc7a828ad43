// What the text in the search box finds.

// Which columns one term finds: the one of that very name, or else that group, or else any whose
// name, label or group holds the term. Null if there are none.
function matchTerm(term) {
  const groupOf = (column) => groups[column.group].name;
  const holds = (name) => name.toLowerCase().includes(term.toLowerCase());
  const test = [
    ({ name, label }) => name === term || label === term,
    (column) => groupOf(column) === term,
    (column) => [column.name, column.label, groupOf(column)].some(holds),
  ].find((each) => columns.some(each));
  return test ? columns.map(test) : null;
}

// Gives whether each column is `found`, and the terms that were `missed`. A name may hold commas
// and spaces, so the text is cut at those only where it finds nothing as it is.
function search(text, separators = [",", " "]) {
  const term = columns.some(({ name }) => name === text) ? text : text.trim();
  const found = term === "" ? columns.map(() => true) : matchTerm(term);
  if (found) return { found, missed: [] };
  if (separators.length === 0) return { found: columns.map(() => false), missed: [term] };
  const parts = term.split(separators[0]).filter((part) => part.trim() !== "")
    .map((part) => search(part, separators.slice(1)));
  return {
    found: columns.map((_, j) => parts.some((part) => part.found[j])),
    missed: parts.length > 0 ? parts.flatMap(({ missed }) => missed) : [term],
  };
}

// Two columns are a question about their pair, which may be no edge.
function describeSearch({ graph, found, missed }) {
  const count = found.filter(Boolean).length;
  const sentences = missed.length > 0 ? [`No match for “${missed.join("”, “")}”.`] : [];
  if (count > 0 && count < columns.length) sentences.push(`${counted(count, "column")} found.`);
  if (count === 2 && columns.length > 2) {
    for (const pair of listPairs(graph, (from, to) => found[from] && found[to])) {
      const [ends, evidence] = describePair(graph, pair);
      sentences.push(`${ends}: ${evidence}.`);
    }
  }
  return sentences.join(" ");
}
