package shortest

import (
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A girth finds the shortest cycle through one vertex after another, and takes each away afterwards.
type girth struct {
	*search
	gone              []bool
	entering, leaving []int32 // by vertex, among those that are not gone
	level             []int32 // from 1
	closes            []bool
}

// Cycles returns a shortest cycle of each strong component, from its lowest vertex, or nil if
// it has none. That takes time O(nm) at worst, and about linear time where cycles are short
// or a few vertices meet them all.
func Cycles(ctx context.Context, out *formats.Lists[formats.Vertex], strong digraph.Components) ([][]formats.Vertex, error) {
	n := out.Len()
	inner := formats.Collect(n, func(add func(int, formats.Vertex)) {
		for v := range n {
			for _, head := range out.At(v) {
				if strong.Of[v] == strong.Of[head] {
					add(v, head)
				}
			}
		}
	})
	g := girth{newSearch(&inner), make([]bool, n), make([]int32, n), make([]int32, n), make([]int32, n), make([]bool, n)}
	cycles := make([][]formats.Vertex, strong.Count)
	for v := range n {
		g.leaving[v], g.entering[v] = int32(len(inner.At(v))), int32(len(g.backward.next.At(v)))
		if cycles[strong.Of[v]] == nil && slices.Contains(inner.At(v), formats.Vertex(v)) {
			cycles[strong.Of[v]] = []formats.Vertex{formats.Vertex(v)}
		}
	}
	for v := range formats.Vertex(n) {
		if cycle := &cycles[strong.Of[v]]; *cycle == nil && g.leaving[v] > 0 {
			if *cycle = g.shortest(ctx, v); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	return cycles, nil
}

// shortest serves the component of root, which has no loop.
func (g *girth) shortest(ctx context.Context, root formats.Vertex) (best []formats.Vertex) {
	most := math.MaxInt // the vertices that a better cycle may have besides its first
	for _, v := range g.meetingAll(root) {
		if most == 0 || ctx.Err() != nil {
			break
		}
		if g.gone[v] {
			continue
		}
		g.gone[v] = true
		if path := g.path(g.forward.next.At(int(v)), g.backward.next.At(int(v)), most, func(u formats.Vertex) bool { return !g.gone[u] }); path != nil {
			best, most = slices.Concat(path, []formats.Vertex{v}), len(path)-1
		}
		g.peel(v)
	}
	if best == nil {
		return nil
	}
	lowest := slices.Index(best, slices.Min(best))
	return slices.Concat(best[lowest:], best[:lowest])
}

// meetingAll returns vertices that meet every cycle of root's component. A cycle cannot
// get further from root with each arc, so it passes the head of an arc that does not.
func (g *girth) meetingAll(root formats.Vertex) []formats.Vertex {
	queue := []formats.Vertex{root}
	g.level[root] = 1
	for i := 0; i < len(queue); i++ {
		for _, head := range g.forward.next.At(int(queue[i])) {
			if g.level[head] == 0 {
				g.level[head], queue = g.level[queue[i]]+1, append(queue, head)
			} else if g.level[head] <= g.level[queue[i]] {
				g.closes[head] = true
			}
		}
	}
	return slices.DeleteFunc(queue, func(v formats.Vertex) bool { return !g.closes[v] })
}

// peel follows the removal of v with that of every vertex that is left without arcs in or out.
func (g *girth) peel(v formats.Vertex) {
	stack := []formats.Vertex{v}
	lose := func(neighbours []formats.Vertex, degree []int32) {
		for _, u := range neighbours {
			if degree[u]--; degree[u] == 0 && !g.gone[u] {
				g.gone[u], stack = true, append(stack, u)
			}
		}
	}
	for len(stack) > 0 {
		v, stack = stack[len(stack)-1], stack[:len(stack)-1]
		lose(g.forward.next.At(int(v)), g.entering)
		lose(g.backward.next.At(int(v)), g.leaving)
	}
}
