import Pdfvs.Math.Count

/-! # Cross-free families of directed cuts

The two halves of Lovász's proof of the Lucchesi–Younger theorem: any family of directed cuts can be
made cross-free, and a cross-free family splits into two that each load every arc half as much.

The digraph need not be connected. `part` names the weak component of each vertex.
-/
namespace Pdfvs

/-- A set of faces, which are the vertices of the dual. -/
abbrev Faces := Nat → Prop

/-- No arc leaves `T`. -/
def Closed (arc : Nat → Nat → Prop) (T : Faces) : Prop := ∀ x y, arc x y → T x → T y

variable {κ : Type} (part : Nat → κ) (arc : Nat → Nat → Prop)

/-- One side of a directed cut: a non-empty, proper subset of one component that no arc leaves. -/
structure Side (T : Faces) : Prop where
  closed : Closed arc T
  inside : ∀ x y, T x → T y → part x = part y
  proper : ∃ x y, T x ∧ ¬ T y ∧ part x = part y

/-- The two sets meet, and together they fill their component. -/
def Fill (S T : Faces) : Prop := ∃ x, S x ∧ T x ∧ ∀ y, part y = part x → S y ∨ T y

/-- The two sets are nested or disjoint, or they fill their component. -/
def Uncrossed (S T : Faces) : Prop :=
  (∀ x, S x → T x) ∨ (∀ x, T x → S x) ∨ (∀ x, S x → ¬ T x) ∨ Fill part S T

/-- No two sets of the family cross. -/
def CrossFree (family : List Faces) : Prop := ∀ S ∈ family, ∀ T ∈ family, Uncrossed part S T

/-- How many sets of the family an arc from `x` to `y` would leave. -/
noncomputable def load (family : List Faces) (x y : Nat) : Nat := count family fun T => T x ∧ ¬ T y

/-- Only finitely many pairs of different faces share a component. -/
def FiniteParts : Prop := ∃ pairs : List (Nat × Nat), ∀ x y, part x = part y → x ≠ y → (x, y) ∈ pairs

/-- An arc from `x` to `y` would run against the digraph: it enters no set that no arc leaves. -/
def Against (x y : Nat) : Prop := part x = part y ∧ ∀ T, Closed arc T → T y → T x

variable {part arc}

/-- Crossing is symmetric. -/
theorem Uncrossed.symm {S T : Faces} (h : Uncrossed part S T) : Uncrossed part T S := by
  rcases h with h | h | h | ⟨x, s, t, h⟩
  · exact .inr (.inl h)
  · exact .inl h
  · exact .inr (.inr (.inl fun x t s => h x s t))
  · exact .inr (.inr (.inr ⟨x, t, s, fun y e => (h y e).symm⟩))

/-- The intersection and the union of two sides that cross are sides. -/
theorem Side.uncross {S T : Faces} (s : Side part arc S) (t : Side part arc T)
    (cross : ¬ Uncrossed part S T) :
    Side part arc (fun x => S x ∧ T x) ∧ Side part arc (fun x => S x ∨ T x) ∧
      ∃ x y, part x = part y ∧ S x ∧ ¬ T x ∧ T y ∧ ¬ S y := by
  simp only [Uncrossed, Fill, not_or, Classical.not_forall, not_exists, not_and,
    Classical.not_not] at cross
  obtain ⟨⟨x, sx, tx⟩, ⟨y, ty, sy⟩, ⟨z, sz, tz⟩, fill⟩ := cross
  obtain ⟨u, hu, out⟩ := fill z sz tz
  have same (v) (h : S v ∨ T v) : part v = part z :=
    h.elim (s.inside v z · sz) (t.inside v z · tz)
  refine ⟨⟨?_, ?_, z, x, ⟨sz, tz⟩, fun h => tx h.2, s.inside z x sz sx⟩,
    ⟨?_, ?_, z, u, .inl sz, not_or.2 out, hu.symm⟩,
    x, y, (same x (.inl sx)).trans (same y (.inr ty)).symm, sx, tx, ty, sy⟩
  · exact fun a b e h => ⟨s.closed a b e h.1, t.closed a b e h.2⟩
  · exact fun a b ha hb => s.inside a b ha.1 hb.1
  · exact fun a b e h => h.imp (s.closed a b e) (t.closed a b e)
  · exact fun a b ha hb => (same a ha).trans (same b hb).symm

