package report

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

func solved(t *testing.T, g *formats.Graph, objective formats.Objective) (certificate string) {
	var text strings.Builder
	_, err := kernel.Solve(t.Context(), formats.Instance{Graph: g}, kernel.SolveOptions{Objective: objective, Certificate: &text})
	require.NoError(t, err)
	return text.String()
}

// rings returns disjoint cycles. The vertices of the first are r0v0, r0v1 and so on.
func rings(t *testing.T, count, length int) *formats.Graph {
	var arcs [][2]string
	for i := range count * length {
		arcs = append(arcs, [2]string{fmt.Sprintf("r%dv%d", i/length, i%length), fmt.Sprintf("r%dv%d", i/length, (i+1)%length)})
	}
	g, err := formats.GraphByName(arcs)
	require.NoError(t, err)
	return g
}

func (b tab) texts(selector string) []string {
	return evaluate[[]string](b, `[...document.querySelectorAll(%q)].map(e => e.textContent)`, selector)
}

func (b tab) find(name string) {
	b.do(chromedp.Focus(chromedp.CSS("#chooser")))
	evaluate[bool](b, `(chooser.select(), true)`)
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: name})
	require.NoError(b, err)
}

// legibleLabels returns the labels that show in a drawing at a size that can be read.
func (b tab) legibleLabels(drawing string) []string {
	return evaluate[[]string](b, `[...document.querySelectorAll("#%s text")].filter(e => getComputedStyle(e).visibility === "visible" &&
		parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a >= 10).map(e => e.textContent)`, drawing)
}

func testSolution(browser context.Context, t *testing.T) {
	g := rings(t, 3, 4)
	t.Run("of arcs, with costs", func(t *testing.T) {
		objective := formats.Objective{Arcs: true, Decimals: 1, Costs: []int64{9, 5, 9, 9, 9, 9, 7, 9, 3, 9, 9, 9}}
		b := openTab(browser, t, Report{Graph: g}.written(t, solved(t, g, objective), objective))
		assert.Equal(t, "Solution: 3 arcs, cost 1.5", b.text("#solution-heading"))
		assert.Equal(t, []string{"r0v1 → r0v2", "r1v2 → r1v3", "r2v0 → r2v1"}, b.texts("#solution li"))
		b.click("#solution li")
		b.press(kb.ArrowDown)
		assert.Contains(t, b.text("#note"), "costs 0.7")
		assert.Equal(t, "r1v2 → r1v3 → r1v0 → r1v1 → r1v2", b.text("#note .cycles"))
		assert.Equal(t, 1, b.count(`#input .arc.is-chosen[data-arc="6 7"]`))
		assert.Equal(t, 4, b.count("#input .arc.is-cycle"))
	})
	t.Run("that is given", func(t *testing.T) {
		given := &formats.Solution{Vertices: []formats.Vertex{1, 6, 8, 9}}
		b := openTab(browser, t, Report{Graph: g, Solution: given}.written(t, certificateOf(t, g, 4, ""), formats.Objective{}))
		assert.Equal(t, []string{"r0v1", "r1v2", "r2v0", "r2v1"}, b.texts("#solution li"))
		b.click(`#input [data-vertex="6"]`)
		assert.Equal(t, "r1v2", b.text(`#solution [aria-selected]`))
		assert.ElementsMatch(t, []string{"r1v0", "r1v1", "r1v2", "r1v3"}, b.texts("#input .vertex.is-cycle title"))
		b.click("#solution li:last-child")
		assert.Contains(t, b.text("#note"), "It is not needed")
		assert.Zero(t, b.count(".is-cycle"))
	})
	t.Run("in a crowded drawing", func(t *testing.T) {
		g, err := gen.Generate("cyl", gen.Options{Vertices: 200, Parameters: map[string]float64{"width": 8}})
		require.NoError(t, err)
		names := make([]string, g.Vertices())
		for v := range names {
			names[v] = fmt.Sprint("package.", v)
		}
		b := openTab(browser, t, pageOf(t, g.WithNames(names), certificateOf(t, g, 8, "")))
		b.do(chromedp.EmulateViewport(375, 667))
		for _, v := range []formats.Vertex{0, 77, 199} {
			b.find(names[v])
			assert.Subset(t, b.legibleLabels("input"), g.WithNames(names).Names(append([]formats.Vertex{v}, g.Out(v)...)))
		}
	})
}

