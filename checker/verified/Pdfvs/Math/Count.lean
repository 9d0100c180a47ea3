/-! # Counting

Counts of the members of a list that have a property, and the pigeonhole principle.
-/
namespace Pdfvs

variable {α β : Type} {l : List α} {P Q R : α → Prop}

open Classical in
/-- The members of `l` that satisfy `P`. -/
noncomputable def those (l : List α) (P : α → Prop) : List α := l.filter fun a => P a

/-- How many members of `l` satisfy `P`, with repeats. -/
noncomputable def count (l : List α) (P : α → Prop) : Nat := (those l P).length

@[simp] theorem mem_those {a : α} : a ∈ those l P ↔ a ∈ l ∧ P a := by simp [those]

/-- Selecting keeps a list free of repeats. -/
theorem nodup_those (h : l.Nodup) : (those l P).Nodup := h.filter _

@[simp] theorem count_nil : count [] P = 0 := rfl

open Classical in
/-- A new member adds 1 if it has the property. -/
theorem count_cons (a : α) : count (a :: l) P = count l P + if P a then 1 else 0 := by
  by_cases h : P a <;> simp [count, those, h]

/-- The counts of two lists add up. -/
theorem count_append {m : List α} : count (l ++ m) P = count l P + count m P := by
  simp [count, those]

/-- Counting the images is counting the members by their images. -/
theorem count_map {m : List β} (f : β → α) : count (m.map f) P = count m fun b => P (f b) := by
  simp [count, those, List.filter_map, Function.comp_def]

/-- The order does not matter. -/
theorem count_perm {m : List α} (h : l.Perm m) : count l P = count m P := (h.filter _).length_eq

/-- A sublist counts no more. -/
theorem count_sublist {m : List α} (h : l.Sublist m) : count l P ≤ count m P :=
  (h.filter _).length_le

/-- No count exceeds the length. -/
theorem count_le_length : count l P ≤ l.length := List.length_filter_le ..

/-- A count is positive exactly if some member has the property. -/
theorem count_pos : 0 < count l P ↔ ∃ a ∈ l, P a := by
  simp [count, List.length_pos_iff_exists_mem]

/-- A count is 0 exactly if no member has the property. -/
theorem count_eq_zero : count l P = 0 ↔ ∀ a ∈ l, ¬ P a := by
  simp [count, List.eq_nil_iff_forall_not_mem]

/-- A property that implies one of two others is counted no more often than they are together. -/
theorem count_le_add (h : ∀ a ∈ l, P a → Q a ∨ R a) : count l P ≤ count l Q + count l R := by
  induction l with
  | nil => simp
  | cons a l ih =>
    have := ih fun b hb => h b (.tail _ hb)
    have := h a (.head _)
    simp only [count_cons]
    grind

/-- The counts of two properties that exclude each other add up. -/
theorem count_eq_add (h : ∀ a ∈ l, (P a ↔ Q a ∨ R a) ∧ ¬ (Q a ∧ R a)) :
    count l P = count l Q + count l R := by
  induction l with
  | nil => simp
  | cons a l ih =>
    have := ih fun b hb => h b (.tail _ hb)
    have := h a (.head _)
    simp only [count_cons]
    grind

/-- Each member counts for the property or for its negation. -/
theorem count_add_count_not : count l P + count l (fun a => ¬ P a) = l.length := by
  induction l with
  | nil => simp
  | cons a l ih => simp only [count_cons]; grind

/-- A weaker property is counted at least as often. -/
theorem count_mono (h : ∀ a ∈ l, P a → Q a) : count l P ≤ count l Q := by
  simp only [count, those, ← List.countP_eq_length_filter]
  exact List.countP_mono_left (by simpa using h)

/-- It is counted more often if some member has only the weaker one. -/
theorem count_lt (h : ∀ a ∈ l, P a → Q a) {b : α} (hb : b ∈ l) (hQ : Q b) (hP : ¬ P b) :
    count l P < count l Q := by
  have : count l Q = count l P + count l fun a => Q a ∧ ¬ P a := count_eq_add (by grind)
  have : 0 < count l fun a => Q a ∧ ¬ P a := count_pos.2 ⟨b, hb, hQ, hP⟩
  omega

/-- Distinct pigeons, each of which has a hole to itself, are no more than the holes. -/
theorem pigeonhole {holes : List β} (sits : α → β → Prop) (hl : l.Nodup)
    (housed : ∀ a ∈ l, ∃ b ∈ holes, sits a b)
    (alone : ∀ a ∈ l, ∀ a' ∈ l, ∀ b ∈ holes, sits a b → sits a' b → a = a') :
    l.length ≤ holes.length := by
  classical
  induction l generalizing holes with
  | nil => simp
  | cons a l ih =>
    obtain ⟨b, hb, hab⟩ := housed a (.head _)
    have hl := List.nodup_cons.1 hl
    have := @ih (holes.erase b) hl.2
      (fun a' ha' => by
        obtain ⟨b', hb', h⟩ := housed a' (.tail _ ha')
        refine ⟨b', (List.mem_erase_of_ne ?_).2 hb', h⟩
        rintro rfl
        exact hl.1 (alone a (.head _) a' (.tail _ ha') _ hb hab h ▸ ha'))
      (fun x hx y hy c hc => alone x (.tail _ hx) y (.tail _ hy) c (List.mem_of_mem_erase hc))
    have := List.length_erase_of_mem hb
    have := List.length_pos_of_mem hb
    simp only [List.length_cons]
    omega

/-- Two members that satisfy `P` are the same if at most one does. -/
theorem eq_of_count_le_one (h : count l P ≤ 1) {a b : α} (ha : a ∈ l) (hb : b ∈ l)
    (pa : P a) (pb : P b) : a = b := by
  refine Classical.byContradiction fun ne => ?_
  have : 0 < count l (· = a) := count_pos.2 ⟨a, ha, rfl⟩
  have : count l (· = a) < count l P := count_lt (by grind) hb pb (Ne.symm ne)
  omega

/-- A sum falls if no term rises and one falls. -/
theorem sum_lt_sum {f g : α → Nat} (h : ∀ a, f a ≤ g a) {b : α} (hb : b ∈ l) (lt : f b < g b) :
    (l.map f).sum < (l.map g).sum := by
  have le (m : List α) : (m.map f).sum ≤ (m.map g).sum := by
    induction m with
    | nil => simp
    | cons a m ih => simpa using Nat.add_le_add (h a) ih
  induction hb with
  | head m => simpa using Nat.add_lt_add_of_lt_of_le lt (le m)
  | tail a _ ih => simpa using Nat.add_lt_add_of_le_of_lt (h a) ih

end Pdfvs
