/-! Lists without an allocation for each item of a longer list, which is what most of the time would go to. -/
namespace Pdfvs

/-- The values of `f` on the numbers below `n` that pass the test, in their order. -/
@[specialize] def select {α} (test : Nat → Bool) (f : Nat → α) : (n : Nat) → (later : List α := []) → List α
  | 0, later => later
  | n + 1, later => select test f n (if test n then f n :: later else later)

@[simp] theorem select_eq {α} {test : Nat → Bool} {f : Nat → α} {n : Nat} {later : List α} :
    select test f n later = ((List.range n).filter test).map f ++ later := by
  induction n generalizing later with
  | zero => rfl
  | succ n ih => cases h : test n <;> simp [select, ih, List.range_succ, h]

/-- A list of numbers for each key, one after another in an array. They serve only searches, so nothing is proved about them. -/
structure Lists where
  (start items : Array Nat)

namespace Lists

/-- The lists of the keys below `n`. `entries` folds over each key with each of its items. -/
@[inline] def build (n : Nat) (entries : {σ : Type} → (σ → (key item : Nat) → σ) → σ → σ) : Lists :=
  let sizes := entries (fun (sizes : Array Nat) key _ => if key < n then sizes.modify key (· + 1) else sizes) (.replicate (n + 1) 0)
  let stops := n.fold (fun key _ (stops : Array Nat) => stops.set! (key + 1) (stops[key]! + stops[key + 1]!)) sizes
  let total := stops[n]!
  entries (fun ⟨start, items⟩ key item =>
    if key < n then let i := start[key]! - 1; ⟨start.set! key i, items.set! i item⟩ else ⟨start, items⟩) ⟨stops, .replicate total 0⟩

/-- The positions in `items` of the list of a key. -/
@[inline] def of (l : Lists) (key : Nat) := [l.start.getD key 0:l.start.getD (key + 1) 0]

end Lists
end Pdfvs
