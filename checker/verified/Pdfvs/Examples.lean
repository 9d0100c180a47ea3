import Pdfvs.Lemmas.Conclusion.Kernel
/-! The claims are not empty words: each is true of one small example, and false of another. The
readers are tried on small files at the end. -/
namespace Pdfvs.Examples

def twoCycle : Problem := { graph := ⟨#[[1], [0]]⟩ }

/-- The optimum of the 2-cycle is 1. -/
theorem within_twoCycle {k : Int} : twoCycle.Within k ↔ 1 ≤ k := by
  refine ⟨fun h => (Int.not_le.1 fun (none : k ≤ 0) => ?_ : 0 < k), Problem.Within.mono (k := 1) (within_plain.2 ⟨[0], ?_, by decide⟩)⟩
  · obtain ⟨_, ⟨⟩, answer⟩ := Kind.fixed_no .graph
    exact answer.2 (h.mono none)
  · refine acyclic_of_rank id fun u v ⟨a, hu, hv⟩ => ?_
    match u with
    | 0 => simp at hu
    | 1 => exact absurd a hv
    | _ + 2 => cases a

example : (Verdict.yes 1).Claim twoCycle := within_twoCycle.2 (by decide)
example : ¬ (Verdict.yes 0).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]

example : (Verdict.no (some 0)).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]
example : ¬ (Verdict.no (some 1)).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]

example : (Verdict.optimal 1).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]
example : ¬ (Verdict.optimal 0).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]
example : ¬ (Verdict.optimal 2).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]

example : (Verdict.bounds 0 2).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]
example : ¬ (Verdict.bounds 2 2).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]
example : ¬ (Verdict.bounds 0 0).Claim twoCycle := by simp [Verdict.Claim, within_twoCycle]

/-! ## Kernels -/

/-- No instance is both a yes and a no. -/
theorem answer_unique {kernel : Instance} (yes : kernel.Answer True) (no : kernel.Answer False) : False := by
  cases kernel with
  | graph => obtain ⟨_, rfl, yes⟩ := yes; obtain ⟨_, ⟨⟩, no⟩ := no; exact no.2 (yes.1 trivial)
  | gsca | formula => exact no.2 (yes.1 trivial)

/-- For graphs, GSCA instances and formulas alike, the right fixed instance is equivalent and the wrong one is not. -/
example (kind : Kind) :
    (Verdict.equivalent 1 "" (kind.fixed true)).Claim twoCycle ∧ ¬ (Verdict.equivalent 1 "" (kind.fixed false)).Claim twoCycle ∧
    (Verdict.equivalent 0 "" (kind.fixed false)).Claim twoCycle ∧ ¬ (Verdict.equivalent 0 "" (kind.fixed true)).Claim twoCycle := by
  simp only [Verdict.Claim, within_twoCycle, Int.reduceLE]
  exact ⟨kind.fixed_yes, (answer_unique · kind.fixed_no), kind.fixed_no, answer_unique kind.fixed_yes⟩

