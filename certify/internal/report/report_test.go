package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

func named(t testing.TB, name string) corpus.Case {
	t.Helper()
	c, found := corpus.Named(name)
	require.True(t, found, name)
	return c
}

func certificateOf(t testing.TB, g *formats.Graph, k int64, to cert.Stage) string {
	t.Helper()
	var certificate strings.Builder
	_, err := kernel.Run(t.Context(), g, kernel.Options{Budget: &k, To: to, Certificate: &certificate})
	require.NoError(t, err)
	return certificate.String()
}

// written checks a certificate and returns the report's page.
func (r Report) written(t testing.TB, certificate string, objective formats.Objective) string {
	t.Helper()
	var err error
	r.Graph = Marked(r.Graph)
	r.Run, err = explain.Check(t.Context(), r.Graph, strings.NewReader(certificate), checker.Options{Bounds: true, Solution: r.Solution, Objective: objective})
	if r.Refusal, _ = errors.AsType[*explain.Refusal](err); r.Refusal == nil {
		require.NoError(t, err)
	}
	var text bytes.Buffer
	require.NoError(t, r.Write(t.Context(), &text))
	for _, blunder := range []string{"ZgotmplZ", "NaN", "%!"} {
		require.NotContains(t, text.String(), blunder)
	}
	return text.String()
}

func pageOf(t testing.TB, g *formats.Graph, certificate string) string {
	t.Helper()
	return Report{Graph: g, GraphName: "test.graph"}.written(t, certificate, formats.Objective{})
}

func matches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// drawingsOf leaves out the close-up, which the script draws.
func drawingsOf(page string) []string { return matches(`<figure [^>]*id="([^"]*)" style`, page) }

// requireSelectable checks that every drawn vertex has a note which lights it.
func requireSelectable(t *testing.T, page string) {
	t.Helper()
	var s selection
	require.NoError(t, json.Unmarshal([]byte(matches(`id="data">(.*)</script>`, page)[0]), &s))
	for i, figure := range matches(`(?s)<figure [^>]* style(.*?)</figure>`, page) {
		id := cert.Stage(drawingsOf(page)[i])
		require.Len(t, s.NoteAt[id], len(matches(`data-vertex="(\d+)"`, figure)), id)
		for v, at := range s.NoteAt[id] {
			require.NotEmpty(t, s.Notes[at].Paragraphs)
			require.Contains(t, s.Notes[at].Lights, light{Drawing: id, Role: chosen, Vertices: []formats.Vertex{v}})
		}
	}
}

func TestEveryCaseHasAPage(t *testing.T) {
	for _, c := range corpus.Cases() {
		t.Run(c.Name, func(t *testing.T) {
			to := cert.Merged
			if !c.Planar {
				to = cert.Reduced
			}
			page := pageOf(t, c.Graph, certificateOf(t, c.Graph, c.Budget, to))
			assert.Contains(t, page, "✓ Valid")
			assert.Equal(t, !c.Planar, strings.Contains(page, `id="obstruction"`))
			requireSelectable(t, page)
		})
	}
}

func TestEachStageAddsItsDrawing(t *testing.T) {
	c := named(t, "rule7_antiprism6")
	for to, drawings := range map[cert.Stage]string{
		cert.Reduced:   "input reduced",
		cert.Dual:      "input reduced dual",
		cert.Merged:    "input reduced dual merged",
		cert.CNF:       "input reduced dual merged cnf",
		cert.PlanarCNF: "input reduced dual merged planar-cnf",
		cert.Gadget:    "input reduced dual merged gadget",
	} {
		certificate := certificateOf(t, c.Graph, c.Budget, to)
		page := pageOf(t, c.Graph, certificate)
		assert.Equal(t, strings.Fields(drawings), drawingsOf(page))
		assert.Contains(t, page, "every bound is met")
		assert.Equal(t, page, pageOf(t, c.Graph, certificate), "the same input gives the same page")
		requireSelectable(t, page)
	}
}

// The dual's embedding is right if its faces are the vertices of I1, so all but the outer one can be filled.
func TestFacesAndVerticesChangePlacesInTheDual(t *testing.T) {
	c := named(t, "rule7_cylinder4_defects")
	figures := matches(`(?s)<figure [^>]* style(.*?)</figure>`, pageOf(t, c.Graph, certificateOf(t, c.Graph, c.Budget, cert.Dual)))
	count := func(figure int, attribute string) int { return strings.Count(figures[figure], attribute) }
	assert.Equal(t, count(2, "data-vertex")-1, count(1, "data-region"))
	assert.Equal(t, count(1, "data-vertex")-1, count(2, "data-region"))
}

func TestSolversCertificatesHavePages(t *testing.T) {
	for seed := range uint64(24) {
		in, objective := formats.Instance{Graph: gen.FromSeed(seed, 0).Dense(9)}, formats.Objective{Arcs: seed%2 == 0}
		if seed%3 == 0 {
			in.Budget = new(int64(2))
		}
		var certificate strings.Builder
		result, err := kernel.Solve(t.Context(), in, kernel.SolveOptions{Objective: objective, Certificate: &certificate})
		require.NoError(t, err)
		page := Report{Graph: in.Graph}.written(t, certificate.String(), objective)
		requireSelectable(t, page)
		assert.Len(t, matches(`class="(arc)[^"]* solution`, page), len(result.Solution.Arcs))
	}
}

