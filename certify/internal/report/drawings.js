// Lighting, zooming and moving in the drawings.

const figures = [...document.querySelectorAll("figure")];
const mostZoom = 16;

function light({ drawing, role, vertices, arcs, regions }) {
  const figure = document.getElementById(drawing);
  for (const [kind, keys] of [["vertex", vertices], ["arc", arcs], ["region", regions]]) {
    const wanted = new Set(keys?.map(String));
    for (const part of figure.querySelectorAll(`[data-${kind}]`)) {
      if (wanted.has(part.dataset[kind])) part.classList.add(`is-${role}`);
    }
  }
}

function darken() {
  const roles = ["is-chosen", "is-image", "is-witness", "is-cycle"];
  for (const part of document.querySelectorAll(roles.map((role) => `svg .${role}`).join())) part.classList.remove(...roles);
}

function selectDrawn(figure, vertex) {
  figure.cursor = vertex;
  const number = Number(vertex.dataset.vertex);
  if (figure === closeUp || figure.id === "input") select(aboutVertex(number));
  else select(aboutNote(noteAt[figure.id]?.[number]));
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
  label(figure);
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
  if (best) selectDrawn(figure, best);
}

// step goes through all vertices in turn, so that none is out of reach.
function step(figure, by) {
  if (figure === closeUp) return select(aboutVertex((closeUp.about.vertex + by + atlas.vertices) % atlas.vertices));
  const vertices = [...figure.querySelectorAll(".vertex")];
  const at = vertices.indexOf(current(figure));
  selectDrawn(figure, vertices.at(at < 0 ? 0 : (at + by) % vertices.length));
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
    if (vertex) selectDrawn(figure, vertex);
    else select(aboutArc(event.target.closest(".arc:is(.solution, .is-chosen)")));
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
