import Pdfvs.Steps.Current
/-! What each operation does to the arcs of the current graph. -/
namespace Pdfvs.Current
variable {g : Current} {u v a b : Nat}

@[simp] theorem mem_outNeighbours : v ∈ g.outNeighbours u ↔ g.Arc u v := Adjacency.mem_neighbours

@[simp] theorem mem_inNeighbours : u ∈ g.inNeighbours v ↔ g.Arc u v := Adjacency.mem_neighbours.trans (g.agree u v)

/-- No arc leaves a vertex of out-degree 0. -/
theorem not_arc_of_outDegree (h : g.outDegree u = 0) : ¬ g.Arc u v := by
  rw [← mem_outNeighbours, outNeighbours, List.eq_nil_of_length_eq_zero (Adjacency.length_neighbours.trans h)]
  exact List.not_mem_nil

/-- No arc enters a vertex of in-degree 0. -/
theorem not_arc_of_inDegree (h : g.inDegree v = 0) : ¬ g.Arc u v := mt (g.agree u v).2 (g.reverse.not_arc_of_outDegree h)

@[simp] theorem not_arc_empty {n : Nat} : ¬ (empty n).Arc u v := by simp [Arc, empty]

@[simp] theorem arc_reverse : g.reverse.Arc u v ↔ g.Arc v u := g.agree v u

@[simp] theorem arc_join : (g.join u v).Arc a b ↔ g.Arc a b ∨ (a, b) = (u, v) := by simp [Arc, join]

@[simp] theorem arc_cut : (g.cut u v).Arc a b ↔ g.Arc a b ∧ (a, b) ≠ (u, v) := by
  simp only [Arc, cut, Adjacency.has_erase, ne_eq, Prod.mk.injEq]

@[simp] theorem arc_joinAll {arcs : List (Nat × Nat)} : (g.joinAll arcs).Arc a b ↔ g.Arc a b ∨ (a, b) ∈ arcs := by
  induction arcs generalizing g with
  | nil => simp [joinAll]
  | cons x rest ih => rw [joinAll, List.foldl_cons, ← joinAll, ih, arc_join, List.mem_cons, or_assoc]

@[simp] theorem arc_cutAll {arcs : List (Nat × Nat)} : (g.cutAll arcs).Arc a b ↔ g.Arc a b ∧ (a, b) ∉ arcs := by
  induction arcs generalizing g with
  | nil => simp [cutAll]
  | cons x rest ih => rw [cutAll, List.foldl_cons, ← cutAll, ih, arc_cut, List.mem_cons, not_or, and_assoc]

/-- A graph has the arcs that it was built from. -/
theorem arc_build {size count : Nat} {arcs : Nat → List (Nat × Nat)} :
    (build size count arcs).Arc a b ↔ ∃ i < count, (a, b) ∈ arcs i := by
  induction count with
  | zero => simp [build]
  | succ count ih => rw [build, Nat.fold_succ, ← build, arc_joinAll, ih, Nat.exists_lt_succ_right]

/-- The tail of an arc is a vertex. -/
theorem _root_.Pdfvs.Graph.Arc.tail_lt {g : Graph} (h : g.Arc u v) : u < g.out.size :=
  Nat.lt_of_not_le fun beyond => by simp [Graph.Arc, Graph.heads, beyond] at h

@[simp] theorem arc_ofGraph (g : Graph) : (ofGraph g).Arc = g.Arc := by
  ext a b
  simp only [ofGraph, arc_build, List.mem_map, Prod.mk.injEq]
  exact ⟨fun ⟨_, _, _, h, ha, hb⟩ => ha ▸ hb ▸ h, fun h => ⟨a, h.tail_lt, b, h, rfl, rfl⟩⟩

@[simp] theorem mem_arcsAt : (a, b) ∈ g.arcsAt v ↔ g.Arc a b ∧ (a = v ∨ b = v) := by
  simp only [arcsAt, List.mem_append, List.mem_map, mem_outNeighbours, mem_inNeighbours]
  grind

/-- Removing a vertex removes just the arcs at it. -/
theorem arc_remove : (g.remove v).Arc a b ↔ g.Arc a b ∧ a ≠ v ∧ b ≠ v := by
  have out (g : Current) (heads : List Nat) : heads.foldl (·.cut v ·) g = g.cutAll (heads.map (v, ·)) := by rw [cutAll, List.foldl_map]
  have into (g : Current) (tails : List Nat) : tails.foldl (·.cut · v) g = g.cutAll (tails.map (·, v)) := by rw [cutAll, List.foldl_map]
  simp only [remove, out, into, arc_cutAll, List.mem_map, mem_inNeighbours, mem_outNeighbours, Prod.mk.injEq]
  grind

@[simp] theorem arc_removeAll {vertices : List Nat} :
    (g.removeAll vertices).Arc a b ↔ g.Arc a b ∧ a ∉ vertices ∧ b ∉ vertices := by
  induction vertices generalizing g with
  | nil => simp [removeAll]
  | cons x rest ih => rw [removeAll, List.foldl_cons, ← removeAll, ih, arc_remove]; grind

/-- Both ends of an arc are below the bound. -/
theorem lt_bound (h : g.Arc u v) : u < g.bound ∧ v < g.bound := by
  have := g.finite.1.lt_bound h
  have := g.finite.2.lt_bound ((g.agree u v).2 h)
  simp only [bound]; omega

end Pdfvs.Current
