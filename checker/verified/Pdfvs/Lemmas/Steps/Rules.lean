import Pdfvs.Lemmas.Steps.Effect
import Pdfvs.Steps.Rules
import Std.Data.HashMap.Lemmas
/-! Each rule of chapter 3 is safe. -/
namespace Pdfvs
open Relation
variable {g : Current} {costs : Costs} {cost : Nat → Nat} {budget : Option Int} {e : Effect} {u v : Nat} {k : Int}

/-- **Rule 1(i) is safe.** -/
theorem loop_safe (h : loop g v = .ok e) : Safe g.Arc cost budget e := by
  simp only [loop, bind_ok, require_ok, pure_ok, exists_unit] at h
  obtain ⟨a, rfl⟩ := h
  exact .deleting (by simp) (fun _ _ ⟨s, breaks, cheap⟩ => ⟨s, breaks, cheap, by simp [breaks.loop a]⟩) nofun

/-- **Rule 1(ii) is safe** for a vertex. -/
theorem drop_safe (h : drop g v = .ok e) : Safe g.Arc cost budget e := by
  simp only [drop, bind_ok, require_ok, pure_ok, exists_unit] at h
  obtain ⟨idle, rfl⟩ := h
  refine .deleting (by simp) (fun _ _ ⟨s, breaks, cheap⟩ => ⟨s, breaks, cheap, nofun⟩) (List.forall_mem_singleton.2 ?_)
  exact idle.imp (fun h _ a => g.not_arc_of_inDegree h a.1) fun h _ a => g.not_arc_of_outDegree h a.1

/-- **Rule 1(ii) is safe** for arcs, and so is PIE. -/
theorem cutOff_safe {oneWay : Bool} {vertices : List Nat} (h : cutOff oneWay vertices g = .ok e) : Safe g.Arc cost budget e := by
  simp only [cutOff, bind_ok, require_ok, pure_ok, exists_unit] at h
  obtain ⟨set, listed, closed, rfl⟩ := h
  simp only [(distinct_ok listed).2, List.all_eq_true, Current.mem_inNeighbours, decide_eq_true_eq] at closed ⊢
  refine .cutting fun _ k _ ⟨s, breaks, cheap⟩ => ⟨s, fun cycle => breaks ?_, cheap⟩
  refine cycle.split (· ∈ vertices) (fun u v a hv => (closed v hv u a.1).resolve_right fun ⟨on, back⟩ => ?_) ?_
  · exact breaks.oneWay (fun u v a b => ⟨a, by simp; grind⟩) a back
  · exact fun u v a stays => ⟨⟨a.1, by simp; grind⟩, a.2⟩

/-- **DOME is safe.** -/
theorem dome_safe (h : dome v u g = .ok e) : Safe g.Arc cost budget e := by
  simp only [dome, bind_ok, require_ok, pure_ok, exists_unit, List.all_eq_true, Current.mem_inNeighbours, decide_eq_true_eq] at h
  obtain ⟨⟨_, oneWay⟩, skips, rfl⟩ := h
  refine .cutting fun _ k _ ⟨s, breaks, cheap⟩ => ⟨s, fun cycle => breaks ?_, cheap⟩
  have only {a b} (h : without g.Arc s a b) : ¬ g.Arc b a := breaks.oneWay (by grind) h
  by_cases taken : u ∈ s
  · exact cycle.mono (by simp only [without]; grind)
  · exact (cycle.dome (v := v) (u := u) (fun a => only a a.1)
      fun p a => ⟨(skips p a.1).resolve_left (only a), a.2.1, taken⟩).mono (by simp only [without]; grind)

/-- The test passes exactly if each of the vertices has an arc to each other one. -/
theorem clique_ok {vertices : List Nat} {done : Unit} :
    clique g vertices = .ok done ↔ ∀ a ∈ vertices, ∀ b ∈ vertices, a ≠ b → g.Arc a b := by
  simp only [clique, require_ok, List.all_eq_true, decide_eq_true_eq, Decidable.or_iff_not_imp_left]

/-- A vertex that some minimum solution spares may be eliminated. -/
theorem within_eliminate {arc : Arcs} {clique : List Nat} (outside : v ∉ clique)
    (twoWay : ∀ a ∈ clique, ∀ b ∈ clique, a ≠ b → arc a b) (noDearer : ∀ u ∈ clique, cost u ≤ cost v)
    (covers : ¬ TransGen (without arc clique) v v) : Within arc cost k ↔ Within (eliminate arc v) cost k := by
  refine ⟨fun h => ?_, fun ⟨s, breaks, cheap⟩ => ⟨s, breaks.uneliminate fun a => covers (.single ⟨a, outside, outside⟩), cheap⟩⟩
  obtain ⟨s, breaks, cheap, spared⟩ := h.spare outside twoWay noDearer covers
  exact ⟨s, breaks.eliminate spared, cheap⟩

