package explain

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Absent stands for an image that does not exist.
const Absent = -1

// Images holds what an input vertex became in each stage that the certificate reaches.
type Images struct {
	// Reduced is its vertex of I1. Its group in I2 has the same number.
	Reduced formats.Vertex
	// Merged is its group in I3, which other vertices may share.
	Merged formats.Group
	// Selector is that group's variable in I4, or 0.
	Selector formats.Literal
	// Copies holds the selector's copies in I5, and Rings their vertices in I6.
	Copies []formats.Literal
	Rings  []formats.Vertex
}

// A correspondence follows a trace forwards, which itself points backwards.
type correspondence struct {
	reduced []formats.Vertex // by input vertex
	merged  []formats.Group  // by group of I2
	// sharers holds, by group of I3, the input vertices whose groups became it.
	sharers formats.Lists[formats.Vertex]
	copies  formats.Lists[formats.Literal] // by variable of I4
}

func correspondenceOf(trace *cert.Trace, vertices int) *correspondence {
	c := &correspondence{reduced: slices.Repeat([]formats.Vertex{Absent}, vertices)}
	if trace.Reduced != nil {
		for image, v := range trace.Reduced.Origin {
			c.reduced[v] = formats.Vertex(image)
		}
	}
	if trace.Merged != nil {
		c.merged = mergedGroups(trace.Dual, trace.Merged)
		c.sharers = formats.Collect(len(trace.Merged.Origin), func(add func(int, formats.Vertex)) {
			for group, image := range c.merged {
				if image != Absent {
					add(int(image), trace.Reduced.Origin[group])
				}
			}
		})
	}
	if trace.PlanarCNF != nil {
		c.copies = formats.Collect(trace.CNF.Formula.Variables+1, func(add func(int, formats.Literal)) {
			for x, original := range trace.PlanarCNF.Origin {
				add(int(original), formats.Literal(x))
			}
		})
	}
	return c
}

// mergedGroups returns the group of I3 that each group of I2 became. Rule 7
// keeps one ordinary group for each arc between classes.
func mergedGroups(dual *formats.GSCA, merged *cert.MergedStage) []formats.Group {
	images := slices.Repeat([]formats.Group{Absent}, dual.Groups.Len())
	ordinary := map[formats.DualArc]formats.Group{}
	for image, origin := range merged.Origin {
		images[origin] = formats.Group(image)
		if !merged.Instance.Special[image] {
			ordinary[merged.Instance.Groups.At(image)[0]] = formats.Group(image)
		}
	}
	for group := range images {
		if !dual.Special[group] && images[group] == Absent {
			arc := dual.Groups.At(group)[0]
			if image, kept := ordinary[formats.DualArc{Tail: merged.Class[arc.Tail], Head: merged.Class[arc.Head]}]; kept {
				images[group] = image
			}
		}
	}
	return images
}

// Images returns what v became.
func (r *Run) Images(v formats.Vertex) Images {
	images := Images{Reduced: r.reduced[v], Merged: Absent}
	if r.DeletesArcs() {
		images.Reduced = Absent // it would be a vertex of the subdivided graph
	}
	if images.Reduced == Absent || r.Trace.Merged == nil {
		return images
	}
	if images.Merged = r.merged[images.Reduced]; images.Merged == Absent || r.Trace.CNF == nil {
		return images
	}
	images.Selector = formats.Literal(images.Merged + 1)
	if r.Trace.PlanarCNF != nil {
		images.Copies = r.copies.At(int(images.Selector))
	}
	if r.Trace.Gadget != nil {
		for _, x := range images.Copies {
			images.Rings = append(images.Rings, r.Trace.Gadget.Rings.At(int(x))...)
		}
	}
	return images
}

// Sharers returns the input vertices whose groups became the given group of I3.
func (r *Run) Sharers(group formats.Group) []formats.Vertex { return r.sharers.At(int(group)) }

// Reduced returns the vertex of I1 that v became, or Absent.
func (r *Run) Reduced(v formats.Vertex) formats.Vertex { return r.reduced[v] }
