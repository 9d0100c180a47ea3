import Pdfvs.Math.Gsca
import Pdfvs.Math.Safety
/-! # Rule 7, and the equivalence of I2 and I3

The directed cuts of I3 are those of I2 that keep each class together.
-/
namespace Pdfvs.Network

/-- `M` is `N` with the faces of each class merged. Its group `i` is the image of group `origin i`. -/
structure Merges (N M : Network) (classOf origin : Nat → Nat) : Prop where
  base : ∀ a b, M.base a b ↔ (∃ x y, N.base x y ∧ classOf x = a ∧ classOf y = b) ∧ a ≠ b
  arc_of : ∀ i a b, M.arc i a b → ∃ x y, N.arc (origin i) x y ∧ classOf x = a ∧ classOf y = b ∧ a ≠ b
  /-- A group of `M` lacks only loops and base arcs. -/
  image : ∀ i a b, M.arc i a b → ∀ x y, N.arc (origin i) x y → classOf x ≠ classOf y →
    ¬ M.base (classOf x) (classOf y) → M.arc i (classOf x) (classOf y)
  /-- Some group of `M` stands for each one of `N`. -/
  standIn : ∀ j, ∃ i, ∀ x y, N.arc j x y → classOf x ≠ classOf y →
    ¬ M.base (classOf x) (classOf y) → M.arc i (classOf x) (classOf y)

variable {N M : Network} {classOf origin : Nat → Nat} {T : Faces}

/-- A closed set of classes is a closed set of faces. -/
theorem Merges.closed (h : Merges N M classOf origin) (closed : Closed M.base T) :
    Closed N.base fun x => T (classOf x) :=
  fun x y arc hx => if e : classOf x = classOf y then show T _ from e ▸ hx
    else closed _ _ ((h.base _ _).2 ⟨⟨x, y, arc, rfl, rfl⟩, e⟩) hx

/-- A solution of I2 gives one of I3. -/
theorem Merges.forward (h : Merges N M classOf origin) {groups : List Nat} (solves : N.Solves groups) :
    ∃ merged : List Nat, merged.length = groups.length ∧ M.Solves merged := by
  obtain ⟨standIn, stands⟩ := Classical.axiomOfChoice h.standIn
  refine ⟨groups.map standIn, List.length_map _, fun T ⟨closed, a, b, arc, ha, hb⟩ => ?_⟩
  obtain ⟨⟨x, y, old, rfl, rfl⟩, -⟩ := (h.base a b).1 arc
  obtain ⟨j, hj, u, v, arc, hu, hv⟩ := solves _ ⟨h.closed closed, x, y, old, ha, hb⟩
  exact ⟨_, List.mem_map_of_mem hj, _, _,
    stands j u v arc (fun e => hv (show T _ from e ▸ hu)) (fun e => hv (closed _ _ e hu)), hu, hv⟩

/-- **Rule 7 is safe.** A solution of I3 gives one of I2, if each face is safe to treat as one with
a chosen member of its class. -/
theorem Merges.backward (h : Merges N M classOf origin) {n k : Nat} (regular : N.Regular n)
    {same : Nat → Nat → Prop} (safe : N.Safe same k) {member : Nat → Nat}
    (members : ∀ x < n, x ≠ member (classOf x) → same x (member (classOf x)))
    {merged : List Nat} (few : merged.length ≤ k) (solves : M.Solves merged) :
    ∃ groups : List Nat, groups.length ≤ merged.length ∧ N.Solves groups := by
  refine List.length_map origin ▸ safe (merged.map origin) (.inl (by simpa using few)) ?_
  rintro T ⟨closed, u, v, entering, hu, hv⟩ respects
  have agree {x y} (part : N.part x = N.part y) (ne : x ≠ y) : T (member (classOf x)) ↔ T x :=
    if e : x = member (classOf x) then e ▸ .rfl
    else (respects _ _ (members x (regular.lt_of_part part ne) e)).symm
  have ends {x y} (part : N.part x = N.part y) (ne : x ≠ y) := And.intro (agree part ne) (agree part.symm ne.symm)
  have entered := ends (Quot.sound entering) fun e => hu (e ▸ hv)
  obtain ⟨i, hi, a, b, arc, ha, hb⟩ := solves (fun c => T (member c)) {
    closed := fun a b arc => by
      obtain ⟨⟨x, y, old, rfl, rfl⟩, ne⟩ := (h.base a b).1 arc
      have := ends (Quot.sound old) (mt (congrArg _) ne)
      exact fun hx => this.2.2 (closed x y old (this.1.1 hx))
    entered := ⟨_, _, (h.base _ _).2 ⟨⟨u, v, entering, rfl, rfl⟩,
      fun e => hu (entered.1.1 (e ▸ entered.2.2 hv))⟩, mt entered.1.1 hu, entered.2.2 hv⟩ }
  obtain ⟨x, y, old, rfl, rfl, ne⟩ := h.arc_of i a b arc
  have := ends (regular.part_arc old) (mt (congrArg _) ne)
  exact ⟨_, List.mem_map_of_mem hi, x, y, old, this.1.1 ha, mt this.2.2 hb⟩

/-- Merging keeps the ends of a group's arcs within reach of each other. -/
theorem Merges.tight (h : Merges N M classOf origin) (tight : N.Tight) : M.Tight := by
  intro i T closed stays a b a' b' arc arc'
  obtain ⟨x, y, old, rfl, -⟩ := h.arc_of i a b arc
  obtain ⟨x', y', old', -, rfl, -⟩ := h.arc_of i a' b' arc'
  refine tight _ _ (h.closed closed) (fun ⟨u, v, e, hu, hv⟩ => stays ⟨_, _, ?_, hu, hv⟩) _ _ _ _ old old'
  exact h.image i _ _ arc u v e (fun e => hv (show T _ from e ▸ hu)) fun e => hv (closed _ _ e hu)

end Pdfvs.Network
