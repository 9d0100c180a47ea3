import Std.Data.HashSet.Lemmas
/-! A set of vertices. Most have a few neighbours, which an array holds best. A hub gets a hash table, so
that no operation on one of its arcs takes its degree. -/
namespace Pdfvs

inductive VertexSet
  | small (items : Array Nat) (distinct : items.toList.Nodup)
  /-- `peak` is the most members that the table has had, and so the time that listing them takes. -/
  | large (items : Std.HashSet Nat) (peak : Nat)

namespace VertexSet

def empty : VertexSet := small #[] (by simp)

def contains : @& VertexSet → @& Nat → Bool
  | small items _, v => items.any (· == v)
  | large items _, v => items.contains v

instance : Membership Nat VertexSet := ⟨fun s v => s.contains v⟩
instance (v : Nat) (s : VertexSet) : Decidable (v ∈ s) := inferInstanceAs (Decidable (s.contains v))

def size : @& VertexSet → Nat
  | small items _ => items.size
  | large items _ => items.size

def toList : @& VertexSet → List Nat
  | small items _ => items.toList
  | large items _ => items.toList

@[inline] def all (s : VertexSet) (test : Nat → Bool) : Bool :=
  match s with
  | small items _ => items.all test
  | large items _ => items.toList.all test

def insert : VertexSet → Nat → VertexSet
  | small items distinct, v =>
    if h : items.any (· == v) then small items distinct
    else if items.size ≥ 32 then large ((Std.HashSet.ofList items.toList).insert v) (items.size + 1)
    else small (items.push v) (by
      have : v ∉ items := fun member => h (Array.any_eq_true'.2 ⟨v, member, by simp⟩)
      simp only [Array.toList_push, List.nodup_append]
      grind)
  | large items peak, v => let items := items.insert v; large items (max peak items.size)

def erase : VertexSet → Nat → VertexSet
  | small items distinct, v => small (items.filter (· != v)) (by simpa using distinct.sublist List.filter_sublist)
  | large items peak, v =>
    let items := items.erase v
    if 16 * items.size < peak then large (.ofList items.toList) items.size else large items peak

def ofList (items : List Nat) : VertexSet := items.foldl insert empty

/-- The members in ascending order. -/
def sorted (s : VertexSet) : List Nat := s.toList.mergeSort

variable {s : VertexSet} {u v : Nat}

/-- The members of a small set are those of its array. -/
private theorem mem_small {items h} : v ∈ small items h ↔ v ∈ items := by
  change items.any (· == v) = true ↔ _
  rw [Array.any_eq_true']; simp

/-- The members of a large set are those of its table. -/
private theorem mem_large {items peak} : v ∈ large items peak ↔ v ∈ items := Std.HashSet.contains_iff_mem

@[simp] theorem not_mem_empty : v ∉ empty := by simp [empty, mem_small]

@[simp] theorem mem_toList : v ∈ s.toList ↔ v ∈ s := by cases s <;> simp [toList, mem_small, mem_large]

@[simp] theorem all_iff {test : Nat → Bool} : s.all test ↔ ∀ v ∈ s, test v := by
  cases s <;> simp only [all, Array.all_eq_true', List.all_eq_true, Std.HashSet.mem_toList, mem_small, mem_large]

@[simp] theorem mem_sorted : v ∈ s.sorted ↔ v ∈ s := by simp [sorted]

/-- The list of a set has no repeats. -/
theorem nodup_toList : s.toList.Nodup := by
  cases s with
  | small _ distinct => exact distinct
  | large items => exact items.distinct_toList.imp (by simp)

/-- Nor has the sorted one. -/
theorem nodup_sorted : s.sorted.Nodup := (List.mergeSort_perm ..).nodup_iff.2 nodup_toList

/-- The list is as long as the set is large. -/
theorem length_toList : s.toList.length = s.size := by cases s <;> simp [toList, size, Std.HashSet.length_toList]

@[simp] theorem mem_insert : u ∈ s.insert v ↔ u = v ∨ u ∈ s := by
  cases s with
  | large items => simp [insert, mem_large, eq_comm (a := v)]
  | small items distinct =>
    simp only [insert]
    split
    · next h => exact ⟨.inr, fun | .inl e => e ▸ h | .inr m => m⟩
    · split <;> simp [mem_large, mem_small, eq_comm (a := v), or_comm]

@[simp] theorem mem_erase : u ∈ s.erase v ↔ u ≠ v ∧ u ∈ s := by
  cases s with
  | small => simp [erase, mem_small, and_comm]
  | large => simp only [erase]; split <;> simp [mem_large, eq_comm (a := v)]

@[simp] theorem mem_ofList {items : List Nat} : v ∈ ofList items ↔ v ∈ items := by
  have (s : VertexSet) : v ∈ items.foldl insert s ↔ v ∈ items ∨ v ∈ s := by
    induction items generalizing s with
    | nil => simp
    | cons a rest ih => simp only [List.foldl_cons, ih, mem_insert, List.mem_cons]; grind
  simp [ofList, this]

/-- A list has no repeats if its set is as large. -/
theorem nodup_of_size {items : List Nat} (h : (ofList items).size = items.length) : items.Nodup := by
  have key : ∀ (items set : List Nat), set.Nodup → set ⊆ items → set.length ≤ items.length ∧ (set.length = items.length → items.Nodup) := by
    intro items
    induction items with
    | nil => intro set _ h; simp [List.subset_nil.1 h]
    | cons a rest ih =>
      intro set distinct subset
      by_cases repeated : a ∈ rest
      · have := (ih set distinct (by grind)).1
        simp only [List.length_cons]; omega
      · have := ih (set.erase a) (distinct.erase a) fun b hb => by
          have := distinct.mem_erase_iff.1 hb
          grind
        have := List.length_erase (a := a) (l := set)
        grind
  exact (key items (ofList items).toList nodup_toList fun _ h => by simpa using h).2 (length_toList.trans h)

end VertexSet
end Pdfvs
