import Pdfvs.Gadget
import Pdfvs.Lemmas.Data.Search
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Cycles
import Pdfvs.Math.Formulas
/-! I6 has the answer of I5. -/
namespace Pdfvs.Gadget
variable {g : Gadget} {clauses : List (List Int)} {s : List Nat} {x i u v w : Nat}

/-- `cells` lists the cells of every ring. -/
theorem mem_cells : (x, i) ∈ g.cells ↔ i < g.size x := by
  have : i < g.size x → x < g.rings.size := fun h => Classical.byContradiction fun big => by simp [size, big] at h
  simp only [cells, List.mem_flatMap, List.mem_range, List.mem_map]
  grind

/-- It lists each of them once. -/
theorem nodup_cells : g.cells.Nodup :=
  List.pairwise_flatMap.2 ⟨fun _ _ => List.pairwise_map.2 (List.nodup_range.imp (by simp)),
    List.nodup_range.imp (by simp +contextual)⟩

/-- The cell after a cell is on the same ring. -/
theorem next_lt (h : i < g.size x) : g.next x i < g.size x := by unfold next; split <;> omega

/-- The gadget is that of the clauses. -/
structure Valid (g : Gadget) (clauses : List (List Int)) : Prop where
  cell : ∀ {x i}, i < g.size x → g.OwnsCell x i
  clause : ∀ c (h : c < clauses.length), g.OwnsClause c clauses[c]

/-- The arcs of I6. -/
def Arc (g : Gadget) (clauses : List (List Int)) : Arcs := fun u v => (u, v) ∈ g.arcs clauses.length

/-- An arc of I6 belongs to a cell or to the triangle of a clause. -/
theorem arc_iff : g.Arc clauses u v ↔ (∃ x i, i < g.size x ∧ (u, v) ∈ g.cellArcs x i) ∨
    ∃ c < clauses.length, (u, v) ∈ join (g.apex c 0) (g.apex c 1) (g.apex c 2) := by
  simp only [Arc, arcs, List.mem_append, List.mem_flatMap, Prod.exists, mem_cells, List.mem_range]

/-- A solution meets each triangle. -/
theorem meets {arc : Arcs} (breaks : Breaks arc s) (joined : ∀ a b, (a, b) ∈ join u v w → arc a b) :
    u ∈ s ∨ v ∈ s ∨ w ∈ s := by
  refine Classical.byContradiction fun none => ?_
  simp only [not_or] at none
  obtain ⟨hu, hv, hw⟩ := none
  exact breaks ⟨u, .tail (.tail (.single ⟨joined u v (by simp [join]), hu, hv⟩) ⟨joined v w (by simp [join]), hv, hw⟩)
    ⟨joined w u (by simp [join]), hw, hu⟩⟩

/-- A solution within the budget has one vertex of each triangle tᵢ, fᵢ, pᵢ, and nothing else. -/
theorem Valid.frugal (valid : g.Valid clauses) (breaks : Breaks (g.Arc clauses) s) (few : s.length ≤ g.cells.length)
    (member : v ∈ s) : ∃ x i c, g.role.get v = .corner x i c ∧ c ≠ .q ∧
      ∀ u ∈ s, ∀ c, g.role.get u = .corner x i c → c ≠ .q → u = v := by
  refine Classical.byContradiction fun spare => ?_
  have := pigeonhole (l := g.cells) (holes := s.erase v)
    (fun cell u => ∃ c, g.role.get u = .corner cell.1 cell.2 c ∧ c ≠ .q) nodup_cells
    (fun (x, i) cell => by
      have hi := mem_cells.1 cell
      obtain ⟨t, f, p, -⟩ := valid.cell hi
      obtain ⟨u, hu, c, role, hc⟩ : ∃ u ∈ s, ∃ c, g.role.get u = .corner x i c ∧ c ≠ .q := by
        obtain h | h | h := meets breaks fun _ _ h => arc_iff.2 (.inl ⟨x, i, hi, List.mem_append_left _ h⟩)
        · exact ⟨_, h, _, t, nofun⟩
        · exact ⟨_, h, _, f, nofun⟩
        · exact ⟨_, h, _, p, nofun⟩
      refine Classical.byContradiction fun none => ?_
      have only (u) (hu : u ∈ s) (c) (role : g.role.get u = .corner x i c) (hc : c ≠ .q) : u = v :=
        Classical.byContradiction fun ne => none ⟨u, (List.mem_erase_of_ne ne).2 hu, c, role, hc⟩
      exact spare ⟨x, i, c, only u hu c role hc ▸ role, hc, only⟩)
    fun _ _ _ _ _ _ ⟨_, a, _⟩ ⟨_, b, _⟩ => have same := Role.corner.inj (a.symm.trans b); Prod.ext same.1 same.2.1
  have := List.length_erase_of_mem member
  have := List.length_pos_of_mem member
  omega

