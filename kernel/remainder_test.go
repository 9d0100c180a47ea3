package kernel_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// Build a graph by name, solve it, and get names back.
func Example_byName() {
	g, err := formats.GraphByName([][2]string{{"app", "db"}, {"db", "log"}, {"log", "app"}, {"log", "fmt"}, {"fmt", "log"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := kernel.Solve(context.Background(), formats.Instance{Graph: g}, kernel.SolveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, g.Names(result.Solution.Vertices))
	// Output: optimal [log]
}

func ExampleRemainder() {
	g, err := formats.GraphByName([][2]string{{"app", "db"}, {"db", "log"}, {"log", "app"}})
	if err != nil {
		log.Fatal(err)
	}
	db, _ := g.Lookup()("db")
	rest, err := kernel.NewRemainder(g, formats.Solution{Vertices: []formats.Vertex{db}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Names(rest.VertexCycle(db)), g.Names(rest.Order()))
	// Output: [db log app] [log app]
}

func TestEachMemberOfAMinimumHasACycleOfItsOwn(t *testing.T) {
	for seed := range uint64(60) {
		decoder := gen.FromSeed(seed, 0)
		g := decoder.Roughen(decoder.Dense(9))
		result, err := kernel.Solve(t.Context(), formats.Instance{Graph: g}, kernel.SolveOptions{Objective: formats.Objective{Arcs: seed%2 == 0}})
		require.NoError(t, err)
		s := result.Solution
		rest, err := kernel.NewRemainder(g, s)
		require.NoError(t, err)
		// brokenAt lists the positions on a cycle at which the solution breaks it.
		brokenAt := func(cycle []formats.Vertex) (at []int) {
			for i, v := range cycle {
				a, found := g.Find(v, cycle[(i+1)%len(cycle)])
				require.True(t, found)
				if slices.Contains(s.Vertices, v) || slices.Contains(s.Arcs, a) {
					at = append(at, i)
				}
			}
			return at
		}
		for _, v := range s.Vertices {
			require.Equal(t, []int{0}, brokenAt(rest.VertexCycle(v)))
			require.Equal(t, v, rest.VertexCycle(v)[0])
		}
		for _, a := range s.Arcs {
			require.Equal(t, []int{0}, brokenAt(rest.ArcCycle(a)))
			tangles, err := kernel.Tangles(t.Context(), g, formats.Solution{Arcs: slices.DeleteFunc(slices.Clone(s.Arcs), func(b formats.Arc) bool { return a == b })})
			require.NoError(t, err)
			require.Len(t, tangles, 1)
			require.Contains(t, tangles[0].Cycle, rest.ArcCycle(a)[0])
			require.Len(t, tangles[0].Cycle, len(rest.ArcCycle(a)))
		}
		require.Len(t, rest.Order(), g.Vertices()-len(s.Vertices))
		for a := range formats.Arc(g.Arcs()) {
			tail, head := slices.Index(rest.Order(), g.Tail(a)), slices.Index(rest.Order(), g.Head(a))
			require.True(t, tail < 0 || head < 0 || tail < head || slices.Contains(s.Arcs, a))
		}
	}
}

func TestARemainderNeedsASolution(t *testing.T) {
	_, err := kernel.NewRemainder(pair, formats.Solution{})
	require.ErrorContains(t, err, "leaves a cycle through 1")
	rest, err := kernel.NewRemainder(pair, formats.Solution{Vertices: []formats.Vertex{0, 1}})
	require.NoError(t, err)
	require.Nil(t, rest.VertexCycle(0), "the other vertex breaks its only cycle")
}
