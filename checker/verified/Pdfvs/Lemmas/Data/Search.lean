import Pdfvs.Data.Search
import Pdfvs.Math.Count
/-! What the tables that are made from lists hold. -/
namespace Pdfvs
variable {α : Type} {n u v : Nat}

@[simp] theorem mem_byKey {items : List (Nat × α)} {a : α} : a ∈ (byKey n items).get u ↔ (u, a) ∈ items := by
  induction items with
  | nil => simp [byKey]
  | cons item rest ih => rw [byKey, List.foldr_cons, ← byKey]; simp only [Table.get_modify]; grind

/-- Swapping the ends reverses the arcs. -/
theorem mem_swapped {arcs : List (Nat × Nat)} : (u, v) ∈ arcs.map Prod.swap ↔ (v, u) ∈ arcs := by
  simp only [List.mem_map, Prod.exists, Prod.swap]
  grind

@[simp] theorem mem_ascending {items : List Nat} : v ∈ ascending items ↔ v ∈ items := by simp [ascending]

/-- The table holds the function below `n`, and the default from there on. -/
theorem get_tabulate {default : α} {f : Nat → α} : (tabulate n default f).get v = if v < n then f v else default := by
  by_cases h : v < n <;> simp [tabulate, Table.get, h]

@[simp] theorem get_marked {items : List α} {key : α → Nat} : (marked n items key).get v = decide (v ∈ items.map key) := by
  rw [marked, ← List.foldl_map (g := fun (t : Table Bool) i => t.set i true), ← Table.setAll, Table.get_setAll, Table.get_filled]
  simp only [Bool.if_false_right, Bool.and_true]

/-- A tally holds how often each number is listed. -/
theorem get_tally {items : List Nat} : (tally n items).get v = count items (· = v) := by
  have fold (t : Table Nat) : (items.foldl (·.modify · (· + 1)) t).get v = t.get v + count items (· = v) := by
    induction items generalizing t with
    | nil => rfl
    | cons a rest ih => rw [List.foldl_cons, ih, count_cons, Table.get_modify]; grind
  rw [tally, fold, Table.get_filled, Nat.zero_add]

/-- Lists that pass have the same members. -/
theorem mem_of_sameItems {a b : List Nat} (h : sameItems a b) : v ∈ a ↔ v ∈ b := by
  simp only [sameItems, Bool.or_eq_true, beq_iff_eq] at h
  rcases h with rfl | h
  · rfl
  · rw [← List.mem_mergeSort (le := fun a b => a ≤ b), h, List.mem_mergeSort]

end Pdfvs
