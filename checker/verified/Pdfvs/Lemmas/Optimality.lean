import Pdfvs.Lemmas.Optimality.Constraints
import Pdfvs.Lemmas.Steps.Rules
import Pdfvs.Optimality
/-! The bounds of the parts add up to a lower bound on every solution `s` without a kept vertex. -/
namespace Pdfvs
namespace Part
variable {p : Part} {old owner next : Table Nat} {s : List Nat} {bound : Nat}

/-- Since `old`, only vertices that were free have been claimed, each for a variable that is no dearer. -/
def Claimed (p : Part) (old owner : Table Nat) : Prop := ∀ v, owner.get v = old.get v ∨
  old.get v = 0 ∧ ∃ x < p.prices.size, owner.get v = p.base + x + 1 ∧ p.prices[x]! ≤ p.cost v

/-- To claim nothing is allowed. -/
theorem Claimed.refl : p.Claimed owner owner := fun _ => .inl rfl

/-- Two series of claims make one. -/
theorem Claimed.trans (a : p.Claimed old owner) (b : p.Claimed owner next) : p.Claimed old next := fun v => by
  have := a v; have := b v; grind

/-- A claim that passes takes a free vertex, for a variable that is no dearer. -/
theorem claim_ok {x v : Nat} (h : p.claim x owner v = .ok next) (opening : x < p.prices.size) : p.Claimed owner next := by
  simp only [claim, bind_ok, require_ok, pure_ok, exists_unit] at h
  obtain ⟨⟨free, _⟩, cheap, rfl⟩ := h
  intro u
  by_cases same : u = v
  · exact .inr ⟨same ▸ free, x, opening, by simp [same], same ▸ cheap⟩
  · simp [same]

/-- A variable is true if the solution holds one of its vertices. -/
def Marks (p : Part) (owner : Table Nat) (s : List Nat) (start : Nat → Bool) : Prop :=
  ∀ v ∈ s, ∀ x, owner.get v = p.base + x + 1 → start x

/-- If the solution spends less than the bound, the constraints so far can be met. -/
structure Invariant (p : Part) (old : Table Nat) (s : List Nat) (bound : Nat) (state : Prover) : Prop where
  claimed : p.Claimed old state.owner
  admits : ∀ start, p.Marks state.owner s start → ¬ (p.spends bound).Holds start → state.facts.Admits p.prices.size start

/-- Each statement of a part keeps its invariant. -/
theorem step_ok {facts : System} {keyword : String} {numbers : List Int} {state : Prover}
    (earlier : ∀ v, old.get v ≤ p.base) (breaks : Breaks p.graph.Arc s) (free : ∀ v ∈ s, p.cost v < kept)
    (invariant : p.Invariant old s bound ⟨owner, facts⟩) (h : p.step owner facts keyword numbers = .ok state) :
    p.Invariant old s bound state := by
  have ⟨claimed, admits⟩ := invariant
  unfold step at h
  split at h <;> simp only [cycle, bind_ok, pure_ok, require_ok, exists_unit] at h
  · obtain ⟨walk, _, _, ⟨closed, inside, rfl⟩, rfl⟩ := h
    refine ⟨claimed, fun start marks less => (admits start marks less).record rfl rfl fun value opens _ => ?_⟩
    obtain ⟨v, onWalk, member⟩ := closedWalk_ok closed (by simp) breaks
    have mine : p.base < owner.get v := by
      have := free v member
      have := of_decide_eq_true (List.all_eq_true.1 inside v onWalk)
      omega
    obtain ⟨_, x, opening, owned, _⟩ := (claimed v).resolve_left (by have := earlier v; simp only; omega)
    refine Constraint.holds_clause (literal := 2 * x) ?_ (by simp [opens x opening, marks v member x owned])
    simp only [VertexSet.mem_toList, VertexSet.mem_ofList, List.mem_map, List.mem_filter, decide_eq_true_eq] at owned ⊢
    exact ⟨v, ⟨onWalk, mine⟩, by omega⟩
  · obtain ⟨_, _, _, derived, rfl⟩ := h
    exact ⟨claimed, fun start marks less => (admits start marks less).record rfl rfl fun value _ hold =>
      derive_sound derived (List.forall_mem_map.2 fun _ _ => hold _)⟩
  · obtain ⟨_, _, _, learned, rfl⟩ := h
    exact ⟨claimed, fun start marks less => (admits start marks less).record rfl rfl fun value _ hold =>
      learn_sound learned (List.forall_mem_map.2 fun _ _ => hold _)⟩
  · obtain ⟨_, _, _, defined, rfl⟩ := h
    exact ⟨claimed, fun start marks less => (admits start marks less).define defined⟩
  · obtain ⟨_, _, x, opening, _, _, next, fold, rfl⟩ := h
    have more := foldlM_ok (fun _ => p.Claimed owner) fold .refl fun _ _ _ _ _ so h => so.trans (claim_ok h (index_lt opening))
    refine ⟨claimed.trans more, fun start marks => admits start fun v member x owned => marks v member x ?_⟩
    have := more v
    simp only at owned ⊢
    omega

