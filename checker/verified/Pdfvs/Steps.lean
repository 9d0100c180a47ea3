import Pdfvs.Steps.Allowance
import Pdfvs.Steps.Replace
import Pdfvs.Steps.Rules
import Pdfvs.Steps.Thin
/-! Chapter 3 of SPEC.md: reading the steps, and applying their effects. -/
namespace Pdfvs

/-- The state between two steps. The theorem does not depend on which number stands for which vertex. -/
structure Replay where
  graph : Current
  costs : Costs
  /-- The vertex that each number of the certificate stands for, and the other way round, with 0 for one that is gone. -/
  (vertices numbers : Array Nat)
  budget : Option Int
  /-- What the optimum has fallen by. -/
  spent : Nat
  refuted : Bool := false
  /-- A solution of the current graph gives one of the input. -/
  exact : Bool
  thinned : Bool := false

namespace Replay

/-- What is left of the budget. -/
def left (r : @& Replay) : Option Int := r.budget.map (· - r.spent)

/-- Reads the number of a vertex that is still there. -/
def vertex (r : @& Replay) (number : @& Int) : Rule Nat := do
  let i ← index "vertex" r.vertices.size number
  require (r.numbers[r.vertices[i]!]! = i + 1) "removed-vertex" s!"vertex {number} was removed by an earlier step"
  return r.vertices[i]!

/-- Keeps the numbering in step with an effect. -/
def renumber (vertices numbers : Array Nat) (e : @& Effect) : Array Nat × Array Nat :=
  let vertices := e.added.fold (fun _ _ all => all.push all.size) vertices
  let numbers := e.added.fold (fun _ _ all => all.push (all.size + 1)) numbers
  let (vertices, numbers) := match e.moved with
    | none => (vertices, numbers)
    | some (u, v) => let number := numbers[u]!; (vertices.set! (number - 1) v, numbers.set! v number)
  (vertices, e.removed.foldl (·.set! · 0) (e.deleted.foldl (·.set! · 0) numbers))

/-- Deleting a kept vertex takes nothing from the budget, and refutes the instance. -/
def apply (r : Replay) (e : Effect) : Replay :=
  let ⟨graph, costs, vertices, numbers, budget, spent, refuted, exact, thinned⟩ := r
  let (vertices, numbers) := renumber vertices numbers e
  let paid := costs.sum e.deleted
  -- This comes first, so that `copy` is the only owner of the costs and changes them in place.
  let spent := spent + e.offset + if paid < kept then paid else costs.sum (e.deleted.filter (costs.of · < kept))
  { graph := (((graph.cutAll e.cut).joinAll e.joined).removeAll e.deleted).removeAll e.removed
    costs := match e.moved with | none => costs | some (u, v) => costs.copy u v
    refuted := refuted || e.refutes || kept ≤ paid
    exact := exact && e.exact
    vertices, numbers, budget, spent, thinned }

/-- Takes a statement that names one vertex. -/
def one (r : @& Replay) (keyword : String) : Check Nat := do r.vertex (← exactly 1 keyword)[0]!

/-- Takes a statement whose word is one of two sides. It returns whether that is the first, and the vertices. -/
def sided (r : @& Replay) (keyword first second : String) (count : Option Nat := none) : Check (Bool × List Nat) := do
  let (word, numbers) ← choose keyword [first, second]
  if let some count := count then discard (arity count numbers : Rule _)
  return (word == first, ← (numbers.mapM r.vertex : Rule _))

/-- Reads closed walks, and requires more than k·L of them, where L is the most that any one vertex
other than the spared one meets. -/
def witness (r : Replay) (line : Nat) (spared : Option Nat) (count : Int) : Check Unit := do
  require r.left.isSome "needs-budget" "this holds only within a budget, and the certificate has none"
  let tally ← times (fun tally => do
    let walk ← take "walk"
    let walk ← (walk.mapM r.vertex : Rule _)
    (tally.add r.graph spared walk : Rule _)) count.toNat ({} : Tally)
  blame line <| require (1 ≤ count ∧ r.left.getD 0 * tally.most < count) "weak-witness"
    s!"{count} walks, of which one vertex meets up to {tally.most}, are not too many for k = {r.left.getD 0}"

def ruleNames : List String := ["rule1", "rule3", "rule4", "rule5", "other"]

/-- Deletes a vertex without which no solution within the budget meets all the walks. -/
def force (r : Replay) (line : Nat) : Check Effect := do
  let numbers ← (arity 2 (← choose "force" ruleNames).2 : Rule _)
  let v ← r.vertex numbers[0]!
  r.witness line (some v) numbers[1]!
  return { deleted := [v] }

