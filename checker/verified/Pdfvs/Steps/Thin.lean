import Pdfvs.Conclusion.Solution
import Pdfvs.Dual
import Pdfvs.Merged.Records
import Std.Data.HashSet.Basic
/-! The step `thin`: it erases arcs whose two faces have one record. -/
namespace Pdfvs

/-- A round of thinning, as the certificate states it. -/
structure Thinning where
  /-- The lines of `thin`, of `embedding` and of `within`. -/
  (line embeddingLine knownLine : Nat)
  /-- Distances are to the retained faces, and not from them. -/
  backward : Bool
  /-- The current graph's name for each vertex of the embedding. -/
  name : Table Nat
  rotation : Rotation
  /-- A solution of these components, in the embedding's numbers. -/
  known : Option (List Nat)
  /-- The arcs to erase, under those names. -/
  erased : List (Nat × Nat)

/-- Tests that the rotation system embeds whole weak components of the current graph. -/
def Thinning.checkEmbedding (t : Thinning) (heads tails : Nat → List Nat) : Rule Unit := do
  let r := t.rotation
  let position := positions r.vertices t.name.entries
  require (∀ v < r.vertices, position.get (t.name.get v) = v) "repeated" "a vertex is listed twice"
  require (∀ a ∈ t.erased, position.get a.1 < r.vertices ∧ t.name.get (position.get a.1) = a.1)
    "range" "an erased arc leaves no listed vertex"
  require (∀ v < r.vertices, ∀ u ∈ heads (t.name.get v) ++ tails (t.name.get v), position.get u < r.vertices)
    "not-closed" "an arc joins a listed vertex to one that is not"
  r.check
  r.checkArcs t.name.get heads

/-- Tests that some vertices break every cycle of a rotation system. -/
def Rotation.checkSolution (r : Rotation) (known : List Nat) : Rule Unit := do
  let members := Std.HashSet.ofList known
  require (members.size = known.length) "repeated" "a vertex is listed twice"
  let place := topological ⟨(Array.range r.vertices).map r.heads⟩ (known.foldl (fun set v => set.insert (.vertex v)) {})
  require (∀ e < r.ends, r.leaves.get e → !members.contains (r.vertex.get e) → !members.contains (r.neighbour e) →
    place[r.vertex.get e]! < place[r.neighbour e]!) "not-a-solution" "these vertices leave a cycle"

/-- The greatest distance that a record tells apart. None exceeds the number of groups, so that is as good as no cap. -/
def Thinning.cap (t : Thinning) (budget : Option Int) : Nat :=
  let k := (budget.map Int.toNat).getD t.rotation.vertices
  match t.known with
  | some known => min k known.length
  | none => k

/-- Tests that each erased arc exists, and that its two faces have one record. -/
def Thinning.checkErased (t : Thinning) (budget : Option Int) : Rule Unit := do
  let r := t.rotation
  let dual ← r.strongDual 0
  let erased := t.erased.foldl (fun arcs arc => arcs.insert arc.1 arc.2) (Adjacency.empty (t.name.entries.foldl max 0 + 1))
  let pairs := select (fun e => r.leaves.get e && erased.has (t.name.get (r.vertex.get e)) (t.name.get (r.neighbour e)))
    (fun e => (r.before.get e, r.after e)) r.ends
  require (pairs.length = erased.bound.fold (fun v _ sum => sum + erased.degree v) 0) "range" "an erased arc is not there"
  -- Erasing an arc joins its two faces. All the faces that become one must have one record.
  let (classes, classOf) := numberComponents r.faces pairs
  require (pairs.all fun pair => classOf.get pair.1 == classOf.get pair.2) "records-differ" "the classes that were found fail their test"
  let dual := if t.backward then dual.reverse else dual
  dual.sameRecords dual.mustRetain (t.cap budget) classes classOf

/-- Reads the statements of the step. -/
def readThinning (vertex : Int → Rule Nat) : Check Thinning := do
  let line := (← peek).line
  let (direction, numbers) ← choose "thin" ["from", "to"]
  discard <| verify (arity 0 numbers)
  let names ← verify ((← take "vertices").toArray.mapM vertex)
  let embedding ← readEmbedding names.size
  let knownLine := (← peek).line
  let known ← (do
    if (← peek).is "within" then some <$> verify ((← take "within").mapM (index "vertex" names.size)) else pure none)
  let erased ← takeAll "erase" fun numbers => do
    let v :: ws ← numbers.mapM (index "vertex" names.size) | reject "arity" "expected a vertex"
    return ws.map fun w => (names[v]!, names[w]!)
  return ⟨line, embedding.line, knownLine, direction == "to", ⟨0, names⟩, embedding.rotation, known, erased.toList.flatten⟩

/-- Reads a round of thinning, and returns the arcs that it erases. `vertex` finds a vertex of the
current graph by its number, and `budget` is what is left of it. -/
def thin (heads tails : Nat → List Nat) (vertex : Int → Rule Nat) (budget : Option Int) : Check (List (Nat × Nat)) := do
  let t ← readThinning vertex
  blame t.line (require (budget.all (0 ≤ ·)) "needs-budget" "thinning needs a budget that is not overdrawn, or none")
  blame t.embeddingLine (t.checkEmbedding heads tails)
  blame t.knownLine (t.known.elim (pure ()) t.rotation.checkSolution)
  blame t.line (t.checkErased budget)
  return t.erased

end Pdfvs
