package kernel

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
)

// An Answer is what kernelizing found out about the instance.
type Answer string

// The answers.
const (
	Yes  Answer = "yes"
	No   Answer = "no"
	Open Answer = "open"
)

// A Result is a kernel, and how it came about.
type Result struct {
	// Answer is always open without a budget.
	Answer Answer
	// Kernel is the instance of Stage. If the answer is known, it is [formats.Trivial].
	Stage  cert.Stage
	Kernel formats.Instance
	// Planar tells whether the reduced graph is planar.
	Planar bool
	// Obstruction shows that it is not, unless the answer is known or it was the named
	// rules that broke planarity. It names input vertices, and its paths skip those
	// that the rules removed.
	Obstruction *formats.Obstruction
	// Sizes describes each stage on the way, beginning with the input.
	Sizes []Size
	Rules RuleCounts
	// Applied tells how often each named rule that was in force applied.
	Applied map[Rule]int
}

// RuleCounts tells how often each rule applied.
type RuleCounts struct {
	// Paper is indexed by the rule's number. Rule 6 counts groups, and Rule 7 the faces that it saved.
	Paper           [8]int
	PIE, Core, Dome int
	// Thin counts the arcs that thinning deleted.
	Thin int
}

// A Size measures one stage. The fields that its kind of instance lacks are zero.
type Size struct {
	Stage cert.Stage
	// Arcs counts the base arcs of a GSCA instance.
	Vertices, Arcs, Groups          int64
	Variables, Clauses, Occurrences int64
	K                               *int64
	// AtLeast is set if the stage was too large even to count, so that these are lower bounds.
	AtLeast bool
}

func (s Size) String() string {
	var text string
	switch s.Stage.Kind() {
	case formats.KindFormula:
		text = fmt.Sprintf("%d variables, %d clauses, %d occurrences", s.Variables, s.Clauses, s.Occurrences)
	case formats.KindGSCA:
		text = fmt.Sprintf("%d vertices, %d arcs, %d groups", s.Vertices, s.Arcs, s.Groups)
	default:
		text = fmt.Sprintf("%d vertices, %d arcs", s.Vertices, s.Arcs)
	}
	if s.K != nil {
		text += fmt.Sprintf(", k = %d", *s.K)
	}
	if s.AtLeast {
		text = "at least " + text
	}
	return text
}

func sizeOf(stage cert.Stage, in formats.Instance) Size {
	switch in.Kind() {
	case formats.KindFormula:
		f := in.Formula
		return Size{Stage: stage, Variables: int64(f.Variables), Clauses: int64(f.Clauses.Len()), Occurrences: int64(f.Occurrences())}
	case formats.KindGSCA:
		g := in.GSCA
		return Size{Stage: stage, Vertices: int64(g.Vertices), Arcs: int64(len(g.Base)), Groups: int64(g.Groups.Len()), K: new(g.K)}
	default:
		return Size{Stage: stage, Vertices: int64(in.Graph.Vertices()), Arcs: int64(in.Graph.Arcs()), K: in.Budget}
	}
}

func formulaSize(stage cert.Stage, s circuit.Size) Size {
	return Size{Stage: stage, Variables: s.Variables, Clauses: s.Clauses, Occurrences: s.Occurrences, AtLeast: s.AtLeast}
}

// A SizeError reports a stage that was counted and found too large to build.
type SizeError struct {
	Size  Size
	Limit int64
}

func (e *SizeError) Error() string {
	return fmt.Sprintf("the stage %s would have %v, and the limit is %d", e.Size.Stage, e.Size, e.Limit)
}

// A NonPlanarError reports a stage that needs planarity, on a graph that lacks it.
type NonPlanarError struct {
	Stage cert.Stage
	// Obstruction is [Result.Obstruction].
	Obstruction *formats.Obstruction
}

func (e *NonPlanarError) Error() string {
	return fmt.Sprintf("the stage %s needs a planar graph, but Rules 1 and 2 leave a %s", e.Stage, e.Obstruction.Name())
}
