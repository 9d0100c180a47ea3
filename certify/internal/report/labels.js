// Labels for what is selected and its neighbours, where a drawing's own are hidden, cut or too small.

const tagSize = 13; // pixels on the screen
const leastLegible = 10;
const mostTags = 80;
const longestTaggedCycle = 8;
const longestTag = 36; // letters

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// shortened keeps the end of a long name, where names tend to differ.
function shortened(name, most) {
  const letters = [...name];
  return letters.length <= most ? name : "…" + letters.slice(1 - most).join("");
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// nearChosen returns a drawing's selected vertices, their cycle if it is short, and their neighbours, in that order.
function nearChosen(figure) {
  const chosen = [...figure.querySelectorAll(".vertex.is-chosen")];
  const arcs = [...figure.querySelectorAll(".arc")].map((arc) => arc.dataset.arc.split(" "));
  const ends = arcs.filter((arc) => chosen.some((vertex) => arc.includes(vertex.dataset.vertex))).flat();
  const neighbours = ends.map((end) => figure.querySelector(`[data-vertex="${end}"]`));
  const cycle = figure.querySelectorAll(".vertex.is-cycle");
  return [...new Set([...chosen, ...(cycle.length <= longestTaggedCycle ? cycle : []), ...neighbours])];
}

// placeBeside finds room for a box near a disc, inside the frame. It moves out by one ring at a time.
function placeBeside(disc, width, frame, taken) {
  for (let ring = 0; ring < 6; ring++) {
    const gap = disc.width / 2 + 2 + ring * tagSize;
    for (const [x, y] of [[0, -1], [0, 1], [1, 0], [-1, 0], [0.9, -1], [-0.9, -1], [0.9, 1], [-0.9, 1]]) {
      const wanted = disc.x + disc.width / 2 + x * (gap + width / 2) - width / 2;
      const left = Math.max(frame.left, Math.min(wanted, frame.right - width));
      const box = new DOMRect(left, disc.y + disc.height / 2 + y * (gap + tagSize / 2) - tagSize / 2, width, tagSize);
      if (box.top >= frame.top && box.bottom <= frame.bottom && !taken.some((other) => overlap(box, other))) return { box, far: ring > 0 };
    }
  }
}

function label(figure) {
  if (figure === closeUp) return; // it labels everything
  const svg = figure.querySelector("svg");
  svg.querySelector(".tags")?.remove();
  for (const vertex of svg.querySelectorAll(".is-near")) vertex.classList.remove("is-near", "is-tagged");
  const near = nearChosen(figure);
  if (near.length === 0) return;

  const toScreen = svg.getScreenCTM();
  const inDrawing = (x, y) => new DOMPoint(x, y).matrixTransform(toScreen.inverse());
  const tags = svg.appendChild(shape("g", { class: "tags", "font-size": tagSize / toScreen.a }));
  const taken = near.map((vertex) => vertex.querySelector("circle").getBoundingClientRect());
  const wanting = [];
  for (const vertex of near) {
    vertex.classList.add("is-near");
    const [own, name] = [vertex.querySelector("text"), vertex.querySelector("title").textContent];
    const isCut = own.textContent !== name && (own.textContent === "" || vertex.matches(".is-chosen"));
    if (isCut || own.hasAttribute("visibility") || own.getAttribute("font-size") * toScreen.a < leastLegible) wanting.push([vertex, name]);
    else taken.push(own.getBoundingClientRect());
  }
  for (const [vertex, name] of wanting.slice(0, mostTags)) {
    const text = tags.appendChild(shape("text", { class: vertex.matches(".is-chosen") ? "chosen" : "" }, shortened(name, longestTag)));
    const disc = vertex.querySelector("circle");
    const place = placeBeside(disc.getBoundingClientRect(), text.getComputedTextLength() * toScreen.a + 4, svg.getBoundingClientRect(), taken);
    if (!place) {
      text.remove(); // its own label shows
      continue;
    }
    const { box, far } = place;
    const { x, y } = inDrawing(box.x + box.width / 2, box.y + box.height / 2);
    text.setAttribute("x", x);
    text.setAttribute("y", y);
    if (far) tags.prepend(shape("line", { x1: disc.getAttribute("cx"), y1: disc.getAttribute("cy"), x2: x, y2: y }));
    taken.push(box);
    vertex.classList.add("is-tagged");
  }
}
