package kernel_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

func disjointUnion(graphs ...*formats.Graph) *formats.Graph {
	var out formats.Lists[formats.Vertex]
	for _, g := range graphs {
		shift := formats.Vertex(out.Len())
		for v := range formats.Vertex(g.Vertices()) {
			for _, head := range g.Out(v) {
				out.Items = append(out.Items, shift+head)
			}
			out.Append()
		}
	}
	return formats.NewGraph(out)
}

func certificateText(t *testing.T, g *formats.Graph, options kernel.Options) string {
	t.Helper()
	var text strings.Builder
	options.Certificate = &text
	_, err := kernel.Run(t.Context(), g, options)
	require.NoError(t, err)
	return text.String()
}

// requireLifts solves a kernel, and requires that the solution lifts to one of the given size.
func requireLifts(t *testing.T, g *formats.Graph, result *kernel.Result, verdict *checker.Verdict, size int) {
	t.Helper()
	solved, err := kernel.Solve(t.Context(), formats.Instance{Graph: result.Kernel.Graph}, kernel.SolveOptions{})
	require.NoError(t, err)
	lifted, err := kernel.Lift(t.Context(), g, verdict.Trace, solved.Solution)
	require.NoError(t, err)
	assert.Len(t, lifted, size)
}

func TestAutoThinsUnderAnyRulesAndSizeLimit(t *testing.T) {
	g := family(t, "cyl", 4000, map[string]float64{"width": 6, "reversed": 6})
	whole, err := kernel.Solve(t.Context(), formats.Instance{Graph: g}, kernel.SolveOptions{})
	require.NoError(t, err)
	optimum := len(whole.Solution.Vertices)
	for _, budget := range []*int64{nil, new(int64(optimum))} {
		for _, rules := range [][]kernel.Rule{nil, kernel.Rules()} {
			var text bytes.Buffer
			result, err := kernel.Run(t.Context(), g, kernel.Options{Budget: budget, Rules: rules, MaxSize: 1, Certificate: &text})
			require.NoError(t, err)
			assert.Equal(t, cert.Thinned, result.Stage)
			assert.Less(t, result.Kernel.Graph.Vertices(), 200)
			assert.Equal(t, cert.Reduced, result.Sizes[1].Stage)
			assert.Greater(t, result.Sizes[1].Vertices, int64(3000))
			verdict, err := checker.Check(t.Context(), g, &text, checker.Options{Kernel: &result.Kernel, Bounds: result.Planar})
			require.NoError(t, err)
			requireLifts(t, g, result, verdict, optimum)
		}
	}
}

func TestAutoWritesVersion1WhereThinningDoesNotPay(t *testing.T) {
	g := family(t, "ice", 2500, nil)
	options := kernel.Options{Budget: new(int64(800))}
	automatic := certificateText(t, g, options)
	assert.True(t, strings.HasPrefix(automatic, "pdfvs-certificate 1\n"))
	options.To = cert.Reduced
	assert.Equal(t, certificateText(t, g, options), automatic)
}

func TestOnlyAutoThinsBesideAComponentThatIsNotPlanar(t *testing.T) {
	var complete [][2]formats.Vertex
	for pair := range formats.Vertex(25) {
		if pair/5 != pair%5 {
			complete = append(complete, [2]formats.Vertex{pair / 5, pair % 5})
		}
	}
	g := disjointUnion(family(t, "cyl", 600, map[string]float64{"width": 3}), formats.GraphOf(5, complete))
	for _, budget := range []*int64{nil, new(int64(7))} {
		result, verdict, err := certified(t, g, kernel.Options{Budget: budget})
		require.NoError(t, err)
		assert.Equal(t, 5, result.Kernel.Graph.Vertices())
		assert.Equal(t, "K5", result.Obstruction.Name())
		requireLifts(t, g, result, verdict, 7)

		_, err = kernel.Run(t.Context(), g, kernel.Options{Budget: budget, To: cert.Thinned})
		assert.ErrorAs(t, err, new(*kernel.NonPlanarError))
	}
}

func TestChargesAnswerNo(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 2000, Seed: 30, Parameters: map[string]float64{"width": 8, "reversed": 7}})
	require.NoError(t, err)
	options := kernel.Options{Budget: new(int64(3)), To: cert.Thinned}
	assert.Equal(t, kernel.No, roundTrip(t, g, 8, options, rand.New(rand.NewPCG(1, 1))).Answer)
	text := certificateText(t, g, options)
	assert.Contains(t, text, "\nrefute other ")
	assert.True(t, strings.HasPrefix(text, "pdfvs-certificate 1\n"), "disjoint cycles need no round")
}

// Each graph lies between the sharper threshold and the paper's. The paper's stages must not see that.
func TestSharperRules(t *testing.T) {
	wheel := family(t, "wheels", 121, nil)
	for rule, c := range map[int]struct {
		g      *formats.Graph
		answer kernel.Answer
		broken string
	}{
		4: {wheel, kernel.Yes, "directed faces at a vertex against 9k"},
		5: {family(t, "grid", 625, map[string]float64{"two-way": 1}), kernel.No, "directed faces, F, against 9k²"},
	} {
		options := kernel.Options{Budget: new(int64(12)), To: cert.Reduced}
		paper, _, err := certified(t, c.g, options)
		require.NoError(t, err)
		assert.Equal(t, kernel.Open, paper.Answer, rule)
		requireBroken(t, c.g, certificateText(t, c.g, options), c.broken)

		for _, options.To = range []cert.Stage{cert.Thinned, ""} {
			sharper, _, err := certified(t, c.g, options)
			require.NoError(t, err)
			assert.Equal(t, c.answer, sharper.Answer, rule)
			assert.Equal(t, 1, sharper.Rules.Paper[rule], rule)
		}
	}
}

func TestAnUnthinnedCylinderBreaksTheBound(t *testing.T) {
	g := family(t, "cyl", 600, nil)
	requireBroken(t, g, certificateText(t, g, kernel.Options{Budget: new(int64(2)), To: cert.Reduced}), "F + k(|W|(k+1))²: 600 exceeds 74")
}

// requireBroken passes a reduced graph off as a thinned one, and requires that the given bound fails.
func requireBroken(t *testing.T, g *formats.Graph, certificate, bound string) {
	t.Helper()
	renamed := strings.NewReplacer("pdfvs-certificate 1", "pdfvs-certificate 2", "stage reduced", "stage thinned").Replace(certificate)
	_, err := checker.Check(t.Context(), g, strings.NewReader(renamed), checker.Options{Bounds: true})
	require.ErrorContains(t, err, bound)
}
