package steps

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/current"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func premisesOf(t *testing.T, graph, statements string) *premises {
	g := checktest.Graph(graph)
	return &premises{Cursor: checktest.Cursor(t, statements), View: &current.New(g).View, problem: objective.Pose(g, formats.Objective{})}
}

func TestTheLimitsAreThoseOfTheSpecification(t *testing.T) {
	p := premisesOf(t, "1", "")
	p.allowance.size = 10
	assert.Empty(t, checktest.Code(func() { p.read(1 << 27); p.read(2560); p.keep(1 << 24); p.keep(640) }))
	assert.EqualValues(t, "too-much-work", checktest.Code(func() { p.read(1) }))
	assert.EqualValues(t, "too-much-work", checktest.Code(func() { p.keep(1) }))
}

func TestStepsAreChargedForWhatTheyReadAndKeep(t *testing.T) {
	for _, row := range []struct {
		graph, step string
		charged     allowance
	}{
		// Three pairs in the clique, both ways; the 4 + 1 arcs of the search; 4 tails times 3 heads; and 6 new arcs.
		{"1=2=3=4=2 3=1=4 2>5>1", "shortcut in 1 2 3 4", allowance{size: 4, read: 6 + 5 + 12, kept: 6 * 8}},
		{"2=3 1", "shortcut in 1 2 3", allowance{size: 3, read: 2}},
		{"1=2 3=4", "crown in 1 2 3 4", allowance{size: 4}},
		// The two in-arcs of 2, and both ways between 3 and the one spared vertex.
		{"1=2=3=1", "unconfined 1 1 / trade in 2 1", allowance{size: 3, read: 2 + 2}},
		// The three arcs of 1; both ways between 2 and the five vertices in all; the shorter list of the cut; and three members.
		{"3>1>4 1>5 2>3 2>4 2>5", "replace 0 0 / inside 1 / beside 2 / cut 2 4 / join 2 4", allowance{size: 6, read: 3 + 10 + 2, kept: 3}},
		{"1>2 3>2", "replace 0 0 / inside / beside 1 / cut 1 2 / join 1 2", allowance{size: 5, read: 4 + 1, kept: 1}},
	} {
		p := premisesOf(t, row.graph, row.step)
		rules[p.Peek().Keyword](p)
		assert.Equal(t, row.charged, p.allowance, row.step)
	}
}

func TestAGraphCannotGrowPastWhatCanBeNumbered(t *testing.T) {
	for _, row := range []struct {
		graph, step string
		needs       int64
	}{
		{"1 2", "replace 0 3 / inside / beside", 5},
		{"1>3>4 2>3>5", "shortcut in 3", 8},
	} {
		for room, code := range map[int64]syntax.Code{row.needs: "", row.needs - 1: "overflow"} {
			c := checktest.Cursor(t, row.step)
			c.Room = room
			assert.Equal(t, code, checktest.Code(func() {
				New(c, objective.Pose(checktest.Graph(row.graph), formats.Objective{}), nil).Run(func(cert.Step) {})
			}), row.step)
		}
	}
}

func TestARollForgetsWhatItHeld(t *testing.T) {
	var r roll
	r.add(7)
	r.add(2)
	r.add(7)
	assert.Equal(t, []int{0, 1, -1, -1}, []int{r.position(7), r.position(2), r.position(3), r.position(math.MaxInt32)})
	r.empty()
	r.add(3)
	assert.Equal(t, []int{-1, -1, 0}, []int{r.position(7), r.position(2), r.position(3)})
}
