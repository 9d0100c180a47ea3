package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

func TestCostsAndKept(t *testing.T) {
	for saving, text := range formattest.Savings("Name\tCost\n# a comment\n#tag\t7\n\"New York\";\"3\"\nNew York 3.0\n") {
		var o formats.Objective
		require.NoError(t, o.ReadKept(strings.NewReader("#tag\n#tag\n"), "keep", named.Graph))
		require.NoError(t, o.ReadCosts(strings.NewReader(text), "cost", named.Graph), saving)
		assert.Equal(t, []int64{formats.Kept, 3, 1}, o.Costs, saving)
	}
	o := formats.Objective{Arcs: true}
	require.NoError(t, o.ReadCosts(strings.NewReader("2\t3\t5\n"), "cost", triangle))
	require.NoError(t, o.ReadKept(strings.NewReader("3\t1\n"), "keep", triangle))
	assert.Equal(t, []int64{1, 5, formats.Kept}, o.Costs)
}

func TestReadCostsRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"1\n":              "line 1: expected a name, a tab and a cost",
		"1\t2\n2\t0\n":     `line 2: expected a cost, a whole number from 1 to 1000000000, but found "0"`,
		"1\t1.5\n":         `found "1.5"`,
		"1\t1.000\n":       `found "1.000"`,
		"1\t1000000001\n":  `found "1000000001"`,
		"1\tmany\n":        `found "many"`,
		"4\t1\n":           `no vertex "4"`,
		"1\t2\n1\t3\n":     `line 2: "1" has two costs, 2 and 3`,
		"1\t2\nname\tcost": `line 2: the instance has no vertex "name"`,
	} {
		var o formats.Objective
		assert.ErrorContains(t, o.ReadCosts(strings.NewReader(text), "cost", triangle), want)
		assert.Nil(t, o.Costs)
	}
}

// Only a line that names nothing is a comment.
func TestFaultOnALineThatLooksLikeACommentIsReported(t *testing.T) {
	assert.ErrorContains(t, new(formats.Objective).ReadCosts(strings.NewReader("#tag\t0\n"), "cost", named.Graph), "expected a cost")
	_, err := formats.ReadSolution(strings.NewReader("#tag\n#tag\n"), "f", named, false)
	assert.ErrorContains(t, err, "listed twice")
}

func TestCostsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := formattest.NamedGraph(t)
		want := rapid.SliceOfN(rapid.Int64Range(1, formats.MaxCost), g.Vertices(), g.Vertices()).Draw(t, "costs")
		var text strings.Builder
		for v, cost := range want {
			fmt.Fprintf(&text, "%s\t%d\n", formats.QuoteName(g.Name(formats.Vertex(v))), cost)
		}
		var o formats.Objective
		require.NoError(t, o.ReadCosts(strings.NewReader(text.String()), "cost", g))
		assert.Equal(t, want, o.Costs)
	})
}

func FuzzReadCosts(f *testing.F) {
	f.Add(false, "Name\tCost\nNew York\t3\n", "#tag\n")
	f.Add(true, "#tag\tNew York\t3\n", "\"Smith, Zoë\"\t#tag\n")
	f.Fuzz(func(t *testing.T, arcs bool, costs, kept string) {
		o := formats.Objective{Arcs: arcs}
		for _, err := range []error{o.ReadCosts(strings.NewReader(costs), "f", named.Graph), o.ReadKept(strings.NewReader(kept), "f", named.Graph)} {
			if err != nil {
				require.ErrorAs(t, err, new(*formats.ReadError))
			}
		}
		for _, cost := range o.Costs {
			require.True(t, cost >= 1 && cost <= formats.MaxCost || cost == formats.Kept, cost)
		}
	})
}
