"use strict";

// notes: what can be selected. noteAt: by drawing and vertex, an index into notes.
// Text reaches the page through textContent alone, so a name never becomes markup.
const { notes, noteAt, first } = JSON.parse(document.getElementById("data").textContent);
const chooser = document.getElementById("chooser");
const figures = [...document.querySelectorAll("figure")];
const mostZoom = 16;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function write(note) {
  const parts = [element("h2", note.headline)];
  for (const paragraph of note.paragraphs) {
    if (paragraph.heading) parts.push(element("h3", paragraph.heading));
    parts.push(element("p", paragraph.text));
    if (paragraph.cycles) {
      const list = element("ul", "", "cycles");
      list.append(...paragraph.cycles.map((cycle) => element("li", cycle)));
      parts.push(list);
    }
  }
  return parts;
}

function light({ drawing, role, vertices, arcs, regions }) {
  const figure = document.getElementById(drawing);
  for (const [kind, keys] of [["vertex", vertices], ["arc", arcs], ["region", regions]]) {
    for (const key of keys ?? []) {
      figure.querySelectorAll(`[data-${kind}="${key}"]`).forEach((part) => part.classList.add(`is-${role}`));
    }
  }
}

// select shows the note with the given index, or none if there is no such note.
function select(index) {
  const note = notes[index];
  for (const part of document.querySelectorAll("svg :is(.is-chosen, .is-image, .is-witness)")) {
    part.classList.remove("is-chosen", "is-image", "is-witness");
  }
  note?.lights.forEach(light);
  document.body.classList.toggle("has-selection", Boolean(note));
  document.getElementById("note").replaceChildren(...(note ? write(note) : []));
  document.getElementById("help").hidden = Boolean(note);
  chooser.value = note?.vertex === undefined ? "" : index;
  figures.forEach(reveal);
}

function selectVertex(figure, vertex) {
  figure.cursor = vertex;
  select(noteAt[figure.id]?.[vertex.dataset.vertex]);
}

function centre(part) {
  const box = (part.querySelector(":scope > circle") ?? part).getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

// reveal scrolls a zoomed drawing to the selection, if that is out of sight.
function reveal(figure) {
  const viewport = figure.querySelector(".viewport");
  const vertex = figure.querySelector(".vertex.is-chosen") ?? figure.querySelector(".vertex.is-image");
  if (!vertex) return;
  const dx = centre(vertex).x - centre(viewport).x;
  const dy = centre(vertex).y - centre(viewport).y;
  if (Math.abs(dx) > 0.45 * viewport.clientWidth || Math.abs(dy) > 0.45 * viewport.clientHeight) viewport.scrollBy(dx, dy);
}

function zoom(figure, factor) {
  const viewport = figure.querySelector(".viewport");
  const before = Number(viewport.style.getPropertyValue("--zoom") || 1);
  const after = Math.min(Math.max(before * factor, 1), mostZoom);
  const middle = (scroll, size) => ((scroll + size / 2) * after) / before - size / 2;
  const left = middle(viewport.scrollLeft, viewport.clientWidth);
  const top = middle(viewport.scrollTop, viewport.clientHeight);
  viewport.style.setProperty("--zoom", after);
  viewport.scrollTo(left, top);
  reveal(figure);
}

// current returns the vertex from which the keys move on.
function current(figure) {
  return figure.querySelector(".vertex.is-chosen") ?? figure.cursor;
}

// move selects the nearest vertex in a direction, preferring those straight ahead.
function move(figure, x, y) {
  if (!current(figure)) return step(figure, 1);
  const from = centre(current(figure));
  let best, least = Infinity;
  for (const vertex of figure.querySelectorAll(".vertex")) {
    const to = centre(vertex);
    const ahead = (to.x - from.x) * x + (to.y - from.y) * y;
    const cost = ahead + 2 * Math.abs((to.x - from.x) * y - (to.y - from.y) * x);
    if (ahead > 0.5 && cost < least) [best, least] = [vertex, cost];
  }
  if (best) selectVertex(figure, best);
}

// step goes through all vertices in turn, so that none is out of reach.
function step(figure, by) {
  const vertices = [...figure.querySelectorAll(".vertex")];
  const at = vertices.indexOf(current(figure));
  selectVertex(figure, vertices.at(at < 0 ? 0 : (at + by) % vertices.length));
}

const keys = {
  ArrowLeft: (figure) => move(figure, -1, 0),
  ArrowRight: (figure) => move(figure, 1, 0),
  ArrowUp: (figure) => move(figure, 0, -1),
  ArrowDown: (figure) => move(figure, 0, 1),
  n: (figure) => step(figure, 1),
  p: (figure) => step(figure, -1),
  "+": (figure) => zoom(figure, 1.5),
  "=": (figure) => zoom(figure, 1.5),
  "-": (figure) => zoom(figure, 1 / 1.5),
};

for (const figure of figures) {
  const viewport = figure.querySelector(".viewport");
  viewport.addEventListener("click", (event) => {
    const vertex = event.target.closest(".vertex");
    if (vertex) selectVertex(figure, vertex);
    else select();
  });
  viewport.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key](figure);
  });
  for (const button of figure.querySelectorAll("[data-key]")) {
    button.addEventListener("click", () => keys[button.dataset.key](figure));
  }
}

document.addEventListener("keydown", (event) => event.key === "Escape" && select());
document.getElementById("theme").addEventListener("click", () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
});

const byName = new Intl.Collator("en", { numeric: true }).compare;
const options = notes.flatMap((note, index) => (note.vertex === undefined ? [] : new Option(note.vertex, index)));
chooser.append(...options.sort((a, b) => byName(a.text, b.text)));
chooser.addEventListener("change", () => select(chooser.value));
document.querySelectorAll(".scripted").forEach((part) => (part.hidden = false));
document.querySelector("aside").hidden = notes.length === 0;
select(first);
