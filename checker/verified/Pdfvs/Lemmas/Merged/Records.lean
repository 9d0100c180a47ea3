import Pdfvs.Lemmas.Data.Search
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Gsca
import Pdfvs.Math.Safety
import Pdfvs.Merged.Records
/-! Faces that pass the test of their records are safe to treat as one. -/
namespace Pdfvs
variable {g : Gsca} {n cap x y : Nat} {retained : List Nat} {pairs : List (Nat × Nat)}

/-- Reversing the instance reverses its network. -/
theorem Gsca.network_reverse (g : Gsca) : g.reverse.network = g.network.reverse := by
  simp only [network, reverse, Network.reverse, Array.getElem?_map, mem_swapped, Network.mk.injEq, true_and]
  constructor
  · funext j x y; cases g.groups[j]? <;> simp [mem_swapped, -List.mem_map]
  · funext j; cases g.groups[j]? <;> simp

/-- `arcsOf` lists the arcs of the groups of one kind. -/
theorem Gsca.mem_arcsOf {special : Bool} : (x, y) ∈ g.arcsOf special ↔
    ∃ (j : Nat) (group : Group), g.groups[j]? = some group ∧ group.special = special ∧ (x, y) ∈ group.arcs := by
  simp only [arcsOf, List.mem_flatMap, List.mem_filter, Array.mem_toList_iff, Array.mem_iff_getElem?, beq_iff_eq]
  grind

/-- The arcs that are paid for are those of the ordinary groups. -/
theorem Gsca.mem_paid : (x, y) ∈ g.arcsOf false ↔ g.network.Paid x y := by
  simp only [mem_arcsOf, Network.Paid, network]
  grind

/-- Any set that holds `mustRetain` will do as W. -/
theorem Gsca.retains (h : ∀ x ∈ g.mustRetain, x ∈ retained) :
    g.network.Retains g.vertices (· ∈ retained) := by
  simp only [mustRetain, List.mem_filter, List.mem_range, Table.get_setAll, Table.get_filled] at h
  refine ⟨fun x hx source => h x ⟨hx, ?_⟩, fun x hx sink => h x ⟨hx, ?_⟩, fun j x y hy special arc => h y ⟨hy, ?_⟩⟩
  · simp only [network] at source; simp [source]
  · simp only [network] at sink; simp [sink]
  · obtain ⟨group, hj, arc⟩ := arc
    have : y ∈ (g.arcsOf true).map (·.2) := List.mem_map.2 ⟨(x, y),
      mem_arcsOf.2 ⟨j, group, hj, Bool.of_not_eq_false fun e => special ⟨group, hj, e⟩, arc⟩, rfl⟩
    simp only [this, if_true, Bool.or_true]

section
variable {distance : Table Nat} {isStart : Nat → Bool} {w r : Nat}

/-- What the test of one distance says of the arcs into its face. -/
theorem Metric.exact_iff : (g.metric cap).exact distance (isStart x) x ↔
    ((∀ y, g.network.base y x → distance.get x ≤ distance.get y) ∧
      ∀ y, g.network.Paid y x → distance.get x ≤ distance.get y + 1) ∧
    if isStart x then distance.get x = 0 else
      (cap < distance.get x ∨ ∃ y, g.network.base y x ∧ distance.get y ≤ distance.get x) ∨
        ∃ y, g.network.Paid y x ∧ distance.get y < distance.get x := by
  have base {y x} : g.network.base y x ↔ (y, x) ∈ g.base := .rfl
  have : (g.metric cap).cap = cap := rfl
  simp only [exact, this]
  cases isStart x <;> simp [Gsca.metric, mem_swapped, -List.mem_map, Gsca.mem_paid, base]

/-- Distances that pass the test are not too large. -/
theorem Metric.distance_le (regular : g.network.Regular n)
    (exact : ∀ x < n, (g.metric cap).exact distance (isStart x) x) (start : isStart w)
    (path : g.network.Within w r x) (hx : x < n) : distance.get x ≤ r := by
  induction path with
  | start => have := (exact_iff.1 (exact w hx)).2; rw [if_pos start] at this; omega
  | free _ arc ih =>
    exact Nat.le_trans ((exact_iff.1 (exact _ hx)).1.1 _ arc) (ih (regular.bounded _ _ arc).1)
  | paid _ arc ih =>
    exact Nat.le_trans ((exact_iff.1 (exact _ hx)).1.2 _ arc) (Nat.succ_le_succ (ih (regular.tail_lt arc hx)))

