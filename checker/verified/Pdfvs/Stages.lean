import Pdfvs.Claims
import Pdfvs.Cursor
/-! Chapters 4 to 9 of SPEC.md: what may follow the vertices of I1. -/
namespace Pdfvs

/-- A stage past I1. -/
structure Stage where
  name : String
  kernel : Instance
  /-- The kernel's yes is proved to be that of I1. The other direction always is. -/
  exact : Bool := true
  /-- The kernel is proved to be a no. -/
  refuted : Bool := false

/-- Passes over an embedding or an obstruction, on which no claim about I1 depends. -/
def skipDrawing : Check Unit := do
  let next ← peek
  if next.is "embedding" then
    discard <| exactly 0 "embedding"
    discard <| takeAll "around" fun _ => pure ()
  else if next.is "obstruction" then
    discard <| take "obstruction"
    discard <| takeAll "path" fun _ => pure ()

/-- Reads all that follows the vertices of I1, up to the parts or the ending, and returns the last
stage if there is one. `budget` is what is left of it, or none if no later stage is allowed. -/
def stages (_reduced : Graph) (_budget : Option Int) : Check (Option Stage) := do
  skipDrawing
  if (← peek).is "stage" ["dual"] then
    discard advance
    (uncovered "stage dual" : Rule Unit)
  return none

end Pdfvs
