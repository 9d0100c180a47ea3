import Pdfvs.Claims
import Pdfvs.Data.Adjacency
/-! The graph that the steps so far have left. A vertex that is gone has no arcs. -/
namespace Pdfvs

structure Current where
  (heads tails : Adjacency)
  agree : ∀ u v, tails.has v u ↔ heads.has u v
  finite : heads.Finite ∧ tails.Finite

namespace Current

def Arc (g : Current) (u v : Nat) : Prop := g.heads.has u v

@[inline] instance (g : Current) (u v : Nat) : Decidable (g.Arc u v) := inferInstanceAs (Decidable (g.heads.has u v))

@[inline] def outNeighbours (g : Current) (v : Nat) : List Nat := g.heads.neighbours v
@[inline] def inNeighbours (g : Current) (v : Nat) : List Nat := g.tails.neighbours v
@[inline] def outDegree (g : Current) (v : Nat) : Nat := g.heads.degree v
@[inline] def inDegree (g : Current) (v : Nat) : Nat := g.tails.degree v

def empty (n : Nat) : Current := ⟨.empty n, .empty n, by simp, ⟨rfl, rfl⟩, rfl, rfl⟩

/-- Reverses every arc. -/
def reverse (g : Current) : Current := ⟨g.tails, g.heads, fun u v => (g.agree v u).symm, g.finite.symm⟩

def join (g : Current) (u v : Nat) : Current :=
  ⟨g.heads.insert u v, g.tails.insert v u, fun a b => by rw [Adjacency.has_insert, Adjacency.has_insert, g.agree, and_comm],
    g.finite.imp .insert .insert⟩

def cut (g : Current) (u v : Nat) : Current :=
  ⟨g.heads.erase u v, g.tails.erase v u, fun a b => by rw [Adjacency.has_erase, Adjacency.has_erase, g.agree, and_comm (a := b = v)],
    g.finite.imp .erase .erase⟩

def joinAll (g : Current) (arcs : List (Nat × Nat)) : Current := arcs.foldl (fun g a => g.join a.1 a.2) g

def cutAll (g : Current) (arcs : List (Nat × Nat)) : Current := arcs.foldl (fun g a => g.cut a.1 a.2) g

/-- The graph with `size` vertices whose arcs are in the lists `arcs 0` to `arcs (count - 1)`. -/
@[specialize] def build (size count : Nat) (arcs : Nat → List (Nat × Nat)) : Current :=
  count.fold (fun i _ g => g.joinAll (arcs i)) (empty size)

def ofGraph (g : Graph) : Current := build g.out.size g.out.size fun u => (g.heads u).map (u, ·)

/-- The arcs into and out of a vertex. -/
def arcsAt (g : Current) (v : Nat) : List (Nat × Nat) := (g.outNeighbours v).map (v, ·) ++ (g.inNeighbours v).map (·, v)

def remove (g : Current) (v : Nat) : Current :=
  let g := (g.outNeighbours v).foldl (·.cut v ·) g
  (g.inNeighbours v).foldl (·.cut · v) g

def removeAll (g : Current) (vertices : List Nat) : Current := vertices.foldl remove g

/-- Neither this vertex nor any later one has an arc. -/
def bound (g : Current) : Nat := max g.heads.bound g.tails.bound

end Current
end Pdfvs
