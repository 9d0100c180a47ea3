import Pdfvs.Math.LucchesiYounger
import Pdfvs.Math.Network

/-! # The safety lemma, for Rule 7 and for thinning

Groups that repair every cut that depends on records alone can be exchanged for as many that repair
every cut. Otherwise the Lucchesi–Younger theorem gives a cross-free packing, and `shrunk` turns it
into an equally large one whose sets depend on records alone.
-/
namespace Pdfvs.Network

variable {N : Network} {n : Nat} {W : Faces} {family : List Faces} {e f : Member}
  {fixed : Nat → Nat → Prop}

/-- The number of sets of the family that hold `w` and lie in `e`. -/
noncomputable def depth (family : List Faces) (e : Member) (w : Nat) : Nat :=
  count family.zipIdx fun j => j.1 w ∧ Below j e

/-- The set T′ₑ: the faces that are nearer to some retained face than its depth in `e`. -/
def shrunk (N : Network) (W : Faces) (family : List Faces) (e : Member) : Faces :=
  fun x => ∃ w r, W w ∧ N.Within w r x ∧ r < depth family e w

/-- T′ₑ depends on records alone, since no depth exceeds `k + 1`. -/
theorem shrunk_of_sameRecord {k x y : Nat} (few : family.length ≤ k + 1)
    (same : N.SameRecord W k x y) : N.shrunk W family e x → N.shrunk W family e y := by
  rintro ⟨w, r, hw, path, lt⟩
  have : depth family e w ≤ family.length := List.length_zipIdx ▸ count_le_length
  exact ⟨w, r, hw, (same w hw r (by omega)).1 path, lt⟩

/-- A path spends one ordinary arc on each set that it leaves. -/
theorem load_le_of_within (closed : ∀ T ∈ family, Closed N.base T)
    (light : ∀ x y, N.Paid x y → load family x y ≤ 1) {w r x : Nat} (path : N.Within w r x) :
    load family w x ≤ r := by
  induction path with
  | start => exact Nat.le_trans (Nat.le_of_eq (count_eq_zero.2 (by simp))) (Nat.zero_le _)
  | free _ arc ih =>
    exact Nat.le_trans (count_mono fun T m h => ⟨h.1, fun t => h.2 (closed T m _ _ arc t)⟩) ih
  | paid _ arc ih =>
    exact Nat.le_trans (count_le_add (by grind)) (Nat.add_le_add ih (light _ _ arc))

/-- T′ₑ lies in Tₑ. -/
theorem shrunk_subset (closed : ∀ T ∈ family, Closed N.base T)
    (light : ∀ x y, N.Paid x y → load family x y ≤ 1) {x : Nat} :
    N.shrunk W family e x → e.1 x := by
  rintro ⟨w, r, -, path, lt⟩
  refine Classical.byContradiction fun out => ?_
  have := load_le_of_within closed light path
  have : depth family e w ≤ load family w x :=
    load_members .. ▸ count_mono fun j _ h => ⟨h.1, fun t => out (h.2.1 x t)⟩
  omega

/-- T′ₑ holds whatever a retained face of Tₑ reaches at no cost. -/
theorem shrunk_of_retained (he : e ∈ family.zipIdx) {w x : Nat} (hw : W w) (inside : e.1 w)
    (path : N.Within w 0 x) : N.shrunk W family e x :=
  ⟨w, 0, hw, path, count_pos.2 ⟨e, he, inside, .refl e⟩⟩

/-- An ordinary arc from T′ₑ ends in each later T′_f, where the depths are larger. -/
theorem shrunk_of_below (hf : f ∈ family.zipIdx) (below : Below e f) (ne : e ≠ f) {x y : Nat}
    (arc : N.Paid x y) : N.shrunk W family e x → N.shrunk W family f y := by
  rintro ⟨w, r, hw, path, lt⟩
  obtain ⟨j, -, inside, under⟩ := count_pos.1 (Nat.zero_lt_of_lt lt)
  have : depth family e w < depth family f w :=
    count_lt (fun _ _ h => ⟨h.1, h.2.trans below⟩) hf ⟨below.1 w (under.1 w inside), .refl f⟩
      fun h => ne (below.antisymm h.2)
  exact ⟨w, r + 1, hw, path.paid arc, by omega⟩

