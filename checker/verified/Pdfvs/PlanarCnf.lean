import Pdfvs.Cnf
/-! Chapter 8 of SPEC.md: I5, the planar formula. The reader, which is not verified, follows the
copies of each variable, and `Chains.check` tests all that the proof needs of its tables. -/
namespace Pdfvs

inductive Template | link | swap | cross deriving DecidableEq

namespace Template

def named : String → Option Template
  | "link" => link | "swap" => swap | "cross" => cross | _ => none

def inputs (t : Template) : Nat := if t = link then 1 else 2

def slots (t : Template) : Nat := if t = link then 2 else 9

/-- The clauses over the slots: first the inputs, then a copy of each, then the inner variables. -/
def clauses : Template → List (List Int)
  | link => [[-1, 2], [1, -2]]
  | swap => [[-5, 1], [-5, -4], [-6, -4], [-6, -3], [-7, -3], [-7, 2], [-8, 2], [-8, 1], [5, 6, 9], [7, 8, -9]]
  | cross => [[-3, -4, 5], [3, -5], [4, -5], [-3, 2, 6], [3, -6], [-2, -6], [1, 2, 7], [-1, -7], [-2, -7],
    [1, -4, 8], [-1, -8], [4, -8], [5, 6, 9], [7, 8, -9], [-5, -6], [-6, -7], [-7, -8], [-8, -5]]

end Template

/-- What a variable of I5 is for. -/
inductive Purpose
  | unused
  | copy (origin : Nat)
  /-- An inner variable, where copies of `a` and `b` cross. -/
  | inner (template : Template) (slot a b : Nat)
deriving DecidableEq

def Purpose.origin : Purpose → Nat
  | .copy x => x
  | _ => 0

/-- The purpose of each slot, if the inputs are copies of `a` and `b`. -/
def Template.purpose (t : Template) (a b slot : Nat) : Purpose :=
  if t = .link ∨ slot = 1 ∨ slot = 3 then .copy a else if slot = 2 ∨ slot = 4 then .copy b else .inner t slot a b

/-- The variable in a slot. The array counts both from 0. -/
def inSlot (slots : Array Nat) (slot : Nat) : Nat := slots.getD (slot - 1) 0 + 1

/-- A statement of the stage. -/
inductive Wiring
  | template (t : Template) (slots : Array Nat)
  /-- Each literal of a clause of I4, with the one that stands for it. -/
  | clause (literals : List (Int × Int))

/-- The literal of I5 for one of a template. -/
def instantiate (slots : Array Nat) (a : Int) : Int := if 0 < a then inSlot slots a.natAbs else -inSlot slots a.natAbs

def Wiring.clauses : Wiring → List (List Int)
  | .template t slots => t.clauses.map (·.map (instantiate slots))
  | .clause literals => [literals.map (·.2)]

def Wiring.original : Wiring → Option (List Int)
  | .template .. => none
  | .clause literals => some (literals.map (·.1))

/-- The new copies, each with the one that it follows, and whether it only implies that one. -/
def Wiring.links : Wiring → List (Nat × Nat × Bool)
  | .template t slots => (List.range t.inputs).map fun i => (inSlot slots (t.inputs + i + 1), inSlot slots (i + 1), t = .swap)
  | .clause _ => []

/-- The chain of copies of each variable of I4. -/
structure Chains where
  variables : Nat
  wiring : Array Wiring := #[]
  /-- The clauses of I4 that are still to come. -/
  pending : List (List Int)
  purpose : Table Purpose
  /-- The number of swaps between a copy and the first. -/
  depth : Table Nat := { default := 0 }
  /-- By variable of I4: its latest copy, and the last that is used negatively or else the first. -/
  (latest home : Table Nat)
  /-- By variable of I4 and depth, the copy that a swap made. -/
  swapped : Std.HashMap (Nat × Nat) Nat := {}

def Chains.formula (s : Chains) : Formula := ⟨s.variables, s.wiring.toList.flatMap Wiring.clauses⟩

/-- The first copy of `x` at a depth. -/
def Chains.firstAt (s : Chains) (x depth : Nat) : Nat := s.swapped.getD (x, depth) x

/-- The literal `image` of I5 is `literal` of I4, with a copy in place of its variable. -/
abbrev Chains.Copies (s : Chains) (literal image : Int) : Prop :=
  image.natAbs ≤ s.variables ∧ s.purpose.get image.natAbs = .copy literal.natAbs ∧ (0 < image ↔ 0 < literal)

