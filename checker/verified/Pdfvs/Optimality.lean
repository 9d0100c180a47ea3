import Pdfvs.Grammar
import Pdfvs.Optimality.Constraints
import Pdfvs.Steps.Rules
/-! Chapter 11 of SPEC.md: the parts of an optimality proof. A part assumes a solution of I1 that spends
less than its bound on some vertices, and derives constraints on it up to a contradiction. -/
namespace Pdfvs

/-! ## Reading. Nothing is proved about it. -/

def first : List Int → Rule (Int × List Int)
  | [] => reject "arity" "the statement ends too early"
  | number :: rest => pure (number, rest)

@[inline] def positive (what : String) (number : Int) : Rule Nat := do
  require (1 ≤ number.toNat) "range" s!"the {what} is {number}, and must be positive"
  return number.toNat

@[inline] def readLiteral (variables : Nat) (number : Int) : Rule Nat := do
  return 2 * (← index "variable" variables number.natAbs) + if number < 0 then 1 else 0

/-- Reads a degree, and then terms up to a 0 or the end. It returns the rest too. -/
def readConstraint (variables : Nat) (numbers : List Int) : Rule (Constraint × List Int) := do
  let rec terms (read : List Term) : List Int → Rule (List Term × List Int)
    | [] => pure (read.reverse, [])
    | 0 :: rest => pure (read.reverse, 0 :: rest)
    | [_] => reject "arity" "a coefficient has no literal"
    | a :: l :: rest => do terms (⟨← positive "coefficient" a, ← readLiteral variables l⟩ :: read) rest
  let (degree, rest) ← first numbers
  discard <| positive "degree" degree
  let (terms, rest) ← terms [] rest
  fits (Constraint.total ⟨terms, degree⟩)
  return (⟨terms, degree⟩, rest)

/-- Reads the claim of `derive`, its divisor, and each premise's multiplier and constraint. -/
def readDerive (variables constraints : Nat) (numbers : List Int) : Rule (Constraint × Nat × List (Nat × Nat)) := do
  let rec premises (read : List (Nat × Nat)) : List Int → Rule (List (Nat × Nat))
    | [] => pure read
    | [_] => reject "arity" "a multiplier has no constraint"
    | m :: c :: rest => do premises ((← positive "multiplier" m, ← index "constraint" constraints c) :: read) rest
  let (claim, rest) ← readConstraint variables numbers
  let (divisor, rest) ← first (← first rest).2
  return (claim, ← positive "multiplier" divisor, ← premises [] rest)

/-- Reads the clause of `learn`, and its hints. -/
def readLearn (variables constraints : Nat) (numbers : List Int) : Rule (List Nat × List Nat) := do
  let (clause, rest) := numbers.span (· != 0)
  return (← clause.mapM (readLiteral variables), ← (← first rest).2.mapM (index "constraint" constraints))

def readDefine (variables : Nat) (numbers : List Int) : Rule Constraint := do
  let (x, rest) ← first numbers
  require (x = variables + 1) "not-fresh" s!"the next variable is {variables + 1}, not {x}"
  let (c, rest) ← readConstraint variables rest
  require rest.isEmpty "arity" "numbers follow the constraint"
  return c

/-! ## Verifying -/

/-- What stays fixed within a part. The variables of all parts are numbered through, from 1. -/
structure Part where
  graph : Current
  vertices : Nat
  cost : Nat → Nat
  /-- The number of variables that the earlier parts opened with. -/
  base : Nat
  prices : Array Nat

structure Prover where
  /-- The variable of each vertex, or 0 if no part has claimed it. -/
  owner : Table Nat
  facts : System

namespace Part

/-- Gives a vertex to one of the variables that the part opened with. -/
def claim (p : @& Part) (x : Nat) (owner : Table Nat) (v : Nat) : Rule (Table Nat) := do
  require (owner.get v = 0 ∧ p.cost v < kept) "overlap" s!"vertex {v + 1} is kept, or belongs to a part already"
  require (p.prices[x]! ≤ p.cost v) "cheaper" s!"vertex {v + 1} is cheaper than variable {x + 1}"
  return owner.set v (p.base + x + 1)