/-- No ordinary arc leaves two of the shrunk sets. -/
theorem shrunk_light (regular : N.Regular n) (retains : N.Retains n W)
    (sides : ∀ T ∈ family, Side N.part fixed T) (free : CrossFree N.part family)
    (subset : ∀ {e x}, N.shrunk W family e x → e.1 x) (he : e ∈ family.zipIdx)
    (hf : f ∈ family.zipIdx) {x y : Nat} (arc : N.Paid x y)
    (le : N.shrunk W family e x ∧ ¬ N.shrunk W family e y)
    (lf : N.shrunk W family f x ∧ ¬ N.shrunk W family f y) : e = f := by
  have me := List.fst_mem_of_mem_zipIdx he
  refine Classical.byContradiction fun ne => ?_
  rcases (free _ me _ (List.fst_mem_of_mem_zipIdx hf)).below (subset le.1) (subset lf.1)
    with below | below | fill
  · exact lf.2 (shrunk_of_below hf below ne arc le.1)
  · exact le.2 (shrunk_of_below he below (Ne.symm ne) arc lf.1)
  -- A source that reaches `y` lies in one of the two sets, and `y` with it.
  have same := (regular.part_arc arc.choose_spec.2).symm
  obtain ⟨w, hw, path⟩ := regular.from_source retains
    (regular.lt_of_part same fun h => le.2 (h ▸ le.1))
  rcases (sides _ me).of_fill fill (subset le.1) ((regular.part_within path).trans same) with h | h
  · exact le.2 (shrunk_of_retained he hw h path)
  · exact lf.2 (shrunk_of_retained hf hw h path)

/-- T′ₑ is a directed cut: it holds a sink of Tₑ, and nothing outside Tₑ. -/
theorem shrunk_cut (regular : N.Regular n) (retains : N.Retains n W) (he : e ∈ family.zipIdx)
    (side : Side N.part fixed e.1) (closed : Closed N.base e.1)
    (subset : ∀ {x}, N.shrunk W family e x → e.1 x) : N.Cut (N.shrunk W family e) := by
  obtain ⟨x, y, hx, hy, same⟩ := side.proper
  obtain ⟨w, hw, inside⟩ := regular.to_sink retains closed
    (regular.lt_of_part same fun h => hy (h ▸ hx)) hx
  exact cut_of_proper (fun _ _ arc ⟨w, r, hw, path, lt⟩ => ⟨w, r, hw, path.free arc, lt⟩)
    (shrunk_of_retained he hw inside (.start 0)) (fun h => hy (subset h))
    ((side.inside w x inside hx).trans same)

/-- The groups repair every directed cut that keeps faces with one record together. -/
def SolvesRecords (N : Network) (W : Faces) (k : Nat) (groups : List Nat) : Prop :=
  ∀ T, N.Cut T → (∀ x y, N.SameRecord W k x y → T x → T y) → ∃ g ∈ groups, N.Leaves g T

/-- The base arcs, and those of the special groups among `groups`. -/
def withSpecial (N : Network) (groups : List Nat) (x y : Nat) : Prop :=
  N.base x y ∨ ∃ g ∈ groups, ¬ N.ordinary g ∧ N.arc g x y