/-- Distances that pass the test are not too small: the arcs that account for them lead back to a
start, since the base graph is acyclic. -/
theorem Metric.path_of_distance (regular : g.network.Regular n)
    (exact : ∀ x < n, (g.metric cap).exact distance (isStart x) x) (hx : x < n)
    (near : distance.get x ≤ r) (capped : r ≤ cap) : ∃ w, isStart w ∧ g.network.Within w r x := by
  obtain ⟨rank, rises⟩ := regular.acyclic
  induction r using Nat.strongRecOn generalizing x with | _ r nearer
  induction h : rank x using Nat.strongRecOn generalizing x with | _ _ earlier
  have := (exact_iff.1 (exact x hx)).2
  split at this
  · exact ⟨x, ‹_›, .start r⟩
  rcases this with (far | ⟨y, arc, le⟩) | ⟨y, arc, lt⟩
  · omega
  · obtain ⟨w, start, path⟩ := earlier _ (h ▸ (rises y x arc).1) (regular.bounded y x arc).1 (by omega) rfl
    exact ⟨w, start, path.free arc⟩
  · obtain ⟨w, start, path⟩ := nearer (r - 1) (by omega) (regular.tail_lt arc hx) (by omega) (by omega)
    exact ⟨w, start, (path.paid arc).mono (by omega)⟩

end

/-- The faces of a pair that passes are equally far from each start, up to the cap. -/
theorem Metric.sameDistance_sound {component : Table Nat} {starts : List Nat}
    (regular : g.network.Regular g.vertices)
    (labels : ∀ x y, g.network.base x y → component.get x = component.get y)
    (h : (g.metric cap).sameDistance component pairs starts = .ok ())
    (pair : (x, y) ∈ pairs ∨ (y, x) ∈ pairs) (hx : x < g.vertices) (hy : y < g.vertices)
    (same : component.get x = component.get y) {w r : Nat} (hw : w ∈ starts) (capped : r ≤ cap)
    (path : g.network.Within w r x) : g.network.Within w r y := by
  simp only [sameDistance, bind_ok, require_ok, exists_unit, List.all_eq_true, beq_iff_eq] at h
  generalize Metric.spread .. = distance at h
  generalize List.foldl _ _ starts = start at h
  obtain ⟨⟨starts, exact⟩, equal⟩ := h
  have equal : distance.get x = distance.get y := pair.elim (equal _) fun h => (equal _ h).symm
  have label {w r x} (path : g.network.Within w r x) : component.get w = component.get x :=
    congrArg (Quot.lift component.get labels) (regular.part_within path)
  let isStart (x) := start.get (component.get x) == x
  have near := distance_le (isStart := isStart) regular exact (beq_iff_eq.2 (starts w hw)) path hx
  obtain ⟨w', start', path'⟩ := path_of_distance (isStart := isStart) regular exact hy (equal ▸ near) capped
  rwa [← starts w hw, label path, same, ← label path', beq_iff_eq.1 start']

/-- If a loop of tests passes, each of them does. -/
theorem forM_ok {α} {f : α → Rule Unit} {items : List α} (h : items.forM f = .ok ()) :
    ∀ a ∈ items, f a = .ok () := by
  induction items with
  | nil => simp
  | cons a rest ih =>
    obtain ⟨_, first, h⟩ := bind_ok.1 h
    exact List.forall_mem_cons.2 ⟨first, ih h⟩

/-- The faces of a pair that passes have one record. -/
theorem Gsca.sameRecords_sound (regular : g.network.Regular g.vertices)
    (h : g.sameRecords retained cap pairs = .ok ()) (pair : (x, y) ∈ pairs) :
    g.network.SameRecord (· ∈ retained) cap x y := by
  have : ¬ pairs.isEmpty := by simpa using List.ne_nil_of_mem pair
  rw [sameRecords, if_neg this] at h
  simp only [bind_ok, require_ok, exists_unit, List.all_eq_true, beq_iff_eq, Bool.and_eq_true,
    decide_eq_true_eq, Prod.forall] at h
  generalize takeTurns .. = turn at h
  obtain ⟨⟨labels, close⟩, turns⟩ := h
  obtain ⟨⟨hx, hy⟩, same⟩ := close x y pair
  intro w hw r capped
  have tested := forM_ok turns (turn.get w)
    (List.mem_range.2 (Nat.lt_succ_of_le (List.le_max?_getD_of_mem (List.mem_map_of_mem hw))))
  exact ⟨Metric.sameDistance_sound regular labels tested (.inl pair) hx hy same (by simp [hw]) capped,
    Metric.sameDistance_sound regular labels tested (.inr pair) hy hx same.symm (by simp [hw]) capped⟩

/-- The pairs are safe to treat as one if they pass the test, with a large enough retained set. -/
theorem Gsca.safe_of_sameRecords (regular : g.network.Regular g.vertices)
    (enough : ∀ x ∈ g.mustRetain, x ∈ retained) (h : g.sameRecords retained cap pairs = .ok ()) :
    g.network.Safe (fun x y => (x, y) ∈ pairs) cap :=
  Network.safe_of_sameRecord regular (retains enough) fun _ _ => sameRecords_sound regular h

end Pdfvs
