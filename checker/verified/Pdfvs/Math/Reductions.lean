import Pdfvs.Math.Cycles
/-! Why the steps of chapter 3 of SPEC.md keep the optimum. -/
namespace Pdfvs
open Relation
variable {arc : Arcs} {cost : Nat → Nat} {s : List Nat} {u v : Nat} {k : Int}

/-- Some solution within `k` holds all of `vertices`. -/
def Takes (arc : Arcs) (cost : Nat → Nat) (k : Int) (vertices : List Nat) : Prop :=
  ∃ s, Breaks arc s ∧ weight cost s ≤ k ∧ ∀ v ∈ vertices, v ∈ s

/-- Deleting vertices that some solution takes lowers the budget by their cost. -/
theorem Takes.delete {deleted : List Nat} (h : Takes arc cost k deleted) (distinct : deleted.Nodup) :
    Within (without arc deleted) cost (k - weight cost deleted) := by
  obtain ⟨s, breaks, cheap, subset⟩ := h
  have := weight_remove (cost := cost) distinct subset
  refine ⟨s.filter (· ∉ deleted), fun cycle => breaks (cycle.mono ?_), by omega⟩
  simp only [without, List.mem_filter]; grind

/-- A solution of what is left, with the deleted vertices, solves the whole. -/
theorem Within.restore {deleted : List Nat} (h : Within (without arc deleted) cost (k - weight cost deleted)) :
    Within arc cost k := by
  obtain ⟨s, breaks, cheap⟩ := h
  refine ⟨deleted ++ s, fun cycle => breaks (cycle.mono ?_), by simp only [weight_append]; omega⟩
  simp only [without, List.mem_append]; grind

/-- A vertex without in-arcs, or without out-arcs, is on no cycle. -/
theorem Breaks.drop {removed : List Nat} (h : Breaks (without arc removed) s)
    (idle : ∀ v ∈ removed, (∀ u, ¬ arc u v) ∨ ∀ w, ¬ arc v w) : Breaks arc s :=
  fun cycle => h <| cycle.onCycle fun u v a back => by
    obtain ⟨_, before⟩ := path_last back
    obtain ⟨_, after⟩ := path_first back
    exact ⟨⟨a.1, fun hu => (idle u hu).elim (· _ before.1) (· _ a.1), fun hv => (idle v hv).elim (· _ a.1) (· _ after.1)⟩, a.2⟩

/-- If no arc enters a set, those that leave it are on no cycle. -/
theorem HasCycle.split {rest : Arcs} (inside : Nat → Prop) (closed : ∀ u v, arc u v → inside v → inside u)
    (stay : ∀ u v, arc u v → (inside u → inside v) → rest u v) : HasCycle arc → HasCycle rest :=
  HasCycle.onCycle fun u v a back => stay u v a (path_closed inside (fun u v => closed v u) (path_flip back))

/-- A set that meets all loops and 2-cycles leaves only one-way arcs. -/
theorem Breaks.oneWay {rest : Arcs} (h : Breaks rest s) (stay : ∀ u v, arc u v → arc v u → rest u v)
    (a : without arc s u v) : ¬ arc v u :=
  fun b => a.2.2 (h.twoCycle (stay u v a.1 b) (stay v u b a.1) a.2.1)

/-- A cycle can avoid an arc `v → u` that every arc into `v` can skip. -/
theorem HasCycle.dome (noLoop : ¬ arc v v) (skips : ∀ p, arc p v → arc p u) :
    HasCycle arc → HasCycle fun a b => arc a b ∧ (a, b) ≠ (v, u) := by
  have avoid {a b} (path : TransGen arc a b) (start : a ≠ v) : TransGen (fun a b => arc a b ∧ (a, b) ≠ (v, u)) a b := by
    induction path with
    | single h => exact .single ⟨h, by simp [start]⟩
    | @tail b c _ h ih =>
      by_cases used : (b, c) = (v, u)
      · cases used
        cases ih with
        | single last => exact .single ⟨skips _ last.1, by simp [start]⟩
        | tail path last => exact path.tail ⟨skips _ last.1, fun e => by cases e; exact noLoop last.1⟩
      · exact ih.tail ⟨h, used⟩
  intro ⟨a, cycle⟩
  by_cases start : a = v
  · subst start
    cases cycle with
    | single h => exact absurd h noLoop
    | tail path h => exact ⟨_, avoid (.trans (.single h) path) fun e => noLoop (e ▸ h)⟩
  · exact ⟨a, avoid cycle start⟩

