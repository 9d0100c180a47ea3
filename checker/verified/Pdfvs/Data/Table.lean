/-! A table is a function on the numbers that is stored in an array. It has a value everywhere, so no
proof has to speak of its size. -/
namespace Pdfvs

structure Table (α : Type) where
  /-- The value wherever there is no entry. -/
  default : α
  entries : Array α := #[]

namespace Table
variable {α : Type}

/-- The constant table, with room for `n` entries. -/
def filled (n : Nat) (default : α) : Table α := ⟨default, .replicate n default⟩

@[inline] def get (t : Table α) (i : Nat) : α := t.entries.getD i t.default

/-- Makes room up to entry `i`. -/
def grow (t : Table α) (i : Nat) : Table α := { t with entries := t.entries.rightpad (i + 1) t.default }

/-- Changes an entry in place, so that `f` is the only owner of the old value. -/
@[inline] def modify (t : Table α) (i : Nat) (f : α → α) : Table α :=
  let ⟨default, entries⟩ := if i < t.entries.size then t else t.grow i
  ⟨default, entries.modify i f⟩

@[inline] def set (t : Table α) (i : Nat) (a : α) : Table α := t.modify i fun _ => a

@[simp] theorem get_filled (n i : Nat) (a : α) : (filled n a).get i = a := by
  simp only [get, filled, Array.getD_eq_getD_getElem?, Array.getElem?_replicate]
  split <;> rfl

/-- Making room changes no value. -/
theorem get_grow (t : Table α) (i j : Nat) : (t.grow i).get j = t.get j := by
  simp only [get, grow, Array.rightpad, Array.getD_eq_getD_getElem?, Array.getElem?_append, Array.getElem?_replicate]
  split
  · rfl
  · rw [Array.getElem?_eq_none (by omega)]; split <;> rfl

@[simp] theorem get_modify (t : Table α) (i j : Nat) (f : α → α) :
    (t.modify i f).get j = if j = i then f (t.get i) else t.get j := by
  have inside (t : Table α) (h : i < t.entries.size) :
      get ⟨t.default, t.entries.modify i f⟩ j = if j = i then f (t.get i) else t.get j := by
    simp only [get, Array.getD_eq_getD_getElem?, Array.getElem?_modify]
    by_cases e : j = i
    · simp [e, h]
    · simp [e, Ne.symm e]
  unfold modify
  by_cases h : i < t.entries.size
  · simpa only [h, if_true] using inside t h
  · simpa only [h, if_false, get_grow] using inside (t.grow i) (by simp [grow]; omega)

@[simp] theorem get_set (t : Table α) (i j : Nat) (a : α) : (t.set i a).get j = if j = i then a else t.get j :=
  get_modify ..

@[simp] theorem default_modify (t : Table α) (i : Nat) (f : α → α) : (t.modify i f).default = t.default := by
  by_cases h : i < t.entries.size <;> simp [modify, h, grow]

/-- Past the entries a table has its default. -/
theorem get_beyond {t : Table α} {i : Nat} (h : t.entries.size ≤ i) : t.get i = t.default := by simp [get, h]

/-- Gives one value to all the listed entries. -/
def setAll (t : Table α) (items : List Nat) (a : α) : Table α := items.foldl (·.set · a) t

@[simp] theorem get_setAll (t : Table α) (items : List Nat) (j : Nat) (a : α) :
    (t.setAll items a).get j = if j ∈ items then a else t.get j := by
  induction items generalizing t with
  | nil => simp [setAll]
  | cons i rest ih =>
    rw [setAll, List.foldl_cons, ← setAll, ih, get_set]
    by_cases j = i <;> by_cases j ∈ rest <;> simp [*]

end Table
end Pdfvs
