import Pdfvs.Lemmas.Optimality.Prices
import Pdfvs.Lemmas.Steps
import Pdfvs.Optimality.Objective
/-! A solution of the user's problem gives one of the posed graph, for no more than its cost less what was cancelled. -/
namespace Pdfvs
variable {p : Problem} {s : List Item} {k k' : Int} {cancel : Bool} {item : Item}

/-- A yes stays one with a larger budget. -/
theorem Problem.Within.mono (h : p.Within k) (more : k ≤ k') : p.Within k' :=
  let ⟨s, distinct, allowed, cheap, acyclic⟩ := h
  ⟨s, distinct, allowed, Int.le_trans cheap more, acyclic⟩

/-- A negative budget admits no solution. -/
theorem Problem.Within.nonneg (h : p.Within k) : 0 ≤ k := by
  obtain ⟨_, _, _, _, _⟩ := h; omega

/-- Without costs, the problem is that of the graph's vertices. -/
theorem within_plain {g : Graph} : Problem.Within { graph := g } k ↔ Within g.Arc unit k := by
  have cost (v) : Problem.cost { graph := g } (.vertex v) = unit v := rfl
  constructor
  · intro ⟨s, _, allowed, cheap, acyclic⟩
    let vertex : Item → Nat | .vertex v => v | .arc u _ => u
    refine ⟨s.map vertex, fun cycle => acyclic (cycle.mono ?_), ?_⟩
    · exact fun u v ⟨a, hu, hv⟩ =>
        ⟨a, mt (List.mem_map_of_mem (f := vertex)) hu, mt (List.mem_map_of_mem (f := vertex)) hv, fun h => Bool.noConfusion (allowed _ h).1.1⟩
    · refine Int.le_trans (Int.ofNat_le.2 ?_) cheap
      rw [weight_map]
      exact weight_mono fun | .vertex _, _ => Nat.le_refl _ | .arc .., h => Bool.noConfusion (allowed _ h).1.1
  · intro ⟨s, breaks, cheap⟩
    let t := (List.range g.out.size).filter (· ∈ s)
    have distinct : t.Nodup := List.nodup_range.sublist List.filter_sublist
    refine ⟨t.map .vertex, distinct.map _ (by simp), List.forall_mem_map.2 (by simp +contextual [t, Problem.Has]), ?_, fun cycle => breaks ?_⟩
    · refine Int.le_trans (Int.ofNat_le.2 ?_) cheap
      exact Nat.le_trans (Nat.le_of_eq weight_map) (weight_subset (cost := unit) distinct (by simp [t]))
    · refine cycle.onCycle fun u v ⟨a, hu, hv, _⟩ back => ?_
      obtain ⟨_, next, _⟩ := Pdfvs.path_first back
      exact ⟨a, by simpa [t, Graph.Arc.tail_lt a] using hu, by simpa [t, Graph.Arc.tail_lt next] using hv⟩

namespace Problem

/-- No solution costs more than all that may be deleted. -/
theorem Solves.le_total (h : p.Solves s k) : weight p.cost s ≤ p.prices.total p.items.toArray := by
  rw [Prices.total, List.foldl_toArray, foldl_weight, Nat.zero_add]
  refine Nat.le_trans (weight_mono fun item member => ?_) (weight_subset h.1 fun item member => mem_items.2 (h.2.1 item member).1)
  simp [(h.2.1 item member).2]

/-- `cancel` takes no more off an arc than it costs. -/
theorem discount_le : p.prices.discount cancel item ≤ p.prices.price item := by
  unfold Prices.discount
  split
  · omega
  · split <;> omega

/-- A solution holds an arc of each opposite pair, and so pays all that is cancelled. -/
theorem Solves.cancelled_le (h : p.Solves s k) :
    p.prices.cancelled cancel p.items.toArray ≤ weight (p.prices.discount cancel) s := by
  let opposite : Item → Item | .vertex v => .vertex v | .arc u v => .arc v u
  let taken (item : Item) := if item ∈ s then item else opposite item
  let pairs := p.items.filter fun item => item.ascends && 0 < p.prices.discount cancel item
  have symmetric (item) : p.prices.discount cancel (taken item) = p.prices.discount cancel item := by
    cases item <;> simp only [taken, opposite] <;> split <;> simp only [Prices.discount]
    grind
  rw [Prices.cancelled, List.foldl_toArray, foldl_weight, Nat.zero_add]
  refine Nat.le_trans ?_ (weight_subset (t := pairs.map taken) ?_ fun item member => ?_)
  · rw [weight_map, weight_filter]
    exact weight_mono fun item _ => by rw [symmetric]; grind
  · refine List.pairwise_map.2 ((nodup_items.sublist List.filter_sublist).imp_of_mem fun {a b} ha hb => ?_)
    have ha := (Bool.and_eq_true_iff.1 (List.mem_filter.1 ha).2).1
    have hb := (Bool.and_eq_true_iff.1 (List.mem_filter.1 hb).2).1
    cases a <;> cases b <;> simp only [Item.ascends, taken, opposite] at ha hb ⊢ <;> grind
  · obtain ⟨item, pair, rfl⟩ := List.mem_map.1 member
    have pair := of_decide_eq_true (Bool.and_eq_true_iff.1 (List.mem_filter.1 pair).2).2
    cases item with
    | vertex v => cases pair
    | arc u v =>
      simp only [Prices.discount] at pair
      split at pair
      case isFalse => cases pair
      case isTrue both =>
        obtain ⟨arcs, uv⟩ := prices_has.1 both.2.2.1
        obtain ⟨_, vu⟩ := prices_has.1 both.2.2.2.1
        have spared (x) : Item.vertex x ∉ s := fun member => by simpa [arcs] using (h.2.1 _ member).1.1
        simp only [taken, opposite]
        split
        · assumption
        · exact Classical.byContradiction fun back =>
            h.2.2.2 ⟨u, .tail (.single ⟨uv, spared _, spared _, ‹_›⟩) ⟨vu, spared _, spared _, back⟩⟩

/-- The vertices of the posed graph that stand for a solution. -/
def posed (p : Problem) (cancel : Bool) (s : List Item) : List Nat :=
  (p.items.zipIdx.filter fun entry => entry.1 ∈ s ∧ !p.prices.gone cancel entry.1).map (p.prices.base + ·.2)

/-- Each item of the solution that `cancel` leaves has its vertex there. -/
theorem mem_posed {i : Nat} (at_i : p.items[i]? = some item) (member : item ∈ s) (stays : ¬ p.prices.gone cancel item) :
    p.prices.base + i ∈ p.posed cancel s :=
  List.mem_map.2 ⟨(item, i), List.mem_filter.2 ⟨List.mem_zipIdx_iff_getElem?.2 at_i, by simpa [member] using stays⟩, rfl⟩

/-- Those vertices cost no more than the solution, less its discounts. -/
theorem Solves.posed_weight {costs : Costs} (h : p.Solves s k) (made : p.prices.posedCosts cancel p.items.toArray = .ok costs) :
    weight costs.of (p.posed cancel s) + weight (p.prices.discount cancel) s ≤ weight p.cost s := by
  simp only [Prices.posedCosts] at made
  split at made <;> cases made
  let stays (item : Item) : Bool := item ∈ s ∧ !p.prices.gone cancel item
  refine Nat.le_trans (Nat.add_le_add_right (m := weight (fun item => p.cost item - p.prices.discount cancel item) s) ?_ _) ?_
  · refine Nat.le_trans ?_ (weight_subset (t := p.items.filter stays) (nodup_items.sublist List.filter_sublist) (by simp +contextual [stays]))
    rw [posed, weight_map, weight_filter, weight_filter]
    conv => rhs; rw [← List.zipIdx_map_fst 0 p.items, weight_map]
    refine weight_mono fun (item, i) member => ?_
    have at_i : p.items[i]? = some item := List.mem_zipIdx_iff_getElem?.1 member
    simp only [stays]
    split
    case isFalse => omega
    case isTrue taken =>
      have ⟨member, stays⟩ := of_decide_eq_true taken
      rw [Bool.not_eq_true'] at stays
      simp [Costs.of, Table.get, Array.getElem?_append_right, at_i, Prices.posedCost, stays, (h.2.1 item member).2]
  · rw [← weight_add]
    refine weight_mono fun item member => ?_
    have := discount_le (p := p) (cancel := cancel) (item := item)
    rw [Prices.price, if_neg (by simp [(h.2.1 item member).2]), prices_cost] at this
    omega

/-- Those vertices break every cycle of the posed graph. -/
theorem Solves.posed_breaks (h : p.Solves s k) (inRange : ∀ u v, .arc u v ∈ p.items → v < p.prices.base) :
    Breaks (p.prices.posedGraph cancel p.items.toArray).Arc (p.posed cancel s) := by
  obtain ⟨_, allowed, _, acyclic⟩ := h
  cases arcs : p.arcs
  · have taken (v) (member : Item.vertex v ∈ s) : v ∈ p.posed cancel s := by
      simpa [Prices.base, arcs] using mem_posed (p := p) (cancel := cancel) (i := v)
        (by simp [items, arcs, (allowed _ member).1.2]) member (by simp [Prices.gone, Prices.discount])
    simp only [Prices.posedGraph, prices_problem, arcs, Bool.not_false, if_true, Current.arc_ofGraph]
    exact fun cycle => acyclic <| cycle.mono fun u v ⟨a, hu, hv⟩ =>
      ⟨a, mt (taken u) hu, mt (taken v) hv, fun member => by simpa [arcs] using (allowed _ member).1.1⟩
  · -- The vertex on an arc comes just after the arc's tail.
    obtain ⟨rank, rises⟩ := rank_of_acyclic p.graph.out.size (fun _ _ a => a.1.tail_lt) acyclic
    have spared (x) : Item.vertex x ∉ s := fun member => by simpa [arcs] using (allowed _ member).1.1
    have base : p.prices.base = p.graph.out.size := by simp [Prices.base, arcs]
    refine acyclic_of_rank (fun x => if x < p.prices.base then 2 * rank x else
      match p.items[x - p.prices.base]? with | some (.arc u _) => 2 * rank u + 1 | _ => 0) fun a b ⟨arc, ha, hb⟩ => ?_
    simp only [Prices.posedGraph, prices_problem, arcs, Bool.not_true, Bool.false_eq_true, if_false, Current.arc_build] at arc
    obtain ⟨i, inside, arc⟩ := arc
    split at arc
    case h_2 => cases arc
    case h_1 u v found =>
      have at_i : p.items[i]? = some (.arc u v) := by rw [← found]; simp [show i < p.items.length from inside]
      have listed := List.mem_of_getElem? at_i
      have uv := (mem_items.1 listed).2
      split at arc
      case isTrue => cases arc
      case isFalse stays =>
        have middle : ¬ p.prices.base + i < p.prices.base := by omega
        simp only [List.mem_cons, Prod.mk.injEq, List.not_mem_nil, or_false] at arc
        rcases arc with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩
        · simp [middle, base ▸ uv.tail_lt, at_i]
        · have := rises u b ⟨uv, spared _, spared _, fun member => ha (mem_posed at_i member stays)⟩
          simp only [middle, inRange u b listed, Nat.add_sub_cancel_left, at_i, if_true, if_false]
          omega

/-- Any solution is within a budget that no kept vertex fits. -/
def Bounded (p : Problem) : Prop := ∀ k, p.Within k → ∃ less ≤ k, less < (Pdfvs.kept : Int) ∧ p.Within less

/-- The invariant of chapter 3 holds before the first step. -/
theorem pose_ok {hasCosts : Bool} {budget : Option Int} {r : Replay} (h : p.prices.pose p.items.toArray hasCosts cancel budget = .ok r) :
    p.Bounded ∧ r.Tracks budget p.Within := by
  simp only [Prices.pose, bind_ok, require_ok, pure_ok, exists_unit, prices_problem] at h
  obtain ⟨small, inRange, costs, made, rfl⟩ := h
  refine ⟨fun k ⟨s, h⟩ => ⟨weight p.cost s, h.2.2.1, by have := h.le_total; omega, s, h.1, h.2.1, Int.le_refl _, h.2.2.2⟩, ?_⟩
  split at made
  case isTrue plain =>
    cases made
    obtain ⟨g, _, _, _⟩ := p
    simp only [Bool.and_eq_true, Bool.not_eq_true', List.isEmpty_iff] at plain
    obtain ⟨⟨⟨_, rfl⟩, rfl⟩, rfl⟩ := plain
    have none : Prices.cancelled (Problem.prices { graph := g }) cancel (Problem.items { graph := g }).toArray = 0 := by
      rw [Prices.cancelled, List.foldl_toArray, foldl_weight]
      simpa [items, Item.ascends] using weight_mul (cost := unit) (s := List.range g.out.size) 0
    refine ⟨rfl, ?_, ?_⟩ <;>
      simp +contextual [Replay.Leaves, none, within_plain, Prices.posedGraph, Costs.of_unit (costs := .unit) rfl]
  case isFalse costly =>
    refine ⟨rfl, fun k _ ⟨s, h⟩ => ⟨⟨p.posed cancel s, h.posed_breaks fun u v member => ?_, ?_⟩, nofun⟩, fun exact => absurd exact costly⟩
    · simpa using Array.all_eq_true'.1 inRange (.arc u v) (by simpa using member)
    · have := h.posed_weight made
      have := h.cancelled_le (cancel := cancel)
      have : weight p.cost s ≤ k := h.2.2.1
      simp only; omega

end Problem

/-- A cycle of kept vertices is a refutation. -/
theorem Replay.keptCycle_ok {r next : Replay} {numbers : List Int} {budget : Option Int} {yes : Int → Prop}
    (h : r.keptCycle numbers = .ok next) (tracks : r.Tracks budget yes) : next.Tracks budget yes := by
  simp only [keptCycle, bind_ok, require_ok, pure_ok, exists_unit, List.all_eq_true, decide_eq_true_eq] at h
  obtain ⟨walk, _, closed, dear, rfl⟩ := h
  refine ⟨tracks.same, fun k upto input => ⟨(tracks.forward k upto input).1, fun _ => ?_⟩, nofun⟩
  obtain ⟨s, breaks, cheap⟩ := (tracks.forward k upto input).1
  obtain ⟨v, onWalk, member⟩ := closedWalk_ok closed (by simp) breaks
  have := le_weight (cost := r.costs.of) member
  have := dear v onWalk
  omega

end Pdfvs
