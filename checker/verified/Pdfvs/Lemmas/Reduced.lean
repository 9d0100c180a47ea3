import Pdfvs.Lemmas.Steps.Effect
import Pdfvs.Reduced
/-! I1 has the solutions of the current graph. -/
namespace Pdfvs
variable {r : Replay}

/-- I1 stands for the current graph. -/
structure Reduced.Of (reduced : Reduced) (r : Replay) : Prop where
  inRange : ∀ u v, reduced.graph.Arc u v → v < reduced.graph.out.size
  same : ∀ k, Within reduced.graph.Arc reduced.cost k ↔ Within r.graph.Arc r.costs.of k
  isUnit : r.costs.isUnit → reduced.cost = unit

/-- The graph on the listed vertices has the answers of the current graph. -/
theorem Replay.remainder_ok {origin : Array Nat} {g : Graph} (h : r.remainder origin = .ok g) :
    Reduced.Of ⟨g, fun j => r.costs.of origin[j]!⟩ r := by
  simp only [remainder, bind_ok, require_ok, pure_ok, exists_unit] at h
  generalize Nat.fold .. = position at h
  simp only [all_below, decide_eq_true_eq] at h
  obtain ⟨once, all, graph⟩ := h
  let Listed (v : Nat) := position.get v < origin.size ∧ origin[position.get v]! = v
  have listed {u v} (a : r.graph.Arc u v) : Listed u ∧ Listed v := by
    have bound := Current.lt_bound a
    have hu := (all u (by omega)).resolve_right fun h => Current.not_arc_of_outDegree h.2.1 a
    have hv := (all v (by omega)).resolve_right fun h => Current.not_arc_of_inDegree h.2.2 a
    simp only [Listed]; grind
  have arc (i j) : g.Arc i j ↔ i < origin.size ∧ ∃ v, r.graph.Arc origin[i]! v ∧ position.get v = j := by
    subst graph
    by_cases inside : i < origin.size <;> simp [Graph.Arc, Graph.heads, inside]
  refine ⟨fun i j a => ?_, fun k => ⟨fun h => ?_, fun h => ?_⟩, fun isUnit => by rw [Costs.of_unit isUnit]; rfl⟩
  · obtain ⟨_, v, b, rfl⟩ := (arc i j).1 a
    simpa [← graph] using (listed b).2.1
  · refine h.pull position.get (origin[·]!) Listed (fun u v a => ?_) fun v hv => ⟨hv.2, by simp only [hv.2, Nat.le_refl]⟩
    have ⟨hu, hv⟩ := listed a
    exact ⟨hu, hv, (arc _ _).2 ⟨hu.1, v, hu.2.symm ▸ a, rfl⟩⟩
  · refine h.pull (origin[·]!) position.get (· < origin.size) (fun i j a => ?_) fun j hj => ⟨once j hj, Nat.le_refl _⟩
    obtain ⟨hi, v, b, rfl⟩ := (arc i j).1 a
    exact ⟨hi, (listed b).2.1, (listed b).2.2.symm ▸ b⟩

/-- **I1 has the answers of the current graph.** -/
theorem Replay.reduced_sound {name : String} {cancelled : Nat} : Ensures (r.reduced name cancelled) (·.Of r) :=
  .skip fun _ => .skip fun _ => .skip fun _ => .skip fun _ => .rule fun _ h => .skip fun _ => .pure (remainder_ok h)

end Pdfvs
