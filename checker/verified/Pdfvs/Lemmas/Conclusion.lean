import Pdfvs.Conclusion
import Pdfvs.Lemmas.Conclusion.Kernel
import Pdfvs.Lemmas.Conclusion.Solution
/-! The verdict follows from what was established. -/
namespace Pdfvs
variable {p : Problem} {e : Established} {verdict : Verdict}

/-- The verdict is about this budget, if it is about any. -/
def Verdict.About (budget : Option Int) : Verdict → Prop
  | .yes k | .equivalent k _ _ => budget = some k
  | .no k => budget = k
  | .sameOptimum .. => budget = none
  | .optimal _ | .bounds .. => True

/-- What was established is true of the problem. -/
structure Established.Sound (e : Established) (p : Problem) (budget : Option Int) : Prop where
  same : e.budget = budget
  lower : ∀ k, Upto budget k → p.Within k → e.refuted = false ∧ e.total ≤ k
  kernel : ∀ verdict, e.kernel = .ok verdict → verdict.Claim p ∧ verdict.About budget

@[simp] theorem unproved_ok {α : Type} {a : α} : unproved = .ok a ↔ False := by simp [unproved]

@[simp] theorem within_ok {cost : Nat} {budget : Option Int} {done : Unit} : within cost budget = .ok done ↔ Upto budget cost := by
  cases budget <;> simp [within, Upto]

/-- No solution costs less than the lower bound. -/
theorem Established.Sound.lowerBound (h : e.Sound p e.budget) : ¬ p.Within (e.lowerBound - 1) := fun within => by
  have := within.nonneg
  have lower := fun upto => (h.lower _ upto within).2
  unfold Established.lowerBound at *
  cases budget : e.budget <;> simp only [budget, Upto, Option.mem_def, Option.some.injEq, forall_eq'] at lower this
  · have := lower nofun; omega
  · omega

/-- A conclusion that is granted is true, and is about the certificate's budget. -/
theorem Established.Sound.conclude {upper : Option Nat} {name : String} (h : e.Sound p e.budget)
    (solved : ∀ cost ∈ upper, p.Within cost) (concluded : e.conclude upper name = .ok verdict) :
    verdict.Claim p ∧ verdict.About e.budget := by
  unfold Established.conclude at concluded
  split at concluded
  · simp only [bind_ok, within_ok, pure_ok, exists_unit] at concluded
    obtain ⟨cheap, rfl⟩ := concluded
    exact ⟨(solved _ rfl).mono (cheap _ rfl), ‹_›⟩
  · split at concluded <;> cases concluded
    next follows =>
    have lower := h.lower
    refine ⟨?_, rfl⟩
    cases budget : e.budget <;> simp only [budget] at follows lower
    · exact fun k within => by simp [(lower k nofun within).1] at follows
    · exact fun within => by have := lower _ (by simp [Upto]) within; simp [this.1] at follows; omega
  · split at concluded <;> cases concluded
    next tight => exact ⟨⟨solved _ rfl, tight ▸ h.lowerBound⟩, trivial⟩
  · cases concluded
    exact ⟨⟨solved _ rfl, h.lowerBound⟩, trivial⟩
  · exact h.kernel _ concluded
  · exact h.kernel _ concluded
  · cases concluded

/-- What is claimed of a kernel holds of a file that equals it. -/
theorem Verdict.leadsTo_kernel {kind : Kind} {file : Instance} (claim : verdict.Claim p) (h : verdict.leadsTo kind file) :
    verdict.Kernel p file := by
  cases verdict with
  | yes => exact Kind.allows_yes h
  | no => exact Kind.allows_no h
  | optimal | bounds => cases h
  | equivalent => exact Instance.same_answer h claim
  | sameOptimum kernel offset =>
    cases file <;> simp only [leadsTo, Instance.same, Bool.and_eq_true, beq_iff_eq, Bool.false_eq_true] at h
    obtain ⟨⟨rfl, rfl⟩, same⟩ := h
    exact ⟨_, rfl, fun k => (claim k).trans (Graph.same_within same k).symm⟩

/-- The input has a solution within the cost of the certificate's own. -/
theorem statedSolution_sound {items : Array Item} {budget : Option Int} :
    Ensures (statedSolution p.prices items budget) fun upper => ∀ cost ∈ upper, p.Within cost :=
  .skip fun _ => .ite (fun _ => .pure nofun) fun _ => .skip fun _ => .skip fun listed => .rule fun _ h =>
    .skip fun _ => .skip fun _ => .pure fun _ e => Option.some.inj e ▸ ⟨listed, solution_ok h⟩

/-- The verdict holds of all that the user gave. -/
theorem conclusion_sound {q : Question} {items : Array Item} {budget : Option Int} (h : e.Sound q.toProblem budget)
    (asked : ∀ k ∈ q.budget, budget = some k) : Ensures (conclusion q q.prices items e) (·.Holds q) := by
  obtain rfl := h.same
  refine .bind statedSolution_sound fun upper solved => .skip fun (name, kind) => .rule fun verdict concluded =>
    .bind (.blame fun _ h => h) fun _ expected => .pure ?_
  have ⟨claim, about⟩ := h.conclude solved concluded
  simp only [expectations, bind_ok, require_ok, exists_unit] at expected
  refine ⟨claim, fun file (given : _ = _) => Verdict.leadsTo_kernel claim (by simpa [given] using expected.1), fun k given => ?_,
    fun s (given : _ = _) => ?_⟩
  · rw [asked k given] at about
    cases verdict <;> cases about <;> trivial
  · simp only [given, givenSolution, bind_ok, within_ok, exists_unit] at expected
    obtain ⟨_, cost, solves, cheap, most, _⟩ := expected
    refine ⟨cost, solution_ok solves, cheap, ?_⟩
    cases verdict <;> first | exact most _ rfl | trivial

end Pdfvs
