import Pdfvs.Data.Table
import Pdfvs.Data.VertexSet
/-! A set of neighbours for each vertex. The first few of each stand in one flat table, because an
allocation for each vertex would cost more than all the steps do. -/
namespace Pdfvs

structure Adjacency where
  /-- Vertex `u` has the `width` slots from `width * u` on. A slot holds a neighbour plus 1, or 0 if it is free. -/
  slots : Table Nat
  /-- The neighbours that found no free slot. -/
  spill : Table VertexSet

namespace Adjacency

abbrev width : Nat := 6

/-- Whether one of `count` slots from `base` on holds `x`. -/
def holds (slots : @& Table Nat) (base x : @& Nat) : (count : Nat) → Bool
  | 0 => false
  | i + 1 => slots.get (base + i) == x || holds slots base x i

/-- Puts `x` into one of the slots that is free. -/
def put (slots : Table Nat) (base x : Nat) : (count : Nat) → Table Nat
  | 0 => slots
  | i + 1 => if slots.get (base + i) = 0 then slots.set (base + i) x else put slots base x i

/-- Frees the slots that hold `x`. -/
def wipe (slots : Table Nat) (base x : Nat) : (count : Nat) → Table Nat
  | 0 => slots
  | i + 1 => wipe (if slots.get (base + i) = x then slots.set (base + i) 0 else slots) base x i

@[specialize] def fold {α} (slots : Table Nat) (base : Nat) (add : Nat → α → α) (start : α) : (count : Nat) → α
  | 0 => start
  | i + 1 => fold slots base add (if slots.get (base + i) = 0 then start else add (slots.get (base + i) - 1) start) i

def empty (n : Nat) : Adjacency := ⟨.filled (width * n) 0, .filled n .empty⟩

def has (a : @& Adjacency) (u v : @& Nat) : Bool := holds a.slots (width * u) (v + 1) width || (a.spill.get u).contains v

def neighbours (a : @& Adjacency) (u : @& Nat) : List Nat := fold a.slots (width * u) .cons (a.spill.get u).toList width

def degree (a : @& Adjacency) (u : @& Nat) : Nat := fold a.slots (width * u) (fun _ => .succ) (a.spill.get u).size width

def insert (a : Adjacency) (u v : Nat) : Adjacency :=
  if a.has u v then a
  else if holds a.slots (width * u) 0 width then { a with slots := put a.slots (width * u) (v + 1) width }
  else { a with spill := a.spill.modify u (·.insert v) }

def erase (a : Adjacency) (u v : Nat) : Adjacency :=
  let ⟨slots, spill⟩ := a
  ⟨wipe slots (width * u) (v + 1) width, if (spill.get u).contains v then spill.modify u (·.erase v) else spill⟩

/-- Neither this vertex nor any later one has a neighbour. -/
def bound (a : Adjacency) : Nat := max ((a.slots.entries.size + (width - 1)) / width) a.spill.entries.size

/-- What lies beyond the tables is empty. -/
def Finite (a : Adjacency) : Prop := a.slots.default = 0 ∧ a.spill.default = .empty

variable {a : Adjacency} {slots : Table Nat} {u v x y base count n : Nat}

/-- `holds` tests each of the slots. -/
theorem holds_iff : holds slots base x count ↔ ∃ i < count, slots.get (base + i) = x := by
  induction count with
  | zero => simp [holds]
  | succ count ih => rw [holds, Bool.or_eq_true, ih, Nat.exists_lt_succ_right, beq_iff_eq, or_comm]

/-- A neighbour is in a slot, or has spilled. -/
theorem has_iff : a.has u v ↔ (∃ i < 6, a.slots.get (6 * u + i) = v + 1) ∨ v ∈ a.spill.get u := by
  rw [has, Bool.or_eq_true, holds_iff]; rfl

/-- `put` fills a slot that was free. -/
theorem put_eq (free : holds slots base 0 count) : ∃ i < count, slots.get (base + i) = 0 ∧ put slots base x count = slots.set (base + i) x := by
  induction count with
  | zero => cases free
  | succ count ih =>
    by_cases here : slots.get (base + count) = 0
    · exact ⟨count, Nat.lt_succ_self _, here, by simp [put, here]⟩
    · obtain ⟨i, small, free, same⟩ := ih (by simpa [holds, here] using free)
      exact ⟨i, by omega, free, by simp [put, here, same]⟩

