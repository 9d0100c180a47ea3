import Pdfvs.Conclusion.Kernel
import Pdfvs.Conclusion.Solution
import Pdfvs.Grammar
/-! Chapters 10 and 11 of SPEC.md: the ending, and what the user expects of it. -/
namespace Pdfvs

/-- What the statements before the ending have shown. -/
structure Established where
  budget : Option Int
  /-- What the steps and the parts cost. -/
  total : Nat
  refuted : Bool
  /-- The verdict on the last stage, or why there is none. -/
  kernel : Rule Verdict

def Verdict.name : Verdict → String
  | .yes _ => "yes" | .no _ => "no" | .optimal _ => "optimal" | .bounds .. => "bounds"
  | .equivalent .. => "equivalent" | .sameOptimum .. => "same-optimum"

def unproved {α} : Rule α := reject "unproved" "the conclusion does not follow from the statements before it"

def within (cost : Nat) (budget : Option Int) : Rule Unit :=
  require (budget.all ((cost : Int) ≤ ·)) "over-budget" s!"the solution costs {cost}, which is more than {budget.getD 0}"

namespace Established

/-- Steps that lean on a budget keep the optimum only if it is within the budget. -/
def lowerBound (e : Established) : Int :=
  match e.budget with
  | none => e.total
  | some k => max 0 (min e.total (k + 1))

/-- The verdict that a conclusion names, if it follows. `upper` is the cost of the certificate's solution. -/
def conclude (e : Established) (upper : Option Nat) (name : String) : Rule Verdict :=
  match name, upper, e.budget with
  | "yes", some cost, some k => do within cost k; return .yes k
  | "no", _, _ => if e.refuted || e.budget.any (· < (e.total : Int)) then pure (.no e.budget) else unproved
  | "optimal", some cost, _ => if cost = e.lowerBound then pure (.optimal cost) else unproved
  | "bounds", some cost, _ => pure (.bounds e.lowerBound cost)
  | "equivalent", _, some _ | "same-optimum", _, none => e.kernel
  | _, _, _ => unproved

end Established

/-- Reads the last statement, and returns the conclusion's name and the kind of its fixed kernel. -/
def readConclusion : Check (String × Kind) := do
  let s ← advance
  let read ← (match s.keyword, s.words with
    | "conclude", [name] => if name matches "equivalent" | "same-optimum" | "optimal" | "bounds" then pure (name, .graph) else unknown
    | "conclude", [name, kind] =>
      match name matches "yes" | "no", kind with
      | true, "graph" => pure (name, .graph)
      | true, "gsca" => pure (name, .gsca)
      | true, "cnf" => pure (name, .cnf)
      | _, _ => unknown
    | _, _ => unknown : Rule (String × Kind))
  discard (arity 0 s.numbers : Rule _)
  blame (← peek).line <| require (← peek).keyword.isEmpty "unexpected" "nothing may follow the conclusion"
  return read
where unknown : Rule (String × Kind) := reject "unexpected" "this statement is unknown, or cannot stand here"

/-- Verifies the certificate's own solution, if it has one, and returns its cost. Only an unfinished search may exceed its budget. -/
def statedSolution (prices : Prices) (items : Array Item) (budget : Option Int) : Check (Option Nat) := do
  if !(← peek).is "solution" then return none
  let listed ← ((← take "solution").mapM fun number => (items[·]!) <$> index "item" items.size number : Rule _)
  let cost ← prices.solution listed
  within cost (if (← peek).is "conclude" ["bounds"] then none else budget)
  return some cost

/-- Whether the file is the kernel that the verdict speaks of. -/
def Verdict.leadsTo (kind : Kind) (file : Instance) : Verdict → Bool
  | .yes _ => kind.allows true file
  | .no _ => kind.allows false file
  | .equivalent _ _ kernel => file.same kernel
  | .sameOptimum kernel offset => file.same (.graph kernel none offset)
  | .optimal _ | .bounds .. => false

/-- The most that the verdict lets a solution cost. -/
def Verdict.most : Verdict → Option Int
  | .yes k | .equivalent k _ _ | .optimal k | .bounds _ k => k
  | .no _ | .sameOptimum .. => none

/-- Verifies the user's solution. Without a budget it may not cost more than the certificate's own. -/
def givenSolution (prices : Prices) (asked : Option Int) (verdict : Verdict) (own : Option Int) (items : List Item) : Rule Unit := do
  let cost ← prices.solution items
  within cost asked
  within cost verdict.most
  within cost own

/-- Holds the verdict against the user's kernel and solution. -/
def expectations (q : Question) (prices : Prices) (verdict : Verdict) (kind : Kind) (own : Option Int) : Rule Unit := do
  require (q.kernel.all (verdict.leadsTo kind)) "wrong-kernel" "the kernel is not the one that the certificate leads to"
  match q.solution with
  | some items => givenSolution prices q.budget verdict own items
  | none => pure ()

def conclusion (q : Question) (prices : Prices) (items : Array Item) (e : Established) : Check Verdict := do
  let upper ← statedSolution prices items e.budget
  let (name, kind) ← readConclusion
  let verdict ← e.conclude upper name
  blame 0 <| expectations q prices verdict kind (if name == "no" then e.budget else if e.budget.isNone then upper.map Int.ofNat else none)
  return verdict

end Pdfvs