/-- If the groups repair the cuts that depend on records, and `t ≤ k` of them are ordinary, then some
`t` ordinary arcs complete the special ones. -/
theorem repairable_of_solvesRecords (regular : N.Regular n) (retains : N.Retains n W) {k : Nat}
    {groups paid : List Nat} (solves : N.SolvesRecords W k groups)
    (listed : ∀ g ∈ groups, N.ordinary g → g ∈ paid) (few : paid.length ≤ k) :
    Repairable N.part (N.withSpecial groups) N.Paid paid.length := by
  refine (lucchesi_younger regular.finite (fun x y ⟨g, _, arc⟩ => ⟨regular.part_arc arc,
    fun T c => regular.closes g x y arc T fun a b h => c a b (.inl h)⟩) _).resolve_right ?_
  rintro ⟨family, ⟨length, sides, light⟩, free⟩
  have closed (T) (h : T ∈ family) : Closed N.base T := fun a b e => (sides T h).closed a b (.inl e)
  have subset {e x} : N.shrunk W family e x → e.1 x := shrunk_subset closed light
  suffices family.zipIdx.length ≤ paid.length by rw [List.length_zipIdx] at this; omega
  refine pigeonhole (fun e g => N.ordinary g ∧ N.Leaves g (N.shrunk W family e))
    (nodup_members _) (fun e he => ?_) ?_
  · have me := List.fst_mem_of_mem_zipIdx he
    obtain ⟨g, hg, leaves⟩ := solves _ (shrunk_cut regular retains he (sides _ me) (closed _ me) subset)
      fun _ _ => shrunk_of_sameRecord (by omega)
    -- The head of a special arc is retained, and on `W` the sets T′ₑ and Tₑ agree.
    have ordinary : N.ordinary g := Classical.byContradiction fun special =>
      let ⟨x, y, arc, hx, hy⟩ := leaves
      hy <| shrunk_of_retained he (retains.head g x y
        (regular.lt_of_part (regular.part_arc arc).symm fun h => hy (h ▸ hx)) special arc)
        ((sides _ me).closed x y (.inr ⟨g, hg, special, arc⟩) (subset hx)) (.start 0)
    exact ⟨g, listed g hg ordinary, ordinary, leaves⟩
  · rintro e he f hf g - ⟨ordinary, x, y, arc, le⟩ ⟨-, x', y', arc', lf⟩
    obtain ⟨rfl, rfl⟩ := regular.single g _ _ _ _ ordinary arc arc'
    exact shrunk_light regular retains sides free subset he hf ⟨g, ordinary, arc⟩ le lf

/-- Arcs that repair every side, component by component, give groups that repair every cut. -/
theorem solves_of_repairable (regular : N.Regular n) {groups : List Nat} {t : Nat}
    (h : Repairable N.part (N.withSpecial groups) N.Paid t) :
    ∃ paid : List Nat, paid.length ≤ t ∧ (∀ g ∈ paid, N.ordinary g) ∧
      N.Solves (those groups (¬ N.ordinary ·) ++ paid) := by
  obtain ⟨added, few, offered, repairs⟩ := h
  let group (a : Nat × Nat) := Classical.epsilon fun g => N.ordinary g ∧ N.arc g a.1 a.2
  have spec (a) (h : a ∈ added) : N.ordinary (group a) ∧ N.arc (group a) a.1 a.2 :=
    Classical.epsilon_spec (offered a h)
  refine ⟨added.map group, by simpa using few, List.forall_mem_map.2 fun a h => (spec a h).1,
    fun T ⟨closed, u, v, arc, hu, hv⟩ => Classical.byContradiction fun none => ?_⟩
  have stays (g) (hg : g ∈ those groups (¬ N.ordinary ·) ++ added.map group) (x y)
      (arc : N.arc g x y) (hx : T x) : T y :=
    Classical.byContradiction fun hy => none ⟨g, hg, x, y, arc, hx, hy⟩
  obtain ⟨a, ha, inside, outside⟩ := repairs (fun x => T x ∧ N.part x = N.part v) {
    closed := by
      rintro x y (arc | ⟨g, hg, special, arc⟩) ⟨hx, same⟩
      · exact ⟨closed x y arc hx, (Quot.sound arc).symm.trans same⟩
      · exact ⟨stays g (by simp [hg, special]) x y arc hx, (regular.part_arc arc).symm.trans same⟩
    inside := fun _ _ hx hy => hx.2.trans hy.2.symm
    proper := ⟨v, u, ⟨hv, rfl⟩, fun h => hu h.1, (Quot.sound arc).symm⟩ }
  exact outside ⟨stays _ (List.mem_append_right _ (List.mem_map_of_mem ha)) _ _ (spec a ha).2 inside.1,
    (regular.part_arc (spec a ha).2).symm.trans inside.2⟩

