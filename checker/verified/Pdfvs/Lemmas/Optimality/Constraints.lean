import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Weights
import Pdfvs.Optimality.Constraints
/-! What `derive` and `learn` add follows from their premises, and what `define` adds can be met. -/
namespace Pdfvs
variable {value : Nat → Bool} {c : Constraint} {literal : Nat}

/-- The value of a literal. -/
def isTrue (value : Nat → Bool) (literal : Nat) : Bool := value (literal / 2) == decide (literal % 2 = 0)

@[simp] theorem negate_div : negate literal / 2 = literal / 2 := by unfold negate; split <;> omega

@[simp] theorem negate_negate : negate (negate literal) = literal := by unfold negate; grind

@[simp] theorem isTrue_negate : isTrue value (negate literal) = !isTrue value literal := by
  have : negate literal % 2 = 0 ↔ ¬ literal % 2 = 0 := by unfold negate; split <;> omega
  simp only [isTrue, negate_div, this, decide_not]
  cases value (literal / 2) <;> simp

@[simp] theorem isTrue_even {x : Nat} : isTrue value (2 * x) = value x := by simp [isTrue]

@[simp] theorem isTrue_odd {x : Nat} : isTrue value (2 * x + 1) = !value x := by
  simp [isTrue, show (2 * x + 1) / 2 = x by omega]

/-- What a term adds to its sum. -/
def Term.worth (value : Nat → Bool) (t : Term) : Nat := if isTrue value t.literal then t.coefficient else 0

/-- The values satisfy the constraint. -/
def Constraint.Holds (c : Constraint) (value : Nat → Bool) : Prop := c.degree ≤ weight (Term.worth value) c.terms

namespace Constraint

/-- The total is the sum of the coefficients. -/
theorem total_eq : c.total = weight (·.coefficient) c.terms := (foldl_weight 0).trans (Nat.zero_add _)

/-- Each coefficient counts in the constraint or in its negation. -/
theorem worth_negation : weight (Term.worth value) c.negation.terms + weight (Term.worth value) c.terms = c.total := by
  rw [total_eq, negation, weight_map, ← weight_add]
  exact weight_congr fun t _ => by by_cases h : isTrue value t.literal <;> simp [Term.worth, h]

/-- The negation holds exactly if the constraint does not. -/
theorem holds_negation : c.negation.Holds value ↔ ¬ c.Holds value := by
  have := c.worth_negation (value := value)
  have : c.negation.degree = c.total - c.degree + 1 := rfl
  simp only [Holds]; omega

/-- A constraint whose total is below its degree cannot hold. -/
theorem Holds.le_total (h : c.Holds value) : c.degree ≤ c.total := by
  have := c.worth_negation (value := value)
  simp only [Holds] at h; omega

/-- One true literal satisfies a clause. -/
theorem holds_clause {literals : List Nat} (member : literal ∈ literals) (h : isTrue value literal) : (clause literals).Holds value := by
  have := le_weight (cost := Term.worth value) (List.mem_map_of_mem (f := Term.mk 1) member)
  simp only [Term.worth, h, if_true] at this
  exact Int.ofNat_le.2 this