def Chains.addTemplate (s : Chains) (t : Template) (numbers : Array Int) : Rule Chains := do
  let slots := numbers.map (·.toNat - 1)
  for i in [0:t.inputs] do
    let copy := (← index "variable" s.variables numbers[i]!.natAbs) + 1
    require (s.latest.get (s.purpose.get copy).origin = numbers[i]! ∧ (i = 1 → numbers[0]! ≠ numbers[1]!))
      "copy" s!"{numbers[i]!} is not the latest copy of another variable"
  require (∀ i < t.slots - t.inputs, numbers[t.inputs + i]! = s.variables + i + 1)
    "not-fresh" s!"the new variables must follow {s.variables}, in order"
  let purpose := t.purpose (s.purpose.get (inSlot slots 1)).origin (s.purpose.get (inSlot slots 2)).origin
  let mut s := s
  for slot in [t.inputs + 1:t.slots + 1] do
    s := { s with variables := s.variables + 1, purpose := s.purpose.set (inSlot slots slot) (purpose slot) }
  for (copy, previous, oneWay) in (Wiring.template t slots).links do
    let x := (s.purpose.get copy).origin
    let depth := s.depth.get previous + oneWay.toNat
    s := { s with
      depth := s.depth.set copy depth, latest := s.latest.set x copy
      swapped := if oneWay then s.swapped.insert (x, depth) copy else s.swapped }
  return { s with wiring := s.wiring.push (.template t slots) }

def Chains.addClause (s : Chains) (images : List Int) : Rule Chains := do
  let clause :: pending := s.pending | reject "unexpected" "I4 has no more clauses"
  discard <| arity clause.length images
  let literals := clause.zip images
  require (∀ pair ∈ literals, s.Copies pair.1 pair.2) "clause" "a literal is no copy of that of I4"
  let home := literals.foldl (fun home (a, image) => home.modify a.natAbs (max (-image).toNat)) s.home
  return { s with pending, home, wiring := s.wiring.push (.clause literals) }

/-- Each slot has its purpose, and no negative use lies deeper than the home copy, nor a positive one
shallower. -/
def Chains.Allows (s : Chains) : Wiring → Prop
  | .template t slots => ∀ i < t.slots, s.purpose.get (inSlot slots (i + 1)) =
    t.purpose (s.purpose.get (inSlot slots 1)).origin (s.purpose.get (inSlot slots 2)).origin (i + 1)
  | .clause literals => ∀ pair ∈ literals,
    let home := s.home.get pair.1.natAbs
    s.Copies pair.1 pair.2 ∧ home ≤ s.variables ∧ s.purpose.get home = .copy pair.1.natAbs ∧
      if 0 < pair.1 then s.depth.get home ≤ s.depth.get pair.2.natAbs else s.depth.get pair.2.natAbs ≤ s.depth.get home

instance (s : Chains) (w : Wiring) : Decidable (s.Allows w) := by cases w <;> unfold Chains.Allows <;> infer_instance

/-- Copy `y` of `x` is the first, or it follows one of the same depth that it equals, or it is the
first of its depth and follows one of the depth before. -/
abbrev Chains.Follows (s : Chains) (links : List (Nat × Bool)) (x y : Nat) : Prop :=
  s.depth.get y = 0 ∧ s.firstAt x 0 = y ∨ ∃ link ∈ links, link.1 < y ∧ s.purpose.get link.1 = .copy x ∧
    (link.2 = false ∧ s.depth.get link.1 = s.depth.get y ∨
      s.depth.get link.1 + 1 = s.depth.get y ∧ s.firstAt x (s.depth.get y) = y)

def Chains.check (s : Chains) (source : Formula) : Rule Unit := do
  require (s.wiring.toList.filterMap Wiring.original = source.clauses) "unexpected" "a clause of I4 is missing"
  require (s.wiring.toList.all (s.Allows ·))
    "use-order" "a variable is used negatively behind a positive use, across a swap"
  let links := byKey s.variables (s.wiring.toList.flatMap Wiring.links)
  require (∀ y < s.variables + 1, s.purpose.get y = .copy (s.purpose.get y).origin →
      s.Follows (links.get y) (s.purpose.get y).origin y)
    "copy" "the copies of a variable form no chain"

def readChains (source : Formula) : Check Chains :=
  let n := source.variables
  whileAt (fun _ s => s.is "clause" || (Template.named s.keyword).isSome)
    (fun s => do
      let keyword := (← peek).keyword
      match Template.named keyword with
      | some t => s.addTemplate t (← exactly t.slots keyword)
      | none => s.addClause (← take "clause"))
    { variables := n, pending := source.clauses, purpose := tabulate (n + 1) .unused .copy
      latest := tabulate (n + 1) 0 id, home := tabulate (n + 1) 0 id }

/-- Reads `stage planar-cnf`. That the formula is planar is no part of the claim. -/
def planarCnf (source : Formula) : Check Formula := do
  let line := (← peek).line
  let said ← exactly 2 "stage" ["planar-cnf"]
  let chains ← readChains source
  blame line (chains.check source)
  let formula := chains.formula
  blame line (formula.stated said)
  skipEmbedding
  return formula

end Pdfvs
