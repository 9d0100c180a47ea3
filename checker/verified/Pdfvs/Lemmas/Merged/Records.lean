import Pdfvs.Lemmas.Data.Search
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Gsca
import Pdfvs.Math.Safety
import Pdfvs.Merged.Records
import Std.Data.HashSet.Lemmas
/-! Faces that pass the test of their records are safe to treat as one. -/
namespace Pdfvs
variable {g : Gsca} {n cap classes x y : Nat} {retained : List Nat} {classOf : Table Nat}

/-- Reversing the instance reverses its network. -/
theorem Gsca.network_reverse (g : Gsca) : g.reverse.network = g.network.reverse := by
  simp only [network, reverse, Network.reverse, Array.getElem?_map, mem_swapped, Network.mk.injEq, true_and]
  constructor
  · funext j x y; cases g.groups[j]? <;> simp [mem_swapped, -List.mem_map]
  · funext j; cases g.groups[j]? <;> simp

/-- `arcsOf` lists the arcs of the groups of one kind. -/
theorem Gsca.mem_arcsOf {special : Bool} : (x, y) ∈ g.arcsOf special ↔
    ∃ (j : Nat) (group : Group), g.groups[j]? = some group ∧ group.special = special ∧ (x, y) ∈ group.arcs := by
  have eq : g.arcsOf special = (g.groups.toList.filter (·.special == special)).flatMap (·.arcs) := by
    rw [arcsOf, ← Array.foldr_toList]
    induction g.groups.toList with
    | nil => rfl
    | cons group rest ih => rw [List.foldr_cons, ih, List.filter_cons]; split <;> simp
  simp only [eq, List.mem_flatMap, List.mem_filter, Array.mem_toList_iff, Array.mem_iff_getElem?, beq_iff_eq]
  grind

/-- The arcs that are paid for are those of the ordinary groups. -/
theorem Gsca.mem_paid : (x, y) ∈ g.arcsOf false ↔ g.network.Paid x y := by
  simp only [mem_arcsOf, Network.Paid, network]
  grind

/-- Any set that holds `mustRetain` will do as W. -/
theorem Gsca.retains (h : ∀ x ∈ g.mustRetain, x ∈ retained) :
    g.network.Retains g.vertices (· ∈ retained) := by
  simp only [mustRetain, select_eq, List.map_id, List.append_nil, List.mem_filter, List.mem_range, get_marked] at h
  refine ⟨fun x hx source => h x ⟨hx, ?_⟩, fun x hx sink => h x ⟨hx, ?_⟩, fun j x y hy special arc => h y ⟨hy, ?_⟩⟩
  · simp only [network] at source; simp [source]
  · simp only [network] at sink; simp [sink]
  · obtain ⟨group, hj, arc⟩ := arc
    have : y ∈ (g.arcsOf true).map (·.2) := List.mem_map.2 ⟨(x, y),
      mem_arcsOf.2 ⟨j, group, hj, Bool.of_not_eq_false fun e => special ⟨group, hj, e⟩, arc⟩, rfl⟩
    simp only [this, decide_true, Bool.or_true]

/-- `tailClasses` holds the class of the tail of each arc into a face. -/
theorem has_tailClasses {arcs : List (Nat × Nat)} {c : Nat} :
    (tailClasses n classOf arcs).has x c ↔ ∃ y, (y, x) ∈ arcs ∧ classOf.get y = c := by
  have (start : Adjacency) : (arcs.foldl (fun tails arc => tails.insert arc.2 (classOf.get arc.1)) start).has x c ↔
      start.has x c ∨ ∃ y, (y, x) ∈ arcs ∧ classOf.get y = c := by
    induction arcs generalizing start with
    | nil => simp
    | cons arc rest ih => rw [List.foldl_cons, ih, Adjacency.has_insert]; obtain ⟨u, v⟩ := arc; simp; grind
  simp [tailClasses, this]

/-- The likeness is that of face `x`. -/
structure Likeness.Of (l : Likeness) (N : Network) (retained : List Nat) (classOf : Table Nat) (x : Nat) : Prop where
  retained : l.retained = if x ∈ retained then some x else none
  own : l.own = classOf.get x
  free : ∀ c, c ∈ l.free ↔ ∃ y, N.base y x ∧ classOf.get y = c
  paid : ∀ c, c ∈ l.paid ↔ ∃ y, N.Paid y x ∧ classOf.get y = c

