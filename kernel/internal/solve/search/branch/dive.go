package branch

import (
	"cmp"
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/lp"
)

// A dive chooses the heaviest fractional items, a few at a time, until the
// relaxation is whole or too dear. The first dive has all items to work on.
// Each later one keeps the best solution outside a random window.
type dive struct {
	active bool
	count  int
	window int // items; it grows while windows prove hopeless at once
	steps  int
	// debt is the work of dives that branching has not yet matched.
	debt int64
	// failures counts the dives since the last that helped, and those with wide windows
	// many times. Each makes dives rarer.
	failures int64
	ceiling  int64
}

func (d *dive) due() bool        { return d.active || d.debt <= 0 }
func (d *dive) repay(work int64) { d.debt -= work * 20 / (10 + d.failures) }

// descend takes one step of a dive.
func (s *Search) descend(ctx context.Context, b *cover.Bounds, limit int64) {
	if !s.dive.active {
		s.beginDive(b)
	}
	switch s.solve(ctx, b.Ceiling(), limit) {
	case lp.Stopped:
		return
	case lp.CutOff:
		s.endDive(b)
		return
	}
	added := s.tighten(ctx, b, s.tuning.RootPatience)
	if added && s.rounds < 5 {
		return
	}
	s.round(ctx, b)
	x := s.program.Values()
	var fractional []int32
	for item, value := range x {
		if isFractional(value) {
			fractional = append(fractional, int32(item))
		}
	}
	if len(fractional) == 0 && !added {
		s.endDive(b)
		return
	}
	s.random.Shuffle(len(fractional), func(i, j int) { fractional[i], fractional[j] = fractional[j], fractional[i] })
	slices.SortStableFunc(fractional, func(a, b int32) int { return cmp.Compare(int(50*x[b]), int(50*x[a])) })
	for _, item := range fractional[:(len(fractional)+s.tuning.DiveStride-1)/s.tuning.DiveStride] {
		s.fix(item, chosen)
	}
	s.dive.steps++
	s.rounds = 0
}

func (s *Search) beginDive(b *cover.Bounds) {
	d := &s.dive
	d.active, d.steps, d.ceiling, s.rounds = true, 0, b.Ceiling(), 0
	for _, decided := range s.path {
		s.fix(decided.item, free)
	}
	if d.count++; d.count == 1 {
		d.window = min(len(s.fixed)/2, s.tuning.DiveWindow)
		return
	}
	inside := s.window(d.window)
	for _, item := range b.Solution {
		if !inside[item] {
			s.fix(item, chosen)
		}
	}
}

func (s *Search) endDive(b *cover.Bounds) {
	d := &s.dive
	switch d.active, d.failures = false, d.failures+1+int64(20*d.window/len(s.fixed)); {
	case b.Ceiling() < d.ceiling:
		d.failures = 0
	case d.steps == 0:
		d.window = min(d.window+d.window/5+1, len(s.fixed))
	default:
		d.window -= d.window / 10
	}
	for item := range int32(len(s.fixed)) {
		s.fix(item, free)
	}
	for _, decided := range s.path {
		s.fix(decided.item, decided.state)
	}
	s.rounds = 0
}

// window marks about size items that the problem's sets connect to a random one.
func (s *Search) window(size int) []bool {
	rowsOf := formats.Collect(len(s.fixed), func(add func(int, int32)) {
		for i, w := range s.rows {
			for _, item := range w.items {
				if !w.cut || len(w.items) < 20 {
					add(int(item), int32(i))
				}
			}
		}
	})
	s.work += 10 * int64(len(rowsOf.Items))
	inside, queue := make([]bool, len(s.fixed)), []int32{s.random.Int32N(int32(len(s.fixed)))}
	inside[queue[0]] = true
	for i := 0; i < len(queue) && len(queue) < size; i++ {
		for _, row := range rowsOf.At(int(queue[i])) {
			for _, item := range s.rows[row].items {
				if !inside[item] {
					inside[item], queue = true, append(queue, item)
				}
			}
		}
	}
	return inside
}
