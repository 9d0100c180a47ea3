// What can be selected, and what is said about it.
//
// A subject has a note, and may have an input vertex and a member of the solution (a position
// in its list). Text reaches the page as text nodes alone, so a name never becomes markup.

const data = (id) => JSON.parse(document.getElementById(id).textContent);
// notes: about what is drawn. noteAt: by drawing and vertex, an index into notes.
const { notes, noteAt, first } = data("data");
const atlas = data("atlas");
const { solution } = atlas;
// successors: by vertex, or null if the page had no room for the arcs.
const successors = data("arcs");
const mostNeighboursListed = 200;

const nameOf = (vertex) => atlas.names?.[vertex] ?? String(vertex + 1);
const isolated = (vertex) => `\u2068${nameOf(vertex)}\u2069`;
const number = (n) => n.toLocaleString("en");

// element makes an element of a sentence, in which each isolated name becomes a bdi.
function element(tag, text, className = "") {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...text.split(/[\u2068\u2069]/).map((part, i) => (i % 2 ? element("bdi", part) : part)));
  return made;
}

function write(note) {
  const parts = [element("h2", note.headline)];
  for (const paragraph of note.paragraphs) {
    if (paragraph.heading) parts.push(element("h3", paragraph.heading));
    parts.push(element("p", paragraph.text));
    if (paragraph.cycles) {
      const list = element("ul", "", paragraph.isOwn ? "cycles own" : "cycles");
      list.append(...paragraph.cycles.map((cycle) => element("li", cycle)));
      parts.push(list);
    }
  }
  return parts;
}

function neighboursOf(vertex) {
  const tails = [];
  successors?.forEach((heads, tail) => heads.includes(vertex) && tails.push(tail));
  return { tails, heads: successors?.[vertex] ?? [] };
}

// cycleOf returns a member's cycle, or none. A null stands for the vertices that were cut from a long one.
function cycleOf(member) {
  const cycle = solution?.cycles?.[member] ?? [];
  return solution?.omitted[member] ? cycle.toSpliced(cycle.length / 2, 0, null) : cycle;
}

const arcsOf = (cycle) => cycle.map((tail, i) => [tail, cycle[(i + 1) % cycle.length]]);

function tellMember(member) {
  const cost = solution.costs ? `Deleting it costs ${solution.costs[member]}. ` : "";
  const cycle = cycleOf(member);
  if (cycle.length === 0) return { heading: "In the solution", text: `${cost}It is not needed: the other members break all its cycles.` };
  const stops = [...cycle, cycle[0]].map((stop) => (stop === null ? `… ${number(solution.omitted[member])} more …` : isolated(stop)));
  return { heading: "In the solution", text: `${cost}No other member breaks this cycle:`, cycles: [stops.join(" → ")], isOwn: true };
}

function tellNeighbours(vertex) {
  if (!successors) return [{ heading: "Arcs", text: "The graph is too large for this page to hold its arcs." }];
  const list = (vertices) => {
    const more = vertices.length - mostNeighboursListed;
    return vertices.slice(0, mostNeighboursListed).map(isolated).join(", ") + (more > 0 ? ` and ${number(more)} more` : "");
  };
  const { tails, heads } = neighboursOf(vertex);
  return [
    { heading: "Arcs", text: heads.length ? `Its arcs lead to ${list(heads)}.` : "No arc leaves it." },
    { text: tails.length ? `Arcs come from ${list(tails)}.` : "No arc enters it." },
  ];
}

// briefNote is about an input vertex that has no note of its own.
function briefNote(vertex) {
  const fate = atlas.fates?.[atlas.fateOf.charCodeAt(vertex) - "A".charCodeAt(0)];
  const paragraphs = tellNeighbours(vertex);
  if (fate) paragraphs.push({ text: "For its whole story, run certify explain, or certify report with --around." });
  return {
    headline: `Vertex ${isolated(vertex)} ${fate ?? ""}`.trim(),
    paragraphs,
    lights: [{ drawing: "input", role: "chosen", vertices: [vertex] }],
  };
}

function aboutVertex(vertex) {
  const note = notes.find((note) => note.vertex === vertex) ?? briefNote(vertex);
  const member = solution && !solution.heads ? solution.tails.indexOf(vertex) : -1;
  if (member < 0) return { note, vertex };
  return { note: { ...note, paragraphs: [tellMember(member), ...note.paragraphs] }, vertex, member };
}

function aboutNote(index) {
  const note = notes[index];
  return note?.vertex === undefined ? note && { note } : aboutVertex(note.vertex);
}

function aboutMember(member) {
  const [tail, head] = [solution.tails[member], solution.heads?.[member]];
  if (head === undefined) return aboutVertex(tail);
  const note = { headline: `The arc ${isolated(tail)} → ${isolated(head)} is deleted`, paragraphs: [tellMember(member)], lights: [] };
  return { note, vertex: tail, head, member };
}

// aboutArc takes a drawn arc, if there is one, and returns nothing unless that is a member.
function aboutArc(arc) {
  const member = arc && solution?.heads?.findIndex((head, i) => arc.dataset.arc === `${solution.tails[i]} ${head}`);
  return Number.isInteger(member) && member >= 0 ? aboutMember(member) : undefined;
}

// memberLights lights a subject's member, if it has one, and its cycle in a drawing of the input.
function memberLights({ vertex, head, member }, drawing) {
  const cycle = cycleOf(member);
  const lights = [{ drawing, role: "cycle", vertices: cycle, arcs: arcsOf(cycle).map((arc) => arc.join(" ")) }];
  if (head !== undefined) lights.push({ drawing, role: "chosen", vertices: [vertex], arcs: [`${vertex} ${head}`] });
  return lights;
}
