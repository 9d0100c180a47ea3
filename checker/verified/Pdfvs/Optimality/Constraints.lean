import Pdfvs.Data.Table
import Pdfvs.Grammar.Rejection
/-! Chapter 11 of SPEC.md: constraints, and the rules `derive`, `learn` and `define`. Variables count
from 0 here. The literal `2x` is variable `x`, and `2x + 1` is its negation. -/
namespace Pdfvs

@[inline] def negate (literal : Nat) : Nat := if literal % 2 = 0 then literal + 1 else literal - 1

structure Term where
  (coefficient literal : Nat)

/-- The coefficients of the true literals add up to at least the degree. -/
structure Constraint where
  terms : List Term
  degree : Int

namespace Constraint

def total (c : @& Constraint) : Nat := c.terms.foldl (· + ·.coefficient) 0

def negation (c : @& Constraint) : Constraint :=
  ⟨c.terms.map fun t => ⟨t.coefficient, negate t.literal⟩, c.total - c.degree + 1⟩

def clause (literals : List Nat) : Constraint := ⟨literals.map (⟨1, ·⟩), 1⟩

end Constraint

/-- The arithmetic here is unbounded. This keeps the limit that other checkers need. -/
def fits (n : Nat) : Rule Unit := require (n ≤ 4000000000000000000) "overflow" "a number exceeds 4000000000000000000"

/-- Adds the terms of a constraint, times a multiplier, to the sums of their literals. -/
def collect (sums : Table Nat) (premise : @& Nat × Constraint) : Table Nat :=
  premise.2.terms.foldl (fun sums t => sums.modify t.literal (· + premise.1 * t.coefficient)) sums

/-- Adds up the most that the variable of each term can give, and clears its sums so that it counts once. -/
def drain : @& List Term → Table Nat → Nat → Table Nat × Nat
  | [], sums, most => (sums, most)
  | t :: rest, sums, most =>
    let most := most + max (sums.get t.literal) (sums.get (negate t.literal))
    drain rest ((sums.set t.literal 0).set (negate t.literal) 0) most

/-- Rounding in the manner of Chvátal and Gomory: with the claim negated, the sum cannot reach its
degree. `sums` is room to work in, and is handed back. -/
def derive (sums : Table Nat) (claim : Constraint) (divisor : Nat) (premises : List (Nat × Constraint)) : Rule (Table Nat) := do
  let all := (divisor, claim.negation) :: premises
  fits (all.foldl (fun size p => size + p.1 * (p.2.total + p.2.degree.natAbs)) 0)
  let drained := all.foldl (fun state p => drain p.2.terms state.1 state.2) (all.foldl collect sums, 0)
  -- Large integers are slow, so the degrees of each sign are added up apart.
  let above := all.foldl (fun sum p => sum + p.1 * p.2.degree.toNat) 0
  let below := all.foldl (fun sum p => sum + p.1 * (-p.2.degree).toNat) 0
  require (drained.2 + below < above) "not-derived" "with the claim negated, the sum can still reach its degree"
  return drained.1

/-- A set of true literals that is emptied in one step: they are those that carry the latest stamp. -/
structure Assignment where
  stamps : Table Nat
  now : Nat
  earlier : ∀ literal, stamps.get literal ≤ now

namespace Assignment

def empty (literals : Nat) : Assignment := ⟨.filled literals 0, 1, by simp⟩

@[inline] def has (a : Assignment) (literal : Nat) : Bool := a.stamps.get literal == a.now

def clear (a : Assignment) : Assignment := ⟨a.stamps, a.now + 1, fun l => Nat.le_succ_of_le (a.earlier l)⟩

def assign (a : Assignment) (literal : Nat) : Assignment :=
  ⟨a.stamps.set literal a.now, a.now, fun l => by rw [Table.get_set]; split <;> simp [a.earlier]⟩

/-- The most that the terms can add up to. -/
def reach (a : @& Assignment) (c : @& Constraint) : Nat :=
  c.terms.foldl (fun sum t => sum + if a.has (negate t.literal) then 0 else t.coefficient) 0

/-- Makes each literal true that has no value and a coefficient above the slack. -/
def force (a : Assignment) (c : @& Constraint) (slack : Nat) : Assignment :=
  c.terms.foldl (fun a t => if slack < t.coefficient ∧ !a.has (negate t.literal) then a.assign t.literal else a) a

/-- Takes the hints in order, until one is violated. -/
def propagate (a : Assignment) : List Constraint → Rule Assignment
  | [] => reject "no-conflict" "with the clause false, none of the hints is violated"
  | c :: hints =>
    let slack := a.reach c - c.degree
    if slack < 0 then pure a else (a.force c slack.toNat).propagate hints

end Assignment

/-- Reverse unit propagation. `values` is room to work in, and is handed back. -/
def learn (values : Assignment) (clause : List Nat) (hints : List Constraint) : Rule Assignment := do
  let values := clause.foldl (fun a literal => a.assign (negate literal)) values.clear
  require (clause.all (!values.has ·)) "repeated" "the clause has a variable with both signs"
  values.propagate hints

/-- The constraints of one part. -/
structure System where
  constraints : Array Constraint
  variables : Nat
  sums : Table Nat
  values : Assignment

namespace System

/-- What is not there is the constraint that always holds. -/
@[inline] def constraint (s : System) (i : Nat) : Constraint := s.constraints.getD i ⟨[], 0⟩

@[inline] def record (s : System) (c : Constraint) : System := { s with constraints := s.constraints.push c }

/-- Adds a variable that is true exactly when the constraint holds. -/
def define (s : System) (c : Constraint) : Rule System := do
  let x := s.variables
  let fails := c.negation
  require (c.terms.all (·.literal / 2 < x)) "range" "a literal is not of an earlier variable"
  require (1 ≤ fails.degree) "range" "the degree is more than the sum of the coefficients"
  fits (c.total + max c.degree.toNat fails.degree.toNat)
  let s := s.record ⟨c.terms ++ [⟨c.degree.toNat, 2 * x + 1⟩], c.degree⟩
  return { s.record ⟨fails.terms ++ [⟨fails.degree.toNat, 2 * x⟩], fails.degree⟩ with variables := x + 1 }

end System
end Pdfvs