/-- The likeness of each face is listed. -/
theorem Gsca.exists_likeness (hx : x < g.vertices) : ∃ l ∈ g.likenesses retained classOf, l.Of g.network retained classOf x := by
  have listed (f : Nat → Likeness) (n) (hx : x < n) : f x ∈ n.fold (fun x _ (all : Std.HashSet Likeness) => all.insert (f x)) {} := by
    induction n with
    | zero => cases hx
    | succ n ih => rw [Nat.fold_succ, Std.HashSet.mem_insert]; by_cases h : x = n; simp [h]; exact .inr (ih (by omega))
  refine ⟨_, List.mem_mergeSort.2 (Std.HashSet.mem_toList.2 (listed _ _ hx)), by simp, rfl, fun c => ?_, fun c => ?_⟩
  · exact Adjacency.mem_neighbours.trans has_tailClasses
  · simp only [Adjacency.mem_neighbours, has_tailClasses, mem_paid]

/-- No arc into face `x` offers less than its distance, and it is a start or some arc accounts for that distance. -/
structure Network.Exact (N : Network) (cap : Nat) (distance : Nat → Nat) (isStart : Nat → Prop) (x : Nat) : Prop where
  free : ∀ y, N.base y x → distance x ≤ distance y
  paid : ∀ y, N.Paid y x → distance x ≤ distance y + 1
  start : isStart x → distance x = 0
  accounted : isStart x ∨ cap < distance x ∨ (∃ y, N.base y x ∧ distance y ≤ distance x) ∨ ∃ y, N.Paid y x ∧ distance y < distance x

