package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/heap"
)

const (
	seedItems = 4   // the most items on a cycle that Seed reports
	seedSteps = 200 // the arcs that it follows from one vertex
	// hop is added to each vertex's weight, so that short cycles win ties.
	hop = 1e-11
)

// Seed reports short cycles without a chord, each from its lowest vertex.
func (o *oracle) Seed(found func([]int32)) {
	var path []int32
	var steps int
	var extend func(items int)
	extend = func(items int) {
		heads := o.oneWay.At(int(path[len(path)-1]))
		if _, closes := slices.BinarySearch(heads, path[0]); closes {
			found(path)
			return
		}
		for _, head := range heads {
			if steps++; steps > seedSteps || head <= path[0] || o.hasChord(path, head) {
				continue
			}
			path = append(path, head)
			if !o.isItem(head) {
				extend(items)
			} else if items < seedItems {
				extend(items + 1)
			}
			path = path[:len(path)-1]
		}
	}
	for v := range int32(len(o.Problem.Costs)) {
		path, steps = append(path[:0], v), 0
		extend(1)
		o.work += 40 * int64(steps)
	}
}

// hasChord reports whether a path that goes on to next could be cut short.
func (g *Graph) hasChord(path []int32, next int32) bool {
	for i, v := range path {
		_, skips := slices.BinarySearch(g.out.At(int(v)), next)
		_, returns := slices.BinarySearch(g.out.At(int(next)), v)
		if v == next || skips && i < len(path)-1 || returns && i > 0 {
			return true
		}
	}
	return false
}

// search is the scratch space of Separate.
type search struct {
	weight, distance []float64
	parent           []int32
	// component is -1 for a vertex known to be on no light cycle.
	component []int32
	queue     heap.Heap
	reached   []int32
	cycle     []int32
	live      formats.Lists[int32]
}

// Separate looks for the lightest cycle through each vertex in turn, and skips
// vertices on the cycles found. A vertex that yields none leaves the graph.
func (o *oracle) Separate(ctx context.Context, x []float64, found func([]int32)) {
	if len(o.oneWay.Items) == 0 {
		return
	}
	s := &o.search
	starts := o.prepare(x)
	size := int64(len(o.oneWay.Items))
	covered := make([]bool, o.vertices())
	begun, split, some := o.work, o.work, false
	for _, start := range starts {
		if o.work > split+200*size {
			if ctx.Err() != nil || some && o.work > begun+3000*size {
				return
			}
			o.split()
			split = o.work
		}
		if covered[start] || s.component[start] < 0 {
			continue
		}
		if !o.lightestCycle(start) {
			s.component[start] = -1
			continue
		}
		for _, v := range s.cycle {
			covered[v] = true
		}
		some = true
		found(s.cycle)
	}
}

// prepare returns the items that may be on a light cycle, the heaviest first.
func (o *oracle) prepare(x []float64) (starts []int32) {
	s := &o.search
	if n := int(o.vertices()); s.weight == nil {
		s.weight, s.parent, s.component = make([]float64, n), make([]int32, n), make([]int32, n)
		s.distance = slices.Repeat([]float64{math.Inf(1)}, n)
	}
	clear(s.component)
	for item, value := range x {
		if s.weight[item] = max(value, 0); value > 1-cover.Violation {
			s.component[item] = -1
		}
	}
	o.split()
	for item := range int32(len(x)) {
		if s.component[item] >= 0 {
			starts = append(starts, item)
		}
	}
	slices.SortFunc(starts, func(a, b int32) int { return cmp.Or(cmp.Compare(s.weight[b], s.weight[a]), cmp.Compare(a, b)) })
	o.work += 100 * int64(len(starts))
	return starts
}

// split renews the strong components of the vertices that are left.
func (o *oracle) split() {
	s := &o.search
	s.live.Start, s.live.Items = s.live.Start[:0], s.live.Items[:0]
	for v, component := range s.component {
		for _, head := range o.oneWay.At(v) {
			if component >= 0 && s.component[head] == component {
				s.live.Items = append(s.live.Items, head)
			}
		}
		s.live.Append()
	}
	s.component = digraph.Strong(&s.live).Of
	for v, component := range s.component {
		if !slices.ContainsFunc(s.live.At(v), func(head int32) bool { return s.component[head] == component }) {
			s.component[v] = -1
		}
	}
	o.work += 20 * int64(len(o.oneWay.Items))
}

// lightestCycle is Dijkstra's search. It reports whether a cycle through start
// weighs less than 1, and leaves it in search.cycle.
func (o *oracle) lightestCycle(start int32) bool {
	s := &o.search
	for _, v := range s.reached {
		s.distance[v] = math.Inf(1)
	}
	s.reached, s.queue = s.reached[:0], s.queue[:0]
	s.queue.Push(s.weight[start], start)
	for len(s.queue) > 0 {
		distance, v := s.queue.Pop()
		if distance > s.distance[v] {
			continue
		}
		o.work += 40 + 5*int64(len(s.live.At(int(v))))
		for _, head := range s.live.At(int(v)) {
			if head == start {
				s.trace(start, v)
				return true
			}
			further := distance + s.weight[head] + hop
			if further < min(s.distance[head], 1-cover.Violation) && s.component[head] == s.component[start] {
				s.distance[head], s.parent[head], s.reached = further, v, append(s.reached, head)
				s.queue.Push(further, head)
			}
		}
	}
	return false
}

func (s *search) trace(start, last int32) {
	s.cycle = s.cycle[:0]
	for v := last; v != start; v = s.parent[v] {
		s.cycle = append(s.cycle, v)
	}
	s.cycle = append(s.cycle, start)
	slices.Reverse(s.cycle)
}
