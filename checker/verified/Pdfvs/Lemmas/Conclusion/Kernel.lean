import Pdfvs.Conclusion.Kernel
import Pdfvs.Lemmas.Optimality.Objective
import Std.Data.HashSet.Lemmas
/-! A file that equals a kernel has its answer, and the fixed instances have theirs. -/
namespace Pdfvs
variable {yes : Prop}

/-- Lists that pass have the same members. -/
theorem sameSet_mem {α} [BEq α] [LawfulBEq α] [Hashable α] {a b : List α} (h : sameSet a b) (x : α) : x ∈ a ↔ x ∈ b := by
  simp [sameSet] at h
  grind

/-- Equal graphs have the same answer for each budget. -/
theorem Graph.same_within {a b : Graph} (h : a.same b) (k : Int) :
    Problem.Within { graph := a } k ↔ Problem.Within { graph := b } k := by
  simp only [same, Bool.and_eq_true, beq_iff_eq, List.all_eq_true, List.mem_range] at h
  rw [within_plain, within_plain]
  exact within_congr fun u v =>
    ⟨fun arc => (sameSet_mem (h.2 u arc.tail_lt) v).1 arc, fun arc => (sameSet_mem (h.2 u (h.1 ▸ arc.tail_lt)) v).2 arc⟩

/-- Equal GSCA instances have the same budget and solutions. -/
theorem Gsca.same_solves {a b : Gsca} (h : a.same b) : a.k = b.k ∧ a.Solves = b.Solves := by
  simp only [same, Bool.and_eq_true, beq_iff_eq, Array.all_eq_true] at h
  obtain ⟨⟨⟨⟨_, k⟩, base⟩, size⟩, groups⟩ := h
  have group (j : Nat) (arc) : (∃ g, a.groups[j]? = some g ∧ arc ∈ g.arcs) ↔ ∃ g, b.groups[j]? = some g ∧ arc ∈ g.arcs := by
    by_cases inside : j < a.groups.size
    · have := sameSet_mem (groups j (by simp; omega)).2 arc
      simpa [inside, size ▸ inside] using this
    · simp [inside, size ▸ inside]
  have arcs : a.Arc = b.Arc := by ext; simp only [Arc, sameSet_mem base, group]
  exact ⟨k, by ext; simp only [Solves, arcs, sameSet_mem base]⟩

/-- Equal instances have the same answer. -/
theorem Instance.same_answer {a b : Instance} (h : a.same b) (answer : b.Answer yes) : a.Answer yes := by
  cases a <;> cases b <;> simp only [same, Bool.and_eq_true, beq_iff_eq, Bool.false_eq_true] at h
  · simpa only [Answer, h.1.1, Graph.same_within h.2] using answer
  · simpa only [Answer, Gsca.same_solves h] using answer
  · simpa only [Answer, Formula.Satisfies, h.2] using answer

/-- The fixed yes of each kind is a yes. -/
theorem Kind.fixed_yes (kind : Kind) : (kind.fixed true).Answer True := by
  cases kind
  · exact ⟨0, rfl, iff_of_true trivial (within_plain.2 ⟨[], acyclic_of_rank id (fun _ _ a => absurd a.1.tail_lt (Nat.not_lt_zero _)), by simp⟩)⟩
  · exact iff_of_true trivial ⟨[], by simp, nofun⟩
  · exact iff_of_true trivial ⟨fun _ => true, by simp [Formula.Satisfies]⟩

/-- The fixed no of each kind is a no. -/
theorem Kind.fixed_no (kind : Kind) : (kind.fixed false).Answer False := by
  cases kind
  · refine ⟨0, rfl, iff_of_false id fun h => ?_⟩
    obtain ⟨s, breaks, cheap⟩ := within_plain.1 h
    obtain rfl : s = [] := List.eq_nil_of_length_eq_zero (by simp only [weight_unit] at cheap; omega)
    exact nomatch breaks.twoCycle (u := 0) (v := 1) (.head _) (.head _) nofun
  · refine iff_of_false id fun ⟨_, _, solves⟩ => ?_
    obtain ⟨_, a⟩ := path_first (solves 0 1 (.head _))
    simp [Gsca.Arc] at a
  · exact iff_of_false id fun ⟨value, h⟩ => by simp [Formula.Satisfies] at h

/-- A file that passes for the fixed yes is a yes. -/
theorem Kind.allows_yes {kind : Kind} {file : Instance} (h : kind.allows true file) : file.Answer True :=
  Instance.same_answer (by simpa [allows] using h) kind.fixed_yes

/-- A file that passes for the fixed no is a no. -/
theorem Kind.allows_no {kind : Kind} {file : Instance} (h : kind.allows false file) : file.Answer False := by
  unfold allows at h
  split at h
  · exact ⟨_, rfl, iff_of_false id fun h => nomatch h.nonneg⟩
  · exact Instance.same_answer h (fixed_no _)

end Pdfvs
