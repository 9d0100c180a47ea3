package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// A plan is two endless sequences of trials, small ones and large probes. Each
// trial depends only on its position and the configuration.
type plan struct {
	config Config
	// The user's graphs come first in either sequence.
	ownSmall, ownLarge     []trial
	knownSmall, knownLarge []trial
	// cores holds the digraphs on up to five vertices that the classical rules
	// leave alone, sparse ones first, and tiny the others on up to four.
	cores, tiny []*formats.Graph
	notes       []string
}

func newPlan(ctx context.Context, config Config) (*plan, error) {
	p := &plan{config: config}
	var own, known []Input
	for _, input := range config.Corpus {
		if p.admits(ctx, input.Graph) {
			own = append(own, input)
		} else {
			p.notes = append(p.notes, fmt.Sprintf("%s was left out: it is not in the class %s", input.Name, config.Class))
		}
	}
	for _, c := range corpus.Cases() {
		if p.admits(ctx, c.Graph) {
			known = append(known, Input{"the corpus case " + c.Name, formats.Instance{Graph: c.Graph, Budget: &c.Budget}})
		}
	}
	p.ownSmall, p.ownLarge = p.trialsOf(own)
	p.knownSmall, p.knownLarge = p.trialsOf(known)
	for n := range 6 {
		for g := range gen.Digraphs(n) {
			if irreducible(g) && p.admits(ctx, g) {
				p.cores = append(p.cores, g)
			} else if n <= 4 {
				p.tiny = append(p.tiny, g)
			}
		}
	}
	slices.SortStableFunc(p.cores, func(a, b *formats.Graph) int { return cmp.Or(a.Vertices()-b.Vertices(), a.Arcs()-b.Arcs()) })
	return p, ctx.Err()
}

// irreducible reports whether g has vertices, and two arcs into and out of each.
func irreducible(g *formats.Graph) bool {
	in := make([]int, g.Vertices())
	for v := range formats.Vertex(g.Vertices()) {
		if len(g.Out(v)) < 2 {
			return false
		}
		for _, head := range g.Out(v) {
			in[head]++
		}
	}
	return len(in) > 0 && slices.Min(in) >= 2
}

func (p *plan) admits(ctx context.Context, g *formats.Graph) bool {
	if d := shrink.DraftOf(g); p.config.Class != Any && len(d.Simple().Arcs) != len(d.Arcs) {
		return false
	}
	if p.config.Class != Planar {
		return true
	}
	rotation, _, _ := kernel.Embed(ctx, g) // newPlan reports ctx's error
	return rotation != nil
}

// trialsOf tries each input at its own budget and on both sides of its optimum, the smallest first.
func (p *plan) trialsOf(inputs []Input) (small, large []trial) {
	slices.SortStableFunc(inputs, func(a, b Input) int { return a.Graph.Vertices() - b.Graph.Vertices() })
	for _, input := range inputs {
		t := trial{Graph: shrink.DraftOf(input.Graph), Budgets: []budget{atOptimum, belowOptimum}, source: input.Name}
		if input.Budget != nil {
			t.Budgets = append(t.Budgets, budget{K: *input.Budget})
		}
		if t.large() {
			large = append(large, t)
		} else {
			small = append(small, t)
		}
	}
	return small, large
}

// split divides a number of runs between the two sequences. The large probes
// get a tenth, or more if that takes them through all the listed graphs.
func (p *plan) split(runs int) (small, large int) {
	large = max(runs/10, min(runs/4, len(easyProbes)+len(p.knownLarge)))
	large = min(large+len(p.ownLarge), max(runs-len(p.ownSmall), runs/2))
	return runs - large, large
}

// small returns trial i on at most smallLimit vertices.
func (p *plan) small(i int) trial {
	if i < len(p.ownSmall) {
		return p.ownSmall[i]
	}
	// At first every other trial is a corpus case at its own budget, which is the likeliest to show a fault.
	i -= len(p.ownSmall)
	if i < 2*len(p.knownSmall) && i%2 == 0 {
		t := p.knownSmall[i/2]
		t.Budgets = t.Budgets[len(t.Budgets)-1:]
		return t
	}
	return p.mixed(i - min((i+1)/2, len(p.knownSmall)))
}

