import Pdfvs.Claims
import Pdfvs.Data.Adjacency
import Pdfvs.Data.Search
import Pdfvs.Grammar.Rejection
import Std.Data.HashSet.Basic
/-! The records of chapter 6 of SPEC.md, for Rule 7 and for thinning: the faces of each class must have one.

A search that is not verified finds distances between the classes. `Likeness.exact` then tests that each
face has the distance of its class. Faces that look alike to that test take it only once. One search
starts from one retained face of each weak component. So the time is a pass over the dual, and then one
over the likenesses for each retained face of the component that has the most. Where hardly any faces
are merged, it is less work to search backwards from those. -/
namespace Pdfvs

/-- Every arc turned round. -/
def Gsca.reverse (g : Gsca) : Gsca :=
  { g with base := g.base.map Prod.swap, groups := g.groups.map fun group => ⟨group.special, group.arcs.map Prod.swap⟩ }

/-- The arcs of the special groups, or those of the ordinary ones. -/
def Gsca.arcsOf (g : Gsca) (special : Bool) : List (Nat × Nat) :=
  g.groups.foldr (fun group later => if group.special == special then group.arcs ++ later else later) []

/-- The faces that the safety lemma needs in W: sources, sinks, and the heads of special arcs. -/
def Gsca.mustRetain (g : Gsca) : List Nat :=
  let entered := marked g.vertices g.base (·.2)
  let left := marked g.vertices g.base (·.1)
  let head := marked g.vertices (g.arcsOf true) (·.2)
  select (fun x => !entered.get x || !left.get x || head.get x) id g.vertices

/-- All that the test of a distance sees of a face. -/
structure Likeness where
  /-- The face itself, if it is retained. -/
  retained : Option Nat
  own : Nat
  /-- The classes from which a base arc enters it, and an ordinary arc. -/
  (free paid : List Nat)
deriving DecidableEq, Hashable

/-- For each face, the classes from which one of the arcs enters it. -/
def tailClasses (n : Nat) (classOf : Table Nat) (arcs : List (Nat × Nat)) : Adjacency :=
  arcs.foldl (fun tails arc => tails.insert arc.2 (classOf.get arc.1)) (.empty n)

/-- The likenesses of the faces, each once. -/
def Gsca.likenesses (g : Gsca) (retained : List Nat) (classOf : Table Nat) : List Likeness :=
  let isRetained := marked g.vertices retained id
  let free := tailClasses g.vertices classOf g.base
  let paid := tailClasses g.vertices classOf (g.arcsOf false)
  let all : Std.HashSet Likeness := g.vertices.fold (init := {}) fun x _ all =>
    all.insert ⟨if isRetained.get x then some x else none, classOf.get x, free.neighbours x, paid.neighbours x⟩
  all.toList.mergeSort (·.own ≤ ·.own)

/-- Tests the distance of a face: no arc into it offers less, and some arc accounts for it. -/
@[inline] def Likeness.exact (l : Likeness) (cap : Nat) (distance : Table Nat) (start : Nat) : Bool :=
  let d := distance.get l.own
  l.free.all (d ≤ distance.get ·) && l.paid.all (d ≤ distance.get · + 1) &&
    if l.retained.any (· == start) then d == 0
    else cap < d || l.free.any (distance.get · ≤ d) || l.paid.any (distance.get · < d)

/-- The paper's graph L on the classes, in which base arcs are free and ordinary arcs are paid for. -/
structure Metric where
  classes : Nat
  /-- A distance above this is not measured, and reads `cap + 1`. -/
  cap : Nat
  (free paid : Lists)

def Metric.of (classes cap : Nat) (all : List Likeness) : Metric where
  classes; cap
  free := .build classes fun add => all.foldl fun s l => l.free.foldl (add · · l.own) s
  paid := .build classes fun add => all.foldl fun s l => l.paid.foldl (add · · l.own) s

/-- Gives distance `r` to the classes that `c` leads to, where they have a greater one, and queues them. -/
def Metric.reach (heads : @& Lists) (c r : Nat) (state : Table Nat × Array Nat) : Table Nat × Array Nat := Id.run do
  let mut (distance, queue) := state
  for j in heads.of c do
    let next := heads.items[j]!
    if r < distance.get next then (distance, queue) := (distance.set next r, queue.push next)
  return (distance, queue)