/-- If its likeness passes, the distance of its class is exact for a face. -/
theorem Likeness.Of.exact {l : Likeness} {N : Network} {distance : Table Nat} {start : Nat → Nat} (of : l.Of N retained classOf x)
    (h : l.exact cap distance (start l.own)) :
    N.Exact cap (fun x => distance.get (classOf.get x)) (fun x => x ∈ retained ∧ x = start (classOf.get x)) x := by
  have isStart : l.retained.any (· == start (classOf.get x)) ↔ x ∈ retained ∧ x = start (classOf.get x) := by
    rw [of.retained]; split <;> simp [*]
  simp only [Likeness.exact, of.own, isStart, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at h
  obtain ⟨⟨free, paid⟩, rest⟩ := h
  refine ⟨fun y arc => free _ ((of.free _).2 ⟨y, arc, rfl⟩), fun y arc => paid _ ((of.paid _).2 ⟨y, arc, rfl⟩),
    fun start => by rw [if_pos start] at rest; exact beq_iff_eq.1 rest, Classical.or_iff_not_imp_left.2 fun other => ?_⟩
  simp only [if_neg other, Bool.or_eq_true, List.any_eq_true, decide_eq_true_eq, of.free, of.paid] at rest
  rcases rest with (far | ⟨_, ⟨y, arc, rfl⟩, le⟩) | ⟨_, ⟨y, arc, rfl⟩, lt⟩
  · exact .inl far
  · exact .inr (.inl ⟨y, arc, le⟩)
  · exact .inr (.inr ⟨y, arc, lt⟩)

section
variable {N : Network} {distance : Nat → Nat} {isStart : Nat → Prop} {w r : Nat}

/-- Exact distances are not too large. -/
theorem Network.Regular.distance_le (regular : N.Regular n) (exact : ∀ x < n, N.Exact cap distance isStart x)
    (start : isStart w) (path : N.Within w r x) (hx : x < n) : distance x ≤ r := by
  induction path with
  | start => have := (exact w hx).start start; omega
  | free _ arc ih => exact Nat.le_trans ((exact _ hx).free _ arc) (ih (regular.bounded _ _ arc).1)
  | paid _ arc ih => exact Nat.le_trans ((exact _ hx).paid _ arc) (Nat.succ_le_succ (ih (regular.tail_lt arc hx)))

/-- Exact distances are not too small: the arcs that account for them lead back to a start, since the
base graph is acyclic. -/
theorem Network.Regular.path_of_distance (regular : N.Regular n) (exact : ∀ x < n, N.Exact cap distance isStart x)
    (hx : x < n) (near : distance x ≤ r) (capped : r ≤ cap) : ∃ w, isStart w ∧ N.Within w r x := by
  obtain ⟨rank, rises⟩ := regular.acyclic
  induction r using Nat.strongRecOn generalizing x with | _ r nearer
  induction h : rank x using Nat.strongRecOn generalizing x with | _ _ earlier
  rcases (exact x hx).accounted with start | far | ⟨y, arc, le⟩ | ⟨y, arc, lt⟩
  · exact ⟨x, start, .start r⟩
  · omega
  · obtain ⟨w, start, path⟩ := earlier _ (h ▸ (rises y x arc).1) (regular.bounded y x arc).1 (by omega) rfl
    exact ⟨w, start, path.free arc⟩
  · obtain ⟨w, start, path⟩ := nearer (r - 1) (by omega) (regular.tail_lt arc hx) (by omega) (by omega)
    exact ⟨w, start, (path.paid arc).mono (by omega)⟩

end

/-- If a search passes, the faces of a class are equally far from each of its retained starts, up to the cap. -/
theorem Metric.sameDistance_sound {m : Metric} {component : Table Nat} {starts : List Nat} {nobody w r : Nat}
    (regular : g.network.Regular g.vertices)
    (labels : ∀ x y, g.network.base x y → component.get (classOf.get x) = component.get (classOf.get y))
    (h : m.sameDistance (g.likenesses retained classOf) classOf component nobody starts = .ok ())
    (hx : x < g.vertices) (hy : y < g.vertices) (same : classOf.get x = classOf.get y)
    (hw : w ∈ starts) (isRetained : w ∈ retained) (capped : r ≤ m.cap) (path : g.network.Within w r x) : g.network.Within w r y := by
  simp only [sameDistance, require_ok, List.all_eq_true] at h
  generalize Metric.spread .. = distance at h
  generalize List.foldl _ _ starts = start at h
  obtain ⟨starts, passes⟩ := h
  have exact (x) (hx : x < g.vertices) := (g.exists_likeness (retained := retained) (classOf := classOf) hx).elim
    fun l ⟨listed, of⟩ => of.exact (start := fun c => start.get (component.get c)) (passes l listed)
  have label {w r x} (path : g.network.Within w r x) : component.get (classOf.get w) = component.get (classOf.get x) :=
    congrArg (Quot.lift (fun x => component.get (classOf.get x)) labels) (regular.part_within path)
  have near := regular.distance_le exact ⟨isRetained, (starts w hw).symm⟩ path hx
  obtain ⟨w', ⟨-, start'⟩, path'⟩ := regular.path_of_distance exact hy (same ▸ near) capped
  rwa [← starts w hw, label path, same, ← label path', ← start']

/-- If a loop of tests passes, each of them does. -/
theorem forM_ok {α} {f : α → Rule Unit} {items : List α} (h : items.forM f = .ok ()) :
    ∀ a ∈ items, f a = .ok () := by
  induction items with
  | nil => simp
  | cons a rest ih =>
    obtain ⟨_, first, h⟩ := bind_ok.1 h
    exact List.forall_mem_cons.2 ⟨first, ih h⟩

/-- Distances obey the triangle inequality. -/
theorem Network.Within.trans {N : Network} {w r s : Nat} (first : N.Within w r x) (second : N.Within x s y) : N.Within w (r + s) y := by
  induction second with
  | start => exact first.mono (Nat.le_add_right ..)
  | free _ arc ih => exact ih.free arc
  | paid _ arc ih => exact ih.paid arc

/-- A distance is the same against the arcs. -/
theorem Network.Within.reverse {N : Network} {w r : Nat} (path : N.Within w r x) : N.reverse.Within x r w := by
  induction path with
  | start => exact .start _
  | free _ arc ih => exact (((Within.start 0).free (N := N.reverse) arc).trans ih).mono (by omega)
  | paid _ arc ih => exact (((Within.start 0).paid (N := N.reverse) arc).trans ih).mono (by omega)

/-- A search against the arcs that passes gives the distance from each face to its start, up to the cap. -/
theorem Metric.distanceFrom_sound {m : Metric} {distance : Table Nat} {w r : Nat} (regular : g.network.Regular g.vertices)
    (h : m.distanceFrom (g.reverse.likenesses (List.range g.vertices) (tabulate g.vertices 0 id)) x = .ok distance)
    (hx : x < g.vertices) (hw : w < g.vertices) (capped : r ≤ m.cap) : g.network.Within w r x ↔ distance.get w ≤ r := by
  simp only [distanceFrom, bind_ok, require_ok, exists_unit, pure_ok, List.all_eq_true] at h
  obtain ⟨passes, found⟩ := h
  rw [found] at passes
  have exact (y) (hy : y < g.vertices) :=
    (g.reverse.exists_likeness (retained := List.range g.vertices) (classOf := tabulate g.vertices 0 id) hy).elim
      fun l ⟨listed, of⟩ => of.exact (start := fun _ => x) (passes l listed)
  rw [Gsca.network_reverse] at exact
  have own : (tabulate g.vertices 0 id).get w = w := by rw [get_tabulate, if_pos hw]; rfl
  refine ⟨fun path => ?_, fun near => ?_⟩
  · simpa only [own] using regular.reverse.distance_le exact ⟨List.mem_range.2 hx, rfl⟩ path.reverse hw
  · obtain ⟨_, ⟨-, rfl⟩, path⟩ := regular.reverse.path_of_distance exact hw (by rwa [own]) capped
    exact path.reverse

/-- The faces of a pair that passes backwards have one record. -/
theorem Gsca.sameRecordsBackwards_sound {pairs : List (Nat × Nat)} (regular : g.network.Regular g.vertices)
    (h : g.sameRecordsBackwards retained cap pairs = .ok ()) (faces : ∀ w ∈ retained, w < g.vertices)
    (pair : (x, y) ∈ pairs) (hx : x < g.vertices) : g.network.SameRecord (· ∈ retained) cap x y := fun w hw r capped => by
  have tested := forM_ok h _ pair
  simp only [bind_ok, require_ok, List.all_eq_true, beq_iff_eq] at tested
  obtain ⟨_, first, _, second, hy, equal⟩ := tested
  rw [Metric.distanceFrom_sound regular first hx (faces w hw) capped,
    Metric.distanceFrom_sound regular second hy (faces w hw) capped, equal w hw]

/-- The faces of a class that passes have one record. -/
theorem Gsca.sameRecords_sound (regular : g.network.Regular g.vertices) (h : g.sameRecords retained cap classes classOf = .ok ())
    (hx : x < g.vertices) (hy : y < g.vertices) (same : classOf.get x = classOf.get y) :
    g.network.SameRecord (· ∈ retained) cap x y := by
  simp only [sameRecords] at h
  split at h
  · next alone => obtain rfl : x = y := (alone x hx).symm.trans (same ▸ alone y hy); exact fun _ _ _ _ => .rfl
  generalize (numberComponents ..).2 = component at h
  generalize (takeTurns ..).toList = turns at h
  simp only [bind_ok, require_ok, exists_unit, get_marked, List.map_id, List.mem_flatten, decide_eq_true_eq] at h
  obtain ⟨⟨joined, dealt⟩, searches⟩ := h
  split at searches
  · generalize Nat.fold g.vertices _ (Table.filled classes 0) = last at searches
    have likeLast {x} (hx : x < g.vertices) : g.network.SameRecord (· ∈ retained) cap x (last.get (classOf.get x)) := by
      by_cases isLast : last.get (classOf.get x) = x
      · rw [isLast]; exact fun _ _ _ _ => .rfl
      · refine sameRecordsBackwards_sound regular searches (fun w hw => (dealt w hw).1) ?_ hx
        rw [select_eq, List.append_nil]
        exact List.mem_map.2 ⟨x, by simp [hx, isLast], rfl⟩
    exact fun w hw r capped => (likeLast hx w hw r capped).trans (same ▸ likeLast hy w hw r capped).symm
  have labels (x y) (arc : g.network.base x y) : component.get (classOf.get x) = component.get (classOf.get y) := by
    obtain ⟨l, listed, of⟩ := g.exists_likeness (retained := retained) (classOf := classOf) (regular.bounded x y arc).2
    exact of.own ▸ joined l listed _ ((of.free _).2 ⟨x, arc, rfl⟩)
  intro w hw r capped
  obtain ⟨starts, turn, starting⟩ := (dealt w hw).2
  have tested := forM_ok searches starts turn
  exact ⟨Metric.sameDistance_sound regular labels tested hx hy same starting hw capped,
    Metric.sameDistance_sound regular labels tested hy hx same.symm starting hw capped⟩

/-- The faces of a class are safe to treat as one if it passes the test, with a large enough retained set. -/
theorem Gsca.safe_of_sameRecords (regular : g.network.Regular g.vertices)
    (enough : ∀ x ∈ g.mustRetain, x ∈ retained) (h : g.sameRecords retained cap classes classOf = .ok ()) :
    g.network.Safe (fun x y => x < g.vertices ∧ y < g.vertices ∧ classOf.get x = classOf.get y) cap :=
  Network.safe_of_sameRecord regular (retains enough) fun _ _ ⟨hx, hy, same⟩ => sameRecords_sound regular h hx hy same

end Pdfvs