/-- **Uncrossing.** A family of sides can be made cross-free without loading any arc more. Each
exchange of two sets for their intersection and union lowers the total load on all pairs. -/
theorem uncross (finite : FiniteParts part) (family : List Faces)
    (sides : ∀ T ∈ family, Side part arc T) :
    ∃ better : List Faces, better.length = family.length ∧ (∀ T ∈ better, Side part arc T) ∧
      CrossFree part better ∧ ∀ x y, load better x y ≤ load family x y := by
  obtain ⟨pairs, finite⟩ := finite
  induction total : (pairs.map fun p => load family p.1 p.2).sum using Nat.strongRecOn
    generalizing family with | _ n ih
  by_cases free : family.Pairwise (Uncrossed part)
  · exact ⟨family, rfl, sides, fun S s T t => List.Pairwise.forall_of_forall_of_flip
      (fun _ _ => .inl fun _ => id) free (free.imp Uncrossed.symm) s t, fun _ _ => Nat.le_refl _⟩
  simp only [List.pairwise_iff_forall_sublist, Classical.not_forall] at free
  obtain ⟨S, T, sub, cross⟩ := free
  obtain ⟨rest, perm⟩ := sub.exists_perm_append
  have old (U) (h : U ∈ [S, T] ++ rest) := sides U (perm.mem_iff.2 h)
  obtain ⟨meet, join, x, y, same, sx, tx, ty, sy⟩ :=
    (old S (by simp)).uncross (old T (by simp)) cross
  let next : List Faces := (fun x => S x ∧ T x) :: (fun x => S x ∨ T x) :: rest
  have le (a b) : load next a b ≤ load family a b := by
    simp only [load, count_perm perm, next, List.cons_append, List.nil_append, count_cons]
    by_cases S a <;> by_cases S b <;> by_cases T a <;> by_cases T b <;> simp [*]
  have lt : load next x y < load family x y := by
    simp [load, count_perm perm, next, count_cons, sx, tx, ty, sy]
  obtain ⟨better, length, sides, free, lighter⟩ := ih _
    (total ▸ sum_lt_sum (fun p : Nat × Nat => le p.1 p.2) (finite x y same (by grind)) lt) next
    (by simpa [next, meet, join] using fun U h => old U (by simp [h])) rfl
  exact ⟨better, by simp [length, next, perm.length_eq], sides, free,
    fun a b => Nat.le_trans (lighter a b) (le a b)⟩

/-- A set with its position in a family, which tells equal sets apart. -/
abbrev Member := Faces × Nat

/-- Inclusion, which is read between equal sets in the order of their positions. -/
def Below (i j : Member) : Prop := (∀ x, i.1 x → j.1 x) ∧ ((∀ x, j.1 x → i.1 x) → i.2 ≤ j.2)

/-- `Below` is reflexive. -/
theorem Below.refl (i : Member) : Below i i := ⟨fun _ => id, fun _ => Nat.le_refl _⟩

/-- `Below` is transitive. -/
theorem Below.trans {i j k : Member} (a : Below i j) (b : Below j k) : Below i k :=
  ⟨fun x h => b.1 x (a.1 x h), fun h =>
    Nat.le_trans (a.2 fun x g => h x (b.1 x g)) (b.2 fun x g => a.1 x (h x g))⟩

/-- `Below` is antisymmetric, even where a set is in the family twice. -/
theorem Below.antisymm {i j : Member} (a : Below i j) (b : Below j i) : i = j :=
  Prod.ext (funext fun x => propext ⟨a.1 x, b.1 x⟩) (Nat.le_antisymm (a.2 b.1) (b.2 a.1))

/-- Two uncrossed sets that meet are in order, or fill their component. -/
theorem Uncrossed.below {i j : Member} (h : Uncrossed part i.1 j.1) {x : Nat} (hi : i.1 x)
    (hj : j.1 x) : Below i j ∨ Below j i ∨ Fill part i.1 j.1 := by
  by_cases a : ∀ x, i.1 x → j.1 x <;> by_cases b : ∀ x, j.1 x → i.1 x
  · exact (Nat.le_total i.2 j.2).imp (fun h => ⟨a, fun _ => h⟩) fun h => .inl ⟨b, fun _ => h⟩
  · exact .inl ⟨a, fun h => absurd h b⟩
  · exact .inr (.inl ⟨b, fun h => absurd h a⟩)
  · exact .inr (.inr (((h.resolve_left a).resolve_left b).resolve_left fun h => h x hi hj))

/-- Their positions make the members distinct. -/
theorem nodup_members (family : List Faces) : family.zipIdx.Nodup := by
  have : (family.zipIdx.map Prod.snd).Nodup := List.zipIdx_map_snd .. ▸ List.nodup_range' ..
  exact List.Pairwise.of_map _ (fun _ _ h e => h (congrArg _ e)) this

/-- The load of an arc is the number of members that it leaves. -/
theorem load_members (family : List Faces) (x y : Nat) :
    load family x y = count family.zipIdx fun i => i.1 x ∧ ¬ i.1 y := by
  rw [← count_map (P := fun T : Faces => T x ∧ ¬ T y) Prod.fst, List.zipIdx_map_fst, load]

/-- If two sides fill their component, then one of them holds any given face of it. -/
theorem Side.of_fill {S T : Faces} (s : Side part arc S) (fill : Fill part S T) {x y : Nat}
    (hx : S x) (same : part y = part x) : S y ∨ T y :=
  let ⟨z, sz, _, all⟩ := fill
  all y (same.trans (s.inside x z hx sz))

/-- A cross-free family is a directed tree with an edge for each set. This is the edge's height. -/
noncomputable def level (part : Nat → κ) (family : List Faces) (i : Member) : Nat :=
  count family.zipIdx fun j => Below i j ∨ Fill part i.1 j.1