/-- Shows that no solution within the budget meets all the walks. -/
def refute (r : Replay) (line : Nat) : Check Effect := do
  let numbers ← (arity 1 (← choose "refute" ruleNames).2 : Rule _)
  r.witness line none numbers[0]!
  return { refutes := true }

/-- Reads one `trade` of `unconfined`, and returns the vertex that joins the spared set unless it is the last. -/
def trade (r : Replay) (spared : VertexSet) (last : Bool) : Check (Option Nat) := do
  let (inward, named) ← r.sided "trade" "in" "out" (some (if last then 2 else 3))
  Pdfvs.trade (if inward then r.graph else r.graph.reverse) r.costs spared named[0]! named[1]! named[2]?
  return named[2]?

/-- Deletes a vertex, because it cannot be that all minimum solutions spare it. -/
def unconfined (r : Replay) : Check Effect := do
  let numbers ← exactly 2 "unconfined"
  let v ← r.vertex numbers[0]!
  require (1 ≤ numbers[1]!) "range" "there must be a trade"
  let spared ← times (fun spared => do return spared.insert ((← r.trade spared false).getD v))
    (numbers[1]!.toNat - 1) (VertexSet.empty.insert v)
  let last ← r.trade spared true
  require last.isNone "arity" "the last trade names a third vertex"
  return { deleted := [v] }

/-- Removes arcs with no reason given. -/
def forget (r : Replay) : Check Effect := do
  let named ← ((← take "forget").mapM r.vertex : Rule _)
  require (!named.isEmpty) "arity" "the statement ends too early"
  require (named.tail.all (r.graph.Arc named[0]! ·)) "range" "one of the arcs is not there"
  return { cut := named.tail.map (named[0]!, ·), exact := false }

def thin (r : Replay) : Check Effect := do
  blame (← peek).line <| require r.costs.isUnit "has-costs" "thinning counts vertices, and these have costs"
  return { cut := ← Pdfvs.thin r.graph.outNeighbours r.graph.inNeighbours r.vertex r.left }

def pairs (vertices : List Nat) : Rule (List (Nat × Nat)) := do
  let all := vertices.toArray
  require (all.size ≠ 0 ∧ all.size % 2 = 0) "arity" "expected pairs of vertices"
  return (List.range (all.size / 2)).map fun i => (all[2 * i]!, all[2 * i + 1]!)

/-- The first version of the format that has a step with this keyword. -/
def since : String → Option Nat
  | "bypass" | "drop" | "loop" | "split" | "force" | "refute" | "pie" | "core" | "dome" => some 1
  | "shortcut" | "replace" | "crown" | "unconfined" | "forget" | "thin" => some 2
  | _ => none

/-- Reads the step that begins with the given statement, and verifies it. It is one of `since`, but not `replace`. -/
def step (r : Replay) (next : Statement) : Check Effect :=
  match next.keyword with
  | "bypass" => do
    let (same, named) ← r.sided "bypass" "in" "out" (some 2)
    onSide same r.graph (bypass r.costs named[0]! named[1]!)
  | "drop" => do drop r.graph (← r.one "drop")
  | "loop" => do loop r.graph (← r.one "loop")
  | "split" | "pie" => do
    let (same, named) ← r.sided next.keyword "source" "sink"
    onSide same r.graph (cutOff (next.keyword == "pie") named)
  | "core" => do core r.graph r.costs (← r.one "core")
  | "dome" => do
    let (same, named) ← r.sided "dome" "in" "out" (some 2)
    onSide same r.graph (dome named[0]! named[1]!)
  | "shortcut" => do
    let (same, named) ← r.sided "shortcut" "in" "out"
    require (!named.isEmpty) "arity" "the statement ends too early"
    onSide same r.graph (shortcut r.costs named[0]! named.tail)
  | "crown" => do
    let (same, named) ← r.sided "crown" "in" "out"
    onSide same r.graph (crown r.costs (← pairs named))
  | "unconfined" => r.unconfined
  | "force" => r.force next.line
  | "refute" => r.refute next.line
  | "forget" => r.forget
  | _ => r.thin

/-- Replays as many steps as the certificate has. -/
def run (version : Nat) (r : Replay) : Check Replay := do
  let isStep (next : Statement) := (since next.keyword).any (· ≤ version)
  let start := (r, ({} : Shapes), Allowance.of r.graph r.vertices.size)
  let last ← start |> whileAt (fun state next => !state.1.refuted && isStep next) fun (r, shapes, allowance) => do
    let next ← peek
    if next.is "replace" then
      let (effect, shapes) ← replace r.graph r.costs r.vertex r.vertices.size shapes
      return (r.apply effect, shapes, allowance)
    else
      let allowance ← allowance.next r.graph r.vertex
      let r := r.apply (← r.step next)
      return ({ r with thinned := r.thinned || next.is "thin" }, shapes, allowance)
  return last.1

end Replay
end Pdfvs
