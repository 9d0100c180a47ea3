import Pdfvs.Math.Solutions
/-! Sums of costs over lists. -/
namespace Pdfvs
variable {α β : Type} {cost cost' : α → Nat} {s t : List α}

@[simp] theorem weight_nil : weight cost [] = 0 := rfl

@[simp] theorem weight_cons {a : α} : weight cost (a :: s) = cost a + weight cost s := by simp [weight]

@[simp] theorem weight_append : weight cost (s ++ t) = weight cost s + weight cost t := by simp [weight]

@[simp] theorem weight_map {f : β → α} {s : List β} : weight cost (s.map f) = weight (fun b => cost (f b)) s := by
  simp [weight, Function.comp_def]

/-- The order does not matter. -/
theorem weight_perm (h : s.Perm t) : weight cost s = weight cost t := (h.map cost).sum_nat

/-- A loop that adds up the costs computes the weight. -/
theorem foldl_weight (start : Nat) : s.foldl (fun sum a => sum + cost a) start = start + weight cost s := by
  induction s generalizing start with
  | nil => rfl
  | cons a s ih => simp only [List.foldl_cons, ih, weight_cons]; omega

/-- Lower costs give a lower weight. -/
theorem weight_mono (h : ∀ a ∈ s, cost a ≤ cost' a) : weight cost s ≤ weight cost' s := by
  induction s with
  | nil => simp
  | cons a s ih =>
    have := h a (by simp)
    have := ih fun b hb => h b (by simp [hb])
    simp only [weight_cons]; omega

/-- Only the costs of the members matter. -/
theorem weight_congr (h : ∀ a ∈ s, cost a = cost' a) : weight cost s = weight cost' s :=
  Nat.le_antisymm (weight_mono fun a ha => Nat.le_of_eq (h a ha)) (weight_mono fun a ha => Nat.le_of_eq (h a ha).symm)

/-- The weight is additive in the costs. -/
theorem weight_add : weight (fun a => cost a + cost' a) s = weight cost s + weight cost' s := by
  induction s with
  | nil => rfl
  | cons a s ih => simp only [weight_cons, ih]; omega

/-- A factor of all costs is a factor of the weight. -/
theorem weight_mul (factor : Nat) : weight (fun a => factor * cost a) s = factor * weight cost s := by
  induction s with
  | nil => rfl
  | cons a s ih => simp only [weight_cons, ih, Nat.mul_add]

/-- Leaving members out is giving them the cost 0. -/
theorem weight_filter (p : α → Bool) : weight cost (s.filter p) = weight (fun a => if p a then cost a else 0) s := by
  induction s with
  | nil => rfl
  | cons a s ih => by_cases h : p a <;> simp [h, ih]

/-- The members that pass a test and those that fail it weigh as much as all. -/
theorem weight_split (p : α → Bool) : weight cost (s.filter p) + weight cost (s.filter (!p ·)) = weight cost s := by
  rw [weight_filter, weight_filter, ← weight_add]
  exact weight_congr fun a _ => by cases p a <;> simp

/-- Leaving members out adds no weight. -/
theorem weight_filter_le (p : α → Bool) : weight cost (s.filter p) ≤ weight cost s := by
  have := weight_split (cost := cost) (s := s) p
  omega

/-- A set costs no more than any list that holds it. -/
theorem weight_subset (distinct : t.Nodup) (subset : ∀ a ∈ t, a ∈ s) : weight cost t ≤ weight cost s := by
  induction t generalizing s with
  | nil => simp
  | cons a t ih =>
    obtain ⟨l, r, rfl⟩ := List.append_of_mem (subset a (by simp))
    rw [List.nodup_cons] at distinct
    have := ih (s := l ++ r) distinct.2 fun b hb => by
      have := subset b (by simp [hb])
      grind
    simp only [weight_cons, weight_append] at *; omega

/-- No member costs more than the list. -/
theorem le_weight {a : α} (h : a ∈ s) : cost a ≤ weight cost s := by
  simpa using weight_subset (cost := cost) (t := [a]) (s := s) (by simp) (by simpa)

/-- Taking a set out of a list saves at least its cost. -/
theorem weight_remove [DecidableEq α] (distinct : t.Nodup) (subset : ∀ a ∈ t, a ∈ s) :
    weight cost t + weight cost (s.filter (· ∉ t)) ≤ weight cost s := by
  have split := weight_split (cost := cost) (s := s) (· ∈ t)
  have := weight_subset (cost := cost) (s := s.filter (· ∈ t)) distinct fun a h => by simp [h, subset a h]
  simp only [decide_not]; omega

/-- Taking a member out saves at least its cost. -/
theorem weight_erase [DecidableEq α] {a : α} (h : a ∈ s) : cost a + weight cost (s.filter (· ≠ a)) ≤ weight cost s := by
  simpa using weight_remove (cost := cost) (t := [a]) (s := s) (by simp) (by simpa)

/-- One term that is strictly smaller makes the sum so. -/
theorem weight_lt {a : α} (h : ∀ b ∈ s, cost b ≤ cost' b) (member : a ∈ s) (less : cost a < cost' a) :
    weight cost s < weight cost' s := by
  obtain ⟨l, r, rfl⟩ := List.append_of_mem member
  have := weight_mono (s := l) fun b hb => h b (by simp [hb])
  have := weight_mono (s := r) fun b hb => h b (by simp [hb])
  simp only [weight_cons, weight_append]; omega

end Pdfvs