/-- The graph in which `v` is gone, and each of its in-neighbours is joined to each of its out-neighbours. -/
def eliminate (arc : Arcs) (v : Nat) : Arcs := fun a b => (arc a b ∨ arc a v ∧ arc v b) ∧ a ≠ v ∧ b ≠ v

/-- Eliminating a vertex without a loop keeps a cycle. -/
theorem HasCycle.eliminate (noLoop : ¬ arc v v) : HasCycle arc → HasCycle (eliminate arc v) := by
  -- A path to `v` is cut short at the vertex before it, and so it can go on wherever `v` can.
  have skip {a b} (path : TransGen arc a b) (start : a ≠ v) :
      (b ≠ v → TransGen (Pdfvs.eliminate arc v) a b) ∧ (b = v → ∀ c, arc v c → TransGen (Pdfvs.eliminate arc v) a c) := by
    have other {c} (h : arc v c) : c ≠ v := fun e => noLoop (e ▸ h)
    induction path with
    | single h => exact ⟨fun e => .single ⟨.inl h, start, e⟩, fun e c next => .single ⟨.inr ⟨e ▸ h, next⟩, start, other next⟩⟩
    | @tail b c _ h ih =>
      by_cases through : b = v
      · exact ⟨fun _ => ih.2 through c (through ▸ h), fun e => absurd e (other (through ▸ h))⟩
      · exact ⟨fun e => (ih.1 through).tail ⟨.inl h, through, e⟩,
          fun e d next => (ih.1 through).tail ⟨.inr ⟨e ▸ h, next⟩, through, other next⟩⟩
  intro ⟨a, cycle⟩
  by_cases start : a = v
  · subst start
    cases cycle with
    | single h => exact absurd h noLoop
    | @tail b _ path h =>
      have other : b ≠ a := fun e => noLoop (e ▸ h)
      exact ⟨b, (skip (.trans (.single h) path) other).1 other⟩
  · exact ⟨a, (skip cycle start).1 start⟩

/-- A set without `v` meets the same cycles before and after `v` is eliminated. -/
theorem Breaks.eliminate (h : Breaks arc s) (spared : v ∉ s) : Breaks (eliminate arc v) s :=
  fun cycle => h <| cycle.map id fun _ _ ⟨⟨a, _⟩, hu, hw⟩ =>
    a.elim (fun a => .single ⟨a, hu, hw⟩) fun ⟨a, b⟩ => .tail (.single ⟨a, hu, spared⟩) ⟨b, spared, hw⟩

/-- So a solution after the elimination was one before it. -/
theorem Breaks.uneliminate (h : Breaks (Pdfvs.eliminate arc v) s) (noLoop : ¬ arc v v) : Breaks arc s :=
  fun cycle => h <| (cycle.eliminate (v := v) fun a => noLoop a.1).mono (by simp only [without, Pdfvs.eliminate]; grind)

/-- A solution either takes a vertex or spares it. -/
theorem within_branch : Within arc cost k ↔ ¬ arc v v ∧ Within (eliminate arc v) cost k ∨ Within (without arc [v]) cost (k - cost v) := by
  constructor
  · intro ⟨s, breaks, cheap⟩
    by_cases taken : v ∈ s
    · exact .inr (Takes.delete (deleted := [v]) ⟨s, breaks, cheap, by simpa⟩ (by simp))
    · exact .inl ⟨mt breaks.loop taken, s, breaks.eliminate taken, cheap⟩
  · rintro (⟨noLoop, s, breaks, cheap⟩ | h)
    · exact ⟨s, breaks.uneliminate noLoop, cheap⟩
    · exact Within.restore (deleted := [v]) h

