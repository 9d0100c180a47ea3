import Pdfvs.Check
/-! The input and output of `pdfvs-verified`. It hands the bytes of the files to `Pdfvs.check`, and prints the verdict. -/
open Pdfvs

def usage := "usage: pdfvs-verified GRAPH CERT [-k K] [--kernel KERNEL] [--solution FILE] [--expect CONCLUSION] \
  [--arcs] [--cost FILE] [--keep FILE]"

structure Request where
  paths : List String := []
  arcs : Bool := false
  /-- The flags that take a value, the last one first. -/
  values : List (String × String) := []

def takesValue (flag : String) : Bool := ["-k", "--kernel", "--solution", "--expect", "--cost", "--keep"].contains flag

def parse (request : Request) : List String → Except String Request
  | [] => pure request
  | "--arcs" :: rest => parse { request with arcs := true } rest
  | word :: rest =>
    if word == "-" || !word.startsWith "-" then parse { request with paths := request.paths ++ [word] } rest
    else match word.splitOn "=", rest with
      | flag :: part :: parts, rest => parse { request with values := (flag, "=".intercalate (part :: parts)) :: request.values } rest
      | _, value :: rest => parse { request with values := (word, value) :: request.values } rest
      | _, [] => throw (if takesValue word then s!"{word} needs a value" else s!"unknown flag {word}")

def wrongUsage {α} (cause : String) : IO α := throw (.userError s!"{cause}\n{usage}")

def readFile (path : String) : IO ByteArray := do
  if path == "-" then (← IO.getStdin).readBinToEnd else IO.FS.readBinFile path

def run (arguments : List String) : IO (Except Failure Verdict) := do
  let request ← match parse {} arguments with
    | .ok request => pure request
    | .error cause => wrongUsage cause
  let [graph, certificate] := request.paths | wrongUsage "name a graph and a certificate"
  if let some (flag, _) := request.values.find? (!takesValue ·.1) then wrongUsage s!"unknown flag {flag}"
  let given := request.paths ++ request.values.map (·.2)
  if given.contains "" then wrongUsage "an argument is empty"
  if given.count "-" > 1 then wrongUsage "standard input can be only one of the inputs"
  let value (flag : String) := request.values.lookup flag
  let k ← (value "-k").mapM fun k => (Span.digits ⟨k.toUTF8, 0, k.utf8ByteSize⟩).elim (wrongUsage "-k takes a whole number that is not negative") (pure <| Int.ofNat ·)
  unless (value "--expect").all ["equivalent", "same-optimum", "yes", "no", "optimal", "bounds"].contains do
    wrongUsage "--expect takes equivalent, same-optimum, yes, no, optimal or bounds"
  let file (flag : String) := (value flag).mapM readFile
  let files : Files := {
    graph := ← readFile graph, k, arcs := request.arcs
    cost := ← file "--cost", keep := ← file "--keep", kernel := ← file "--kernel", solution := ← file "--solution" }
  let text ← readFile certificate
  return do
    let verdict ← check files text
    require ((value "--expect").all (· == verdict.name)) "other-result" s!"the conclusion is \"{verdict.name}\""
    return verdict

def main (arguments : List String) : IO UInt32 := do
  let fail (code : UInt32) (message : String) := do IO.eprintln s!"pdfvs-verified: {message}"; return code
  let place (line : Nat) := if line = 0 then "" else s!"line {line}: "
  if arguments.any ["-h", "--help"].contains then IO.println usage; return 0
  try
    match ← run arguments with
    | .ok verdict => IO.println verdict.print; return 0
    | .error (.rejected code reason line) => fail 1 s!"rejected ({code}): {place line}{reason}"
    | .error (.unreadable reason) => fail 2 reason
  catch error => fail 2 (toString error)
