// The words about the run, and the controls that the views follow.

function describeRun() {
  const { run } = data;
  find("#transformations").hidden = data.ofCorrelations;
  find("#summary").textContent = (data.ofCorrelations ? "The correlations of " : "") +
    `${counted(run.rows, "row")} · ${counted(columns.length, "column")} · ` +
    `${counted(run.chains, "chain")} of ${counted(run.draws, "draw")}, ` +
    `after ${counted(run.warmup, "warm-up sweep")}`;
  find("footer").textContent =
    `Bayesian nonparanormal graphical model, fitted with seed ${run.seed}. npn ${run.version}.`;
  for (const words of document.querySelectorAll(".bridges")) words.hidden = !grouped;
  find("#few-centralities").hidden = data.estimates.centralities.length > 1;
  for (const element of document.querySelectorAll(".level")) element.textContent = levelText;
}

function giveVerdict() {
  const { warning, error, tolerance, chains } = data.run;
  const verdict = find("#verdict");
  if (warning) {
    verdict.className = "warning";
    verdict.append(html("strong", {}, "Convergence is not confirmed."),
      ` ${warning[0].toUpperCase()}${warning.slice(1)}.`);
    return;
  }
  const converged = chains > 1 ? "The chains converged." : "The chain converged.";
  verdict.append(html("strong", {}, error > tolerance ? "The graph has settled." : converged));
  if (error !== null) {
    verdict.append(` The largest Monte Carlo error of an edge probability is ${fixed(error)}.`);
  }
}

function listDiagnostics() {
  const { run } = data;
  const figures = [
    ["Largest edge error", run.error, (error) => `${fixed(error)} (aim ${run.tolerance})`],
    ["Largest R-hat", run.rhat, fixed],
    ["Smallest bulk ESS", run.bulkEss, whole],
    ["Smallest tail ESS", run.tailEss, whole],
    ["HMC acceptance", run.acceptance, (share) => `${whole(100 * share)}%`],
  ];
  find("#convergence dl").append(...figures.map(([name, value, format]) => html("div", {},
    html("dt", {}, name), html("dd", {}, value === null ? "not known" : format(value)))));
}

// A column's memory of itself is always there, and so is not counted. Beside a warning about the
// model, the probabilities promise nothing.
function tally({ kind, pairs }, count) {
  const held = pairs.slice(0, count).filter((pair) => !isOwnLag(pair));
  const rings = Math.min(count, pairs.length) - held.length;
  const edges = counted(count - rings, kind === "differences" ? "difference" : "edge");
  if (count > pairs.length) {
    return `${edges}; this page holds the ${whole(pairs.length)} most probable`;
  }
  if (held.length === 0) return edges;
  if (data.doubted) return `${edges}; see the warnings`;
  const falseEdges = held.reduce((sum, pair) => sum + 1 - pair.probability, 0);
  return `${edges}, ${fixed((100 * falseEdges) / held.length, 1)}% expected false`;
}

function connectControls() {
  const slider = find("#threshold");
  const box = find("#search");
  const menu = find("#graph");
  let percent = null; // The slider's stop, or null for the chosen graphs.
  let picked = null; // A clicked column: the box would drop a line break from its name.
  let sought = search("");

  const updateHeatmap = createHeatmap();
  const updateColumns = [createTransformations(), createCommunities(), ...createEstimates()];
  const updateNetwork = createNetwork((graph, column) => {
    if (graph !== graphs[menu.selectedIndex]) setGraph(graph);
    if (column) setSearch(column === picked ? null : column);
  });
  const updatePairs = [updateWords, updateNetwork, ...createPairTables()];

  // A view is the current `graph`, the slider's `percent`, and what the search `found` and `missed`.
  // For any graph, it gives the `count` of pairs above the threshold, how many of them are `shown`,
  // and the `edges` of the columns found.
  function currentView() {
    const { found } = sought;
    function of(graph) {
      const count = percent === null ? graph.chosen : graph.above[percent];
      const shown = Math.min(count, graph.pairs.length);
      const edges = graph.pairs.slice(0, shown).filter(({ from, to }) => found[from] || found[to]);
      return { count, shown, edges };
    }
    return { graph: graphs[menu.selectedIndex], percent, ...sought, of };
  }

  function update(...views) {
    const view = currentView();
    for (const each of views) each(view);
  }

  function updateWords(view) {
    const { graph } = view;
    const threshold = percent === null ? graph.threshold : percent / 100;
    slider.value = 100 * threshold;
    find("#threshold-value").value = fixed(threshold, slider.value / 100 === threshold ? 2 : 4);
    find("#tally").textContent = tally(graph, view.of(graph).count);
    find("#found").textContent = describeSearch(view);
    find("#heatmap h2 small").textContent = graph.title ?? "";
  }

  function setSearch(column, text = column?.name ?? "") {
    picked = column;
    box.value = text;
    sought = column ? { found: columns.map((each) => each === column), missed: [] } : search(text);
    update(...updatePairs, ...updateColumns);
  }

  function setPercent(stop) {
    percent = stop;
    update(...updatePairs);
  }

  function setGraph(graph) {
    menu.selectedIndex = graphs.indexOf(graph);
    update(...updatePairs, updateHeatmap);
  }

  menu.append(...graphs.map(({ title }) => html("option", {}, title ?? "")));
  menu.hidden = graphs.length === 1;
  menu.addEventListener("change", () => setGraph(graphs[menu.selectedIndex]));
  slider.addEventListener("input", () => setPercent(Number(slider.value)));
  box.addEventListener("input", () => setSearch(null, box.value));
  find("#reset").addEventListener("click", () => {
    percent = null;
    setSearch(null);
  });
  update(...updatePairs, ...updateColumns, updateHeatmap);
}

connectControls();
describeRun();
giveVerdict();
createContrasts();
createTraces();
listDiagnostics();
