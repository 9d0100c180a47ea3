package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
)

// hop is added to each vertex's weight, so that short cycles win ties.
const hop = 1e-11

// Seed reports short cycles without a chord, each from its lowest vertex.
func (o *oracle) Seed(ctx context.Context, found func([]int32)) {
	var path []int32
	var steps, seeds int
	most := max(o.Problem.Tuning.MostSeeds/len(o.Problem.Costs), 3)
	var extend func(items int)
	extend = func(items int) {
		heads := o.OneWay.Out.At(int(path[len(path)-1]))
		later, closes := slices.BinarySearch(heads, path[0])
		if closes {
			seeds++
			found(path)
			return
		}
		for _, head := range heads[later:] {
			if steps++; steps > o.Problem.Tuning.SeedSteps || seeds >= most {
				return
			}
			if o.hasChord(path, head) {
				continue
			}
			path = append(path, head)
			if !o.IsItem(head) {
				extend(items)
			} else if items < o.Problem.Tuning.SeedItems {
				extend(items + 1)
			}
			path = path[:len(path)-1]
		}
	}
	for v := int32(0); o.IsItem(v) && ctx.Err() == nil; v++ {
		path, steps, seeds = append(path[:0], v), 0, 0
		extend(1)
		o.work += 40 * int64(steps)
	}
}

// hasChord reports whether a path that goes on to next could be cut short.
func (g *Graph) hasChord(path []int32, next int32) bool {
	for i, v := range path {
		_, skips := slices.BinarySearch(g.Out.At(int(v)), next)
		_, returns := slices.BinarySearch(g.Out.At(int(next)), v)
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
	deficit   float64 // what cycle lacks of weight 1
	live      formats.Lists[int32]
}

// Separate looks for the lightest cycle through each item in turn, and skips
// items on the cycles found. An item that yields none leaves the graph. Searches
// first stay close to their item; the few that go far are saved for last.
// Its work is capped, unless x is whole and nothing has been found.
func (o *oracle) Separate(ctx context.Context, x []float64, found func([]int32)) {
	if len(o.OneWay.Out.Items) == 0 {
		return
	}
	s := &o.search
	starts, size := o.prepare(x), int64(len(o.OneWay.Out.Items))
	t, covered, some := o.Problem.Tuning, make([]bool, o.Vertices()), false
	whole := !slices.ContainsFunc(x, func(value float64) bool { return value > cover.Violation && value < 1-cover.Violation })
	for reach := t.Nearby; len(starts) > 0; reach = min(reach, math.MaxInt32/16) * 16 {
		begun, split, succeeded, misses := o.work, o.work, o.work, 0
		starts = slices.DeleteFunc(starts, func(start int32) (done bool) {
			spent := (o.work - begun) / size
			if covered[start] || s.component[start] < 0 || some && spent > t.SeparationWork || !whole && spent > 10*t.SeparationWork || ctx.Err() != nil {
				return true
			}
			if misses > t.Misses || o.work > succeeded+t.SeparationWork*size/4 {
				return false
			}
			if o.work > split+200*size {
				o.split()
				split = o.work
			}
			switch done = o.lightestCycle(start, reach); {
			case len(s.cycle) > 0:
				s.cover(covered, t.LongCycle)
				some, succeeded, misses = true, o.work, 0
				found(s.cycle)
			case done:
				s.component[start], succeeded, misses = -1, o.work, 0
			default:
				misses++
			}
			return done
		})
	}
}

// cover marks the cycle's vertices. It makes a long cycle heavier too, or the
// searches after it would all follow it for most of their way.
func (s *search) cover(covered []bool, longCycle int) {
	for _, v := range s.cycle {
		if covered[v] = true; len(s.cycle) > longCycle {
			s.weight[v] += 0.3 * s.deficit / float64(len(s.cycle))
		}
	}
}

// prepare returns the items that may be on a light cycle, the heaviest first.
func (o *oracle) prepare(x []float64) (starts []int32) {
	s := &o.search
	if n := int(o.Vertices()); s.weight == nil {
		s.weight, s.parent, s.component = make([]float64, n), make([]int32, n), make([]int32, n)
		s.distance = slices.Repeat([]float64{math.Inf(1)}, n)
	}
	clear(s.component)
	clear(s.weight)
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
		for _, head := range o.OneWay.Out.At(v) {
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
	o.work += 20 * int64(len(o.OneWay.Out.Items))
}

// lightestCycle is Dijkstra's search for a cycle through start that weighs less
// than 1, which it leaves in search.cycle. It reports false if it gave up after
// reaching too many vertices.
func (o *oracle) lightestCycle(start int32, reach int) (done bool) {
	s := &o.search
	for _, v := range s.reached {
		s.distance[v] = math.Inf(1)
	}
	s.reached, s.queue, s.cycle = s.reached[:0], s.queue[:0], s.cycle[:0]
	s.queue.Push(s.weight[start], start)
	for len(s.queue) > 0 && len(s.reached) < reach {
		distance, v := s.queue.Pop()
		if distance > s.distance[v] {
			continue
		}
		heads := s.live.At(int(v))
		if _, closes := slices.BinarySearch(heads, start); closes {
			s.trace(start, v)
			s.deficit = 1 - distance
			return true
		}
		if len(heads) > reach {
			return false // a hub, which the next search should not have to read again
		}
		o.work += 40 + 5*int64(len(heads))
		for _, head := range heads {
			further := distance + s.weight[head] + hop
			if further < min(s.distance[head], 1-cover.Violation) && s.component[head] == s.component[start] {
				s.distance[head], s.parent[head], s.reached = further, v, append(s.reached, head)
				s.queue.Push(further, head)
				o.work += 25
			}
		}
	}
	return len(s.queue) == 0
}

func (s *search) trace(start, last int32) {
	for v := last; v != start; v = s.parent[v] {
		s.cycle = append(s.cycle, v)
	}
	s.cycle = append(s.cycle, start)
	slices.Reverse(s.cycle)
}