func testLargeGraph(browser context.Context, t *testing.T) {
	g := rings(t, 600, 3)
	b := openTab(browser, t, pageOf(t, g, solved(t, g, formats.Objective{})))
	assert.Equal(t, 600, b.count("#solution li"))
	b.do(chromedp.Focus(chromedp.CSS("#solution")))
	b.press(kb.End)
	assert.Contains(t, b.text("#note h2"), "Vertex r599v")
	assert.Equal(t, 3, b.count("#closeup .arc.is-cycle"))
	assert.ElementsMatch(t, []string{"r599v0", "r599v1", "r599v2"}, b.legibleLabels("closeup"))

	b.find("R50V")
	assert.Equal(t, []string{"r50v0", "r50v1", "r50v2"}, b.texts("#found li"))
	b.press(kb.ArrowDown)
	assert.Contains(t, b.text("#note h2"), "Vertex r50v1 was")
	assert.Contains(t, b.text("#note"), "Its arcs lead to r50v2.")
	b.click(`#closeup [data-vertex="150"]`)
	assert.Contains(t, b.text("#note h2"), "Vertex r50v0 was")
	b.find("nobody")
	assert.Equal(t, "No name holds that.", b.text("#tally"))

	// A page with no room for the arcs still has each name and each member's cycle, if only its ends.
	r, page := Report{Graph: rings(t, 1, mostStops+10)}, new(strings.Builder)
	var err error
	r.Run, err = explain.Check(t.Context(), r.Graph, strings.NewReader(fmt.Sprintf("pdfvs-certificate 1\ninput %[1]d %[1]d\nsolution 1\nconclude bounds\n", mostStops+10)), checker.Options{})
	require.NoError(t, err)
	require.NoError(t, r.writeWithin(t.Context(), page, 50_000))
	b = openTab(browser, t, page.String())
	b.find("r0v567")
	assert.Contains(t, b.text("#note"), "too large for this page to hold its arcs")
	assert.Equal(t, []string{"r0v567"}, b.legibleLabels("closeup"))
	b.click("#solution li")
	assert.Contains(t, b.text("#note .cycles"), " more … → ")
	assert.Subset(t, b.legibleLabels("closeup"), []string{"r0v0", "r0v1", fmt.Sprint("r0v", mostStops+9)})
}

// leftToRight reports whether the arrows and the names in an element stand in the order of its text.
func (b tab) leftToRight(selector string) bool {
	return evaluate[bool](b, `[...document.querySelector(%q).childNodes].filter(node => node.textContent).flatMap(node => {
		const range = new Range();
		range.selectNode(node);
		return [...(node.getClientRects?.() ?? range.getClientRects())];
	}).every((box, i, all) => all.length > 1 && (i === 0 || box.left >= all[i - 1].right - 1 || box.top > all[i - 1].top + 8))`, selector)
}

func testNames(browser context.Context, t *testing.T) {
	for _, test := range []struct{ typed, shown []string }{
		{typed: []string{`"q"`, `a\n`, `<i>&lt;`}},
		{typed: []string{"שלום", "سلام!", "12"}},
		{[]string{"\u2069\u202ea", "b\n", " c  d"}, []string{"⟨U+2069⟩⟨U+202E⟩a", "b⟨U+000A⟩", " c  d"}},
	} {
		shown := test.shown
		if shown == nil {
			shown = test.typed
		}
		g, arcs := rings(t, 1, 3).WithNames(test.typed), formats.Objective{Arcs: true, Costs: []int64{1, 2, 2}}
		certificate := solved(t, g, arcs)
		b := openTab(browser, t, Report{Graph: g}.written(t, certificate, arcs))
		b.click("#solution li")
		assert.Equal(t, shown[0]+" → "+shown[1], b.text("#solution li"))
		assert.Equal(t, strings.Join(append(shown, shown[0]), " → "), b.text("#note .cycles li"))
		assert.ElementsMatch(t, shown, b.texts("#input .vertex title"))
		assert.True(t, b.leftToRight("#note .cycles li") && b.leftToRight("#solution li"), shown)
		b.find(shown[0])
		assert.Equal(t, "Vertex "+shown[0]+" loses 1 arc", b.text("#note h2"))

		b = openTab(browser, t, Report{Graph: g, Solution: &formats.Solution{}}.written(t, certificate, arcs))
		assert.Contains(t, b.text(".failure p"), shown[0]+" → "+shown[1])
		assert.True(t, b.leftToRight(".failure p"), shown)
	}
}

// inSight tells whether the control with the focus is on the screen, with nothing over its corners.
const inSight = `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => {
	const control = document.activeElement, {left, right, top, bottom} = control.getBoundingClientRect();
	return control === document.body || [left + 6, right - 6].every(x => [top + 6, bottom - 6].every(y => control.contains(document.elementFromPoint(x, y))));
})`

func testFocus(browser context.Context, t *testing.T) {
	for _, g := range []*formats.Graph{named(t, "rule7_antiprism6").Graph, rings(t, 150, 3)} {
		b := openTab(browser, t, pageOf(t, g, solved(t, g, formats.Objective{})))
		b.do(chromedp.EmulateViewport(375, 667))
		requireInSight := func(after string) {
			visible, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](inSight, chromedp.EvalAwaitPromise))
			require.NoError(t, err)
			require.True(t, visible, "%s, after %s", evaluate[string](b, `document.activeElement.cloneNode().outerHTML`), after)
		}
		stops := b.count(`button, input, [tabindex="0"]`)
		for range stops {
			b.press(kb.Tab)
			requireInSight("Tab")
			b.press(map[bool]string{true: "1", false: kb.ArrowRight}[b.count("input:focus") > 0]) // selects, so that the explanation opens
			requireInSight("a selection")
		}
		require.NotEmpty(t, b.text("#note"))
		for range stops {
			b.do(chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(chromedp.ModifierShift)))
			requireInSight("Shift and Tab")
		}
	}
}
