import Pdfvs.Math.Weights
/-! Cycles under changes of the arcs, and the order of an acyclic graph. -/
namespace Pdfvs
open Relation
variable {arc arc' : Arcs} {cost cost' : Nat → Nat} {s t : List Nat} {u v : Nat} {k k' : Int}

/-- A path maps to a path if each arc does. -/
theorem path_map (f : Nat → Nat) (h : ∀ u v, arc u v → TransGen arc' (f u) (f v)) (path : TransGen arc u v) :
    TransGen arc' (f u) (f v) := by
  induction path with
  | single a => exact h _ _ a
  | tail _ a ih => exact ih.trans (h _ _ a)

/-- More arcs keep a path. -/
theorem path_mono (h : ∀ u v, arc u v → arc' u v) (path : TransGen arc u v) : TransGen arc' u v :=
  path_map id (fun u v a => .single (h u v a)) path

/-- A path runs backwards in the reversed graph. -/
theorem path_flip (path : TransGen arc u v) : TransGen (flip arc) v u := by
  induction path with
  | single a => exact .single a
  | tail _ a ih => exact .trans (.single a) ih

/-- A path has a last arc. -/
theorem path_last (path : TransGen arc u v) : ∃ w, arc w v := by
  cases path <;> exact ⟨_, ‹_›⟩

/-- A path has a first arc. -/
theorem path_first (path : TransGen arc u v) : ∃ w, arc u w := path_last (path_flip path)

/-- A path that starts in a set which no arc leaves ends in it. -/
theorem path_closed (P : Nat → Prop) (closed : ∀ u v, arc u v → P u → P v) (path : TransGen arc u v) : P u → P v := by
  induction path with
  | single a => exact closed _ _ a
  | tail _ a ih => exact fun h => closed _ _ a (ih h)

/-- A cycle maps to a cycle if each arc maps to a path. -/
theorem HasCycle.map (f : Nat → Nat) (h : ∀ u v, arc u v → TransGen arc' (f u) (f v)) : HasCycle arc → HasCycle arc' :=
  fun ⟨v, cycle⟩ => ⟨f v, path_map f h cycle⟩

/-- More arcs keep a cycle. -/
theorem HasCycle.mono (h : ∀ u v, arc u v → arc' u v) : HasCycle arc → HasCycle arc' :=
  fun ⟨v, cycle⟩ => ⟨v, path_mono h cycle⟩

/-- Only the arcs that lie on a cycle matter. -/
theorem HasCycle.onCycle (h : ∀ u v, arc u v → TransGen arc v u → arc' u v) : HasCycle arc → HasCycle arc' := by
  have keep {u v} (path : TransGen arc u v) : TransGen arc v u → TransGen arc' u v := by
    induction path with
    | single a => exact fun back => .single (h _ _ a back)
    | tail p a ih => exact fun back => (ih (.trans (.single a) back)).tail (h _ _ a (back.trans p))
  exact fun ⟨v, cycle⟩ => ⟨v, keep cycle cycle⟩

/-- There is no cycle if some rank rises along each arc. -/
theorem acyclic_of_rank (rank : Nat → Nat) (rises : ∀ u v, arc u v → rank u < rank v) : ¬ HasCycle arc := by
  have along {u v} (path : TransGen arc u v) : rank u < rank v := by
    induction path with
    | single a => exact rises _ _ a
    | tail _ a ih => exact Nat.lt_trans ih (rises _ _ a)
  exact fun ⟨_, cycle⟩ => Nat.lt_irrefl _ (along cycle)

/-- A finite acyclic graph has a rank that rises along each arc: the number of a vertex's ancestors. -/
theorem rank_of_acyclic (n : Nat) (finite : ∀ u v, arc u v → u < n) (acyclic : ¬ HasCycle arc) :
    ∃ rank : Nat → Nat, ∀ u v, arc u v → rank u < rank v := by
  classical
  refine ⟨fun v => weight (fun x => if TransGen arc x v then 1 else 0) (List.range n), fun u v a => ?_⟩
  refine weight_lt (a := u) (fun x _ => ?_) (List.mem_range.2 (finite u v a)) ?_
  · by_cases h : TransGen arc x u
    · simp [h, h.tail a]
    · simp [h]
  · simp [TransGen.single a, show ¬ TransGen arc u u from fun h => acyclic ⟨u, h⟩]

/-- The rank can be made to tell all vertices apart. -/
theorem order_of_acyclic (n : Nat) (finite : ∀ u v, arc u v → u < n ∧ v < n) (acyclic : ¬ HasCycle arc) :
    ∃ rank : Nat → Nat, (∀ u v, rank u = rank v → u = v) ∧ ∀ u v, arc u v → rank u < rank v := by
  obtain ⟨rank, rises⟩ := rank_of_acyclic n (fun u v a => (finite u v a).1) acyclic
  refine ⟨fun v => if v < n then 2 * (n * rank v + v) else 2 * v + 1, fun u v same => ?_, fun u v a => ?_⟩
  · by_cases hu : u < n <;> by_cases hv : v < n <;> simp only [hu, hv, if_true, if_false] at same <;> try omega
    have := congrArg (· % n) (show n * rank u + u = n * rank v + v by omega)
    simpa [Nat.mod_eq_of_lt hu, Nat.mod_eq_of_lt hv] using this
  · have ⟨hu, hv⟩ := finite u v a
    have := Nat.mul_le_mul_left n (rises u v a)
    rw [Nat.mul_succ] at this
    simp only [hu, hv, if_true]; omega

/-- A solution stays one with fewer arcs, or more vertices deleted. -/
theorem Breaks.mono (h : Breaks arc s) (fewer : ∀ u v, arc' u v → arc u v) (more : ∀ v ∈ s, v ∈ t) : Breaks arc' t :=
  fun cycle => h <| cycle.mono fun u v ⟨a, hu, hv⟩ => ⟨fewer u v a, mt (more u) hu, mt (more v) hv⟩

/-- A solution holds each vertex with a loop. -/
theorem Breaks.loop (h : Breaks arc s) (a : arc v v) : v ∈ s :=
  Classical.byContradiction fun hv => h ⟨v, .single ⟨a, hv, hv⟩⟩

/-- A solution holds a vertex of each 2-cycle. -/
theorem Breaks.twoCycle (h : Breaks arc s) (a : arc u v) (b : arc v u) (hu : u ∉ s) : v ∈ s :=
  Classical.byContradiction fun hv => h ⟨u, .tail (.single ⟨a, hu, hv⟩) ⟨b, hv, hu⟩⟩

/-- A solution also solves the reversed graph. -/
theorem Breaks.flip (h : Breaks arc s) : Breaks (flip arc) s :=
  fun ⟨v, cycle⟩ => h ⟨v, path_mono (fun _ _ ⟨a, hu, hv⟩ => ⟨a, hv, hu⟩) (path_flip cycle)⟩

/-- A solution may give up vertices that are then on no cycle. -/
theorem Breaks.exchange (h : Breaks arc s) (free : ∀ v ∈ s, v ∉ t → ¬ TransGen (without arc t) v v) : Breaks arc t :=
  fun cycle => h <| cycle.onCycle fun u v a back =>
    ⟨a.1, fun hu => free u hu a.2.1 (.trans (.single a) back), fun hv => free v hv a.2.2 (back.tail a)⟩

/-- A yes stays one with fewer arcs, or a larger budget. -/
theorem Within.mono (h : Within arc cost k) (fewer : ∀ u v, arc' u v → arc u v) (more : k ≤ k') : Within arc' cost k' :=
  let ⟨s, breaks, cheap⟩ := h
  ⟨s, breaks.mono fewer fun _ h => h, Int.le_trans cheap more⟩

/-- A negative budget admits no solution. -/
theorem Within.nonneg (h : Within arc cost k) : 0 ≤ k := by
  obtain ⟨_, _, _⟩ := h; omega

/-- Reversing the graph keeps the answer. -/
theorem within_flip : Within (flip arc) cost k ↔ Within arc cost k :=
  ⟨fun ⟨s, h, c⟩ => ⟨s, h.flip, c⟩, fun ⟨s, h, c⟩ => ⟨s, h.flip, c⟩⟩

/-- Graphs with the same arcs have the same answer. -/
theorem within_congr (same : ∀ u v, arc u v ↔ arc' u v) : Within arc cost k ↔ Within arc' cost k :=
  ⟨fun h => h.mono (fun u v => (same u v).2) (Int.le_refl k), fun h => h.mono (fun u v => (same u v).1) (Int.le_refl k)⟩

/-- Solutions pull back along a map `f` that keeps arcs, and that `g` undoes on the vertices `P` with arcs. -/
theorem Within.pull (h : Within arc cost k) (f g : Nat → Nat) (P : Nat → Prop)
    (arcs : ∀ u v, arc' u v → P u ∧ P v ∧ arc (f u) (f v)) (undoes : ∀ v, P v → g (f v) = v ∧ cost' v ≤ cost (f v)) :
    Within arc' cost' k := by
  classical
  obtain ⟨s, breaks, cheap⟩ := h
  refine ⟨(s.filter fun x => P (g x) ∧ f (g x) = x).map g, fun cycle => breaks (cycle.map f ?_), ?_⟩
  · intro u v ⟨a, hu, hv⟩
    have ⟨pu, pv, a⟩ := arcs u v a
    have member x (px : P x) (h : f x ∈ s) : x ∈ (s.filter fun x => P (g x) ∧ f (g x) = x).map g :=
      List.mem_map.2 ⟨f x, by simp [h, (undoes x px).1, px], (undoes x px).1⟩
    exact .single ⟨a, mt (member u pu) hu, mt (member v pv) hv⟩
  · refine Int.le_trans (Int.ofNat_le.2 ?_) cheap
    rw [weight_map]
    refine Nat.le_trans (weight_mono fun x hx => ?_) (weight_filter_le _)
    have ⟨px, back⟩ := of_decide_eq_true (List.mem_filter.1 hx).2
    simpa only [back] using (undoes _ px).2

end Pdfvs
