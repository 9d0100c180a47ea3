import Pdfvs.Check
import Pdfvs.Lemmas.Check.Stages
import Pdfvs.Lemmas.Conclusion
import Pdfvs.Lemmas.Optimality
import Pdfvs.Lemmas.Reduced
/-! The theorem: what the checker accepts is true. -/
namespace Pdfvs
variable {p : Problem} {r : Replay} {budget : Option Int}

/-- The invariant holds when the steps begin. -/
theorem start_sound {hasCosts : Bool} :
    Ensures (start p.prices p.items.toArray hasCosts budget) fun r => p.Bounded ∧ r.Tracks budget p.Within :=
  .skip fun _ => .rule fun _ posed =>
    have ⟨bounded, tracks⟩ := Problem.pose_ok posed
    .ite (fun _ => .skip fun _ => .lift fun _ h => ⟨bounded, Replay.keptCycle_ok h tracks⟩) fun _ =>
    .ite (fun _ => .skip fun _ => .skip fun _ => .pure ⟨bounded, tracks⟩) fun _ => .pure ⟨bounded, tracks⟩

/-- A solution of the input gives one of the current graph that holds no kept vertex. -/
theorem Replay.Tracks.solvable {k : Int} (h : r.Tracks budget p.Within) (bounded : p.Bounded) (upto : Upto budget k)
    (within : p.Within k) : r.refuted = false ∧ ∃ less ≤ k, less < (kept : Int) ∧ r.Leaves less := by
  obtain ⟨less, le, small, within⟩ := bounded k within
  have ⟨leaves, dear⟩ := h.forward less (fun K hK => Int.le_trans le (upto K hK)) within
  exact ⟨Bool.eq_false_iff.2 fun refuted => Int.not_le.2 small (dear refuted), less, le, small, leaves⟩

/-- `Instance.Answer` agrees with `Instance.Yes` on an instance that asks a question. -/
theorem Instance.answer_of_iff {kernel : Instance} {yes : Prop} (asks : ∀ g offset, kernel ≠ .graph g none offset)
    (h : yes ↔ kernel.Yes) : kernel.Answer yes := by
  match kernel with
  | .graph g none offset => exact absurd rfl (asks g offset)
  | .graph g (some k) _ => simpa [Answer, Yes, within_plain] using h
  | .gsca _ | .formula _ => exact h

/-- What I1 and the later stages or the parts establish is true. -/
theorem Replay.reduce_sound {name : String} {cancelled : Nat} (h : r.Tracks budget p.Within) (bounded : p.Bounded)
    (isOpen : r.refuted = false) : Ensures (r.reduce name cancelled) (·.Sound p budget) := by
  refine .bind reduced_sound fun reduced of => .bind (stages_sound _ _) fun last keeps => ?_
  obtain rfl := h.same
  have same (exact : r.exact && r.costs.isUnit) (k) (upto : Upto r.budget k) : p.Within k ↔ Within reduced.graph.Arc unit (k - r.spent) := by
    rw [Bool.and_eq_true] at exact
    rw [← of.isUnit exact.2, of.same]
    exact ⟨fun within => (h.forward k upto within).1, h.backward exact.1 isOpen k upto⟩
  cases last with
  | some stage =>
    obtain ⟨left, allowed, keeps⟩ := keeps stage rfl
    obtain ⟨exact, allowed⟩ := Option.ite_none_right_eq_some.1 allowed
    obtain ⟨K, hK, rfl⟩ := Option.map_eq_some_iff.1 allowed
    have same := same (Bool.and_eq_true_iff.1 exact).1 K (by simp [Upto, hK])
    refine .pure ⟨rfl, fun k upto within => ⟨Bool.eq_false_iff.2 fun refuted => ?_, ?_⟩, fun verdict made => ?_⟩
    · exact keeps.refuted refuted (same.1 (within.mono (upto K hK)))
    · have := Within.nonneg (h.forward k upto within).1
      simp only; omega
    · cases made
      rw [hK]
      exact ⟨Instance.answer_of_iff keeps.asks (same.trans keeps.same.symm), rfl⟩
  | none =>
    refine .bind (.ite (fun _ => .pure fun _ _ within => within.nonneg) fun _ => parts_sound) fun proved lower =>
      .pure ⟨rfl, fun k upto within => ⟨rfl, ?_⟩, fun verdict made => ?_⟩
    · obtain ⟨_, less, _, _, leaves⟩ := h.solvable bounded upto within
      have := lower (less - r.spent) (by omega) ((of.same _).2 leaves)
      simp only; omega
    · cases exact : r.exact && r.costs.isUnit <;> simp only [exact] at made <;> cases made
      cases hK : r.budget with
      | some K => exact ⟨⟨_, rfl, (same exact K (by simp [Upto, hK])).trans within_plain.symm⟩, rfl⟩
      | none => exact ⟨fun k => by rw [same exact _ (by simp [Upto, hK]), within_plain, Int.add_sub_cancel], rfl⟩

/-- What the statements before the ending establish is true. -/
theorem body_sound {version : Nat} (h : r.Tracks budget p.Within) (bounded : p.Bounded) :
    Ensures (body version r) (·.Sound p budget) := by
  refine .bind (Replay.run_sound h) fun r h => .skip fun _ => .ite (fun refuted => ?_) fun isOpen => .ite (fun _ => ?_) fun _ => ?_
  · exact .pure ⟨h.same, fun k upto within => by simp [(h.solvable bounded upto within).1] at refuted, by simp⟩
  · exact Replay.reduce_sound h bounded (by simpa using isOpen)
  · refine .pure ⟨h.same, fun k upto within => ⟨rfl, ?_⟩, by simp⟩
    have := Within.nonneg (h.forward k upto within).1
    simp only; omega

/-- The verdict on a certificate holds of the question. -/
theorem certificate_sound {q : Question} {hasCosts : Bool} : Ensures (certificate q hasCosts) (·.Holds q) :=
  .skip fun _ => .skip fun (_, _) => .require fun asked => .bind start_sound fun _ ⟨bounded, tracks⟩ =>
    .bind (body_sound tracks bounded) fun _ sound => conclusion_sound sound fun k (given : _ = _) => by simpa [given] using asked

/-- If the checker accepts a certificate, the user's files pose a question, and the verdict holds of it. -/
theorem sound (files : Files) (certificate : ByteArray) (verdict : Verdict) (accepted : check files certificate = .ok verdict) :
    ∃ question, files.read = .ok question ∧ verdict.Holds question := by
  obtain ⟨question, read, checked⟩ := bind_ok.1 accepted
  refine ⟨question, ?_, certificate_sound.on checked⟩
  cases h : files.read <;> rw [h] at read <;> cases read
  rfl

end Pdfvs
