package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

const (
	twoWayTriangle = "1=2=3=1"
	wholeTriangle  = "stage reduced 3 6 0 / vertices 1 2 3 / "
	// These are the constraints 2, 3 and 4.
	threePairs = "part 2 1 2 3 / cycle 1 2 / cycle 2 3 / cycle 1 3 / "
	bySum      = "derive 1 0 1 2 1 1 2 1 3 1 4"
	twoIsBest  = " / solution 1 2 / conclude optimal"
	huge       = "999999999999999999"
)

// proving has the steps follow the three pairs of the two-way triangle.
func proving(steps string) subject {
	return on(twoWayTriangle, wholeTriangle+threePairs+steps+twoIsBest)
}

func onTriangle(statements string) subject { return on(twoWayTriangle, wholeTriangle+statements) }

// afterAPart has the statements follow a part with two variables and three constraints.
func afterAPart(statements string) subject {
	return on("1=2 3=4", "stage reduced 4 4 0 / vertices 1 2 3 4 / part 1 1 2 / cycle 1 2 / learn 0 1 2 / "+statements)
}

func (s subject) onArcs(costs ...int64) subject {
	s.options.Objective = formats.Objective{Arcs: true, Costs: costs}
	return s
}

func TestValidProofs(t *testing.T) {
	acceptAll(t, []valid{
		{"one sum", proving(bySum)},
		{"a rounded cut", proving("derive 2 1 1 1 2 1 3 0 2 1 2 1 3 1 4 / derive 1 0 1 1 1 1 5")},
		{"a claim weaker than the cut", proving("derive 2 1 1 1 2 2 3 0 2 1 2 1 3 1 4 / " + bySum)},
		{"clauses", proving("learn 1 0 2 4 1 / learn 0 5 1 3")},
		{"hints that do nothing", proving("learn 1 0 3 2 4 1 3 / learn 0 5 1 3")},
		{"a definition", proving("define 4 2 1 1 1 2 / learn -4 0 5 1 / learn 3 0 3 4 6 7 / learn 0 8 1 2")},
		{"two parts", on("1=2 3=4", "stage reduced 4 4 0 / vertices 1 2 3 4 / part 1 1 2 / cycle 1 2 / learn 0 1 2 / "+
			"part 1 4 3 / cycle 3 4 / learn 0 1 2 / solution 1 3 / conclude optimal")},
		{"a bundle", on("1>2>3>1", "stage reduced 3 3 0 / vertices 1 2 3 / part 1 1 / bundle 1 2 3 / cycle 1 2 3 / learn 0 1 2 / solution 2 / conclude optimal")},
		{"kept vertices need no variable", on("1=2", "stage reduced 2 2 0 / vertices 1 2 / part 5 2 / cycle 1 2 / learn 0 2 1 / solution 2 / conclude optimal").costing(formats.Kept, 5)},
		{"a budget refuted", on(twoWayTriangle, "budget 1 / stage reduced 3 6 1 / vertices 1 2 3 / "+threePairs+bySum+" / conclude no graph")},
		{"steps alone", on("1>1", "loop 1 / solution 1 / conclude optimal")},
		{"a kept cycle", on("1=2", "objective vertices 0 2 / kept-cycle 1 2 / conclude no graph").costing(formats.Kept, formats.Kept)},
		{"opposite arcs", on("1=2", "objective arcs 8 0 / cancel / solution 2 / conclude optimal").onArcs(5, 3)},
		{"an arc opposite a kept one", on("1=2", "objective arcs 5 1 / cancel / solution 1 / conclude optimal").onArcs(5, formats.Kept)},
		{"what is left of the dearer arc", on("1=2>3>1", "objective arcs 26 0 / cancel / drop 5 / stage reduced 6 6 0 / vertices 1 2 3 4 6 7 / "+
			"part 2 4 5 6 / cycle 1 4 2 5 3 6 / learn 0 1 2 / solution 1 / conclude optimal").onArcs(5, 3, 9, 9)},
		{"a variable that a cycle meets twice counts once", on("1=2", "stage reduced 2 2 0 / vertices 1 2 / part 1 1 2 / cycle 1 2 1 2 / derive 1 0 1 1 1 1 2 / solution 1 / conclude optimal")},
	})
}

