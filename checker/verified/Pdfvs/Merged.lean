import Pdfvs.Dual
import Pdfvs.Merged.Records
import Std.Data.HashMap.Basic
import Std.Data.HashSet.Basic
/-! Chapter 6 of SPEC.md: I3, the merged dual, which is Rule 7. -/
namespace Pdfvs

/-- The images of the arcs that join different classes. -/
def between (classOf : Nat → Nat) (arcs : List (Nat × Nat)) : List (Nat × Nat) :=
  arcs.filterMap fun (x, y) => if classOf x = classOf y then none else some (classOf x, classOf y)

/-- The image of group `j`, without loops and without the arcs in `base`. -/
def Gsca.image (dual : Gsca) (classOf : Nat → Nat) (base : Std.HashSet (Nat × Nat)) (j : Nat) : Group :=
  let group := dual.groups[j]?.getD ⟨false, []⟩
  ⟨group.special, (between classOf group.arcs).filter (!base.contains ·)⟩

/-- For each group of I2, finds the position of the listed one that stands for it. -/
def standIns (image : Nat → Group) (count : Nat) (listed : List Nat) : Rule (Table Nat) := do
  let mut position : Table Nat := .filled count listed.length
  let mut offered : Std.HashMap (List (Nat × Nat)) Nat := {}
  for (j, i) in listed.zipIdx do
    let group := image j
    require (!group.arcs.isEmpty && (group.special || !offered.contains group.arcs))
      "wrong-groups" s!"group {j + 1} adds nothing to those before it"
    position := position.set j i
    if !group.special then offered := offered.insert group.arcs i
  for j in [0:count] do
    let group := image j
    if let some i := offered[group.arcs]? then
      if !group.special then position := position.set j i
  return position

/-- I3, for the given classes and the listed groups of I2. -/
def Gsca.quotient (dual : Gsca) (classes : Nat) (classOf : Nat → Nat) (listed : List Nat) : Rule Gsca := do
  let base := Std.HashSet.ofList (between classOf dual.base)
  let image := dual.image classOf base
  let groups := (listed.map image).toArray
  let standIn ← standIns image dual.groups.size listed
  require (∀ j < dual.groups.size, (image j).arcs = [] ∨ groups[standIn.get j]?.map (·.arcs) = some (image j).arcs)
    "wrong-groups" "a group is left out, and none stands for it"
  return { vertices := classes, base := base.toList, groups, k := dual.k }

/-- Tests that the classes keep the retained faces alone, and hold faces of one record. -/
def Gsca.checkClasses (dual : Gsca) (retained : List Nat) (classes : Nat) (classOf : Table Nat) : Rule Unit := do
  let isRetained := (Table.filled dual.vertices false).setAll retained true
  require (dual.mustRetain.all isRetained.get && (dual.arcsOf true).all (isRetained.get ·.1))
    "not-retained" "a source, a sink or an end of a special group's arc is not retained"
  let size := tally classes classOf.entries.toList
  require (∀ c < classes, 0 < size.get c) "range" "a class has no face"
  require (∀ w ∈ retained, size.get (classOf.get w) = 1) "not-retained" "a retained face shares its class"
  dual.sameRecords retained dual.k.toNat classes classOf

/-- Turns a list of numbers from 1 to `n`, without repeats, into positions. -/
def distinctIndices (what : String) (n : Nat) (numbers : List Int) : Rule (List Nat) := do
  let items ← numbers.mapM (index what n)
  let position := positions 0 items.toArray
  require (items.zipIdx.all fun (x, i) => position.get x == i) "repeated" s!"a {what} is listed twice"
  return items

/-- Reads `stage merged`. -/
def merged (dual : Gsca) : Check Gsca := do
  let line := (← peek).line
  let said ← exactly 4 "stage" ["merged"]
  let retained ← distinctIndices "face" dual.vertices (← take "retained")
  let numbers ← exactly dual.vertices "classes"
  let classOf : Table Nat := ⟨0, ← verify (numbers.mapM (index "class" dual.vertices))⟩
  let classes := classOf.entries.foldl (fun most c => max most (c + 1)) 0
  dual.checkClasses retained classes classOf
  let listed ← distinctIndices "group" dual.groups.size (← take "groups")
  let merged ← dual.quotient classes classOf.get listed
  blame line (merged.stated said)
  return merged

end Pdfvs
