/-! Every definition that `Pdfvs.sound` mentions, other than the checker itself: the problems, the
files that denote them, and the verdicts. Files number things from 1, and these definitions from 0. -/
namespace Pdfvs

/-! ## Problems -/

/-- A cycle leads from a vertex back to itself, over one arc or more. -/
def HasCycle (arc : Nat → Nat → Prop) : Prop := ∃ v, Relation.TransGen arc v v

/-- A digraph lists the out-neighbours of each vertex, once for each copy of the arc. -/
structure Graph where out : Array (List Nat)

def Graph.heads (g : Graph) (u : Nat) : List Nat := g.out.getD u []
def Graph.Arc (g : Graph) (u v : Nat) : Prop := v ∈ g.heads u

inductive Item | vertex (v : Nat) | arc (u v : Nat) deriving DecidableEq

/-- Break the cycles of a graph by deleting vertices, or by deleting arcs if `arcs` is set. -/
structure Problem where
  graph : Graph
  arcs : Bool := false
  costs : List (Item × Nat) := []
  kept : List Item := []

def Problem.Has (p : Problem) : Item → Prop
  | .vertex v => p.arcs = false ∧ v < p.graph.out.size
  | .arc u v => p.arcs = true ∧ p.graph.Arc u v

/-- What is not listed costs 1. An arc costs once for each copy. -/
def Problem.cost (p : Problem) : Item → Nat
  | .vertex v => (p.costs.lookup (.vertex v)).getD 1
  | .arc u v => (p.costs.lookup (.arc u v)).getD 1 * (p.graph.heads u).count v

/-- `s` is a solution, and costs at most `k`. -/
def Problem.Solves (p : Problem) (s : List Item) (k : Int) : Prop :=
  s.Nodup ∧ (∀ item ∈ s, p.Has item ∧ item ∉ p.kept) ∧ ((s.map p.cost).sum : Nat) ≤ k ∧
  ¬ HasCycle fun u v => p.graph.Arc u v ∧ .vertex u ∉ s ∧ .vertex v ∉ s ∧ .arc u v ∉ s

def Problem.Within (p : Problem) (k : Int) : Prop := ∃ s, p.Solves s k

structure Group where (special : Bool) (arcs : List (Nat × Nat))

/-- Grouped Strong Connectivity Augmentation. -/
structure Gsca where
  vertices : Nat
  base : List (Nat × Nat)
  groups : Array Group
  k : Int

def Gsca.Arc (g : Gsca) (chosen : List Nat) (u v : Nat) : Prop :=
  (u, v) ∈ g.base ∨ ∃ j ∈ chosen, ∃ group, g.groups[j]? = some group ∧ (u, v) ∈ group.arcs

/-- The weak components of the base graph are strongly connected if each base arc has a way back. -/
def Gsca.Solves (g : Gsca) (chosen : List Nat) : Prop :=
  ∀ u v, (u, v) ∈ g.base → Relation.TransGen (g.Arc chosen) v u

/-- The literal `x` says that variable `x` is true, and `-x` that it is false. These count from 1. -/
structure Formula where (variables : Nat) (clauses : List (List Int))

def Formula.Satisfies (f : Formula) (value : Nat → Bool) : Prop :=
  ∀ clause ∈ f.clauses, ∃ literal ∈ clause, value literal.natAbs = decide (0 < literal)

/-- What a file holds. A graph may have a budget (`% k`) and an offset (`% offset`). -/
inductive Instance
  | graph (g : Graph) (budget offset : Option Int)
  | gsca (g : Gsca)
  | formula (f : Formula)

/-- The answer to an instance. A graph without a budget asks no question. -/
def Instance.Answer : Instance → Prop → Prop
  | .graph g budget _, yes => ∃ k, budget = some k ∧ (yes ↔ Problem.Within { graph := g } k)
  | .gsca g, yes => yes ↔ ∃ chosen : List Nat, chosen.length ≤ g.k ∧ g.Solves chosen
  | .formula f, yes => yes ↔ ∃ value, f.Satisfies value

/-! ## Files -/

/-- The bytes of a text from `start` up to `stop`. -/
structure Span where (text : ByteArray) (start stop : Nat)

/-- What `read` makes of the pieces between the separators. -/
@[specialize] def Span.split {α} (s : Span) (separates : UInt8 → Bool) (read : Span → Option α) : List α :=
  let rec @[specialize] before (i stop : Nat) (later : List α) : List α :=
    let all (_ : Unit) := (read ⟨s.text, i, stop⟩).elim later (· :: later)
    if i ≤ s.start then all () else if separates s.text[i - 1]! then before (i - 1) (i - 1) (all ()) else before (i - 1) stop later
  before s.stop s.stop []

@[inline] def Span.digits (s : Span) : Option Nat :=
  if s.stop ≤ s.start || s.stop > s.start + 18 then none else s.text.foldlM (start := s.start) (stop := s.stop)
    (fun n c => if 48 ≤ c && c ≤ 57 then some (10 * n + (c - 48).toNat) else none) 0

