import Pdfvs.Lemmas.Steps.Piece
import Pdfvs.Math.Reductions
import Pdfvs.Steps.Replace
/-! A valid shape may stand in any graph. The inside vertices are decided one at a time, which leaves arcs
among the places alone. A solution then orders the graph, and so gives a context. -/
namespace Pdfvs
variable {rest : Arcs} {nodes : Array Node} {m : Matrix} {k : Int}

/-- The graph that has the arcs of `rest`, and those that the matrix stands for. -/
def world (rest : Arcs) (nodes : Array Node) (m : Matrix) : Arcs := fun x y =>
  rest x y ∨ ∃ a b, m.has a b ∧ x ∈ nodes[a]!.members ∧ y ∈ nodes[b]!.members

/-- Arcs lead from live nodes that send to live nodes that receive. -/
def Matrix.Among (m : Matrix) (nodes : Array Node) (live : Nat → Prop) : Prop :=
  ∀ a b, m.has a b → live a ∧ live b ∧ nodes[a]!.sends ∧ nodes[b]!.receives

/-- Node `i` is the vertex `v`, and no other node has it. -/
def Stands (nodes : Array Node) (i v : Nat) : Prop := (∀ x, x ∈ nodes[i]!.members ↔ x = v) ∧ ∀ a, v ∈ nodes[a]!.members → a = i

section
variable {i v : Nat} (stands : Stands nodes i v) (apart : ∀ x, ¬ rest v x ∧ ¬ rest x v)
include stands apart

/-- Deleting the node deletes its vertex from the graph. -/
theorem world_delete : world rest nodes (m.delete i) = without (world rest nodes m) [v] := by
  obtain ⟨only, alone⟩ := stands
  ext x y
  simp only [world, without, Matrix.has_delete, List.mem_singleton]
  constructor
  · rintro (h | ⟨a, b, h⟩)
    · grind
    · exact ⟨.inr ⟨a, b, h.1.1, h.2⟩, by grind⟩
  · rintro ⟨h | ⟨a, b, h⟩, hx, hy⟩
    · exact .inl h
    · exact .inr ⟨a, b, by grind⟩

/-- The arcs out of the vertex are those of its node's row. -/
theorem world_from {y : Nat} : world rest nodes m v y ↔ ∃ b, m.has i b ∧ y ∈ nodes[b]!.members :=
  ⟨fun h => let ⟨a, b, has, ha, hb⟩ := h.resolve_left (apart y).1; ⟨b, stands.2 a ha ▸ has, hb⟩,
    fun ⟨b, has, hb⟩ => .inr ⟨i, b, has, (stands.1 v).2 rfl, hb⟩⟩

/-- The arcs into the vertex are those of its node's column. -/
theorem world_into {x : Nat} : world rest nodes m x v ↔ ∃ a, m.has a i ∧ x ∈ nodes[a]!.members :=
  ⟨fun h => let ⟨a, b, has, ha, hb⟩ := h.resolve_left (apart x).2; ⟨a, stands.2 b hb ▸ has, ha⟩,
    fun ⟨a, has, ha⟩ => .inr ⟨a, i, has, ha, (stands.1 v).2 rfl⟩⟩

/-- Eliminating the node eliminates its vertex from the graph. -/
theorem world_eliminate : world rest nodes (m.eliminate i) = eliminate (world rest nodes m) v := by
  ext x y
  rw [eliminate, world_from stands apart, world_into stands apart]
  obtain ⟨only, alone⟩ := stands
  simp only [world, Matrix.has_eliminate]
  constructor
  · rintro (h | ⟨a, b, ⟨h | h, ha, hb⟩, hx, hy⟩)
    · exact ⟨.inl (.inl h), by grind⟩
    · exact ⟨.inl (.inr ⟨a, b, h, hx, hy⟩), by grind⟩
    · exact ⟨.inr ⟨⟨a, h.1, hx⟩, b, h.2, hy⟩, by grind⟩
  · rintro ⟨(h | ⟨a, b, h⟩) | ⟨⟨a, h⟩, b, h'⟩, hx, hy⟩
    · exact .inl h
    · exact .inr ⟨a, b, by grind⟩
    · exact .inr ⟨a, b, by grind⟩

end