// mixed lets the sources take turns, in an order that shifts so that every shard meets all of them.
func (p *plan) mixed(i int) trial {
	const sources = 8
	d, round := gen.FromSeed(p.config.Seed, 2*uint64(i)), i/sources
	// Faults are cheapest to find and to shrink on few vertices, so larger graphs come in slowly.
	sizes := []int{8, 10, 12, 6, 12, 9, 11, 14, 16, 20, smallLimit}
	most := sizes[d.Choose(min(3+round/4, len(sizes)))]

	var g *formats.Graph
	var source string
	switch turn := (i + round) % sources; {
	case turn == 0 && round < len(p.knownSmall) && p.config.Subject.Solver == "":
		t := p.knownSmall[len(p.knownSmall)-1-round]
		t.Budgets = t.Budgets[:len(t.Budgets)-1]
		return t
	case turn == 0:
		known := p.knownSmall[d.Choose(len(p.knownSmall))]
		g, source = vary(d, known.Graph), "a variant of "+known.source
	case turn == 2 && round < len(p.tiny):
		return listed(d, p.tiny[round:round+1])
	case turn == 3 && round < len(p.cores):
		return listed(d, p.cores[round:round+1])
	case turn == 4 && coresAtOnce*round < len(p.cores):
		return listed(d, p.cores[coresAtOnce*round:min(coresAtOnce*(round+1), len(p.cores))])
	case turn == 5:
		g, source = p.union(d, min(2*most, smallLimit), 5+d.Choose(6)), "a union of small graphs"
	case turn == 6 && round%2 == 0:
		g, source = p.family(d, min(most+4, 25))
	default:
		g, source = p.random(d, most), "a random graph"
	}
	return p.dress(d, g, source)
}

// coresAtOnce is how many cores one trial joins, to get through them sooner.
// Most unsafe rules already fail on one of them.
const coresAtOnce = 3

// listed tries the union of some graphs on both sides of its optimum.
func listed(d *gen.Decoder, graphs []*formats.Graph) trial {
	var all shrink.Draft
	for _, g := range graphs {
		all = all.Union(shrink.DraftOf(g))
	}
	return trial{Graph: shrink.DraftOf(d.Shuffle(all.Graph())), Budgets: []budget{atOptimum, belowOptimum}, source: "the list of all small graphs"}
}

func (p *plan) random(d *gen.Decoder, most int) *formats.Graph {
	var g *formats.Graph
	switch choice := d.Choose(6); {
	case choice == 0:
		return d.Planar(most)
	case choice < 3 && p.config.Class != Planar:
		g = d.Dense(min(most, 16))
	default:
		g = d.Irreducible(most)
	}
	if g.Vertices() <= shrink.Drawable && d.Choose(3) == 0 {
		return tighten(d, g)
	}
	return g
}

// tighten removes arcs that the optimum can do without, but leaves two in and
// two out at each vertex. A rule that then loses an arc tends to change the answer.
func tighten(d *gen.Decoder, g *formats.Graph) *formats.Graph {
	optimum, _ := oracle.BruteOptimum(g) // the graph is small enough
	arcs := shrink.DraftOf(g).Arcs
	for range 2 * len(arcs) {
		i, in := d.Choose(len(arcs)), 0
		for _, arc := range arcs {
			if arc[1] == arcs[i][1] {
				in++
			}
		}
		if in <= 2 || len(g.Out(arcs[i][0])) <= 2 {
			continue
		}
		fewer := slices.Concat(arcs[:i], arcs[i+1:])
		sparser := formats.GraphOf(g.Vertices(), fewer)
		if size, _ := oracle.BruteOptimum(sparser); size == optimum {
			g, arcs = sparser, fewer
		}
	}
	return g
}

// union lays random graphs side by side. One run then tests them all, and how their results add up.
func (p *plan) union(d *gen.Decoder, most, mostInPiece int) *formats.Graph {
	var all shrink.Draft
	for most-all.Vertices >= 3 {
		all = all.Union(shrink.DraftOf(p.random(d, min(mostInPiece, most-all.Vertices))))
	}
	return d.Shuffle(all.Graph())
}

// vary renumbers a graph, and may reverse it or drop an arc.
func vary(d *gen.Decoder, g shrink.Draft) *formats.Graph {
	arcs := slices.Clone(g.Arcs)
	if d.Choose(2) == 0 {
		for i, arc := range arcs {
			arcs[i] = [2]formats.Vertex{arc[1], arc[0]}
		}
	}
	if len(arcs) > 0 && d.Choose(2) == 0 {
		i := d.Choose(len(arcs))
		arcs = slices.Delete(arcs, i, i+1)
	}
	return d.Shuffle(formats.GraphOf(g.Vertices, arcs))
}

// dress picks a budget, and adds what only the class Any allows.
func (p *plan) dress(d *gen.Decoder, g *formats.Graph, source string) trial {
	if p.config.Class == Any && d.Choose(2) == 0 {
		g = d.Roughen(g)
	}
	b := atOptimum
	switch choice := d.Choose(32); {
	case choice < 12:
		b = belowOptimum
	case choice < 14:
		b.K = 1 + int64(d.Choose(2))
	case choice < 18:
		b = budget{K: int64(d.Choose(4))}
	case choice == 18: // where products of k overflow
		b = budget{K: []int64{int64(g.Vertices()), 1300, 1 << 16, 1 << 21, 1<<31 - 1}[d.Choose(5)]}
	case choice == 19 && p.config.Class == Any:
		b = budget{K: -1}
	}
	return trial{Graph: shrink.DraftOf(g), Budgets: []budget{b}, source: source}
}