inductive Word | number (n : Int) | text (s : String)

def Span.words (line : Span) : List Word := line.split (fun c => c == 32 || c == 9 || c == 13) fun s =>
  if s.stop ≤ s.start then none else
  let negative := s.text[s.start]! == '-'.toUInt8
  match { s with start := s.start + negative.toNat }.digits with
  | some n => some (.number (if negative then -n else n))
  | none => some (.text ((String.fromUTF8? (s.text.extract s.start s.stop)).getD "?"))

/-- The lines, each with its number. -/
def lines (text : ByteArray) : List (Span × Nat) := (Span.split ⟨text, 0, text.size⟩ (· == 10) some).zipIdx 1

/-- Whether the first byte that is no space, tab or carriage return is one of the marks. -/
def isComment (marks : List Char) (line : Span × Nat) : Bool :=
  (line.1.text.findIdx? (fun c => c != 32 && c != 9 && c != 13) line.1.start).any fun i => marks.contains (.ofUInt8 line.1.text[i]!)

/-- Reads the words of each line, and names the line in an error. -/
@[specialize] def readEach {α} (read : List Word → Except String α) (lines : List (Span × Nat)) :=
  lines.mapM fun (line, number) => (read line.words).mapError (s!"line {number}: {·}")

def Word.index (n : Nat) : Word → Except String Nat
  | .number i => if 1 ≤ i ∧ i ≤ n then pure (i.toNat - 1) else throw s!"{i} is not from 1 to {n}"
  | .text s => throw s!"expected a number, but found \"{s}\""

/-- The value of the comment `% name VALUE`, which must be a whole number. -/
def parameter (name : String) (comments : List (Span × Nat)) : Except String (Option Int) := do
  let values := comments.filterMap fun (line, _) => match line.words with
    | [.text "%", .text key, value] => if key == name then some value else none
    | [.text key, value] => if key == "%" ++ name then some value else none
    | _ => none
  let values ← values.mapM fun
    | .number n => pure n | .text s => throw s!"\"% {name}\" takes a whole number of up to 18 digits, but found \"{s}\""
  if values.all (some · == values.head?) then pure values.head? else throw s!"\"% {name}\" is given twice"

/-- A PACE file. The empty lines of the last vertices may be missing. -/
def readGraph (text : ByteArray) : Except String (Graph × Option Int × Option Int) := do
  let (comments, rest) := (lines text).partition (isComment ['%', '#'])
  let rest := rest.dropWhile (·.1.words.isEmpty)
  let [.number (n : Nat), .number m, .number 0] := (rest.head?.elim [] (·.1.words) : List Word)
    | throw "expected the PACE header \"VERTICES ARCS 0\""
  if n > 100000000 then throw "there are more than 100000000 vertices"
  let out := (← readEach (·.mapM (Word.index n)) rest.tail).toArray
  if out.any (!·.isEmpty) (start := n) then throw s!"there are more than {n} lines of vertices"
  if out.foldl (fun sum heads => sum + (heads.length : Int)) 0 ≠ m then throw s!"the header says {m} arcs, but the lines hold another number"
  return (⟨(out.shrink n).rightpad n []⟩, ← parameter "k" comments, ← parameter "offset" comments)

def readPairs (n : Nat) (words : List Word) : Except String (List (Nat × Nat)) := do
  let ends := (← words.mapM (Word.index n)).toArray
  if ends.size % 2 = 1 then throw "an arc has no head"
  return (List.range (ends.size / 2)).map fun i => (ends[2 * i]!, ends[2 * i + 1]!)

/-- A GSCA file, a DIMACS file with one clause a line, or a PACE file. -/
def readInstance (text : ByteArray) : Except String Instance := do
  let all := (lines text).filter fun line => !isComment ['c', '%', '#'] line && !line.1.words.isEmpty
  match (all.head?.elim [] (·.1.words) : List Word), all.tail with
  | [.text "p", .text "gsca", .number (n : Nat), .number m, .number q, .number k], rest =>
    let (base, groups) := rest.partition (·.1.words matches [.text "b", _, _])
    if base.length ≠ m ∨ groups.length ≠ q then throw "the counts of the \"p\" line are wrong"
    let base ← readEach (readPairs n ·.tail) base
    let groups ← groups |> readEach fun
      | [.text "o", u, v] => Group.mk false <$> readPairs n [u, v]
      | .text "s" :: ends => Group.mk true <$> readPairs n ends
      | _ => throw "expected \"b U V\", \"o U V\" or \"s U V ...\""
    return .gsca ⟨n, base.flatten, groups.toArray, k⟩
  | [.text "p", .text "cnf", .number (n : Nat), .number m], rest =>
    if rest.length ≠ m then throw s!"expected {m} lines of clauses"
    let clauses ← rest |> readEach fun words => do
      let some (.number 0) := words.getLast? | throw "the clause does not end with 0"
      words.dropLast.mapM fun
        | .number literal => (fun _ => literal) <$> (Word.number literal.natAbs).index n
        | .text _ => throw "expected a literal"
    return .formula ⟨n, clauses⟩
  | _, _ => let (g, budget, offset) ← readGraph text; return .graph g budget offset

