// The small line charts: each column's transformation, and the traces.

// At most `most` round numbers from low to high.
function roundTicks([low, high], most) {
  if (!(high > low)) return [low];
  const power = 10 ** Math.floor(Math.log10(high / most - low / most));
  const countAt = (step) => Math.floor(high / step) - Math.ceil(low / step) + 1;
  const step = [1, 2, 5, 10, 20].map((m) => m * power).find((each) => countAt(each) <= most);
  if (!(countAt(step) >= 2)) return [low, high];
  return Array.from({ length: countAt(step) }, (_, k) => (Math.ceil(low / step) + k) * step);
}

// With just the digits that tell the ticks apart.
function tickTexts(ticks) {
  const size = Math.max(...ticks.map(Math.abs));
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : size;
  const digits = clamp(Math.ceil(Math.log10(size / step)) + 2 || 1, 1, 15);
  const plain = size >= 1e-4 && size < 1e6;
  return ticks.map((tick) => Number(tick.toPrecision(digits))).map((tick) =>
    withMinus(plain || tick === 0 ? String(tick) : tick.toExponential().replace("+", "")));
}

// Axes with a grid. x(share of the range) and y(value) give positions within `picture`.
function createAxes(width, height, xRange, yRange, xTicks = roundTicks(xRange, 5)) {
  const yTicks = roundTicks(yRange, 5);
  const yTexts = tickTexts(yTicks);
  const left = 10 + 6.5 * Math.max(...yTexts.map((text) => text.length));
  const [right, top, bottom] = [width - 14, 6, height - 18];
  const shareOf = (value, [low, high]) =>
    (high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0.5);
  const x = (share) => (left + 4 + share * (right - left - 4)).toFixed(1);
  const y = (value) => (bottom - 3 + shareOf(value, yRange) * (top - bottom + 3)).toFixed(1);
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}` },
    svg("path", { class: "axis", d: `M${left} ${bottom}H${right}` }));

  yTicks.forEach((tick, k) => picture.append(
    svg("path", { class: "grid", d: `M${left} ${y(tick)}H${right}` }),
    svg("text", { x: left - 4, y: y(tick), dy: ".35em", "text-anchor": "end" }, yTexts[k])));
  let free = -Infinity; // A label that would touch the one before is left out.
  tickTexts(xTicks).forEach((text, k) => {
    const at = x(shareOf(xTicks[k], xRange));
    const half = 3.2 * text.length;
    const middle = clamp(at, half, width - half);
    picture.append(svg("path", { class: "axis", d: `M${at} ${bottom}v3` }));
    if (middle - half < free) return;
    picture.append(svg("text", { x: middle, y: bottom + 14, "text-anchor": "middle" }, text));
    free = middle + half + 5;
  });
  return { picture, x, y };
}

function transformationChart(column, range) {
  const { kind } = column;
  const ends = [column.lowest, column.highest];
  const { picture, x, y } = createAxes(190, 130, ends, range, kind === "binary" ? ends : undefined);
  const [mean, lower, upper] = [column.mean, column.lower, column.upper].map((values) =>
    values.map((value, k) => [x(column.x[k] / 1000), y(value / 100)]));

  if (kind === "ordinal" || kind === "binary") {
    mean.forEach(([cx, cy], k) => picture.append(
      svg("path", { class: "bar", d: `M${lower[k]} ${upper[k]}` }),
      svg("circle", { class: "point", cx, cy, r: 2 })));
  } else {
    picture.append(
      svg("polygon", { class: "band", points: [...lower, ...upper.reverse()].join(" ") }),
      svg("polyline", { class: "curve", points: mean.join(" ") }));
  }
  const caption = html("figcaption", { title: column.name }, ...nameWithSwatch(column));
  if (kind !== "continuous") caption.append(html("small", {}, kind));
  const figure = html("figure", {}, caption, picture);
  if (column.levels.length > 0) {
    const words = column.levels.map(([value, name]) => `${withMinus(String(value))} ${name}`);
    figure.append(html("p", { class: "levels" }, words.join(" · ")));
  }
  return figure;
}

// The charts of a page share their vertical axis.
function drawTransformations(page) {
  const extremes = page.flatMap(({ lower, upper }) => [-lower[0], upper.at(-1)]);
  const reach = Math.max(300, ...extremes) / 100;
  find("#transformations .charts")
    .replaceChildren(...page.map((column) => transformationChart(column, [-reach, reach])));
}

// Returns update(view).
function createTransformations() {
  const show = createPager(find("#transformations .pager"), 20, drawTransformations);
  return ({ found }) => show(data.order.filter((j) => found[j]).map((j) => columns[j]));
}

function traceChart(title, values) {
  const { chains, draws } = data.run;
  const length = values.length / chains;
  const range = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const { picture, x, y } = createAxes(324, 170, [0, draws], range);
  for (let chain = 0; chain < chains; chain++) {
    const points = values.slice(chain * length, (chain + 1) * length)
      .map((value, k) => [x((k + 1) / length), y(value)]).join(" ");
    const stroke = PALETTE[chain % PALETTE.length];
    picture.append(svg("polyline", { class: "trace", stroke, points }));
  }
  return html("figure", {}, html("figcaption", {}, title), picture);
}

function createTraces() {
  for (const group of rowGroups) {
    find("#convergence .charts").append(
      traceChart(inGroup(group, "Number of edges"), group.edges),
      traceChart(inGroup(group, "Mean strength of a node"), group.strength),
      traceChart(inGroup(group, "Prior probability of an edge, π"), group.density));
  }
}
