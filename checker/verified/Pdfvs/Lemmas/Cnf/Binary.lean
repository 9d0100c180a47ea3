import Pdfvs.Cnf.Paper
import Pdfvs.Lemmas.Cnf.Circuit
/-! Binary numbers among the inputs of the paper's encoding, and the expressions that compare them. -/
namespace Pdfvs
variable {c : Circuit} {value a b : Nat → Bool} {x y : Nat → Expression} {n width : Nat}

/-- The number with these bits, lowest first. -/
def binary (bit : Nat → Bool) : (width : Nat) → Nat
  | 0 => 0
  | i + 1 => binary bit i + if bit i then 2 ^ i else 0

/-- A number is below 2 to the power of its width. -/
theorem binary_lt (bit : Nat → Bool) (width : Nat) : binary bit width < 2 ^ width := by
  induction width with
  | zero => simp [binary]
  | succ i ih => rw [binary, Nat.pow_succ]; split <;> omega

/-- Only the bits within the width matter. -/
theorem binary_congr (h : ∀ i < width, a i = b i) : binary a width = binary b width := by
  induction width with
  | zero => rfl
  | succ i ih => rw [binary, binary, h i i.lt_succ_self, ih fun j hj => h j (by omega)]

/-- A number is 0 exactly if no bit is set. -/
theorem binary_eq_zero : binary a width = 0 ↔ ∀ i < width, ¬ a i := by
  induction width with
  | zero => simp [binary]
  | succ i ih => simp [binary, Nat.forall_lt_succ_right, ih]

/-- The bits of a number that fits give that number. -/
theorem binary_testBit (fits : n < 2 ^ width) : binary n.testBit width = n := by
  suffices binary n.testBit width = n % 2 ^ width from this.trans (Nat.mod_eq_of_lt fits)
  clear fits
  induction width with
  | zero => simp [binary, Nat.mod_one]
  | succ i ih =>
    rw [binary, ih, Nat.mod_pow_succ, Nat.testBit_eq_decide_div_mod_eq]
    rcases Nat.mod_two_eq_zero_or_one (n / 2 ^ i) with h | h <;> simp [h]

/-- `bitsFor n` bits write every number up to `n`. -/
theorem lt_two_pow_bitsFor {m : Nat} (le : m ≤ n) : m < 2 ^ bitsFor n := by
  unfold bitsFor
  split
  · omega
  · exact Nat.lt_of_le_of_lt le Nat.lt_log2_self

namespace Circuit.Fits

/-- `Circuit.less` says that the first number is less than the second. -/
theorem less (fits : c.Fits value) (hx : ∀ i, Means value (x i) (a i)) (hy : ∀ i, Means value (y i) (b i)) (width : Nat) :
    Means value (c.less x y width) (binary a width < binary b width) := by
  induction width with
  | zero => exact (Means.constant false).congr (by simp [binary])
  | succ i ih =>
    refine (fits.or (fits.and (hx i).not (hy i)) (fits.and (fits.or (hx i).not (hy i)) ih)).congr ?_
    have := binary_lt a i
    have := binary_lt b i
    simp only [binary]
    cases a i <;> cases b i <;> simp <;> omega

/-- `Circuit.equals` says that the number is `n`, as far as the width goes. -/
theorem equals (fits : c.Fits value) (hx : ∀ i, Means value (x i) (a i)) (n width : Nat) :
    Means value (c.equals x n width) (binary a width = binary n.testBit width) := by
  induction width with
  | zero => exact (Means.constant true).congr (by simp [binary])
  | succ i ih =>
    have same : Means value (if n.testBit i then x i else (x i).not) (a i = n.testBit i) := by
      cases n.testBit i
      · exact (hx i).not.congr (by simp)
      · exact hx i
    refine (fits.and ih same).congr ?_
    have := binary_lt a i
    have := binary_lt n.testBit i
    simp only [binary]
    cases a i <;> cases n.testBit i <;> simp <;> omega

/-- The two assertions of `Circuit.equivalent` together say `P ↔ Q`. -/
theorem equivalent (fits : c.Fits value) {x y : Expression} {P Q : Prop} (hx : Means value x P) (hy : Means value y Q) :
    Demand value (c.equivalent x y) (P ↔ Q) :=
  ((Demand.one (fits.or hx.not hy)).append (.one (fits.or hx hy.not))).congr (by grind)

end Circuit.Fits

/-- The number that the inputs give a field. -/
def Layout.number (l : Layout) (value : Nat → Bool) (field : Field) : Nat :=
  binary (fun i => value (l.variable field i)) (l.width field)

/-- The inputs can give the fields any numbers that fit. -/
theorem Layout.place_sound {empty l : Layout} {fields : List Field} (h : empty.place fields = .ok l) :
    l.root = empty.root ∧ l.size = empty.size ∧ l.groups = empty.groups ∧ ∀ number : Field → Nat,
      ∃ start : Nat → Bool, ∀ value, (∀ x ≤ l.inputs, value x = start x) →
        ∀ field ∈ fields, number field < 2 ^ l.width field → l.number value field = number field := by
  unfold place at h
  generalize List.foldl _ _ fields = placed at h
  obtain ⟨first, owner⟩ := placed
  simp only [bind_ok, require_ok, exists_unit, pure_ok] at h
  obtain ⟨owns, rfl⟩ := h
  refine ⟨rfl, rfl, rfl, fun number =>
    ⟨fun x => owner[x]!.any fun field => (number field).testBit (x - first.getD field 0), ?_⟩⟩
  refine fun value agrees field member fits => (binary_congr fun i hi => ?_).trans (binary_testBit fits)
  obtain ⟨input, owned⟩ := owns field member i hi
  simp only [agrees _ input, owned]
  simp [Layout.variable]

end Pdfvs
