// The data, and what every view uses. Names reach the page as text nodes only, never as markup.
"use strict";

const find = (selector) => document.querySelector(selector);

// As ../*data.c write it. Pairs come by falling probability, so a graph is their first few.
const data = JSON.parse(find("#data").textContent);
const { columns, groups, rowGroups } = data;
const EVIDENCE = ["undecided", "present", "absent"]; // By their numbers in the data.
const RISING = ["absent", "undecided", "present"];
const graphs = data.graphs.map((graph) => ({
  ...graph,
  pairs: graph.pairs.map(([from, to, probability, weight, lower, upper, code, lag, ...inGroups],
                          rank) => (
    { from, to, probability, weight, lower, upper, evidence: EVIDENCE[code], lag, inGroups, rank })),
}));
const grouped = groups.length > 1; // These are the groups of the nodes.

// For chains and for groups of rows, from the palette of Okabe and Ito.
const PALETTE =
  ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#999999"];

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function setOrRemove(element, name, value) {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const withMinus = (text) => text.replaceAll("-", "−");
const fixed = (value, digits = 3) => withMinus(value.toFixed(digits));
const whole = (value) => Math.round(value).toLocaleString("en");
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const intervalText = ([mean, lower, upper], digits = 3) =>
  `${fixed(mean, digits)} (${fixed(lower, digits)} to ${fixed(upper, digits)})`;
const levelText = `${Number((100 * data.level).toPrecision(12))}%`;

const swatch = (colour, attributes = {}) =>
  html("span", { class: "swatch", style: `background: ${colour}`, ...attributes });

// A text about one group of the rows.
const inGroup = ({ name }, text) => (name === null ? text : `${name}: ${text}`);

// The two ends of a pair of that graph.
const nameEnds = (graph, from, to) => `${from.name} ${graph.lags > 0 ? "→" : "–"} ${to.name}`;

// Lets buttons act as one switch, and calls `choose` with the index of one that is pressed.
function connectButtons(buttons, choose) {
  buttons.forEach((button, index) => button.addEventListener("click", () => {
    for (const each of buttons) each.setAttribute("aria-pressed", each === button);
    choose(index);
  }));
}

// A column's name after the colour of its group.
function nameWithSwatch({ name, group }) {
  const text = html("bdi", {}, name);
  if (!grouped) return [text];
  const { colour, name: title } = groups[group];
  return [swatch(colour, { title }), text];
}

// Shows what `describe` says of the place under the pointer, if it says anything.
function addTooltip(element, describe) {
  const tooltip = find("#tooltip");
  element.addEventListener("pointermove", (event) => {
    const text = describe(event);
    tooltip.hidden = !text;
    if (!text) return;
    tooltip.textContent = text;
    const left = Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 20);
    const top = Math.min(event.clientY + 16, innerHeight - tooltip.offsetHeight - 4);
    Object.assign(tooltip.style, { left: `${left}px`, top: `${top}px` });
  });
  element.addEventListener("pointerleave", () => { tooltip.hidden = true; });
}

const MOST_PRINTED = 5000; // Rows of one list, which fill about a hundred sheets.

// Returns a function that takes a list, of which `draw` then gets one page at a time. While the
// report is printed it gets them all, and is told so.
function createPager(element, size, draw) {
  const position = html("span");
  const previous = html("button", { type: "button", "aria-label": "Previous page" }, "‹");
  const next = html("button", { type: "button", "aria-label": "Next page" }, "›");
  let items = [];
  let first = 0;

  function turnTo(start, printing = false) {
    first = start;
    const end = Math.min(first + (printing ? MOST_PRINTED : size), items.length);
    position.textContent =
      end === 0 ? "None" : `${whole(first + 1)}–${whole(end)} of ${whole(items.length)}`;
    previous.disabled = first === 0;
    next.disabled = end === items.length;
    draw(items.slice(first, end), printing);
  }

  previous.addEventListener("click", () => turnTo(first - size));
  next.addEventListener("click", () => turnTo(first + size));
  addEventListener("beforeprint", () => turnTo(0, true));
  addEventListener("afterprint", () => turnTo(0));
  element.append(position, previous, next);
  return (list) => {
    items = list;
    turnTo(0);
  };
}
