import Pdfvs.Cnf.Compact
import Pdfvs.Cnf.Paper
/-! Chapter 7 of SPEC.md: I4, the formula. The certificate gives the gates, and they must assert just
what the encoding of I3 does. -/
namespace Pdfvs

/-- Compares the numbers of a `stage` line with the formula. -/
def Formula.stated (f : Formula) (said : Array Int) : Rule Unit := do
  Pdfvs.stated "variables" said[0]! f.variables
  Pdfvs.stated "clauses" said[1]! f.clauses.length

/-- The number of inputs and the goals of the paper's encoding, or of the compact one. -/
def Gsca.encoding (g : Gsca) (paper : Bool) : Rule (Nat × (Circuit → List Expression)) :=
  if paper then (fun layout => (layout.inputs, g.paperGoals layout)) <$> g.layout
  else (fun root => (g.groups.size, g.compactGoals root)) <$> g.compactRoots

/-- Reads `stage cnf`. -/
def cnf (merged : Gsca) : Check Formula := do
  let opening ← peek
  let paper := opening.is "stage" ["cnf", "paper"]
  let said ← exactly 2 "stage" ["cnf", if paper then "paper" else "compact"]
  let encoding ← verify (merged.encoding paper)
  let gates ← readGates paper encoding.1
  let formula := gates.formula
  blame opening.line (formula.stated said)
  -- A gate compares each block with each group. Without so many, the goals would take longer than the text warrants.
  blame opening.line <| require (paper → merged.k * merged.groups.size ≤ gates.variables)
    "assertions" "the circuit has too few gates for the encoding"
  blame opening.line (gates.assert encoding.2)
  return formula

end Pdfvs
