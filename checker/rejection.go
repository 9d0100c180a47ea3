package checker

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
)

// A Code is the stable name of a reason to reject.
type Code string

// The reasons, in the order of SPEC.md.
const (
	CodeSyntax      Code = "syntax"       // a line is not a statement
	CodeTruncated   Code = "truncated"    // the certificate ends before its conclusion
	CodeUnexpected  Code = "unexpected"   // a statement is unknown or out of place
	CodeArity       Code = "arity"        // a statement has too many or too few numbers
	CodeRange       Code = "range"        // a number names nothing
	CodeRepeated    Code = "repeated"     // a list names something twice
	CodeVersion     Code = "version"      // the format version is unknown
	CodeWrongInput  Code = "wrong-input"  // the certificate is about another graph or objective
	CodeWrongBudget Code = "wrong-budget" // the certificate is about another budget
	CodeNeedsBudget Code = "needs-budget" // a claim leans on a budget that is missing or overdrawn

	CodeRemovedVertex Code = "removed-vertex" // a step names a vertex that is already gone
	CodeNoLoop        Code = "no-loop"        // Rule 1(i) on a vertex without a loop
	CodeNotClosed     Code = "not-closed"     // Rule 1(ii) or PIE on a set that arcs both enter and leave
	CodeNotSole       Code = "not-sole"       // Rule 2 on a vertex with other neighbours, or with a loop
	CodeCheaper       Code = "cheaper"        // a vertex is given up for a dearer one
	CodeNotAWalk      Code = "not-a-walk"     // a witness uses an arc that is not there
	CodeWeakWitness   Code = "weak-witness"   // a witness has too few walks for the budget
	CodeNotAClique    Code = "not-a-clique"   // CORE on neighbours that are not a two-way clique
	CodeNotDominated  Code = "not-dominated"  // DOME on an arc that a shortest cycle may need
	CodeHasCosts      Code = "has-costs"      // a step that counts vertices is used with costs

	CodeNotCovered    Code = "not-covered"    // a cycle through a shortcut's vertex misses the clique
	CodeNotACrown     Code = "not-a-crown"    // a pair of a crown is no 2-cycle, or a tip has a neighbour outside the head
	CodeBadTrade      Code = "bad-trade"      // a line of an unconfined step shows no exchange
	CodeBadEdit       Code = "bad-edit"       // a replace step removes, cuts or joins what it may not
	CodeTooLarge      Code = "too-large"      // a piece has more inside vertices or places than are judged
	CodeNotEquivalent Code = "not-equivalent" // in some context, a replaced piece does not save the offset
	CodeTooMuchWork   Code = "too-much-work"  // the steps need too much time or memory for their length

	CodeWrongSize     Code = "wrong-size"     // a stage's stated size or budget is not its real one
	CodeMissingVertex Code = "missing-vertex" // I1 leaves out a vertex that no step removed
	CodeRotation      Code = "rotation"       // a rotation does not list exactly its vertex's arc ends
	CodeNotPlane      Code = "not-plane"      // a rotation system breaks Euler's formula
	CodeObstruction   Code = "obstruction"    // the paths are no subdivision of K5 or K3,3
	CodeNoEmbedding   Code = "no-embedding"   // the dual or the bounds are claimed without an embedding
	CodeNotStrong     Code = "not-strong"     // a component of I1 is not strongly connected
	CodeNotRetained   Code = "not-retained"   // a source, sink or special end is not retained, or not alone
	CodeRecordsDiffer Code = "records-differ" // a class or an erased arc joins faces at different distances
	CodeWrongGroups   Code = "wrong-groups"   // the groups of I3 are not the normalised images
	CodeCyclicBase    Code = "cyclic-base"    // the compact encoding is claimed for a cyclic I3
	CodeGate          Code = "gate"           // a gate's operands are not allowed
	CodeNotFresh      Code = "not-fresh"      // a new variable is not the next unused one
	CodeAssertions    Code = "assertions"     // the circuit asserts more or less than the encoding does
	CodeReachable     Code = "reachable"      // no source is out of reach
	CodeCopy          Code = "copy"           // a crossover or link does not continue its variable's chain
	CodeClause        Code = "clause"         // a clause of I5 is not the image of its clause of I4
	CodeUseOrder      Code = "use-order"      // a negative use follows a positive one across a one-way crossover
	CodeGadget        Code = "gadget"         // a ring or triangle does not fit its variable or clause

	CodeOverlap         Code = "overlap"          // a part claims a kept vertex, or one that is claimed already
	CodeOutsidePart     Code = "outside-part"     // a cycle has a vertex that is neither kept nor in the part
	CodeNotDerived      Code = "not-derived"      // a sum of constraints does not contradict the negated claim
	CodeNoConflict      Code = "no-conflict"      // unit propagation on the hints ends without a conflict
	CodeOverflow        Code = "overflow"         // a number exceeds 4·10^18, or an instance is too large to hold
	CodeNoContradiction Code = "no-contradiction" // a part does not end with a contradiction

	CodeNotASolution Code = "not-a-solution" // a solution leaves a cycle, or deletes something kept
	CodeOverBudget   Code = "over-budget"    // a solution costs more than the budget or the proved bound
	CodeUnproved     Code = "unproved"       // the conclusion does not follow
	CodeOtherResult  Code = "other-result"   // the conclusion is not the expected one
	CodeWrongKernel  Code = "wrong-kernel"   // the kernel is not the one that the certificate leads to
	CodeBrokenBound  Code = "broken-bound"   // a rule was not exhausted, or a bound does not hold
	CodeNotStrict    Code = "not-strict"     // the caller has not said what budget or kernel the claim must be about
)

// A Rejection tells why a certificate, a kernel or a solution is not valid.
type Rejection struct {
	Code Code
	// Line and Step give the statement at fault. They are zero if the fault lies
	// outside the certificate.
	Line   int
	Step   string
	Reason string
	// Bounds holds all bounds, if the fault is that one of them is broken.
	Bounds []Bound
	// Vertices and Walks hold what a step at fault had named, numbered as in a [cert.Step].
	Vertices []formats.Vertex
	Walks    [][]formats.Vertex
}

func (r *Rejection) Error() string {
	switch {
	case r.Line == 0:
		return r.Reason
	case r.Step == "":
		return fmt.Sprintf("line %d: %s", r.Line, r.Reason)
	default:
		return fmt.Sprintf("line %d: %s: %s", r.Line, r.Step, r.Reason)
	}
}
