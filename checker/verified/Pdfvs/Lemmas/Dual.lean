import Pdfvs.Dual
import Pdfvs.Lemmas.Data.Search
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Groups
/-! An embedding that passes its tests is plane, and its dual has the answer of I1. -/
namespace Pdfvs
variable {r : Rotation} {k : Int} {g : Gsca} {u v : Nat}

/-- Tables that pass their test are a plane rotation system. -/
theorem Rotation.check_sound (h : r.check = .ok ()) : r.Valid ∧ r.Plane := by
  simp only [check, bind_ok, require_ok, exists_unit, inForest, Bool.or_eq_true] at h
  obtain ⟨twins, ends, rings, forests⟩ := h
  refine ⟨⟨fun he => (twins _ he).1, fun he => (twins _ he).2.1, fun he => (twins _ he).2.2,
    fun he => (ends _ he).1, fun he => (ends _ he).2.1, fun hv e => ⟨(rings _ hv).1 e, ?_⟩,
    fun hv => ⟨_, (rings _ hv).2⟩⟩, _, _, forests⟩
  rintro ⟨he, rfl⟩
  have := (ends e he).2.2
  simp only [ring, List.mem_range'_1]
  omega

/-- Both ends of an arc are vertices. -/
theorem Rotation.Valid.arc_lt (h : r.Valid) (arc : r.Arc u v) : u < r.vertices ∧ v < r.vertices := by
  obtain ⟨e, he, -, rfl, rfl⟩ := arc
  exact ⟨h.vertex_lt he, h.vertex_lt (h.twin_lt he)⟩

/-- A rotation system that passes has just the graph's arcs, under their names. -/
theorem Rotation.checkArcs_sound {name : Nat → Nat} {heads : Nat → List Nat} (valid : r.Valid)
    (h : r.checkArcs name heads = .ok ()) (hu : u < r.vertices) (w : Nat) :
    w ∈ heads (name u) ↔ ∃ v, r.Arc u v ∧ name v = w := by
  rw [← mem_of_sameItems (require_ok.1 h u hu)]
  simp only [Rotation.heads, List.mem_map, List.mem_filter, valid.mem_ring hu, Arc, Tail]
  exact exists_congr fun v => and_congr_left' <| exists_congr fun e => by grind

/-- A base graph that passes has a rank that rises along each arc. -/
theorem Gsca.acyclic_sound (h : g.acyclic) :
    ∃ rank : Nat → Nat, ∀ x y, g.network.base x y → rank x < rank y ∧ rank y < g.vertices :=
  ⟨_, fun x y arc => by simpa using List.all_eq_true.1 h (x, y) arc⟩

/-- What `strongDual` returns is the dual, and has all that the safety lemma needs. -/
theorem Rotation.strongDual_sound (valid : r.Valid) (h : r.strongDual k = .ok g) :
    g = r.dual k ∧ g.network.Regular g.vertices := by
  simp only [strongDual, bind_ok, require_ok, exists_unit, pure_ok] at h
  obtain ⟨-, acyclic, rfl⟩ := h
  exact ⟨rfl, valid.regular (Gsca.acyclic_sound acyclic)⟩

/-- I2 has the answer of I1, and what the later stages need. -/
theorem dualOf_sound {reduced : Graph} (h : dualOf reduced k r = .ok g) :
    (g.Yes ↔ Within reduced.Arc unit k) ∧ g.network.Regular g.vertices ∧ g.network.Tight := by
  simp only [dualOf, bind_ok, require_ok, exists_unit] at h
  obtain ⟨checked, size, arcs, strong⟩ := h
  obtain ⟨valid, plane⟩ := Rotation.check_sound checked
  obtain ⟨rfl, regular⟩ := Rotation.strongDual_sound valid strong
  refine ⟨(valid.dual_yes plane).trans (within_congr fun u v => ?_), regular, valid.tight⟩
  by_cases hu : u < r.vertices
  · simpa [Graph.Arc] using (Rotation.checkArcs_sound valid arcs hu v).symm
  · exact ⟨fun arc => absurd (valid.arc_lt arc).1 hu, by simp [Graph.Arc, Graph.heads, size ▸ hu]⟩

/-- The choice of a failure changes nothing that a check ensures. -/
theorem Ensures.after {α} {check : Check α} {earlier : Unit → Rule Unit} {P : α → Prop} (h : Ensures check P) :
    Ensures (check.after earlier) P := ⟨fun c a next ran => by
  unfold Check.after at ran
  split at ran <;> cases ran
  exact h.1 _ _ _ ‹_›⟩

/-- **I1 and I2 have the same answer**, and I2 has what the later stages need. -/
theorem dual_sound (reduced : Graph) (k : Int) (embedding : Embedding) :
    Ensures (dual reduced k embedding) fun g =>
      (g.Yes ↔ Within reduced.Arc unit k) ∧ g.network.Regular g.vertices ∧ g.network.Tight := by
  unfold dual
  apply Ensures.after
  exact .skip fun _ => .skip fun _ => .skip fun _ => .bind (.blame fun _ => dualOf_sound) fun _ h => .skip fun _ => .pure h

end Pdfvs