/-- One arc needs a group that leads back. -/
example : (Instance.gsca ⟨2, [(0, 1)], #[⟨false, [(1, 0)]⟩], 1⟩).Answer True :=
  iff_of_true trivial ⟨[0], by decide, fun u v arc => by cases List.mem_singleton.1 arc; exact .single (by simp [Gsca.Arc])⟩

/-- The optimum of the empty graph is 0. -/
theorem within_empty {k : Int} : Problem.Within { graph := ⟨#[]⟩ } k ↔ 0 ≤ k := by
  obtain ⟨_, ⟨⟩, answer⟩ := Kind.fixed_yes .graph
  exact ⟨Problem.Within.nonneg, (answer.1 trivial).mono⟩

example : (Verdict.sameOptimum ⟨#[]⟩ 1).Claim twoCycle := fun k => by rw [within_twoCycle, within_empty]; omega
example : ¬ (Verdict.sameOptimum ⟨#[]⟩ 0).Claim twoCycle := fun h => by simpa [within_twoCycle, within_empty] using h 0

/-! ## Costs, kept vertices and arcs -/

/-- Two copies of a loop, each of which costs 3. -/
def dearLoop : Problem := { graph := ⟨#[[0, 0]]⟩, arcs := true, costs := [(.arc 0 0, 3)] }

/-- Deleting both copies costs 6. -/
theorem solves_dearLoop {k : Int} (enough : 6 ≤ k) : dearLoop.Solves [.arc 0 0] k := by
  refine ⟨by simp, by simp [dearLoop, Problem.Has, Graph.Arc, Graph.heads], enough, acyclic_of_rank id fun u v ⟨a, _, _, stays⟩ => ?_⟩
  match u with
  | 0 => simp_all [dearLoop, Graph.Arc, Graph.heads]
  | _ + 1 => cases a

example : (Verdict.optimal 6).Claim dearLoop := by
  refine ⟨⟨_, solves_dearLoop (by decide)⟩, fun ⟨s, _, allowed, cheap, acyclic⟩ => acyclic ⟨0, .single ?_⟩⟩
  have spared : Item.vertex 0 ∉ s := fun member => Bool.noConfusion (allowed _ member).1.1
  refine ⟨.head _, spared, spared, fun member => ?_⟩
  have : 6 ≤ (s.map dearLoop.cost).sum := le_weight (cost := dearLoop.cost) member
  omega

example : (Verdict.no none).Claim { graph := ⟨#[[0]]⟩, kept := [.vertex 0] } := fun _ ⟨s, _, allowed, _, acyclic⟩ =>
  have spared : Item.vertex 0 ∉ s := fun member => (allowed _ member).2 (.head _)
  acyclic ⟨0, .single ⟨.head _, spared, spared, fun member => Bool.noConfusion (allowed _ member).1.1⟩⟩
example : ¬ (Verdict.no none).Claim twoCycle := fun h => h 1 (within_twoCycle.2 (by decide))

/-! ## What the user expects -/

example : (Verdict.yes 6).Holds { dearLoop with budget := some 6, kernel := Kind.cnf.fixed true, solution := [Item.arc 0 0] } :=
  ⟨⟨_, solves_dearLoop (by decide)⟩, by rintro _ ⟨⟩; exact Kind.fixed_yes .cnf, by rintro _ ⟨⟩; rfl,
    by rintro _ ⟨⟩; exact ⟨6, solves_dearLoop (by decide), by rintro _ ⟨⟩; decide, Int.le_refl _⟩⟩

example : ¬ (Verdict.yes 2).Holds { twoCycle with budget := some 1 } := fun h => absurd (h.2.2.1 1 rfl) (by simp)

example : ¬ (Verdict.yes 1).Holds { twoCycle with kernel := Kind.cnf.fixed false } :=
  fun h => answer_unique (h.2.1 _ rfl) (Kind.fixed_no _)

example : ¬ (Verdict.yes 1).Holds { twoCycle with solution := some [] } := fun h =>
  let ⟨_, solves, _⟩ := h.2.2.2 [] rfl
  solves.2.2.2 ⟨0, .tail (b := 1) (.single ⟨.head _, by simp⟩) ⟨.head _, by simp⟩⟩

/-! ## Files -/

#guard readGraph "% k 7\n3 3 0\n2 2\n% a comment\n1\n".toUTF8 matches .ok (⟨#[[1, 1], [0], []]⟩, some 7, none)
#guard readGraph "% offset -2\n2 1 0\n\n1".toUTF8 matches .ok (⟨#[[], [0]]⟩, none, some (-2))
#guard readGraph "% k 1.0\n0 0 0".toUTF8 matches .error _
#guard readGraph "2 1 0\n3\n".toUTF8 matches .error _
#guard readInstance "p gsca 2 1 2 5\nb 1 2\no 2 1\ns 2 1 1 2\n".toUTF8 matches
  .ok (.gsca ⟨2, [(0, 1)], #[⟨false, [(1, 0)]⟩, ⟨true, [(1, 0), (0, 1)]⟩], 5⟩)
#guard readInstance "c a comment\np cnf 2 2\n1 -2 0\n0\n".toUTF8 matches .ok (.formula ⟨2, [[1, -2], []]⟩)
#guard Files.read { graph := "1 2 0\n1 1".toUTF8, arcs := true, cost := "1\t1\t3".toUTF8, keep := "1 1".toUTF8 } matches
  .ok { costs := [(.arc 0 0, 3)], kept := [.arc 0 0], .. }

end Pdfvs.Examples
