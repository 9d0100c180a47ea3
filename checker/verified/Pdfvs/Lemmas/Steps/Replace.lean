import Pdfvs.Lemmas.Steps.Contexts
import Pdfvs.Lemmas.Steps.Effect
/-! The graph before a `replace` step and the graph after it are one rest, around the two pieces of its shape. -/
namespace Pdfvs
variable {nodes : Array Node} {a x y : Nat}

/-- A node with a member is in range. -/
theorem lt_of_member (h : x ∈ nodes[a]!.members) : a < nodes.size :=
  Nat.lt_of_not_le fun beyond => by
    rw [getElem!_neg nodes a (by omega)] at h
    exact VertexSet.not_mem_empty h

/-- Among separate nodes, one that sends and receives stands for a vertex. -/
theorem separate_stands (h : separate nodes) (a : Nat) (isVertex : nodes[a]!.isVertex) : ∃ v, Stands nodes a v := by
  have inside : a < nodes.size := Nat.lt_of_not_le fun beyond => by rw [getElem!_neg nodes a (by omega)] at isVertex; cases isVertex
  simp only [separate, Nat.all_eq_finRange_all, List.all_eq_true, List.mem_finRange, Bool.or_eq_true, Bool.and_eq_true,
    VertexSet.all_iff, beq_iff_eq, decide_eq_true_eq, forall_const] at h
  obtain ⟨one, alone⟩ := (h ⟨a, inside⟩).resolve_left (by simp only [isVertex]; decide)
  obtain ⟨v, only⟩ := List.length_eq_one_iff.1 (VertexSet.length_toList.trans one)
  have only (x) : x ∈ nodes[a]!.members ↔ x = v := by rw [← VertexSet.mem_toList, only, List.mem_singleton]
  exact ⟨v, only, fun b member => ((alone v ((only v).2 rfl) ⟨b, lt_of_member member⟩).resolve_right (not_not_intro member)).symm⟩

/-- An arc between two nodes stands for one from each member to each. -/
theorem has_joined {list : List Node} {arc : Nat → Nat → Bool} {b : Nat} (h : (Matrix.of list (Node.joined arc)).has a b) :
    a < list.length ∧ b < list.length ∧ list.toArray[a]!.sends ∧ list.toArray[b]!.receives ∧
      ∀ x ∈ list.toArray[a]!.members, ∀ y ∈ list.toArray[b]!.members, arc x y := by
  obtain ⟨tail, head, ha, hb, joined⟩ := Matrix.has_of.1 h
  simp only [Node.joined, Bool.and_eq_true, VertexSet.all_iff] at joined
  simp only [List.getElem!_toArray, List.getElem!_eq_getElem?_getD, ha, hb, Option.getD_some]
  exact ⟨(List.getElem?_eq_some_iff.1 ha).1, (List.getElem?_eq_some_iff.1 hb).1, joined.1.1.1, joined.1.1.2, joined.2⟩

/-- A graph is a part of itself together with its matrix, if the matrix covers all other arcs. -/
theorem world_eq {list : List Node} {arc : Nat → Nat → Bool} {rest : Arcs} (part : ∀ x y, rest x y → arc x y)
    (covered : ∀ x y, arc x y → rest x y ∨ (Matrix.of list (Node.joined arc)).covers list.toArray x y) :
    world rest list.toArray (.of list (Node.joined arc)) = (arc · · = true) := by
  ext x y
  refine ⟨fun h => h.elim (part x y) fun ⟨a, b, has, hx, hy⟩ => (has_joined has).2.2.2.2 x hx y hy, fun h => (covered x y h).imp_right ?_⟩
  simp only [Matrix.covers, Nat.any_eq_finRange_any, List.any_eq_true, Bool.and_eq_true, decide_eq_true_eq]
  exact fun ⟨a, _, hx, b, _, has, hy⟩ => ⟨a, b, has, hx, hy⟩

