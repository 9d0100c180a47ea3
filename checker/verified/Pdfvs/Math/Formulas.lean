import Pdfvs.Claims
/-! Literals and clauses under an assignment. -/
namespace Pdfvs
variable {value other : Nat → Bool} {a : Int} {x : Nat}

/-- The literal is true. -/
def Sets (value : Nat → Bool) (a : Int) : Prop := value a.natAbs = decide (0 < a)

/-- Each clause has a true literal. -/
def Models (value : Nat → Bool) (clauses : List (List Int)) : Prop := ∀ clause ∈ clauses, ∃ a ∈ clause, Sets value a

/-- The formula has a model. -/
def Formula.Yes (f : Formula) : Prop := ∃ value, Models value f.clauses

/-- A literal is true exactly if its negation is not. -/
theorem sets_neg (h : a ≠ 0) : Sets value (-a) ↔ ¬ Sets value a := by
  simp only [Sets, Int.natAbs_neg]
  cases value a.natAbs <;> simp <;> omega

/-- A positive literal has the value of its variable. -/
theorem sets_variable (h : 0 < x) : Sets value x ↔ value x := by simp [Sets, h]

/-- A negative literal has the opposite value. -/
theorem sets_neg_variable : Sets value (-x) ↔ ¬ value x := by
  have : ¬ (0 : Int) < -x := by omega
  simp only [Sets, this, Int.natAbs_neg, Int.natAbs_natCast, decide_false, Bool.not_eq_true]

/-- A literal depends on its own variable alone. -/
theorem sets_congr (h : value a.natAbs = other a.natAbs) : Sets value a ↔ Sets other a := by simp only [Sets, h]

/-- A model of several lists of clauses is a model of each. -/
theorem models_flatMap {α} {items : List α} {f : α → List (List Int)} :
    Models value (items.flatMap f) ↔ ∀ item ∈ items, Models value (f item) := List.forall_mem_flatMap

end Pdfvs
