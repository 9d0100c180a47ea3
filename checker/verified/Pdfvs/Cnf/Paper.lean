import Pdfvs.Cnf.Circuit
import Pdfvs.Cnf.Roots
/-! The paper's encoding, from chapter 7 of SPEC.md. Its inputs are binary numbers, lowest bit first. -/
namespace Pdfvs

/-- A number among the inputs. -/
inductive Field
  | selector (group : Nat)
  | block (j : Nat)
  | present (tail head : Nat)
  /-- x(v) falls along arcs towards the root, and y(v), which is `inward`, against them. -/
  | label (inward : Bool) (face : Nat)
deriving DecidableEq, Hashable

/-- The bits that write the numbers up to `n`. -/
def bitsFor (n : Nat) : Nat := if n = 0 then 0 else n.log2 + 1

/-- Where each field lies among the inputs. -/
structure Layout where
  root : Table Nat
  /-- By root, the number of faces in its component. -/
  size : Table Nat
  groups : Nat
  first : Std.HashMap Field Nat := {}
  inputs : Nat := 0

def Layout.width (l : Layout) : Field → Nat
  | .block _ => bitsFor l.groups
  | .label _ v => bitsFor (l.size.get (l.root.get v) - 1)
  | _ => 1

def Layout.variable (l : Layout) (field : Field) (i : Nat) : Nat := l.first.getD field 0 + i

def Layout.bit (l : Layout) (field : Field) (i : Nat := 0) : Expression := .input (l.variable field i)

/-- The distinct base and group arcs, sorted by tail and then by head. -/
def Gsca.distinctArcs (g : Gsca) : List (Nat × Nat) :=
  let heads := byKey g.vertices g.allArcs
  (List.range g.vertices).flatMap fun u => (ascending (heads.get u)).map (u, ·)

/-- The fields, in the order of their inputs. -/
def Gsca.fields (g : Gsca) : List Field :=
  (List.range g.groups.size).map .selector ++ (List.range g.k.toNat).map .block ++
    g.distinctArcs.map (fun (u, v) => .present u v) ++
    (List.range g.vertices).map (.label false) ++ (List.range g.vertices).map (.label true)

/-- Lays the fields out one after another, and tests that no input serves two. -/
def Layout.place (l : Layout) (fields : List Field) : Rule Layout := do
  let (first, owner) := fields.foldl (init := (({} : Std.HashMap Field Nat), #[none]))
    fun (first, owner) field => (first.insert field owner.size, owner ++ Array.replicate (l.width field) (some field))
  let l := { l with first, inputs := owner.size - 1 }
  require (∀ field ∈ fields, ∀ i < l.width field, l.variable field i ≤ l.inputs ∧ owner[l.variable field i]! = some field)
    "wrong-size" "two fields share an input"
  return l

/-- The root of a component is its lowest face. -/
def Gsca.layout (g : Gsca) : Rule Layout := do
  require (g.k < g.groups.size) "unexpected" "the paper's encoding needs more than k groups"
  let faces := List.range g.vertices
  let root ← g.roots faces
  Layout.place { root, size := tally g.vertices (faces.map root.get), groups := g.groups.size } g.fields

namespace Circuit

/-- `x < y`, from the lowest bit up: a bit decides if it differs, and else the lower ones do. -/
def less (c : Circuit) (x y : Nat → Expression) : (width : Nat) → Expression
  | 0 => .constant false
  | i + 1 => c.or (c.and (x i).not (y i)) (c.and (c.or (x i).not (y i)) (c.less x y i))

/-- `x = n`. -/
def equals (c : Circuit) (x : Nat → Expression) (n : Nat) : (width : Nat) → Expression
  | 0 => .constant true
  | i + 1 => c.and (c.equals x n i) (if n.testBit i then x i else (x i).not)

/-- The two assertions of `x ↔ y`. -/
def equivalent (c : Circuit) (x y : Expression) : List Expression := [c.or x.not y, c.or x y.not]

end Circuit

/-- Each block is at most q, and a group is selected exactly if a block names it. -/
def Gsca.blockGoals (g : Gsca) (l : Layout) (c : Circuit) : List Expression :=
  let blocks := List.range g.k.toNat
  let width := bitsFor l.groups
  (blocks.map fun j => (c.less (.constant <| l.groups.testBit ·) (l.bit (.block j) ·) width).not) ++
    (List.range l.groups).flatMap fun group => c.equivalent (l.bit (.selector group)) <|
      c.any (.constant false) blocks fun j => c.equals (l.bit (.block j) ·) (group + 1) width

/-- An arc is present exactly if the base graph or a selected group holds it. -/
def Gsca.arcGoals (g : Gsca) (l : Layout) (c : Circuit) : List Expression :=
  let base := Std.HashSet.ofList g.base
  let byTail := byKey g.vertices (g.groupArcs.map fun ((u, v), j) => (u, v, j))
  g.distinctArcs.flatMap fun (u, v) =>
    let holders := ascending (((byTail.get u).filter (·.1 == v)).map (·.2))
    c.equivalent (l.bit (.present u v)) (c.any (.constant (base.contains (u, v))) holders (l.bit <| .selector ·))

/-- A root has label 0, and each other face a present arc to a lower label, or from one if `inward`. -/
def Gsca.labelGoals (g : Gsca) (l : Layout) (c : Circuit) (inward : Bool) : List Expression :=
  let others := byKey g.vertices (if inward then g.distinctArcs.map Prod.swap else g.distinctArcs)
  (List.range g.vertices).flatMap fun v =>
    let label := Field.label inward v
    if l.root.get v = v then (List.range (l.width label)).map fun i => (l.bit label i).not
    else [c.any (.constant false) (others.get v) fun u =>
      c.and (l.bit (if inward then .present u v else .present v u))
        (c.less (l.bit (.label inward u) ·) (l.bit label ·) (l.width label))]

/-- All that the encoding asserts. -/
def Gsca.paperGoals (g : Gsca) (l : Layout) (c : Circuit) : List Expression :=
  g.blockGoals l c ++ g.arcGoals l c ++ [false, true].flatMap (g.labelGoals l c)

end Pdfvs