/-- A constraint depends only on its own variables. -/
theorem holds_congr {other : Nat → Bool} {n : Nat} (inRange : ∀ t ∈ c.terms, t.literal / 2 < n)
    (same : ∀ x < n, other x = value x) : c.Holds other ↔ c.Holds value := by
  rw [Holds, Holds, weight_congr (cost' := Term.worth value) fun t h => by simp only [Term.worth, isTrue, same _ (inRange t h)]; rfl]

end Constraint

/-! ## derive -/

/-- The sums hold at least the given terms. -/
def Covers (sums : Table Nat) (terms : List Term) : Prop :=
  ∀ literal, weight (fun t => if t.literal = literal then t.coefficient else 0) terms ≤ sums.get literal

/-- The terms of the premises, times their multipliers. -/
def scaled (premises : List (Nat × Constraint)) : List Term :=
  premises.flatMap fun p => p.2.terms.map fun t => ⟨p.1 * t.coefficient, t.literal⟩

/-- The sums hold the terms of each premise, times its multiplier. -/
theorem collect_covers (sums : Table Nat) (premises : List (Nat × Constraint)) :
    Covers (premises.foldl collect sums) (scaled premises) := by
  have add (terms : List Term) (sums : Table Nat) (literal) :
      (terms.foldl (fun sums t => sums.modify t.literal (· + t.coefficient)) sums).get literal =
      sums.get literal + weight (fun t => if t.literal = literal then t.coefficient else 0) terms := by
    induction terms generalizing sums with
    | nil => rfl
    | cons t rest ih => simp only [List.foldl_cons, ih, Table.get_modify, weight_cons]; grind
  intro literal
  have := add (scaled premises) sums literal
  rw [scaled, List.foldl_flatMap] at this
  simp only [List.foldl_map] at this
  exact Nat.le_trans (Nat.le_add_left ..) (Nat.le_of_eq this.symm)

/-- Under any values, the terms are worth no more than `drain` adds. -/
theorem drain_bound (listed terms : List Term) (sums : Table Nat) (most : Nat) (covers : Covers sums terms)
    (all : ∀ t ∈ terms, ∃ l ∈ listed, l.literal = t.literal) :
    most + weight (Term.worth value) terms ≤ (drain listed sums most).2 := by
  induction listed generalizing terms sums most with
  | nil => simp [drain, List.eq_nil_iff_forall_not_mem.2 fun t h => by simpa using all t h]
  | cons l rest ih =>
    let here (t : Term) : Bool := t.literal = l.literal ∨ t.literal = negate l.literal
    have part (literal) (only : ∀ t : Term, here t → isTrue value t.literal → t.literal = literal) :
        weight (Term.worth value) (terms.filter here) ≤ sums.get literal := by
      rw [weight_filter]
      exact Nat.le_trans (weight_mono fun t _ => by have := only t; simp only [Term.worth]; grind) (covers literal)
    have mine : weight (Term.worth value) (terms.filter here) ≤ max (sums.get l.literal) (sums.get (negate l.literal)) := by
      have := isTrue_negate (value := value) (literal := l.literal)
      by_cases h : isTrue value l.literal
      · exact Nat.le_trans (part _ (by grind)) (Nat.le_max_left ..)
      · exact Nat.le_trans (part _ (by grind)) (Nat.le_max_right ..)
    refine Nat.le_trans ?_ (ih (terms.filter (!here ·)) _ _ (fun literal => ?_) (by grind))
    · have := weight_split (cost := Term.worth value) (s := terms) here
      omega
    · by_cases cleared : literal = l.literal ∨ literal = negate l.literal
      · refine Nat.le_trans (weight_mono (cost' := fun _ => 0 * 0) (by grind)) ?_
        rw [weight_mul]; omega
      · rw [Table.get_set, Table.get_set, if_neg (by omega), if_neg (by omega)]
        exact Nat.le_trans (weight_filter_le _) (covers literal)

/-- Draining the premises one by one is draining all their terms. -/
theorem drain_all (premises : List (Nat × Constraint)) (state : Table Nat × Nat) :
    premises.foldl (fun state p => drain p.2.terms state.1 state.2) state = drain (premises.flatMap (·.2.terms)) state.1 state.2 := by
  have append (a b : List Term) (sums most) : drain (a ++ b) sums most = drain b (drain a sums most).1 (drain a sums most).2 := by
    induction a generalizing sums most with
    | nil => rfl
    | cons t rest ih => exact ih ..
  induction premises generalizing state with
  | nil => rfl
  | cons p rest ih => rw [List.foldl_cons, ih, List.flatMap_cons, append]

/-- A sum of constraints that hold, holds. -/
theorem scaled_holds {premises : List (Nat × Constraint)} (hold : ∀ p ∈ premises, p.2.Holds value) :
    weight (fun p => p.1 * p.2.degree.toNat) premises ≤ weight (Term.worth value) (scaled premises) := by
  induction premises with
  | nil => simp
  | cons p rest ih =>
    rw [scaled, List.flatMap_cons, weight_append, weight_cons, weight_map]
    refine Nat.add_le_add ?_ (ih fun q h => hold q (.tail _ h))
    rw [weight_congr (cost' := fun t => p.1 * Term.worth value t) fun t _ => by simp only [Term.worth]; split <;> rfl, weight_mul]
    exact Nat.mul_le_mul_left _ (Int.toNat_le.2 (hold p (.head _)))

/-- **`derive` is sound.** Its claim holds wherever its premises do. -/
theorem derive_sound {sums rest : Table Nat} {divisor : Nat} {premises : List (Nat × Constraint)}
    (h : derive sums c divisor premises = .ok rest) (hold : ∀ p ∈ premises, p.2.Holds value) : c.Holds value := by
  refine Classical.byContradiction fun fails => ?_
  have hold : ∀ p ∈ (divisor, c.negation) :: premises, p.2.Holds value := List.forall_mem_cons.2 ⟨c.holds_negation.2 fails, hold⟩
  simp only [derive, bind_ok, require_ok, exists_unit] at h
  generalize (divisor, c.negation) :: premises = all at h hold
  have short := h.2.1
  rw [drain_all, foldl_weight, foldl_weight] at short
  have := scaled_holds hold
  have := drain_bound (value := value) (all.flatMap (·.2.terms)) _ _ 0 (collect_covers sums all) <| by
    simp only [scaled, List.mem_flatMap, List.mem_map]
    rintro _ ⟨p, member, t, term, rfl⟩
    exact ⟨t, ⟨p, member, term⟩, rfl⟩
  simp only at short
  omega

/-! ## learn -/

namespace Assignment
variable {a : Assignment}

/-- Each assigned literal is true. -/
def Agrees (a : Assignment) (value : Nat → Bool) : Prop := ∀ literal, a.has literal → isTrue value literal

/-- Assigning a literal adds just that one. -/
theorem has_assign {l : Nat} : (a.assign literal).has l ↔ l = literal ∨ a.has l := by
  simp only [has, assign, Table.get_set]; grind

/-- A true literal may be assigned. -/
theorem Agrees.assign (h : a.Agrees value) (holds : isTrue value literal) : (a.assign literal).Agrees value :=
  fun l has => (has_assign.1 has).elim (· ▸ holds) (h l)

/-- The empty assignment agrees with any values. -/
theorem agrees_clear : a.clear.Agrees value := fun l has => by
  have := a.earlier l
  simp only [Assignment.has, clear, beq_iff_eq] at has
  omega

/-- A constraint is worth at most its reach, less the coefficient of any open literal that is false. -/
theorem Agrees.reach (h : a.Agrees value) : weight (Term.worth value) c.terms ≤ a.reach c ∧
    ∀ t ∈ c.terms, ¬ a.has (negate t.literal) → ¬ isTrue value t.literal → weight (Term.worth value) c.terms + t.coefficient ≤ a.reach c := by
  have le (terms : List Term) :
      weight (Term.worth value) terms ≤ weight (fun t => if a.has (negate t.literal) then 0 else t.coefficient) terms :=
    weight_mono fun t _ => by have := h (negate t.literal); simp only [isTrue_negate, Term.worth] at *; grind
  rw [Assignment.reach, foldl_weight, Nat.zero_add]
  refine ⟨le _, fun t member unset isFalse => ?_⟩
  obtain ⟨l, r, split⟩ := List.append_of_mem member
  have := le l
  have := le r
  simp only [split, weight_append, weight_cons, if_neg unset, show Term.worth value t = 0 from if_neg isFalse]
  omega

/-- A constraint that holds forces only true literals. -/
theorem Agrees.force (h : a.Agrees value) (holds : c.Holds value) : (a.force c (a.reach c - c.degree).toNat).Agrees value := by
  refine (List.foldlRecOn (motive := fun b : Assignment => b.Agrees value ∧ ∀ l, a.has l → b.has l) c.terms _ ⟨h, fun _ h => h⟩ ?_).1
  intro b ⟨agrees, more⟩ t member
  split
  case isFalse => exact ⟨agrees, more⟩
  case isTrue forced =>
    refine ⟨agrees.assign (Classical.byContradiction fun isFalse => ?_), fun l has => has_assign.2 (.inr (more l has))⟩
    have := h.reach.2 t member (mt (more _) (by simp [show b.has _ = false by simpa using forced.2])) isFalse
    have := forced.1
    simp only [Constraint.Holds] at holds
    omega

/-- Constraints that hold lead to no conflict. -/
theorem Agrees.propagate {hints : List Constraint} {b : Assignment} (h : a.Agrees value) (hold : ∀ c ∈ hints, c.Holds value) :
    a.propagate hints ≠ .ok b := by
  induction hints generalizing a with
  | nil => simp [Assignment.propagate]
  | cons c rest ih =>
    have holds := hold c (.head _)
    have := (h.reach (c := c)).1
    rw [Assignment.propagate, if_neg (by simp only [Constraint.Holds] at holds; omega)]
    exact ih (h.force holds) fun d member => hold d (.tail _ member)

end Assignment

/-- **`learn` is sound.** Its clause holds wherever its hints do. -/
theorem learn_sound {values rest : Assignment} {clause : List Nat} {hints : List Constraint}
    (h : learn values clause hints = .ok rest) (hold : ∀ c ∈ hints, c.Holds value) : (Constraint.clause clause).Holds value := by
  simp only [learn, bind_ok, exists_unit] at h
  refine Classical.byContradiction fun fails => Assignment.Agrees.propagate ?_ hold h.2
  exact List.foldlRecOn (motive := (Assignment.Agrees · value)) clause _ Assignment.agrees_clear fun a agrees l member =>
    agrees.assign (by simpa using mt (Constraint.holds_clause member) fails)

/-! ## Systems -/

/-- The values of the first `opening` variables extend to values of all that satisfy every constraint. -/
def System.Admits (s : System) (opening : Nat) (start : Nat → Bool) : Prop :=
  opening ≤ s.variables ∧ ∃ value : Nat → Bool, (∀ x < opening, value x = start x) ∧
    ∀ other : Nat → Bool, (∀ x < s.variables, other x = value x) → ∀ c ∈ s.constraints, c.Holds other

namespace System
variable {s next : System} {opening : Nat} {start : Nat → Bool}

/-- Any number may be cited, as what is not there always holds. -/
theorem holds_constraint (hold : ∀ c ∈ s.constraints, c.Holds value) (i : Nat) : (s.constraint i).Holds value := by
  unfold constraint Array.getD
  split
  · exact hold _ (Array.getElem_mem ‹_›)
  · exact Int.le_refl 0

/-- A constraint may be added if it follows from the others and the opening values. -/
theorem Admits.record (h : s.Admits opening start) (constraints : next.constraints = s.constraints.push c)
    (variables : next.variables = s.variables)
    (follows : ∀ value : Nat → Bool, (∀ x < opening, value x = start x) → (∀ i, (s.constraint i).Holds value) → c.Holds value) :
    next.Admits opening start := by
  obtain ⟨enough, value, opens, hold⟩ := h
  refine ⟨variables ▸ enough, value, opens, fun other same d member => ?_⟩
  rw [variables] at same
  rw [constraints, Array.mem_push] at member
  exact member.elim (hold other same d) fun e =>
    e ▸ follows other (fun x hx => (same x (by omega)).trans (opens x hx)) (holds_constraint (hold other same))

/-- **`define` is sound.** Some value of the new variable satisfies both of its constraints. -/
theorem Admits.define (h : s.Admits opening start) (defined : s.define c = .ok next) : next.Admits opening start := by
  classical
  simp only [System.define, bind_ok, require_ok, pure_ok, exists_unit, List.all_eq_true, decide_eq_true_eq] at defined
  obtain ⟨inRange, _, _, rfl⟩ := defined
  obtain ⟨enough, value, opens, hold⟩ := h
  refine ⟨Nat.le_succ_of_le enough, fun x => if x = s.variables then c.Holds value else value x, by grind, fun other same d member => ?_⟩
  have old (x) (hx : x < s.variables) : other x = value x := by rw [same x (Nat.lt_succ_of_lt hx)]; grind
  have new : other s.variables ↔ c.Holds other := by
    rw [same _ (Nat.lt_succ_self _), c.holds_congr inRange old]; simp
  have negation := c.holds_negation (value := other)
  simp only [System.record, Array.mem_push] at member
  rcases member with (member | rfl) | rfl
  · exact hold other old d member
  all_goals
    simp only [Constraint.Holds, weight_append, weight_cons, weight_nil, Term.worth, isTrue_odd, isTrue_even] at new negation ⊢
    cases h : other s.variables <;> simp [h] at new ⊢ <;> omega

end System
end Pdfvs
