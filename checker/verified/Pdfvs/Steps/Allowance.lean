import Pdfvs.Grammar
import Pdfvs.Steps.Current
/-! The limits of chapter 3 of SPEC.md, for the one step that can make the graph far larger: `shortcut`. No proof rests on them. -/
namespace Pdfvs

structure Allowance where
  /-- The vertices and arcs before the first step. -/
  size : Nat
  /-- The pairs of neighbours that shortcuts have looked up, and the arcs that they have added. -/
  (read added : Nat := 0)

def Allowance.of (g : Current) (vertices : Nat) : Allowance := { size := vertices.fold (fun v _ sum => sum + g.outDegree v) vertices }

/-- Accounts for a shortcut of `v`. The text so far has at least as many bytes as the steps have named vertices. -/
def Allowance.shortcut (a : Allowance) (g : Current) (v bytes : Nat) : Rule Allowance := do
  let (tails, heads) := (g.inNeighbours v, g.outNeighbours v)
  let read := a.read + tails.length * heads.length
  require (read ≤ 2 ^ 27 + 256 * (a.size + bytes)) "too-much-work" "the shortcuts so far would look up too many arcs"
  let added := tails.foldl (fun sum u => sum + heads.countP (¬ g.Arc u ·)) a.added
  require (8 * added ≤ 2 ^ 24 + 64 * (a.size + bytes)) "too-much-work" "the shortcuts so far would add too many arcs"
  return { a with read, added }

/-- Accounts for the step that comes next. If it names no vertex, the step itself says so. -/
@[inline] def Allowance.next (a : Allowance) (g : Current) (vertex : Int → Rule Nat) : Check Allowance := do
  let next ← peek
  if !next.is "shortcut" then return a
  let .ok v := vertex (next.numbers.headD 0) | return a
  blame next.line (a.shortcut g v (← get).position)

end Pdfvs