func TestInvalidProofs(t *testing.T) {
	rejectAll(t, []invalid{
		{"no bound", onTriangle("part" + twoIsBest), checker.CodeArity, "ends too early"},
		{"a bound of 0", onTriangle("part 0 1" + twoIsBest), checker.CodeRange, "must be positive"},
		{"a vertex twice in a part", onTriangle("part 1 1 1" + twoIsBest), checker.CodeOverlap, "vertex 1"},
		{"a vertex in two parts", proving(bySum + " / part 1 3"), checker.CodeOverlap, "vertex 3"},
		{"a kept vertex in a part", proving(bySum).costing(1, 1, formats.Kept), checker.CodeOverlap, "vertex 3"},
		{"a part without steps", onTriangle("part 2 1 2 3" + twoIsBest), checker.CodeNoContradiction, "can be satisfied"},
		{"a step after the contradiction", proving(bySum + " / cycle 1 2"), checker.CodeNoContradiction, "can be satisfied"},
		{"bounds whose sum would wrap", on("1=2", "stage reduced 2 2 0 / vertices 1 2"+strings.Repeat(" / part "+huge+" / cycle 1 2", 5)).costing(formats.Kept, formats.Kept),
			checker.CodeOverflow, "sum"},
		{"a constraint of an earlier part", afterAPart("part 1 3 / learn 0 3"), checker.CodeRange, "constraint 3"},
		{"a variable of an earlier part", afterAPart("part 1 3 / learn 2 0 1"), checker.CodeRange, "variable 2"},
		{"a price of an earlier part", afterAPart("part 1 3 / bundle 1 4").costing(1, 1, 2, 1), checker.CodeCheaper, "vertex 4"},
		{"a part before I1", on(twoWayTriangle, threePairs+bySum+twoIsBest), checker.CodeUnexpected, "cannot stand here"},

		{"an empty cycle", proving("cycle"), checker.CodeNotAWalk, "empty"},
		{"a loop that is not there", proving("cycle 1"), checker.CodeNotAWalk, "from 1 to 1"},
		{"a cycle beyond the graph", proving("cycle 1 4"), checker.CodeRange, "vertex 4"},
		{"a cycle beyond the part", onTriangle("part 1 1 / cycle 1 2" + twoIsBest), checker.CodeOutsidePart, "vertex 2"},
		{"a cycle in an earlier part", onTriangle("part 1 1 2 / cycle 1 2 / learn 0 1 2 / part 1 3 / cycle 1 3" + twoIsBest), checker.CodeOutsidePart, "vertex 1"},
		{"a bundle with a cheaper vertex", onTriangle("part 2 1 / bundle 1 2"+twoIsBest).costing(2, 1, 1), checker.CodeCheaper, "vertex 2"},
		{"a bundle on a defined variable", onTriangle("part 1 1 / define 2 1 1 1 / bundle 2 2" + twoIsBest), checker.CodeRange, "opening variable 2"},

		{"a bound too high", onTriangle("part 3 1 2 3 / cycle 1 2 / cycle 2 3 / cycle 1 3 / " + bySum + twoIsBest), checker.CodeNotDerived, "can reach"},
		{"rounding too far", proving("derive 3 1 1 1 2 1 3 0 2 1 2 1 3 1 4"), checker.CodeNotDerived, "can reach"},
		{"a premise missing", proving("derive 1 0 1 2 1 1 2 1 3"), checker.CodeNotDerived, "can reach"},
		{"a negative multiplier", proving("derive 1 0 1 -1 2"), checker.CodeRange, "multiplier"},
		{"a divisor of 0", proving("derive 1 0 0 2 1 1 2 1 3 1 4"), checker.CodeRange, "multiplier"},
		{"a negative coefficient", proving("derive 1 -1 1 0 1"), checker.CodeRange, "coefficient"},
		{"a degree of 0", proving("derive 0 0 1"), checker.CodeRange, "degree"},
		{"a premise from the future", proving("derive 1 0 1 1 5"), checker.CodeRange, "constraint 5"},
		{"half a premise", proving("derive 1 0 1 1"), checker.CodeArity, "expected 2"},
		{"half a term", proving("derive 1 1"), checker.CodeArity, "expected 2"},
		{"no divisor", proving("derive 1 0"), checker.CodeArity, "ends too early"},
		{"a product that would wrap", proving("derive 1 0 1 " + huge + " 1"), checker.CodeOverflow, "product"},
		{"a sum that would wrap", proving("derive 1 0 1 " + huge + " 2 " + huge + " 3"), checker.CodeOverflow, "sum"},

		{"hints out of order", proving("learn 1 0 1 2 4"), checker.CodeNoConflict, "none of the hints"},
		{"no hints", proving("learn 0"), checker.CodeNoConflict, "none of the hints"},
		{"values from an earlier step", proving("learn 1 0 2 4 1 / learn 0 1"), checker.CodeNoConflict, "none of the hints"},
		{"a clause without its 0", proving("learn 1 2"), checker.CodeArity, "ends too early"},
		{"a clause with both signs", proving("learn 1 -1 0 1"), checker.CodeRepeated, "both signs"},
		{"a clause with both signs the other way", proving("learn -1 1 0 1"), checker.CodeRepeated, "both signs"},
		{"an unknown variable", proving("learn -4 0 1"), checker.CodeRange, "variable 4"},

		{"an old variable defined", proving("define 3 1 1 1"), checker.CodeNotFresh, "next variable is 4"},
		{"a variable skipped", proving("define 5 1 1 1"), checker.CodeNotFresh, "next variable is 4"},
		{"a variable defined by itself", proving("define 4 1 1 -4"), checker.CodeRange, "variable 4"},
		{"a definition that never holds", proving("define 4 2 1 1"), checker.CodeRange, "must be positive"},
		{"a definition that goes on", proving("define 4 1 1 1 0"), checker.CodeArity, "expected 0"},

		{"optimal with a gap", onTriangle(threePairs + bySum + " / solution 1 2 3 / conclude optimal"), checker.CodeUnproved, "optimal"},
		{"optimal without a solution", onTriangle(threePairs + bySum + " / conclude optimal"), checker.CodeUnproved, "optimal"},
		{"bounds without a solution", onTriangle("conclude bounds"), checker.CodeUnproved, "bounds"},
		{"no at the budget", on(twoWayTriangle, "budget 2 / stage reduced 3 6 2 / vertices 1 2 3 / "+threePairs+bySum+" / conclude no graph"), checker.CodeUnproved, "no"},

		{"other costs", on("1=2", "objective vertices 2 0 / conclude bounds").costing(1, 2), checker.CodeWrongInput, "add up to 3"},
		{"arcs not asked for", on("1=2", "objective arcs 2 0 / conclude bounds"), checker.CodeWrongInput, "arcs, not vertices"},
		{"arcs asked for", on("1=2", "conclude bounds").onArcs(), checker.CodeWrongInput, "vertices, not arcs"},
		{"a kept cycle that may go", on("1=2", "kept-cycle 1 2").costing(formats.Kept, 1), checker.CodeOutsidePart, "not kept"},
		{"a step after a kept cycle", on("1=2 3", "kept-cycle 1 2 / drop 3 / conclude no graph").costing(formats.Kept, formats.Kept, 1), checker.CodeUnexpected, "cannot stand here"},
		{"vertices that cancel", on("1=2", "cancel"), checker.CodeUnexpected, "only arcs"},
		{"cancelling twice", on("1=2", "objective arcs 2 0 / cancel / cancel").onArcs(), checker.CodeUnexpected, "cannot stand here"},
		{"a loop as its own opposite", on("1>1", "objective arcs 1 0 / cancel / solution 1 / conclude optimal").onArcs(), checker.CodeUnproved, "optimal"},
	})
}