/-- **The safety lemma.** Groups that repair the cuts that depend on records can be exchanged for a
solution. Records are capped at `k + 1`, so `k` must bound the chosen groups, or all ordinary ones. -/
theorem safety (regular : N.Regular n) (retains : N.Retains n W) {k : Nat} {groups : List Nat}
    (solves : N.SolvesRecords W k groups) (cap : groups.length ≤ k ∨ ∀ g, N.ordinary g → g < k) :
    ∃ lifted : List Nat, lifted.length ≤ groups.length ∧ N.Solves lifted := by
  obtain ⟨paid, listed, few, fewer⟩ : ∃ paid : List Nat, (∀ g ∈ groups, N.ordinary g → g ∈ paid) ∧
      paid.length ≤ k ∧ paid.length ≤ count groups N.ordinary := by
    rcases cap with cap | cap
    · exact ⟨those groups N.ordinary, by simp +contextual, Nat.le_trans count_le_length cap,
        Nat.le_refl _⟩
    · exact ⟨those (List.range k) (· ∈ those groups N.ordinary), by simp +contextual [cap],
        Nat.le_trans count_le_length (by simp),
        (nodup_those List.nodup_range).length_le_of_subset fun _ h => (mem_those.1 h).2⟩
  obtain ⟨chosen, length, -, solves⟩ :=
    solves_of_repairable regular (repairable_of_solvesRecords regular retains solves listed few)
  refine ⟨_, ?_, solves⟩
  have := count_add_count_not (l := groups) (P := N.ordinary)
  simp only [List.length_append, count] at *
  omega

/-- It is safe to treat as one the faces that `same` relates, for solutions of at most `k` groups. -/
def Safe (N : Network) (same : Nat → Nat → Prop) (k : Nat) : Prop :=
  ∀ groups : List Nat, groups.length ≤ k ∨ (∀ g, N.ordinary g → g < k) →
    (∀ T, N.Cut T → (∀ x y, same x y → (T x ↔ T y)) → ∃ g ∈ groups, N.Leaves g T) →
    ∃ lifted : List Nat, lifted.length ≤ groups.length ∧ N.Solves lifted

variable {same : Nat → Nat → Prop} {k : Nat}

/-- Faces with one record are safe to treat as one. -/
theorem safe_of_sameRecord (regular : N.Regular n) (retains : N.Retains n W)
    (records : ∀ x y, same x y → N.SameRecord W k x y) : N.Safe same k :=
  fun _ cap repairs => safety regular retains (cap := cap) fun T cut respects =>
    repairs T cut fun x y h => ⟨respects x y (records x y h), respects y x (records x y h).symm⟩

/-- Distances to the retained faces serve as well as distances from them. -/
theorem Safe.of_reverse (safe : N.reverse.Safe same k) : N.Safe same k := by
  intro groups cap repairs
  obtain ⟨lifted, length, solves⟩ := safe groups cap fun T cut respects =>
    let ⟨g, hg, leaves⟩ := repairs _ cut.compl fun x y h => not_congr (respects x y h)
    ⟨g, hg, leaves_compl (N := N.reverse) leaves⟩
  exact ⟨lifted, length, solves.of_reverse⟩

end Pdfvs.Network
