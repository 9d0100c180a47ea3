// Package gen makes planar digraphs for tests and benchmarks.
//
// Random digraphs are poor tests for a kernel, as its first two rules remove
// nearly all of one. Most of the [Families] are therefore built to survive
// those rules, to feed one of the later ones, or to make a careless
// implementation quadratic.
//
// The same family and [Options] give the same graph with every version of Go.
package gen

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

// MaxVertices is the largest size that [Generate] accepts.
const MaxVertices = 100_000_000

// Options selects one graph of a family.
type Options struct {
	// Vertices is the size to aim for. Lattices round it to a square.
	Vertices int
	Seed     uint64
	// Parameters holds values by [Parameter.Name]. The others keep their defaults.
	Parameters map[string]float64
	// Ordered numbers the vertices as they were built. Otherwise the numbers are
	// shuffled, since tidy ones hide faults and flatter caches.
	Ordered bool
}

// A Family is a kind of planar digraph without loops or repeated arcs.
type Family struct {
	Name       string
	Summary    string
	Parameters []Parameter
	// MinVertices is the least size under any parameters. Some need more.
	MinVertices int
	build       func(b *builder, p values) error
}

// A Parameter is a number that shapes a family.
type Parameter struct {
	Name, Usage       string
	Default, Min, Max float64
	// Whole rules out fractions. A whole parameter from 0 to 1 is a switch.
	Whole bool
}

// values holds every parameter of a family, by name.
type values map[string]float64

// Generate makes a graph of the named family, in about linear time.
func Generate(family string, o Options) (*formats.Graph, error) {
	f, err := findFamily(family)
	if err != nil {
		return nil, err
	}
	p, err := f.validate(o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", family, err)
	}
	b := &builder{dice: newDice(o.Seed), vertices: o.Vertices, arcs: make([][2]formats.Vertex, 0, 3*o.Vertices)}
	if err := f.build(b, p); err != nil {
		return nil, fmt.Errorf("%s: %w", family, err)
	}
	if !o.Ordered {
		b.shuffle()
	}
	return formats.GraphOf(b.vertices, b.arcs), nil
}

func findFamily(name string) (Family, error) {
	var names []string
	for _, f := range Families() {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Family{}, fmt.Errorf("no family is called %q; there are %s", name, strings.Join(names, ", "))
}

func (f Family) validate(o Options) (values, error) {
	if o.Vertices < f.MinVertices || o.Vertices > MaxVertices {
		return nil, fmt.Errorf("vertices must be from %d to %d, not %d", f.MinVertices, MaxVertices, o.Vertices)
	}
	all := values{}
	for _, p := range f.Parameters {
		value, given := o.Parameters[p.Name]
		if !given {
			value = p.Default
		}
		if math.IsNaN(value) || value < p.Min || value > p.Max {
			return nil, fmt.Errorf("%s must be from %.0f to %.0f, not %v", p.Name, p.Min, p.Max, value)
		}
		if p.Whole && value != math.Trunc(value) {
			return nil, fmt.Errorf("%s must be a whole number, not %v", p.Name, value)
		}
		all[p.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(o.Parameters)) {
		if _, known := all[name]; !known {
			return nil, fmt.Errorf("there is no parameter %q", name)
		}
	}
	return all, nil
}