/-- `wipe` frees just the slots that hold `x`. -/
theorem wipe_eq : (wipe slots base x count).default = slots.default ∧
    ∀ j, (wipe slots base x count).get j = if base ≤ j ∧ j < base + count ∧ slots.get j = x then 0 else slots.get j := by
  induction count generalizing slots with
  | zero => exact ⟨rfl, fun j => (if_neg (by omega)).symm⟩
  | succ count ih =>
    simp only [wipe, ih]
    split
    · exact ⟨Table.default_modify .., fun j => by simp only [Table.get_set]; grind⟩
    · exact ⟨rfl, fun j => by grind⟩

@[simp] theorem has_empty : (empty n).has u v = false := by
  rw [← Bool.not_eq_true, has_iff]; simp [empty]

@[simp] theorem has_insert : (a.insert u v).has x y ↔ a.has x y ∨ x = u ∧ y = v := by
  unfold insert
  split
  · grind
  split
  · obtain ⟨i, small, free, same⟩ := put_eq (x := v + 1) ‹_›
    simp only [has_iff, same, Table.get_set, width] at small free ⊢
    refine ⟨by grind, ?_⟩
    rintro ((⟨j, _, _⟩ | h) | ⟨rfl, rfl⟩)
    · exact .inl ⟨j, by grind⟩
    · exact .inr h
    · exact .inl ⟨i, by grind⟩
  · simp only [has_iff, Table.get_modify]
    split <;> simp [*, or_assoc, or_comm (a := y = v)]

@[simp] theorem has_erase : (a.erase u v).has x y ↔ a.has x y ∧ ¬ (x = u ∧ y = v) := by
  have spill : y ∈ (a.erase u v).spill.get x ↔ y ∈ a.spill.get x ∧ ¬ (x = u ∧ y = v) := by
    simp only [erase]
    split
    · rw [Table.get_modify]; split <;> simp [*, and_comm]
    · exact ⟨fun h => ⟨h, fun ⟨hx, hy⟩ => ‹¬ _› (hx ▸ hy ▸ h)⟩, And.left⟩
  have slot (i) (_ : i < 6) : (a.erase u v).slots.get (6 * x + i) = y + 1 ↔ a.slots.get (6 * x + i) = y + 1 ∧ ¬ (x = u ∧ y = v) := by
    simp only [erase, wipe_eq, width]
    split <;> omega
  rw [has_iff, has_iff, spill, or_and_right]
  exact or_congr_left ⟨fun ⟨i, small, h⟩ => ((slot i small).1 h).imp_left (⟨i, small, ·⟩), fun ⟨⟨i, small, h⟩, other⟩ => ⟨i, small, (slot i small).2 ⟨h, other⟩⟩⟩

@[simp] theorem mem_neighbours : v ∈ a.neighbours u ↔ a.has u v := by
  have (start : List Nat) (count) : v ∈ fold a.slots (width * u) .cons start count ↔ holds a.slots (width * u) (v + 1) count ∨ v ∈ start := by
    induction count generalizing start with
    | zero => simp [fold, holds]
    | succ count ih => rw [fold, ih, holds]; grind
  rw [neighbours, this, VertexSet.mem_toList, has, Bool.or_eq_true]; rfl

/-- The degree is the length of the list of neighbours. -/
theorem length_neighbours : (a.neighbours u).length = a.degree u := by
  have (start : List Nat) (count) :
      (fold a.slots (width * u) .cons start count).length = fold a.slots (width * u) (fun _ => .succ) start.length count := by
    induction count generalizing start with
    | zero => rfl
    | succ count ih => rw [fold, fold, ih]; split <;> rfl
  rw [neighbours, this, VertexSet.length_toList, degree]

/-- Inserting keeps what lies beyond the tables empty. -/
theorem Finite.insert (h : a.Finite) : (a.insert u v).Finite := by
  unfold Adjacency.insert
  split
  · exact h
  split
  · obtain ⟨_, _, _, same⟩ := put_eq (x := v + 1) ‹_›
    simpa [Finite, same, Table.set] using h
  · simpa [Finite] using h

/-- So does erasing. -/
theorem Finite.erase (h : a.Finite) : (a.erase u v).Finite :=
  ⟨wipe_eq.1.trans h.1, by simp only [Adjacency.erase]; split <;> simp [h.2]⟩

/-- A vertex with a neighbour is below the bound. -/
theorem Finite.lt_bound (h : a.Finite) (has : a.has u v) : u < a.bound := Nat.lt_of_not_le fun beyond => by
  simp only [bound, width] at beyond
  rcases has_iff.1 has with ⟨i, _, slot⟩ | spilled
  · rw [Table.get_beyond (by omega), h.1] at slot; cases slot
  · rw [Table.get_beyond (by omega), h.2] at spilled; exact VertexSet.not_mem_empty spilled

end Adjacency
end Pdfvs
