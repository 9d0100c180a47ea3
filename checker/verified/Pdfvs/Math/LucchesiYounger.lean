import Pdfvs.Math.CrossFree

/-! # The Lucchesi–Younger theorem

The fewest arcs that repair every directed cut are as many as the most directed cuts of which no arc
repairs two. Here only the `offered` arcs may be added, at a price of 1, which is the weighted
theorem with weights 1 and ∞. The proof is that of Lovász, by uncrossing.
-/
namespace Pdfvs

variable {κ : Type} (part : Nat → κ) (arc offered : Nat → Nat → Prop)

/-- Some `t` offered arcs, or fewer, leave every side of a directed cut. -/
def Repairable (t : Nat) : Prop :=
  ∃ added : List (Nat × Nat), added.length ≤ t ∧ (∀ a ∈ added, offered a.1 a.2) ∧
    ∀ T, Side part arc T → ∃ a ∈ added, T a.1 ∧ ¬ T a.2

/-- `size` sides, which may repeat, of which no offered arc leaves two. -/
structure Packing (size : Nat) (family : List Faces) : Prop where
  length : family.length = size
  sides : ∀ T ∈ family, Side part arc T
  light : ∀ x y, offered x y → load family x y ≤ 1

variable {part arc offered}

/-- The step of the induction. If each offered arc is avoided by a packing of `t + 1` sides, then a
family of `t + 2` that loads each arc at most twice can be relieved, one arc after another. -/
theorem relieve (finite : FiniteParts part) (against : ∀ x y, offered x y → Against part arc x y)
    {t : Nat} {start : List Faces} (length : start.length = t + 2)
    (sides : ∀ T ∈ start, Side part arc T) (twice : ∀ x y, offered x y → load start x y ≤ 2)
    (avoided : ∀ x y, offered x y → ∃ other, Packing part arc offered (t + 1) other ∧ load other x y = 0) :
    ∃ family, Packing part arc offered (t + 2) family := by
  have relieved (done : List (Nat × Nat)) : ∃ family : List Faces, family.length = t + 2 ∧
      (∀ T ∈ family, Side part arc T) ∧
      ∀ x y, offered x y → load family x y ≤ 2 ∧ ((x, y) ∈ done → load family x y ≤ 1) := by
    induction done with
    | nil => exact ⟨start, length, sides, by simpa using twice⟩
    | cons a done ih =>
      obtain ⟨family, length, sides, light⟩ := ih
      by_cases ha : offered a.1 a.2
      case neg => exact ⟨family, length, sides, fun x y h => by have := light x y h; grind⟩
      obtain ⟨other, packing, zero⟩ := avoided _ _ ha
      obtain ⟨half, length, sides, halved⟩ := halve (family := family ++ other) (t := t + 1) finite
        (fun T h => (List.mem_append.1 h).elim (sides T) (packing.sides T))
        (by simp [length, packing.length]; omega)
      refine ⟨half, length, sides, fun x y h => ?_⟩
      have := halved x y (against x y h)
      have : load (family ++ other) x y = load family x y + load other x y := count_append
      have := light x y h
      have := packing.light x y h
      grind
  obtain ⟨pairs, finite⟩ := finite
  obtain ⟨family, length, sides, light⟩ := relieved pairs
  refine ⟨family, length, sides, fun x y h => ?_⟩
  by_cases loop : x = y
  · exact Nat.le_trans (Nat.le_of_eq (count_eq_zero.2 (by simp [loop]))) (Nat.zero_le _)
  · exact (light x y h).2 (finite x y (against x y h).1 loop)

/-- If `t` arcs cannot repair every directed cut, then `t + 1` cuts can be packed. -/
theorem packing_of_not_repairable (finite : FiniteParts part)
    (against : ∀ x y, offered x y → Against part arc x y) {t : Nat}
    (h : ¬ Repairable part arc offered t) : ∃ family, Packing part arc offered (t + 1) family := by
  have some {arc t} (h : ¬ Repairable part arc offered t) : ∃ T, Side part arc T :=
    Classical.byContradiction fun none => h ⟨[], by simp, by simp, fun T s => absurd ⟨T, s⟩ none⟩
  induction t generalizing arc with
  | zero =>
    obtain ⟨T, side⟩ := some h
    exact ⟨[T], rfl, by simpa using side, fun _ _ _ => count_le_length⟩
  | succ t ih =>
    obtain ⟨T, side⟩ := some h
    obtain ⟨family, packing⟩ := ih against fun ⟨added, few, rest⟩ => h ⟨added, by omega, rest⟩
    refine relieve (start := T :: family) finite against (by simp [packing.length])
      (by simpa [side] using packing.sides) (fun x y h => ?_) fun x y hxy => ?_
    · have := packing.light x y h
      simp only [load, count_cons] at this ⊢
      split <;> omega
    -- With the arc from `x` to `y` added for free, `t` more still do not suffice.
    obtain ⟨other, packing⟩ := @ih (fun a b => arc a b ∨ a = x ∧ b = y)
      (fun a b h => ⟨(against a b h).1, fun T c => (against a b h).2 T fun u v e => c u v (.inl e)⟩)
      fun ⟨added, few, offers, repairs⟩ => h ⟨(x, y) :: added, by simpa using few,
        List.forall_mem_cons.2 ⟨hxy, offers⟩, fun T side => by
          by_cases leaves : T x ∧ ¬ T y
          · exact ⟨(x, y), .head _, leaves⟩
          obtain ⟨a, ha, leaves⟩ := repairs T
            ⟨fun u v e => e.elim (side.closed u v) (by grind), side.inside, side.proper⟩
          exact ⟨a, .tail _ ha, leaves⟩⟩
    refine ⟨other, ⟨packing.length, fun T h => ?_, packing.light⟩, count_eq_zero.2 fun T h l => ?_⟩
    · have side := packing.sides T h
      exact ⟨fun u v e => side.closed u v (.inl e), side.inside, side.proper⟩
    · exact l.2 ((packing.sides T h).closed x y (.inr ⟨rfl, rfl⟩) l.1)

/-- **Lucchesi–Younger.** Either `t` offered arcs repair every directed cut, or there is a
cross-free family of `t + 1` cuts of which no offered arc repairs two. -/
theorem lucchesi_younger (finite : FiniteParts part)
    (against : ∀ x y, offered x y → Against part arc x y) (t : Nat) :
    Repairable part arc offered t ∨
      ∃ family, Packing part arc offered (t + 1) family ∧ CrossFree part family := by
  refine Classical.or_iff_not_imp_left.2 fun h => ?_
  obtain ⟨family, packing⟩ := packing_of_not_repairable finite against h
  obtain ⟨better, length, sides, free, lighter⟩ := uncross finite family packing.sides
  exact ⟨better, ⟨length.trans packing.length, sides,
    fun x y h => Nat.le_trans (lighter x y) (packing.light x y h)⟩, free⟩

end Pdfvs
