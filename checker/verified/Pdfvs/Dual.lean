import Pdfvs.Reduced.Embedding
/-! Chapter 5 of SPEC.md: I2, the dual. -/
namespace Pdfvs

/-- Whether the base graph is acyclic: each arc must follow the order that was found. -/
def Gsca.acyclic (g : Gsca) : Bool :=
  let rank := positions g.vertices (topologicalOrder g.vertices g.base)
  g.base.all fun (x, y) => rank.get x < rank.get y && rank.get y < g.vertices

/-- The dual of a graph whose weak components are strongly connected. -/
def Rotation.strongDual (r : Rotation) (k : Int) : Rule Gsca := do
  require (∀ v < r.vertices, r.start.get v < r.start.get (v + 1)) "not-strong" "a vertex has no arcs"
  let dual := r.dual k
  require dual.acyclic "not-strong" "the dual has a cycle, so some arc of the graph is on none"
  return dual

/-- Reads one angle of each face, and renumbers the faces in that order. -/
def numberFaces (r : Rotation) : Check Rotation := do
  let name (number : Table Nat) (next : Nat) (angle : Array Int) : Rule (Table Nat) := do
    let v ← index "vertex" r.vertices angle[0]!
    let face := r.before.get (r.start.get v + (← index "angle" (r.start.get (v + 1) - r.start.get v) angle[1]!))
    require (number.get face = r.faces) "repeated" s!"this angle belongs to face {number.get face + 1}"
    return number.set face next
  let (number, _) ← times (fun (number, next) => return (← name number next (← exactly 2 "face"), next + 1))
    r.faces (Table.filled r.faces r.faces, 0)
  return { r with before := ⟨0, r.before.entries.map number.get⟩ }

/-- Compares the numbers of a `stage` line with the instance. -/
def Gsca.stated (g : Gsca) (said : Array Int) : Rule Unit := do
  Pdfvs.stated "vertices" said[0]! g.vertices
  Pdfvs.stated "base arcs" said[1]! g.base.length
  Pdfvs.stated "groups" said[2]! g.groups.size
  Pdfvs.stated "budget" said[3]! g.k

/-- Tests that `r` embeds I1, and returns its dual. -/
def dualOf (reduced : Graph) (k : Int) (r : Rotation) : Rule Gsca := do
  r.check
  require (r.vertices = reduced.out.size) "rotation" "the embedding has other vertices than the graph"
  r.checkArcs id reduced.heads
  r.strongDual k

/-- Runs a check. If it fails and so does an earlier rule, which it repeats, the rule's failure is the one to report. -/
@[inline] def Check.after {α} (check : Check α) (earlier : Unit → Rule Unit) : Check α := fun c =>
  match check c with
  | .ok a c => .ok a c
  | .error failure c => .error (match earlier () with | .error first => first | .ok _ => failure) c

/-- Reads `stage dual`. The certificate only numbers the faces; the rest follows from the embedding. -/
def dual (reduced : Graph) (k : Int) (embedding : Embedding) : Check Gsca :=
  let r := embedding.rotation
  Check.after (earlier := fun _ => (r.check *> r.checkArcs id reduced.heads).mapError (·.at embedding.line)) do
    let line := (← peek).line
    let said ← exactly 4 "stage" ["dual"]
    let dual ← blame line (dualOf reduced k (← numberFaces r))
    blame line (dual.stated said)
    return dual

end Pdfvs
