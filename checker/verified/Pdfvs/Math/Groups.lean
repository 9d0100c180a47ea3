import Pdfvs.Math.Duality
import Pdfvs.Math.Gsca
/-! # Rule 6, and the equivalence of I1 and I2

The group of a vertex repairs a directed cut exactly if the vertex lies on the cut's boundary.
-/
namespace Pdfvs

variable {T : Faces}

/-- The base arcs across the run do not leave `T`. -/
def Run.Follows (T : Faces) (run : Run) : Prop :=
  if run.leaves then T run.before → T run.after else T run.after → T run.before

/-- `T` holds the faces on both sides of the run, or neither. -/
def Run.Level (T : Faces) (run : Run) : Prop := T run.before ↔ T run.after

/-- `joined` stands for the runs `parts`, as far as `T` and the faces in `around` can tell. -/
structure Run.Joins (T around : Faces) (joined parts : List Run) : Prop where
  follows : ∀ run ∈ joined, run.Follows T ∧ around run.before ∧ around run.after
  level : (∀ run ∈ joined, run.Level T) ↔ ∀ run ∈ parts, run.Level T

/-- Joining a run to the one before it changes nothing that `T` can tell. -/
theorem Run.joins_extend {around : Faces} {runs : List Run} {next : Run}
    (h : ∀ run ∈ next :: runs, run.Follows T ∧ around run.before ∧ around run.after) :
    Joins T around (extend runs next) (next :: runs) := by
  unfold extend
  split
  · split
    · simp only [List.forall_mem_cons] at h
      refine ⟨List.forall_mem_cons.2 ⟨?_, h.2.2⟩, ?_⟩
      · have := h.1; have := h.2.1
        simp only [Follows] at *
        grind
      · have a := h.1.1; have b := h.2.1.1
        simp only [List.forall_mem_cons, ← and_assoc]
        refine and_congr_left' ?_
        clear h
        simp only [Follows, Level] at *
        grind
    · exact ⟨h, .rfl⟩
  · exact ⟨h, .rfl⟩

/-- Nor does joining a whole list of runs. -/
theorem Run.joins_foldl {around : Faces} {parts runs : List Run}
    (h : ∀ run ∈ parts ++ runs, run.Follows T ∧ around run.before ∧ around run.after) :
    Joins T around (parts.foldl extend runs) (parts ++ runs) := by
  induction parts generalizing runs with
  | nil => exact ⟨h, .rfl⟩
  | cons next parts ih =>
    simp only [List.cons_append, List.forall_mem_cons, List.forall_mem_append] at h
    have step := joins_extend (List.forall_mem_cons.2 ⟨h.1, h.2.2⟩)
    have rest := ih (List.forall_mem_append.2 ⟨h.2.1, step.follows⟩)
    refine ⟨rest.follows, rest.level.trans ?_⟩
    simp only [List.cons_append, List.forall_mem_append, step.level, List.forall_mem_cons]
    exact and_left_comm

/-- Nor does joining the last run to the first. -/
theorem Run.Joins.wrap {around : Faces} {runs parts : List Run} (h : Joins T around runs parts) :
    Joins T around (wrap runs) parts := by
  unfold Run.wrap
  split
  · next earliest last =>
    obtain ⟨rest, rfl⟩ := List.getLast?_eq_some_iff.1 last
    have same {run} : run ∈ earliest :: rest ↔ run ∈ rest ++ [earliest] := by simp [or_comm]
    have step := joins_extend fun run m => h.follows run (same.1 m)
    rw [List.dropLast_concat]
    exact ⟨step.follows, step.level.trans (by simpa only [same] using h.level)⟩
  · next none => exact List.getLast?_eq_none_iff.1 none ▸ h

/-- A group has the arcs that it was made of. -/
theorem Group.mem_ofArcs {arcs : List (Nat × Nat)} {a : Nat × Nat} : a ∈ (ofArcs arcs).arcs ↔ a ∈ arcs := by
  unfold ofArcs
  split <;> try split
  all_goals simp [*]

/-- An ordinary group has one arc. -/
theorem Group.single_ofArcs {arcs : List (Nat × Nat)} (h : (ofArcs arcs).special = false) :
    ∃ a, (ofArcs arcs).arcs = [a] := by
  revert h
  unfold ofArcs
  split <;> try split
  all_goals simp

namespace Rotation
variable {r : Rotation} {k : Int} {v x y : Nat}

@[simp] theorem dual_base : (r.dual k).network.base = r.Base := by
  funext x y
  simp [Gsca.network, dual, Base, and_assoc]

