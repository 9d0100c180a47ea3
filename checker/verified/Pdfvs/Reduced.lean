import Pdfvs.Steps
/-! Chapter 4 of SPEC.md: I1, which is what the steps left, under new numbers. -/
namespace Pdfvs

/-- The graph on the listed vertices, which must be all that are left, each once. -/
def Replay.remainder (r : Replay) (origin : Array Nat) : Rule Graph := do
  let position := origin.size.fold (fun j _ (table : Table Nat) => table.set origin[j] j) (.filled r.numbers.size 0)
  require (origin.size.all fun j _ => position.get origin[j]! = j) "repeated" "a vertex is listed twice"
  require ((max r.graph.bound r.numbers.size).all fun v _ =>
      origin[position.get v]? = some v ∨ r.numbers.getD v 0 = 0 ∧ r.graph.outDegree v = 0 ∧ r.graph.inDegree v = 0)
    "missing-vertex" "a vertex is neither listed nor removed"
  return ⟨origin.map fun v => ((r.graph.outNeighbours v).map position.get).mergeSort⟩

structure Reduced where
  graph : Graph
  /-- The cost of each of its vertices. -/
  cost : Nat → Nat

/-- Reads the `stage` line with this name, and the vertices. The offset does not count what was cancelled. -/
def Replay.reduced (r : Replay) (name : String) (cancelled : Nat) : Check Reduced := do
  let line := (← peek).line
  let said ← exactly 3 "stage" [name]
  let origin := (← ((← take "vertices").mapM r.vertex : Rule _)).toArray
  let graph ← r.remainder origin
  blame line do
    stated "vertices" said[0]! graph.out.size
    stated "arcs" said[1]! (graph.out.foldl (· + ·.length) 0 : Nat)
    match r.left with
    | some k => stated "budget" said[2]! k
    | none => stated "offset" said[2]! (r.spent - cancelled)
  let costs := r.costs
  return ⟨graph, fun j => costs.of origin[j]!⟩

end Pdfvs
