import Pdfvs.Math.CrossFree

/-! # The dual as a relation: cuts, distances and records

A `Network` is a GSCA instance without its budget and without the order of its arcs.
-/
namespace Pdfvs

/-- A base digraph on faces, and numbered groups of further arcs. -/
structure Network where
  base : Nat → Nat → Prop
  arc : (group : Nat) → Nat → Nat → Prop
  ordinary : (group : Nat) → Prop

namespace Network

variable (N : Network)

/-- A directed cut: some base arc enters `T`, and none leaves it. -/
structure Cut (T : Faces) : Prop where
  closed : Closed N.base T
  entered : ∃ x y, N.base x y ∧ ¬ T x ∧ T y

/-- An arc of the group leaves `T`. -/
def Leaves (group : Nat) (T : Faces) : Prop := ∃ x y, N.arc group x y ∧ T x ∧ ¬ T y

/-- The groups repair every directed cut, which makes each weak component strongly connected. -/
def Solves (groups : List Nat) : Prop := ∀ T, N.Cut T → ∃ g ∈ groups, N.Leaves g T

/-- Some ordinary group has the arc from `x` to `y`. -/
def Paid (x y : Nat) : Prop := ∃ g, N.ordinary g ∧ N.arc g x y

/-- `Within w r x` says that d(w, x) ≤ r, where base arcs are free and ordinary arcs cost 1. -/
inductive Within (w : Nat) : Nat → Nat → Prop
  | start (r) : Within w r w
  | free {r x y} : Within w r x → N.base x y → Within w r y
  | paid {r x y} : Within w r x → N.Paid x y → Within w (r + 1) y

/-- The two faces are equally far from each face of `W`, up to `k`. -/
def SameRecord (W : Faces) (k x y : Nat) : Prop := ∀ w, W w → ∀ r ≤ k, N.Within w r x ↔ N.Within w r y

/-- What the safety lemma needs of the dual of a plane graph with `n` faces. -/
structure Regular (n : Nat) : Prop where
  bounded : ∀ x y, N.base x y → x < n ∧ y < n
  acyclic : ∃ rank : Nat → Nat, ∀ x y, N.base x y → rank x < rank y ∧ rank y < n
  /-- Each arc of a group closes a path of base arcs. -/
  closes : ∀ g x y, N.arc g x y → ∀ T, Closed N.base T → T y → T x
  single : ∀ g x y x' y', N.ordinary g → N.arc g x y → N.arc g x' y' → x = x' ∧ y = y'

/-- `W` holds the sources, the sinks, and the heads of the special groups' arcs. -/
structure Retains (n : Nat) (W : Faces) : Prop where
  source : ∀ x < n, (∀ y, ¬ N.base y x) → W x
  sink : ∀ x < n, (∀ y, ¬ N.base x y) → W x
  head : ∀ g x, ∀ y < n, ¬ N.ordinary g → N.arc g x y → W y

/-- Every arc turned round. -/
def reverse : Network := ⟨fun x y => N.base y x, fun g x y => N.arc g y x, N.ordinary⟩

/-- The weak component of a face in the base graph. -/
def part : Nat → Quot N.base := Quot.mk _

variable {N} {n : Nat} {T : Faces}

/-- A bound on a distance can be raised. -/
theorem Within.mono {w r s x : Nat} (h : N.Within w r x) (le : r ≤ s) : N.Within w s x := by
  induction h generalizing s with
  | start => exact .start _
  | free _ arc ih => exact (ih le).free arc
  | @paid r _ _ _ arc ih =>
    obtain ⟨s, rfl⟩ : ∃ t, s = t + 1 := ⟨s - 1, by omega⟩
    exact (ih (by omega)).paid arc

/-- Having one record is symmetric. -/
theorem SameRecord.symm {W : Faces} {k x y : Nat} (h : N.SameRecord W k x y) :
    N.SameRecord W k y x := fun w hw r hr => (h w hw r hr).symm

/-- A set that no base arc enters or leaves is a union of components. -/
theorem iff_of_part (h : ∀ x y, N.base x y → (T x ↔ T y)) {x y : Nat} (same : N.part x = N.part y) :
    T x ↔ T y :=
  Iff.of_eq (congrArg (Quot.lift T fun x y e => propext (h x y e)) same)

/-- A non-empty, proper subset of a component is a cut if no base arc leaves it. -/
theorem cut_of_proper (closed : Closed N.base T) {x y : Nat} (hx : T x) (hy : ¬ T y)
    (same : N.part x = N.part y) : N.Cut T :=
  ⟨closed, Classical.byContradiction fun none => hy <|
    (iff_of_part (fun a b e => ⟨closed a b e, by grind⟩) same).1 hx⟩

/-- A group's arc stays in its component. -/
theorem Regular.part_arc (h : N.Regular n) {g x y : Nat} (arc : N.arc g x y) :
    N.part x = N.part y :=
  h.closes g x y arc (N.part · = N.part y) (fun _ _ e same => (Quot.sound e).symm.trans same) rfl