/-- Group `v` of the dual is that of vertex `v`. -/
theorem dual_group {group : Group} :
    (r.dual k).groups[v]? = some group ↔ v < r.vertices ∧ r.group v = group := by
  by_cases h : v < r.vertices <;> simp [dual, h]

/-- The arcs of group `v` of the dual are those that vertex `v` gives. -/
theorem dual_arc : (r.dual k).network.arc v x y ↔ v < r.vertices ∧ (x, y) ∈ (r.group v).arcs := by
  simp [Gsca.network, dual_group, and_assoc]

/-- The arcs of a group close runs that stand for all the ends at its vertex. -/
theorem Valid.runs (h : r.Valid) (closed : Closed r.Base T) (hv : v < r.vertices) :
    ∃ runs : List Run, (∀ a, a ∈ (r.group v).arcs ↔ ∃ run ∈ runs, run.arc = a) ∧
      Run.Joins T (fun x => ∃ e ∈ r.ring v, r.before.get e = x ∨ r.after e = x) runs
        ((r.ring v).map (fun e => ⟨r.leaves.get e, r.before.get e, r.after e⟩) ++ []) :=
  ⟨_, fun _ => Group.mem_ofArcs.trans List.mem_map, .wrap <| Run.joins_foldl <| by
    rw [List.append_nil]
    exact List.forall_mem_map.2 fun e he =>
      ⟨h.across closed ((h.mem_ring hv).1 he).1, ⟨e, he, .inl rfl⟩, e, he, .inr rfl⟩⟩

/-- Each arc of a group closes a path of base arcs, between two faces at its vertex. -/
theorem Valid.closes (h : r.Valid) (closed : Closed r.Base T) (arc : (r.dual k).network.arc v x y) :
    (T y → T x) ∧ ∀ z, z = x ∨ z = y → ∃ e ∈ r.ring v, r.before.get e = z ∨ r.after e = z := by
  obtain ⟨hv, arc⟩ := dual_arc.1 arc
  obtain ⟨runs, arcs, joins⟩ := h.runs closed hv
  obtain ⟨run, member, arc⟩ := (arcs _).1 arc
  obtain ⟨follows, before, after⟩ := joins.follows run member
  unfold Run.Follows at follows
  unfold Run.arc at arc
  split at arc <;> cases arc
  · exact ⟨by rwa [if_pos ‹_›] at follows, fun z e => e.elim (· ▸ after) (· ▸ before)⟩
  · exact ⟨by rwa [if_neg ‹_›] at follows, fun z e => e.elim (· ▸ before) (· ▸ after)⟩

/-- **Rule 6.** A group leaves a closed set exactly if its vertex lies on the set's boundary. -/
theorem Valid.leaves_iff (h : r.Valid) (closed : Closed r.Base T) :
    (r.dual k).network.Leaves v T ↔ ∃ e < r.ends, r.vertex.get e = v ∧ r.Crosses T e := by
  by_cases hv : v < r.vertices
  case neg =>
    exact ⟨fun ⟨_, _, arc, _⟩ => absurd (dual_arc.1 arc).1 hv,
      fun ⟨_, he, same, _⟩ => absurd (same ▸ h.vertex_lt he) hv⟩
  obtain ⟨runs, arcs, joins⟩ := h.runs closed hv
  have level (run) (m : run ∈ runs) : ¬ run.Level T ↔ T run.arc.1 ∧ ¬ T run.arc.2 := by
    have := (joins.follows run m).1
    clear arcs joins
    simp only [Run.Follows, Run.Level, Run.arc] at *
    grind
  have all := not_congr joins.level
  simp only [List.append_nil, List.forall_mem_map, Classical.not_forall, h.mem_ring hv] at all
  constructor
  · rintro ⟨x, y, arc, leaves⟩
    obtain ⟨run, m, eq⟩ := (arcs _).1 (dual_arc.1 arc).2
    obtain ⟨e, ⟨he, same⟩, crosses⟩ := all.1 ⟨run, m, (level run m).2 (eq ▸ leaves)⟩
    exact ⟨e, he, same, crosses⟩
  · rintro ⟨e, he, same, crosses⟩
    obtain ⟨run, m, crosses⟩ := all.2 ⟨e, ⟨he, same⟩, crosses⟩
    exact ⟨_, _, dual_arc.2 ⟨hv, (arcs _).2 ⟨run, m, rfl⟩⟩, (level run m).1 crosses⟩

