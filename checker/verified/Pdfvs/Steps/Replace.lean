import Pdfvs.Grammar
import Pdfvs.Steps.Effect
import Pdfvs.Steps.Piece
import Std.Data.HashSet.Lemmas
/-! Chapter 3 of SPEC.md: the step `replace`, from its statements to the shape of its piece. -/
namespace Pdfvs

/-- A node of a piece stands for its members as the tail of an arc if it sends, and as the head if it
receives. An inside or beside vertex does both, and each place of a port does one. -/
structure Node where
  members : VertexSet
  (sends receives : Bool)

namespace Node

instance : Inhabited Node := ⟨.empty, false, false⟩

def vertex (v : Nat) : Node := ⟨VertexSet.empty.insert v, true, true⟩

@[inline] def isVertex (node : Node) : Bool := node.sends && node.receives

/-- Whether the piece has an arc between the nodes, which takes one from each member to each. -/
@[specialize] def joined (arc : Nat → Nat → Bool) (a b : Node) : Bool :=
  a.sends && b.receives && (a.isVertex || b.isVertex) && a.members.all fun x => b.members.all (arc x)

end Node

/-- Whether an arc of the matrix stands for the arc from `x` to `y`. -/
def Matrix.covers (m : @& Matrix) (nodes : @& Array Node) (x y : @& Nat) : Bool :=
  nodes.size.any fun a _ => x ∈ nodes[a]!.members && nodes.size.any fun b _ => m.has a b && y ∈ nodes[b]!.members

structure Edit where
  /-- The new vertices are among these. -/
  inside : List Nat
  (beside removed : List Nat)
  (cut joined : Std.HashSet (Nat × Nat))
  (added offset : Nat)
  removesInside : ∀ v ∈ removed, v ∈ inside

namespace Edit

def effect (edit : Edit) : Effect :=
  { added := edit.added, cut := edit.cut.toList, joined := edit.joined.toList, removed := edit.removed, offset := edit.offset }

/-- Whether the graph has an arc after the edit. -/
def after (edit : @& Edit) (g : @& Current) (x y : Nat) : Bool :=
  !edit.removed.any (fun v => v == x || v == y) && (g.Arc x y && !edit.cut.contains (x, y) || edit.joined.contains (x, y))

/-- The arcs that are in the piece for certain: those at an inside vertex, and those that change. -/
def touched (edit : Edit) (g : Current) : List (Nat × Nat) := edit.inside.flatMap g.arcsAt ++ (edit.cut.toList ++ edit.joined.toList)

/-- Sorts the other ends of the arcs into ports by their arcs to and from the named vertices, and returns
the ports' places. Nothing is proved about this. -/
@[specialize] def ports (named : List Nat) (touched : List (Nat × Nat)) (before after : Nat → Nat → Bool) : Rule (List Node) := do
  let add (others : VertexSet) (x : Nat) := if named.contains x then others else others.insert x
  let ties (arc : Nat → Bool → Bool) := named.foldl (fun bits v => 4 * bits + 2 * (arc v true).toNat + (arc v false).toNat) 0
  let mut ports : Array ((Nat × Nat) × VertexSet) := #[]
  for x in (touched.foldl (fun others arc => add (add others arc.1) arc.2) .empty).toList do
    let signature := (ties fun v old => if old then before v x else after v x, ties fun v old => if old then before x v else after x v)
    match ports.findIdx? (·.1 == signature) with
    | some i => ports := ports.modify i fun (signature, members) => (signature, members.insert x)
    | none => ports := ports.push (signature, VertexSet.empty.insert x)
    require (ports.size ≤ 7) "too-large" "the piece has more than 7 places"
  return ports.toList.flatMap fun ((entering, leaving), members) =>
    (if entering = 0 then [] else [⟨members, false, true⟩]) ++ if leaving = 0 then [] else [⟨members, true, false⟩]

end Edit

/-- A node that sends and receives is one vertex, and no other node has that vertex. -/
def separate (nodes : Array Node) : Bool :=
  nodes.size.all fun a _ => !nodes[a]!.isVertex ||
    nodes[a]!.members.size == 1 && nodes[a]!.members.all fun v => nodes.size.all fun b _ => a == b || v ∉ nodes[b]!.members

def boundary (nodes : Array Node) (places : Nat) : Boundary where
  places
  beside := (List.range places).filter (nodes[·]!.isVertex)
  paired := (List.range (places - 1)).filter fun a =>
    !nodes[a]!.sends && nodes[a + 1]!.sends && !nodes[a + 1]!.receives && nodes[a]!.members.toList == nodes[a + 1]!.members.toList