/-- The true variables cost no more than the solution spends on their vertices. -/
theorem spends_le (claimed : p.Claimed old owner) (earlier : ∀ v, old.get v ≤ p.base)
    (h : (p.spends bound).Holds fun x => s.any (owner.get · = p.base + x + 1)) :
    bound ≤ weight p.cost (s.filter (p.base < owner.get ·)) := by
  refine Nat.le_trans (Int.ofNat_le.1 h) ?_
  simp only [spends, weight_map, Term.worth, isTrue_even]
  rw [← weight_filter]
  refine Nat.le_trans (weight_subset (s := (s.filter (p.base < owner.get ·)).map (owner.get · - p.base - 1))
    (List.nodup_range.sublist List.filter_sublist) fun x hx => ?_) ?_
  · obtain ⟨v, member, owned⟩ := List.any_eq_true.1 (List.mem_filter.1 hx).2
    have owned := of_decide_eq_true owned
    exact List.mem_map.2 ⟨v, List.mem_filter.2 ⟨member, decide_eq_true (by omega)⟩, by omega⟩
  · rw [weight_map]
    refine weight_mono fun v hv => ?_
    have := of_decide_eq_true (List.mem_filter.1 hv).2
    obtain ⟨_, x, _, owned, cheap⟩ := (claimed v).resolve_left (by have := earlier v; omega)
    rwa [show owner.get v - p.base - 1 = x by omega]

/-- A solution spends at least the part's bound on the vertices that the part has claimed. -/
theorem prove_sound {line : Nat} {members : Array Nat} (earlier : ∀ v, old.get v ≤ p.base) (breaks : Breaks p.graph.Arc s)
    (free : ∀ v ∈ s, p.cost v < kept) : Ensures (p.prove line bound members old) fun owner =>
    p.Claimed old owner ∧ bound ≤ weight p.cost (s.filter (p.base < owner.get ·)) := by
  refine .rule fun owner fold => .bind (P := p.Invariant old s bound) (.whileAt ⟨?_, fun start _ less => ?_⟩ ?_) ?_
  · exact foldlM_ok (fun _ => p.Claimed old) fold .refl fun _ _ _ _ hx so h => so.trans (claim_ok h (List.mem_range.1 hx))
  · refine ⟨Nat.le_refl _, start, fun _ _ => rfl, fun other same c member => ?_⟩
    rw [Array.mem_singleton.1 member, Constraint.holds_negation, Constraint.holds_congr _ same]
    · exact less
    · simp only [spends, List.forall_mem_map, List.mem_range]; omega
  · exact fun ⟨_, _⟩ invariant => .skip fun _ => .skip fun _ => .lift fun _ => step_ok earlier breaks free invariant
  · refine fun last ⟨claimed, admits⟩ => .bind (.blame fun _ => require_ok.1) fun _ contradiction =>
      .pure ⟨claimed, spends_le claimed earlier (Classical.byContradiction fun less => ?_)⟩
    obtain ⟨_, value, _, hold⟩ := admits _ (fun v member x owned => List.any_eq_true.2 ⟨v, member, decide_eq_true owned⟩) less
    exact Int.not_le.2 contradiction (System.holds_constraint (hold value fun _ _ => rfl) _).le_total

end Part

/-- **The parts give a lower bound.** No solution without a kept vertex costs less than their sum. -/
theorem parts_sound {g : Graph} {cost : Nat → Nat} :
    Ensures (parts g cost) fun proved => ∀ k, k < (kept : Int) → Within g.Arc cost k → proved ≤ k := by
  refine .all fun k => .all fun small => .all fun ⟨s, breaks, cheap⟩ => .skip fun _ => .ite (fun _ => .pure (by omega)) fun _ => ?_
  have free (v) (member : v ∈ s) : cost v < kept := by have := le_weight (cost := cost) member; omega
  refine .bind (P := fun all => (∀ v, all.owner.get v ≤ all.base) ∧ all.proved ≤ weight cost (s.filter (all.owner.get · ≠ 0)))
    (.whileAt (by simp) ?_) fun all h => .pure (by have := weight_filter_le (cost := cost) (s := s) (all.owner.get · ≠ 0); omega)
  intro ⟨old, base, proved⟩ ⟨earlier, sum⟩
  refine .skip fun _ => .skip fun _ => .skip fun (_, _) => .skip fun bound => .skip fun _ => .skip fun _ =>
    .bind (Part.prove_sound earlier (by simpa using breaks) free) fun owner ⟨claimed, spends⟩ => .pure ⟨fun v => ?_, ?_⟩
  · have := claimed v; have := earlier v
    simp only at *; omega
  · refine Nat.le_trans (Nat.add_le_add sum spends) ?_
    rw [weight_filter, weight_filter, weight_filter, ← weight_add]
    refine weight_mono fun v _ => ?_
    have := claimed v; have := earlier v
    grind

end Pdfvs
