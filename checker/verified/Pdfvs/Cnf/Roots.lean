import Pdfvs.Merged.Records
/-! Both encodings of I4 say that each weak component has a *root*, which reaches all of its faces and
is reached by them. This file tests the roots that a search has found. -/
namespace Pdfvs

/-- The arcs of the groups, each with the number of its group. -/
def Gsca.groupArcs (g : Gsca) : List ((Nat × Nat) × Nat) :=
  g.groups.toList.zipIdx.flatMap fun (group, j) => group.arcs.map (·, j)

/-- The base arcs and those of the groups. -/
def Gsca.allArcs (g : Gsca) : List (Nat × Nat) := g.base ++ g.groupArcs.map (·.1)

/-- The root of each face's component, which is the first of the candidates in it. -/
def Gsca.roots (g : Gsca) (candidates : List Nat) : Rule (Table Nat) := do
  let ⟨root, depth⟩ := components g.vertices g.base candidates
  let neighbours := byKey g.vertices (g.base.map Prod.swap ++ g.base)
  require (0 ≤ g.k) "needs-budget" "the budget is overdrawn"
  require (∀ a ∈ g.allArcs, a.1 < g.vertices ∧ a.2 < g.vertices ∧ root.get a.1 = root.get a.2)
    "range" "an arc leaves its component"
  require (∀ v < g.vertices, root.get v = v ∨ ∃ u ∈ neighbours.get v, depth.get u < depth.get v)
    "range" "a component has no root"
  return root

end Pdfvs