/-- A face at a finite distance lies in the same component. -/
theorem Regular.part_within (h : N.Regular n) {w r x : Nat} (path : N.Within w r x) :
    N.part w = N.part x := by
  induction path with
  | start => rfl
  | free _ arc ih => exact ih.trans (Quot.sound arc)
  | paid _ arc ih => exact ih.trans (h.part_arc arc.choose_spec.2)

/-- A number that shares its component with another is a face. -/
theorem Regular.lt_of_part (h : N.Regular n) {x y : Nat} (same : N.part x = N.part y) (ne : x ≠ y) :
    x < n :=
  Classical.byContradiction fun big => ne <| Eq.symm <|
    (iff_of_part (T := (· = x)) (fun a b e => by have := h.bounded a b e; omega) same).1 rfl

/-- An ordinary arc into a face comes from a face. -/
theorem Regular.tail_lt (h : N.Regular n) {x y : Nat} (arc : N.Paid x y) (hy : y < n) : x < n :=
  if e : x = y then e ▸ hy else h.lt_of_part (h.part_arc arc.choose_spec.2) e

/-- Only finitely many pairs share a component. -/
theorem Regular.finite (h : N.Regular n) : FiniteParts N.part :=
  ⟨(List.range n).flatMap fun x => (List.range n).map (x, ·), fun x y same ne => by
    simp [h.lt_of_part same ne, h.lt_of_part same.symm ne.symm]⟩

/-- Every face is reached from a source, at no cost. -/
theorem Regular.from_source (h : N.Regular n) {W : Faces} (retains : N.Retains n W) {x : Nat}
    (hx : x < n) : ∃ w, W w ∧ N.Within w 0 x := by
  obtain ⟨rank, rises⟩ := h.acyclic
  induction hr : rank x using Nat.strongRecOn generalizing x with | _ r ih
  by_cases source : ∀ y, ¬ N.base y x
  · exact ⟨x, retains.source x hx source, .start 0⟩
  obtain ⟨y, arc⟩ := Classical.not_forall_not.1 source
  obtain ⟨w, hw, path⟩ := ih _ (hr ▸ (rises y x arc).1) (h.bounded y x arc).1 rfl
  exact ⟨w, hw, path.free arc⟩

/-- A non-empty set that no base arc leaves holds a sink. -/
theorem Regular.to_sink (h : N.Regular n) {W : Faces} (retains : N.Retains n W)
    (closed : Closed N.base T) {x : Nat} (hx : x < n) (inside : T x) : ∃ w, W w ∧ T w := by
  obtain ⟨rank, rises⟩ := h.acyclic
  induction hr : n - rank x using Nat.strongRecOn generalizing x with | _ r ih
  by_cases sink : ∀ y, ¬ N.base x y
  · exact ⟨x, retains.sink x hx sink, inside⟩
  obtain ⟨y, arc⟩ := Classical.not_forall_not.1 sink
  exact ih _ (by have := rises x y arc; omega) (h.bounded x y arc).2 (closed x y arc inside) rfl

/-- The complement of a set that no arc leaves is one that no arc enters. -/
theorem closed_compl {arc : Nat → Nat → Prop} (closed : Closed arc T) :
    Closed (fun x y => arc y x) (¬ T ·) := fun x y e hx hy => hx (closed y x e hy)

/-- The other side of a cut is a cut of the reversed network. -/
theorem Cut.compl (cut : N.Cut T) : N.reverse.Cut (¬ T ·) :=
  let ⟨x, y, arc, hx, hy⟩ := cut.entered
  ⟨closed_compl cut.closed, y, x, arc, not_not_intro hy, hx⟩

/-- A reversed arc that leaves the complement is an arc that leaves the set. -/
theorem leaves_compl {g : Nat} (h : N.reverse.Leaves g (¬ T ·)) : N.Leaves g T :=
  let ⟨x, y, arc, hx, hy⟩ := h
  ⟨y, x, arc, Classical.not_not.1 hy, hx⟩

/-- A network and its reverse have the same solutions. -/
theorem Solves.of_reverse {groups : List Nat} (h : N.reverse.Solves groups) : N.Solves groups :=
  fun _ cut => let ⟨g, hg, leaves⟩ := h _ cut.compl; ⟨g, hg, leaves_compl leaves⟩

/-- The reversed network is regular too. -/
theorem Regular.reverse (h : N.Regular n) : N.reverse.Regular n where
  bounded x y e := (h.bounded y x e).symm
  acyclic := let ⟨rank, rises⟩ := h.acyclic
    ⟨(n - 1 - rank ·), fun x y e => by have := rises y x e; simp only; omega⟩
  closes g x y arc _ closed hy := Classical.byContradiction fun hx =>
    h.closes g y x arc _ (closed_compl closed) hx hy
  single g x y x' y' o a b := (h.single g y x y' x' o a b).symm

end Network

end Pdfvs
