import Pdfvs.Optimality.Prices
import Pdfvs.Steps
/-! Chapter 11 of SPEC.md: the user's problem, posed as one of deleting vertices. -/
namespace Pdfvs
namespace Prices

/-- The cost of all that may be deleted. -/
def total (prices : Prices) (items : Array Item) : Nat :=
  items.foldl (fun sum item => sum + if prices.kept.has item then 0 else prices.cost item) 0

/-- What `cancel` takes off an arc: the lesser cost of it and its opposite, unless both are kept. -/
def discount (prices : @& Prices) (cancel : Bool) : @& Item → Nat
  | .vertex _ => 0
  | .arc u v =>
    if cancel ∧ u ≠ v ∧ prices.has (.arc u v) ∧ prices.has (.arc v u) ∧ ¬ (prices.kept.has (.arc u v) ∧ prices.kept.has (.arc v u))
    then min (prices.price (.arc u v)) (prices.price (.arc v u)) else 0

/-- Nothing is left of the arc's cost, so `cancel` removes it. -/
def gone (prices : Prices) (cancel : Bool) (item : Item) : Bool :=
  0 < prices.discount cancel item && prices.discount cancel item == prices.price item

def posedCost (prices : Prices) (cancel : Bool) (item : Item) : Nat :=
  if prices.kept.has item || prices.gone cancel item then prices.price item else prices.cost item - prices.discount cancel item

/-- Picks one arc of each opposite pair. -/
def _root_.Pdfvs.Item.ascends : Item → Bool
  | .vertex _ => false
  | .arc u v => u < v

def cancelled (prices : Prices) (cancel : Bool) (items : Array Item) : Nat :=
  items.foldl (fun sum item => sum + if item.ascends then prices.discount cancel item else 0) 0

/-- The vertex that stands for item 0. -/
def base (prices : Prices) : Nat := if prices.problem.arcs then prices.problem.graph.out.size else 0

/-- The input, or if arcs are deleted the input with a vertex on each arc. -/
def posedGraph (prices : Prices) (cancel : Bool) (items : Array Item) : Current :=
  if !prices.problem.arcs then .ofGraph prices.problem.graph
  else .build (prices.base + items.size) items.size fun i =>
    match items[i]! with
    | .arc u v => if prices.gone cancel (.arc u v) then [] else [(u, prices.base + i), (prices.base + i, v)]
    | .vertex _ => []

def posedCosts (prices : Prices) (cancel : Bool) (items : Array Item) : Rule Costs :=
  let entries := Array.replicate prices.base Pdfvs.kept ++ items.map (prices.posedCost cancel)
  if h : entries.all (1 ≤ ·) then
    pure ⟨⟨Pdfvs.kept, entries⟩, fun v => by
      simp only [Table.get, Array.getD]
      split
      · exact of_decide_eq_true (Array.all_eq_true.1 h v ‹_›)
      · decide⟩
  else throw (.unreadable "a cost is 0")

/-- The state before the first step. `hasCosts` says that the user named costs or kept vertices, even trivial ones. -/
def pose (prices : Prices) (items : Array Item) (hasCosts cancel : Bool) (budget : Option Int) : Rule Replay := do
  let p := prices.problem
  let plain := !hasCosts && !p.arcs && p.costs.isEmpty && p.kept.isEmpty
  require (prices.total items < Pdfvs.kept) "overflow" "the costs add up to too much"
  require (items.all fun | .arc _ v => v < prices.base | .vertex _ => true) "range" "an arc ends at no vertex"
  let costs ← (if plain then pure .unit else prices.posedCosts cancel items)
  let n := prices.base + items.size
  return { graph := prices.posedGraph cancel items, costs, vertices := .range n, numbers := .range' 1 n, budget
           spent := prices.cancelled cancel items, exact := plain }

/-- Compares the statement `objective` with the problem. That is for the message; no proof rests on it. -/
def compare (prices : Prices) (items : Array Item) : Check Unit := do
  let next ← peek
  require (next.is "objective" ["arcs"] == prices.problem.arcs) "wrong-input" "it is about deleting something else: arcs, or vertices"
  if next.is "objective" then
    let said ← (arity 2 (← choose "objective" ["vertices", "arcs"]).2 : Rule _)
    require (said[0]! = prices.total items ∧ said[1]! = items.countP (prices.kept.has ·)) "wrong-input"
      "it is about other costs, or another number of kept items"

end Prices

/-- A cycle of kept vertices shows that there is no solution at all. -/
def Replay.keptCycle (r : Replay) (numbers : List Int) : Rule Replay := do
  let walk ← numbers.mapM r.vertex
  closedWalk (r.graph.Arc · ·) walk
  require (walk.all (kept ≤ r.costs.of ·)) "outside-part" "a vertex of the cycle is not kept"
  return { r with refuted := true }

end Pdfvs