/-- If its shape is valid, an edit lowers the optimum by just its offset. -/
theorem shapeOf_within {places : List Node} {inside : List Nat} {touched : List (Nat × Nat)} {before after : Nat → Nat → Bool}
    {offset n : Nat} {shape : Shape} {k : Int} (h : shapeOf places inside touched before after offset = .ok shape) (valid : shape.valid)
    (finite : ∀ x y, before x y → x < n ∧ y < n)
    (others : ∀ x y, before x y ∨ after x y → (x, y) ∈ touched ∨ before x y ∧ after x y ∧ x ∉ inside ∧ y ∉ inside) :
    Within (before · · = true) unit k ↔ Within (after · · = true) unit (k - offset) := by
  simp only [shapeOf, bind_ok, require_ok, pure_ok, exists_unit] at h
  generalize split : places ++ inside.map Node.vertex = list at h
  obtain ⟨separate, covered, made⟩ := h
  have length : list.length = places.length + inside.length := by simp [← split]
  have covered (x y) (member : (x, y) ∈ touched) := List.all_eq_true.1 covered _ member
  simp only [Bool.and_eq_true, Bool.or_eq_true, Bool.not_eq_true'] at covered
  let rest : Arcs := fun x y => before x y ∧ after x y ∧ x ∉ inside ∧ y ∉ inside
  have among (arc) : (Matrix.of list (Node.joined arc)).Among list.toArray fun a => a < places.length ∨ a ∈ List.range' places.length inside.length :=
    fun a b has => by
      have ⟨ha, hb, sends, receives, _⟩ := has_joined has
      simp only [List.mem_range'_1]
      exact ⟨by omega, by omega, sends, receives⟩
  rw [← world_eq (list := list) (rest := rest) (fun _ _ h => h.1) fun x y h =>
        (others x y (.inl h)).symm.imp_right fun member => (covered x y member).1.resolve_left (by simp [h]),
      ← world_eq (list := list) (rest := rest) (fun _ _ h => h.2.1) fun x y h =>
        (others x y (.inr h)).symm.imp_right fun member => (covered x y member).2.resolve_left (by simp [h])]
  have exchange := Shape.valid_within (rest := rest) (nodes := list.toArray) (k := k) (places := places.length)
    (n := n + weight id (list.flatMap (·.members.toList)) + 1) valid
  subst made
  dsimp only at exchange
  refine exchange rfl (separate_stands separate) (fun m x y arc => ?_) (fun i member => ?_) (among before) (among after)
  · have small {a x : Nat} (h : x ∈ list.toArray[a]!.members) : x ≤ weight id (list.flatMap (·.members.toList)) := by
      have inside := lt_of_member h
      rw [getElem!_pos _ a inside] at h
      exact le_weight (cost := id) (List.mem_flatMap.2 ⟨_, List.getElem_mem inside, VertexSet.mem_toList.2 h⟩)
    rcases arc with arc | ⟨a, b, _, hx, hy⟩
    · have := finite x y arc.1; omega
    · have := small hx; have := small hy; omega
  · obtain ⟨j, small, rfl⟩ := List.mem_range'.1 member
    have node : list.toArray[places.length + 1 * j]! = .vertex inside[j] := by simp [← split, small]
    obtain ⟨v, stands⟩ := separate_stands separate (places.length + 1 * j) (by rw [node]; rfl)
    obtain rfl : inside[j] = v := (stands.1 _).1 (by rw [node]; simp [Node.vertex])
    exact ⟨_, stands, fun x => ⟨fun h => h.2.2.1 (List.getElem_mem _), fun h => h.2.2.2 (List.getElem_mem _)⟩⟩

/-- An edit of a valid shape is safe. -/
theorem Edit.shape_safe {edit : Edit} {g : Current} {shape : Shape} {budget : Option Int} (h : edit.shape g = .ok shape)
    (valid : shape.valid) : Safe g.Arc unit budget edit.effect := by
  simp only [Edit.shape, bind_ok, exists_unit] at h
  obtain ⟨_, _, _, h⟩ := h
  have after (x y) : edit.after g x y ↔ (g.Arc x y ∧ (x, y) ∉ edit.cut ∨ (x, y) ∈ edit.joined) ∧ x ∉ edit.removed ∧ y ∉ edit.removed := by
    simp [Edit.after]; grind
  refine .ofIff rfl fun k => Iff.trans (within_congr (by simp)) <| (shapeOf_within (k := k) (n := g.bound) h valid ?_ fun x y arc => ?_).trans ?_
  · exact fun x y arc => Current.lt_bound (of_decide_eq_true arc)
  · have := edit.removesInside
    simp only [after, decide_eq_true_eq, touched, List.mem_append, List.mem_flatMap, Current.mem_arcsAt, Std.HashSet.mem_toList] at arc ⊢
    grind
  · simp only [Effect.Leaves, effect, Effect.costs, weight_nil, Int.natCast_zero, Int.sub_zero]
    exact within_congr (by simp [after, Effect.arcs, without])

/-- **`replace` is safe.** -/
theorem replace_safe {g : Current} {costs : Costs} {vertex : Int → Rule Nat} {count : Nat} {shapes : Shapes} {budget : Option Int} :
    Ensures (replace g costs vertex count shapes) fun result => Safe g.Arc costs.of budget result.1 := by
  refine .skip fun _ => .bind (.blame fun _ => require_ok.1) fun _ isUnit => .skip fun edit => .blame fun _ h => ?_
  simp only [bind_ok, pure_ok] at h
  obtain ⟨shape, made, _, judged, rfl⟩ := h
  refine Costs.of_unit isUnit ▸ Edit.shape_safe made ?_
  unfold Shapes.judge at judged
  split at judged
  · exact shapes.valid shape ‹_›
  · split at judged
    · assumption
    · cases judged

end Pdfvs
