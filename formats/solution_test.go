package formats_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

var (
	triangle = formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 2}, {2, 0}})
	numbered = formats.Instance{Graph: triangle}
	named    = formats.Instance{Graph: triangle.WithNames([]string{"#tag", "New York", "Smith, Zoë"})}
	formula  = formats.Instance{Formula: &formats.Formula{Variables: 3}}
	grouped  = formats.Instance{GSCA: &formats.GSCA{Groups: formats.Lists[formats.DualArc]{Start: []int32{0, 0, 0}}}}
)

type solutionSample struct {
	of   formats.Instance
	arcs bool
	text string
}

func (s solutionSample) read(text string) (formats.Solution, error) {
	return formats.ReadSolution(strings.NewReader(text), "f", s.of, s.arcs)
}

var solutions = []struct {
	solutionSample
	want formats.Solution
}{
	{solutionSample{numbered, false, "% size 2\n3\n\n 1\n"}, formats.Solution{Vertices: []formats.Vertex{2, 0}}},
	{solutionSample{numbered, false, "\n\n"}, formats.Solution{}},
	{solutionSample{named, false, "# note\n#tag\nNew York\n\"Smith, Zoë\"\n"}, formats.Solution{Vertices: []formats.Vertex{0, 1, 2}}},
	{solutionSample{numbered, true, "3\t1\n1 2\n2,3\n"}, formats.Solution{Arcs: []formats.Arc{2, 0, 1}}},
	{solutionSample{named, true, "#tag\tNew York\nNew York\tSmith, Zoë\t\n"}, formats.Solution{Arcs: []formats.Arc{0, 1}}},
	{solutionSample{grouped, false, "2\n1\n"}, formats.Solution{Groups: []formats.Group{1, 0}}},
	{solutionSample{formula, false, "c cadical\ns SATISFIABLE\nv 1 -2\nv 3 0\nc exit 10\n"}, formats.Solution{Model: []bool{false, true, false, true}}},
	{solutionSample{formula, false, "SAT\n-1 2 0\n"}, formats.Solution{Model: []bool{false, false, true, false}}},
}

func TestReadSolution(t *testing.T) {
	for _, test := range solutions {
		for saving, text := range formattest.Savings(test.text) {
			got, err := test.read(text)
			require.NoError(t, err, "%q, %s", test.text, saving)
			assert.Equal(t, test.want, got, "%q, %s", test.text, saving)
		}
	}
	got, err := formats.ReadSolution(strings.NewReader("Smith, Zo\xeb\n"), "latin-1", named, false)
	require.NoError(t, err)
	assert.Equal(t, []formats.Vertex{2}, got.Vertices)
}

func TestReadSolutionRefuses(t *testing.T) {
	for _, test := range []struct {
		solutionSample
		want    string
		unknown bool
	}{
		{solutionSample{numbered, false, "1\n4\n"}, `line 2: the instance has no vertex "4"`, true},
		{solutionSample{numbered, false, "0\n"}, `no vertex "0"`, true},
		{solutionSample{numbered, false, "1\t2\n"}, "or one arc with --arcs", true},
		{solutionSample{numbered, false, "1\n1\n"}, `line 2: "1" is listed twice`, false},
		{solutionSample{named, false, "1\n"}, `no vertex "1"`, true},
		{solutionSample{numbered, true, "2\t1\n"}, `no arc "2 -> 1"`, true},
		{solutionSample{numbered, true, "2\n"}, "expected a tail, a tab and a head", false},
		{solutionSample{grouped, false, "3\n"}, `no group "3"`, true},
		{solutionSample{formula, false, "v 4 0\n"}, `no variable "4"`, true},
		{solutionSample{formula, false, "s UNSATISFIABLE\n"}, "answered UNSATISFIABLE", false},
		{solutionSample{formula, false, "v 1 -1 0\n"}, "both true and false", false},
		{solutionSample{formula, false, "v 1 2\n"}, "does not end with 0", false},
		{solutionSample{formula, false, "v 1 0\nv 2 0\n"}, "line 2: the model goes on", false},
		{solutionSample{formula, false, "p cnf 3 1\n"}, "expected a SAT solver's", false},
	} {
		_, err := test.read(test.text)
		assert.ErrorContains(t, err, test.want)
		if test.unknown {
			assert.ErrorAs(t, err, new(*formats.UnknownError), test.text)
		} else {
			assert.NotErrorAs(t, err, new(*formats.UnknownError), test.text)
		}
	}
}

func requireSolutionRoundTrip(t require.TestingT, of formats.Instance, want formats.Solution) {
	var text bytes.Buffer
	require.NoError(t, formats.WriteSolution(&text, of, want))
	got, err := formats.ReadSolution(&text, "f", of, want.Arcs != nil)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func drawSubset[T ~int32](t *rapid.T, n int) (subset []T) {
	for i := range T(n) {
		if rapid.Bool().Draw(t, "chosen") {
			subset = append(subset, i)
		}
	}
	return subset
}

func TestSolutionsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := formattest.NamedGraph(t)
		requireSolutionRoundTrip(t, formats.Instance{Graph: g}, formats.Solution{Vertices: drawSubset[formats.Vertex](t, g.Vertices())})
		requireSolutionRoundTrip(t, formats.Instance{Graph: g}, formats.Solution{Arcs: drawSubset[formats.Arc](t, g.Arcs())})
		requireSolutionRoundTrip(t, grouped, formats.Solution{Groups: drawSubset[formats.Group](t, 2)})
		values := rapid.SliceOfN(rapid.Bool(), 0, 30).Draw(t, "model")
		requireSolutionRoundTrip(t, formats.Instance{Formula: &formats.Formula{Variables: len(values)}}, formats.Solution{Model: append([]bool{false}, values...)})
	})
}

func FuzzReadSolution(f *testing.F) {
	for i, sample := range solutions {
		f.Add(uint8(i), sample.text)
	}
	f.Fuzz(func(t *testing.T, kind uint8, text string) {
		sample := solutions[int(kind)%len(solutions)]
		got, err := sample.read(text)
		if err != nil {
			require.ErrorAs(t, err, new(*formats.ReadError))
			return
		}
		requireSolutionRoundTrip(t, sample.of, got)
	})
}
