// Package merge takes I2 to I3 by Rule 7: faces that are equally far from every
// retained face become one.
package merge

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// A Stage is I3 with its correspondence to I2.
type Stage struct{ cert.MergedStage }

// Build applies Rule 7.
func Build(ctx context.Context, instance *formats.GSCA) (*Stage, error) {
	return NewPlan(instance, Retained(instance)).Merge(ctx, instance.K)
}

// Retained returns the paper's W: sources, sinks, and the ends of special groups' arcs.
func Retained(instance *formats.GSCA) []formats.Face { return dual.Retained(instance, true) }

// A Plan is I2 with its retained faces, before any distance is measured.
type Plan struct {
	instance   *formats.GSCA
	retained   []formats.Face
	successors formats.Lists[formats.Face]
	components digraph.Components
	// widest is the largest number of retained faces in one component.
	widest int
}

// NewPlan prepares to merge the faces that are not retained.
func NewPlan(instance *formats.GSCA, retained []formats.Face) *Plan {
	p := &Plan{instance: instance, retained: retained, successors: digraph.Successors(instance.Vertices, instance.Base)}
	p.components = digraph.Weak(&p.successors)
	counts := make([]int, p.components.Count+1)
	for _, face := range retained {
		counts[p.components.Of[face]]++
	}
	p.widest = slices.Max(counts)
	return p
}

// OneSweep reports whether so few faces are retained in each component that one sweep measures all distances.
func (p *Plan) OneSweep() bool { return p.widest <= distance.Lanes }

// Merge identifies the faces whose distances from the retained ones agree up to
// reach, and normalises the quotient. Rule 7 has reach k.
func (p *Plan) Merge(ctx context.Context, reach int64) (*Stage, error) {
	class := p.classes(ctx, reach)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return Quotient(p.instance, p.retained, class), nil
}

// Quotient replaces each face by its class, and removes what has become redundant.
func Quotient(instance *formats.GSCA, retained, class []formats.Face) *Stage {
	quotient := &formats.GSCA{K: instance.K}
	if len(class) > 0 {
		quotient.Vertices = int(slices.Max(class)) + 1
	}
	quotient.Base = distinctImages(instance.Base, class, quotient.Vertices)
	s := &Stage{cert.MergedStage{Instance: quotient, Retained: retained, Class: class}}
	taken := map[formats.DualArc]bool{}
	var image []formats.DualArc
	for group, special := range instance.Special {
		image = image[:0]
		for _, arc := range instance.Groups.At(group) {
			arc = formats.DualArc{Tail: class[arc.Tail], Head: class[arc.Head]}
			if arc.Tail == arc.Head || !special && taken[arc] {
				continue
			}
			if _, isBase := slices.BinarySearchFunc(quotient.Base, arc, dual.CompareArcs); !isBase {
				image = append(image, arc)
			}
		}
		if len(image) == 0 {
			continue
		}
		if !special {
			taken[image[0]] = true
		}
		quotient.Groups.Append(dual.Normalize(image)...)
		quotient.Special = append(quotient.Special, special)
		s.Origin = append(s.Origin, formats.Group(group))
	}
	return s
}

// distinctImages returns the images of the arcs between classes, sorted.
func distinctImages(arcs []formats.DualArc, class []formats.Face, classes int) (images []formats.DualArc) {
	heads := formats.Collect(classes, func(add func(int, formats.Face)) {
		for _, arc := range arcs {
			if class[arc.Tail] != class[arc.Head] {
				add(int(class[arc.Tail]), class[arc.Head])
			}
		}
	})
	lastTail := slices.Repeat([]formats.Face{-1}, classes)
	for tail := range formats.Face(classes) {
		first := len(images)
		for _, head := range heads.At(int(tail)) {
			if lastTail[head] != tail {
				lastTail[head] = tail
				images = append(images, formats.DualArc{Tail: tail, Head: head})
			}
		}
		slices.SortFunc(images[first:], dual.CompareArcs)
	}
	return images
}

// Write states the stage in a certificate.
func (s *Stage) Write(w *cert.Writer) {
	if w == nil {
		return
	}
	dual.WriteHeader(w, cert.Merged, s.Instance)
	cert.Indices(w, "retained", s.Retained...)
	cert.Indices(w, "classes", s.Class...)
	cert.Indices(w, "groups", s.Origin...)
}
