package checker

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// noteChange adds to the trace what lifting must know of a step. No verdict rests on it.
func (c *checker) noteChange(step *cert.Step) {
	c.trace.Added += step.Added
	switch reason := step.Reason.(type) {
	case *cert.Replacement:
		c.trace.Changes, c.replaced = append(c.trace.Changes, reason), true
	case cert.Thin:
		c.trace.Changes = append(c.trace.Changes, &reason)
	default:
		if !c.replaced {
			return
		}
		if move := moveOf(step); move != nil {
			c.trace.Changes = append(c.trace.Changes, move)
		}
	}
}

// moveOf follows the table in chapter 12 of SPEC.md. It returns nil for a step that only deletes vertices.
func moveOf(step *cert.Step) *cert.Move {
	switch reason := step.Reason.(type) {
	case cert.Drop:
		return &cert.Move{Vertices: step.Removed, Late: reason.Closed == cert.Out}
	case cert.Split:
		return &cert.Move{Vertices: reason.Set, Late: reason.Closed == cert.Out}
	case cert.PIE:
		return &cert.Move{Vertices: reason.Set, Late: reason.Closed == cert.Out}
	case cert.Core:
		return &cert.Move{Vertices: step.Removed, Late: true}
	case cert.Crown:
		return &cert.Move{Vertices: reason.Tips, Late: reason.Closed == cert.Out}
	case cert.Bypass:
		return &cert.Move{Vertices: step.Merged[0][:1], Anchors: step.Merged[0][1:], Late: reason.Side == cert.Out}
	case cert.Dome:
		return &cert.Move{Vertices: []formats.Vertex{reason.Vertex}, Anchors: step.Cut[0][:], Late: reason.Side == cert.In}
	case cert.Shortcut:
		return &cert.Move{Vertices: step.Removed, Anchors: reason.Tails}
	}
	return nil
}