/-- The sets that one arc leaves have consecutive levels. -/
theorem level_eq {family : List Faces} (sides : ∀ T ∈ family, Side part arc T)
    (free : CrossFree part family) {x y : Nat} (against : Against part arc x y) {i : Member}
    (hi : i ∈ family.zipIdx) (leaves : i.1 x ∧ ¬ i.1 y) :
    level part family i = count family.zipIdx (·.1 y) +
      count family.zipIdx fun j => (j.1 x ∧ ¬ j.1 y) ∧ Below i j := by
  refine count_eq_add fun j hj => ?_
  have hi := List.fst_mem_of_mem_zipIdx hi
  have hj := List.fst_mem_of_mem_zipIdx hj
  have fill (h : Fill part i.1 j.1) := (sides _ hi).of_fill h leaves.1 against.1.symm
  have back := against.2 _ (sides _ hj).closed
  have order := (free _ hi _ hj).below leaves.1
  have up (h : Below i j) := h.1 x
  have down (h : Below j i) := h.1 y
  grind

/-- Among the sets that one arc leaves, at most half (rounded up) have levels of one parity. -/
theorem load_parity {family : List Faces} (sides : ∀ T ∈ family, Side part arc T)
    (free : CrossFree part family) {x y : Nat} (against : Against part arc x y) (parity : Nat) :
    load ((those family.zipIdx (level part family · % 2 = parity)).map Prod.fst) x y ≤
      (load family x y + 1) / 2 := by
  let rank (i : Member) := count family.zipIdx fun j => (j.1 x ∧ ¬ j.1 y) ∧ Below i j
  have pos (i) (hi : i ∈ family.zipIdx) (l : i.1 x ∧ ¬ i.1 y) : 0 < rank i :=
    count_pos.2 ⟨i, hi, l, .refl i⟩
  have lt (i j) (hi : i ∈ family.zipIdx) (l : i.1 x ∧ ¬ i.1 y) (b : Below i j) (ne : i ≠ j) :
      rank j < rank i :=
    count_lt (fun _ _ h => ⟨h.1, b.trans h.2⟩) hi ⟨l, .refl i⟩ fun h => ne (b.antisymm h.2)
  rw [load, count_map, ← List.length_range (n := (load family x y + 1) / 2)]
  refine pigeonhole (fun i hole => (rank i - 1) / 2 = hole)
    (nodup_those (nodup_those (nodup_members _))) ?_ ?_ <;> simp only [mem_those, List.mem_range]
  · rintro i ⟨⟨hi, -⟩, l⟩
    have := pos i hi l
    have : rank i ≤ load family x y := load_members .. ▸ count_mono fun _ _ h => h.1
    exact ⟨_, by omega, rfl⟩
  · rintro i ⟨⟨hi, pi⟩, li⟩ j ⟨⟨hj, pj⟩, lj⟩ hole - ei ej
    have : level part family i = _ + rank i := level_eq sides free against hi li
    have : level part family j = _ + rank j := level_eq sides free against hj lj
    have := pos i hi li
    have := pos j hj lj
    have mi := List.fst_mem_of_mem_zipIdx hi
    refine Classical.byContradiction fun ne => ?_
    rcases (free _ mi _ (List.fst_mem_of_mem_zipIdx hj)).below li.1 lj.1 with b | b | fill
    · have := lt i j hi li b ne; omega
    · have := lt j i hj lj b (Ne.symm ne); omega
    · exact ((sides _ mi).of_fill fill li.1 against.1.symm).elim li.2 lj.2

/-- **Halving.** From more than `2t` sides we get `t + 1` that load each arc half as much. -/
theorem halve (finite : FiniteParts part) {family : List Faces} {t : Nat}
    (sides : ∀ T ∈ family, Side part arc T) (many : 2 * t < family.length) :
    ∃ half : List Faces, half.length = t + 1 ∧ (∀ T ∈ half, Side part arc T) ∧
      ∀ x y, Against part arc x y → load half x y ≤ (load family x y + 1) / 2 := by
  obtain ⟨better, length, sides, free, lighter⟩ := uncross finite family sides
  obtain ⟨parity, large⟩ : ∃ p, t < count better.zipIdx (level part better · % 2 = p) := by
    have := count_add_count_not (l := better.zipIdx) (P := (level part better · % 2 = 0))
    simp only [Nat.mod_two_ne_zero, List.length_zipIdx] at this
    by_cases h : t < count better.zipIdx (level part better · % 2 = 0)
    · exact ⟨0, h⟩
    · exact ⟨1, by omega⟩
  refine ⟨((those better.zipIdx (level part better · % 2 = parity)).map Prod.fst).take (t + 1),
    List.length_take_of_le (by rwa [List.length_map]), fun T h => ?_, fun x y against => ?_⟩
  · obtain ⟨i, hi, rfl⟩ := List.mem_map.1 (List.mem_of_mem_take h)
    exact sides _ (List.fst_mem_of_mem_zipIdx (mem_those.1 hi).1)
  · refine Nat.le_trans (count_sublist (List.take_sublist ..))
      (Nat.le_trans (load_parity sides free against parity) ?_)
    have := lighter x y
    omega

end Pdfvs
