// The tables of pairs: one for each graph, and the comparison of the groups.

function intervalPicture({ weight, lower, upper }) {
  const x = (value) => 100 + 95 * clamp(value, -1, 1);
  return svg("svg", { viewBox: "0 0 200 20", class: weight < 0 ? "negative" : "positive" },
    svg("path", { class: "zero", d: `M${x(0)} 0v20M${x(-1)} 7v6M${x(1)} 7v6` }),
    svg("path", { d: `M${x(lower)} 10H${x(upper)}` }),
    svg("circle", { cx: x(weight), cy: 10, r: 2.4 }));
}

function pairFields({ kind, lags, weightTitle }) {
  const figure = (key, title, format) => numberField(key, title, (pair) => pair[key], format);
  const ofGroup = ({ name }, g) => numberField(`group${g}`, name, (pair) => pair.inGroups?.[g]);
  return [
    nameField("from", "From", ({ from }) => from),
    nameField("to", "To", ({ to }) => to),
    ...(lags > 1 ? [figure("lag", "Lag", String)] : []),
    ...(kind === "differences" ? rowGroups.map(ofGroup) : []),
    figure("weight", weightTitle),
    figure("lower", "Lower"),
    figure("upper", "Upper"),
    { key: "strength", heading: () => ["Strength, on −1 to 1"], kind: "interval",
      cell: (pair) => (pair.weight === undefined ? [] : [intervalPicture(pair)]),
      value: ({ weight }) => weight && Math.abs(weight) },
    { ...figure("probability", "Probability"), cell: (pair) => [probabilityText(pair)] },
    { key: "evidence", heading: () => ["Evidence"], kind: "words",
      cell: (pair) => [evidenceText(pair)], value: ({ evidence }) => RISING.indexOf(evidence) },
  ];
}

// Lists the graph's edges, or its pairs of one kind of evidence. Returns update(view).
function createPairTable(parent, graph, title) {
  const holder = find("#pairs").content.firstElementChild.cloneNode(true);
  const buttons = [...holder.querySelectorAll("[data-list]")];
  const show = createTable(holder, pairFields(graph),
    { rows: 20, across: 8, sortedBy: "probability" });
  let list = "chosen";
  let [edges, found, counts] = [[], null, {}];

  function countEvidence() {
    counts = { present: 0, undecided: 0, absent: 0 };
    forEachPair(graph, (from, to, lag, percent, evidence) => {
      if (found[from] || found[to]) counts[evidence] += 1;
    });
  }

  function draw() {
    const listed = (from, to, evidence) => evidence === list && (found[from] || found[to]);
    const pairs = list === "chosen" ? edges : listPairs(graph, listed);
    holder.querySelector(".rough").hidden = pairs.every(({ weight }) => weight !== undefined);
    show(pairs);
  }

  connectButtons(buttons, (index) => {
    ({ list } = buttons[index].dataset);
    draw();
  });
  holder.classList.add(graph.kind);
  holder.querySelector("h2").append(title, " ", html("small", {}, graph.title ?? ""));
  parent.append(holder);
  return (view) => {
    const searched = view.found !== found;
    ({ found } = view);
    edges = view.of(graph).edges.filter((pair) => !isOwnLag(pair));
    if (searched) countEvidence();
    counts.chosen = edges.length;
    for (const each of buttons) each.lastChild.textContent = whole(counts[each.dataset.list]);
    holder.classList.toggle("current", graph === view.graph);
    if (searched || list === "chosen") draw();
  };
}

// Returns an update(view) for each table.
function createPairTables() {
  const tables = graphs.map((graph) => createPairTable(find("#edges .tables"), graph, "Edges"));
  const differences = graphs.find(({ kind }) => kind === "differences");
  if (!differences) return tables;
  find("#comparison").hidden = false;
  return [...tables, createPairTable(find("#comparison .tables"), differences, "Comparison")];
}
