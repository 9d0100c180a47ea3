import Pdfvs.Cnf.Circuit
import Pdfvs.Cnf.Roots
import Pdfvs.Dual
/-! The compact encoding of chapter 7 of SPEC.md. Input `j + 1` selects group `j`. -/
namespace Pdfvs

/-- The counter U after `i` selectors: entry `j` says that at most `j` of them are set. -/
def atMost (c : Circuit) (k i : Nat) : Table Expression :=
  i.fold (init := tabulate (k + 1) none fun _ => .constant true) fun i _ within =>
    tabulate (k + 1) none fun j =>
      c.and (within.get j) (c.or (Expression.input (i + 1)).not (if j = 0 then .constant false else within.get (j - 1)))

/-- Applies `f` up to `n` times, and stops once it changes nothing. -/
@[specialize] def settle {α} [DecidableEq α] (f : α → α) : (n : Nat) → α → α
  | 0, a => a
  | n + 1, a => let next := f a; if next = a then a else settle f n next

deriving instance DecidableEq for Table

/-- I3, as the search from the roots needs it. -/
structure Sweep where
  root : Table Nat
  /-- The faces, in an order that the base arcs follow. -/
  order : List Nat
  /-- By face, the tails of its base arcs and the groups with an arc into it. -/
  (behind entering : Table (List Nat))
  /-- By group, the tails of its arcs. -/
  origins : Table (List Nat)

def Gsca.sweep (g : Gsca) (root : Table Nat) : Sweep where
  root
  order := (topologicalOrder g.vertices g.base).toList
  behind := byKey g.vertices (g.base.map Prod.swap)
  entering := byKey g.vertices (g.groupArcs.map fun ((_, v), j) => (v, j))
  origins := byKey g.groups.size (g.groupArcs.map fun ((u, _), j) => (j, u))

/-- R: the faces that the roots reach, if `fires` says which groups reach their heads. -/
def Sweep.reached (s : Sweep) (c : Circuit) (fires : Nat → Expression) : Table Expression :=
  s.order.foldl (init := { default := none }) fun reached v =>
    let behind := c.any (.constant (s.root.get v == v)) (ascending (s.behind.get v)) reached.get
    reached.set v (c.any behind (ascending (s.entering.get v)) fires)

/-- F: group `j` is selected, and the round before reached one of its tails. -/
def Sweep.fires (s : Sweep) (c : Circuit) (reached : Table Expression) (j : Nat) : Expression :=
  c.and (c.any (.constant false) (ascending (s.origins.get j)) reached.get) (.input (j + 1))

/-- The faces that no base arc enters. -/
def Gsca.sources (g : Gsca) : List Nat :=
  let behind := byKey g.vertices (g.base.map Prod.swap)
  (List.range g.vertices).filter (behind.get · |>.isEmpty)

/-- Each source is reached from its root within min(k, q) rounds. -/
def Gsca.reachGoals (g : Gsca) (root : Table Nat) (c : Circuit) : List Expression :=
  let s := g.sweep root
  let round (reached) := s.reached c (tabulate g.groups.size none (s.fires c reached)).get
  g.sources.map (settle round (min g.k.toNat g.groups.size) (s.reached c fun _ => .constant false)).get

/-- All that the encoding asserts. -/
def Gsca.compactGoals (g : Gsca) (root : Table Nat) (c : Circuit) : List Expression :=
  (if g.k.toNat < g.groups.size then [(atMost c g.k.toNat g.groups.size).get g.k.toNat] else []) ++
    (g.reachGoals root c ++ g.reverse.reachGoals root c)

/-- The root of a component is its lowest source. -/
def Gsca.compactRoots (g : Gsca) : Rule (Table Nat) := do
  require g.acyclic "cyclic-base" "the compact encoding needs an acyclic base graph"
  g.roots g.sources

/-- Tests `unreachable`: even without gates, some goal is constantly false. -/
def Gsca.unreachable (g : Gsca) : Rule Unit := do
  require (.constant false ∈ g.compactGoals (← g.compactRoots) {})
    "reachable" "every source and sink is within k groups of its root"

end Pdfvs
