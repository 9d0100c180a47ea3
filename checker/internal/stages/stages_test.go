package stages

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// These tests give each stage an instance that was made to fit one condition, and that no small graph need lead to.

func instance(t *testing.T, text string) formats.Instance {
	in, err := formats.ReadInstance(strings.NewReader(checktest.Lines(text)), "instance")
	require.NoError(t, err)
	return in
}

// upToEmbedding is the code of statements that are valid, but stop where the embedding should follow.
const upToEmbedding = "truncated"

func TestMergedRetainsAndNormalises(t *testing.T) {
	// The base arcs form a path. The middle faces have one record unless a group tells them apart.
	const path = " / b 1 2 / b 2 3 / b 3 4 / b 4 5"
	const apart = " / retained 1 2 3 4 5 / classes 1 2 3 4 5"
	for name, row := range map[string]struct {
		dual, statements string
		code             syntax.Code
	}{
		"the middle is one class":             {"0 1" + path, "3 2 0 1 / retained 1 5 / classes 1 2 2 2 3 / groups", ""},
		"the source shares its class":         {"0 1" + path, "4 3 0 1 / retained 1 5 / classes 1 1 2 3 4 / groups", "not-retained"},
		"the first class is empty":            {"0 1" + path, "4 2 0 1 / retained 1 5 / classes 2 3 3 3 4 / groups", "range"},
		"a special head is not retained":      {"1 1" + path + " / s 4 2", "5 4 1 1 / retained 1 4 5 / classes 1 2 3 4 5 / groups 1", "not-retained"},
		"a special tail is not retained":      {"1 1" + path + " / s 4 2", "5 4 1 1 / retained 1 2 5 / classes 1 2 3 4 5 / groups 1", "not-retained"},
		"a group that is a base arc goes":     {"1 1" + path + " / o 1 2", "5 4 0 1" + apart + " / groups", ""},
		"and may not stay":                    {"1 1" + path + " / o 1 2", "5 4 1 1" + apart + " / groups 1", "wrong-groups"},
		"the first group is left out":         {"1 1" + path + " / o 2 1", "5 4 0 1" + apart + " / groups", "wrong-groups"},
		"a special group stands for no other": {"2 1" + path + " / o 2 1 / s 2 1 4 3", "5 4 1 1" + apart + " / groups 2", "wrong-groups"},
		"nor another for it":                  {"2 1" + path + " / o 2 1 / s 2 1 4 3", "5 4 1 1" + apart + " / groups 1", "wrong-groups"},
		"both stay":                           {"2 1" + path + " / o 2 1 / s 2 1 4 3", "5 4 2 1" + apart + " / groups 1 2", ""},
	} {
		dual := instance(t, "p gsca 5 4 "+row.dual).GSCA
		assert.Equal(t, row.code, checktest.Code(func() {
			stage := Merged(checktest.Cursor(t, "stage merged "+row.statements), dual)
			for i, group := range stage.Origin {
				assert.Equal(t, dual.Special[group], stage.Instance.Special[i], name)
			}
		}), name)
	}
}

func TestUnreachableNeedsASourceOrASinkOutOfReach(t *testing.T) {
	for merged, code := range map[string]syntax.Code{
		"3 2 1 1 / b 1 3 / b 2 3 / o 3 1":         "", // the second source
		"3 2 1 1 / b 1 2 / b 1 3 / o 2 1":         "", // the second sink
		"3 2 2 2 / b 1 3 / b 2 3 / o 3 1 / o 3 2": "reachable",
		"1 1 0 0 / b 1 1":                         "cyclic-base",
	} {
		assert.Equal(t, code, checktest.Code(func() { Unreachable(checktest.Cursor(t, "unreachable"), instance(t, "p gsca "+merged).GSCA) }), merged)
	}
}

func TestChainsOfCopies(t *testing.T) {
	// The swap makes 3 a copy of 1, at depth 1.
	const swap = "swap 1 2 3 4 5 6 7 8 9"
	for name, row := range map[string]struct {
		clauses, statements string
		code                syntax.Code
	}{
		"a link may come last":                 {"1 0 / 1 0 / 2 0", "3 5 / clause 1 / clause 1 / clause 2 / link 1 3", upToEmbedding},
		"the text ends at once":                {"1 0 / 1 0 / 2 0", "2 3", "truncated"},
		"a link copies a negative literal":     {"1 0 / 1 0 / 2 0", "3 5 / link -1 3", "copy"},
		"a link copies a variable to itself":   {"1 0 / 1 0 / 2 0", "3 5 / link 1 1", "not-fresh"},
		"a positive use may be deeper":         {"-1 0 / 1 0 / 2 0", "9 13 / " + swap + " / clause -1 / clause 3 / clause 2", upToEmbedding},
		"a negative one may not":               {"1 0 / -1 0 / 2 0", "9 13 / " + swap + " / clause 1 / clause -3 / clause 2", "use-order"},
		"a link keeps the depth":               {"1 0 / -1 0 / 2 0", "10 15 / " + swap + " / link 3 10 / clause 1 / clause -10 / clause 2", "use-order"},
		"the shallowest positive use counts":   {"1 0 / 1 0 / -1 0", "9 13 / " + swap + " / clause 1 / clause 3 / clause -3", "use-order"},
		"and so does the deepest negative one": {"-1 0 / -1 0 / 1 0", "9 13 / " + swap + " / clause -3 / clause -1 / clause 1", "use-order"},
	} {
		source := instance(t, "p cnf 2 3 / "+row.clauses).Formula
		assert.Equal(t, row.code, checktest.Code(func() { PlanarCNF(checktest.Cursor(t, "stage planar-cnf "+row.statements), source) }), name)
	}
}

func TestGadgetsOfTheSmallestFormulas(t *testing.T) {
	unused := Gadget(checktest.Cursor(t, "stage gadget 0 0 0 / ring / embedding"), instance(t, "p cnf 1 0").Formula)
	assert.Equal(t, 2, unused.Rings.Len(), "the rings go by variable, from 1")

	// Two unit clauses of one variable have the most vertices that two occurrences can have.
	twice := instance(t, "p cnf 1 2 / 1 0 / 1 0").Formula
	for statements, code := range map[string]syntax.Code{
		"12 18 2 / ring 1 2 3 4 5 6 7 8 / triangle 1 9 10 / triangle 5 11 12": upToEmbedding,
		"13 18 2": "wrong-size",
	} {
		assert.Equal(t, code, checktest.Code(func() { Gadget(checktest.Cursor(t, "stage gadget "+statements), twice) }), statements)
	}
}

func TestNoStageGrowsPastWhatCanBeNumbered(t *testing.T) {
	merged, formula := instance(t, "p gsca 2 1 2 2 / b 1 2 / o 2 1 / o 2 1").GSCA, instance(t, "p cnf 1 1 / 1 0").Formula
	for _, row := range []struct {
		statements string
		read       func(*syntax.Cursor)
		needs      int64
	}{
		{"stage cnf compact 3 2 / or 3 1 2 / assert 3", func(c *syntax.Cursor) { CNF(c, merged) }, 4},
		{"stage planar-cnf 2 3 / link 1 2", func(c *syntax.Cursor) { PlanarCNF(c, formula) }, 4},
		{"stage gadget 5 6 1", func(c *syntax.Cursor) { Gadget(c, formula) }, 5},
	} {
		for _, room := range []int64{row.needs, row.needs - 1} {
			c := checktest.Cursor(t, row.statements)
			c.Room = room
			assert.Equal(t, room < row.needs, checktest.Code(func() { row.read(c) }) == "overflow", row.statements)
		}
	}
}
