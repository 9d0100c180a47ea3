package circuit

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// The compact encoding is a monotone circuit: a counter allows at most k selected
// groups, and k rounds of search, forwards and backwards, must reach every face.
type compactEncoder struct {
	ctx        context.Context
	instance   *formats.GSCA
	countLimit int64
	searches   [2]*search
}

func newCompactEncoder(ctx context.Context, instance *formats.GSCA, countLimit int64) *compactEncoder {
	forward := digraph.Successors(instance.Vertices, instance.Base)
	backward := digraph.Transpose(&forward)
	// Each component's root is its lowest source.
	components := digraph.Weak(&forward)
	rooted := make([]bool, components.Count)
	var roots []formats.Face
	for face, component := range components.Of {
		if !rooted[component] && len(backward.At(face)) == 0 {
			rooted[component], roots = true, append(roots, formats.Face(face))
		}
	}
	tails := groupEnds(instance, func(arc formats.DualArc) formats.Face { return arc.Tail })
	heads := groupEnds(instance, func(arc formats.DualArc) formats.Face { return arc.Head })
	rounds := int32(min(instance.K, int64(instance.Groups.Len())))
	return &compactEncoder{ctx, instance, countLimit, [2]*search{
		newSearch(&forward, &backward, tails, heads, roots, rounds),
		newSearch(&backward, &forward, heads, tails, roots, rounds),
	}}
}

// ends relates each group to the faces at one end of its arcs, in both directions and in ascending order.
type ends struct {
	faces  formats.Lists[formats.Face]
	groups formats.Lists[formats.Group]
}

func groupEnds(instance *formats.GSCA, end func(formats.DualArc) formats.Face) *ends {
	var e ends
	var faces []formats.Face
	for group := range instance.Groups.Len() {
		faces = faces[:0]
		for _, arc := range instance.Groups.At(group) {
			faces = append(faces, end(arc))
		}
		slices.Sort(faces)
		e.faces.Append(slices.Compact(faces)...)
	}
	e.groups = formats.Collect(instance.Vertices, func(add func(int, formats.Group)) {
		for group := range e.faces.Len() {
			for _, face := range e.faces.At(group) {
				add(int(face), formats.Group(group))
			}
		}
	})
	return &e
}

func (e *compactEncoder) refuted() bool { return e.searches[0].hopeless() || e.searches[1].hopeless() }

func (e *compactEncoder) count() Size {
	// Past its first row and column, each cell of the counter has two gates and seven occurrences.
	groups, k := int64(e.instance.Groups.Len()), e.instance.K
	if cells := max(groups-k-1, 0) * k; 7*cells > e.countLimit {
		return Size{Variables: 2 * cells, Clauses: 3 * cells, Occurrences: 7 * cells, AtLeast: true}
	}
	b := &builder{encoding: cert.Compact}
	e.encode(b)
	return b.size
}

// encode puts the counter first. It alone uses selectors negatively, and the
// one-way crossovers of I5 need negative uses to precede positive ones.
func (e *compactEncoder) encode(b *builder) {
	b.inputs(e.instance.Groups.Len())
	stop := func() bool {
		b.size.AtLeast = b.size.Occurrences > e.countLimit
		return b.size.AtLeast || e.ctx.Err() != nil
	}
	atMost(b, e.instance.Groups.Len(), e.instance.K, stop)
	for _, s := range e.searches {
		s.encode(b, stop)
	}
}

func selector(group formats.Group) signal { return signal(group) + 1 }

// atMost asserts that at most k groups are selected. After group i, within[j] says
// that at most j were so far. Only the cells that the last one depends on are built.
func atMost(b *builder, groups int, budget int64, stop func() bool) {
	if budget >= int64(groups) {
		return
	}
	k := int(budget)
	within := slices.Repeat([]signal{always}, k+1)
	for i := 0; i < groups && !stop(); i++ {
		lowest, fewer := max(0, k-(groups-1-i)), never
		if lowest > 0 {
			fewer = within[lowest-1]
		}
		for j := lowest; j <= min(k, i); j++ {
			within[j], fewer = b.and(within[j], b.or(-selector(formats.Group(i)), fewer)), within[j]
		}
	}
	b.assert(within[k])
}
