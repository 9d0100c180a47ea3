import Pdfvs.Grammar.Rejection
import Pdfvs.Steps.Current
/-! What a step does. A rule only reads the current graph and returns its effect. -/
namespace Pdfvs

/-- The cost of a vertex that may not be deleted. All the others together cost less. -/
def kept : Nat := 4611686018427387904

structure Costs where
  table : Table Nat
  positive : ∀ v, 1 ≤ table.get v

@[inline] def Costs.of (costs : Costs) (v : Nat) : Nat := costs.table.get v

def Costs.unit : Costs := ⟨⟨1, #[]⟩, by simp [Table.get]⟩

def Costs.isUnit (costs : Costs) : Bool := costs.table.entries.isEmpty && costs.table.default == 1

/-- Gives `v` the cost of `u`. -/
def Costs.copy (costs : Costs) (u v : Nat) : Costs :=
  if costs.of u = costs.of v then costs else ⟨costs.table.set v (costs.of u), fun x => by
    rw [Table.get_set]; split <;> exact costs.positive _⟩

def Costs.sum (costs : Costs) (vertices : List Nat) : Nat := vertices.foldl (· + costs.of ·) 0

/-- The changes of a step, in the order in which they are made. -/
structure Effect where
  /-- The number of new vertices. -/
  added : Nat := 0
  cut : List (Nat × Nat) := []
  joined : List (Nat × Nat) := []
  /-- These join the solution. -/
  deleted : List Nat := []
  removed : List Nat := []
  /-- The second vertex takes over the number and the cost of the first. -/
  moved : Option (Nat × Nat) := none
  /-- What the optimum falls by, besides the cost of the deleted vertices. -/
  offset : Nat := 0
  refutes : Bool := false
  /-- A solution of what is left gives one of what was there. -/
  exact : Bool := true

/-- The same effect on the reversed graph. -/
def Effect.reverse (e : Effect) : Effect := { e with cut := e.cut.map Prod.swap, joined := e.joined.map Prod.swap }

/-- Each rule is written for one side. This runs it for that side, or else for the other. -/
@[inline] def onSide (same : Bool) (g : Current) (rule : Current → Rule Effect) : Rule Effect :=
  if same then rule g else Effect.reverse <$> rule g.reverse

/-- The set of a list without repeats. -/
def distinct (vertices : List Nat) : Rule VertexSet := do
  let set := VertexSet.ofList vertices
  require (set.size = vertices.length) "repeated" "a vertex is listed twice"
  return set

/-- Requires that a solution loses nothing by taking `u` in place of `v`. -/
@[inline] def noDearer (costs : Costs) (us : List Nat) (v : Nat) : Rule Unit :=
  require (us.all (costs.of · ≤ costs.of v)) "cheaper" "a vertex is cheaper than one that takes its place"

end Pdfvs
