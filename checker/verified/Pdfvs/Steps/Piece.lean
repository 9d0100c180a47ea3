/-! The test of `replace` on the shape of its piece, which no longer names any vertex. The nodes of a
shape are its places, and then its inside vertices. -/
namespace Pdfvs

/-- The arcs among the nodes. Bit `b` of row `a` stands for the arc from `a` to `b`. -/
structure Matrix where
  rows : Array Nat
deriving DecidableEq, Hashable

namespace Matrix

@[inline] def row (m : Matrix) (a : Nat) : Nat := m.rows.getD a 0

@[inline] def has (m : Matrix) (a b : Nat) : Bool := (m.row a).testBit b

@[specialize] def bits {α} (test : α → Bool) : List α → Nat
  | [] => 0
  | a :: rest => 2 * bits test rest + (test a).toNat

@[inline] def of {α} (nodes : List α) (arc : α → α → Bool) : Matrix := ⟨nodes.toArray.map fun a => bits (arc a) nodes⟩

def delete (m : Matrix) (i : Nat) : Matrix :=
  let bit := 2 ^ i
  ⟨m.rows.mapIdx fun a row => if a = i then 0 else row ^^^ (row &&& bit)⟩

/-- Joins the in-neighbours of a node to its out-neighbours, and deletes it. -/
def eliminate (m : Matrix) (i : Nat) : Matrix := delete ⟨m.rows.map fun row => if row.testBit i then row ||| m.row i else row⟩ i

def subset (m other : @& Matrix) : Bool := m.rows.size.all fun a _ => m.row a &&& other.row a == m.row a

/-- Whether every arc among the listed places goes forwards. -/
def fits (m : @& Matrix) : @& List Nat → Bool
  | [] => true
  | a :: later => !m.has a a && later.all (!m.has · a) && m.fits later

end Matrix

/-- A choice of inside vertices to delete that leaves no cycle inside: how many they are, and which
places then reach which through the rest. -/
structure Outcome where
  cost : Nat
  reach : Matrix

/-- Deletes each inside node or spares it, in all ways. A node without out-arcs is always spared. -/
def outcomes (cost : Nat) (m : Matrix) : List Nat → List Outcome
  | [] => [⟨cost, m⟩]
  | i :: rest =>
    (if m.has i i then [] else outcomes cost (m.eliminate i) rest) ++ if m.row i = 0 then [] else outcomes (cost + 1) (m.delete i) rest

def Outcome.beats (o other : Outcome) : Bool := o.cost ≤ other.cost && o.reach.subset other.reach

/-- Leaves out outcomes that another one beats. -/
def best (all : List Outcome) : List Outcome :=
  (all.mergeSort (·.cost ≤ ·.cost)).foldl (fun good o => if good.any (·.beats o) then good else o :: good) []

/-- Whether some outcome fits the order within the budget, which may also go on deleting beside vertices. -/
def affords (choices : List Outcome) (order : List Nat) (budget : Int) : (beside : List Nat) → Bool
  | [] => choices.any fun o => o.cost ≤ budget && o.reach.fits order
  | b :: rest => affords choices order budget rest || 1 ≤ budget && b ∈ order && affords choices (order.filter (· ≠ b)) (budget - 1) rest

/-- Whether the order passes the test, and so does every way to go on with places that are still free. -/
def allOrders (test : List Nat → Bool) (order free : List Nat) : (fuel : Nat) → Bool
  | 0 => test order
  | fuel + 1 => test order && free.all fun a => allOrders test (order ++ [a]) (free.erase a) fuel

/-- What a context sees of a piece. -/
structure Boundary where
  places : Nat
  beside : List Nat
  /-- The places for arcs into a port whose next place is for the arcs out of it. -/
  paired : List Nat
deriving DecidableEq, Hashable

/-- The two places of a port are deleted together, and otherwise keep their order. -/
def Boundary.allows (boundary : Boundary) (order : List Nat) : Bool :=
  boundary.paired.all fun a => (a ∈ order ↔ a + 1 ∈ order) ∧ ¬ [a + 1, a].Sublist order

/-- In every context, the second piece costs at most `gain` more than the first. Only the second needs to
delete beside vertices: where the first does, that is another context. -/
def Boundary.transfers (boundary : Boundary) (first second : List Outcome) (gain : Int) : Bool :=
  allOrders (fuel := boundary.places) (order := []) (free := List.range boundary.places) fun order => !boundary.allows order ||
    ((first.filter (·.reach.fits order)).map (·.cost)).min?.all fun cost => affords second order ((cost : Nat) + gain) boundary.beside

/-- All that decides whether a `replace` step is valid. -/
structure Shape where
  boundary : Boundary
  inside : List Nat
  (before after : Matrix)
  offset : Nat
deriving DecidableEq, Hashable

/-- In every context, the cost before is the cost after plus the offset. -/
def Shape.valid (shape : Shape) : Bool :=
  let before := best (outcomes 0 shape.before shape.inside)
  let after := best (outcomes 0 shape.after shape.inside)
  shape.boundary.transfers before after (-shape.offset) && shape.boundary.transfers after before shape.offset

end Pdfvs