/-- **Rule 2 is safe.** -/
theorem bypass_safe (h : bypass costs v u g = .ok e) : Safe g.Arc costs.of budget e := by
  simp only [bypass, bind_ok, require_ok, noDearer_ok, exists_unit] at h
  obtain ⟨⟨other, only⟩, noDearer, h⟩ := h
  have sole (x) : g.Arc x v ↔ x = u := by rw [← Current.mem_inNeighbours, only, List.mem_singleton]
  have same (k) : Within g.Arc costs.of k ↔ Within (eliminate g.Arc v) costs.of k :=
    within_eliminate (clique := [u]) (by simp [Ne.symm other]) (by simp) noDearer fun cycle => by
      obtain ⟨x, a, hx, _⟩ := path_last cycle
      exact hx (by simp [(sole x).1 a])
  split at h <;> cases h <;> refine .ofIff rfl fun k => (same k).trans ?_ <;>
    simp only [Effect.Leaves, Effect.costs, weight_nil, Int.natCast_zero, Int.sub_zero]
  · exact within_congr (by simp [eliminate, Effect.arcs, without, sole]; grind)
  · have joined (a b) : (a, b) ∈ ((g.arcsAt u).filter (· ≠ (u, v))).map
          (fun a => (if a.1 = u then v else a.1, if a.2 = u then v else a.2)) ↔
        ∃ x y, g.Arc x y ∧ (x = u ∨ y = u) ∧ ¬ (x = u ∧ y = v) ∧ (if x = u then v else x) = a ∧ (if y = u then v else y) = b := by
      simp only [List.mem_map, List.mem_filter, Prod.exists, Current.mem_arcsAt, decide_eq_true_eq, ne_eq, Prod.mk.injEq, and_assoc]
    constructor
    · refine fun h => h.pull (fun x => if x = v then u else x) (fun x => if x = u then v else x) (· ≠ u) ?_ (by grind)
      simp only [Effect.arcs, without, joined, eliminate]
      rintro a b ⟨⟨⟨h, _⟩ | ⟨x, y, h⟩, _⟩, ha, hb⟩
      · have := sole a; grind
      · have := sole x; grind
    · refine fun h => h.pull (fun x => if x = u then v else x) (fun x => if x = v then u else x) (· ≠ v) ?_ (by grind)
      simp only [Effect.arcs, without, joined, eliminate, sole]
      rintro a b ⟨h | ⟨rfl, h⟩, ha, hb⟩ <;> refine ⟨ha, hb, ⟨?_, by simp⟩, by grind⟩
      · by_cases at_u : a = u ∨ b = u
        · exact .inr ⟨a, b, by grind⟩
        · exact .inl (by grind)
      · by_cases at_u : b = a
        · exact .inr ⟨v, b, by grind⟩
        · exact .inl (by grind)

/-- **CORE is safe.** -/
theorem core_safe (h : core g costs v = .ok e) : Safe g.Arc costs.of budget e := by
  simp only [core, bind_ok, require_ok, noDearer_ok, clique_ok, pure_ok, exists_unit] at h
  obtain ⟨noLoop, twoWay, noDearer, rfl⟩ := h
  refine .deleting VertexSet.nodup_toList (fun k _ h => ?_) (List.forall_mem_singleton.2 (.inr fun w a => a.2.2 (by simp [a.1])))
  obtain ⟨s, breaks, cheap, spared⟩ := h.spare (v := v) (by simpa) (fun a ha b hb => twoWay a (.tail _ ha) b (.tail _ hb)) noDearer
    fun cycle => let ⟨w, a⟩ := path_first cycle; a.2.2 (by simp [a.1])
  refine ⟨s, breaks, cheap, fun u hu => ?_⟩
  have a : g.Arc v u := by simpa using hu
  exact breaks.twoCycle a (twoWay u (.tail _ hu) v (.head _) fun e => noLoop (e ▸ a)) spared