def readItem (g : Graph) : (arcs : Bool) → List Word → Except String Item
  | false, [v] => .vertex <$> v.index g.out.size
  | true, [u, v] => return .arc (← u.index g.out.size) (← v.index g.out.size)
  | _, _ => throw "expected a vertex, or with --arcs a tail and a head"

def readCost (g : Graph) (arcs : Bool) (words : List Word) : Except String (Item × Nat) := do
  return (← readItem g arcs words.dropLast, (← (words.getLastD (.text "")).index 1000000000) + 1)

/-- A file with an entry a line, if the user gave one. -/
def readList {α} (flag : String) (read : List Word → Except String α) (text : Option ByteArray) :=
  text.mapM fun text => Except.mapError (s!"{flag}: {·}") <|
    readEach read <| (lines text).filter fun line => !isComment ['%', '#'] line && !line.1.words.isEmpty

/-- All that the user gives, but for the certificate. -/
structure Files where
  graph : ByteArray
  k : Option Int := none
  arcs : Bool := false
  (cost keep kernel solution : Option ByteArray := none)

structure Question extends Problem where
  budget : Option Int := none
  kernel : Option Instance := none
  solution : Option (List Item) := none

def Files.read (f : Files) : Except String Question := do
  let (graph, budget, _) ← (readGraph f.graph).mapError (s!"the graph: {·}")
  return {
    graph, arcs := f.arcs, budget := f.k <|> budget
    costs := (← readList "--cost" (readCost graph f.arcs) f.cost).getD []
    kept := (← readList "--keep" (readItem graph f.arcs) f.keep).getD []
    kernel := ← (f.kernel.mapM readInstance).mapError (s!"--kernel: {·}")
    solution := ← readList "--solution" (readItem graph f.arcs) f.solution }

/-! ## Verdicts -/

inductive Verdict
  | yes (k : Int)
  | no (k : Option Int)
  | optimal (cost : Int)
  | bounds (lower upper : Int)
  | equivalent (k : Int) (stage : String) (kernel : Instance)
  | sameOptimum (kernel : Graph) (offset : Int)

def Verdict.print : Verdict → String
  | .yes k => s!"verified (yes): the graph has a solution within k = {k}"
  | .no (some k) => s!"verified (no): the graph has no solution within k = {k}"
  | .no none => "verified (no): the graph has no solution"
  | .optimal cost => s!"verified (optimal): the graph's optimum is {cost}"
  | .bounds lower upper => s!"verified (bounds): the graph's optimum is from {lower} to {upper}"
  | .equivalent k stage _ =>
    s!"verified (equivalent): the graph has a solution within k = {k} exactly if the kernel ({stage}) has one"
  | .sameOptimum _ offset => s!"verified (same-optimum): the graph's optimum is the kernel's plus {offset}"

def Problem.SameOptimum (p : Problem) (kernel : Graph) (offset : Int) : Prop :=
  ∀ k, p.Within (k + offset) ↔ Problem.Within { graph := kernel } k

/-- What a verdict says about the problem. -/
def Verdict.Claim (p : Problem) : Verdict → Prop
  | .yes k => p.Within k
  | .no (some k) => ¬ p.Within k
  | .no none => ∀ k, ¬ p.Within k
  | .optimal cost => p.Within cost ∧ ¬ p.Within (cost - 1)
  | .bounds lower upper => p.Within upper ∧ ¬ p.Within (lower - 1)
  | .equivalent k _ kernel => kernel.Answer (p.Within k)
  | .sameOptimum kernel offset => p.SameOptimum kernel offset

/-- What a verdict says about the user's kernel file. -/
def Verdict.Kernel (p : Problem) (file : Instance) : Verdict → Prop
  | .yes _ => file.Answer True
  | .no _ => file.Answer False
  | .equivalent k _ _ => file.Answer (p.Within k)
  | .sameOptimum _ offset => ∃ g, file = .graph g none (some offset) ∧ p.SameOptimum g offset
  | .optimal _ | .bounds _ _ => False

/-- The claim is true, it is about the user's budget and kernel, and the user's solution is one:
within that budget, and at no more than the cost that the verdict prints. -/
def Verdict.Holds (v : Verdict) (q : Question) : Prop :=
  v.Claim q.toProblem ∧ (∀ file ∈ q.kernel, v.Kernel q.toProblem file) ∧
  (∀ k ∈ q.budget, match v with
    | .yes k' | .no (some k') | .equivalent k' _ _ => k' = k
    | .optimal _ | .bounds _ _ => True
    | .no none | .sameOptimum _ _ => False) ∧
  ∀ s ∈ q.solution, ∃ cost, q.Solves s cost ∧ (∀ k ∈ q.budget, cost ≤ k) ∧ match v with
    | .yes most | .equivalent most _ _ | .optimal most | .bounds _ most => cost ≤ most
    | .no _ | .sameOptimum _ _ => True