/-- The distance of each class from the nearest start. The classes from `level` on in the queue have distance `r`. -/
def Metric.spread (m : @& Metric) (starts : List Nat) : Table Nat := Id.run do
  let mut state := ((Table.filled m.classes (m.cap + 1)).setAll starts 0, starts.toArray)
  let mut level := 0
  for r in [0:m.cap + 1] do
    for i in [level:starts.length + m.classes] do
      let some c := state.2[i]? | break
      state := reach m.free c r state
    let stop := state.2.size
    if level = stop then break
    for i in [level:stop] do
      state := reach m.paid state.2[i]! (r + 1) state
    level := stop
  return state.1

/-- Tests that each face is as far as its class from the face of `starts` in its component. -/
def Metric.sameDistance (m : Metric) (all : List Likeness) (classOf component : Table Nat) (nobody : Nat) (starts : List Nat) :
    Rule Unit := do
  let start := starts.foldl (fun t w => t.set (component.get (classOf.get w)) w) { default := nobody : Table Nat }
  let distance := m.spread (starts.map classOf.get)
  require ((∀ w ∈ starts, start.get (component.get (classOf.get w)) = w) ∧
      all.all fun l => l.exact m.cap distance (start.get (component.get l.own)))
    "records-differ" "two faces that must have one record differ in their distances"

/-- Deals the retained faces out to searches, so that each gets at most one face of each component. -/
def takeTurns (component : Nat → Nat) (retained : List Nat) : Array (List Nat) := Id.run do
  let mut turns : Table (List Nat) := { default := [] }
  let mut next : Table Nat := { default := 0 }
  for w in retained do
    turns := turns.modify (next.get (component w)) (w :: ·)
    next := next.modify (component w) (· + 1)
  return turns.entries

/-- The distances from one face, where each face is a class of its own. -/
def Metric.distanceFrom (m : Metric) (all : List Likeness) (x : Nat) : Rule (Table Nat) := do
  let distance := m.spread [x]
  require (all.all (·.exact m.cap distance x)) "records-differ" "the distances that were found fail their test"
  return distance

/-- Compares the records of each pair by two searches against the arcs. -/
def Gsca.sameRecordsBackwards (g : Gsca) (retained : List Nat) (cap : Nat) (pairs : List (Nat × Nat)) : Rule Unit :=
  let n := g.vertices
  let all := g.reverse.likenesses (List.range n) (tabulate n 0 id)
  let m := Metric.of n cap all
  pairs.forM fun pair => do
    let first ← m.distanceFrom all pair.1
    let second ← m.distanceFrom all pair.2
    require (pair.2 < n ∧ retained.all fun w => first.get w == second.get w)
      "records-differ" "two faces that must have one record differ in their distances"

/-- Tests that the faces of each class are equally far from every retained face, up to `cap`. -/
def Gsca.sameRecords (g : Gsca) (retained : List Nat) (cap classes : Nat) (classOf : Table Nat) : Rule Unit :=
  let last := g.vertices.fold (fun x _ t => t.set (classOf.get x) x) (Table.filled classes 0)
  if ∀ x < g.vertices, last.get (classOf.get x) = x then pure () else do
  let all := g.likenesses retained classOf
  let component := (numberComponents classes (all.flatMap fun l => l.free.map (·, l.own))).2
  let turns := (takeTurns (fun w => component.get (classOf.get w)) retained).toList
  let dealt := marked g.vertices turns.flatten id
  require ((∀ l ∈ all, ∀ c ∈ l.free, component.get c = component.get l.own) ∧ ∀ w ∈ retained, w < g.vertices ∧ dealt.get w)
    "records-differ" "the components that were found fail their test"
  if 2 * (g.vertices - classes) * g.vertices < turns.length * all.length then
    g.sameRecordsBackwards retained cap <|
      select (fun x => last.get (classOf.get x) != x) (fun x => (x, last.get (classOf.get x))) g.vertices
  else turns.forM ((Metric.of classes cap all).sameDistance all classOf component g.vertices)

end Pdfvs
