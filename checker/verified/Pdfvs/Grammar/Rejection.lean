/-! The ways in which a check ends without a verdict. Nothing here is trusted. -/
namespace Pdfvs

inductive Failure
  /-- The certificate is not valid. The codes are those of SPEC.md, and line 0 stands for none. -/
  | rejected (code reason : String) (line : Nat := 0)
  /-- One of the user's files cannot be read. -/
  | unreadable (reason : String)

/-- Blames a line, unless the failure names one already. -/
def Failure.at (line : Nat) : Failure → Failure
  | .rejected code reason 0 => .rejected code reason line
  | failure => failure

/-- A test that reads no statement. -/
abbrev Rule := Except Failure

@[inline] def reject {α} (code reason : String) : Rule α := .error (.rejected code reason)

/-- Rejects unless the condition holds. The reason is only built if it does not. -/
@[macro_inline] def require (condition : Prop) [Decidable condition] (code reason : String) : Rule Unit :=
  if condition then .ok () else .error (.rejected code reason)

/-- Turns a number from 1 to `n` into a position from 0. -/
@[inline] def index (what : String) (n : Nat) (number : Int) : Rule Nat := do
  require (1 ≤ number.toNat ∧ number.toNat ≤ n) "range" s!"there is no {what} {number} among {n}"
  return number.toNat - 1

/-- Compares what the first line of a stage says with what the stage turned out to be. -/
def stated (what : String) (said actual : Int) : Rule Unit :=
  require (said = actual) "wrong-size" s!"{what}: stated {said}, but it is {actual}"

end Pdfvs
