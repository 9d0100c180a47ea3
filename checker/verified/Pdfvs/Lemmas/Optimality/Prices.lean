import Pdfvs.Lemmas.Steps.Current
import Pdfvs.Optimality.Prices
import Std.Data.HashMap.Lemmas
/-! The tables agree with the definitions of `Problem`. -/
namespace Pdfvs
variable {p : Problem} {item : Item}

@[simp] theorem ItemSet.has_empty : ({} : ItemSet).has item = false := by cases item <;> simp [has, Table.get]

@[simp] theorem ItemSet.has_insert {set : ItemSet} {new : Item} : (set.insert new).has item ↔ item = new ∨ set.has item := by
  have arc (set : ItemSet) (u v) : set.has (.arc u v) ↔ v ∈ set.arcs.get u := decide_eq_true_iff
  cases item with
  | vertex => cases new <;> simp [has, insert]
  | arc => rw [arc, arc]; cases new <;> simp only [insert, Table.get_modify] <;> (try split) <;> simp [*]

namespace Problem

@[simp] theorem prices_problem : p.prices.problem = p := by rw [prices]

@[simp] theorem prices_kept : p.prices.kept.has item ↔ item ∈ p.kept := by
  have (items : List Item) (set : ItemSet) : (items.foldl .insert set).has item ↔ item ∈ items ∨ set.has item := by
    induction items generalizing set with
    | nil => simp
    | cons a rest ih => rw [List.foldl_cons, ih, ItemSet.has_insert]; grind
  simp [prices, this]

@[simp] theorem prices_copies {u v : Nat} : p.prices.copies u v = (p.graph.heads u).count v := by
  have tally (heads : List Nat) (counts : Std.HashMap Nat Nat) :
      (heads.foldl (fun counts v => counts.insert v (counts.getD v 0 + 1)) counts).getD v 0 = counts.getD v 0 + heads.count v := by
    induction heads generalizing counts with
    | nil => rfl
    | cons a rest ih => rw [List.foldl_cons, ih, Std.HashMap.getD_insert, List.count_cons]; grind
  unfold Prices.copies
  split
  case h_2 => rfl
  case h_1 counts h =>
    have : tallyHeads (p.graph.heads u) = some counts := by
      by_cases arcs : p.arcs <;> by_cases inside : u < p.graph.out.size <;> simp_all [prices, Graph.heads]
    unfold tallyHeads at this
    split at this <;> cases this
    simp [tally]

@[simp] theorem prices_has : p.prices.has item ↔ p.Has item := by
  cases item with
  | vertex v => exact Bool.and_eq_true_iff.trans (and_congr (by simp) decide_eq_true_iff)
  | arc => simp [Prices.has, Has, Graph.Arc]

@[simp] theorem prices_cost : p.prices.cost item = p.cost item := by
  have : p.prices.costs.getD item 1 = (p.costs.lookup item).getD 1 := by
    simp only [prices]
    induction p.costs with
    | nil => simp
    | cons a rest ih => rw [List.foldr_cons, Std.HashMap.getD_insert, ih, List.lookup_cons]; grind
  cases item <;> simp [Prices.cost, cost, this]

/-- `items` lists all that the problem has. -/
theorem mem_items : item ∈ p.items ↔ p.Has item := by
  cases arcs : p.arcs <;> cases item <;> simp [items, Has, arcs]
  exact ⟨fun ⟨_, h⟩ => h, fun h => ⟨h.tail_lt, h⟩⟩

/-- It lists each item once. -/
theorem nodup_items : p.items.Nodup := by
  unfold items
  split
  · refine List.pairwise_flatMap.2 ⟨fun u _ => VertexSet.nodup_sorted.map _ (by simp), List.nodup_range.imp ?_⟩
    simp only [List.forall_mem_map]; grind
  · exact List.nodup_range.map _ (by simp)

end Problem
end Pdfvs
