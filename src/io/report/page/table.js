// Tables that sort, a page at a time on the screen and whole on paper.
//
// A field has a `key`, a `heading` (its title, then anything to go below that), a `kind` that is
// its cells' class, `cell(item)`, which gives a cell's contents, and `value(item)`, a number to sort
// by. It sorts downwards first, unless it `rises`. Items that have no value come last.

const NAME_RANKS = [];
const byName = new Intl.Collator("en", { numeric: true }).compare;
[...columns.keys()].sort((a, b) => byName(columns[a].name, columns[b].name))
  .forEach((j, rank) => { NAME_RANKS[j] = rank; });

const nameField = (key, title, columnOf) => ({
  key,
  heading: () => [title],
  kind: "name",
  rises: true,
  cell: (item) => nameWithSwatch(columns[columnOf(item)]),
  value: (item) => NAME_RANKS[columnOf(item)],
});

const numberField = (key, title, value, format = fixed) => ({
  key,
  heading: () => [title],
  kind: "number",
  cell: (item) => [Number.isFinite(value(item)) ? format(value(item)) : ""],
  value,
});

// A browser would leave a button out of the headings that it repeats on each sheet of paper.
function headingOf({ key, heading, kind }, printed) {
  const [title, ...below] = heading();
  return html("th", { class: kind, "data-key": key, scope: "col" },
    printed ? title : html("button", { type: "button" }, title), ...below);
}

const rowsOf = (fields, items) => items.map((item) =>
  html("tr", {}, ...fields.map(({ kind, cell }) => html("td", { class: kind }, ...cell(item)))));

const tableOf = (fields, items, printed = false) => html("table", {},
  html("thead", {}, html("tr", {}, ...fields.map((field) => headingOf(field, printed)))),
  html("tbody", {}, ...rowsOf(fields, items)));

// Paper does not scroll, so the fields are dealt into tables of at most `across`, after the names.
function printedTables(fields, items, across) {
  const names = fields.filter(({ kind }) => kind === "name" || kind === "series");
  const others = fields.slice(names.length);
  const count = Math.ceil(others.length / across);
  const each = Math.ceil(others.length / count);
  return Array.from({ length: count },
    (_, k) => tableOf([...names, ...others.slice(k * each, (k + 1) * each)], items, true));
}

// Fills the scroller and the pager within `holder`. Returns a function that takes the items, which
// keep their order until a heading is clicked, unless the table is `sortedBy` a key from the start.
function createTable(holder, fields, { rows, across, sortedBy }) {
  const table = tableOf(fields, []);
  const headings = [...table.tHead.rows[0].cells];
  const scroller = holder.querySelector(".scroller");
  let items = [];
  let field = fields.find(({ key }) => key === sortedBy);
  let sign = field?.rises ? 1 : -1;

  const show = createPager(holder.querySelector(".pager"), rows, (page, printing) => {
    if (printing) return scroller.replaceChildren(...printedTables(fields, page, across));
    table.tBodies[0].replaceChildren(...rowsOf(fields, page));
    if (!table.isConnected) scroller.replaceChildren(table);
  });

  function draw() {
    const direction = sign > 0 ? "ascending" : "descending";
    const place = (item) => sign * (field.value(item) ?? sign * Infinity);
    headings.forEach((each, k) =>
      setOrRemove(each, "aria-sort", fields[k] === field ? direction : null));
    show(field ? [...items].sort((a, b) => place(a) - place(b) || 0) : items);
  }

  headings.forEach((each, k) => each.addEventListener("click", () => {
    if (fields[k] === field) sign = -sign;
    else sign = fields[k].rises ? 1 : -1;
    field = fields[k];
    draw();
  }));
  return (list) => {
    items = list;
    draw();
  };
}
