import Pdfvs.Thin
import Pdfvs.Lemmas.Cursor
import Pdfvs.Math.Solutions
/-! Thinning does not turn a no into a yes. -/
namespace Pdfvs

theorem thin_sound {heads tails : Nat → List Nat} {vertex : Int → Rule Nat} {budget : Option Int} (arc : Arcs)
    (_out : ∀ u v, v ∈ heads u ↔ arc u v) (_in : ∀ u v, u ∈ tails v ↔ arc u v) :
    Ensures (thin heads tails vertex budget) fun erased => ∀ k, (∀ K ∈ budget, k ≤ K) →
      Within (fun u v => arc u v ∧ (u, v) ∉ erased) unit k → Within arc unit k :=
  .skip fun _ => .lift fun _ h => by simp at h

end Pdfvs