/-- What spreads from each cell of a ring to the next holds in all of them, or in none. -/
theorem round_ring {P : Nat → Prop} (spreads : ∀ i < g.size x, P i → P (g.next x i)) {j : Nat}
    (hi : i < g.size x) (hj : j < g.size x) (h : P i) : P j := by
  have up {i j} (le : i ≤ j) (h : P i) : j < g.size x → P j := by
    induction le with
    | refl => exact fun _ => h
    | @step j _ ih => exact fun lt => by simpa [next, show j + 1 < g.size x from lt] using spreads j (by omega) (ih (by omega))
  have last := spreads (g.size x - 1) (by omega) (up (by omega) h (by omega))
  rw [next, if_neg (by omega)] at last
  exact up j.zero_le last hj

/-- A solution within the budget deletes all tᵢ of a variable or none, and that gives a model. -/
theorem Valid.model_of_solution (valid : g.Valid clauses) (breaks : Breaks (g.Arc clauses) s)
    (few : s.length ≤ g.cells.length) : ∃ value, Models value clauses := by
  have frugal {v} := valid.frugal (v := v) breaks few
  have exclusive {x i} (hi : i < g.size x) (t : g.corner x i .t ∈ s) (f : g.corner x i .f ∈ s) : False := by
    obtain ⟨roleT, roleF, -⟩ := valid.cell hi
    obtain ⟨_, _, _, role, -, only⟩ := frugal t
    cases roleT.symm.trans role
    rw [only _ f _ roleF nofun, roleT] at roleF
    cases roleF
  have spreads {x} (i) (hi : i < g.size x) (t : g.corner x i .t ∈ s) : g.corner x (g.next x i) .t ∈ s := by
    by_cases several : 1 < g.size x
    case neg => rwa [show g.next x i = i by have := next_lt hi; omega]
    obtain f | t | q := meets breaks fun _ _ h =>
      arc_iff.2 (.inl ⟨x, i, hi, List.mem_append_right _ (if_pos several ▸ h)⟩)
    · exact (exclusive hi t f).elim
    · exact t
    · obtain ⟨_, _, _, role, ne, -⟩ := frugal q
      cases ((valid.cell hi).2.2.2 several).symm.trans role
      exact absurd rfl ne
  refine ⟨fun x => g.corner x 0 .t ∈ s, fun clause member => ?_⟩
  obtain ⟨c, hc, rfl⟩ := List.getElem_of_mem member
  obtain ⟨j, hj, deleted⟩ : ∃ j < 3, g.apex c j ∈ s := by
    obtain h | h | h := meets breaks fun _ _ h => arc_iff.2 (.inr ⟨c, hc, h⟩) <;> exact ⟨_, by omega, h⟩
  have owns := ((valid.clause c hc).2 j hj).2
  split at owns
  case isFalse => obtain ⟨_, _, _, role, -⟩ := frugal deleted; cases owns.symm.trans role
  next literal =>
  obtain ⟨hi, is⟩ := owns
  generalize (g.role.get (g.apex c j)).cell = i at hi is
  refine ⟨_, List.getElem_mem literal, ?_⟩
  rw [is] at deleted
  by_cases positive : 0 < clauses[c][j] <;> simp only [Sets, positive, if_true, if_false] at deleted ⊢
  · simpa using round_ring spreads hi (Nat.zero_lt_of_lt hi) deleted
  · simpa using fun first => exclusive hi (round_ring spreads (Nat.zero_lt_of_lt hi) hi first) deleted

