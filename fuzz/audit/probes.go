package audit

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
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
	{"casc", nil, 45},
	{"wheels", map[string]float64{"hubs": 2}, 3000},
	{"theta", nil, 3000},
	{"fan", nil, 5000},
}

// large returns probe i: the user's graphs, the easy probes, the corpus, and
// then random ones whose sizes grow and start over.
func (p *plan) large(i int) trial {
	if i < len(p.ownLarge) {
		return p.ownLarge[i]
	}
	i -= len(p.ownLarge)
	d := gen.FromSeed(p.config.Seed, 2*uint64(i)+1)
	if i < len(easyProbes) {
		g, source := easyProbes[i].generate(d, easyProbes[i].most)
		return trial{Graph: shrink.DraftOf(g), Budgets: []budget{atOptimum, belowOptimum}, source: source}
	}
	if i -= len(easyProbes); i < len(p.knownLarge) {
		return p.knownLarge[i]
	}
	size := int(36 * math.Pow(1.02, float64(i%250)))
	if d.Choose(3) == 0 {
		return p.dress(d, p.union(d, min(size, 1000), 12), "a union of small graphs")
	}
	g, source := p.family(d, size)
	return p.dress(d, g, source)
}

// family returns a graph of about the given size from one of the families.
func (p *plan) family(d *gen.Decoder, size int) (*formats.Graph, string) {
	chosen := probes[d.Choose(len(probes))]
	g, source := chosen.generate(d, min(size, chosen.most))
	if size <= smallLimit && g.Vertices() > smallLimit {
		return p.random(d, size), "a random graph"
	}
	return g, source
}

func (pr probe) generate(d *gen.Decoder, size int) (*formats.Graph, string) {
	g, err := gen.Generate(pr.family, gen.Options{Vertices: size, Seed: uint64(d.Choose(1 << 30)), Parameters: pr.parameters})
	if err != nil { // the family has no graph this small
		return d.Irreducible(size), "a random graph"
	}
	return g, "the family " + pr.family
}
