import Pdfvs.Claims
import Pdfvs.Grammar
/-! Chapter 7 of SPEC.md: the gates of I4, and their clauses. In the paper's encoding a gate is
*two-way*: its output equals its definition. In the compact one the output only implies it. -/
namespace Pdfvs

inductive Gate
  | and (z : Nat) (a b : Int)
  | or (z : Nat) (a b : Int)
  | not (z : Nat) (a : Int)
  | assert (a : Int)

def Gate.clauses (twoWay : Bool) : Gate → List (List Int)
  | .and z a b => [-z, a] :: [-z, b] :: if twoWay then [[z, -a, -b]] else []
  | .or z a b => [[-z, a, b]]
  | .not z a => [[-z, -a], [z, a]]
  | .assert a => [[a]]

/-- The gates that have been read, with the latest first. -/
structure Gates where
  twoWay : Bool
  inputs : Nat
  variables : Nat := inputs
  list : List Gate := []

def Gates.formula (g : Gates) : Formula := ⟨g.variables, g.list.reverse.flatMap (·.clauses g.twoWay)⟩

/-- Tests an operand. A one-way gate may be false although its definition holds, so its negation
means nothing. -/
def Gates.operand (g : Gates) (a : Int) : Rule Unit := do
  require (0 < a.natAbs ∧ a.natAbs ≤ g.variables) "range" s!"there is no variable {a.natAbs}"
  require (g.twoWay ∨ -a ≤ g.inputs) "gate" s!"the output of a one-way gate, {-a}, is negated"

/-- Adds a gate, given its output `z` and its operands. -/
def Gates.define (g : Gates) (z a b : Int) (gate : Nat → Gate) : Rule Gates := do
  require (z = g.variables + 1) "not-fresh" s!"the next new variable is {g.variables + 1}, not {z}"
  g.operand a
  g.operand b
  return { g with variables := g.variables + 1, list := gate (g.variables + 1) :: g.list }

/-- Adds the gate or assertion of one statement. -/
def Gates.add (g : Gates) (keyword : String) (numbers : List Int) : Rule Gates :=
  if keyword = "assert" then do
    let a := (← arity 1 numbers)[0]!
    g.operand a
    return { g with list := .assert a :: g.list }
  else if keyword = "not" then do
    require g.twoWay "unexpected" "the compact encoding has no such gate"
    let x ← arity 2 numbers
    g.define x[0]! x[1]! x[1]! (.not · x[1]!)
  else do
    let x ← arity 3 numbers
    require (x[1]!.natAbs ≠ x[2]!.natAbs) "gate" s!"both operands are variable {x[1]!.natAbs}"
    if keyword = "and" then g.define x[0]! x[1]! x[2]! (.and · x[1]! x[2]!)
    else
      require (g.twoWay = false) "unexpected" "the paper's encoding has no such gate"
      g.define x[0]! x[1]! x[2]! (.or · x[1]! x[2]!)

def readGates (twoWay : Bool) (inputs : Nat) : Check Gates :=
  whileAt (fun _ s => ["and", "or", "not", "assert"].contains s.keyword)
    (fun g => do let keyword := (← peek).keyword; g.add keyword (← take keyword)) { twoWay, inputs }

end Pdfvs
