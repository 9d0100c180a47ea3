import Pdfvs.Cnf.Gates
import Pdfvs.Data.Table
import Std.Data.HashMap.Basic
import Std.Data.HashSet.Basic
/-! The expressions that the gates of I4 compute. An encoding only looks its own expressions up, so it
needs no more memory than the certificate does. -/
namespace Pdfvs

/-- A function of the inputs, named by the first variable that computes it or its negation. -/
inductive Signal
  | constant (truth : Bool)
  | literal (name : Nat) (positive : Bool)
deriving DecidableEq, Hashable

def Signal.not : Signal → Signal
  | .constant truth => .constant !truth
  | .literal x positive => .literal x !positive

/-- A signal, or none for an expression that no gate computes. -/
abbrev Expression := Option Signal

namespace Expression
def constant (truth : Bool) : Expression := some (.constant truth)
def input (x : Nat) : Expression := some (.literal x true)
def not (e : Expression) : Expression := e.map Signal.not
end Expression

structure Circuit where
  /-- Each AND, under both orders of its operands. An OR is a negated AND of negations. -/
  conjunctions : Std.HashMap (Signal × Signal) Signal := {}
  /-- The signal of each gate that repeats an earlier expression. -/
  repeats : Table (Option Signal) := { default := none }

namespace Circuit

/-- The signal that a literal of the formula computes. -/
def signal (c : Circuit) (a : Int) : Signal :=
  let signal := (c.repeats.get a.natAbs).getD (.literal a.natAbs true)
  if 0 < a then signal else signal.not

def and (c : @& Circuit) (x y : Expression) : Expression :=
  if x = .constant false ∨ y = .constant false then .constant false
  else if x = .constant true ∨ x = y then y
  else if y = .constant true then x
  else do c.conjunctions[(← x, ← y)]?

def or (c : @& Circuit) (x y : Expression) : Expression := (c.and x.not y.not).not

/-- The OR of `start` and the expressions of the items, from left to right. -/
@[inline] def any {α} (c : Circuit) (start : Expression) (items : List α) (f : α → Expression) : Expression :=
  items.foldl (fun e a => c.or e (f a)) start

/-- Records that variable `z` is the AND of two signals, or its negation if not `positive`. -/
def conjoin (c : Circuit) (z : Nat) (positive : Bool) (x y : Signal) : Circuit :=
  match c.and x y with
  | some known => { c with repeats := c.repeats.set z (some (if positive then known else known.not)) }
  | none =>
    { c with conjunctions := (c.conjunctions.insert (x, y) (.literal z positive)).insert (y, x) (.literal z positive) }

def add (gate : Gate) (c : Circuit) : Circuit :=
  match gate with
  | .and z a b => c.conjoin z true (c.signal a) (c.signal b)
  | .or z a b => c.conjoin z false (c.signal a).not (c.signal b).not
  | .not z a => let signal := (c.signal a).not; { c with repeats := c.repeats.set z signal }
  | .assert _ => c

end Circuit

/-- Tests that the gates assert the encoding's goals, but for those that are constantly true. -/
def Gates.assert (g : Gates) (goals : Circuit → List Expression) : Rule Unit := do
  let c := g.list.foldr Circuit.add {}
  let asserted : List Expression := g.list.filterMap fun | .assert a => some (c.signal a) | _ => none
  let required := (goals c).filter (· ≠ .constant true)
  let isAsserted := Std.HashSet.ofList asserted
  let isRequired := Std.HashSet.ofList required
  require (required.all isAsserted.contains) "assertions" "the circuit lacks an assertion of the encoding"
  require (asserted.all isRequired.contains) "assertions" "the circuit asserts something that the encoding does not"

end Pdfvs
