import Pdfvs.Cnf
import Pdfvs.Lemmas.Cnf.Compact
import Pdfvs.Lemmas.Cnf.Paper
/-! I4 has the answer of I3, in either encoding. -/
namespace Pdfvs

/-- The goals of either encoding can be met exactly if I3 has a solution. -/
theorem Gsca.encoding_sound {merged : Gsca} {paper : Bool} {encoding : Nat × (Circuit → List Expression)}
    (tight : merged.network.Tight) (h : merged.encoding paper = .ok encoding) : Encodes encoding.1 encoding.2 merged.Yes := by
  cases paper <;> simp only [Gsca.encoding, Bool.false_eq_true, if_false, if_true, map_ok] at h <;> obtain ⟨_, found, rfl⟩ := h
  · exact compact_encodes tight found
  · exact paper_encodes found

/-- **I3 and I4 have the same answer.** -/
theorem cnf_sound {merged : Gsca} (tight : merged.network.Tight) : Ensures (cnf merged) fun f => f.Yes ↔ merged.Yes :=
  .skip fun _ => .skip fun _ => .rule fun _ found => .bind (readGates_sound ..) fun _ ⟨inputs, ordered⟩ => .skip fun _ =>
    .skip fun _ => .bind (.blame fun _ => Gates.assert_sound (yes := merged.Yes) ordered (inputs ▸ Gsca.encoding_sound tight found))
      fun _ same => .pure same

end Pdfvs
