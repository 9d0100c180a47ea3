// Selecting, keeping the focus in sight, and the start.

const note = document.getElementById("note");
const margin = 8; // pixels, for the focus ring
let selected;

// select shows a subject, or none.
function select(subject) {
  selected = subject;
  const { vertex, member } = subject ?? {};
  document.body.classList.toggle("has-selection", Boolean(subject));
  note.replaceChildren(...(subject ? write(subject.note) : []));
  note.hidden = !subject;
  note.scrollTop = 0;
  document.getElementById("help").hidden = Boolean(subject);
  highlight(found, chooser, found.children[foundVertices.indexOf(vertex)]);
  if (members) highlight(members, members, memberItems[member]);
  redraw();
  keepFocusInSight();
}

function redraw() {
  darken();
  if (closeUp) drawCloseUp(selected?.vertex === undefined ? closeUp.about : selected);
  if (selected) [...selected.note.lights, ...memberLights(selected, "input")].forEach(light);
  if (closeUp && selected?.vertex !== undefined) {
    [{ drawing: closeUp.id, role: "chosen", vertices: [selected.vertex] }, ...memberLights(selected, closeUp.id)].forEach(light);
  }
  figures.forEach(reveal);
  figures.forEach(label);
}

const isOneColumn = () => getComputedStyle(note).position === "sticky";

// keepFocusInSight scrolls the control with the keyboard's focus onto the screen, and clear of the explanation.
function keepFocusInSight() {
  const control = document.activeElement;
  if (!control?.matches(":focus-visible")) return;
  const covered = isOneColumn() && control !== note ? note.offsetHeight : 0;
  const { top, bottom } = control.getBoundingClientRect();
  const below = bottom + (control === note ? 0 : margin) - (innerHeight - covered);
  scrollBy(0, Math.min(top - margin, Math.max(below, 0)));
}

document.addEventListener("focusin", () => {
  keepFocusInSight();
  requestAnimationFrame(keepFocusInSight); // after the browser's own scrolling
});
document.addEventListener("keydown", (event) => event.key === "Escape" && select());
document.getElementById("theme").addEventListener("click", () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
});
addEventListener("resize", redraw);

document.querySelectorAll(".scripted").forEach((part) => (part.hidden = false));
if (closeUp) closeUp.about = solution?.tails.length ? aboutMember(0) : { vertex: Number(document.querySelector("#input .vertex").dataset.vertex) };
select(aboutNote(first));
