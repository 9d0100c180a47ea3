import Pdfvs.Cnf.Roots
import Pdfvs.Lemmas.Merged.Records
import Pdfvs.Math.Spanning
/-! The roots that pass their test are one for each weak component. -/
namespace Pdfvs
variable {g : Gsca} {root : Table Nat} {j x y : Nat}

/-- `groupArcs` lists each group's arcs with its number. -/
theorem Gsca.mem_groupArcs : ((x, y), j) ∈ g.groupArcs ↔ g.network.arc j x y := by
  simp only [groupArcs, List.mem_flatMap, Prod.exists, List.mem_zipIdx_iff_getElem?, Array.getElem?_toList,
    List.mem_map, network]
  grind

/-- `allArcs` lists the base arcs and those of all groups. -/
theorem Gsca.mem_allArcs : (x, y) ∈ g.allArcs ↔ g.network.base x y ∨ ∃ j, g.network.arc j x y := by
  simp only [allArcs, List.mem_append, List.mem_map, ← mem_groupArcs]
  exact or_congr_right ⟨fun ⟨⟨_, j⟩, h, e⟩ => ⟨j, e ▸ h⟩, fun ⟨_, h⟩ => ⟨_, h, rfl⟩⟩

/-- A group with an arc is in range. -/
theorem Gsca.group_lt (j x y : Nat) (arc : g.network.arc j x y) : j < g.groups.size :=
  (Array.getElem?_eq_some_iff.1 arc.choose_spec.1).1

/-- Roots that pass are one for each weak component, and the budget is not overdrawn. -/
theorem Gsca.roots_sound {candidates : List Nat} (h : g.roots candidates = .ok root) :
    0 ≤ g.k ∧ g.network.Rooted g.vertices root.get := by
  simp only [roots, bind_ok, require_ok, exists_unit, pure_ok] at h
  generalize components .. = found at h
  obtain ⟨budget, arcs, forest, rfl⟩ := h
  have base (x y) (arc : g.network.base x y) := arcs (x, y) (mem_allArcs.2 (.inl arc))
  refine ⟨budget, base, fun j x y arc => arcs (x, y) (mem_allArcs.2 (.inr ⟨j, arc⟩)), fun T level v hv => ?_⟩
  induction hd : found.depth.get v using Nat.strongRecOn generalizing v with | _ d ih
  obtain is | ⟨u, arc, lower⟩ := forest v hv
  · rw [is]
  rw [mem_byKey, List.mem_append, mem_swapped] at arc
  have ⟨hu, same, level⟩ : u < g.vertices ∧ found.root.get u = found.root.get v ∧ (T u ↔ T v) := arc.elim
    (fun arc => ⟨(base _ _ arc).1, (base _ _ arc).2.2, level _ _ arc⟩)
    fun arc => ⟨(base _ _ arc).2.1, (base _ _ arc).2.2.symm, (level _ _ arc).symm⟩
  rw [← same, ← level]
  exact ih _ (hd ▸ lower) u hu rfl

/-- The answer is yes exactly if at most `k` groups can be selected that span both ways. -/
theorem Gsca.yes_iff {root : Nat → Nat} (budget : 0 ≤ g.k) (rooted : g.network.Rooted g.vertices root) :
    g.Yes ↔ ∃ selected, count (List.range g.groups.size) selected ≤ g.k.toNat ∧
      g.network.Spans g.vertices root selected ∧ g.network.reverse.Spans g.vertices root selected := by
  constructor
  · rintro ⟨chosen, few, solves⟩
    have : count (List.range g.groups.size) (· ∈ chosen) ≤ chosen.length :=
      (nodup_those List.nodup_range).length_le_of_subset fun _ h => (mem_those.1 h).2
    exact ⟨(· ∈ chosen), by omega, (rooted.solves_iff fun _ _ _ _ => .rfl).1 solves⟩
  · rintro ⟨selected, few, spans⟩
    exact ⟨those (List.range g.groups.size) selected, by unfold count at few; omega,
      (rooted.solves_iff fun j x y arc => by simp [group_lt j x y arc]).2 spans⟩

end Pdfvs
