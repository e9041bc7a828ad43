// Centralities, effects and the like: a row for each column, and in each panel its estimates with
// their intervals, as marks and as numbers.

// From 0 to the furthest ends of these panels' intervals.
function rangeOf(panels) {
  const values = panels.flatMap(({ series }) => series.flat(2));
  return [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), 0));
}

// A panel as a field of a table, whose items are columns. Of a `signed` figure, the size is what
// sorts, and the sign is what the reader asks about.
function panelField({ title, detail, series }, range, width, signed) {
  const [low, high] = range;
  const x = (value) => (12 + ((value - low) / (high - low || 1)) * (width - 24)).toFixed(1);
  const isRank = title === "Rank by strength";
  const digits = high >= 100 ? 0 : high >= 10 || isRank ? 1 : 3;

  function mark(values, group) {
    const [mean, lower, upper] = values;
    if (mean === null) return html("div", { class: "estimate" }, "not known");
    const sign = mean < 0 ? "var(--negative)" : "var(--positive)";
    const colour = series.length > 1 ? PALETTE[group] : sign;
    const pale = signed && lower <= 0 && upper >= 0;
    return html("div", { class: "estimate" },
      svg("svg", { width, height: 10, "aria-hidden": true },
        svg("path", { class: "zero", d: `M${x(0)} 0v10` }),
        svg("g", { class: pale ? "pale" : "", style: `fill: ${colour}; stroke: ${colour}` },
          svg("path", { d: `M${x(lower)} 5H${x(upper)}` }),
          svg("circle", { cx: x(mean), cy: 5, r: 2.2 }))),
      intervalText(values, digits));
  }

  function heading() {
    const ticks = roundTicks(range, width > 200 ? 7 : 4);
    return [title, html("small", {}, detail ?? ""),
      svg("svg", { width, height: 14, "aria-hidden": true },
        ...tickTexts(ticks).map((text, k) => svg("text", { x: x(ticks[k]), y: 11 }, text)))];
  }

  return {
    key: title,
    heading,
    kind: "panel",
    rises: isRank,
    cell: (j) => series.map((values, group) => mark(values[j], group)),
    value: (j) => series.map((values) => values[j][0])
      .reduce((sum, mean) => sum + (signed ? Math.abs(mean) : mean), 0),
  };
}

// Names the lines of each cell.
const SERIES_FIELD = {
  key: "group",
  heading: () => ["Group"],
  kind: "series",
  cell: () => rowGroups.map(({ name }, group) =>
    html("div", { class: "estimate" }, swatch(PALETTE[group]), html("bdi", {}, name))),
  value: () => 0,
};

// The panels of a signed section share one scale around 0. Returns update(view).
function createPanels(section, panels) {
  const signed = section.classList.contains("signed");
  const width = panels.length > 2 ? 160 : 240;
  const reach = Math.max(0.1, ...rangeOf(panels).map(Math.abs));
  const fields = [
    nameField("name", "Column", (j) => j),
    ...(panels[0].series.length > 1 ? [SERIES_FIELD] : []),
    ...panels.map((panel) =>
      panelField(panel, signed ? [-reach, reach] : rangeOf([panel]), width, signed)),
  ];
  const show = createTable(section, fields,
    { rows: 20, across: 3, sortedBy: section.dataset.sortedBy });
  section.hidden = false;
  return ({ found }) => show(data.order.filter((j) => found[j]));
}

// Returns an update(view) for each section that has anything to show.
function createEstimates() {
  return Object.entries(data.estimates).filter(([, panels]) => panels.length > 0)
    .map(([id, panels]) => createPanels(find(`#${id}`), panels));
}
