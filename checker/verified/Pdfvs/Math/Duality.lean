import Pdfvs.Math.CrossFree
import Pdfvs.Reduced.Rotation
/-! # Cycle–cut duality

The arcs across a directed cut of the dual hold a cycle, in any rotation system. In a plane one,
each cycle holds the arcs across some directed cut. Neither proof needs topology.
-/
namespace Pdfvs.Rotation
variable (r : Rotation)

/-- The tables describe a rotation system, and each face lies on both sides of its angles. -/
structure Valid : Prop where
  twin_lt : ∀ {e}, e < r.ends → r.twin.get e < r.ends
  twin_twin : ∀ {e}, e < r.ends → r.twin.get (r.twin.get e) = e
  leaves_twin : ∀ {e}, e < r.ends → r.leaves.get (r.twin.get e) = !r.leaves.get e
  vertex_lt : ∀ {e}, e < r.ends → r.vertex.get e < r.vertices
  face_lt : ∀ {e}, e < r.ends → r.before.get e < r.faces
  mem_ring : ∀ {v}, v < r.vertices → ∀ {e}, e ∈ r.ring v ↔ e < r.ends ∧ r.vertex.get e = v
  round : ∀ {v}, v < r.vertices → ∃ face, r.walks face face (r.ring v)

/-- Each arc lies in a forest of the graph, or in one of the dual. -/
def Plane : Prop := ∃ primal dual : Forest, ∀ e < r.ends,
  (r.hangs r.vertex primal e ∨ r.hangs r.vertex primal (r.twin.get e)) ∨
    r.hangs r.before dual e ∨ r.hangs r.before dual (r.twin.get e)

/-- `e` is the tail end of an arc from `u` to `v`. -/
def Tail (e u v : Nat) : Prop := e < r.ends ∧ r.leaves.get e ∧ r.vertex.get e = u ∧ r.neighbour e = v

/-- The graph has an arc from `u` to `v`. -/
def Arc (u v : Nat) : Prop := ∃ e, r.Tail e u v

/-- The base arcs of the dual. -/
def Base (x y : Nat) : Prop := ∃ e < r.ends, r.leaves.get e ∧ r.before.get e = x ∧ r.after e = y

/-- The end lies on the boundary of `T`. -/
def Crosses (T : Faces) (e : Nat) : Prop := ¬ (T (r.before.get e) ↔ T (r.after e))

variable {r} {T : Faces} {e a b : Nat}

/-- The face before one end of an arc is the face after the other. -/
theorem Valid.after_twin (h : r.Valid) (he : e < r.ends) : r.after (r.twin.get e) = r.before.get e := by
  rw [after, h.twin_twin he]

/-- Each end is in the rotation of its vertex. -/
theorem Valid.mem_own_ring (h : r.Valid) (he : e < r.ends) : e ∈ r.ring (r.vertex.get e) :=
  (h.mem_ring (h.vertex_lt he)).2 ⟨he, rfl⟩

/-- Both ends of an arc lie on a boundary if one does. -/
theorem Valid.crosses_twin (h : r.Valid) (he : e < r.ends) (c : r.Crosses T e) :
    r.Crosses T (r.twin.get e) := by
  rw [Crosses, h.after_twin he]
  exact fun i => c i.symm

/-- The base arc across a tail end runs clockwise, and that across a head end the other way. -/
theorem Valid.across (h : r.Valid) (closed : Closed r.Base T) (he : e < r.ends) :
    if r.leaves.get e then T (r.before.get e) → T (r.after e) else T (r.after e) → T (r.before.get e) := by
  split
  · exact closed _ _ ⟨e, he, ‹_›, rfl, rfl⟩
  · exact closed _ _ ⟨_, h.twin_lt he, by simp [h.leaves_twin he, *], rfl, h.after_twin he⟩

/-- A walk that never leaves `T` stays in it from any of its faces on. -/
theorem walks_stay {ends : List Nat} (walk : r.walks b a ends)
    (stay : ∀ e ∈ ends, T (r.before.get e) → T (r.after e)) :
    (T a → T b) ∧ ∀ e ∈ ends, (T a → T (r.before.get e)) ∧ (T (r.after e) → T b) := by
  induction ends generalizing a with
  | nil => simp_all [walks]
  | cons e rest ih =>
    simp only [walks, Bool.and_eq_true, beq_iff_eq, List.forall_mem_cons] at walk stay ⊢
    have := ih walk.2 stay.2
    grind

