import Pdfvs.Steps.Effect
import Std.Data.HashMap.Basic
/-! Chapter 3 of SPEC.md: the rules of the steps. Those with two sides are written for `in` or `source`. -/
namespace Pdfvs

/-- Rule 1(i): a vertex with a loop is in every solution. -/
def loop (g : Current) (v : Nat) : Rule Effect := do
  require (g.Arc v v) "no-loop" "the vertex has no loop"
  return { deleted := [v] }

/-- Rule 1(ii) for a vertex: without in-arcs or without out-arcs, it is on no cycle. -/
def drop (g : Current) (v : Nat) : Rule Effect := do
  require (g.inDegree v = 0 ∨ g.outDegree v = 0) "not-closed" "the vertex has both in-arcs and out-arcs"
  return { removed := [v] }

/-- Rule 1(ii) for arcs: those that leave a set which none enters are on no cycle. With `oneWay` this
is PIE, which counts only the arcs that have no opposite. -/
def cutOff (oneWay : Bool) (vertices : List Nat) (g : Current) : Rule Effect := do
  let set ← distinct vertices
  require (vertices.all fun v => (g.inNeighbours v).all fun u => u ∈ set ∨ oneWay ∧ g.Arc v u)
    "not-closed" "an arc crosses the set's border on its closed side"
  return { cut := vertices.flatMap fun v => ((g.outNeighbours v).filter fun w => ¬ (w ∈ set ∨ oneWay ∧ g.Arc w v)).map (v, ·) }

/-- Rule 2: `u` is the only in-neighbour of `v`, so it serves as well, and inherits the arcs of `v`. If
that is less work, `v` inherits the arcs, the cost and the number of `u`, which comes to the same. -/
def bypass (costs : Costs) (v u : Nat) (g : Current) : Rule Effect := do
  require (u ≠ v ∧ g.inNeighbours v = [u]) "not-sole" "the second vertex is not the only neighbour of the first on that side"
  noDearer costs [u] v
  if g.outDegree v ≤ g.outDegree u + g.inDegree u then
    return { joined := (g.outNeighbours v).map (u, ·), removed := [v] }
  let heir (x : Nat) := if x = u then v else x
  return { joined := ((g.arcsAt u).filter (· ≠ (u, v))).map fun a => (heir a.1, heir a.2), removed := [u], moved := some (u, v) }

/-- Requires that any two of the vertices form a 2-cycle. -/
def clique (g : Current) (vertices : List Nat) : Rule Unit :=
  require (vertices.all fun a => vertices.all fun b => a = b ∨ g.Arc a b) "not-a-clique" "two of the vertices form no 2-cycle"

/-- CORE: a solution spares at most one vertex of a two-way clique, and the best to spare is one that
has no other out-arcs. -/
def core (g : Current) (costs : Costs) (v : Nat) : Rule Effect := do
  let neighbours := (VertexSet.ofList (g.outNeighbours v)).toList
  require (¬ g.Arc v v) "not-a-clique" "the vertex has a loop"
  clique g (v :: neighbours)
  noDearer costs neighbours v
  return { deleted := neighbours, removed := [v] }

/-- DOME: no shortest missed cycle uses the one-way arc from `v` to `u`, if each one-way in-neighbour
of `v` has an arc that skips `v`. -/
def dome (v u : Nat) (g : Current) : Rule Effect := do
  require (g.Arc v u ∧ ¬ g.Arc u v) "not-dominated" "the vertices are not joined by a one-way arc on that side"
  require ((g.inNeighbours v).all fun p => g.Arc v p ∨ g.Arc p u) "not-dominated" "a neighbour has no arc that skips the vertex"
  return { cut := [(v, u)] }

/-- The vertices that reach those on the stack and pass none that is blocked. Nothing is proved about this search. -/
def ancestors (g : Current) (blocked : VertexSet) : (fuel : Nat) → (stack : List Nat) → (found : VertexSet) → VertexSet
  | 0, _, found | _, [], found => found
  | fuel + 1, v :: stack, found =>
    let new := (g.inNeighbours v).filter fun u => u ∉ blocked ∧ u ∉ found
    ancestors g blocked fuel (new ++ stack) (new.foldl .insert found)