/-- **`shortcut` is safe.** -/
theorem shortcut_safe {others : List Nat} (h : shortcut costs v others g = .ok e) : Safe g.Arc costs.of budget e := by
  simp only [shortcut, bind_ok, require_ok, noDearer_ok, clique_ok, pure_ok, exists_unit] at h
  obtain ⟨set, listed, twoWay, noDearer, ⟨missed, closed⟩, rfl⟩ := h
  obtain ⟨distinct, members⟩ := distinct_ok listed
  generalize ancestors .. = found at missed closed
  simp only [List.all_eq_true, Current.mem_inNeighbours, decide_eq_true_eq, VertexSet.mem_erase, members,
    List.mem_cons, VertexSet.mem_toList] at closed
  have behind {x y} (a : without g.Arc others x y) (hy : y = v ∨ y ∈ found) : x ∈ found := by
    have := closed y hy x a.1
    have := a.2.1
    grind
  refine .ofIff rfl fun k => (within_eliminate (List.nodup_cons.1 distinct).1 twoWay noDearer fun cycle => missed ?_).trans ?_
  · cases cycle with
    | single a => exact behind a (.inl rfl)
    | tail path a => exact path_closed (· ∈ found) (fun _ _ a h => behind a (.inr h)) (path_flip path) (behind a (.inl rfl))
  · simp only [Effect.Leaves, Effect.costs, weight_nil, Int.natCast_zero, Int.sub_zero]
    exact within_congr (by simp [eliminate, Effect.arcs, without])

/-- **`crown` is safe.** -/
theorem crown_safe {pairs : List (Nat × Nat)} (h : crown costs pairs g = .ok e) : Safe g.Arc costs.of budget e := by
  simp only [crown, discard, Functor.mapConst, Function.comp, bind_ok, require_ok, pure_ok, exists_unit, List.all_eq_true,
    decide_eq_true_eq, Current.mem_inNeighbours, VertexSet.mem_ofList] at h
  obtain ⟨listed, shape, noDearer, rfl⟩ := h
  obtain ⟨_, listed, _⟩ := map_ok.1 listed
  have ⟨heads, others, apart⟩ := List.nodup_append.1 (distinct_ok listed).1
  refine .deleting heads (fun k _ h => h.crown ?_ others ?_ fun p hp => (shape p hp).2.2) fun v hv => .inl fun u a => ?_
  · exact fun p hp q hq => apart _ (List.mem_map_of_mem hp) _ (List.mem_map_of_mem hq)
  · exact fun p hp => ⟨(shape p hp).1, (shape p hp).2.1, noDearer p hp⟩
  · obtain ⟨p, hp, rfl⟩ := List.mem_map.1 hv
    exact a.2.1 ((shape p hp).2.2 u a.1)

/-- No solution within `k` holds a vertex of the set. -/
def Spared (arc : Arcs) (cost : Nat → Nat) (k : Int) (set : VertexSet) : Prop :=
  ∀ s, Breaks arc s → weight cost s ≤ k → ∀ v ∈ set, v ∉ s

/-- A set that is spared is so in the reversed graph. -/
theorem Spared.reverse {set : VertexSet} (h : Spared g.Arc cost k set) : Spared g.reverse.Arc cost k set :=
  fun s breaks => h s (breaks.flip.mono (by simp [flip]) fun _ h => h)

/-- If all solutions spare the set, they spare `w` too. Without a `w` there is none. -/
theorem trade_ok {spared : VertexSet} {s : Nat} {w : Option Nat} {done : Unit} (h : trade g costs spared u s w = .ok done)
    (spares : Spared g.Arc costs.of k spared) (t : List Nat) (breaks : Breaks g.Arc t) (cheap : weight costs.of t ≤ k) :
    ∃ x ∈ w, x ∉ t := by
  simp only [trade, bind_ok, require_ok, noDearer_ok, exists_unit, List.all_eq_true, decide_eq_true_eq,
    Current.mem_inNeighbours, List.any_eq_true, List.forall_mem_singleton] at h
  obtain ⟨⟨member, _, us, su, noLoop⟩, noDearer, closed⟩ := h
  refine Classical.byContradiction fun none => ?_
  have misses := spares t breaks cheap
  have := weight_erase (cost := costs.of) (breaks.twoCycle su us (misses s member))
  refine spares _ (breaks.trade (spared := s) noLoop fun x a => ?_) (by rw [weight_cons]; omega) s member (.head _)
  obtain h | h | ⟨y, _, _, hy, yx, xy⟩ := closed x a
  · exact .inl h
  · exact .inr (Classical.byContradiction fun hx => none ⟨x, h, hx⟩)
  · exact .inr (breaks.twoCycle yx xy (misses y hy))

