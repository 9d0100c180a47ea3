import Pdfvs.Stages
import Pdfvs.Lemmas.Cursor
import Pdfvs.Math.Solutions
/-! The stages past I1 keep its answer. -/
namespace Pdfvs

/-- The stage stands for an instance whose answer is `yes`. -/
structure Stage.Keeps (stage : Stage) (yes : Prop) : Prop where
  forward : yes → stage.kernel.Yes
  backward : stage.exact → stage.kernel.Yes → yes
  refuted : stage.refuted → ¬ yes

theorem stages_sound (g : Graph) (budget : Option Int) (_inRange : ∀ u v, g.Arc u v → v < g.out.size) :
    Ensures (stages g budget) fun last => ∀ stage ∈ last, ∃ k, budget = some k ∧ stage.Keeps (Within g.Arc unit k) := by
  refine .skip fun _ => .skip fun _ => .ite (fun _ => ?_) fun _ => .pure nofun
  exact .skip fun _ => .skip fun _ => .pure nofun

end Pdfvs
