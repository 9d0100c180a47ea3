import Pdfvs.Cnf.Compact
import Pdfvs.Lemmas.Cnf.Circuit
import Pdfvs.Lemmas.Cnf.Roots
import Pdfvs.Lemmas.Dual
/-! The goals of the compact encoding can be met exactly if I3 has a solution. -/
namespace Pdfvs
open Network
variable {g : Gsca} {root : Table Nat} {c : Circuit} {value : Nat → Bool} {v : Nat}

/-- The groups that the inputs select. -/
def Selects (value : Nat → Bool) (j : Nat) : Prop := value (j + 1)

/-- An entry of a table means what it was made from. -/
theorem Means.tabulate {n : Nat} {f : Nat → Expression} {P : Prop} (h : Means value (f v) P) :
    Means value ((tabulate n none f).get v) P := by
  rw [get_tabulate]
  split
  · exact h
  · exact .unbuilt

/-- U[i][j] says that at most `j` of the first `i` groups are selected. -/
theorem atMost_means (fits : c.Fits value) (k i j : Nat) :
    Means value ((atMost c k i).get j) (count (List.range i) (Selects value) ≤ j) := by
  induction i generalizing j with
  | zero => exact .tabulate ((Means.constant true).congr (by simp))
  | succ i ih =>
    rw [atMost, Nat.fold_succ, ← atMost, List.range_succ, count_append, count_cons, count_nil]
    have fewer : Means value (if j = 0 then .constant false else (atMost c k i).get (j - 1))
        (count (List.range i) (Selects value) < j) := by
      split
      · exact (Means.constant false).congr (by simp [*])
      · exact (ih _).congr (by omega)
    refine .tabulate ((fits.and (ih j) (fits.or (Means.input _).not fewer)).congr ?_)
    by_cases h : value (i + 1) <;> simp [Selects, h] <;> omega

/-- Stopping at a fixed point gives what all `n` rounds would. -/
theorem settle_invariant {α} [DecidableEq α] {f : α → α} (P : Nat → α → Prop) (step : ∀ j a, P j a → P (j + 1) (f a))
    {a : α} (start : P 0 a) (n : Nat) : P n (settle f n a) := by
  induction n generalizing P a with
  | zero => exact start
  | succ n ih =>
    rw [settle]
    split
    · next fixed => exact Nat.rec (motive := (P · a)) start (fun j h => fixed ▸ step j a h) _
    · exact ih (fun j => P (j + 1)) (fun j => step (j + 1)) (step 0 a start)

/-- The order of the faces does not matter here: in a wrong one, some expressions are not found. -/
theorem Sweep.reached_means (fits : c.Fits value) {fires : Nat → Expression} {fired : Nat → Prop}
    (means : ∀ j, Means value (fires j) (fired j)) :
    ∀ v, Means value (((g.sweep root).reached c fires).get v) (g.network.Reached root.get fired v) := by
  refine List.foldlRecOn (motive := fun t : Table Expression => ∀ v, Means value (t.get v) (g.network.Reached root.get fired v))
    _ _ (fun _ => by simpa [Table.get] using .unbuilt) fun t ih v _ u => ?_
  rw [Table.get_set]
  split
  case isFalse => exact ih u
  subst u
  refine (fits.any (fits.any (.constant _) fun u _ => ih u) fun j _ => means j).congr ?_
  simp only [Gsca.sweep, mem_ascending, mem_byKey, mem_swapped, beq_iff_eq]
  simp only [List.mem_map, Prod.exists, Gsca.mem_groupArcs, Prod.mk.injEq]
  constructor
  · rintro ((is | ⟨u, arc, reached⟩) | ⟨_, ⟨_, _, _, arc, rfl, rfl⟩, fired⟩)
    · exact .start is
    · exact .base arc reached
    · exact .head arc fired
  · rintro (is | ⟨arc, reached⟩ | ⟨arc, fired⟩)
    · exact .inl (.inl is)
    · exact .inl (.inr ⟨_, arc, reached⟩)
    · exact .inr ⟨_, ⟨_, _, _, arc, rfl, rfl⟩, fired⟩

/-- The sources are the faces that no base arc enters. -/
theorem Gsca.mem_sources : v ∈ g.sources ↔ v < g.vertices ∧ ∀ u, ¬ g.network.base u v := by
  simp only [sources, List.mem_filter, List.mem_range, List.isEmpty_iff, List.eq_nil_iff_forall_not_mem,
    mem_byKey, mem_swapped, network]

/-- What `reachGoals` says. -/
def Network.ReachesSources (N : Network) (n : Nat) (root : Nat → Nat) (selected : Nat → Prop) (rounds : Nat) : Prop :=
  ∀ v < n, (∀ u, ¬ N.base u v) → N.Reached root (N.Fired root selected rounds) v

