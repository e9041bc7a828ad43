// The heat map of all pairs of a graph. A large one shows every name only in an enlarged part.

// Lightness falls steadily, so the order of the colours survives any colour blindness.
const RAMP = [[247, 249, 251], [186, 214, 234], [96, 160, 207], [23, 96, 165], [12, 35, 84]];
const MOST_NAMED = 64;
const ENLARGED = 48;
const SIDE = Math.min(860, 200 + 40 * columns.length);

const namesColumns = (span) => span <= MOST_NAMED || !grouped;

function rampColour(percent) {
  const position = (percent / 100) * (RAMP.length - 1);
  const k = Math.min(Math.floor(position), RAMP.length - 2);
  const mixed = RAMP[k].map((low, c) => Math.round(low + (position - k) * (RAMP[k + 1][c] - low)));
  return `rgb(${mixed.join(",")})`;
}

// How each figure is painted: the colours of its values from 0 up, and their key.
const PAINTS = {
  percents: {
    colours: Array.from({ length: 101 }, (_, percent) => rampColour(percent)),
    key: () => ["0", html("span", { id: "ramp", style:
      `background: linear-gradient(to right, ${[0, 25, 50, 75, 100].map(rampColour)})` }), "1"],
  },
  classes: {
    colours: ["#fff", "#f5ecd7", "#aab2bb", rampColour(75)],
    key: () => RISING.flatMap((word, k) => [swatch(PAINTS.classes.colours[k + 1]), word]),
  },
};

// The p × p percentages, and places in RISING from 1, in the order of the circle. Of several lags,
// a cell has the highest.
function unpackHeat(graph) {
  const p = columns.length;
  const place = [];
  data.order.forEach((j, k) => { place[j] = k; });
  const percents = new Uint8Array(p * p);
  const classes = new Uint8Array(p * p);

  function enter(at, percent, evidence) {
    percents[at] = Math.max(percents[at], percent);
    classes[at] = Math.max(classes[at], 1 + RISING.indexOf(evidence));
  }

  forEachPair(graph, (from, to, lag, percent, evidence) => {
    enter(place[from] * p + place[to], percent, evidence);
    if (graph.lags === 0) enter(place[to] * p + place[from], percent, evidence);
  });
  return { percents, classes };
}

// A `part` is the square of `span` rows and columns from `top` and `left`, drawn past a `margin`.
function paintCells(context, values, colours, { top, left, span, margin, cell }) {
  const cellsOf = colours.map(() => []);
  for (let i = 0; i < span; i++) {
    for (let j = 0; j < span; j++) {
      const value = values[(top + i) * columns.length + left + j];
      if (value > 0) cellsOf[value].push(i * span + j);
    }
  }
  context.fillStyle = colours[0];
  context.fillRect(margin, margin, span * cell, span * cell);
  // Cells too small to see are drawn larger, the more probable over the less.
  const size = cell > 8 ? cell - 1 : Math.max(cell, 1.5);
  cellsOf.forEach((cells, value) => {
    context.fillStyle = colours[value];
    for (const at of cells) {
      const [i, j] = [Math.floor(at / span), at % span];
      context.fillRect(margin + j * cell, margin + i * cell, size, size);
    }
  });
}

// Along the left side, or turned a quarter along the top: the groups' colours and borders, and the
// columns' names. Where not all fit, the groups' names stand in, or else every so many do.
function paintSide(context, members, { margin, cell }, turned) {
  const outwards = turned ? 1 : -1;
  const write = (text, position) => {
    context.fillStyle = "#1c2128";
    context.fillText(text, outwards * (grouped ? 12 : 6), position, margin - 14);
  };
  context.save();
  context.translate(margin, margin);
  context.rotate(turned ? -Math.PI / 2 : 0);
  context.textAlign = turned ? "left" : "right";
  const named = namesColumns(members.length);
  const stride = members.length <= MOST_NAMED ? 1 : Math.ceil(members.length / 25);
  for (let k = 0; named && k < members.length; k += stride) {
    write(members[k].label, (k + 0.5) * cell);
  }
  for (let start = 0, end = 1; grouped && start < members.length; start = end++) {
    while (members[end]?.group === members[start].group) end += 1;
    const { label, colour } = groups[members[start].group];
    if (!named && (end - start) * cell > 9) write(label, ((start + end) / 2) * cell);
    context.fillStyle = colour;
    context.fillRect(outwards * 2, start * cell, outwards * 6, (end - start) * cell - 1);
    context.fillStyle = "#aab2bb";
    if (start > 0) context.fillRect(0, start * cell - 0.75, -outwards * (SIDE - margin), 0.5);
  }
  context.restore();
}

// Returns update(view).
function createHeatmap() {
  const p = columns.length;
  const ordered = data.order.map((j) => columns[j]);
  const canvas = find("#heatmap canvas");
  const context = canvas.getContext("2d");
  const density = Math.max(2, devicePixelRatio);
  let part = { top: 0, left: 0, span: p };
  let figure = "percents";
  let graph = null;
  let heat = null;

  function draw(top, left, span) {
    canvas.width = canvas.height = SIDE * density;
    context.scale(density, density);
    context.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    context.textBaseline = "middle";
    const widest = (namesColumns(span) ? columns : groups)
      .reduce((most, { label }) => Math.max(most, context.measureText(label).width), 0);
    const margin = Math.min(Math.ceil(widest), 190) + 15;
    part = { top, left, span, margin, cell: (SIDE - margin) / span };
    paintCells(context, heat[figure], PAINTS[figure].colours, part);
    find("#heatmap .key").replaceChildren(...PAINTS[figure].key());
    paintSide(context, ordered.slice(top, top + span), part, false);
    paintSide(context, ordered.slice(left, left + span), part, true);
    if (p > MOST_NAMED) canvas.style.cursor = span === p ? "zoom-in" : "zoom-out";
  }

  function cellAt({ offsetX, offsetY }) {
    const [i, j] = [offsetY, offsetX].map((offset) =>
      Math.floor(((offset * SIDE) / canvas.clientWidth - part.margin) / part.cell));
    const inside = Math.min(i, j) >= 0 && Math.max(i, j) < part.span;
    return inside ? [part.top + i, part.left + j] : null;
  }

  addTooltip(canvas, (event) => {
    const [i, j] = cellAt(event) ?? [];
    if (i === undefined || i === j) return null;
    return `${nameEnds(graph, ordered[i], ordered[j])}\n${RISING[heat.classes[i * p + j] - 1]},` +
      ` probability ${fixed(heat.percents[i * p + j] / 100, 2)}`;
  });
  canvas.addEventListener("click", (event) => {
    const at = cellAt(event);
    if (part.span < p) draw(0, 0, p);
    else if (at && p > MOST_NAMED) {
      draw(...at.map((k) => clamp(k - ENLARGED / 2, 0, p - ENLARGED)), ENLARGED);
    }
  });
  canvas.style.width = `${SIDE}px`;
  find("#heatmap-hint").hidden = p <= MOST_NAMED;
  connectButtons([find("#show-probability"), find("#show-evidence")], (index) => {
    figure = ["percents", "classes"][index];
    draw(part.top, part.left, part.span);
  });
  return (view) => {
    ({ graph } = view);
    heat = unpackHeat(graph);
    find("#heatmap-arrows").hidden = graph.lags === 0;
    draw(part.top, part.left, part.span);
  };
}
