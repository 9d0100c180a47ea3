import Pdfvs.Math.Cycles
import Pdfvs.Math.Network
/-! A GSCA instance as a network: its solutions are the groups that repair every directed cut. -/
namespace Pdfvs

/-- The instance's arcs, as relations. -/
def Gsca.network (g : Gsca) : Network where
  base x y := (x, y) ∈ g.base
  arc j x y := ∃ group, g.groups[j]? = some group ∧ (x, y) ∈ group.arcs
  ordinary j := ∃ group, g.groups[j]? = some group ∧ group.special = false

/-- Some `k` groups, or fewer, are a solution. -/
def Gsca.Yes (g : Gsca) : Prop := ∃ chosen : List Nat, chosen.length ≤ g.k ∧ g.network.Solves chosen

/-- Once a group is added, the ends of its arcs all reach each other. -/
def Network.Tight (N : Network) : Prop :=
  ∀ g T, Closed N.base T → ¬ N.Leaves g T → ∀ x y x' y', N.arc g x y → N.arc g x' y' → (T x ↔ T y')

/-- Each base arc has a way back exactly if every directed cut is repaired. -/
theorem Gsca.solves_iff (g : Gsca) (chosen : List Nat) : g.Solves chosen ↔ g.network.Solves chosen := by
  constructor
  · rintro solves T ⟨closed, x, y, arc, hx, hy⟩
    refine Classical.byContradiction fun none => hx (path_closed T ?_ (solves x y arc) hy)
    rintro u v (e | ⟨j, hj, e⟩) hu
    · exact closed u v e hu
    · exact Classical.byContradiction fun hv => none ⟨j, hj, u, v, e, hu, hv⟩
  · refine fun solves u v arc => Classical.byContradiction fun none => ?_
    have closed : Closed (g.Arc chosen) fun x => x = v ∨ Relation.TransGen (g.Arc chosen) v x :=
      fun x y e h => .inr (h.elim (fun h => .single (h ▸ e)) (·.tail e))
    obtain ⟨j, hj, x, y, e, hx, hy⟩ := solves _ ⟨fun x y e => closed x y (.inl e), u, v, arc,
      fun h => none (h.elim (fun h => by subst h; exact .single (.inl arc)) id), .inl rfl⟩
    exact hy (closed x y (.inr ⟨j, hj, e⟩) hx)

end Pdfvs
