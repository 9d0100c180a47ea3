package steps

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A guesser writes well-formed steps without looking at the graph. Most of them are false.
type guesser struct {
	*rand.Rand
	n int
}

func (g guesser) one(choices ...string) string { return " " + choices[g.IntN(len(choices))] }
func (g guesser) side() string                 { return g.one("in", "out") }
func (g guesser) vertex() string               { return fmt.Sprint(" ", 1+g.IntN(g.n)) }

// distinct returns all vertices in some order.
func (g guesser) distinct() (vertices []string) {
	for _, v := range g.Perm(g.n) {
		vertices = append(vertices, fmt.Sprint(" ", v+1))
	}
	return vertices
}

func (g guesser) some(count int) string { return strings.Join(g.distinct()[:count], "") }

func (g guesser) walks() string {
	count := 1 + g.IntN(3)
	text := fmt.Sprint(" ", count)
	for range count {
		text += " / walk" + g.some(2+g.IntN(5)/4)
	}
	return text
}

func (g guesser) unconfined() string {
	v := g.distinct()
	if g.IntN(3) == 0 {
		return v[0] + " 1 / trade" + g.side() + v[1] + g.one(v[0], v[0], g.vertex())
	}
	return v[0] + " 2 / trade" + g.side() + v[1] + v[0] + v[2] + " / trade" + g.side() + g.one(v[3], g.vertex()) + g.one(v[0], v[2])
}

func (g guesser) replace() string {
	v, inside, added := g.distinct(), 1+g.IntN(2), g.IntN(4)/3
	text := fmt.Sprint(" ", g.IntN(2), " ", added, " / inside", strings.Join(v[:inside], ""), " / beside", strings.Join(v[inside:inside+g.IntN(3)], ""),
		" / remove", strings.Join(v[:g.IntN(inside+1)], ""))
	g.n += added
	for _, edit := range []string{" / cut", " / join"} {
		for g.IntN(3) == 0 {
			text += edit + g.vertex() + g.vertex()
		}
	}
	return text
}

// guesses holds what may follow each keyword. A round of thinning cannot be guessed.
var guesses = map[string]func(guesser) string{
	"loop":       guesser.vertex,
	"drop":       guesser.vertex,
	"core":       guesser.vertex,
	"split":      func(g guesser) string { return g.one("source", "sink") + g.some(1+g.IntN(3)) },
	"pie":        func(g guesser) string { return g.one("source", "sink") + g.some(1+g.IntN(3)) },
	"bypass":     func(g guesser) string { return g.side() + g.vertex() + g.vertex() },
	"dome":       func(g guesser) string { return g.side() + g.vertex() + g.vertex() },
	"forget":     func(g guesser) string { return g.vertex() + g.some(1+g.IntN(2)) },
	"force":      func(g guesser) string { return " other" + g.vertex() + g.walks() },
	"refute":     func(g guesser) string { return " other" + g.walks() },
	"shortcut":   func(g guesser) string { return g.side() + g.some(1+g.IntN(4)) },
	"crown":      func(g guesser) string { return g.side() + g.some(2+2*g.IntN(2)) },
	"unconfined": guesser.unconfined,
	"replace":    guesser.replace,
}

func TestEveryRuleButThinningIsGuessed(t *testing.T) {
	assert.ElementsMatch(t, slices.Collect(maps.Keys(rules)), append(slices.Collect(maps.Keys(guesses)), "thin"))
}

// optimumAfter returns what the steps spent, plus the optimum of what they left.
func (r *Replay) optimumAfter() int64 {
	var left []formats.Vertex
	for v := range formats.Vertex(r.graph.Vertices()) {
		if !r.graph.Gone(v) {
			left = append(left, v)
		}
	}
	return checktest.Sum(r.Spent, checktest.Optimum(r.graph.Induced(left), func(v formats.Vertex) int64 { return r.problem.Cost(left[v]) }))
}

func TestAnAcceptedStepKeepsTheOptimum(t *testing.T) {
	const wanted = 100
	for keyword, guess := range guesses {
		random := rand.New(rand.NewPCG(1, 1))
		for tries, accepted := 0, 0; accepted < wanted; tries++ {
			if tries == 200*wanted {
				t.Fatalf("only %d guesses of %s were accepted", accepted, keyword)
			}
			g, goal := checktest.RandomGraph(random, 4+random.IntN(2)), formats.Objective{}
			for range g.Vertices() * random.IntN(2) {
				goal.Costs = append(goal.Costs, []int64{1, 1, 2, 3, formats.Kept}[random.IntN(5)])
			}
			problem, budget, text := objective.Pose(g, goal), int64(random.IntN(3)), keyword+guess(guesser{random, g.Vertices()})
			replay, refuted := New(checktest.Cursor(t, text), problem, &budget), false
			if checktest.Code(func() { replay.Run(func(step cert.Step) { refuted = step.Refutes }) }) != "" {
				continue
			}
			accepted++
			before, after := checktest.Optimum(g, problem.Cost), replay.optimumAfter()
			if refuted {
				after = formats.Kept
			}
			if keyword == "force" || keyword == "refute" { // they say nothing of solutions beyond the budget
				before, after = min(before, budget+1), min(after, budget+1)
			}
			if after > before || after < before && keyword != "forget" {
				t.Fatalf("%q takes the optimum from %d to %d on %v, at costs %v and k = %d", text, before, after, g.Adjacency(), goal.Costs, budget)
			}
		}
	}
}
