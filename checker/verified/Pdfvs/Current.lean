import Pdfvs.Claims
import Pdfvs.Table
import Pdfvs.VertexSet
/-! The graph that the steps so far have left. A vertex that is gone has no arcs. -/
namespace Pdfvs

structure Current where
  heads : Table VertexSet
  tails : Table VertexSet
  agree : ∀ u v, u ∈ tails.get v ↔ v ∈ heads.get u
  finite : heads.default = .empty ∧ tails.default = .empty

namespace Current

def Arc (g : Current) (u v : Nat) : Prop := v ∈ g.heads.get u

instance (g : Current) (u v : Nat) : Decidable (g.Arc u v) := inferInstanceAs (Decidable (v ∈ g.heads.get u))

@[inline] def outNeighbours (g : Current) (v : Nat) : List Nat := (g.heads.get v).toList
@[inline] def inNeighbours (g : Current) (v : Nat) : List Nat := (g.tails.get v).toList
@[inline] def outDegree (g : Current) (v : Nat) : Nat := (g.heads.get v).size
@[inline] def inDegree (g : Current) (v : Nat) : Nat := (g.tails.get v).size

def empty (n : Nat) : Current := ⟨.filled n .empty, .filled n .empty, by simp, rfl, rfl⟩

/-- Reverses every arc. -/
def reverse (g : Current) : Current := ⟨g.tails, g.heads, fun u v => (g.agree v u).symm, g.finite.symm⟩

def join (g : Current) (u v : Nat) : Current :=
  ⟨g.heads.modify u (·.insert v), g.tails.modify v (·.insert u), fun a b => by
    have := g.agree a b
    simp only [Table.get_modify]
    split <;> split <;> simp_all, by simpa using g.finite⟩

def cut (g : Current) (u v : Nat) : Current :=
  ⟨g.heads.modify u (·.erase v), g.tails.modify v (·.erase u), fun a b => by
    have := g.agree a b
    simp only [Table.get_modify]
    split <;> split <;> simp_all, by simpa using g.finite⟩

def joinAll (g : Current) (arcs : List (Nat × Nat)) : Current := arcs.foldl (fun g a => g.join a.1 a.2) g

def cutAll (g : Current) (arcs : List (Nat × Nat)) : Current := arcs.foldl (fun g a => g.cut a.1 a.2) g

/-- The graph with `size` vertices whose arcs are in the lists `arcs 0` to `arcs (count - 1)`. -/
@[specialize] def build (size count : Nat) (arcs : Nat → List (Nat × Nat)) : Current :=
  count.fold (fun i _ g => g.joinAll (arcs i)) (empty size)

def ofGraph (g : Graph) : Current := build g.out.size g.out.size fun u => (g.heads u).map (u, ·)

/-- The arcs into and out of a vertex. -/
def arcsAt (g : Current) (v : Nat) : List (Nat × Nat) := (g.outNeighbours v).map (v, ·) ++ (g.inNeighbours v).map (·, v)

def removeAll (g : Current) (vertices : List Nat) : Current := vertices.foldl (fun g v => g.cutAll (g.arcsAt v)) g

/-- Neither this vertex nor any later one has an arc. -/
def bound (g : Current) : Nat := max g.heads.entries.size g.tails.entries.size

end Current
end Pdfvs
