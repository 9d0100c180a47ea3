// Package shores poses a connected GSCA instance as a covering problem. A shore
// is a set of faces, neither empty nor all, that no base arc enters. Groups make
// the instance strongly connected exactly when they enter every shore, so the
// groups that enter one shore are a set to be met, as a cycle is in the graph.
package shores

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// base stands for the group of a base arc.
const base = -1

// A link is an arc as seen from its head.
type link struct{ tail, group int32 }

// A view is the instance, or its mirror image with all arcs reversed. Face 0 is
// the root: every shore lacks it in the one view, or is the complement of a
// shore that lacks it in the other. So each view need only connect the root to
// its sources.
type view struct {
	into    formats.Lists[link]
	sources []int32 // one face of each strong component that no base arc enters
}

// An oracle is a [cover.Oracle].
type oracle struct {
	views    [2]view
	networks [2]*network
	costs    []int64
	tuning   *tuning.Table
	work     int64
}

// New returns the problem of a weakly connected instance, whose items are its
// groups. Nil costs mean 1 each. It reports false if not even all groups
// together are a solution.
func New(in *formats.GSCA, costs []int64, t *tuning.Table) (*cover.Problem, bool) {
	views := [2]view{newView(in, false), newView(in, true)}
	if costs == nil {
		costs = slices.Repeat([]int64{1}, in.Groups.Len())
	}
	p := &cover.Problem{Costs: costs, Tuning: t}
	p.NewOracle = func() cover.Oracle { return &oracle{views: views, costs: costs, tuning: t} }
	whole := oracle{views: views}
	return p, whole.connects(slices.Repeat([]bool{true}, in.Groups.Len()))
}

func newView(in *formats.GSCA, mirrored bool) view {
	ends := func(arc formats.DualArc) (tail, head int32) {
		if mirrored {
			return int32(arc.Head), int32(arc.Tail)
		}
		return int32(arc.Tail), int32(arc.Head)
	}
	v := view{into: formats.Collect(in.Vertices, func(add func(int, link)) {
		for _, arc := range in.Base {
			tail, head := ends(arc)
			add(int(head), link{tail, base})
		}
		for group := range in.Groups.Len() {
			for _, arc := range in.Groups.At(group) {
				tail, head := ends(arc)
				add(int(head), link{tail, int32(group)})
			}
		}
	})}
	v.sources = v.unentered(nil)
	return v
}

// unentered returns a face of each strong component that neither a base arc nor
// a chosen group enters. chosen may be nil.
func (v *view) unentered(chosen []bool) (faces []int32) {
	var tails formats.Lists[int32]
	for face := range v.into.Len() {
		for _, l := range v.into.At(face) {
			if l.group == base || chosen != nil && chosen[l.group] {
				tails.Items = append(tails.Items, l.tail)
			}
		}
		tails.Append()
	}
	components := digraph.Strong(&tails)
	done := make([]bool, components.Count)
	for face, component := range components.Of {
		for _, tail := range tails.At(face) {
			done[component] = done[component] || components.Of[tail] != component
		}
	}
	for face, component := range components.Of {
		if !done[component] {
			done[component], faces = true, append(faces, int32(face))
		}
	}
	return faces
}

// ancestors returns the faces that reach a face by base arcs and chosen groups, and marks them.
func (v *view) ancestors(face int32, chosen, marks []bool) []int32 {
	clear(marks)
	reached := append(make([]int32, 0, 64), face)
	marks[face] = true
	for i := 0; i < len(reached); i++ {
		for _, l := range v.into.At(int(reached[i])) {
			if !marks[l.tail] && (l.group == base || chosen[l.group]) {
				marks[l.tail], reached = true, append(reached, l.tail)
			}
		}
	}
	return reached
}

// entering returns the groups that enter a shore, given as a list and as a test.
func (v *view) entering(shore []int32, inside func(face int32) bool) (groups []int32) {
	for _, face := range shore {
		if int(face) >= v.into.Len() {
			continue
		}
		for _, l := range v.into.At(int(face)) {
			if !inside(l.tail) {
				groups = append(groups, l.group)
			}
		}
	}
	slices.Sort(groups)
	return slices.Compact(groups)
}

// connects reports whether the chosen groups are a solution.
func (o *oracle) connects(chosen []bool) bool {
	marks := make([]bool, o.views[0].into.Len())
	o.work += 10 * int64(len(o.views[0].into.Items))
	return len(o.views[0].ancestors(0, chosen, marks)) == len(marks) && len(o.views[1].ancestors(0, chosen, marks)) == len(marks)
}

func (o *oracle) Work() int64 { return o.work }
