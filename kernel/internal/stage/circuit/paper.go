package circuit

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// The paper's encoding names the selected groups in k blocks of bits, and proves
// strong connectivity by two labels on each face that fall towards the root.
type paperEncoder struct {
	ctx        context.Context
	instance   *formats.GSCA
	blocks     int
	arcs       []formats.DualArc // the distinct base and group arcs, sorted
	components digraph.Components
}

func newPaperEncoder(ctx context.Context, instance *formats.GSCA) *paperEncoder {
	base := digraph.Successors(instance.Vertices, instance.Base)
	arcs := dual.Normalize(slices.Concat(instance.Base, instance.Groups.Items))
	return &paperEncoder{ctx, instance, int(instance.K), arcs, digraph.Weak(&base)}
}

// count is exact however large the formula: from the third on, every block adds the same gates.
func (e *paperEncoder) count() Size {
	with := func(blocks int) Size {
		fewer, b := *e, &builder{encoding: cert.Paper}
		fewer.blocks = blocks
		fewer.encode(b)
		return b.size
	}
	if e.blocks <= 3 {
		return with(e.blocks)
	}
	two, three, more := with(2), with(3), int64(e.blocks-3)
	return Size{
		Variables:   three.Variables + more*(three.Variables-two.Variables),
		Clauses:     three.Clauses + more*(three.Clauses-two.Clauses),
		Occurrences: three.Occurrences + more*(three.Occurrences-two.Occurrences),
	}
}

func (e *paperEncoder) encode(b *builder) {
	groups := e.instance.Groups.Len()
	b.inputs(groups)
	blocks := make([]field, e.blocks)
	for j := range blocks {
		blocks[j] = newField(b, bits.Len(uint(groups)))
	}
	firstArc := b.inputs(len(e.arcs))
	toRoot, fromRoot := e.labels(b), e.labels(b)

	for _, block := range blocks {
		b.assert(-less(b, constant(groups, block.width), block.bits()))
	}
	for group := formats.Group(0); int(group) < groups && e.ctx.Err() == nil; group++ {
		named := never
		for _, block := range blocks {
			named = b.or(named, equals(b, block, int(group)+1))
		}
		assertEqual(b, selector(group), named)
	}
	e.defineArcs(b, firstArc)
	e.descend(b, firstArc, toRoot, func(arc formats.DualArc) (from, to formats.Face) { return arc.Tail, arc.Head })
	e.descend(b, firstArc, fromRoot, func(arc formats.DualArc) (from, to formats.Face) { return arc.Head, arc.Tail })
}

// labels declares ⌈log₂ n⌉ bits for each face of a component with n faces.
func (e *paperEncoder) labels(b *builder) []field {
	sizes := make([]uint, e.components.Count)
	for _, component := range e.components.Of {
		sizes[component]++
	}
	labels := make([]field, e.instance.Vertices)
	for face := range labels {
		labels[face] = newField(b, bits.Len(sizes[e.components.Of[face]]-1))
	}
	return labels
}

// defineArcs makes an arc present if it is a base arc or a selected group holds it.
func (e *paperEncoder) defineArcs(b *builder, firstArc signal) {
	index := func(arc formats.DualArc) int {
		i, _ := slices.BinarySearchFunc(e.arcs, arc, dual.CompareArcs)
		return i
	}
	holders := formats.Collect(len(e.arcs), func(add func(int, signal)) {
		for _, arc := range e.instance.Base {
			add(index(arc), always)
		}
		for group := range e.instance.Groups.Len() {
			for _, arc := range e.instance.Groups.At(group) {
				add(index(arc), selector(formats.Group(group)))
			}
		}
	})
	for i := range e.arcs {
		present := never
		for _, holder := range holders.At(i) {
			present = b.or(present, holder)
		}
		assertEqual(b, firstArc+signal(i), present)
	}
}

// descend asserts that each root, the lowest face of its component, has label 0, and
// that every other face has a present arc to a lower label.
func (e *paperEncoder) descend(b *builder, firstArc signal, labels []field, step func(formats.DualArc) (from, to formats.Face)) {
	arcsAt := formats.Collect(len(labels), func(add func(int, int32)) {
		for i, arc := range e.arcs {
			from, _ := step(arc)
			add(int(from), int32(i))
		}
	})
	rooted := int32(0)
	for face := 0; face < len(labels) && e.ctx.Err() == nil; face++ {
		if e.components.Of[face] == rooted {
			rooted++
			for _, bit := range labels[face].bits() {
				b.assert(-bit)
			}
			continue
		}
		descends := never
		for _, i := range arcsAt.At(face) {
			_, to := step(e.arcs[i])
			descends = b.or(descends, b.and(firstArc+signal(i), less(b, labels[to].bits(), labels[face].bits())))
		}
		b.assert(descends)
	}
}
