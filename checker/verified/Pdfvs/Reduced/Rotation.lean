import Pdfvs.Claims
import Pdfvs.Data.Lists
import Pdfvs.Data.Table
/-! A rotation system with its faces, and the dual that chapter 5 of SPEC.md makes of it. -/
namespace Pdfvs

/-- The ends of a digraph's arcs, numbered vertex by vertex and clockwise at each. -/
structure Rotation where
  vertices : Nat
  ends : Nat
  faces : Nat
  /-- The first end at each vertex, and `ends` after the last vertex. -/
  start : Table Nat
  vertex : Table Nat
  /-- The other end of the same arc. -/
  twin : Table Nat
  /-- Whether the end is its arc's tail. -/
  leaves : Table Bool
  /-- The face before the end. -/
  before : Table Nat

/-- A spanning forest of the vertices, or of the faces. -/
structure Forest where
  /-- The end by which a node hangs from its parent. -/
  link : Table Nat
  depth : Table Nat

/-- Consecutive ends of one direction, with the faces before and after them. -/
structure Run where
  leaves : Bool
  before : Nat
  after : Nat

/-- Rule 6: the arc that closes the path of base arcs across a run. -/
def Run.arc (run : Run) : Nat × Nat := if run.leaves then (run.after, run.before) else (run.before, run.after)

/-- Adds a run to those before it, of which the latest comes first. -/
def Run.extend (runs : List Run) (next : Run) : List Run :=
  match runs with
  | last :: rest =>
    if last.leaves = next.leaves ∧ last.after = next.before then { last with after := next.after } :: rest
    else next :: runs
  | [] => [next]

/-- Around a vertex, the earliest run may continue the latest. -/
def Run.wrap (runs : List Run) : List Run :=
  match runs.getLast? with
  | some earliest => Run.extend runs.dropLast earliest
  | none => []

/-- The two runs of an ordinary vertex give the same arc. -/
def Group.ofArcs : List (Nat × Nat) → Group
  | [a, b] => if a = b then ⟨false, [a]⟩ else ⟨true, [a, b]⟩
  | arcs => ⟨true, arcs⟩

namespace Rotation
variable (r : Rotation)

/-- The ends at a vertex, clockwise. -/
def ring (v : Nat) : List Nat := .range' (r.start.get v) (r.start.get (v + 1) - r.start.get v)

/-- The face after an end. -/
@[inline] def after (e : Nat) : Nat := r.before.get (r.twin.get e)

/-- The vertex at the other end. -/
@[inline] def neighbour (e : Nat) : Nat := r.vertex.get (r.twin.get e)

/-- The heads of the arcs from a vertex. -/
def heads (v : Nat) : List Nat := ((r.ring v).filter r.leaves.get).map r.neighbour

/-- Crossing the ends one after another leads from face `a` to face `b`. -/
def walks (b : Nat) : (a : Nat) → List Nat → Bool
  | a, [] => a == b
  | a, e :: rest => r.before.get e == a && walks b (r.after e) rest

/-- The forest hangs the node at end `e` from the node across it. `node` is `vertex` or `before`. -/
@[inline] def hangs (node : Table Nat) (forest : Forest) (e : Nat) : Bool :=
  let depth := forest.depth.get (node.get e)
  forest.link.get (node.get e) == e && forest.depth.get (node.get (r.twin.get e)) < depth && depth ≤ r.ends

/-- The group of a vertex. -/
def group (v : Nat) : Group :=
  let runs := ((r.ring v).map fun e => Run.mk (r.leaves.get e) (r.before.get e) (r.after e)).foldl Run.extend []
  .ofArcs ((Run.wrap runs).map Run.arc)

/-- I2: a base arc across each arc, and a group for each vertex. -/
def dual (k : Int) : Gsca where
  vertices := r.faces
  base := select r.leaves.get (fun e => (r.before.get e, r.after e)) r.ends
  groups := (Array.range r.vertices).map r.group
  k := k

end Rotation
end Pdfvs