/-- The goals on R say that each source is reached within min(k, q) rounds. -/
theorem Gsca.reachGoals_demand (g : Gsca) (fits : c.Fits value) : Demand value (g.reachGoals root c)
    (g.network.ReachesSources g.vertices root.get (Selects value) (min g.k.toNat g.groups.size)) := by
  refine (Demand.map fun v _ => settle_invariant (fun j (t : Table Expression) => ∀ v,
      Means value (t.get v) (g.network.Reached root.get (g.network.Fired root.get (Selects value) j) v))
    (fun j t ih => Sweep.reached_means fits fun i => .tabulate ?_)
    (Sweep.reached_means fits fun _ => (Means.constant false).congr (by simp [Fired])) _ v).congr
    (by simp only [mem_sources, and_imp, ReachesSources])
  refine (fits.and (fits.any (.constant false) fun u _ => ih u) (.input _)).congr (and_congr_left' ?_)
  simp only [sweep, mem_ascending, mem_byKey, List.mem_map, Prod.exists, mem_groupArcs, Prod.mk.injEq]
  grind

/-- Only the selection of groups with arcs matters. -/
theorem Network.Spans.mono {N : Network} {n : Nat} {root : Nat → Nat} {selected more : Nat → Prop}
    (spans : N.Spans n root selected) (h : ∀ j x y, N.arc j x y → selected j → more j) : N.Spans n root more :=
  fun T closed => spans T fun x y arc => closed x y (arc.imp_right fun ⟨j, arc, chosen⟩ => ⟨j, arc, h j x y arc chosen⟩)

/-- **The compact encoding is right.** -/
theorem Gsca.compact_encodes (tight : g.network.Tight) (h : g.compactRoots = .ok root) :
    Encodes g.groups.size (g.compactGoals root) g.Yes := by
  simp only [compactRoots, bind_ok, require_ok, exists_unit] at h
  obtain ⟨rank, rises⟩ := acyclic_sound h.1
  obtain ⟨budget, rooted⟩ := roots_sound h.2
  have all {P} : count (List.range g.groups.size) P ≤ g.groups.size := Nat.le_trans count_le_length (by simp)
  let rounds := min g.k.toNat g.groups.size
  refine ⟨fun value => count (List.range g.groups.size) (Selects value) ≤ g.k.toNat ∧
    g.network.ReachesSources g.vertices root.get (Selects value) rounds ∧
    g.network.reverse.ReachesSources g.vertices root.get (Selects value) rounds, fun c value fits => ?_, ?_, ?_⟩
  · refine .append ?_ (.append (g.reachGoals_demand fits) ((g.reverse.reachGoals_demand fits).congr ?_))
    · split
      · exact .one (atMost_means fits _ _ _)
      · exact .nil (Nat.le_trans all (by omega))
    · rw [network_reverse]; simp [reverse, rounds]
  · rintro value ⟨few, forward, backward⟩
    exact (yes_iff budget rooted).2 ⟨_, few, rooted.spans_of_reached tight (fun x y arc => (rises x y arc).1) forward,
      rooted.reverse.spans_of_reached (rank := (g.vertices - rank ·)) tight.reverse
        (fun x y arc => by have := rises y x arc; omega) backward⟩
  · classical
    intro yes
    obtain ⟨selected, few, forward, backward⟩ := (yes_iff budget rooted).1 yes
    refine ⟨fun x => selected (x - 1), fun value agrees => ?_⟩
    have same {j} (hj : j < g.groups.size) : Selects value j ↔ selected j := by simp [Selects, agrees (j + 1) hj]
    have few := Nat.le_trans (count_mono fun j m => (same (List.mem_range.1 m)).1) few
    have enough := Nat.le_min.2 ⟨few, all⟩
    exact ⟨few,
      fun v hv _ => rooted.reached_of_spans (forward.mono fun j x y arc => (same (group_lt j x y arc)).2) group_lt enough hv,
      fun v hv _ => rooted.reverse.reached_of_spans (backward.mono fun j x y arc => (same (group_lt j y x arc)).2)
        (fun j x y => group_lt j y x) enough hv⟩

/-- If `unreachable` passes, I3 has no solution. -/
theorem Gsca.unreachable_sound (tight : g.network.Tight) (h : g.unreachable = .ok ()) : ¬ g.Yes := by
  simp only [unreachable, bind_ok, require_ok] at h
  obtain ⟨root, roots, never⟩ := h
  exact (compact_encodes tight roots).refute never

end Pdfvs