/-- The vertices of a model's true literals are a solution. Each pᵢ and qᵢ is left without in-arcs or
without out-arcs, and each clause's triangle is ranked from the vertex that it has lost. -/
theorem Valid.solution_of_model (valid : g.Valid clauses) {value : Nat → Bool} (models : Models value clauses) :
    Breaks (g.Arc clauses) (g.cells.map fun cell => g.corner cell.1 cell.2 (if value cell.1 then .t else .f)) := by
  generalize hs : g.cells.map _ = s
  have deleted {x i} (hi : i < g.size x) : g.corner x i (if value x then .t else .f) ∈ s :=
    hs ▸ List.mem_map.2 ⟨(x, i), mem_cells.2 hi, rfl⟩
  obtain ⟨lost, loses⟩ := Classical.axiomOfChoice (r := fun c j => c < clauses.length → j < 3 ∧ g.apex c j ∈ s) fun c => by
    by_cases hc : c < clauses.length
    case neg => exact ⟨0, fun h => absurd h hc⟩
    obtain ⟨_, member, sets⟩ := models _ (List.getElem_mem hc)
    obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem member
    have ⟨short, owns⟩ := valid.clause c hc
    have ⟨hi, is⟩ := (dif_pos hj).mp (owns j (by omega)).2
    exact ⟨j, fun _ => ⟨by omega, by rw [is]; simpa only [show value _ = _ from sets, decide_eq_true_eq] using deleted hi⟩⟩
  let turn (v) := 1 + ((g.place.get v).2 + 3 - lost (g.place.get v).1) % 3
  have turns (v) : 0 < turn v ∧ turn v < 4 := by simp only [turn]; omega
  let rank (v) := match g.role.get v with
    | .corner x _ .p => if value x then 4 else 0
    | .corner x _ .q => if value x then 0 else 4
    | _ => turn v
  refine acyclic_of_rank rank fun u v ⟨arc, hu, hv⟩ => ?_
  obtain ⟨x, i, hi, arc⟩ | ⟨c, hc, arc⟩ := arc_iff.1 arc
  · obtain ⟨t, f, p, q⟩ := valid.cell hi
    have t' := (valid.cell (next_lt hi)).1
    have here := deleted hi
    have there := deleted (next_lt hi)
    simp only [cellArcs, join, List.mem_append, List.mem_ite_nil_right, List.mem_cons, Prod.mk.injEq, List.not_mem_nil, or_false] at arc
    have := turns u
    have := turns v
    obtain (⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩) | ⟨several, ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩⟩ := arc <;>
      cases is : value x <;> simp only [is, if_true, Bool.false_eq_true, if_false] at here there <;>
      first | contradiction | simp only [rank, if_true, Bool.false_eq_true, if_false, *]
  have ranked (j) (hj : j < 3) : rank (g.apex c j) = 1 + (j + 3 - lost c) % 3 := by
    obtain ⟨place, owns⟩ := (valid.clause c hc).2 j hj
    suffices rank (g.apex c j) = turn (g.apex c j) by simp only [this, turn, place]
    split at owns
    · obtain ⟨hi, is⟩ := owns
      obtain ⟨t, f, -⟩ := valid.cell hi
      split at is <;> simp only [rank]
      · rw [(congrArg g.role.get is).trans t]
      · rw [(congrArg g.role.get is).trans f]
    · simp only [rank, owns]
  obtain ⟨small, gone⟩ := loses c hc
  have spared {j} (h : g.apex c j ∉ s) : lost c ≠ j := fun e => h (e ▸ gone)
  simp only [join, List.mem_cons, Prod.mk.injEq, List.not_mem_nil, or_false] at arc
  obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ := arc <;> rw [ranked _ (by omega), ranked _ (by omega)] <;>
    have := spared hv <;> omega

/-- **I6 has the answer of I5.** -/
theorem graph_sound {source : Formula} {graph : Graph} (h : g.graph source = .ok graph) :
    Within graph.Arc unit g.cells.length ↔ source.Yes := by
  simp only [Gadget.graph, bind_ok, require_ok, exists_unit, pure_ok] at h
  obtain ⟨cells, clauses, bounded, rfl⟩ := h
  have valid : g.Valid source.clauses := ⟨fun hi => cells (_, _) (mem_cells.2 hi),
    fun c hc => clauses (_, c) (List.mk_mem_zipIdx_iff_getElem?.2 (List.getElem?_eq_getElem hc))⟩
  refine (within_congr (arc' := g.Arc source.clauses) fun u v => ?_).trans ⟨fun ⟨s, breaks, few⟩ =>
    valid.model_of_solution breaks (by rw [weight_unit] at few; omega),
    fun ⟨_, models⟩ => ⟨_, valid.solution_of_model models, by rw [weight_unit, List.length_map]; exact Int.le_refl _⟩⟩
  by_cases hu : u < g.vertices
  · simp [Graph.Arc, Graph.heads, Arc, hu]
  · simpa [Graph.Arc, Graph.heads, Arc, hu] using fun arc => hu (bounded (u, v) arc)

end Gadget

/-- **I5 and I6 have the same answer.** -/
theorem gadget_sound (source : Formula) : Ensures (gadget source) fun (graph, k) => Within graph.Arc unit k ↔ source.Yes :=
  .skip fun _ => .skip fun _ => .skip fun _ => .bind (.blame fun _ => Gadget.graph_sound) fun _ same =>
    .skip fun _ => .skip fun _ => .pure same

end Pdfvs
