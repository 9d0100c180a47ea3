import Pdfvs.Lemmas.Steps.Replace
import Pdfvs.Lemmas.Steps.Rules
import Pdfvs.Lemmas.Steps.Thin
import Pdfvs.Steps
/-! The invariant of chapter 3, and that the steps keep it. -/
namespace Pdfvs.Replay
variable {r : Replay} {yes : Int → Prop} {budget : Option Int} {e : Effect}

/-- The current graph has a solution within what is left of `k`. -/
def Leaves (r : Replay) (k : Int) : Prop := Within r.graph.Arc r.costs.of (k - r.spent)

/-- `yes k` says that the input has a solution within `k`. The current graph stands for the input, and
after a refutation only a kept vertex would do. -/
structure Tracks (r : Replay) (budget : Option Int) (yes : Int → Prop) : Prop where
  same : r.budget = budget
  forward : ∀ k, Upto budget k → yes k → r.Leaves k ∧ (r.refuted → kept ≤ k)
  backward : r.exact → r.refuted = false → ∀ k, Upto budget k → r.Leaves k → yes k

/-- The effect is safe for the current graph and budget. -/
abbrev Allows (r : Replay) : Effect → Prop := Safe r.graph.Arc r.costs.of r.left

/-- A safe effect keeps the invariant. -/
theorem Tracks.apply (h : r.Tracks budget yes) (safe : r.Allows e) : (r.apply e).Tracks budget yes := by
  have left {k} (upto : Upto budget k) : Upto r.left (k - r.spent) := by
    simp only [Upto, Replay.left, h.same, Option.mem_def, Option.map_eq_some_iff] at upto ⊢
    grind
  have arcs : (r.apply e).graph.Arc = e.arcs r.graph.Arc := by
    ext u v
    simp only [Replay.apply, Effect.arcs, without, Current.arc_removeAll, Current.arc_joinAll, Current.arc_cutAll]
  have costs : (r.apply e).costs.of = e.costs r.costs.of := by
    simp only [Replay.apply, Effect.costs]
    split <;> simp [*, Costs.of_copy]
  have spent : (r.apply e).spent ≤ r.spent + e.offset + weight r.costs.of e.deleted ∧
      (weight r.costs.of e.deleted < kept → (r.apply e).spent = r.spent + e.offset + weight r.costs.of e.deleted) := by
    have := weight_filter_le (cost := r.costs.of) (s := e.deleted) (r.costs.of · < kept)
    simp only [Replay.apply, Costs.sum_eq]
    split <;> omega
  have refuted : (r.apply e).refuted = (r.refuted || e.refutes || kept ≤ weight r.costs.of e.deleted) := by
    simp only [Replay.apply, Costs.sum_eq]
  have exact : (r.apply e).exact = (r.exact && e.exact) := rfl
  refine ⟨h.same, fun k upto input => ?_, fun isExact isOpen k upto after => ?_⟩
  · have ⟨before, dear⟩ := h.forward k upto input
    have ⟨isOpen, after⟩ := safe.forward _ (left upto) before
    rw [Leaves, arcs, costs, refuted]
    have := Within.nonneg after
    exact ⟨Within.mono after (fun _ _ a => a) (by omega), by grind⟩
  · simp only [refuted, exact, Bool.or_eq_false_iff, Bool.and_eq_true, decide_eq_false_iff_not] at isOpen isExact
    rw [Leaves, arcs, costs] at after
    exact h.backward isExact.1 isOpen.1.1 k upto <|
      safe.backward isExact.2 isOpen.1.2 _ (left upto) (after.mono (fun _ _ a => a) (by omega))

/-- After a witness, each solution within the budget holds the spared vertex; without one there is none. -/
theorem witness_sound {line : Nat} {spared : Option Nat} {count : Int} : Ensures (r.witness line spared count) fun _ =>
    ∀ k, Upto r.left k → ∀ s, Breaks r.graph.Arc s → weight r.costs.of s ≤ k → ∃ v ∈ spared, v ∈ s := by
  refine .require fun some => .bind (.times (fun i (tally : Tally) => tally.Counts r.graph.Arc spared i) ⟨by simp, by simp⟩ ?_) ?_
  · exact fun _ _ counts => .skip fun _ => .skip fun _ => .lift fun _ h => Tally.add_counts h counts
  · refine fun tally counts => .blame fun _ h k upto s breaks cheap => ?_
    obtain ⟨K, left⟩ := Option.isSome_iff_exists.1 some
    simp only [require_ok, left, Option.getD_some] at h
    exact counts.forces (k := K) (by omega) breaks (Int.le_trans cheap (upto K left))

/-- **`force` is safe**, which covers Rules 3 and 4. -/
theorem force_safe {line : Nat} : Ensures (r.force line) r.Allows :=
  .skip fun _ => .skip fun _ => .skip fun _ => .bind witness_sound fun _ forced => .pure <|
    .deleting (by simp) (fun k upto ⟨s, breaks, cheap⟩ => ⟨s, breaks, cheap, by simpa using forced k upto s breaks cheap⟩) nofun