/-- The constraint that the true variables cost at least the bound. -/
def spends (p : Part) (bound : Nat) : Constraint := ⟨(List.range p.prices.size).map fun x => ⟨p.prices[x]!, 2 * x⟩, bound⟩

/-- Some variable on a cycle is true, as the solution deletes one of its vertices and none that is kept. -/
def cycle (p : @& Part) (owner : @& Table Nat) (walk : List Nat) : Rule Constraint := do
  closedWalk (p.graph.Arc · ·) walk
  require (walk.all fun v => p.base < owner.get v ∨ kept ≤ p.cost v) "outside-part" "a vertex is neither kept nor in this part"
  return .clause (VertexSet.ofList ((walk.filter (p.base < owner.get ·)).map fun v => 2 * (owner.get v - p.base - 1))).toList

/-- Verifies one statement of the part. -/
def step (p : @& Part) (owner : Table Nat) (facts : System) (keyword : String) (numbers : List Int) : Rule Prover :=
  match keyword with
  | "cycle" => do
    let clause ← p.cycle owner (← numbers.mapM (index "vertex" p.vertices))
    return ⟨owner, facts.record clause⟩
  | "derive" => do
    let (claim, divisor, cited) ← readDerive facts.variables facts.constraints.size numbers
    let premises := cited.map fun (multiplier, i) => (multiplier, facts.constraint i)
    let ⟨constraints, variables, sums, values⟩ := facts
    return ⟨owner, constraints.push claim, variables, ← derive sums claim divisor premises, values⟩
  | "learn" => do
    let (clause, cited) ← readLearn facts.variables facts.constraints.size numbers
    let hints := cited.map facts.constraint
    let ⟨constraints, variables, sums, values⟩ := facts
    return ⟨owner, constraints.push (.clause clause), variables, sums, ← learn values clause hints⟩
  | "define" => do return ⟨owner, ← facts.define (← readDefine facts.variables numbers)⟩
  | _ => do
    let (x, vertices) ← first numbers
    let x ← index "opening variable" p.prices.size x
    return ⟨← (← vertices.mapM (index "vertex" p.vertices)).foldlM (p.claim x) owner, facts⟩

/-- Verifies that every solution spends at least `bound` on the part, and returns the owners with it. -/
def prove (p : Part) (line bound : Nat) (members : Array Nat) (owner : Table Nat) : Check (Table Nat) := do
  let owner ← ((List.range p.prices.size).foldlM (fun owner x => p.claim x owner members[x]!) owner : Rule _)
  let n := p.prices.size
  let last ← Prover.mk owner ⟨#[(p.spends bound).negation], n, .filled (2 * n) 0, .empty (2 * n)⟩ |> whileAt
    (fun _ next => next.keyword matches "cycle" | "derive" | "learn" | "define" | "bundle") fun ⟨owner, facts⟩ => do
      let keyword := (← peek).keyword
      p.step owner facts keyword (← take keyword)
  let c := last.facts.constraint (last.facts.constraints.size - 1)
  blame line <| require (c.total < c.degree) "no-contradiction" "the last constraint of this part can be satisfied"
  return last.owner

end Part

/-- What the parts so far have claimed and proved. -/
structure Parts where
  owner : Table Nat
  (base proved : Nat)

def Parts.add (graph : Current) (vertices : Nat) (cost : Nat → Nat) : Parts → Check Parts
  | ⟨owner, base, proved⟩ => do
    let line := (← peek).line
    let (bound, members) ← first (← take "part")
    let bound ← positive "bound" bound
    fits (proved + bound)
    let members := (← (members.mapM (index "vertex" vertices) : Rule _)).toArray
    let part : Part := ⟨graph, vertices, cost, base, members.map cost⟩
    return ⟨← part.prove line bound members owner, base + part.prices.size, proved + bound⟩

/-- Verifies as many parts as there are, and adds up their bounds. -/
def parts (g : Graph) (cost : Nat → Nat) : Check Nat := do
  if !(← peek).is "part" then return 0
  let graph := Current.ofGraph g
  let all ← whileAt (fun _ next => next.is "part") (Parts.add graph g.out.size cost) ⟨.filled g.out.size 0, 0, 0⟩
  return all.proved

end Pdfvs