/-- If every cycle through `v` passes a two-way clique of vertices that are no dearer, a solution can
spare `v`: it spares at most one of the clique, and takes that one instead. -/
theorem Within.spare {clique : List Nat} (h : Within arc cost k) (outside : v ∉ clique)
    (twoWay : ∀ a ∈ clique, ∀ b ∈ clique, a ≠ b → arc a b) (noDearer : ∀ u ∈ clique, cost u ≤ cost v)
    (covers : ¬ TransGen (without arc clique) v v) : ∃ s, Breaks arc s ∧ weight cost s ≤ k ∧ v ∉ s := by
  obtain ⟨s, breaks, cheap⟩ := h
  by_cases taken : v ∈ s
  case neg => exact ⟨s, breaks, cheap, taken⟩
  have saved := weight_erase (cost := cost) taken
  have exchange (t : List Nat) (all : ∀ u ∈ clique, u ∈ t) (others : ∀ x ∈ s, x ≠ v → x ∈ t) : Breaks arc t :=
    breaks.exchange fun x hx missing cycle => by
      obtain rfl : x = v := Classical.byContradiction fun e => missing (others x hx e)
      exact covers (path_mono (fun a b ⟨h, ha, hb⟩ => ⟨h, mt (all a) ha, mt (all b) hb⟩) cycle)
  by_cases one : ∃ u ∈ clique, u ∉ s
  · obtain ⟨u, member, spared⟩ := one
    have := noDearer u member
    refine ⟨u :: s.filter (· ≠ v), exchange _ (fun w hw => ?_) (by grind), by rw [weight_cons]; omega, by grind⟩
    by_cases same : u = w
    · simp [same]
    · have := breaks.twoCycle (twoWay u member w hw same) (twoWay w hw u member (Ne.symm same)) spared
      grind
  · exact ⟨s.filter (· ≠ v), exchange _ (by grind) (by grind), by omega, by simp⟩

/-- A crown is pairs of a head and an independent vertex. Each pair is a 2-cycle, and a solution may as
well take the head, since only heads have arcs into the others. -/
theorem Within.crown {pairs : List (Nat × Nat)} (h : Within arc cost k)
    (apart : ∀ p ∈ pairs, ∀ q ∈ pairs, p.1 ≠ q.2) (distinct : (pairs.map (·.2)).Nodup)
    (pair : ∀ p ∈ pairs, arc p.1 p.2 ∧ arc p.2 p.1 ∧ cost p.1 ≤ cost p.2)
    (closed : ∀ p ∈ pairs, ∀ u, arc u p.2 → u ∈ pairs.map (·.1)) : Takes arc cost k (pairs.map (·.1)) := by
  obtain ⟨s, breaks, cheap⟩ := h
  have ⟨head, moves, stays⟩ : ∃ head : Nat → Nat, (∀ p ∈ pairs, head p.2 = p.1) ∧ ∀ v, v ∉ pairs.map (·.2) → head v = v := by
    clear apart pair closed
    induction pairs with
    | nil => exact ⟨id, by simp, by simp⟩
    | cons p rest ih =>
      rw [List.map_cons, List.nodup_cons] at distinct
      have ⟨head, moves, stays⟩ := ih distinct.2
      exact ⟨fun v => if v = p.2 then p.1 else head v, by grind, by grind⟩
  have all : ∀ v ∈ pairs.map (·.1), v ∈ s.map head := by
    intro v hv
    obtain ⟨p, hp, rfl⟩ := List.mem_map.1 hv
    by_cases taken : p.1 ∈ s
    · exact List.mem_map.2 ⟨_, taken, stays _ (by grind)⟩
    · exact List.mem_map.2 ⟨_, breaks.twoCycle (pair p hp).1 (pair p hp).2.1 taken, moves p hp⟩
  refine ⟨s.map head, breaks.exchange fun v hv missing cycle => ?_, Int.le_trans (Int.ofNat_le.2 ?_) cheap, all⟩
  · obtain ⟨u, a, hu, _⟩ := path_last cycle
    refine missing (List.mem_map.2 ⟨v, hv, stays v fun member => ?_⟩)
    obtain ⟨p, hp, rfl⟩ := List.mem_map.1 member
    exact hu (all u (closed p hp u a))
  · rw [weight_map]
    refine weight_mono fun v _ => ?_
    by_cases member : v ∈ pairs.map (·.2)
    · obtain ⟨p, hp, rfl⟩ := List.mem_map.1 member
      rw [moves p hp]; exact (pair p hp).2.2
    · rw [stays v member]; exact Nat.le_refl _

/-- A solution that holds `u`, and all of its in-neighbours but `spared`, can trade the one for the other. -/
theorem Breaks.trade {spared : Nat} (h : Breaks arc s) (noLoop : ¬ arc u u) (closed : ∀ x, arc x u → x = spared ∨ x ∈ s) :
    Breaks arc (spared :: s.filter (· ≠ u)) :=
  h.exchange fun v hv missing cycle => by
    obtain ⟨x, a, hx, _⟩ := path_last cycle
    obtain rfl : v = u := by grind
    have := closed x a
    grind

end Pdfvs
