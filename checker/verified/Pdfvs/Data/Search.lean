import Pdfvs.Data.Lists
import Pdfvs.Data.Table
import Pdfvs.Data.VertexSet
/-! Tables made from lists, and searches in a digraph that is given as a list of arcs. The searches
are not verified: what they find is tested where it is used. -/
namespace Pdfvs

/-- The items that have each key, in their order. For arcs, these are the heads by their tails. -/
def byKey {α} (n : Nat) (items : List (Nat × α)) : Table (List α) :=
  items.foldr (fun (key, item) t => t.modify key (item :: ·)) (.filled n [])

/-- The items in ascending order, without repeats. -/
def ascending (items : List Nat) : List Nat := (VertexSet.ofList items).sorted

/-- The values of `f` below `n`. -/
@[inline] def tabulate {α} (n : Nat) (default : α) (f : Nat → α) : Table α := ⟨default, (Array.range n).map f⟩

/-- Whether each number is the key of some item. -/
@[inline] def marked {α} (n : Nat) (items : List α) (key : α → Nat) : Table Bool :=
  items.foldl (fun t item => t.set (key item) true) (.filled n false)

/-- How often each number is listed. -/
def tally (n : Nat) (items : List Nat) : Table Nat := items.foldl (·.modify · (· + 1)) (.filled n 0)

/-- The vertices in an order that every arc follows. Those on or behind a cycle are left out. -/
def topologicalOrder (n : Nat) (arcs : List (Nat × Nat)) : Array Nat := Id.run do
  let heads := Lists.build n fun add => arcs.foldl fun s (u, v) => add s u v
  let mut waiting := heads.items.foldl (·.modify · (· + 1)) (Table.filled n 0)
  let mut order := (Array.range n).filter (waiting.get · == 0)
  for i in [0:n] do
    let some u := order[i]? | break
    for j in heads.of u do
      let v := heads.items[j]!
      waiting := waiting.modify v (· - 1)
      if waiting.get v == 0 then order := order.push v
  return order

/-- The position of each item of the list, or `absent`. -/
def positions (absent : Nat) (items : Array Nat) : Table Nat := Id.run do
  let mut position : Table Nat := { default := absent }
  for i in [0:items.size] do
    position := position.set items[i]! i
  return position

/-- A spanning forest of the weak components. -/
structure Components where
  root : Table Nat
  depth : Table Nat

/-- Searches each weak component from the first of the candidates in it, which becomes its root. -/
def components (n : Nat) (arcs : List (Nat × Nat)) (candidates : List Nat) : Components := Id.run do
  let neighbours := Lists.build n fun add => arcs.foldl fun s (u, v) => add (add s u v) v u
  let mut root := Table.filled n n
  let mut depth := Table.filled n 0
  for first in candidates do
    if root.get first != n then continue
    root := root.set first first
    let mut queue := #[first]
    for i in [0:n] do
      let some u := queue[i]? | break
      for j in neighbours.of u do
        let v := neighbours.items[j]!
        if root.get v == n then
          root := root.set v first
          depth := depth.set v (depth.get u + 1)
          queue := queue.push v
  return { root, depth }

/-- Numbers the weak components from 0. It returns how many there are, and that of each vertex. -/
def numberComponents (n : Nat) (arcs : List (Nat × Nat)) : Nat × Table Nat :=
  let root := (components n arcs (List.range n)).root
  let roots := (select (fun v => root.get v == v) id n).toArray
  let number := positions 0 roots
  (roots.size, ⟨0, root.entries.map number.get⟩)

/-- Whether two lists hold the same items, each equally often. -/
def sameItems (a b : List Nat) : Bool := a == b || a.mergeSort == b.mergeSort

end Pdfvs
