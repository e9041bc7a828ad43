// Brings to life the drawings that picture/svg.c made, one for each graph and layout.
// Changes go into attributes, so that a saved drawing keeps them.

const DRAG_DISTANCE = 4; // In pixels. A pointer that goes further between down and up is no click.

// The part of a scene that is in view. Dragging pans it.
function createViewport(figure, scene) {
  const box = scene.viewBox.baseVal;
  const { width, height } = box;
  const locate = (x, y) =>
    new DOMPoint(x, y).matrixTransform(scene.firstElementChild.getScreenCTM().inverse());
  let pressed = null;

  function moveTo(x, y) {
    box.x = clamp(x, -width / 2, width / 2 - box.width);
    box.y = clamp(y, -height / 2, height / 2 - box.height);
  }

  // The point (x, y) of the window stays where it is.
  function zoom(factor, x, y) {
    const pivot = locate(x, y);
    const shrink = clamp(box.width / factor, width / 64, width) / box.width;
    box.width *= shrink;
    box.height *= shrink;
    moveTo(pivot.x + (box.x - pivot.x) * shrink, pivot.y + (box.y - pivot.y) * shrink);
    figure.classList.toggle("zoomed", box.width < 0.999 * width);
  }

  // Pans just far enough to have an element in view, with some room around it.
  function reveal(element) {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const [first, last] = [locate(left, top), locate(right, bottom)];
    const room = box.width / 20;
    moveTo(clamp(box.x, last.x + room - box.width, first.x - room),
      clamp(box.y, last.y + room - box.height, first.y - room));
  }

  const dragged = ({ x, y }) =>
    pressed !== null && Math.hypot(x - pressed.x, y - pressed.y) > DRAG_DISTANCE;

  figure.addEventListener("pointerdown", ({ x, y }) => { pressed = { x, y, held: locate(x, y) }; });
  figure.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1 || pressed === null) return;
    const { x, y } = locate(event.x, event.y);
    moveTo(box.x + pressed.held.x - x, box.y + pressed.held.y - y);
  });
  return { zoom, reveal, dragged };
}

function middleOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

// The place among `elements` of the one that is nearest to a point of the window.
function nearestTo([x, y], elements) {
  const distances = elements.map(middleOf).map((at) => Math.hypot(at[0] - x, at[1] - y));
  return distances.indexOf(Math.min(...distances));
}

function createDrawing(figure, graph, pick) {
  const parts = (name) => [...figure.querySelector(name).children];
  const edges = parts(".edges").reverse();
  const nodes = parts(".nodes");
  const labels = parts(".labels");
  const rule = figure.querySelector(".rule");
  const chosenRule = rule.textContent;
  const placeOf = ({ target }) => Math.max(nodes.indexOf(target.parentNode), labels.indexOf(target));
  const viewport = createViewport(figure, figure.querySelector(".scene"));
  let sought = -1; // The column, if a search finds just one.

  // The middle of the circle is empty, so a zoom keeps a node and its label in sight.
  function keepInSight(j) {
    if (j < 0 || !figure.classList.contains("zoomed")) return;
    viewport.reveal(labels[j]);
    viewport.reveal(nodes[j]);
  }

  function zoomByButton(factor) {
    const j = sought >= 0 ? sought : nearestTo(middleOf(figure), nodes);
    viewport.zoom(factor, ...middleOf(nodes[j]));
    keepInSight(j);
  }

  function zoomAtPointer(factor, event) {
    event.preventDefault();
    viewport.zoom(factor, event.x, event.y);
    keepInSight(placeOf(event));
  }

  function update({ found, percent }, { count, shown, edges: picked }) {
    const first = found.indexOf(true);
    sought = first === found.lastIndexOf(true) ? first : -1;
    keepInSight(sought);
    const ranks = new Set(picked.map((pair) => pair.rank));
    const near = new Set(picked.flatMap((pair) => [pair.from, pair.to]));
    edges.forEach((edge, rank) => {
      setOrRemove(edge, "display", rank < shown ? null : "none");
      setOrRemove(edge, "opacity", rank >= shown || ranks.has(rank) ? null : "0.08");
    });
    columns.forEach((_, j) => {
      for (const part of [nodes[j], labels[j]]) {
        setOrRemove(part, "opacity", found[j] || near.has(j) ? null : "0.25");
      }
    });
    rule.textContent =
      (percent === null ? chosenRule : `Pairs with a probability above ${percent / 100}.`) +
      (shown < count ? ` The first ${whole(shown)} are drawn.` : "");
  }

  // The tooltip takes the place of the browser's own, which would show over it.
  for (const title of figure.querySelectorAll("title")) title.remove();
  addTooltip(figure, (event) => {
    const column = columns[placeOf(event)];
    if (column) return `${column.name}\n${groups[column.group].name}`.trim();
    const pair = graph.pairs[edges.indexOf(event.target)];
    return pair && describePair(graph, pair).join("\n");
  });
  figure.addEventListener("click", (event) => {
    if (!viewport.dragged(event)) pick(graph, columns[placeOf(event)]);
  });
  figure.addEventListener("dblclick", (event) => zoomAtPointer(2, event));
  figure.addEventListener("wheel", (event) => { // A pinch comes as the wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    zoomAtPointer(Math.exp(-clamp(event.deltaY, -30, 30) / 100), event);
  }, { passive: false });
  return { figure, graph, update, zoom: zoomByButton };
}

function saveDrawing(figure) {
  const copy = figure.cloneNode(true);
  copy.removeAttribute("class");
  for (const unseen of copy.querySelectorAll("[display=none]")) unseen.remove();
  const text = new XMLSerializer().serializeToString(copy);
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: "network.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Calls `pick` with a graph that is clicked, and the column if it was one. Returns update(view).
function createNetwork(pick) {
  const holders = [find("#circle"), find("#force")];
  const layouts = holders.map((holder) =>
    [...holder.children].map((figure, k) => createDrawing(figure, graphs[k], pick)));
  const switches = [find("#show-circle"), find("#show-force")];
  let drawings = null;
  let latest = null;

  function update(view) {
    latest = view;
    for (const { figure, graph, update: updateDrawing } of drawings) {
      updateDrawing(view, view.of(graph));
      figure.classList.toggle("current", graph === view.graph);
    }
  }

  // With groups, each kind of graph begins a row, so that the groups stand side by side.
  for (const { figure, graph } of layouts.flat()) {
    const leads = graphs.find(({ kind }) => kind === graph.kind) === graph;
    figure.classList.toggle("leading", leads && rowGroups.length > 1);
  }
  find("#network").classList.toggle("several", graphs.length > 1);
  for (const note of document.querySelectorAll("[data-for]")) {
    const topic = note.dataset.for;
    note.hidden = topic === "several" ? graphs.length === 1 : !graphs.some((g) => g.kind === topic);
  }

  connectButtons(switches, (index) => {
    holders.forEach((holder, k) => { holder.hidden = k !== index; });
    drawings = layouts[index];
    if (latest) update(latest);
  });
  switches[data.layout].click();
  find("#zoom-in").addEventListener("click", () => drawings.forEach(({ zoom }) => zoom(1.6)));
  find("#zoom-out").addEventListener("click", () => drawings.forEach(({ zoom }) => zoom(1 / 1.6)));
  find("#save").addEventListener("click",
    () => saveDrawing(drawings[graphs.indexOf(latest.graph)].figure));
  return update;
}
