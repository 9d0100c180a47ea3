package dual

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// Connect returns a solution in linear time, in ascending order. In each component it
// takes the groups on cheapest paths from one face to every source, and from every sink
// back to that face, where only an ordinary group costs anything. No such path costs more
// than the optimum, so with F directed faces these are at most F(optimum+1) groups.
func Connect(instance *formats.GSCA) []formats.Group {
	chosen := make([]bool, instance.Groups.Len())
	for _, backwards := range []bool{false, true} {
		links, isSource := linksOf(instance, backwards)
		entries := cheapestPaths(instance, &links)
		followed := make([]bool, instance.Vertices)
		for _, face := range digraph.Marked[formats.Face](isSource) {
			for ; !followed[face]; face = entries[face].far {
				if followed[face] = true; entries[face].group != noGroup {
					chosen[entries[face].group] = true
				}
			}
		}
	}
	return digraph.Marked[formats.Group](chosen)
}

// A link is an arc as one of its faces sees it.
type link struct {
	far   formats.Face
	group formats.Group
}

// noGroup is the group of a base arc.
const noGroup formats.Group = -1

// linksOf lists the arcs that leave each face, and flags the faces that no base arc enters.
func linksOf(instance *formats.GSCA, backwards bool) (links formats.Lists[link], isSource []bool) {
	isSource = slices.Repeat([]bool{true}, instance.Vertices)
	return formats.Collect(instance.Vertices, func(add func(int, link)) {
		addAll := func(arcs []formats.DualArc, group formats.Group) {
			for _, arc := range arcs {
				if backwards {
					arc.Tail, arc.Head = arc.Head, arc.Tail
				}
				add(int(arc.Tail), link{arc.Head, group})
				isSource[arc.Head] = isSource[arc.Head] && group != noGroup
			}
		}
		addAll(instance.Base, noGroup)
		for group := range instance.Groups.Len() {
			addAll(instance.Groups.At(group), formats.Group(group))
		}
	}), isSource
}

// cheapestPaths returns the link by which each face is reached from the lowest face of
// its component. With all groups the component is strongly connected, so every face is.
func cheapestPaths(instance *formats.GSCA, links *formats.Lists[link]) (entries []link) {
	type step struct {
		face  formats.Face
		entry link
	}
	entries = make([]link, instance.Vertices)
	reached := make([]bool, instance.Vertices)
	var free, dearer []step
	for root := range formats.Face(instance.Vertices) {
		for free = append(free, step{root, link{root, noGroup}}); len(free) > 0; free, dearer = dearer, free {
			for len(free) > 0 {
				next := free[len(free)-1]
				if free = free[:len(free)-1]; reached[next.face] {
					continue
				}
				reached[next.face], entries[next.face] = true, next.entry
				for _, l := range links.At(int(next.face)) {
					switch onward := (step{l.far, link{next.face, l.group}}); {
					case reached[l.far]:
					case l.group == noGroup || instance.Special[l.group]:
						free = append(free, onward)
					default:
						dearer = append(dearer, onward)
					}
				}
			}
		}
	}
	return entries
}
