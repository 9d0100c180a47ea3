package fuzztest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/audit"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// Options choose the graphs, as the fields of the same names do for an audit.
type Options struct {
	// Class defaults to [audit.Planar].
	Class audit.Class
	// MaxVertices is from 3 to 64. The default is 14.
	MaxVertices int
	// Corpus holds graphs of your own, in the class and of any size. Each is tried
	// as it is. Those of at most MaxVertices are also varied.
	Corpus []*formats.Graph
}

// Reduction fuzzes a reduction.
func (o Options) Reduction(f *testing.F, reduce Reduce) { o.Kernelizer(f, reduce.kernelize()) }

// Kernelizer fuzzes a kernelizer, and its lifting from arbitrary solutions.
func (o Options) Kernelizer(f *testing.F, kernelize Kernelize) {
	f.Helper()
	s := o.mustSource(f)
	s.warnIfIdle(f.Context(), os.Stderr, f.Name(), kernelize)
	s.fuzz(f, kernelize.Check)
}

// Solver fuzzes an exact solver.
func (o Options) Solver(f *testing.F, solve Solve) {
	f.Helper()
	o.mustSource(f).fuzz(f, solve.Check)
}

// A source turns a fuzzer's bytes into graphs.
type source struct {
	space  hunt.Space
	corpus []*formats.Graph
}

func (o Options) mustSource(f *testing.F) source {
	f.Helper()
	s, err := o.source()
	if err != nil {
		f.Fatal(err)
	}
	return s
}

func (o Options) source() (source, error) {
	class, most := cmp.Or(o.Class, audit.Planar), cmp.Or(o.MaxVertices, 14)
	s := source{hunt.Space{Planar: class == audit.Planar, Simple: class != audit.Any, Most: most}, o.Corpus}
	switch {
	case !slices.Contains([]audit.Class{audit.Planar, audit.PACE, audit.Any}, class):
		return s, fmt.Errorf("fuzztest: unknown class %q", class)
	case most < hunt.Least || most > small.Most:
		return s, fmt.Errorf("fuzztest: MaxVertices is %d, but must be from %d to %d", most, hunt.Least, small.Most)
	}
	anySize := s.space
	for i, g := range o.Corpus {
		if anySize.Most = g.Vertices(); !anySize.Admits(g) {
			return s, fmt.Errorf("fuzztest: graph %d of the corpus is not in the class %s", i, class)
		}
	}
	return s, nil
}

// The first bytes of an input tell where its graph comes from. An input without
// either mark gives a plain planar graph, so the failures that users have saved keep their meaning.
const (
	familyMark = "family:"
	corpusMark = "corpus:"
)

func (s source) graph(data []byte) *formats.Graph {
	var d *gen.Decoder
	var g *formats.Graph
	if rest, marked := bytes.CutPrefix(data, []byte(familyMark)); marked {
		d = gen.FromBytes(rest)
		g, _ = s.space.Fresh(d, s.space.Most)
	} else if rest, marked := bytes.CutPrefix(data, []byte(corpusMark)); marked && len(rest) >= 4 && len(s.corpus) > 0 {
		d, g = gen.FromBytes(rest[4:]), s.corpus[binary.LittleEndian.Uint32(rest)%uint32(len(s.corpus))]
		if len(rest) == 4 || g.Vertices() == 0 || g.Vertices() > s.space.Most {
			return g
		}
		g = s.space.Vary(d, hunt.Parent{Graph: g})
	} else {
		d = gen.FromBytes(data)
		g = d.Planar(s.space.Most)
	}
	if !s.space.Simple && d.Choose(2) == 0 {
		return d.Roughen(g)
	}
	return g
}

// seeds returns the inputs that plain "go test" runs.
func (s source) seeds() (seeds [][]byte) {
	const each, variants = 300, 10
	random := rand.NewChaCha8([32]byte{})
	add := func(count int, start []byte) {
		for range count {
			choices := make([]byte, 96)
			_, _ = random.Read(choices) // it never fails
			seeds = append(seeds, slices.Concat(start, choices))
		}
	}
	add(each, nil)
	add(each, []byte(familyMark))
	for i, g := range s.corpus {
		plain := binary.LittleEndian.AppendUint32([]byte(corpusMark), uint32(i))
		if seeds = append(seeds, plain); g.Vertices() <= s.space.Most {
			add(variants, plain)
		}
	}
	return seeds
}

func (s source) fuzz(f *testing.F, check func(context.Context, *formats.Graph) error) {
	f.Helper()
	for _, seed := range s.seeds() {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := check(t.Context(), s.graph(data)); err != nil {
			t.Fatal(err)
		}
	})
}

// warnIfIdle looks for a seed that the kernelizer changes. It cannot leave that
// to the fuzz function, which "go test -fuzz" runs in other processes.
func (s source) warnIfIdle(ctx context.Context, w io.Writer, name string, kernelize Kernelize) {
	seeds := s.seeds()
	for _, seed := range seeds {
		changed := false
		_, err := guarded(s.graph(seed), func(in *formats.Instance) error {
			optimum, err := reference.Optimum(ctx, in.Graph)
			for k := int64(0); k <= int64(optimum)+1 && !changed; k++ {
				in.Budget = new(k)
				kernel, _ := kernelize(in.Graph, k)
				changed = hunt.Compare(*in, kernel).Changed
			}
			return err
		})
		if changed || err != nil { // the fuzz function reports a panic
			return
		}
	}
	fmt.Fprintf(w, "%s: warning: none of %d graphs was changed, so no rule was tested; set fuzztest.Options to give the rules graphs that they apply to\n", name, len(seeds))
}
