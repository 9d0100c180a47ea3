import Pdfvs.Check.Stages
import Pdfvs.Lemmas.Cnf
import Pdfvs.Lemmas.Gadget
import Pdfvs.Lemmas.Merged
import Pdfvs.Lemmas.PlanarCnf
/-! The stages past I1 keep its answer. -/
namespace Pdfvs
variable {yes : Prop}

/-- The stage stands for an instance whose answer is `yes`. -/
structure Stage.Keeps (stage : Stage) (yes : Prop) : Prop where
  same : stage.kernel.Yes ↔ yes
  /-- A graph comes with a budget. -/
  asks : ∀ g offset, stage.kernel ≠ .graph g none offset
  refuted : stage.refuted → ¬ yes

/-- The answer is kept whether the certificate stops or goes on. -/
theorem Stage.unless_sound {last : Stage} {name : String} {later : Check Stage} (stop : last.Keeps yes)
    (go : Ensures later (·.Keeps yes)) : Ensures (last.unless name later) (·.Keeps yes) :=
  .skip fun _ => .ite (fun _ => go) fun _ => .pure stop

/-- A GSCA instance is a yes as a file exactly if it is one as a stage. -/
theorem Gsca.yes_instance {g : Gsca} : (Instance.gsca g).Yes ↔ g.Yes := by simp only [Instance.Yes, Yes, solves_iff]

/-- I4, I5 and I6 have the answer of I3. -/
theorem fromCnf_sound {i3 : Gsca} (tight : i3.network.Tight) (h3 : i3.Yes ↔ yes) : Ensures (fromCnf i3) (·.Keeps yes) :=
  .bind (cnf_sound tight) fun i4 h => have h4 := h.trans h3
  Stage.unless_sound ⟨h4, nofun, nofun⟩ <| .bind (planarCnf_sound i4) fun i5 h => have h5 := h.trans h4
  Stage.unless_sound ⟨h5, nofun, nofun⟩ <| .bind (gadget_sound i5) fun _ h =>
  .pure ⟨by simpa [Instance.Yes] using h.trans h5, by simp, nofun⟩

/-- I2 to I6 have the answer of I1. -/
theorem fromDual_sound (g : Graph) (k : Int) (embedding : Embedding) :
    Ensures (fromDual g k embedding) (·.Keeps (Within g.Arc unit k)) :=
  .bind (dual_sound g k embedding) fun _ ⟨h2, regular, tight⟩ =>
  Stage.unless_sound ⟨Gsca.yes_instance.trans h2, nofun, nofun⟩ <| .bind (merged_sound regular tight) fun _ ⟨h, tight⟩ =>
  have h3 := h.trans h2
  .skip fun _ => .ite
    (fun _ => .skip fun _ => .rule fun _ refutes =>
      .pure ⟨Gsca.yes_instance.trans h3, nofun, fun _ => mt h3.2 (Gsca.unreachable_sound tight refutes)⟩)
    fun _ => Stage.unless_sound ⟨Gsca.yes_instance.trans h3, nofun, nofun⟩ (fromCnf_sound tight h3)

/-- **The last stage has the answer of I1.** -/
theorem stages_sound (g : Graph) (budget : Option Int) :
    Ensures (stages g budget) fun last => ∀ stage ∈ last, ∃ k, budget = some k ∧ stage.Keeps (Within g.Arc unit k) := by
  refine .skip fun _ => .skip fun _ => .ite (fun _ => ?_) fun _ => .pure nofun
  split
  · next k _ left =>
    exact .bind (fromDual_sound ..) fun _ keeps => .pure fun _ is => ⟨k, (Option.filter_eq_some_iff.1 left).1, Option.some.inj is ▸ keeps⟩
  all_goals exact .blame fun _ h => (reject_ok.1 h).elim

end Pdfvs