/-- If going round a vertex never leaves `T`, then `T` holds all of its faces or none. -/
theorem Valid.ring_stay (h : r.Valid) {v : Nat} (hv : v < r.vertices)
    (stay : ∀ e ∈ r.ring v, T (r.before.get e) → T (r.after e)) {d e : Nat} (hd : d ∈ r.ring v)
    (he : e ∈ r.ring v) : T (r.after d) → T (r.before.get e) :=
  let ⟨_, walk⟩ := h.round hv
  fun inside => ((walks_stay walk stay).2 e he).1 (((walks_stay walk stay).2 d hd).2 inside)

/-- Finitely many arcs, each of which is followed by another, hold a cycle. -/
theorem hasCycle_of_followed {arc : Nat → Nat → Prop} {n u v : Nat} (first : arc u v)
    (followed : ∀ u v, arc u v → v < n ∧ ∃ w, arc v w) : HasCycle arc := by
  refine Classical.byContradiction fun acyclic => ?_
  induction h : count (List.range n) (Relation.TransGen arc u) using Nat.strongRecOn
    generalizing u v with | _ c ih
  obtain ⟨lt, w, next⟩ := followed u v first
  exact ih _ (h ▸ count_lt (fun _ _ path => (Relation.TransGen.single first).trans path)
    (List.mem_range.2 lt) (.single first) fun cycle => acyclic ⟨v, cycle⟩) next rfl

/-- **From a cut to a cycle.** Where the boundary of a directed cut enters a vertex, it also leaves. -/
theorem Valid.cycle_of_cut (h : r.Valid) (closed : Closed r.Base T) {x y : Nat} (arc : r.Base x y)
    (hx : ¬ T x) (hy : T y) : HasCycle fun u v => ∃ e, r.Tail e u v ∧ r.Crosses T e := by
  obtain ⟨e, he, leaves, rfl, rfl⟩ := arc
  refine hasCycle_of_followed (n := r.vertices) ⟨e, ⟨he, leaves, rfl, rfl⟩, fun i => hx (i.2 hy)⟩ ?_
  rintro _ _ ⟨e, ⟨he, leaves, rfl, rfl⟩, crosses⟩
  have ht := h.twin_lt he
  refine ⟨h.vertex_lt ht, Classical.byContradiction fun none => ?_⟩
  have back := h.ring_stay (T := (¬ T ·)) (h.vertex_lt ht) (fun d hd => by
    obtain ⟨hd, at'⟩ := (h.mem_ring (h.vertex_lt ht)).1 hd
    have across := h.across closed hd
    split at across
    · exact fun hb ha => none ⟨_, d, ⟨hd, ‹_›, at', rfl⟩, fun i => hb (i.2 ha)⟩
    · exact mt across) (h.mem_own_ring ht) (h.mem_own_ring ht)
  rw [h.after_twin he] at back
  exact crosses ⟨closed _ _ ⟨e, he, leaves, rfl, rfl⟩, fun ha => Classical.byContradiction (back · ha)⟩

/-- What a flow sends out of a vertex. A flow gives each end what leaves through it. -/
def outflow (r : Rotation) (flow : Nat → Int) (v : Nat) : Int := ((r.ring v).map flow).sum

/-- The outflow of a sum is the sum of the outflows. -/
theorem outflow_add (f g : Nat → Int) (v : Nat) :
    r.outflow (fun e => f e + g e) v = r.outflow f v + r.outflow g v := by
  unfold outflow
  induction r.ring v with
  | nil => rfl
  | cons _ _ ih => simp only [List.map_cons, List.sum_cons, ih]; omega

/-- The outflow where at most one end carries anything. -/
theorem outflow_single {flow : Nat → Int} {v : Nat} (e : Nat)
    (zero : ∀ d ∈ r.ring v, d ≠ e → flow d = 0) :
    r.outflow flow v = if e ∈ r.ring v then flow e else 0 := by
  have nodup : (r.ring v).Nodup := List.nodup_range' ..
  unfold outflow
  generalize r.ring v = ends at *
  induction ends with
  | nil => rfl
  | cons d rest ih =>
    rw [List.forall_mem_cons] at zero
    rw [List.nodup_cons] at nodup
    rw [List.map_cons, List.sum_cons, ih zero.2 nodup.2]
    grind

