import Pdfvs.Check.Stages
import Pdfvs.Conclusion
import Pdfvs.Optimality
import Pdfvs.Optimality.Objective
import Pdfvs.Reduced
/-! The checker, from the bytes of the files to the verdict. It follows the grammar of SPEC.md. -/
namespace Pdfvs

/-- Most files list each vertex's heads in ascending order, and those need no set. -/
def countDistinct (heads : List Nat) : Nat :=
  let rec ascends : List Nat → Bool
    | a :: b :: rest => a < b && ascends (b :: rest)
    | _ => true
  if ascends heads then heads.length else (VertexSet.ofList heads).size

/-- Reads up to the budget, and returns the version of the format and the budget. -/
def header (prices : Prices) (items : Array Item) : Check (Nat × Option Int) := do
  let version := (← exactly 1 "pdfvs-certificate")[0]!
  require (version = 1 ∨ version = 2) "version" s!"this checker reads versions 1 and 2, not {version}"
  let said ← exactly 2 "input"
  let g := prices.problem.graph
  let arcs := g.out.foldl (fun sum heads => sum + countDistinct heads) 0
  require (said[0]! = g.out.size ∧ said[1]! = arcs) "wrong-input"
    s!"it is about a graph of {said[0]!} vertices and {said[1]!} arcs, but this one has {g.out.size} and {arcs}"
  prices.compare items
  if (← peek).is "budget" then return (version.toNat, (← exactly 1 "budget")[0]!) else return (version.toNat, none)

/-- Reads `kept-cycle` or `cancel` if one is there, and returns the state before the steps. -/
def start (prices : Prices) (items : Array Item) (hasCosts : Bool) (budget : Option Int) : Check Replay := do
  let next ← peek
  let r ← prices.pose items hasCosts (next.is "cancel") budget
  if next.is "kept-cycle" then r.keptCycle (← take "kept-cycle")
  else if next.is "cancel" then
    let _ ← exactly 0 "cancel"
    require prices.problem.arcs "unexpected" "only arcs cancel"
    return r
  else return r

/-- Verifies I1, and the later stages or the parts. A kernel file has no room for costs. -/
def Replay.reduce (r : Replay) (name : String) (cancelled : Nat) : Check Established := do
  let reduced ← r.reduced name cancelled
  let ⟨budget, left, spent⟩ := (r.budget, r.left, r.spent)
  let exact := r.exact && r.costs.isUnit
  let final := name == "thinned"
  match ← stages reduced.graph (if exact && !final then left else none) with
  | some stage => return ⟨budget, spent, stage.refuted, pure (.equivalent (budget.getD 0) stage.name stage.kernel)⟩
  | none =>
    let proved ← (if final then pure 0 else parts reduced.graph reduced.cost)
    return ⟨budget, spent + proved, false, if !exact then unproved else pure <| match budget with
      | some k => .equivalent k name (.graph reduced.graph (some (k - (spent : Nat))) none)
      | none => .sameOptimum reduced.graph spent⟩

/-- Verifies all that stands between the header and the ending. -/
def body (version : Nat) (r : Replay) : Check Established := do
  let cancelled := r.spent
  let r ← r.run version
  let next ← peek
  if r.refuted then return ⟨r.budget, r.spent, true, unproved⟩
  else if next.is "stage" ["reduced"] && !r.thinned || next.is "stage" ["thinned"] && 2 ≤ version then
    r.reduce (next.words.headD "") cancelled
  else return ⟨r.budget, r.spent, false, unproved⟩

/-- Refuses lists that name what the graph does not have, or give one item two costs. -/
def Prices.validate (prices : Prices) : Rule Unit := do
  let p := prices.problem
  unless p.costs.all (prices.has ·.1) do throw (.unreadable "--cost: it names an arc that the graph does not have")
  unless p.kept.all prices.has do throw (.unreadable "--keep: it names an arc that the graph does not have")
  unless p.costs.all fun (item, cost) => prices.costs[item]? == cost do throw (.unreadable "--cost: it gives an item two costs")

def certificate (q : Question) (hasCosts : Bool) : Check Verdict := do
  let prices := q.prices
  prices.validate
  let items := q.items.toArray
  let (version, budget) ← header prices items
  require (q.budget.all (budget = some ·)) "wrong-budget" s!"it is not about k = {q.budget.getD 0}, which was asked for"
  let r ← start prices items hasCosts budget
  conclusion q prices items (← body version r)

/-- The function that the program runs, and that `Pdfvs.sound` is about. -/
def check (files : Files) (text : ByteArray) : Except Failure Verdict := do
  let q ← files.read.mapError .unreadable
  (certificate q (files.cost.isSome || files.keep.isSome)).on text

end Pdfvs
