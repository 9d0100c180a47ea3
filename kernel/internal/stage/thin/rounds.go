package thin

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
)

// An Effort says which rounds are worth making. At either one, what is left in the
// end is within the size bound.
type Effort int

const (
	// Never makes no round.
	Never Effort = iota
	// WherePays skips what would take long, or make lifting slow, and gain little.
	WherePays
	// Always makes the first round for any gain. It skips only large components that are dense with retained faces.
	Always
)

// Measuring a component takes about its vertices times its retained faces, n·|W|, divided by 64.
const (
	// sparse is the n/|W| from which a round can be expected to gain much.
	sparse = 8
	// sparseWork is the largest n·|W| of a sparse component under [WherePays], and
	// denseWork that of any other under [Always]. Each stands for a few seconds.
	sparseWork, denseWork = 1 << 30, 1 << 26
	// Under [WherePays], the first round must let Rule 2 remove one in firstGain of all vertices.
	firstGain = 16
	// Lifting takes a minimum dijoin in each thinned component. So under [WherePays], one
	// with more than quickLift vertices must lose one in componentGain of them.
	quickLift, componentGain = 2048, 8
	// Each round after the first must erase one in laterGain of all arcs.
	laterGain = 64
)

// A Thinner chooses the rounds of one run. The zero value makes none.
type Thinner struct {
	Effort Effort
	// Rounds counts the rounds made so far.
	Rounds int
	// Crowded is set if some component had too many retained faces to be measured.
	Crowded bool
	toward  bool
}

// Next returns the next round, or nil if none is worth making. Rounds alternate between
// distances from and to the retained faces, as each finds what the other cannot.
func (t *Thinner) Next(ctx context.Context, in Instance) (*Round, error) {
	if t.Effort == Never || in.Graph.Vertices() == 0 {
		return nil, nil
	}
	p, err := planarPart(ctx, in)
	if p == nil || err != nil {
		return nil, err
	}
	tries := 2
	if t.Effort == WherePays && t.Rounds == 0 {
		tries = 1
	}
	for range tries {
		round, err := t.try(ctx, in, p)
		if t.toward = !t.toward; round != nil || err != nil {
			return round, err
		}
	}
	return nil, nil
}

func (t *Thinner) try(ctx context.Context, in Instance, p *part) (*Round, error) {
	s := newSurvey(p, in.K, t.toward)
	chosen := make([]bool, len(s.sizes))
	for i, c := range s.sizes {
		chosen[i] = t.affords(c)
	}
	t.Crowded = slices.Contains(chosen, false)
	if !slices.Contains(chosen, true) {
		return nil, nil
	}
	if in.K == NoBudget {
		s.capBySolution(chosen)
	}
	if err := s.measure(ctx, chosen); err != nil {
		return nil, err
	}
	if witness := s.refute(ctx); witness != nil {
		return &Round{Witness: witness}, nil
	}
	var total size
	needed := false
	for i, c := range s.sizes {
		overBound := c.overBound(s.dual.K)
		if chosen[i] = c.erased > 0 && (overBound || t.Effort == Always || c.vertices <= quickLift || componentGain*c.bypassed >= c.vertices); chosen[i] {
			total.bypassed += c.bypassed
			total.erased += c.erased
			needed = needed || overBound
		}
	}
	if !slices.Contains(chosen, true) || !needed && !t.pays(total, in) {
		return nil, ctx.Err()
	}
	t.Rounds++
	return s.erase(in.Graph, chosen, t.toward), ctx.Err()
}

// affords reports whether a component is to be measured. Any other has at most 16|W|²
// vertices, which is within the bound.
func (t *Thinner) affords(c size) bool {
	isSparse, work := c.vertices >= sparse*c.retained, c.vertices*c.retained
	switch {
	case c.retained <= distance.Lanes || c.vertices/c.retained >= 16*c.retained:
		return true
	case t.Effort == Always:
		return isSparse || work <= denseWork
	default:
		return isSparse && work <= sparseWork
	}
}

// pays reports whether a round with the given gains is worth making.
func (t *Thinner) pays(total size, in Instance) bool {
	if t.Rounds > 0 {
		return laterGain*total.erased >= int64(in.Graph.Arcs())
	}
	return t.Effort == Always || firstGain*total.bypassed >= int64(in.Graph.Vertices())
}

// overBound reports whether a component has more than F + k(|W|(k+1))² vertices. Unless
// its charges refute the instance, a round then lets Rule 2 remove some.
func (c size) overBound(k int64) bool {
	if k >= c.vertices {
		return false
	}
	balls := c.retained * (k + 1)
	return (c.vertices-c.directedFaces-1)/k/balls >= balls
}