/-- One unit that flows from `u` to `v` along the arcs, and only between vertices that are `free`. -/
structure Flow (r : Rotation) (free : Nat → Prop) (u v : Nat) (flow : Nat → Int) : Prop where
  twin : ∀ e < r.ends, flow (r.twin.get e) = -flow e
  forward : ∀ e < r.ends, r.leaves.get e → 0 ≤ flow e
  support : ∀ e, flow e ≠ 0 → free (r.vertex.get e)
  some : ∃ e < r.ends, r.leaves.get e ∧ 0 < flow e
  balance : ∀ w < r.vertices, r.outflow flow w = (if u = w then 1 else 0) - if v = w then 1 else 0

variable {free : Nat → Prop} {u v : Nat}

/-- An arc carries a unit from its tail to its head. -/
theorem Valid.flow_of_arc (h : r.Valid) (arc : r.Arc u v ∧ free u ∧ free v) :
    ∃ flow, r.Flow free u v flow := by
  obtain ⟨⟨d, hd, leaves, rfl, rfl⟩, hu, hv⟩ := arc
  have enters := h.leaves_twin hd
  have back := h.twin_twin hd
  refine ⟨fun e => (if e = d then 1 else 0) + if e = r.twin.get d then -1 else 0,
    fun e he => ?_, by grind, by unfold neighbour at hv; grind, ⟨d, hd, by grind⟩, fun w hw => ?_⟩
  · have := h.twin_twin he
    grind
  · rw [outflow_add, outflow_single d (by simp +contextual),
      outflow_single (r.twin.get d) (by simp +contextual)]
    simp only [h.mem_ring hw, hd, h.twin_lt hd, true_and, if_true, neighbour]
    grind

/-- A path carries a unit from its first vertex to its last. -/
theorem Valid.flow_of_path (h : r.Valid)
    (path : Relation.TransGen (fun u v => r.Arc u v ∧ free u ∧ free v) u v) :
    ∃ flow, r.Flow free u v flow := by
  induction path with
  | single arc => exact h.flow_of_arc arc
  | tail _ arc ih =>
    obtain ⟨f, hf⟩ := ih
    obtain ⟨g, hg⟩ := h.flow_of_arc arc
    obtain ⟨d, hd, leaves, pos⟩ := hf.some
    refine ⟨fun e => f e + g e, fun e he => ?_,
      fun e he l => Int.add_nonneg (hf.forward e he l) (hg.forward e he l),
      fun e ne => if z : f e = 0 then hg.support e (by omega) else hf.support e z,
      ⟨d, hd, leaves, Int.add_pos_of_pos_of_nonneg pos (hg.forward d hd leaves)⟩, fun w hw => ?_⟩
    · simp only [hf.twin e he, hg.twin e he]; omega
    · rw [outflow_add, hf.balance w hw, hg.balance w hw]; omega

/-- A circulation that lives on a forest is zero: the link of a leaf can carry nothing. -/
theorem Valid.zero_on_forest (h : r.Valid) {forest : Forest} {flow : Nat → Int}
    (twin : ∀ e < r.ends, flow (r.twin.get e) = -flow e)
    (balance : ∀ v < r.vertices, r.outflow flow v = 0)
    (lives : ∀ e < r.ends, (r.hangs r.vertex forest e ∨ r.hangs r.vertex forest (r.twin.get e)) ∨ flow e = 0)
    (he : e < r.ends) : flow e = 0 := by
  have linked (e) (he : e < r.ends) (hangs : r.hangs r.vertex forest e) : flow e = 0 := by
    induction height : r.ends - forest.depth.get (r.vertex.get e) using Nat.strongRecOn
      generalizing e with | _ n ih
    have single := outflow_single (r := r) (flow := flow) (v := r.vertex.get e) e fun d hd ne => by
      obtain ⟨hd, same⟩ := (h.mem_ring (h.vertex_lt he)).1 hd
      rcases lives d hd with (up | down) | zero
      · simp only [Rotation.hangs, same, Bool.and_eq_true, beq_iff_eq] at up hangs
        exact absurd (up.1.1.symm.trans hangs.1.1) ne
      · have := ih _ (by
          simp only [Rotation.hangs, h.twin_twin hd, same, Bool.and_eq_true, decide_eq_true_eq] at down
          omega) _ (h.twin_lt hd) down rfl
        have := twin d hd
        omega
      · exact zero
    rwa [balance _ (h.vertex_lt he), if_pos (h.mem_own_ring he), eq_comm] at single
  rcases lives e he with (up | down) | zero
  · exact linked e he up
  · have := linked _ (h.twin_lt he) down
    have := twin e he
    omega
  · exact zero

