package audit

import (
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// A probe is a family of graphs, with the largest size that the reference solves quickly.
type probe struct {
	family     string
	parameters map[string]float64
	most       int
}

// easyProbes have large degrees and long paths, but a tiny optimum, so that even
// a naive program gets through them. Their sizes pass those of machine words.
var easyProbes = []probe{
	{"wheels", nil, 40},
	{"cyl", nil, 40},
	{"theta", nil, 70},
	{"fan", nil, 70},
	{"wheels", map[string]float64{"hubs": 3}, 70},
	{"road", nil, 70},
	{"cyl", nil, 140},
	{"wheels", nil, 140},
	{"theta", nil, 270},
	{"fan", nil, 270},
}

var probes = []probe{
	{"tri", nil, 400},
	{"tri", map[string]float64{"two-way": 0.3}, 150},
	{"tri", map[string]float64{"two-way": 1}, 50},
	{"grid", map[string]float64{"diagonals": 1, "two-way": 0.2}, 200},
	{"ice", map[string]float64{"degree": 4}, 150},
	{"ice", nil, 90},
	{"manhattan", nil, 400},
	{"road", nil, 2000},
	{"cyl", map[string]float64{"width": 3, "irregular": 1}, 300},
	{"cyl", map[string]float64{"reversed": 2}, 300},
	{"tri", map[string]float64{"two-way": 0.6, "flips": 0}, 300},
	{"vortex", nil, 400},
	{"casc", nil, 45},
	{"wheels", map[string]float64{"hubs": 2}, 3000},
	{"theta", nil, 3000},
	{"fan", nil, 5000},
}

// probe returns the next large graph: the easy probes, the corpus, and then random
// ones whose sizes grow and start over.
func (p *plan) probe(d *gen.Decoder) (trial, bool) {
	shard := p.config.Shard
	i := p.probesDrawn*shard.Count + shard.Index - 1
	if i >= len(easyProbes) && len(p.knownLarge) > 0 {
		return pop(&p.knownLarge)
	}
	if p.probesDrawn++; i < len(easyProbes) {
		t := easyProbes[i].generate(d, easyProbes[i].most)
		t.Budgets = []budget{atOptimum}
		return t, true
	}
	size := min(int(36*math.Pow(1.02, float64(i%250))), p.space.Most)
	// The kinds take turns, since a slow program gets through only a few probes.
	switch (p.probesDrawn + shard.Index) % 8 {
	case 0, 4:
		beset := p.space.Beset(d, p.ring(d).Draft)
		return p.dress(d, trialOf(d.Shuffle(beset.Graph()), "a ring beset with 2-cycles")), true
	case 1:
		return p.dress(d, p.graft(d)), true
	case 2:
		return p.dress(d, trialOf(p.space.Grown(d, min(size, 300)), hunt.GrownName)), true
	case 3:
		family := p.space.Family(d)
		return p.dress(d, trialOf(family.Make(d, min(size, 40+d.Choose(80))), family.Name)), true
	}
	chosen := probes[d.Choose(len(probes))]
	return p.dress(d, chosen.generate(d, min(size, chosen.most))), true
}

// A ring has millions of cycles, all long, and yet a small optimum. Solvers that list
// cycles need a second method for such a part, and their reductions then meet a case
// that no small graph shows.
type ring struct {
	shrink.Draft
	width, length int
}

func (r ring) at(step, track int) formats.Vertex {
	return formats.Vertex(step%r.length*r.width + track)
}

func (p *plan) ring(d *gen.Decoder) ring {
	r := ring{width: 2 + d.Choose(3), length: 20 + d.Choose(40)}
	r.Vertices = r.width * r.length
	link := func(tail, head formats.Vertex) { r.Arcs = append(r.Arcs, [2]formats.Vertex{tail, head}) }
	for step := range r.length {
		for track := range r.width {
			link(r.at(step, track), r.at(step+1, track))
			switch {
			case !p.space.Planar:
				link(r.at(step, track), r.at(step+1, (track+1)%r.width))
			case track > 0:
				link(r.at(step, track-1), r.at(step, track))
				link(r.at(step, track), r.at(step+1, track-1))
			}
		}
	}
	return r
}

// graft lays small graphs over a ring.
func (p *plan) graft(d *gen.Decoder) trial {
	r := p.ring(d)
	all := r.Draft
	for range 1 + d.Choose(8) {
		piece, _ := p.space.Fresh(d, 4+d.Choose(7))
		// Some of the piece's vertices become those of the large graph, near each other or anywhere.
		image, first, spread := make([]formats.Vertex, piece.Vertices()), d.Choose(r.length), 1+d.Choose(2)*d.Choose(r.length)
		grown := shrink.Draft{Vertices: all.Vertices, Arcs: slices.Clone(all.Arcs)}
		for v, shared := 0, 1+d.Choose(4); v < len(image); v++ {
			if image[v] = r.at(first+d.Choose(spread+1), d.Choose(r.width)); v >= shared {
				image[v] = formats.Vertex(grown.Vertices)
				grown.Vertices++
			}
		}
		twoWay := d.Choose(2) == 0
		for _, arc := range shrink.DraftOf(piece).Arcs {
			if grown.Arcs = append(grown.Arcs, [2]formats.Vertex{image[arc[0]], image[arc[1]]}); twoWay {
				grown.Arcs = append(grown.Arcs, [2]formats.Vertex{image[arc[1]], image[arc[0]]})
			}
		}
		if grown = grown.Simple(); p.space.Admits(grown.Graph()) {
			all = grown
		}
	}
	return trialOf(d.Shuffle(all.Graph()), "a ring with small graphs grafted on")
}

func (pr probe) generate(d *gen.Decoder, size int) trial {
	g, err := gen.Generate(pr.family, gen.Options{Vertices: size, Seed: uint64(d.Choose(1 << 30)), Parameters: pr.parameters})
	if err != nil { // the family has no graph this small
		return trialOf(d.Irreducible(size), "a random graph")
	}
	return trialOf(g, "the family "+pr.family)
}
