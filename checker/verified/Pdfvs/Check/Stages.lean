import Pdfvs.Gadget
import Pdfvs.Merged
import Pdfvs.PlanarCnf
/-! Chapters 4 to 9 of SPEC.md: what may follow the vertices of I1. A certificate may stop at any stage. -/
namespace Pdfvs

/-- A stage past I1. -/
structure Stage where
  name : String
  kernel : Instance
  /-- The kernel is proved to be a no. -/
  refuted : Bool := false

/-- Goes on with `later` if the stage `name` follows, and else stops at `last`. -/
def Stage.unless (last : Stage) (name : String) (later : Check Stage) : Check Stage := do
  if (← peek).is "stage" [name] then later else return last

/-- Reads I4, and the stages after it. -/
def fromCnf (i3 : Gsca) : Check Stage := do
  let i4 ← cnf i3
  Stage.unless { name := "cnf", kernel := .formula i4 } "planar-cnf" do
    let i5 ← planarCnf i4
    Stage.unless { name := "planar-cnf", kernel := .formula i5 } "gadget" do
      let i6 ← gadget i5
      return { name := "gadget", kernel := .graph i6.1 (some i6.2) none }

/-- Reads I2, and the stages after it. -/
def fromDual (reduced : Graph) (k : Int) (embedding : Embedding) : Check Stage := do
  let i2 ← dual reduced k embedding
  Stage.unless { name := "dual", kernel := .gsca i2 } "merged" do
    let i3 ← merged i2
    if (← peek).is "unreachable" then
      discard <| exactly 0 "unreachable"
      i3.unreachable
      return { name := "merged", kernel := .gsca i3, refuted := true }
    else Stage.unless { name := "merged", kernel := .gsca i3 } "cnf" (fromCnf i3)

/-- Reads the embedding of I1, if there is one. Only the dual depends on it, so it is not yet tested,
and nothing depends on an obstruction. -/
def readDrawing (reduced : Graph) : Check (Option Embedding) := do
  let next ← peek
  if next.is "embedding" then return ← readEmbedding reduced.out.size
  if next.is "obstruction" then
    discard <| take "obstruction"
    discard <| takeAll "path" fun _ => pure ()
  return none

/-- Reads all that follows the vertices of I1, up to the parts or the ending, and returns the last
stage if there is one. `budget` is what is left of it, or none if no later stage is allowed. -/
def stages (reduced : Graph) (budget : Option Int) : Check (Option Stage) := do
  let embedding ← readDrawing reduced
  let next ← peek
  if next.is "stage" ["dual"] then
    match budget.filter (0 ≤ ·), embedding with
    | some k, some embedding => return some (← fromDual reduced k embedding)
    | none, _ => blame next.line <| reject "needs-budget" "the dual needs a budget that is not overdrawn, no costs, and no thinning"
    | some _, none => blame next.line <| reject "no-embedding" "the dual needs an embedding of the reduced graph"
  else return none

end Pdfvs
