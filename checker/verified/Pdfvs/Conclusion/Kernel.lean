import Pdfvs.Claims
import Std.Data.HashSet.Basic
/-! Chapters 1 and 10 of SPEC.md: the fixed instances, and when a file equals a kernel. -/
namespace Pdfvs

inductive Kind | graph | gsca | cnf

/-- The instance that stands for a known answer. -/
def Kind.fixed : Kind → (yes : Bool) → Instance
  | .graph, true => .graph ⟨#[]⟩ (some 0) none
  | .graph, false => .graph ⟨#[[1], [0]]⟩ (some 0) none
  | .gsca, true => .gsca ⟨0, [], #[], 0⟩
  | .gsca, false => .gsca ⟨2, [(0, 1)], #[], 0⟩
  | .cnf, true => .formula ⟨1, [[1]]⟩
  | .cnf, false => .formula ⟨1, [[1], [-1]]⟩

@[specialize] def sameSet {α} [BEq α] [Hashable α] (a b : List α) : Bool :=
  a == b || a.all (Std.HashSet.ofList b).contains && b.all (Std.HashSet.ofList a).contains

def Graph.same (a b : Graph) : Bool :=
  a.out.size == b.out.size && (List.range a.out.size).all fun u => sameSet (a.heads u) (b.heads u)

def Gsca.same (a b : Gsca) : Bool :=
  a.vertices == b.vertices && a.k == b.k && sameSet a.base b.base && a.groups.size == b.groups.size &&
  (a.groups.zip b.groups).all fun (x, y) => x.special == y.special && sameSet x.arcs y.arcs

def Instance.same : Instance → Instance → Bool
  | .graph a k d, .graph b k' d' => k == k' && d == d' && a.same b
  | .gsca a, .gsca b => a.same b
  | .formula a, .formula b => a.variables == b.variables && a.clauses == b.clauses
  | _, _ => false

/-- Whether a file is the fixed instance of this kind. Any graph with a negative budget says no. -/
def Kind.allows (kind : Kind) (yes : Bool) (file : Instance) : Bool :=
  match kind, yes, file with
  | .graph, false, .graph _ (some (.negSucc _)) _ => true
  | _, _, _ => file.same (kind.fixed yes)

end Pdfvs
