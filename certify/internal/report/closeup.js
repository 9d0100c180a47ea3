// The close-up of one vertex, in a graph too large to draw whole. The vertex is in the middle.
// Above it stand its in-neighbours to the left and its out-neighbours to the right, and below it
// hangs its cycle. Each vertex has a row on one side to itself, so no two labels meet.

const closeUp = document.getElementById("closeup");
const rowHeight = 22;
const dotRadius = 6;
const mostRows = { neighbours: 6, cycle: 7 };

// placesAround returns where the vertices go, the remarks on what is left out, and the cycle as it is shown.
function placesAround({ vertex, head, member }, { tails, heads }, reach) {
  const places = new Map([[vertex, { x: 0, y: 0 }]]);
  const remarks = [];
  let cycle = cycleOf(member);
  const length = cycle.filter((stop) => stop !== null).length + (solution?.omitted[member] ?? 0);
  if (cycle.length > 2 * mostRows.cycle + 1) cycle = [...cycle.slice(0, mostRows.cycle), null, ...cycle.slice(1 - mostRows.cycle)];
  const rows = Math.ceil((cycle.length - 1) / 2);
  const spacing = Math.max(rowHeight, 90 / rows);
  cycle.slice(1).forEach((stop, i) => {
    const row = Math.min(i + 1, cycle.length - 1 - i);
    const side = Math.sign(cycle.length - 2 * (i + 1));
    const place = { x: side * reach * Math.sqrt(1 - ((2 * row) / (rows + 1) - 1) ** 2), y: row * spacing };
    places.set(stop, place);
    if (stop === null) remarks.push({ ...place, text: `${number(length - cycle.length + 1)} more` });
  });
  const column = (side, neighbours) => {
    const rest = neighbours.filter((neighbour) => !places.has(neighbour));
    const shown = rest.length > mostRows.neighbours ? rest.slice(0, mostRows.neighbours - 1) : rest;
    const at = (i) => ({ x: side * reach, y: -(i + 2) * rowHeight });
    shown.forEach((neighbour, i) => places.set(neighbour, at(i)));
    if (shown.length < rest.length) remarks.push({ ...at(shown.length), text: `${number(rest.length - shown.length)} more` });
  };
  const isHead = new Set(heads);
  column(1, head === undefined ? heads : [...new Set([head, ...heads])]);
  column(-1, tails.filter((tail) => !isHead.has(tail)));
  return { places, remarks, cycle };
}

// arrow draws an arc between two places. It bends if another comes back.
function arrow(from, to, bends) {
  if (from === to) return [shape("path", { d: "M-4 5C-22 34 22 34 4 5" }), shape("path", { class: "tip", d: "M3 5l1 10l7 -4Z" })];
  const bend = bends ? 10 / Math.hypot(to.x - from.x, to.y - from.y) : 0;
  const via = { x: (from.x + to.x) / 2 + bend * (to.y - from.y), y: (from.y + to.y) / 2 - bend * (to.x - from.x) };
  const angle = (Math.atan2(to.y - via.y, to.x - via.x) * 180) / Math.PI;
  return [
    shape("path", { d: `M${from.x} ${from.y}Q${via.x} ${via.y} ${to.x} ${to.y}` }),
    shape("path", { class: "tip", d: `M${-dotRadius - 1} 0l-9 -4v8Z`, transform: `translate(${to.x} ${to.y}) rotate(${angle})` }),
  ];
}

// labelAt writes beside a place, on the side away from the middle, within the drawing's width.
function labelAt({ x, y }, text, width, attributes = {}) {
  const gap = dotRadius + 7;
  const side = y === 0 ? 1 : Math.sign(x); // the foot of the cycle has its label below
  const room = side === 0 ? width : width / 2 - Math.abs(x) - gap;
  const made = shape("text", { ...attributes, "text-anchor": "middle", y: side === 0 ? y + gap + 7 : y }, text);
  closeUp.querySelector("svg").append(made); // to measure it
  for (let most = [...text].length; most > 3 && made.getComputedTextLength() > room; ) {
    most = Math.min(most - 1, Math.ceil((most * room) / made.getComputedTextLength()));
    made.textContent = shortened(text, Math.max(most, 3));
  }
  made.setAttribute("x", x + side * (gap + made.getComputedTextLength() / 2));
  return made;
}

function drawCloseUp(about) {
  closeUp.about = about;
  const svg = closeUp.querySelector("svg");
  const { clientWidth: width, clientHeight: height } = closeUp.querySelector(".viewport");
  if (width === 0) return; // this screen has no need of it
  const { vertex } = about;
  const neighbours = neighboursOf(vertex);
  const { places, remarks, cycle } = placesAround(about, neighbours, Math.min(width / 7, 100));
  const pairs = [...neighbours.heads.map((head) => [vertex, head]), ...neighbours.tails.map((tail) => [tail, vertex]), ...arcsOf(cycle)];
  if (about.head !== undefined) pairs.push([vertex, about.head]);
  const arcs = new Map(pairs.filter((ends) => ends.every((end) => places.has(end))).map((ends) => [ends.join(" "), ends]));

  const ys = [...places.values(), ...remarks].map(({ y }) => y);
  const [top, bottom] = [Math.min(...ys) - 30, Math.max(...ys) + 30];
  const tall = Math.max(height, bottom - top);
  svg.setAttribute("viewBox", [-width / 2, (top + bottom - tall) / 2, width, tall].join(" "));
  svg.replaceChildren();
  for (const [key, [tail, head]] of arcs) {
    const kind = tail === null || head === null ? "arc gap" : "arc";
    svg.append(shape("g", { class: kind, "data-arc": key }, ...arrow(places.get(tail), places.get(head), arcs.has(`${head} ${tail}`))));
  }
  for (const [shown, place] of places) {
    if (shown === null) continue;
    const isMember = solution && !solution.heads && solution.tails.includes(shown);
    const dot = shape("circle", { cx: place.x, cy: place.y, r: dotRadius });
    const text = labelAt(place, nameOf(shown), width, { "font-weight": shown === vertex ? 700 : 400, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" });
    svg.append(shape("g", { class: `vertex outside${isMember ? " solution" : ""}`, "data-vertex": shown }, shape("title", {}, nameOf(shown)), dot, text));
  }
  for (const remark of remarks) labelAt(remark, remark.text, width, { class: "remark" });
}
