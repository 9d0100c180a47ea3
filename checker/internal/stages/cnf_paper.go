package stages

import (
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A paperLayout numbers the inputs of the paper's formula: the selectors, k blocks that
// each name a group, a variable for each distinct arc, and two labels for each face.
type paperLayout struct {
	*syntax.Cursor
	merged *formats.GSCA
	inputs int64
	blocks []field
	arcs   []formats.DualArc
	// present holds one bit for each of arcs.
	present field
	// labels[cert.Out] falls along arcs towards the root, and labels[cert.In] against them.
	labels [2][]field
	root   []formats.Face // by face, the lowest of its component
}

// A field is a binary number in consecutive inputs, lowest bit first.
type field struct {
	first int64
	width int
}

func (f field) bit(i int) expression { return input(f.first + int64(i)) }

func newPaperLayout(c *syntax.Cursor, merged *formats.GSCA) *paperLayout {
	groups := merged.Groups.Len()
	if merged.K >= int64(groups) {
		c.Reject("unexpected", "the paper's encoding needs more than k = %d groups, but there are %d", merged.K, groups)
	}
	l := &paperLayout{Cursor: c, merged: merged, inputs: int64(groups)}
	for range merged.K {
		l.blocks = append(l.blocks, l.field(bits.Len(uint(groups))))
	}
	l.arcs = graphs.AsSet(slices.Concat(merged.Base, merged.Groups.Items))
	l.present = l.field(len(l.arcs))
	l.root, _ = graphs.Components(graphs.Neighbours(merged.Vertices, merged.Base, cert.Out))
	sizes := make([]uint, merged.Vertices)
	for _, root := range l.root {
		sizes[root]++
	}
	for s := range l.labels {
		for _, root := range l.root {
			l.labels[s] = append(l.labels[s], l.field(bits.Len(sizes[root]-1)))
		}
	}
	return l
}

func (l *paperLayout) field(width int) field {
	l.inputs += int64(width)
	return field{l.inputs - int64(width) + 1, width}
}

// encode requires the four kinds of constraint of the paper's lemma.
func (l *paperLayout) encode(gates *circuit) {
	groups := l.merged.Groups.Len()
	for _, block := range l.blocks {
		gates.require(-less(gates, block.width, constant(groups), block.bit), "that a block is at most the number of groups")
	}
	for group := 1; group <= groups; group++ {
		l.Poll()
		named := never
		for _, block := range l.blocks {
			named = gates.or(named, equals(gates, block, group))
		}
		requireEqual(gates, input(int64(group)), named, "that a group is selected exactly if a block names it")
	}
	held := map[formats.DualArc]expression{}
	for _, arc := range l.arcs {
		held[arc] = never
	}
	for _, arc := range l.merged.Base {
		held[arc] = always
	}
	for group := range groups {
		for _, arc := range l.merged.Groups.At(group) {
			held[arc] = gates.or(held[arc], input(int64(group)+1))
		}
	}
	for i, arc := range l.arcs {
		requireEqual(gates, l.present.bit(i), held[arc], "that an arc is present exactly if the base or a selected group holds it")
	}
	l.descend(gates, cert.Out)
	l.descend(gates, cert.In)
}

// descend requires label 0 at each root, and a present arc to a lower label everywhere else.
func (l *paperLayout) descend(gates *circuit, s cert.Side) {
	labels := l.labels[s]
	descends := slices.Repeat([]expression{never}, len(labels))
	for i, arc := range l.arcs {
		from, to := graphs.Follow(s, arc)
		lower := less(gates, labels[from].width, labels[to].bit, labels[from].bit)
		descends[from] = gates.or(descends[from], gates.and(l.present.bit(i), lower))
	}
	for face, label := range labels {
		if int(l.root[face]) != face {
			gates.require(descends[face], "that a face has a present arc to a lower label")
			continue
		}
		for i := range label.width {
			gates.require(-label.bit(i), "that a root's label is 0")
		}
	}
}

// constant returns the bits of a number.
func constant(value int) func(int) expression {
	return func(i int) expression {
		if value>>i&1 == 1 {
			return always
		}
		return never
	}
}

func equals(gates *circuit, f field, value int) expression {
	same := always
	for i := range f.width {
		same = gates.and(same, f.bit(i)*constant(value)(i)) // times never, −1, is the negation
	}
	return same
}

// less compares from the lowest bit up: a bit decides if it differs, and else the lower ones do.
func less(gates *circuit, width int, x, y func(int) expression) expression {
	lower := never
	for i := range width {
		lower = gates.or(gates.and(-x(i), y(i)), gates.and(gates.or(-x(i), y(i)), lower))
	}
	return lower
}

func requireEqual(gates *circuit, x, y expression, what string) {
	gates.require(gates.or(-x, y), what)
	gates.require(gates.or(x, -y), what)
}