func TestBoundsOfAnUnfinishedSearch(t *testing.T) {
	const onePair = "part 1 1 2 / cycle 1 2 / learn 0 1 2 / solution 1 2 3 / conclude bounds"
	for statements, lower := range map[string]int64{
		wholeTriangle + onePair: 1,
		"budget 1 / stage reduced 3 6 1 / vertices 1 2 3 / " + onePair: 1,
		"budget -5 / solution 1 2 3 / conclude bounds":                 0,
		// Steps that lean on the budget prove nothing beyond it.
		"budget 0 / force other 1 1 / walk 1 2 / force other 2 1 / walk 2 3 / solution 1 2 3 / conclude bounds": 1,
	} {
		verdict, err := on(twoWayTriangle, statements).check(t)
		require.NoError(t, err, statements)
		assert.Equal(t, [2]int64{lower, 3}, [2]int64{*verdict.LowerBound, *verdict.UpperBound}, statements)
	}
}

func TestCostsOutOfRangeAreTheCallersError(t *testing.T) {
	for _, costs := range [][]int64{{1, 1}, {1, 1, 0}, {1, 1, formats.MaxCost + 1}} {
		_, err := proving(bySum).costing(costs...).check(t)
		require.ErrorContains(t, err, "cost")
		assert.IsNotType(t, &checker.Rejection{}, err)
	}
}
