import Pdfvs.Conclusion.Solution
import Pdfvs.Lemmas.Grammar
import Pdfvs.Lemmas.Optimality.Prices
import Pdfvs.Math.Cycles
/-! What passes the test of a solution is one. -/
namespace Pdfvs

/-- A list that passes is a solution, within the cost that is returned. -/
theorem solution_ok {p : Problem} {items : List Item} {cost : Nat} (h : p.prices.solution items = .ok cost) : p.Solves items cost := by
  simp only [Prices.solution, bind_ok, require_ok, pure_ok, exists_unit, Problem.prices_problem] at h
  obtain ⟨deleted, fold, rises, rfl⟩ := h
  have ⟨members, distinct, allowed⟩ := foldlM_ok
    (fun done (set : ItemSet) => (∀ item, set.has item ↔ item ∈ done) ∧ done.Nodup ∧ ∀ item ∈ done, p.Has item ∧ item ∉ p.kept)
    fold (by simp) fun done item set next _ so h => by
      simp only [Prices.delete, bind_ok, require_ok, pure_ok, exists_unit, Bool.and_eq_true, Bool.not_eq_true',
        ← Bool.not_eq_true, Problem.prices_has, Problem.prices_kept] at h
      obtain ⟨fresh, allowed, rfl⟩ := h
      simp only [ItemSet.has_insert, List.nodup_append]
      grind
  generalize topological .. = place at rises
  refine ⟨distinct, allowed, by simp [foldl_weight, weight], acyclic_of_rank (place[·]!) fun u v ⟨a, spared⟩ => ?_⟩
  have := List.all_eq_true.1 (all_below.1 rises u a.tail_lt) v a
  simp only [← members, Bool.not_eq_true] at spared
  simpa only [ItemSet.spares, spared, Bool.not_false, Bool.and_self, Bool.not_true, Bool.false_or, decide_eq_true_eq] using this

end Pdfvs
