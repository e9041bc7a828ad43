// The communities and the contrasts, which each group of the rows has of its chosen graph.

// Returns update(view).
function createCommunities() {
  const section = find("#communities");
  const fields = rowGroups.flatMap((group, g) => {
    const { community, probability, modularity, beyond_chance: beyondChance } = group.communities;
    section.querySelector("ul").append(html("li", {}, inGroup(group,
      `The modularity is ${fixed(modularity[0], 2)}. The network is more modular than chance ` +
      `with probability ${fixed(beyondChance[0], 2)}.`)));
    return [
      numberField(`community${g}`, inGroup(group, "Community"), (j) => community[j], String),
      numberField(`probability${g}`, inGroup(group, "Probability"), (j) => probability[j]),
    ];
  });
  const show = createTable(section, [nameField("name", "Column", (j) => j), ...fields],
    { rows: 20, across: 6 });
  const { community } = rowGroups[0].communities;
  const order = [...data.order].sort((a, b) => community[a] - community[b]);
  return ({ found }) => show(order.filter((j) => found[j]));
}

// A question with two menus, and its answer. `ends` are the endings of the fields that name one of
// the things that the table's rows compare.
function createContrast(group, table, noun, ends) {
  const thing = (side, row) => ends.map((end) => table[side + end][row]).join();
  const rows = new Map(table.difference.map((_, row) =>
    [`${thing("first", row)} ${thing("second", row)}`, row]));
  const things = [...new Set([...rows.keys()].flatMap((key) => key.split(" ")))];
  const nameOf = (each) => each.split(",").map((j) => columns[j].label).join(" – ");
  const menus = ["First", "Second"].map((side, k) => {
    const menu = html("select", { "aria-label": `${side} ${noun}`, autocomplete: "off" },
      ...things.map((value) => html("option", { value }, nameOf(value))));
    menu.selectedIndex = k;
    return menu;
  });
  const output = html("output");

  // The table has each two things once, so the other order is read backwards.
  function answer() {
    const [a, b] = menus.map(({ value }) => value);
    const forwards = rows.has(`${a} ${b}`);
    const row = rows.get(forwards ? `${a} ${b}` : `${b} ${a}`);
    if (row === undefined) return `Choose two different ${noun}s.`;
    const [mean, lower, upper, probability] =
      ["difference", "lower", "upper", "probability"].map((field) => table[field][row]);
    return `With probability ${fixed(forwards ? probability : 1 - probability)}. The difference ` +
      `is ${intervalText(forwards ? [mean, lower, upper] : [-mean, -upper, -lower])}.`;
  }

  output.value = answer();
  for (const menu of menus) menu.addEventListener("change", () => { output.value = answer(); });
  return html("p", { class: noun }, inGroup(group, `Is the ${noun} `), menus[0],
    " stronger than ", menus[1], "? ", output);
}

function createContrasts() {
  for (const group of rowGroups) {
    const kinds = [
      [group.edgeContrasts, "edge", ["_from", "_to"]],
      [group.nodeContrasts, "node", [""]],
    ];
    find("#contrasts").append(...kinds.filter(([{ difference }]) => difference.length > 0)
      .map((kind) => createContrast(group, ...kind)));
  }
}
