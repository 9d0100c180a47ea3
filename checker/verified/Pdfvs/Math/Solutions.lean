import Pdfvs.Claims
/-! Solutions of a digraph with costs on its vertices, which is what every problem is posed as. A
digraph is any relation on the numbers; a vertex that it does not have is one without arcs. -/
namespace Pdfvs

/-- A digraph, as the relation of its arcs. -/
abbrev Arcs := Nat → Nat → Prop

/-- The arcs that remain when the vertices in `s` are deleted. -/
def without (arc : Arcs) (s : List Nat) : Arcs := fun u v => arc u v ∧ u ∉ s ∧ v ∉ s

/-- `s` meets every cycle. -/
def Breaks (arc : Arcs) (s : List Nat) : Prop := ¬ HasCycle (without arc s)

/-- The cost of a list of vertices. A repeated one is paid for again, which never helps. -/
def weight {α} (cost : α → Nat) (s : List α) : Nat := (s.map cost).sum

/-- Some solution costs at most `k`. -/
def Within (arc : Arcs) (cost : Nat → Nat) (k : Int) : Prop := ∃ s, Breaks arc s ∧ weight cost s ≤ k

/-- Each vertex costs 1. -/
def unit : Nat → Nat := fun _ => 1

@[simp] theorem weight_unit (s : List Nat) : weight unit s = s.length := by
  induction s with
  | nil => rfl
  | cons _ _ ih => simp only [weight, List.map_cons, List.sum_cons, List.length_cons, unit] at *; omega

/-- The answer to an instance is yes. -/
def Instance.Yes : Instance → Prop
  | .graph g budget _ => ∃ k, budget = some k ∧ Within g.Arc unit k
  | .gsca g => ∃ chosen : List Nat, chosen.length ≤ g.k ∧ g.Solves chosen
  | .formula f => ∃ value, f.Satisfies value

end Pdfvs