/-- The flow, integrated along a forest of the dual. -/
def potential (r : Rotation) (forest : Forest) (flow : Nat → Int) (face : Nat) : Int :=
  if forest.depth.get (r.after (forest.link.get face)) < forest.depth.get face then
    potential r forest flow (r.after (forest.link.get face)) - flow (forest.link.get face)
  else 0
termination_by forest.depth.get face

/-- The differences of a potential add up to its difference between the ends of a walk. -/
theorem walks_sum (p : Nat → Int) {ends : List Nat} (walk : r.walks b a ends) :
    (ends.map fun e => p (r.before.get e) - p (r.after e)).sum = p a - p b := by
  induction ends generalizing a with
  | nil => simp_all [walks]
  | cons e rest ih =>
    simp only [walks, Bool.and_eq_true, beq_iff_eq] at walk
    rw [List.map_cons, List.sum_cons, ih walk.2, walk.1]
    omega

/-- In the plane, every circulation is the difference of a potential on the faces. What remains of
it after integrating along the dual's forest is a circulation on the graph's. -/
theorem Valid.potential_of_circulation (h : r.Valid) (plane : r.Plane) {flow : Nat → Int}
    (twin : ∀ e < r.ends, flow (r.twin.get e) = -flow e)
    (balance : ∀ v < r.vertices, r.outflow flow v = 0) :
    ∃ p : Nat → Int, ∀ e < r.ends, p (r.after e) = p (r.before.get e) + flow e := by
  obtain ⟨primal, dual, covered⟩ := plane
  let p := r.potential dual flow
  let rest (e) := flow e + (p (r.before.get e) - p (r.after e))
  have rest_twin (e) (he : e < r.ends) : rest (r.twin.get e) = -rest e := by
    simp only [rest, twin e he, h.after_twin he]
    unfold after
    omega
  have integrated (e) (hangs : r.hangs r.before dual e) : rest e = 0 := by
    simp only [Rotation.hangs, Bool.and_eq_true, beq_iff_eq, decide_eq_true_eq] at hangs
    have : p (r.before.get e) = p (r.after e) - flow e := by
      rw [show p (r.before.get e) = _ from potential.eq_1 .., hangs.1.1]
      exact if_pos hangs.1.2
    simp only [rest]
    omega
  refine ⟨p, fun e he => ?_⟩
  have : rest e = 0 := h.zero_on_forest rest_twin
    (fun v hv => by
      obtain ⟨_, walk⟩ := h.round hv
      rw [outflow_add, balance v hv, outflow, walks_sum p walk]
      omega)
    (fun e he => (covered e he).imp_right fun
      | .inl up => integrated e up
      | .inr down => by have := integrated _ down; have := rest_twin e he; omega) he
  simp only [rest] at this
  omega

/-- **From a cycle to a cut.** A level set of the cycle's potential is a directed cut, and its
boundary touches only vertices that the cycle may use. -/
theorem Valid.cut_of_cycle (h : r.Valid) (plane : r.Plane)
    (cycle : HasCycle fun u v => r.Arc u v ∧ free u ∧ free v) :
    ∃ T, Closed r.Base T ∧ (∃ x y, r.Base x y ∧ ¬ T x ∧ T y) ∧
      ∀ e < r.ends, r.Crosses T e → free (r.vertex.get e) := by
  obtain ⟨_, path⟩ := cycle
  obtain ⟨flow, twin, forward, support, ⟨d, hd, leaves, pos⟩, balance⟩ := h.flow_of_path path
  obtain ⟨p, rises⟩ := h.potential_of_circulation plane twin (by simpa using balance)
  refine ⟨(p (r.after d) ≤ p ·), ?_, ⟨_, _, ⟨d, hd, leaves, rfl, rfl⟩, ?_, Int.le_refl _⟩,
    fun e he crosses => support e fun zero => crosses (by simp [rises e he, zero])⟩
  · rintro _ _ ⟨e, he, leaves, rfl, rfl⟩ inside
    have := rises e he
    have := forward e he leaves
    omega
  · have := rises d hd
    omega

end Pdfvs.Rotation
