import Pdfvs.Grammar.Rejection
/-! Chapter 2 of SPEC.md: the reader of certificates. The theorem holds whatever statements it
returns, so nothing is proved about it. -/
namespace Pdfvs

structure Statement where
  line : Nat := 0
  /-- Empty at the end of the text. -/
  keyword : String := ""
  words : List String := []
  numbers : List Int := []

/-- A cursor reads statements with one of lookahead. -/
structure Cursor where
  text : ByteArray
  /-- Where the line after `ahead` begins. -/
  position : Nat := 0
  ahead : Statement := {}
  /-- The line of the statement that was taken last. -/
  line : Nat := 0

namespace Cursor

@[inline] def isBlank (c : UInt8) : Bool := c == 32 || c == 9 || c == 13
@[inline] def isDigit (c : UInt8) : Bool := 48 ≤ c && c ≤ 57
@[inline] def isLetter (c : UInt8) : Bool := 97 ≤ c && c ≤ 122

/-- The first position from `i` on whose byte fails the test. -/
@[specialize] def skip (test : UInt8 → Bool) (text : ByteArray) (i : Nat) : Nat :=
  if h : i < text.size then if test text[i] then skip test text (i + 1) else i else i

def endsToken (text : @& ByteArray) (i : Nat) : Bool := i ≥ text.size || isBlank text[i]! || text[i]! == 10

/-- Reads the tokens of a statement from position `i` on, and returns it with the position of the next
line. The words and numbers so far are in reverse order, and the keyword is the first word. -/
def scan (text : ByteArray) (fuel i line : Nat) (words : List String) (numbers : List Int) : Rule (Statement × Nat) :=
  let finish (_ : Unit) : Rule (Statement × Nat) :=
    let words := words.reverse
    pure ({ line, keyword := words.headD "", words := words.tail, numbers := numbers.reverse }, i + 1)
  let malformed (cause : String) : Rule (Statement × Nat) := throw (.rejected "syntax" cause line)
  match fuel, text[i]? with
  | 0, _ | _, none => finish ()
  | fuel + 1, some c =>
    if isBlank c then scan text fuel (i + 1) line words numbers
    else if c == 10 then if words.isEmpty then scan text fuel (i + 1) (line + 1) words numbers else finish ()
    else if isLetter c then
      let stop := skip (fun c => isLetter c || isDigit c || c == 45) text i
      if stop - i > 32 || !endsToken text stop then malformed "malformed word"
      else if !numbers.isEmpty then malformed "a word follows a number"
      else if words.length > 4 then malformed "too many words"
      else scan text fuel stop line ((String.fromUTF8? (text.extract i stop)).getD "" :: words) numbers
    else if words.isEmpty then
      if c == 37 then scan text fuel (skip (· != 10) text i) line words numbers else malformed "unexpected character"
    else
      let start := if c == 45 then i + 1 else i
      let stop := skip isDigit text start
      if stop == start || stop - start > 18 || !endsToken text stop || text[start]! == 48 && stop > i + 1 then
        malformed "malformed number"
      else
        let value := (text.foldl (fun (n : UInt64) c => 10 * n + (c - 48).toUInt64) 0 start stop).toNat
        scan text fuel stop line words ((if c == 45 then -(value : Int) else value) :: numbers)

end Cursor

/-- A test that reads statements. -/
abbrev Check := EStateM Failure Cursor

/-- Runs a rule, and blames its failure on the given line. -/
@[inline] def blame {α} (line : Nat) (rule : Rule α) : Check α := fun c =>
  match rule with
  | .ok a => .ok a c
  | .error failure => .error (failure.at line) c

/-- Runs a rule, and blames its failure on the statement that was taken last. -/
@[inline] def verify {α} (rule : Rule α) : Check α := fun c => blame c.line rule c

instance : MonadLift Rule Check := ⟨verify⟩

/-- The next statement, which is not taken. -/
@[inline] def peek : Check Statement := fun c => .ok c.ahead c

/-- Takes the statement ahead, even the empty one. -/
def shift : Check Statement := fun c =>
  match Cursor.scan c.text (c.text.size + 1) c.position (c.ahead.line + 1) [] [] with
  | .ok (ahead, position) => .ok c.ahead { c with ahead, position, line := c.ahead.line }
  | .error failure => .error failure c

/-- Runs a check on the text of a certificate. -/
def Check.on {α} (check : Check α) (text : ByteArray) : Rule α :=
  let position := if text.extract 0 3 == "\uFEFF".toUTF8 then 3 else 0
  match (shift >>= fun _ => check) { text, position } with
  | .ok a _ => .ok a
  | .error failure _ => .error failure

/-- Whether the statement begins with the given keyword and words. -/
@[inline] def Statement.is (s : Statement) (keyword : String) (words : List String := []) : Bool :=
  s.keyword == keyword && words.isPrefixOf s.words

/-- Takes the next statement, whatever it is. -/
def advance : Check Statement := do
  let s ← shift
  require (!s.keyword.isEmpty) "truncated" "the certificate ends before its conclusion"
  return s

/-- Takes a statement with just this keyword and these words, and returns its numbers. -/
def take (keyword : String) (words : List String := []) : Check (List Int) := do
  let s ← advance
  require (s.keyword == keyword && s.words == words) "unexpected" s!"expected \"{" ".intercalate (keyword :: words)}\""
  return s.numbers

/-- Takes a statement whose one word is among the choices, and returns the word and the numbers. -/
def choose (keyword : String) (choices : List String) : Check (String × List Int) := do
  let s ← advance
  require (s.keyword == keyword && s.words.length == 1 && choices.contains (s.words.headD "")) "unexpected"
    s!"expected \"{keyword}\" and one of {", ".intercalate choices}"
  return (s.words.headD "", s.numbers)

/-- Requires a fixed count of numbers. -/
def arity (count : Nat) (numbers : List Int) : Rule (Array Int) := do
  require (numbers.length = count) "arity" s!"expected {count} numbers, found {numbers.length}"
  return numbers.toArray

/-- Takes a statement with a fixed count of numbers. -/
def exactly (count : Nat) (keyword : String) (words : List String := []) : Check (Array Int) := do
  arity count (← take keyword words)

/-- Repeats `step` as long as the state and the next statement pass the test. Each step must take a
statement, so there are no more steps than bytes. -/
@[specialize] def whileAt {σ} (test : σ → Statement → Bool) (step : σ → Check σ) (state : σ) : Check σ :=
  fun c => loop c.text.size state c
where
  @[specialize] loop : Nat → σ → Check σ
  | 0, state => pure state
  | fuel + 1, state => do if test state (← peek) then loop fuel (← step state) else pure state

/-- Repeats `step` a number of times. -/
@[specialize] def times {σ} (step : σ → Check σ) : Nat → σ → Check σ
  | 0, state => pure state
  | count + 1, state => do times step count (← step state)

/-- Takes as many statements with this keyword as there are, and returns what `read` makes of the numbers of each. -/
@[specialize] def takeAll {α} (keyword : String) (read : List Int → Rule α) : Check (Array α) :=
  whileAt (fun _ s => s.is keyword) (fun all => do return all.push (← read (← take keyword))) #[]

end Pdfvs