func TestAGivenSolutionIsCheckedAndMarked(t *testing.T) {
	c := named(t, "bidirected_triangle")
	certificate := certificateOf(t, c.Graph, 2, cert.Reduced)
	page := Report{Graph: c.Graph, Solution: &formats.Solution{Vertices: []formats.Vertex{0, 2}}}.written(t, certificate, formats.Objective{})
	assert.Equal(t, []string{"0", "2", "0", "2"}, matches(`solution" data-vertex="(\d+)"`, page))
	page = Report{Graph: c.Graph, Solution: &formats.Solution{Vertices: []formats.Vertex{0}}}.written(t, certificate, formats.Objective{})
	assert.Contains(t, page, "The solution leaves the cycle")
}

func TestABrokenBoundIsNamed(t *testing.T) {
	page := pageOf(t, named(t, "two_cycle").Graph,
		"pdfvs-certificate 1\ninput 2 2\nbudget 1\nstage reduced 2 2 1\nvertices 1 2\nembedding\naround 1 2 -2\naround 2 1 -1\nconclude equivalent\n")
	assert.Contains(t, page, "✓ Valid")
	assert.Regexp(t, "The first bound that fails is “I1: vertices with a loop, or fewer than two", page)
}

func TestARejectionShowsTheFailingStep(t *testing.T) {
	g := named(t, "bidirected_triangle").Graph.WithNames([]string{"a", "b", "c"})
	const start = "pdfvs-certificate 1\ninput 3 6\nbudget 2\n"
	page := pageOf(t, g, start+"force rule4 2 2\nwalk 2 1\nwalk 2 3\nconclude no graph\n")
	assert.Contains(t, page, "✗ Rejected")
	assert.Contains(t, page, "<mark>4  force rule4 2 2</mark>")
	assert.Contains(t, page, "In this step, 2 is b.")
	assert.Equal(t, []string{"1"}, matches(`accused" data-vertex="(\d+)"`, page))
	assert.Len(t, matches(`(accused)" data-arc`, page), 4)

	for _, rest := range []string{"", "force\n", "force rule4 1 1\nwalk\n", "loop 99 -1\n", "\x00\xff<b>" + strings.Repeat("x", 1<<20), "drop" + strings.Repeat(" 1", 1<<20)} {
		page := pageOf(t, g, start+rest)
		assert.Contains(t, page, "✗ Rejected")
		assert.Less(t, len(page), 100_000)
	}
}

func TestALargeGraphGetsAnExcerptAroundTheChosenVertex(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 20_000, Parameters: map[string]float64{"width": 8}})
	require.NoError(t, err)
	page := Report{Graph: g, Around: new(formats.Vertex(12_345))}.written(t, certificateOf(t, g, 8, ""), formats.Objective{})
	assert.Contains(t, page, "An excerpt: 100 of 20,000 vertices")
	assert.Contains(t, page, `data-vertex="12345"`)
	assert.Less(t, len(page), 1_000_000)
	requireSelectable(t, page)
}

func TestLongNamesCannotSwellThePage(t *testing.T) {
	g, err := gen.Generate("wheels", gen.Options{Vertices: 60})
	require.NoError(t, err)
	names := make([]string, g.Vertices())
	for v := range names {
		names[v] = strings.Repeat("x", 5000) + fmt.Sprint(v)
	}
	r := Report{Graph: g.WithNames(names)}
	r.Run, err = explain.Check(t.Context(), r.Graph, strings.NewReader(certificateOf(t, g, 2, "")), checker.Options{})
	require.NoError(t, err)
	var whole, shrunk strings.Builder
	require.NoError(t, r.Write(t.Context(), &whole))
	assert.Less(t, whole.Len(), 2*5000*g.Vertices(), "each name is there whole only once")
	require.NoError(t, r.writeWithin(t.Context(), &shrunk, whole.Len()/8))
	assert.Less(t, shrunk.Len(), whole.Len())
	assert.Contains(t, shrunk.String(), "An excerpt")
	assert.Contains(t, shrunk.String(), `id="arcs">null<`)
	for _, name := range names {
		require.Contains(t, shrunk.String(), `"`+name+`"`)
	}
}

func TestANonPlanarKernelShowsItsObstruction(t *testing.T) {
	var arcs [][2]formats.Vertex
	for i := range formats.Vertex(25) {
		if i/5 != i%5 && i != 1 && i != 5 {
			arcs = append(arcs, [2]formats.Vertex{i / 5, i % 5})
		}
	}
	g := formats.GraphOf(7, append(arcs, [2]formats.Vertex{0, 5}, [2]formats.Vertex{5, 6}, [2]formats.Vertex{6, 1}))
	page := pageOf(t, g, certificateOf(t, g, 3, ""))
	assert.Equal(t, []string{"input", "obstruction", "reduced"}, drawingsOf(page))
	assert.Len(t, matches(`class="vertex (branch)`, page), 5)
	for _, text := range []string{"It runs through 6 and 7.", "the certified K5", "They hold for plane graphs"} {
		assert.Contains(t, page, text)
	}
	requireSelectable(t, page)
}

func BenchmarkMillionVertices(b *testing.B) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 1_000_000, Parameters: map[string]float64{"width": 8}})
	require.NoError(b, err)
	certificate := certificateOf(b, g, 8, "")
	for b.Loop() {
		b.ReportMetric(float64(len(pageOf(b, g, certificate))), "bytes/page")
	}
}
