package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A packing charges cliques and cycles to the costs of their items, and no item
// more than it costs. Every solution then costs at least the total.
type packing struct {
	*Graph
	log  *proof.Log
	left []int64 // by item: the cost that is not yet charged
	// region is 0 for a vertex that is used up. Each cycle of the others lies within one region.
	region  []uint64
	regions uint64
	// peeler finds the dead ends that used-up items leave.
	peeler   *acyclic.Peeler
	total    int64
	premises []proof.Premise
}

// Pack proves a lower bound in near-linear time, by a greedy packing that takes
// cliques first and then short cycles. It returns the share of each item's cost that it used.
func (g *Graph) Pack(ctx context.Context, b *cover.Bounds, log *proof.Log) []float64 {
	p := &packing{
		Graph: g, log: log, left: slices.Clone(g.Problem.Costs), premises: []proof.Premise{proof.Once(proof.Goal)},
		region: slices.Repeat([]uint64{1}, int(g.Vertices())), regions: 1, peeler: acyclic.NewPeeler(&g.OneWay),
	}
	p.packCliques(ctx)
	p.packCycles(ctx)
	if p.total > b.Lower {
		b.Prove(p.total, log, log.Derive(proof.Contradiction, 1, p.premises...))
	}
	used := make([]float64, len(p.left))
	for item, left := range p.left {
		used[item] = 1 - float64(left)/float64(g.Problem.Costs[item])
	}
	return used
}

// charge packs a set as often as it fits. A solution holds at least least of its items, as id proves.
func (p *packing) charge(set []int32, least int, id proof.ID) {
	items, times := p.Problem.Items(set), int64(math.MaxInt64)
	for _, item := range items {
		times = min(times, p.left[item])
	}
	for _, item := range items {
		if p.left[item] -= times; p.left[item] == 0 {
			p.drop(item)
		}
	}
	p.total, p.premises = p.total+times*int64(least), append(p.premises, proof.Premise{Multiplier: times, ID: id})
}

// drop takes a vertex out of the search for cycles, with all that are then on none for lack of an arc.
func (p *packing) drop(v int32) {
	if p.region[v] = 0; !p.peeler.Gone(v) {
		p.peeler.Take(v)
	}
	for _, u := range p.peeler.Strip() {
		p.region[u] = 0
	}
}

// packCliques starts with the items that have the fewest partners. No pair is left with both its items unused.
func (p *packing) packCliques(ctx context.Context) {
	pairs := &p.Problem.Pairs
	if len(pairs.Items) == 0 {
		return
	}
	byPartners := func(a, b int32) int {
		return cmp.Or(cmp.Compare(len(pairs.At(int(a))), len(pairs.At(int(b)))), cmp.Compare(a, b))
	}
	items := digraph.Identity[int32](pairs.Len())
	slices.SortFunc(items, byPartners)
	usedUp := func(item int32) bool { return p.left[item] == 0 }
	var partners, clique []int32
	for _, item := range items {
		if usedUp(item) || ctx.Err() != nil {
			continue
		}
		partners = slices.DeleteFunc(append(partners[:0], pairs.At(int(item))...), usedUp)
		slices.SortFunc(partners, byPartners)
		for rest := partners; len(rest) > 0 && !usedUp(item); {
			clique = append(clique[:0], item)
			for ; len(rest) > 0 && (len(clique) == 1 || p.Problem.Costs[item] == p.left[item]); rest = rest[1:] {
				clique = p.Problem.Grow(clique, rest[:1])
			}
			p.charge(clique, len(clique)-1, cover.ProveClique(p.log, clique))
		}
	}
}

// packCycles searches from each item, with a limit that grows from pass to pass.
// A search that fails splits its smaller side off as a region, so all failures
// together take near-linear time.
func (p *packing) packCycles(ctx context.Context) {
	t, probe := p.Problem.Tuning, acyclic.NewShrinkingProbe(&p.OneWay)
	size := int64(len(p.OneWay.Out.Items))
	allowed := t.PackingSteps * size
	starts := digraph.Identity[int32](len(p.left))
	for limit := int64(16); len(starts) > 0 && probe.Steps < allowed && ctx.Err() == nil; limit = min(3*limit, 2*size+2) {
		misses, succeeded := 0, probe.Steps
		starts = slices.DeleteFunc(starts, func(v int32) (done bool) {
			for p.region[v] != 0 && misses < t.Misses && probe.Steps < min(allowed, succeeded+2*size+1000) && ctx.Err() == nil {
				switch probe.Through(v, p.region, p.region[v], p.region[v], limit) {
				case acyclic.GaveUp:
					misses++
					return false
				case acyclic.Found:
					cycle := probe.Cycle()
					p.charge(cycle, 1, p.log.Cycle(cycle))
					misses, succeeded = 0, probe.Steps
				case acyclic.Exhausted:
					_, closed := probe.Closed()
					p.regions, succeeded = p.regions+1, probe.Steps
					for _, u := range closed {
						p.region[u] = p.regions
					}
					p.drop(v)
				}
			}
			return p.region[v] == 0
		})
	}
}
