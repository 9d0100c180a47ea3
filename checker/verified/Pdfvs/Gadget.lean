import Pdfvs.Reduced.Embedding
/-! Chapter 9 of SPEC.md: I6, the gadget graph. Each variable has a ring, with a *cell* tᵢ, fᵢ, pᵢ, qᵢ
for each of its occurrences, and each clause has a triangle. -/
namespace Pdfvs

inductive Corner | t | f | p | q deriving DecidableEq

/-- What a vertex is for. A filler makes up the triangle of a short clause. -/
inductive Role
  | filler
  | corner (x cell : Nat) (corner : Corner)
deriving DecidableEq

/-- The cell of a corner. -/
def Role.cell : Role → Nat
  | .corner _ i _ => i
  | .filler => 0

structure Gadget where
  vertices : Nat
  /-- The `ring` statements, by variable from 1, and the `triangle` statements. -/
  rings : Array (Array Nat) := #[#[]]
  triangles : Array (Array Nat) := #[]
  role : Table Role := { default := .filler }
  /-- The triangle that holds a vertex, and its position there. -/
  place : Table (Nat × Nat) := { default := (0, 0) }
  /-- The vertices that a statement has introduced, and those of the cells that a clause has used. -/
  (introduced used : Table Bool := { default := false })
  count : Nat := 0

namespace Gadget
variable (g : Gadget)

/-- The number of cells of variable `x`. -/
def size (x : Nat) : Nat := ((g.rings.getD x #[]).size + 1) / 4

def corner (x i : Nat) (c : Corner) : Nat := (g.rings.getD x #[]).getD (4 * i + c.ctorIdx) 0

/-- Vertex `j` of the triangle of clause `c`. -/
def apex (c j : Nat) : Nat := (g.triangles.getD c #[]).getD j 0

/-- The cell after `i` on the ring of `x`. -/
def next (x i : Nat) : Nat := if i + 1 < g.size x then i + 1 else 0

def cells : List (Nat × Nat) := (List.range g.rings.size).flatMap fun x => (List.range (g.size x)).map (x, ·)

def join (u v w : Nat) : List (Nat × Nat) := [(u, v), (v, w), (w, u)]

def cellArcs (x i : Nat) : List (Nat × Nat) :=
  join (g.corner x i .t) (g.corner x i .f) (g.corner x i .p) ++
    if 1 < g.size x then join (g.corner x i .f) (g.corner x (g.next x i) .t) (g.corner x i .q) else []

def arcs (clauses : Nat) : List (Nat × Nat) :=
  (g.cells.flatMap fun cell => g.cellArcs cell.1 cell.2) ++
    (List.range clauses).flatMap fun c => join (g.apex c 0) (g.apex c 1) (g.apex c 2)

/-- Each corner of the cell is a vertex of its own. -/
abbrev OwnsCell (x i : Nat) : Prop :=
  g.role.get (g.corner x i .t) = .corner x i .t ∧ g.role.get (g.corner x i .f) = .corner x i .f ∧
    g.role.get (g.corner x i .p) = .corner x i .p ∧ (1 < g.size x → g.role.get (g.corner x i .q) = .corner x i .q)

/-- Deleting vertex `v` makes the literal true. -/
abbrev StandsFor (v : Nat) (a : Int) : Prop :=
  (g.role.get v).cell < g.size a.natAbs ∧ v = g.corner a.natAbs (g.role.get v).cell (if 0 < a then .t else .f)

/-- Triangle `c` has vertices of its own, which stand for the literals and then are fillers. -/
abbrev OwnsClause (c : Nat) (clause : List Int) : Prop :=
  clause.length ≤ 3 ∧ ∀ j < 3, g.place.get (g.apex c j) = (c, j) ∧
    if h : j < clause.length then g.StandsFor (g.apex c j) clause[j] else g.role.get (g.apex c j) = .filler

/-- Tests all that the proof needs of the tables, and returns I6. -/
def graph (source : Formula) : Rule Graph := do
  require (∀ cell ∈ g.cells, g.OwnsCell cell.1 cell.2) "gadget" "a vertex has two roles"
  require (∀ clause ∈ source.clauses.zipIdx, g.OwnsClause clause.2 clause.1) "gadget" "a triangle is not that of its clause"
  let arcs := g.arcs source.clauses.length
  require (∀ a ∈ arcs, a.1 < g.vertices) "range" "an arc leaves no vertex"
  let heads := byKey g.vertices arcs
  return ⟨(Array.range g.vertices).map fun v => ascending (heads.get v)⟩

def introduce (v : Nat) (role : Role) : Rule Gadget := do
  require (!g.introduced.get v) "gadget" s!"vertex {v + 1} has two roles"
  return { g with introduced := g.introduced.set v true, role := g.role.set v role, count := g.count + 1 }

def addRing (numbers : Array Int) : Rule Gadget := do
  let ring ← numbers.mapM (index "vertex" g.vertices)
  let x := g.rings.size
  let g ← ring.zipIdx.foldlM (init := g) fun g (v, j) => g.introduce v (.corner x (j / 4) (.ofNat (j % 4)))
  return { g with rings := g.rings.push ring }

def addTriangle (clause : List Int) (numbers : Array Int) : Rule Gadget := do
  let triangle ← numbers.mapM (index "vertex" g.vertices)
  let mut g := g
  for (v, j) in triangle.zipIdx do
    if let some a := clause[j]? then
      let cell := g.corner a.natAbs (g.role.get v).cell .t
      require (g.StandsFor v a ∧ !g.used.get cell) "gadget" s!"vertex {v + 1} is no unused occurrence of the literal {a}"
      g := { g with used := g.used.set cell true }
    else g ← g.introduce v .filler
    g := { g with place := g.place.set v (g.triangles.size, j) }
  return { g with triangles := g.triangles.push triangle }

end Gadget

/-- Reads the rings and the triangles of a graph with `vertices` vertices. -/
def readGadget (source : Formula) (vertices : Int) : Check Gadget := do
  let variables := source.clauses.flatMap (·.map Int.natAbs)
  require (0 ≤ vertices ∧ vertices ≤ 6 * variables.length) "wrong-size" s!"vertices: stated {vertices}, which is not from 0 to six for each literal"
  let occurrences := tally source.variables variables
  let g ← times (fun g : Gadget => do
      let d := occurrences.get g.rings.size
      g.addRing (← exactly (if d = 1 then 3 else 4 * d) "ring"))
    source.variables { vertices := vertices.toNat }
  source.clauses.foldlM (fun g clause => do g.addTriangle clause (← exactly 3 "triangle")) g

/-- Reads `stage gadget`, and returns I6 with its budget. That it is planar is no part of the claim. -/
def gadget (source : Formula) : Check (Graph × Nat) := do
  let line := (← peek).line
  let said ← exactly 3 "stage" ["gadget"]
  let g ← readGadget source said[0]!
  let graph ← blame line (g.graph source)
  blame line do
    stated "vertices" said[0]! g.count
    stated "arcs" said[1]! (graph.out.foldl (· + ·.length) 0 : Nat)
    stated "budget" said[2]! g.cells.length
  skipEmbedding
  return (graph, g.cells.length)

end Pdfvs
