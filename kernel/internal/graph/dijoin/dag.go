package dijoin

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A node is a strong component of the base arcs and the chosen special groups.
type node int32

// A choice is a position among the arcs that may be made two-way.
type choice int32

// none stands for a missing node or choice.
const none = -1

// A choosable arc runs against its ordinary group.
type choosable struct {
	tail, head node
	group      formats.Group
}

// A dag has its nodes in topological order, one weak component after another.
// The order comes from a depth-first search, so neighbours tend to be close.
type dag struct {
	out, in           formats.Lists[node]
	choices           []choosable
	leaving, entering formats.Lists[choice] // by node
	parts             []part
}

// A part is a weak component, with the nodes from first up to end.
type part struct {
	first, end node
	dijoin     []choice
	lowerBound int
}

func condense(dual *formats.GSCA, special []formats.Group) *dag {
	arcs := [][]formats.DualArc{dual.Base}
	for _, g := range special {
		arcs = append(arcs, dual.Groups.At(int(g)))
	}
	faces := digraph.Successors(dual.Vertices, arcs...)
	nodeOf, parts := numberNodes(&faces)
	d, n := &dag{parts: parts}, 0
	if len(parts) > 0 {
		n = int(parts[len(parts)-1].end)
	}
	d.out = formats.Collect(n, func(add func(int, node)) {
		for face, tail := range nodeOf {
			for _, head := range faces.At(face) {
				if nodeOf[head] != tail {
					add(int(tail), nodeOf[head])
				}
			}
		}
	})
	d.in = digraph.Transpose(&d.out)
	d.addChoices(dual, nodeOf)
	return d
}

func numberNodes(faces *formats.Lists[formats.Face]) (nodeOf []node, parts []part) {
	strong, weak := digraph.Strong(faces), digraph.Weak(faces)
	partOf := make([]int32, strong.Count)
	for face, component := range strong.Of {
		partOf[component] = weak.Of[face]
	}
	order := formats.Collect(weak.Count, func(add func(int, int32)) {
		for component := int32(strong.Count) - 1; component >= 0; component-- {
			add(int(partOf[component]), component)
		}
	})
	for i := range order.Len() {
		parts = append(parts, part{first: node(order.Start[i]), end: node(order.Start[i+1])})
	}
	position := make([]node, strong.Count)
	for v, component := range order.Items {
		position[component] = node(v)
	}
	nodeOf = make([]node, faces.Len())
	for face, component := range strong.Of {
		nodeOf[face] = position[component]
	}
	return nodeOf, parts
}

// addChoices numbers the choices by their tails, which keeps them close as well.
func (d *dag) addChoices(dual *formats.GSCA, nodeOf []node) {
	byTail := formats.Collect(d.out.Len(), func(add func(int, choosable)) {
		for g, special := range dual.Special {
			if special {
				continue
			}
			arc := dual.Groups.At(g)[0]
			if tail, head := nodeOf[arc.Head], nodeOf[arc.Tail]; tail != head {
				add(int(tail), choosable{tail, head, formats.Group(g)})
			}
		}
	})
	d.choices = byTail.Items
	d.leaving = formats.Lists[choice]{Start: byTail.Start, Items: digraph.Identity[choice](len(d.choices))}
	d.entering = formats.Collect(d.out.Len(), func(add func(int, choice)) {
		for c, arc := range d.choices {
			add(int(arc.head), choice(c))
		}
	})
}

// across returns the end of c that is not v.
func (d *dag) across(c choice, v node) node { return d.choices[c].tail ^ d.choices[c].head ^ v }
