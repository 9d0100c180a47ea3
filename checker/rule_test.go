package checker_test

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/formats"
)

// A 2-cycle x, y on a one-way path from a to b cannot be folded away, because the
// vertex that breaks it also breaks the path.
func ExampleCheckRule() {
	before := formats.GraphOf(4, [][2]formats.Vertex{{0, 2}, {2, 3}, {3, 2}, {3, 1}}).WithNames([]string{"a", "b", "x", "y"})
	after := formats.GraphOf(2, [][2]formats.Vertex{{0, 1}}).WithNames([]string{"a", "b"})
	verdict, err := checker.CheckRule(checker.Rule{Before: before, After: after, Boundary: []string{"a", "b"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Safe, verdict.Counterexample.Context)
	fmt.Println(verdict.Counterexample.Reason)
	// Output:
	// false [[b a]]
	// where the rest of the graph has paths in the order b -> a, the piece costs 1 before and 1 after, but the offset is 1
}

// These are the recipes for replace in docs/producers.md, and two careless variants.
func TestKnownRules(t *testing.T) {
	const unsafe = -1
	for _, row := range []struct {
		name, before, after, boundary, ports string
		offset                               int64
	}{
		{"folding", "1=2=3=4 3=5=1", "1=4 1=5", "1", "4 5", 1},
		{"folding a vertex with one-way arcs into a hub", "1=2=3>4 5>3", "1>4 5>1", "1", "4 5", unsafe},
		{"folding with all three inside", "4>1=2=3=5 1>6", "4>7=5 7>6", "", "4 5 6", 1},
		{"domination", "1=2=3=1", "1=2=3=1>1", "1", "3", 0},
		{"twins with an edge among their neighbours", "4=1=5=2=4=3=5 1=2", "1>1 2>2 3>3", "1 2 3", "", 0},
		{"twins: an edge to a neighbour's neighbour", "4=1=5=2=4=3=5 2=6", "4=1=5=2=4=3=5 2=6=1", "1 2 3 6", "", 0},
		{"twins: the rest", "4=1=5=2=4=3=5 2=6=1=7=3=8=2 8=1", "6=1=7 8=1", "1", "6 7 8", 2},
		{"funnel: edges to the clique", "1=2=5 1=3=4=1", "1=2=5 1=3=4=1 3=5=4", "2 3 4 5", "", 0},
		{"funnel: the rest", "1=2=5 1=3=4=1 3=5=4", "3=4 3=5=4", "3 4", "5", 1},
		{"funnel without a clique", "1=2=5 1=3 4=1", "3=5=4", "3 4", "5", unsafe},
		{"desk", "1=2=3=4=1 1=5 3=6 2=7 4=8", "5=7=6=8=5", "5 6 7 8", "", 2},
		{"two cliques of neighbours", "1=2=3>1>4=5>1", "2>2=3>2>4=5>2 3>4 5>4", "2 3 4 5", "", 0},
		{"three cliques of one-way neighbours", "2>1>3=2 4>1>5=4 6>1>7=6", "2=3 4=5 6=7 2>5 2>7 4>3 4>7 6>3 6>5", "2 3 4 5 6 7", "", 0},
	} {
		verdict, err := checker.CheckRule(ruleOf(row.before, row.after, row.boundary, row.ports))
		require.NoError(t, err, row.name)
		if assert.Equal(t, row.offset != unsafe, verdict.Safe, "%s: %+v", row.name, verdict.Counterexample) && verdict.Safe {
			assert.Equal(t, row.offset, verdict.Offset, row.name)
		}
	}
}

// ruleOf reads two graphs in the tables' notation, whose numbers are the vertices' names.
func ruleOf(before, after, boundary, ports string) checker.Rule {
	named := func(notation string) *formats.Graph {
		mentioned, g := notated(notation)
		return g.WithNames(strings.Fields(strings.Trim(fmt.Sprint(mentioned), "[]")))
	}
	return checker.Rule{Before: named(before), After: named(after), Boundary: strings.Fields(boundary), Ports: strings.Fields(ports)}
}

func TestRulesThatCannotBeJudged(t *testing.T) {
	negative := ruleOf("1", "1", "1", "")
	negative.Offset = new(int64(-1))
	for message, rule := range map[string]checker.Rule{
		"neither graph has a vertex 01":        {Before: checktest.Graph("1"), After: checktest.Graph("1"), Boundary: []string{"01"}},
		"neither graph has a vertex 5":         {Before: checktest.Graph("1"), After: checktest.Graph("1"), Boundary: []string{"5"}},
		"there is no graph":                    {},
		"the offset is negative":               negative,
		"neither graph has a vertex 2":         ruleOf("1", "1", "2", ""),
		"the vertex 1 is named twice":          ruleOf("1", "1", "1", "1"),
		"before the rule, has a port at both":  ruleOf("1>2", "1", "", "1 2"),
		"too large: it has 13 inside vertices": ruleOf("1", star(13), "1", ""),
		"too large: it has 8 boundary":         ruleOf(star(7), "1", "1 2 3 4 5 6 7 8", ""),
		"too large: it has 8 places":           ruleOf(star(4), "1", "", "2 3 4 5"),
	} {
		_, err := checker.CheckRule(rule)
		assert.ErrorContains(t, err, message)
		assert.Equal(t, strings.HasPrefix(message, "too large"), errors.Is(err, checker.ErrTooLarge), message)
	}
}

func TestRulesAtTheLimitsAreJudged(t *testing.T) {
	for name, rule := range map[string]checker.Rule{
		"12 inside vertices":                     ruleOf(star(12), star(12), "1", ""),
		"7 places":                               ruleOf(star(6), star(6), "1 2 3 4 5 6 7", ""),
		"a boundary vertex is only in one graph": ruleOf("1 2", "1 3", "2 3", ""),
	} {
		verdict, err := checker.CheckRule(rule)
		require.NoError(t, err, name)
		assert.True(t, verdict.Safe, name)
	}
}

func TestARuleMayNotRaiseTheOptimum(t *testing.T) {
	verdict, err := checker.CheckRule(ruleOf("1", "1>1", "", ""))
	require.NoError(t, err)
	assert.False(t, verdict.Safe)
	assert.Zero(t, verdict.Offset)
}

func TestACounterexampleChangesTheOptimumBySomethingElse(t *testing.T) {
	random, withMembers := rand.New(rand.NewPCG(1, 1)), 0
	once := func(formats.Vertex) int64 { return 1 }
	for range 400 {
		// The port's first member would be p_2, but that name is taken before the rule, and the next after it.
		rule := checker.Rule{
			Before:   checktest.RandomGraph(random, 4).WithNames([]string{"p", "p_2", "x", "b"}),
			After:    checktest.RandomGraph(random, 3).WithNames([]string{"b", "p_3", "p"}),
			Boundary: []string{"b"}, Ports: []string{"p"},
		}
		verdict, err := checker.CheckRule(rule)
		if err != nil || verdict.Safe {
			continue // an error is for a loop at the port
		}
		c := verdict.Counterexample
		require.NotEqual(t, verdict.Offset, checktest.Optimum(c.Before, once)-checktest.Optimum(c.After, once), c.Reason)
		changed := 0
		for _, arc := range c.Context {
			if hasNamedArc(c.Before, arc) != hasNamedArc(c.After, arc) {
				changed++
			} else {
				require.True(t, hasNamedArc(c.Before, arc))
			}
		}
		require.Equal(t, 4+len(c.Members)+changed, c.Before.Vertices())
		require.Equal(t, 3+len(c.Members)+changed, c.After.Vertices())
		require.Equal(t, []string{"p", "p_2", "x", "b"}, c.Before.Names([]formats.Vertex{0, 1, 2, 3}))
		withMembers += min(len(c.Members), 1)
	}
	assert.Greater(t, withMembers, 20)
}

func hasNamedArc(g *formats.Graph, arc [2]string) bool {
	find := g.Lookup()
	tail, _ := find(arc[0])
	head, _ := find(arc[1])
	_, found := g.Find(tail, head)
	return found
}

func TestACounterexampleHasNoMoreThanItNeeds(t *testing.T) {
	// Dropping the 2-cycles at port 2 goes wrong once 1 and 5 are deleted, and the port has
	// as many members as the piece costs, so that deleting them is no cheaper.
	verdict, err := checker.CheckRule(ruleOf("1 3=2=4 5", "1 2 5", "1 5", "2"))
	require.NoError(t, err)
	c := verdict.Counterexample
	assert.Equal(t, map[string]string{"2_2": "2", "2_3": "2", "2_4": "2"}, c.Members)
	assert.Equal(t, [][2]string{{"1", "1"}, {"5", "5"}}, c.Context[:2])
	assert.Equal(t, len(c.Context)+4*4, c.Before.Arcs(), "each member has the four arcs of its port")

	// A boundary vertex stands for itself, and its loop is there once.
	verdict, err = checker.CheckRule(ruleOf("3=1=4 2>2", "1 2>2", "1 2", ""))
	require.NoError(t, err)
	c = verdict.Counterexample
	assert.Equal(t, [][2]string{{"2", "2"}}, c.Context)
	assert.Equal(t, 1, c.After.Copies(0))

	verdict, err = checker.CheckRule(ruleOf("2=1 3>3", "1 3>3", "1", ""))
	require.NoError(t, err)
	assert.Empty(t, verdict.Counterexample.Members)
}

// Turning a→b round is unsafe where a path leads from a to b. If that path were the arc itself, the rule would turn it too.
func TestACounterexampleKeepsItsContextFromTheRule(t *testing.T) {
	named := func(arcs ...[2]string) *formats.Graph {
		g, err := formats.GraphByName(arcs)
		require.NoError(t, err)
		return g
	}
	verdict, err := checker.CheckRule(checker.Rule{
		Before: named([2]string{"a", "b"}), After: named([2]string{"b", "a"}), Boundary: []string{"a", "b"}, Offset: new(int64),
	})
	require.NoError(t, err)
	arcsOf := func(g *formats.Graph) (arcs [][2]string) {
		for a := range formats.Arc(g.Arcs()) {
			arcs = append(arcs, [2]string{g.Name(g.Tail(a)), g.Name(g.Head(a))})
		}
		return arcs
	}
	broken := verdict.Counterexample
	assert.Equal(t, [][2]string{{"a", "b"}}, broken.Context)
	assert.ElementsMatch(t, [][2]string{{"a", "b"}, {"a", "via_2"}, {"via_2", "b"}}, arcsOf(broken.Before))
	assert.ElementsMatch(t, [][2]string{{"b", "a"}, {"a", "via_2"}, {"via_2", "b"}}, arcsOf(broken.After))
}

func TestAGraphHasNoArcAtAVertexThatItLacks(t *testing.T) {
	for before, after := range map[string]string{"2>3": "1>2", "3>2": "2>1"} {
		verdict, err := checker.CheckRule(ruleOf(before, after, "2 3", ""))
		require.NoError(t, err)
		assert.Equal(t, 2, verdict.Counterexample.Before.Vertices(), "the rule leaves the context's arc alone, so it needs no new vertex")
	}
}