/-- **`refute` is safe**, which covers Rules 1(iv) and 5. -/
theorem refute_safe {line : Nat} : Ensures (r.refute line) r.Allows :=
  .skip fun _ => .skip fun _ => .bind witness_sound fun _ forced => .pure
    ⟨fun k upto ⟨s, breaks, cheap⟩ => by simpa using forced k upto s breaks cheap, nofun⟩

/-- If all solutions avoid the spared set, then after a trade they avoid its third vertex; without one there is none. -/
theorem trade_sound {spared : VertexSet} {last : Bool} : Ensures (r.trade spared last) fun w =>
    ∀ k, Spared r.graph.Arc r.costs.of k spared → ∀ s, Breaks r.graph.Arc s → weight r.costs.of s ≤ k → ∃ x ∈ w, x ∉ s := by
  refine .skip fun (inward, _) => .rule fun _ h => .pure fun k spares s breaks => ?_
  cases inward
  · exact trade_ok h spares.reverse s (breaks.flip.mono (by simp [flip]) fun _ h => h)
  · exact trade_ok h spares s breaks

/-- **`unconfined` is safe.** -/
theorem unconfined_safe : Ensures r.unconfined r.Allows := by
  refine .skip fun _ => .skip fun v => .skip fun _ => .bind (.times
    (fun _ spared => ∀ k, ¬ Takes r.graph.Arc r.costs.of k [v] → Spared r.graph.Arc r.costs.of k spared) ?_ ?_) ?_
  · exact fun k none s breaks cheap x hx member => none ⟨s, breaks, cheap, by simp_all⟩
  · refine fun _ spared spares => .bind trade_sound fun w traded => .pure fun k none s breaks cheap x hx => ?_
    obtain ⟨y, rfl, missing⟩ := traded k (spares k none) s breaks cheap
    exact (VertexSet.mem_insert.1 hx).elim (· ▸ missing) (spares k none s breaks cheap x)
  · refine fun spared spares => .bind trade_sound fun w traded => .require fun last => .pure <|
      .deleting (by simp) (fun k _ ⟨s, breaks, cheap⟩ => Classical.byContradiction fun none => ?_) nofun
    obtain ⟨y, rfl, _⟩ := traded k (spares k none) s breaks cheap
    cases last

/-- `forget` is safe, as it claims only that a yes stays one. -/
theorem forget_safe : Ensures r.forget r.Allows :=
  .skip fun _ => .skip fun _ => .skip fun _ => .skip fun _ => .pure (.cutting nofun)

/-- **`thin` is safe**, with a budget and without. -/
theorem thin_safe : Ensures r.thin r.Allows :=
  .skip fun _ => .bind (.blame fun _ => require_ok.1) fun _ isUnit =>
    .bind (thin_sound r.graph.Arc (by simp)) fun _ back => .pure <| .cutting fun _ => Costs.of_unit isUnit ▸ back

/-- Each step but `replace`, which has its own lemma, is safe. -/
theorem step_safe {next : Statement} : Ensures (r.step next) r.Allows := by
  unfold step
  split
  · exact .skip fun _ => .lift fun _ h => .onSide h fun _ _ => bypass_safe
  · exact .skip fun _ => .lift fun _ => drop_safe
  · exact .skip fun _ => .lift fun _ => loop_safe
  · exact .skip fun _ => .lift fun _ h => .onSide h fun _ _ => cutOff_safe
  · exact .skip fun _ => .lift fun _ h => .onSide h fun _ _ => cutOff_safe
  · exact .skip fun _ => .lift fun _ => core_safe
  · exact .skip fun _ => .lift fun _ h => .onSide h fun _ _ => dome_safe
  · exact .skip fun _ => .skip fun _ => .lift fun _ h => .onSide h fun _ _ => shortcut_safe
  · exact .skip fun _ => .skip fun _ => .lift fun _ h => .onSide h fun _ _ => crown_safe
  · exact unconfined_safe
  · exact force_safe
  · exact refute_safe
  · exact forget_safe
  · exact thin_safe

/-- **The steps keep the invariant.** -/
theorem run_sound {version : Nat} (h : r.Tracks budget yes) : Ensures (r.run version) (·.Tracks budget yes) := by
  refine .bind (.whileAt (P := (·.1.Tracks budget yes)) h fun (r, _, _) h => .skip fun _ => .ite (fun _ => ?_) fun _ => ?_) fun _ h => .pure h
  · exact .bind replace_safe fun (_, _) safe => .pure (h.apply safe)
  · refine .skip fun _ => .bind step_safe fun _ safe => ?_
    have ⟨same, forward, backward⟩ := h.apply safe
    exact .pure ⟨same, forward, backward⟩

end Pdfvs.Replay