/-- Once the inside nodes are decided, arcs remain only among the others. -/
theorem outcomes_among {inside : List Nat} {live : Nat → Prop} {cost : Nat} {o : Outcome}
    (among : m.Among nodes fun a => live a ∨ a ∈ inside) (member : o ∈ outcomes cost m inside) : o.reach.Among nodes live := by
  induction inside generalizing m cost with
  | nil => cases List.mem_singleton.1 member; simpa using among
  | cons i more ih =>
    simp only [outcomes, List.mem_append, List.mem_ite_nil_left] at member
    rcases member with ⟨_, member⟩ | ⟨_, member⟩ <;> refine ih (fun a b has => ?_) member
    · rw [Matrix.has_eliminate] at has
      have := among a b; have := among a i; have := among i b
      grind
    · rw [Matrix.has_delete] at has
      have := among a b
      grind

/-- The graph has a solution exactly if it has one after some outcome. -/
theorem outcomes_within {inside : List Nat} {cost : Nat}
    (vertices : ∀ i ∈ inside, ∃ v, Stands nodes i v ∧ ∀ x, ¬ rest v x ∧ ¬ rest x v) :
    Within (world rest nodes m) unit (k - cost) ↔ ∃ o ∈ outcomes cost m inside, Within (world rest nodes o.reach) unit (k - o.cost) := by
  induction inside generalizing m cost with
  | nil => simp [outcomes]
  | cons i more ih =>
    obtain ⟨⟨v, stands, apart⟩, others⟩ := List.forall_mem_cons.1 vertices
    have loop : world rest nodes m v v ↔ m.has i i :=
      (world_from stands apart).trans ⟨fun ⟨b, has, hb⟩ => stands.2 b hb ▸ has, fun has => ⟨i, has, (stands.1 v).2 rfl⟩⟩
    simp only [outcomes, List.mem_append, List.mem_ite_nil_left, or_and_right, exists_or, and_assoc, exists_and_left, ← ih others]
    rw [within_branch (v := v), world_delete stands apart, world_eliminate stands apart, loop,
      show k - (cost + 1 : Nat) = k - cost - unit v by simp only [unit]; omega]
    refine ⟨fun h => h.elim .inl fun deleted => ?_, Or.imp_right And.right⟩
    by_cases idle : m.row i = 0
    · have none (y) : ¬ world rest nodes m v y := by simp [world_from stands apart, Matrix.has, idle]
      refine .inl ⟨mt loop.2 (none v), deleted.mono (fun x y a => ?_) (by omega)⟩
      exact ⟨a.1.resolve_right fun h => none y h.2, by simpa using a.2⟩
    · exact .inr ⟨idle, deleted⟩

/-- Leaving out beaten outcomes keeps the answer. -/
theorem best_within {all : List Outcome} : (∃ o ∈ best all, Within (world rest nodes o.reach) unit (k - o.cost)) ↔
    ∃ o ∈ all, Within (world rest nodes o.reach) unit (k - o.cost) := by
  refine ⟨fun ⟨o, member, h⟩ => ⟨o, best_subset member, h⟩, fun ⟨o, member, h⟩ => ?_⟩
  obtain ⟨good, member, beats⟩ := best_beats member
  simp only [Outcome.beats, Bool.and_eq_true, decide_eq_true_eq] at beats
  exact ⟨good, member, h.mono (fun _ _ => Or.imp_right fun ⟨a, b, has, ends⟩ => ⟨a, b, Matrix.has_of_subset beats.2 has, ends⟩) (by omega)⟩

/-- A function has a minimum on a list that is not empty. -/
theorem exists_least {items : List Nat} (f : Nat → Int) (nonempty : items ≠ []) : ∃ x ∈ items, ∀ y ∈ items, f x ≤ f y := by
  induction items with
  | nil => exact absurd rfl nonempty
  | cons a more ih =>
    by_cases last : more = []
    · simp [last]
    · obtain ⟨x, member, least⟩ := ih last
      by_cases f a ≤ f x
      · exact ⟨a, by grind⟩
      · exact ⟨x, by grind⟩

/-- Of the members that a solution spares, a node is represented by the last if it sends, and by the first if it receives. -/
theorem exists_representative (node : Node) (rank : Nat → Nat) (s : List Nat) (single : node.isVertex → ∃ v, ∀ x, x ∈ node.members ↔ x = v) :
    ∃ r, (∃ x ∈ node.members, x ∉ s) → r ∈ node.members ∧ r ∉ s ∧
      ∀ x ∈ node.members, x ∉ s → (node.sends → rank x ≤ rank r) ∧ (node.receives → rank r ≤ rank x) := by
  by_cases alive : ∃ x ∈ node.members, x ∉ s
  case neg => exact ⟨0, fun h => absurd h alive⟩
  obtain ⟨r, member, least⟩ := exists_least (items := node.members.toList.filter (· ∉ s))
    (fun x => if node.sends then -(rank x : Int) else rank x) (by simpa using alive)
  simp only [List.mem_filter, VertexSet.mem_toList, decide_eq_true_eq] at member least
  refine ⟨r, fun _ => ⟨member.1, member.2, fun x hx spared => ?_⟩⟩
  have := least x ⟨hx, spared⟩
  simp only [Node.isVertex, Bool.and_eq_true] at single
  grind

