// Every pair of a graph, and the words for one.

// Calls visit(from, to, lag, percent, evidence) for every pair but a column's own lags. It unpacks
// what ../graph_data.c wrote.
function forEachPair({ lags, heat, evidence }, visit) {
  const p = columns.length;
  let [pair, entry, zeros] = [0, 0, 0];
  for (let lag = Math.min(lags, 1); lag <= lags; lag++) {
    for (let from = 0; from < p; from++) {
      for (let to = lags > 0 ? 0 : from + 1; to < p; to++) {
        if (zeros === 0 && heat[entry] < 0) zeros = -heat[entry++];
        const percent = zeros > 0 ? 0 : heat[entry++] ?? 0;
        if (zeros > 0) zeros -= 1;
        const digits = evidence.charCodeAt(Math.floor(pair / 3)) - "@".charCodeAt(0);
        const digit = Math.floor(digits / [1, 3, 9][pair++ % 3]) % 3;
        if (from !== to) visit(from, to, lag, percent, EVIDENCE[digit]);
      }
    }
  }
}

// The pairs that `wanted(from, to, evidence)` takes. Of those that the page does not hold in full,
// it knows the evidence, and the probability to two decimals.
function listPairs(graph, wanted) {
  const keyOf = (from, to, lag) => (lag * columns.length + from) * columns.length + to;
  const held = new Map(graph.pairs.map((pair) => [keyOf(pair.from, pair.to, pair.lag), pair]));
  const list = [];
  forEachPair(graph, (from, to, lag, percent, evidence) => {
    if (!wanted(from, to, evidence)) return;
    const rough = { from, to, lag, evidence, probability: percent / 100 };
    list.push(held.get(keyOf(from, to, lag)) ?? rough);
  });
  return list;
}

const isOwnLag = ({ from, to }) => from === to;
const probabilityText = ({ probability, rank }) => fixed(probability, rank === undefined ? 2 : 3);

// The evidence says how far the data moved the prior, which can leave a pair near even odds.
function evidenceText({ evidence, probability }) {
  const doubtful = evidence !== "undecided" && probability > 0.1 && probability < 0.9;
  return doubtful ? `${evidence}, but in doubt` : evidence;
}

// Its ends, its evidence and its weight, as far as each applies.
function describePair(graph, pair) {
  const { from, to, weight, lower, upper, lag } = pair;
  return [
    nameEnds(graph, columns[from], columns[to]) + (graph.lags > 1 ? `, lag ${lag}` : ""),
    isOwnLag(pair) ? "own lag" : `probability ${probabilityText(pair)}, ${evidenceText(pair)}`,
    weight === undefined ? ""
      : `${graph.weightTitle.toLowerCase()} ${intervalText([weight, lower, upper])}`,
  ];
}
