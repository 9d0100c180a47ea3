import Pdfvs.Data.Search
import Pdfvs.Grammar
import Pdfvs.Reduced.Rotation
/-! Chapter 4 of SPEC.md: an embedding. The code that pairs the ends, traces the faces and grows the
forests is not verified; `Rotation.check` tests all that the proofs need of its results.

In place of Euler's formula it tests that each arc lies in a spanning forest of the graph or in one
of its dual. By counting, a rotation system has two such forests exactly if it is plane. -/
namespace Pdfvs

/-- The `around` statements, with the ends numbered as they come. -/
structure Embedding where
  line : Nat
  start : Array Nat := #[0]
  (vertex other : Array Nat := #[])
  leaves : Array Bool := #[]

/-- Adds the rotation of the next of `n` vertices. -/
def Embedding.around (n : Nat) (e : Embedding) (numbers : List Int) : Rule Embedding := do
  let v := e.start.size - 1
  require (numbers.head? = some (v + 1 : Nat)) "rotation" s!"expected the rotation of vertex {v + 1}"
  let e ← numbers.tail.foldlM (init := e) fun (e : Embedding) (w : Int) => do
    let other ← index "vertex" n w.natAbs
    return { e with vertex := e.vertex.push v, other := e.other.push other, leaves := e.leaves.push (0 < w) }
  return { e with start := e.start.push e.vertex.size }

/-- Reads the embedding of a graph with `n` vertices. -/
def readEmbedding (n : Nat) : Check Embedding := do
  let line := (← peek).line
  discard <| exactly 0 "embedding"
  times (fun e => do e.around n (← take "around")) n { line }

/-- Passes over an embedding on which no claim depends. -/
def skipEmbedding : Check Unit := do
  discard <| exactly 0 "embedding"
  whileAt (fun _ s => s.is "around") (fun _ => discard (take "around")) ()

/-- Pairs each tail end with the head end that names the same arc. `other` holds the vertex that each
end names. An end without a partner gets `r.ends`. -/
def pairEnds (r : Rotation) (other : Array Nat) : Table Nat := Id.run do
  let arriving := Lists.build r.vertices fun add => r.ends.fold fun e _ s => if r.leaves.get e then add s other[e]! e else s
  let mut twin := Table.filled r.ends r.ends
  let mut endFrom := Table.filled r.vertices r.ends
  for v in [0:r.vertices] do
    for i in arriving.of v do
      let e := arriving.items[i]!
      endFrom := endFrom.set (r.vertex.get e) e
    for e in [r.start.get v:r.start.get (v + 1)] do
      let partner := endFrom.get other[e]!
      if !r.leaves.get e && other[partner]? == some v then twin := (twin.set e partner).set partner e
  return twin

/-- Numbers the faces, by walking along each: across an arc, then on to the next end. -/
def traceFaces (r : Rotation) : Rotation := Id.run do
  let mut before := Table.filled r.ends r.ends
  let mut faces := 0
  for first in [0:r.ends] do
    if before.get first != r.ends then continue
    let mut e := first
    for _ in [0:r.ends] do
      if before.get e != r.ends then break
      before := before.set e faces
      let v := r.neighbour e
      e := if r.twin.get e + 1 < r.start.get (v + 1) then r.twin.get e + 1 else r.start.get v
    faces := faces + 1
  return { r with before, faces }

/-- Pairs the ends and traces the faces. -/
def Embedding.rotation (e : Embedding) : Rotation :=
  let r : Rotation := {
    vertices := e.start.size - 1, ends := e.vertex.size, faces := 0, start := ⟨0, e.start⟩
    vertex := ⟨0, e.vertex⟩, leaves := ⟨false, e.leaves⟩, twin := .filled 0 0, before := .filled 0 0 }
  traceFaces { r with twin := pairEnds r e.other }

/-- Grows a spanning forest of the vertices or the faces, across the usable ends. -/
def growForest (r : Rotation) (nodes : Nat) (node : Table Nat) (usable : Nat → Bool) : Forest := Id.run do
  let endsAt := Lists.build nodes fun add => r.ends.fold fun e _ s => if usable e then add s (node.get e) e else s
  let mut link := Table.filled nodes r.ends
  let mut depth := Table.filled nodes 0
  for root in [0:nodes] do
    if depth.get root != 0 then continue
    depth := depth.set root 1
    let mut queue := #[root]
    for i in [0:nodes] do
      let some parent := queue[i]? | break
      for j in endsAt.of parent do
        let e := endsAt.items[j]!
        let child := node.get (r.twin.get e)
        if depth.get child == 0 then
          depth := depth.set child (depth.get parent + 1)
          link := link.set child (r.twin.get e)
          queue := queue.push child
  return { link, depth }

/-- The arc of end `e` lies in the forest. -/
@[inline] def Rotation.inForest (r : Rotation) (node : Table Nat) (forest : Forest) (e : Nat) : Bool :=
  r.hangs node forest e || r.hangs node forest (r.twin.get e)

/-- Tests that the tables describe a plane rotation system. -/
def Rotation.check (r : Rotation) : Rule Unit := do
  require (∀ e < r.ends, r.twin.get e < r.ends ∧ r.twin.get (r.twin.get e) = e ∧
      r.leaves.get (r.twin.get e) = !r.leaves.get e)
    "rotation" "an arc is not listed exactly once at each of its ends"
  require (∀ e < r.ends, r.vertex.get e < r.vertices ∧ r.before.get e < r.faces ∧
      r.start.get (r.vertex.get e) ≤ e ∧ e < r.start.get (r.vertex.get e + 1))
    "rotation" "an end is not at its vertex"
  require (∀ v < r.vertices, (∀ e ∈ r.ring v, e < r.ends ∧ r.vertex.get e = v) ∧
      r.walks (r.before.get (r.start.get v)) (r.before.get (r.start.get v)) (r.ring v))
    "rotation" "the faces do not go round a vertex"
  let primal := growForest r r.vertices r.vertex fun _ => true
  let dual := growForest r r.faces r.before (!r.inForest r.vertex primal ·)
  require (∀ e < r.ends, r.inForest r.vertex primal e ∨ r.inForest r.before dual e)
    "not-plane" "vertices − arcs + faces is less than in a plane embedding"

/-- Tests that the rotation system has the arcs of a graph, which calls its vertex `v` by `name v`. -/
@[inline] def Rotation.checkArcs (r : Rotation) (name : Nat → Nat) (heads : Nat → List Nat) : Rule Unit :=
  require (∀ v < r.vertices, sameItems ((r.heads v).map name) (heads (name v)))
    "rotation" "the listed ends are not those of the graph's arcs"

end Pdfvs
