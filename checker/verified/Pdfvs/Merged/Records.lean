import Pdfvs.Claims
import Pdfvs.Data.Search
import Pdfvs.Grammar.Rejection
/-! The records of chapter 6 of SPEC.md, for Rule 7 and for thinning. Distances come from a search
that is not verified, and `Metric.exact` tests them.

One search starts from one retained face of each weak component, so the time is that of a pass over
the dual, times the most retained faces in any one component. -/
namespace Pdfvs

/-- Every arc turned round. -/
def Gsca.reverse (g : Gsca) : Gsca :=
  { g with base := g.base.map Prod.swap, groups := g.groups.map fun group => ⟨group.special, group.arcs.map Prod.swap⟩ }

/-- The arcs of the special groups, or those of the ordinary ones. -/
def Gsca.arcsOf (g : Gsca) (special : Bool) : List (Nat × Nat) :=
  (g.groups.toList.filter (·.special == special)).flatMap (·.arcs)

/-- The faces that the safety lemma needs in W: sources, sinks, and the heads of special arcs. -/
def Gsca.mustRetain (g : Gsca) : List Nat :=
  let none := Table.filled g.vertices false
  let entered := none.setAll (g.base.map (·.2)) true
  let left := none.setAll (g.base.map (·.1)) true
  let head := none.setAll ((g.arcsOf true).map (·.2)) true
  (List.range g.vertices).filter fun x => !entered.get x || !left.get x || head.get x

/-- The paper's graph L, in which base arcs are free and ordinary arcs are paid for. -/
structure Metric where
  faces : Nat
  /-- A distance above this is not measured, and reads `cap + 1`. -/
  cap : Nat
  (freeIn paidIn freeOut paidOut : Table (List Nat))
  /-- No search takes more steps. -/
  steps : Nat

def Gsca.metric (g : Gsca) (cap : Nat) : Metric :=
  let n := g.vertices
  let paid := g.arcsOf false
  { faces := n, cap, steps := 2 * (n + g.base.length + paid.length) + 1
    freeIn := byKey n (g.base.map Prod.swap), paidIn := byKey n (paid.map Prod.swap)
    freeOut := byKey n g.base, paidOut := byKey n paid }

/-- Gives distance `r` to the new faces in `now`, and goes on from them. `later` is one further. -/
def Metric.spread (m : @& Metric) : (fuel r : Nat) → (now later : List Nat) → Table Nat → Table Nat
  | 0, _, _, _, distance => distance
  | fuel + 1, r, [], later, distance =>
    if later.isEmpty || r ≥ m.cap then distance else m.spread fuel (r + 1) later [] distance
  | fuel + 1, r, x :: now, later, distance =>
    if distance.get x ≤ r then m.spread fuel r now later distance
    else m.spread fuel r ((m.freeOut.get x).reverseAux now) ((m.paidOut.get x).reverseAux later) (distance.set x r)

/-- Tests the distance of face `x`: no arc into it offers less, and some arc accounts for it. -/
@[inline] def Metric.exact (m : Metric) (distance : Table Nat) (isStart : Bool) (x : Nat) : Bool :=
  let d := distance.get x
  (m.freeIn.get x).all (d ≤ distance.get ·) && (m.paidIn.get x).all (d ≤ distance.get · + 1) &&
    if isStart then d == 0
    else m.cap < d || (m.freeIn.get x).any (distance.get · ≤ d) || (m.paidIn.get x).any (distance.get · < d)

/-- Tests that the two faces of each pair are equally far from the face of `starts` in their component. -/
def Metric.sameDistance (m : Metric) (component : Table Nat) (pairs : List (Nat × Nat)) (starts : List Nat) :
    Rule Unit := do
  let start := starts.foldl (fun t w => t.set (component.get w) w) { default := m.faces : Table Nat }
  let distance := m.spread m.steps 0 starts [] (.filled m.faces (m.cap + 1))
  require ((∀ w ∈ starts, start.get (component.get w) = w) ∧
      ∀ x < m.faces, m.exact distance (start.get (component.get x) == x) x)
    "records-differ" "the distances that were found fail their test"
  require (pairs.all fun (x, y) => distance.get x == distance.get y)
    "records-differ" "two faces that must have one record differ in their distances"

/-- Numbers the retained faces of each component from 0. -/
def takeTurns (n : Nat) (component : Table Nat) (retained : List Nat) : Table Nat := Id.run do
  let mut turn := Table.filled n 0
  let mut next := Table.filled n 0
  for w in retained do
    turn := turn.set w (next.get (component.get w))
    next := next.modify (component.get w) (· + 1)
  return turn

/-- Tests that the two faces of each pair are equally far from every retained face, up to `cap`. -/
def Gsca.sameRecords (g : Gsca) (retained : List Nat) (cap : Nat) (pairs : List (Nat × Nat)) : Rule Unit := do
  if pairs.isEmpty then return
  let component := (components g.vertices g.base retained).root
  require (g.base.all (fun (x, y) => component.get x == component.get y) ∧
      pairs.all fun (x, y) => x < g.vertices && y < g.vertices && component.get x == component.get y)
    "records-differ" "two faces that must have one record lie in different components"
  let turn := takeTurns g.vertices component retained
  let metric := g.metric cap
  let turns := ((retained.map turn.get).max?.getD 0) + 1
  (List.range turns).forM fun j => metric.sameDistance component pairs (retained.filter (turn.get · == j))

end Pdfvs