/-- Every cycle through `v` passes a two-way clique, so a solution can spare `v`. -/
def shortcut (costs : Costs) (v : Nat) (others : List Nat) (g : Current) : Rule Effect := do
  let blocked := (← distinct (v :: others)).erase v
  clique g others
  noDearer costs others v
  let found := ancestors g blocked (g.bound + 2) [v] .empty
  require (v ∉ found ∧ (v :: found.toList).all fun w => (g.inNeighbours w).all fun u => u ∈ blocked ∨ u ∈ found)
    "not-covered" "a cycle through the first vertex passes none of the others"
  return { joined := (g.inNeighbours v).flatMap fun u => (g.outNeighbours v).map (u, ·), removed := [v] }

/-- A solution holds one vertex of each pair, and may as well hold the head, as all arcs into the others come from heads. -/
def crown (costs : Costs) (pairs : List (Nat × Nat)) (g : Current) : Rule Effect := do
  let heads := pairs.map (·.1)
  discard <| distinct (heads ++ pairs.map (·.2))
  let set := VertexSet.ofList heads
  require (pairs.all fun p => g.Arc p.1 p.2 ∧ g.Arc p.2 p.1 ∧ (g.inNeighbours p.2).all (· ∈ set))
    "not-a-crown" "a pair is no 2-cycle, or its second vertex has a neighbour that is no head"
  require (pairs.all fun p => costs.of p.1 ≤ costs.of p.2) "cheaper" "a vertex is cheaper than its head"
  return { deleted := heads, removed := pairs.map (·.2) }

/-- One line of `unconfined`: a solution that spares all of `spared` can trade `u` for `s`, unless it spares `w`. -/
def trade (g : Current) (costs : Costs) (spared : VertexSet) (u s : Nat) (w : Option Nat) : Rule Unit := do
  require (s ∈ spared ∧ u ≠ s ∧ g.Arc u s ∧ g.Arc s u ∧ ¬ g.Arc u u) "bad-trade"
    "the first vertex has a loop, or forms no 2-cycle with the second, or that is not spared"
  noDearer costs [s] u
  let taken (x : Nat) := (if spared.size ≤ g.outDegree x then spared.toList else g.outNeighbours x).any fun y =>
    y ≠ x ∧ y ∈ spared ∧ g.Arc y x ∧ g.Arc x y
  require ((g.inNeighbours u).all fun x => x = s ∨ w = some x ∨ taken x) "bad-trade" "a neighbour is neither named nor taken"

/-- Whether each vertex has an arc to the next, and the last one to `first`. -/
@[specialize] def leadsTo (arc : Nat → Nat → Bool) (first : Nat) : Nat → List Nat → Bool
  | u, [] => arc u first
  | u, v :: rest => arc u v && leadsTo arc first v rest

@[inline] def closedWalk (arc : Nat → Nat → Bool) : List Nat → Rule Unit
  | [] => reject "not-a-walk" "the walk is empty"
  | first :: rest => require (leadsTo arc first first rest) "not-a-walk" "an arc of the walk is not there"

/-- How many walks of a witness contain each vertex, and the most that any one is in. -/
structure Tally where
  walks : Std.HashMap Nat Nat := {}
  most : Nat := 0

def Tally.count (tally : Tally) (v : Nat) : Tally :=
  let walks := tally.walks.getD v 0 + 1
  ⟨tally.walks.insert v walks, max tally.most walks⟩

/-- Counts one walk of a witness. -/
def Tally.add (g : Current) (spared : Option Nat) (tally : Tally) (walk : List Nat) : Rule Tally := do
  closedWalk (g.Arc · ·) walk
  return ((VertexSet.ofList walk).toList.filter (spared ≠ some ·)).foldl Tally.count tally

end Pdfvs