/-- The shape of an edit whose places were found, after a test that it accounts for every arc that it must. -/
@[specialize] def shapeOf (places : List Node) (inside : List Nat) (touched : List (Nat × Nat)) (before after : Nat → Nat → Bool)
    (offset : Nat) : Rule Shape := do
  let list := places ++ inside.map Node.vertex
  let nodes := list.toArray
  let old := Matrix.of list (Node.joined before)
  let new := Matrix.of list (Node.joined after)
  require (separate nodes) "repeated" "a vertex is listed twice"
  require (touched.all fun (x, y) => (!before x y || old.covers nodes x y) && (!after x y || new.covers nodes x y))
    "bad-edit" "an arc is no part of the piece"
  return ⟨boundary nodes places.length, List.range' places.length inside.length, old, new, offset⟩

def Edit.shape (edit : Edit) (g : Current) : Rule Shape := do
  let touched := edit.touched g
  let places := edit.beside.map Node.vertex ++ (← ports (edit.inside ++ edit.beside) touched (g.Arc · ·) (edit.after g))
  require (places.length ≤ 7) "too-large" s!"the piece has {places.length} places, and the limit is 7"
  shapeOf places edit.inside touched (g.Arc · ·) (edit.after g) edit.offset

/-- Reads the cuts or the joins. Each arc must be new among them, and pass the test. -/
def readArcs (keyword : String) (vertex : Int → Rule Nat) (named removed : List Nat) (test : Nat × Nat → Bool) :
    Check (Std.HashSet (Nat × Nat)) :=
  ({} : Std.HashSet (Nat × Nat)) |> whileAt (fun _ next => next.is keyword) fun arcs => do
    let numbers ← exactly 2 keyword
    let (u, v) := (← vertex numbers[0]!, ← vertex numbers[1]!)
    require (u ∉ removed ∧ v ∉ removed ∧ (u ∈ named ∨ v ∈ named)) "bad-edit" "an end is removed, or neither is inside or beside"
    require (test (u, v) && !arcs.contains (u, v)) "bad-edit" (if keyword == "cut" then "the arc is not there" else "the arc is there already")
    return arcs.insert (u, v)

/-- Reads the statements of the step. The graph has had `count` vertices so far. -/
def readEdit (g : Current) (vertex : Int → Rule Nat) (count line : Nat) : Check Edit := do
  let limit (size : Nat) (what : String) (most : Nat) : Check Unit :=
    blame line <| require (size ≤ most) "too-large" s!"the piece has {size} {what}, and the limit is {most}"
  let numbers ← exactly 2 "replace"
  require (0 ≤ numbers[0]! ∧ 0 ≤ numbers[1]!) "range" "neither the offset nor the number of new vertices may be negative"
  let added := numbers[1]!.toNat
  limit added "new vertices" 12
  let old ← ((← take "inside").mapM vertex : Rule _)
  let _ ← distinct old
  limit old.length "inside vertices" 12
  let beside ← ((← take "beside").mapM vertex : Rule _)
  let _ ← distinct (old ++ beside)
  limit beside.length "beside vertices" 7
  let inside := old ++ List.range' count added
  let oldOrNew (number : Int) := if count < number.toNat ∧ number.toNat ≤ count + added then pure (number.toNat - 1) else vertex number
  let removed ← (if (← peek).is "remove" then take "remove" else pure [])
  let removed ← (removed.mapM oldOrNew : Rule _)
  let _ ← distinct removed
  let ⟨removesInside⟩ ← (if h : ∀ v ∈ removed, v ∈ inside then pure ⟨h⟩
    else reject "bad-edit" "a vertex that is not inside cannot be removed" : Rule (PLift (∀ v ∈ removed, v ∈ inside)))
  limit (inside.length - removed.length) "inside vertices afterwards" 12
  let cut ← readArcs "cut" oldOrNew (inside ++ beside) removed fun (u, v) => g.Arc u v
  let joined ← readArcs "join" oldOrNew (inside ++ beside) removed fun (u, v) => ¬ g.Arc u v ∨ cut.contains (u, v)
  return { inside, beside, removed, cut, joined, added, offset := numbers[0]!.toNat, removesInside }

/-- Shapes that were found valid. A rule has few, however often it applies. -/
structure Shapes where
  known : Std.HashSet Shape := {}
  valid : ∀ shape ∈ known, shape.valid := by simp

def Shapes.judge (shapes : Shapes) (shape : Shape) : Rule Shapes :=
  if shape ∈ shapes.known then pure shapes
  else if h : shape.valid then
    pure ⟨shapes.known.insert shape, fun other member => (Std.HashSet.mem_insert.1 member).elim (eq_of_beq · ▸ h) (shapes.valid other)⟩
  else reject "not-equivalent" "in some context, the cost before is not the cost after plus the offset"

/-- Exchanges a small piece for another that costs the offset less in every context. -/
def replace (g : Current) (costs : Costs) (vertex : Int → Rule Nat) (count : Nat) (shapes : Shapes) : Check (Effect × Shapes) := do
  let line := (← peek).line
  blame line <| require costs.isUnit "has-costs" "this step counts vertices, so it cannot be used with costs, kept vertices or deleted arcs"
  let edit ← readEdit g vertex count line
  blame line do return (edit.effect, ← shapes.judge (← edit.shape g))

end Pdfvs
