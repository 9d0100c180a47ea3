import Pdfvs.Claims
import Pdfvs.Steps.Effect
import Std.Data.HashMap.Basic
/-! The definitions of `Problem` search lists. These tables give the same answers in constant time. -/
namespace Pdfvs

deriving instance Hashable, Inhabited for Item

structure ItemSet where
  vertices : Table Bool := ⟨false, #[]⟩
  arcs : Table VertexSet := ⟨.empty, #[]⟩

@[inline] def ItemSet.has (set : ItemSet) : Item → Bool
  | .vertex v => set.vertices.get v
  | .arc u v => v ∈ set.arcs.get u

def ItemSet.insert (set : ItemSet) : Item → ItemSet
  | .vertex v => { set with vertices := set.vertices.set v true }
  | .arc u v => { set with arcs := set.arcs.modify u (·.insert v) }

/-- How often each head is listed, where the list is too long to be searched for each. -/
def tallyHeads (heads : List Nat) : Option (Std.HashMap Nat Nat) :=
  if heads.length ≤ 32 then none else some (heads.foldl (fun counts v => counts.insert v (counts.getD v 0 + 1)) {})

structure Prices where
  problem : Problem
  costs : Std.HashMap Item Nat
  kept : ItemSet
  tallies : Array (Option (Std.HashMap Nat Nat))

def Problem.prices (p : Problem) : Prices where
  problem := p
  costs := p.costs.foldr (fun entry costs => costs.insert entry.1 entry.2) {}
  kept := p.kept.foldl .insert {}
  tallies := if p.arcs then p.graph.out.map tallyHeads else #[]

namespace Prices

def copies (prices : @& Prices) (u v : @& Nat) : Nat :=
  match prices.tallies.getD u none with
  | some counts => counts.getD v 0
  | none => (prices.problem.graph.heads u).count v

def has (prices : @& Prices) : @& Item → Bool
  | .vertex v => !prices.problem.arcs && v < prices.problem.graph.out.size
  | .arc u v => prices.problem.arcs && 0 < prices.copies u v

def cost (prices : @& Prices) (item : @& Item) : Nat :=
  prices.costs.getD item 1 * match item with
    | .vertex _ => 1
    | .arc u v => prices.copies u v

/-- The cost, or `kept`. -/
def price (prices : @& Prices) (item : @& Item) : Nat := if prices.kept.has item then Pdfvs.kept else prices.cost item

end Prices

/-- All that could be deleted, in the order of its numbers. -/
def Problem.items (p : Problem) : List Item :=
  if p.arcs then (List.range p.graph.out.size).flatMap fun u => (VertexSet.ofList (p.graph.heads u)).sorted.map (.arc u)
  else (List.range p.graph.out.size).map .vertex

end Pdfvs