/-- The faces at a vertex all reach each other once its group is added. -/
theorem Valid.tight (h : r.Valid) : (r.dual k).network.Tight := by
  intro v T closed stays x y x' y' arc arc'
  rw [dual_base] at closed
  have hv := (dual_arc.1 arc).1
  have level (e) (he : e ∈ r.ring v) : T (r.before.get e) ↔ T (r.after e) :=
    have ⟨he, same⟩ := (h.mem_ring hv).1 he
    Classical.byContradiction fun c => stays ((h.leaves_iff closed).2 ⟨e, he, same, c⟩)
  obtain ⟨d, hd, atD⟩ := (h.closes closed arc).2 x (.inl rfl)
  obtain ⟨e, he, atE⟩ := (h.closes closed arc').2 y' (.inr rfl)
  have there := h.ring_stay hv (fun e he => (level e he).1) hd he
  have back := h.ring_stay hv (fun e he => (level e he).1) he hd
  have := level d hd
  have := level e he
  clear level stays arc arc'
  grind

/-- A dual whose base graph is acyclic has all that the safety lemma needs. -/
theorem Valid.regular (h : r.Valid)
    (acyclic : ∃ rank : Nat → Nat, ∀ x y, (r.dual k).network.base x y → rank x < rank y ∧ rank y < r.faces) :
    (r.dual k).network.Regular r.faces where
  bounded := by
    rw [dual_base]
    rintro _ _ ⟨e, he, -, rfl, rfl⟩
    exact ⟨h.face_lt he, h.face_lt (h.twin_lt he)⟩
  acyclic := acyclic
  closes _ _ _ arc _ closed := (h.closes (dual_base ▸ closed) arc).1
  single := by
    rintro v x y x' y' ⟨_, group, ordinary⟩ arc arc'
    obtain ⟨-, rfl⟩ := dual_group.1 group
    obtain ⟨a, one⟩ : ∃ a, (r.group v).arcs = [a] := Group.single_ofArcs ordinary
    simp only [dual_arc, one, List.mem_singleton] at arc arc'
    exact Prod.mk.inj (arc.2.trans arc'.2.symm)

/-- Vertices that break the cycles on the boundary of a directed cut repair it. -/
theorem Valid.repairs (h : r.Valid) (cut : (r.dual k).network.Cut T) {s : List Nat}
    (breaks : Breaks (fun u v => ∃ e, r.Tail e u v ∧ r.Crosses T e) s) :
    ∃ v ∈ s, (r.dual k).network.Leaves v T := by
  obtain ⟨closed, x, y, arc, hx, hy⟩ := cut
  rw [dual_base] at closed arc
  refine Classical.byContradiction fun none => breaks ((h.cycle_of_cut closed arc hx hy).mono ?_)
  have spared {e} (he : e < r.ends) (crosses : r.Crosses T e) : r.vertex.get e ∉ s :=
    fun m => none ⟨_, m, (h.leaves_iff closed).2 ⟨e, he, rfl, crosses⟩⟩
  rintro _ _ ⟨e, ⟨he, leaves, rfl, rfl⟩, crosses⟩
  exact ⟨⟨e, ⟨he, leaves, rfl, rfl⟩, crosses⟩, spared he crosses,
    spared (h.twin_lt he) (h.crosses_twin he crosses)⟩

/-- A solution of I1 solves I2, whether or not the rotation system is plane. -/
theorem Valid.solves_of_breaks (h : r.Valid) {s : List Nat} (breaks : Breaks r.Arc s) :
    (r.dual k).network.Solves s :=
  fun _ cut => h.repairs cut fun cycle => breaks (cycle.mono fun _ _ ⟨⟨e, tail, _⟩, rest⟩ => ⟨⟨e, tail⟩, rest⟩)

/-- In the plane, a solution of I2 solves I1. -/
theorem Valid.breaks_of_solves (h : r.Valid) (plane : r.Plane) {s : List Nat}
    (solves : (r.dual k).network.Solves s) : Breaks r.Arc s := by
  intro cycle
  obtain ⟨T, closed, entered, spares⟩ := h.cut_of_cycle (free := (· ∉ s)) plane cycle
  obtain ⟨v, chosen, leaves⟩ := solves T ⟨dual_base ▸ closed, dual_base ▸ entered⟩
  obtain ⟨e, he, rfl, crosses⟩ := (h.leaves_iff closed).1 leaves
  exact spares e he crosses chosen

/-- **I1 and I2 have the same answer.** -/
theorem Valid.dual_yes (h : r.Valid) (plane : r.Plane) : (r.dual k).Yes ↔ Within r.Arc unit k := by
  simp only [Within, weight_unit]
  exact ⟨fun ⟨s, few, solves⟩ => ⟨s, h.breaks_of_solves plane solves, few⟩,
    fun ⟨s, breaks, few⟩ => ⟨s, few, h.solves_of_breaks breaks⟩⟩

end Rotation
end Pdfvs
