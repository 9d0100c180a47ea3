import Pdfvs.Optimality.Prices
/-! Chapter 10 of SPEC.md: a solution is tested on the input itself, and trusts no step. -/
namespace Pdfvs

@[inline] def ItemSet.spares (deleted : ItemSet) (u v : Nat) : Bool :=
  !deleted.has (.vertex u) && !deleted.has (.vertex v) && !deleted.has (.arc u v)

/-- The place of each vertex in a topological order of what is left, by Kahn's algorithm. Nothing is proved about it. -/
def topological (g : Graph) (deleted : ItemSet) : Array Nat := Id.run do
  let n := g.out.size
  let mut entering := Array.replicate n 0
  for u in [:n] do
    for v in g.heads u do
      if deleted.spares u v then entering := entering.modify v (· + 1)
  let mut order := (Array.range n).filter (entering[·]! == 0)
  let mut place := Array.replicate n n
  for i in [:n] do
    let some u := order[i]? | break
    place := place.set! u i
    for v in g.heads u do
      if deleted.spares u v then
        entering := entering.modify v (· - 1)
        if entering[v]! == 0 then order := order.push v
  return place

def Prices.delete (prices : @& Prices) (deleted : ItemSet) (item : Item) : Rule ItemSet := do
  require (!deleted.has item) "repeated" "the solution lists something twice"
  require (prices.has item && !prices.kept.has item) "not-a-solution" "the solution deletes something that is kept, or not there"
  return deleted.insert item

/-- Requires that the items break every cycle, and returns their cost. -/
def Prices.solution (prices : Prices) (items : List Item) : Rule Nat := do
  let g := prices.problem.graph
  let deleted ← items.foldlM prices.delete {}
  let place := topological g deleted
  require (g.out.size.all fun u _ => (g.heads u).all fun v => !deleted.spares u v || place[u]! < place[v]!)
    "not-a-solution" "the solution leaves a cycle"
  return items.foldl (· + prices.cost ·) 0

end Pdfvs
