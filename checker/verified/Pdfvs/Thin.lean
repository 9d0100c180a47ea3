import Pdfvs.Cursor
/-! The step `thin`. -/
namespace Pdfvs

/-- Reads a round of thinning, and returns the arcs that it erases. `vertex` finds a vertex of the
current graph by its number, and `budget` is what is left of it. -/
def thin (_heads _tails : Nat → List Nat) (_vertex : Int → Rule Nat) (_budget : Option Int) : Check (List (Nat × Nat)) := do
  discard advance
  (uncovered "thin" : Rule _)

end Pdfvs