/-- If the test passes, each solution with an outcome of the first piece gives one with an outcome of the second. -/
theorem transfers_within {places n : Nat} {first second : List Outcome} {gain : Int} {o : Outcome}
    (separate : ∀ a, nodes[a]!.isVertex → ∃ v, Stands nodes a v) (finite : ∀ m x y, world rest nodes m x y → x < n ∧ y < n)
    (among : ∀ o ∈ first ++ second, o.reach.Among nodes (· < places))
    (h : (boundary nodes places).transfers first second gain) (member : o ∈ first) (within : Within (world rest nodes o.reach) unit (k - o.cost)) :
    ∃ other ∈ second, Within (world rest nodes other.reach) unit (k + gain - other.cost) := by
  classical
  obtain ⟨s, breaks, cheap⟩ := within
  obtain ⟨rank, injective, rises⟩ := order_of_acyclic n (fun x y a => finite _ x y a.1) breaks
  obtain ⟨rep, represents⟩ := Classical.axiomOfChoice fun a : Nat =>
    exists_representative nodes[a]! rank s fun isVertex => (separate a isVertex).imp fun _ => And.left
  -- The context: the places that the solution spares, in the order of their representatives.
  obtain ⟨key, key_eq⟩ : ∃ key : Nat → Nat, ∀ a, key a = 3 * rank (rep a) + if nodes[a]!.sends then if nodes[a]!.receives then 1 else 2 else 0 :=
    ⟨_, fun _ => rfl⟩
  obtain ⟨order, distinct, sorted, mem_order⟩ : ∃ order : List Nat, order.Nodup ∧ order.Pairwise (key · ≤ key ·) ∧
      ∀ a, a ∈ order ↔ a < places ∧ ∃ x ∈ nodes[a]!.members, x ∉ s := by
    refine ⟨((List.range places).filter fun a => ∃ x ∈ nodes[a]!.members, x ∉ s).mergeSort (key · ≤ key ·),
      (List.mergeSort_perm ..).nodup_iff.2 (List.nodup_range.sublist List.filter_sublist), ?_, fun a => ?_⟩
    · exact (List.pairwise_mergeSort (by simp only [decide_eq_true_eq]; omega) (by simp only [Bool.or_eq_true, decide_eq_true_eq]; omega) _).imp of_decide_eq_true
    · simp only [List.mem_mergeSort, List.mem_filter, List.mem_range, decide_eq_true_eq]
  have spares {a} (ha : a ∈ order) := represents a ((mem_order a).1 ha).2
  have allowed : (boundary nodes places).allows order := by
    simp only [Boundary.allows, boundary, List.all_eq_true, List.mem_filter, List.mem_range, Bool.and_eq_true, Bool.not_eq_true', beq_iff_eq]
    intro a ⟨small, ⟨⟨enters, leaves⟩, only⟩, same⟩
    have same (x) : x ∈ nodes[a]!.members ↔ x ∈ nodes[a + 1]!.members := by rw [← VertexSet.mem_toList, same, VertexSet.mem_toList]
    refine decide_eq_true ⟨by simp only [mem_order, same]; exact and_congr_left fun _ => by omega, fun sublist => ?_⟩
    have entry := spares (sublist.subset (a := a) (by simp))
    have := ((spares (sublist.subset (.head _))).2.2 _ ((same _).1 entry.1) entry.2.1).1 leaves
    have := List.pairwise_pair.1 (sorted.sublist sublist)
    simp only [key_eq, enters, leaves, only, if_true, Bool.false_eq_true, if_false] at this
    omega
  have fits : o.reach.fits order := Matrix.fits_of_rises sorted fun a ha b hb has => by
    have := rises _ _ ⟨.inr ⟨a, b, has, (spares ha).1, (spares hb).1⟩, (spares ha).2.1, (spares hb).2.1⟩
    rw [key_eq, key_eq]
    repeat' split
    all_goals omega
  obtain ⟨other, member, extra, beside, cheaper, fits⟩ :=
    Boundary.transfers_sound h distinct (fun a ha => ((mem_order a).1 ha).1) allowed member fits
  obtain ⟨vertex, stands⟩ := Classical.axiomOfChoice fun a : Nat =>
    show ∃ v, nodes[a]!.isVertex → Stands nodes a v from
      if isVertex : nodes[a]!.isVertex then (separate a isVertex).imp fun _ h _ => h else ⟨0, fun h => absurd h isVertex⟩
  -- The same order of the vertices serves for the second piece.
  refine ⟨other, member, s ++ extra.map vertex, acyclic_of_rank rank fun x y ⟨arc, hx, hy⟩ => ?_, ?_⟩
  case refine_2 => simp only [weight_unit, List.length_append, List.length_map] at cheap ⊢; omega
  rw [List.mem_append, not_or] at hx hy
  rcases arc with arc | ⟨a, b, has, xa, yb⟩
  · exact rises x y ⟨.inl arc, hx.1, hy.1⟩
  obtain ⟨smallA, smallB, sends, receives⟩ := among other (List.mem_append_right _ member) a b has
  have stays {a x} (small : a < places) (member : x ∈ nodes[a]!.members) (spared : x ∉ s ∧ x ∉ extra.map vertex) :
      a ∈ order.filter (· ∉ extra) :=
    List.mem_filter.2 ⟨(mem_order a).2 ⟨small, x, member, spared.1⟩, decide_eq_true fun deleted =>
      spared.2 (List.mem_map.2 ⟨a, deleted, (((stands a (List.mem_filter.1 (beside deleted)).2).1 x).1 member).symm⟩)⟩
  have ⟨apart, forwards⟩ := Matrix.rises_of_fits (sorted.sublist List.filter_sublist) fits (stays smallA xa hx) (stays smallB yb hy) has
  have tail := spares (List.mem_filter.1 (stays smallA xa hx)).1
  have head := spares (List.mem_filter.1 (stays smallB yb hy)).1
  have := (tail.2.2 x xa hx.1).1 sends
  have := (head.2.2 y yb hy.1).2 receives
  have differ (isVertex : nodes[a]!.receives) : rank (rep a) ≠ rank (rep b) := fun same => by
    have stands := stands a (Bool.and_eq_true_iff.2 ⟨sends, isVertex⟩)
    exact apart (stands.2 b ((stands.1 _).1 tail.1 ▸ injective _ _ same ▸ head.1)).symm
  simp only [key_eq, sends, receives, if_true] at forwards
  by_cases isVertex : nodes[a]!.receives
  · have := differ isVertex
    rw [if_pos isVertex] at forwards
    split at forwards <;> omega
  · rw [if_neg isVertex] at forwards
    split at forwards <;> omega

/-- A valid shape lowers the optimum of every graph around it by just its offset. -/
theorem Shape.valid_within {shape : Shape} {places n : Nat} (valid : shape.valid) (sees : shape.boundary = Pdfvs.boundary nodes places)
    (separate : ∀ a, nodes[a]!.isVertex → ∃ v, Stands nodes a v) (finite : ∀ m x y, world rest nodes m x y → x < n ∧ y < n)
    (vertices : ∀ i ∈ shape.inside, ∃ v, Stands nodes i v ∧ ∀ x, ¬ rest v x ∧ ¬ rest x v)
    (before : shape.before.Among nodes fun a => a < places ∨ a ∈ shape.inside)
    (after : shape.after.Among nodes fun a => a < places ∨ a ∈ shape.inside) :
    Within (world rest nodes shape.before) unit k ↔ Within (world rest nodes shape.after) unit (k - shape.offset) := by
  have decided (m : Matrix) (k : Int) : Within (world rest nodes m) unit k ↔
      ∃ o ∈ best (outcomes 0 m shape.inside), Within (world rest nodes o.reach) unit (k - o.cost) := by
    rw [best_within, ← outcomes_within vertices, Int.natCast_zero, Int.sub_zero]
  have before o member := outcomes_among (cost := 0) (o := o) before (best_subset member)
  have after o member := outcomes_among (cost := 0) (o := o) after (best_subset member)
  simp only [Shape.valid, Bool.and_eq_true, sees] at valid
  rw [decided, decided]
  refine ⟨fun ⟨o, member, h⟩ => ?_, fun ⟨o, member, h⟩ => ?_⟩
  · exact transfers_within separate finite (List.forall_mem_append.2 ⟨before, after⟩) valid.1 member h
  · simpa using transfers_within separate finite (List.forall_mem_append.2 ⟨after, before⟩) valid.2 member h

end Pdfvs
