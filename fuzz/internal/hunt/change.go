package hunt

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// A Change tells what a kernelizer did to a graph. The kernel's vertices may have
// any numbers, so they are recognised by their surroundings.
type Change struct {
	// Changed tells that the kernel is more than the input with new numbers.
	Changed bool
	// Trait sums up what was done beyond the classical rules. It is empty if nothing was.
	Trait string
	// Site lists the vertices of the input at which it seems to have been done.
	Site []formats.Vertex
}

// Compare finds the change between a graph with a budget and its kernel.
func Compare(input, kernel formats.Instance) Change {
	if kernel.Graph == nil {
		return Change{Changed: true}
	}
	var spent int64
	if kernel.Budget != nil && input.Budget != nil {
		spent = *input.Budget - *kernel.Budget
	} else if kernel.Offset != nil {
		spent = *kernel.Offset
	}
	change := difference(input.Graph, kernel.Graph, spent)
	if !change.Changed || input.Graph.Vertices() > small.Most {
		return change
	}
	// Nearly every kernelizer starts with the classical rules. What they do is no news.
	reduced := small.Of(input.Graph)
	taken := reduced.Reduce()
	if left := reduced.Vertices.Len(); left < input.Graph.Vertices() && kernel.Graph.Vertices() <= left {
		change = difference(reduced.Graph(), kernel.Graph, spent-int64(taken.Len()))
		for i, v := range change.Site {
			change.Site[i] = formats.Vertex(reduced.Vertices.At(int(v)))
		}
		change.Changed = true
	}
	return change
}

// reach is how far the surroundings of a vertex go, in arcs.
const reach = 2

func difference(before, after *formats.Graph, spent int64) Change {
	// unmatched counts, for each vertex, the distances at which its surroundings have become rarer.
	unmatched := make([]int, before.Vertices())
	old, now := make([]uint64, before.Vertices()), make([]uint64, after.Vertices())
	for range reach + 1 {
		old, now = refine(before, old), refine(after, now)
		surplus := map[uint64]int{}
		for _, colour := range old {
			surplus[colour]++
		}
		for _, colour := range now {
			surplus[colour]--
		}
		for v, colour := range old {
			if surplus[colour] > 0 {
				unmatched[v]++
			}
		}
	}
	var site []formats.Vertex
	most := slices.Max(append(unmatched, 1))
	for v, count := range unmatched {
		if count == most {
			site = append(site, formats.Vertex(v))
		}
	}
	vertices, arcs := before.Vertices()-after.Vertices(), before.Arcs()-after.Arcs()
	switch {
	case len(site) == 0 && vertices == 0 && spent == 0:
		return Change{}
	case vertices <= 1 && arcs > 0: // probably one rule at one place, so that the details tell which
		return Change{true, fmt.Sprint("once ", vertices, magnitude(int(spent), 1), magnitude(arcs, 4)), site}
	}
	// The sum of many steps says little. What kind of vertex they could touch says more.
	busiest := 0
	for _, v := range site {
		busiest = max(busiest, len(before.Out(v)))
	}
	return Change{true, fmt.Sprint("several ", magnitude(vertices, 0), magnitude(busiest, 0)), site}
}

// magnitude keeps the numbers up to exact apart, and lumps larger ones by their length in bits.
func magnitude(n, exact int) int {
	size := max(n, -n)
	return cmp.Compare(n, 0) * (min(size, exact) + bits.Len(uint(max(size-exact, 0))))
}

// refine gives each vertex a colour that sums up its own and those at the ends of
// its arcs. Two vertices with different surroundings then nearly always differ.
func refine(g *formats.Graph, colours []uint64) []uint64 {
	refined := slices.Clone(colours)
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			kind := uint64(1)
			if _, twoWay := g.Find(head, tail); twoWay {
				kind = 3
			}
			refined[tail] += scramble(colours[head] + kind)
			refined[head] += scramble(colours[tail] + kind + 1)
		}
	}
	return refined
}

func scramble(x uint64) uint64 {
	high, low := bits.Mul64(x^0x2d358dccaa6c78a5, x^0x8bb84b93962eacc9)
	return high ^ low
}