/-- A solution meets every closed walk. -/
theorem closedWalk_ok {test : Nat → Nat → Bool} {arc : Arcs} {walk s : List Nat} {done : Unit} (h : closedWalk test walk = .ok done)
    (arcs : ∀ u v, test u v → arc u v) (breaks : Breaks arc s) : ∃ v ∈ walk, v ∈ s := by
  refine Classical.byContradiction fun none => ?_
  have path (first u : Nat) (rest : List Nat) (h : leadsTo test first u rest) (misses : ∀ v ∈ first :: u :: rest, v ∉ s) :
      TransGen (without arc s) u first := by
    induction rest generalizing u with
    | nil => exact .single ⟨arcs _ _ h, by grind, by grind⟩
    | cons v rest ih =>
      simp only [leadsTo, Bool.and_eq_true] at h
      exact .trans (.single ⟨arcs _ _ h.1, by grind, by grind⟩) (ih v h.2 (by grind))
  cases walk with
  | nil => simp [closedWalk] at h
  | cons first rest => exact breaks ⟨first, path first first rest (require_ok.1 h) (by grind)⟩

/-- The tally is right about `count` walks: a solution without the spared vertex meets that many. -/
structure Tally.Counts (tally : Tally) (arc : Arcs) (spared : Option Nat) (count : Nat) : Prop where
  most : ∀ v, tally.walks.getD v 0 ≤ tally.most
  meets : ∀ s, Breaks arc s → (∀ v ∈ spared, v ∉ s) → count ≤ weight (tally.walks.getD · 0) s

/-- A walk that passes keeps the tally right. -/
theorem Tally.add_counts {tally next : Tally} {spared : Option Nat} {walk : List Nat} {count : Nat}
    (h : tally.add g spared walk = .ok next) (counts : tally.Counts g.Arc spared count) : next.Counts g.Arc spared (count + 1) := by
  simp only [Tally.add, bind_ok, pure_ok, exists_unit] at h
  obtain ⟨closed, rfl⟩ := h
  have fold (vertices : List Nat) (tally : Tally) (most : ∀ v, tally.walks.getD v 0 ≤ tally.most) (v : Nat) :
      (vertices.foldl Tally.count tally).walks.getD v 0 ≤ (vertices.foldl Tally.count tally).most ∧
      tally.walks.getD v 0 + (if v ∈ vertices then 1 else 0) ≤ (vertices.foldl Tally.count tally).walks.getD v 0 := by
    induction vertices generalizing tally with
    | nil => simpa using most v
    | cons x rest ih =>
      have step (v) : (tally.count x).walks.getD v 0 = if x = v then tally.walks.getD x 0 + 1 else tally.walks.getD v 0 := by
        simp [Tally.count, Std.HashMap.getD_insert]
      have := ih (tally.count x) fun v => by have := most v; rw [step]; simp only [Tally.count]; split <;> omega
      rw [step] at this
      exact ⟨this.1, Nat.le_trans (by grind) this.2⟩
  refine ⟨fun v => (fold _ _ counts.most v).1, fun s breaks spares => ?_⟩
  obtain ⟨v, onWalk, member⟩ := closedWalk_ok closed (by simp) breaks
  refine Nat.lt_of_le_of_lt (counts.meets s breaks spares) (weight_lt (fun x _ => ?_) member ?_)
  · exact Nat.le_trans (Nat.le_add_right ..) (fold _ _ counts.most x).2
  · refine Nat.le_trans ?_ (fold _ _ counts.most v).2
    simp [onWalk, show spared ≠ some v from fun e => spares v e member]

/-- More than `k·L` walks are too many for `k` vertices, none of which meets more than `L`. -/
theorem Tally.Counts.forces {tally : Tally} {arc : Arcs} {spared : Option Nat} {count : Nat} {s : List Nat}
    (counts : tally.Counts arc spared count) (many : k * tally.most < count) (breaks : Breaks arc s)
    (cheap : weight costs.of s ≤ k) : ∃ v ∈ spared, v ∈ s := by
  refine Classical.byContradiction fun none => ?_
  have met : count ≤ tally.most * weight costs.of s := by
    rw [← weight_mul]
    exact Nat.le_trans (counts.meets s breaks (by grind))
      (weight_mono fun v _ => Nat.le_trans (counts.most v) (Nat.le_mul_of_pos_right _ (costs.positive v)))
  have := Int.mul_le_mul_of_nonneg_right cheap (Int.natCast_nonneg tally.most)
  rw [← Int.natCast_mul, Nat.mul_comm] at this
  omega

end Pdfvs
