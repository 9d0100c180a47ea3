package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func TestRejectionsNameTheirSubject(t *testing.T) {
	g := formats.GraphOf(2, [][2]formats.Vertex{{0, 1}, {1, 0}}).WithNames([]string{"app", "db"})
	const reduced = "budget 1\nstage reduced 2 2 1\nvertices 1 2\n"
	const kernel = reduced + "conclude equivalent\n"
	kept := checker.Options{Objective: formats.Objective{Costs: []int64{formats.Kept, 25}, Decimals: 1}}
	for _, test := range []struct {
		steps   string
		options checker.Options
		want    string
	}{
		{"solution 1\nconclude bounds\n", kept, "deletes the vertex app, which must be kept"},
		{"solution 2\nconclude optimal\n", kept, "a solution that costs as much as the lower bound; there is no budget, the lower bound is 0, and the solution costs 2.5"},
		{"stage reduced 2 2 0\nvertices 2 1\npart 1 2\n", kept, "vertex 2 (app) is kept"},
		{"stage reduced 2 2 0\nvertices 1 2\npart 1 1\ncycle 1 2\n", checker.Options{}, "vertex 2 (db) is not in this part"},
		{reduced + "embedding\naround 1 2 2\n", checker.Options{}, "the arc from 1 to 2 is listed twice around vertex 1"},
		{reduced + "embedding\naround 1 2\naround 2 1 -1\n", checker.Options{}, "the first is that of the arc from 2 to 1 around vertex 1"},
		{"frobnicate\n", checker.Options{}, `"frobnicate" is unknown`},
		{kernel, checker.Options{Kernel: &formats.Instance{Graph: g}}, "its budget is missing, not 1"},
		{kernel, checker.Options{Kernel: &formats.Instance{Graph: formats.GraphOf(2, [][2]formats.Vertex{{0, 1}})}}, "out-neighbours of vertex 2 differs"},
	} {
		_, err := checker.Check(t.Context(), g, strings.NewReader("pdfvs-certificate 1\ninput 2 2\n"+test.steps), test.options)
		assert.ErrorContains(t, err, test.want)
	}
}
