import Pdfvs.Math.Groups
import Pdfvs.Math.Safety
/-! # Thinning

The boundary of a cut that depends on records survives thinning, and it holds a cycle. So a solution
of the thinned graph repairs all such cuts, and the safety lemma applies.
-/
namespace Pdfvs
variable {r : Rotation} {k : Int} {cap : Nat} {same : Nat → Nat → Prop}

/-- **Thinning is safe.** If the two faces of each erased arc are safe to treat as one, then a
solution of the thinned graph gives one of the whole that is no larger. -/
theorem Rotation.Valid.thinning (valid : r.Valid) (plane : r.Plane) (safe : (r.dual k).network.Safe same cap)
    {erased : Arcs} (equal : ∀ e u v, r.Tail e u v → erased u v → same (r.before.get e) (r.after e))
    {s : List Nat} (capped : s.length ≤ cap ∨ r.vertices ≤ cap)
    (breaks : Breaks (fun u v => r.Arc u v ∧ ¬ erased u v) s) :
    ∃ lifted : List Nat, lifted.length ≤ s.length ∧ Breaks r.Arc lifted := by
  obtain ⟨lifted, length, solves⟩ := safe s
    (capped.imp_right fun le _ ⟨_, group, _⟩ => Nat.lt_of_lt_of_le (dual_group.1 group).1 le)
    fun T cut respects => valid.repairs cut <| breaks.mono (more := fun _ => id)
      fun u v ⟨e, tail, crosses⟩ => ⟨⟨e, tail⟩, fun h => crosses (respects _ _ (equal e u v tail h))⟩
  exact ⟨lifted, length, valid.breaks_of_solves plane solves⟩

/-- `piece` is a copy of a part of `arc` that no arc leaves. Its vertex `v < n` is called `name v`. -/
structure Subgraph (arc piece : Arcs) (n : Nat) (name position : Nat → Nat) : Prop where
  bounded : ∀ u v, piece u v → u < n ∧ v < n
  position : ∀ v < n, position (name v) = v
  arcs : ∀ u < n, ∀ w, arc (name u) w ↔ ∃ v, piece u v ∧ name v = w

/-- A solution is lifted in a piece, and stays as it is elsewhere. -/
theorem Subgraph.lift {arc piece erased : Arcs} {n : Nat} {name position : Nat → Nat}
    (h : Subgraph arc piece n name position) (inside : ∀ u v, erased u v → ∃ x < n, name x = u)
    {s : List Nat} (breaks : Breaks (fun u v => arc u v ∧ ¬ erased u v) s)
    (lifts : ∀ t : List Nat, t.length ≤ s.length → Breaks (fun u v => piece u v ∧ ¬ erased (name u) (name v)) t →
      ∃ lifted : List Nat, lifted.length ≤ t.length ∧ Breaks piece lifted) :
    ∃ lifted : List Nat, lifted.length ≤ s.length ∧ Breaks arc lifted := by
  let named (u) := ∃ x < n, name x = u
  obtain ⟨lifted, length, solves⟩ := lifts ((those s named).map position)
    (Nat.le_trans (Nat.le_of_eq (List.length_map _)) count_le_length) fun cycle => breaks <| cycle.map name fun u v ⟨⟨a, kept⟩, hu, hv⟩ => by
      have member {x} (hx : x < n) (m : name x ∈ s) : x ∈ (those s named).map position :=
        List.mem_map.2 ⟨_, mem_those.2 ⟨m, x, hx, rfl⟩, h.position x hx⟩
      have ⟨bu, bv⟩ := h.bounded u v a
      exact .single ⟨⟨(h.arcs u bu _).2 ⟨v, a, rfl⟩, kept⟩, mt (member bu) hu, mt (member bv) hv⟩
  refine ⟨lifted.map name ++ those s (¬ named ·), ?_, fun ⟨start, cycle⟩ => ?_⟩
  · have := count_add_count_not (l := s) (P := named)
    simp only [List.length_append, List.length_map, count] at *
    omega
  generalize hall : lifted.map name ++ those s (¬ named ·) = all at cycle
  -- A cycle that meets the piece stays in it, so `lifted` breaks it.
  have avoids (u) (path : Relation.TransGen (without arc all) u u) : ¬ named u := by
    rintro ⟨x, hx, rfl⟩
    have step {x w} (hx : x < n) (a : without arc all (name x) w) : ∃ y < n, name y = w ∧ without piece lifted x y := by
      obtain ⟨y, e, rfl⟩ := (h.arcs x hx w).1 a.1
      have member {z} (m : z ∈ lifted) : name z ∈ all := hall ▸ List.mem_append_left _ (List.mem_map_of_mem m)
      exact ⟨y, (h.bounded x y e).2, rfl, e, mt member a.2.1, mt member a.2.2⟩
    have follow {w} (path : Relation.TransGen (without arc all) (name x) w) :
        ∃ y < n, name y = w ∧ Relation.TransGen (without piece lifted) x y := by
      induction path with
      | single a => let ⟨y, hy, e, a⟩ := step hx a; exact ⟨y, hy, e, .single a⟩
      | tail _ a ih =>
        obtain ⟨y, hy, rfl, path⟩ := ih
        let ⟨z, hz, e, a⟩ := step hy a
        exact ⟨z, hz, e, path.tail a⟩
    obtain ⟨y, hy, e, path⟩ := follow path
    exact solves ⟨x, by rwa [← h.position y hy, e, h.position x hx] at path⟩
  refine breaks (HasCycle.onCycle (fun u v a back => ?_) ⟨start, cycle⟩)
  have hu := avoids u (.trans (.single a) back)
  have member {z} (hz : ¬ named z) (m : z ∈ s) : z ∈ all := hall ▸ List.mem_append_right _ (mem_those.2 ⟨m, hz⟩)
  exact ⟨⟨a.1, mt (inside u v) hu⟩, mt (member hu) a.2.1, mt (member (avoids v (back.tail a))) a.2.2⟩

end Pdfvs
