// The list of the solution, and finding a vertex by name. Each is one stop for the Tab key.

const chooser = document.getElementById("chooser");
const found = document.getElementById("found");
const members = document.getElementById("solution");
const memberItems = [...(members?.querySelectorAll("li") ?? [])];
const mostFound = 50;
let foundVertices = [];

// highlight makes an item, or none, the current one of a list, whose keys the owner takes.
function highlight(list, owner, item) {
  const before = document.getElementById(`${list.id}-current`);
  before?.removeAttribute("id");
  before?.removeAttribute("aria-selected");
  owner.removeAttribute("aria-activedescendant");
  if (!item) return;
  item.id = `${list.id}-current`;
  item.ariaSelected = "true";
  owner.setAttribute("aria-activedescendant", item.id);
  const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
  list.scrollTop += Math.min(inner.top - outer.top, Math.max(inner.bottom - outer.bottom, 0));
}

// steer lets keys and clicks choose among the items of a list. Each move maps a position to the next.
function steer(list, owner, items, moves, choose) {
  owner.addEventListener("keydown", (event) => {
    if (!moves[event.key] || items().length === 0 || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    const at = items().indexOf(document.getElementById(`${list.id}-current`));
    choose(Math.max(0, Math.min(moves[event.key](at), items().length - 1)));
  });
  list.addEventListener("click", (event) => {
    const at = items().indexOf(event.target.closest("li"));
    if (at >= 0) choose(at);
  });
}

// folded ignores case, and how accents are encoded.
const folded = (text) => text.normalize("NFC").toLowerCase();
let foldedNames;

// search returns the best few vertices whose names hold the text, and the number of all.
function search(text) {
  foldedNames ??= Array.from({ length: atlas.vertices }, (_, vertex) => folded(nameOf(vertex)));
  const wanted = folded(text.trim() || text);
  const [exact, equal, beginning, holding] = [[], [], [], []];
  foldedNames.forEach((name, vertex) => {
    const at = name.indexOf(wanted);
    if (at >= 0) (nameOf(vertex) === text ? exact : name === wanted ? equal : at === 0 ? beginning : holding).push(vertex);
  });
  const all = exact.concat(equal, beginning, holding);
  return { best: all.slice(0, mostFound), count: all.length };
}

function showFound(vertices, remark) {
  foundVertices = vertices;
  found.replaceChildren(...vertices.map((vertex) => Object.assign(element("li", isolated(vertex)), { role: "option" })));
  found.hidden = vertices.length === 0;
  chooser.ariaExpanded = String(!found.hidden);
  Object.assign(document.getElementById("tally"), { textContent: remark, hidden: !remark });
}

chooser.addEventListener("input", () => {
  const { best, count } = chooser.value ? search(chooser.value) : { best: [] };
  showFound(best, count === 0 ? "No name holds that." : count > mostFound ? `The first ${mostFound} of ${number(count)}.` : "");
  select(best.length > 0 ? aboutVertex(best[0]) : undefined);
});

const [next, previous] = [(at) => at + 1, (at) => at - 1];
steer(found, chooser, () => [...found.children], { ArrowDown: next, ArrowUp: previous, Enter: (at) => at }, (at) => {
  select(aboutVertex(foundVertices[at]));
});

if (members) {
  for (const item of memberItems) item.role = "option";
  const moves = {
    ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous,
    PageDown: (at) => at + 20, PageUp: (at) => at - 20, Home: () => 0, End: () => Infinity,
    Enter: (at) => at, " ": (at) => at,
  };
  steer(members, members, () => memberItems, moves, (at) => {
    select(aboutMember(at));
    if (isOneColumn()) scrollBy(0, members.getBoundingClientRect().top - margin); // the drawing follows the list
  });
}
