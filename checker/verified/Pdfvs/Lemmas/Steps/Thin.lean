import Pdfvs.Lemmas.Dual
import Pdfvs.Lemmas.Merged.Records
import Pdfvs.Math.Thinning
import Pdfvs.Steps.Thin
import Std.Data.HashSet.Lemmas
/-! Thinning does not turn a no into a yes. -/
namespace Pdfvs
variable {t : Thinning} {heads tails : Nat → List Nat} {budget : Option Int}

/-- An embedding that passes is plane, and is of a part of the graph that no arc leaves. -/
theorem Thinning.checkEmbedding_sound {arc : Arcs} (out : ∀ u v, v ∈ heads u ↔ arc u v)
    (h : t.checkEmbedding heads tails = .ok ()) : t.rotation.Valid ∧ t.rotation.Plane ∧
    ∃ position, Subgraph arc t.rotation.Arc t.rotation.vertices t.name.get position ∧
      ∀ a ∈ t.erased, ∃ x < t.rotation.vertices, t.name.get x = a.1 := by
  simp only [checkEmbedding, bind_ok, require_ok, exists_unit] at h
  obtain ⟨distinct, inside, -, checked, arcs⟩ := h
  obtain ⟨valid, plane⟩ := Rotation.check_sound checked
  exact ⟨valid, plane, _, ⟨fun _ _ => valid.arc_lt, distinct,
    fun u hu w => (out _ w).symm.trans (Rotation.checkArcs_sound valid arcs hu w)⟩, fun a h => ⟨_, inside a h⟩⟩

/-- What passes the test of a known solution is one. -/
theorem Rotation.checkSolution_sound {r : Rotation} {known : List Nat} (h : r.checkSolution known = .ok ()) :
    Breaks r.Arc known := by
  simp only [checkSolution, bind_ok, require_ok, exists_unit] at h
  obtain ⟨-, rises⟩ := h
  generalize topological .. = place at rises
  refine acyclic_of_rank (place[·]!) ?_
  rintro _ _ ⟨⟨e, he, leaves, rfl, rfl⟩, tail, head⟩
  exact rises e he leaves (by simpa using tail) (by simpa using head)

/-- A solution within the budget is no larger than the cap, or else no smaller than the known one. -/
theorem Thinning.le_cap {size : Nat} (affordable : ∀ K ∈ budget, size ≤ K) (smaller : ∀ known ∈ t.known, size < known.length) :
    size ≤ t.cap budget ∨ t.rotation.vertices ≤ t.cap budget := by
  unfold cap
  cases budget <;> split <;> simp_all <;> omega

/-- A table of arcs holds those that were put into it. -/
theorem has_insertAll {arcs : List (Nat × Nat)} {start : Adjacency} {u v : Nat} :
    (arcs.foldl (fun all arc => all.insert arc.1 arc.2) start).has u v ↔ start.has u v ∨ (u, v) ∈ arcs := by
  induction arcs generalizing start with
  | nil => simp
  | cons arc rest ih => rw [List.foldl_cons, ih, Adjacency.has_insert, List.mem_cons, Prod.ext_iff, or_assoc]

/-- The two faces of each erased arc are safe to treat as one. -/
theorem Thinning.checkErased_sound (valid : t.rotation.Valid) (h : t.checkErased budget = .ok ()) :
    ∃ same, (t.rotation.dual 0).network.Safe same (t.cap budget) ∧
      ∀ e u v, t.rotation.Tail e u v → (t.name.get u, t.name.get v) ∈ t.erased →
        same (t.rotation.before.get e) (t.rotation.after e) := by
  simp only [checkErased, bind_ok, require_ok, exists_unit] at h
  obtain ⟨_, strong, -, joined, records⟩ := h
  obtain ⟨rfl, regular⟩ := Rotation.strongDual_sound valid strong
  generalize numberComponents .. = classes at joined records
  refine ⟨fun x y => x < t.rotation.faces ∧ y < t.rotation.faces ∧ classes.2.get x = classes.2.get y, ?_, ?_⟩
  · split at records
    · exact .of_reverse <| Gsca.network_reverse _ ▸
        Gsca.safe_of_sameRecords (g := (t.rotation.dual 0).reverse) (Gsca.network_reverse _ ▸ regular.reverse) (fun _ => id) records
    · exact Gsca.safe_of_sameRecords regular (fun _ => id) records
  · rintro e _ _ ⟨he, leaves, rfl, rfl⟩ erased
    refine ⟨valid.face_lt he, valid.face_lt (valid.twin_lt he), beq_iff_eq.1 (List.all_eq_true.1 joined (_, _) ?_)⟩
    rw [select_eq, List.append_nil]
    exact List.mem_map.2 ⟨e, by simp [he, leaves, has_insertAll, erased], rfl⟩

/-- If the thinned graph has a solution within any `k` up to the budget, so has the graph before. -/
theorem thin_sound {vertex : Int → Rule Nat} (arc : Arcs) (out : ∀ u v, v ∈ heads u ↔ arc u v) :
    Ensures (thin heads tails vertex budget) fun erased => ∀ k, (∀ K ∈ budget, k ≤ K) →
      Within (fun u v => arc u v ∧ (u, v) ∉ erased) unit k → Within arc unit k := by
  refine .skip fun t => .skip fun _ =>
    .bind (.blame fun _ h => Thinning.checkEmbedding_sound out h) fun _ ⟨valid, plane, _, piece, inside⟩ =>
    .bind (.blame (P := fun _ => ∀ known ∈ t.known, Breaks t.rotation.Arc known) fun _ h known stated =>
      Rotation.checkSolution_sound (by rwa [show t.known = some known from stated] at h)) fun _ solves =>
    .bind (.blame fun _ h => Thinning.checkErased_sound valid h) fun _ ⟨_, safe, equal⟩ => .pure ?_
  intro k capped ⟨s, breaks, few⟩
  rw [weight_unit] at few
  obtain ⟨lifted, fewer, breaks⟩ := piece.lift (fun u v => inside (u, v)) breaks fun part le thinned => by
    by_cases smaller : ∀ known ∈ t.known, part.length < known.length
    · exact valid.thinning plane safe equal (t.le_cap (fun K h => by have := capped K h; omega) smaller) thinned
    · obtain ⟨known, stated, le⟩ : ∃ known ∈ t.known, known.length ≤ part.length := by simpa using smaller
      exact ⟨known, le, solves known stated⟩
  exact ⟨lifted, breaks, by rw [weight_unit]; omega⟩

end Pdfvs
