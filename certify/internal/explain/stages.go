package explain

import (
	"fmt"
	"strconv"

	"github.com/pdfvs/pdfvs/formats"
)

// tellImages follows a vertex of I1 through the later stages.
func (r *Run) tellImages(n *Note, v formats.Vertex) {
	images := r.Images(v)
	if images.Reduced == Absent {
		return
	}
	r.tellReduced(n, images.Reduced)
	if r.Trace.Dual != nil {
		r.tellGroup(n, formats.Group(images.Reduced))
	}
	if r.Trace.Merged != nil {
		r.tellMerged(n, v, images)
	}
	if images.Selector != 0 {
		n.Add("I4, the formula", "The variable %s is true if that group is chosen.", Variable(images.Selector))
	}
	if len(images.Copies) == 1 {
		n.Add("I5, the planar formula", "That variable is %s here. Its wire crosses no other, so it needs no copy.", Variable(images.Copies[0]))
	} else if len(images.Copies) > 1 {
		n.Add("I5, the planar formula", "That variable became %s, with a new copy wherever its wire crosses another. Lifting reads its value from %s.",
			List(images.Copies, Variable), Variable(r.Trace.PlanarCNF.Home[images.Selector]))
	}
	if len(images.Rings) > 0 {
		text := fmt.Sprintf("That makes %s of triangles, on the vertices %s.", Count(len(images.Copies), "ring"), List(images.Rings, FromOne))
		if home := r.Trace.Gadget.Rings.At(int(r.Trace.PlanarCNF.Home[images.Selector])); len(home) > 0 {
			text += fmt.Sprintf(" A solution of the kernel chooses the group by deleting vertex %s.", FromOne(home[0]))
		}
		n.Add("I6, the gadgets", "%s", text)
	} else if images.Selector != 0 && r.Trace.PlanarCNF != nil && (r.Trace.Gadget != nil || len(images.Copies) == 0) {
		n.Add("", "No clause uses it, so nothing is built for it.")
	}
}

// Variable names a variable of a formula.
func Variable(x formats.Literal) string { return "x" + strconv.Itoa(int(x)) }

func (r *Run) tellReduced(n *Note, v formats.Vertex) {
	stage := r.Trace.Reduced
	text := "No step removed it. Its arcs lead to " +
		List(stage.Graph.Out(v), func(u formats.Vertex) string { return r.name(stage.Origin[u]) }) + "."
	if len(stage.Graph.Out(v)) == 0 {
		text = "No step removed it, though no arc leaves it."
	}
	switch turns := r.Alternations(v); {
	case turns == 2:
		text += " It is ordinary: in the embedding, its in-arcs lie side by side, and so do its out-arcs."
	case turns > 2:
		text += fmt.Sprintf(" It is special: in the embedding, its in-arcs and out-arcs alternate %d times.", turns)
	}
	n.Add(r.ReducedSymbol()+", the "+string(r.ReducedName())+" graph", "%s", text)
}

// Alternations returns the paper's σ for a vertex of I1, or 0 if there is no embedding.
func (r *Run) Alternations(v formats.Vertex) (turns int) {
	if r.Trace.Reduced.Rotation == nil {
		return 0
	}
	ends := r.Trace.Reduced.Rotation.At(int(v))
	for i, e := range ends {
		if e.Enters() != ends[(i+1)%len(ends)].Enters() {
			turns++
		}
	}
	return turns
}

func (r *Run) tellGroup(n *Note, group formats.Group) {
	arcs := r.Trace.Dual.Groups.At(int(group))
	n.Add("I2, the dual", "Deleting it is choosing group %s. Rule 6 shortened that group to %s between faces: %s.",
		FromOne(group), Count(len(arcs), "arc"), List(arcs, writeDualArc))
}

func writeDualArc(arc formats.DualArc) string { return FromOne(arc.Tail) + "→" + FromOne(arc.Head) }

func (r *Run) tellMerged(n *Note, v formats.Vertex, images Images) {
	const heading = "I3, the merged dual"
	if images.Merged == Absent {
		n.Add(heading, "Rule 7 merged faces with equal records, after which its group added nothing to the base arcs and was discarded.")
		return
	}
	arcs := r.Trace.Merged.Instance.Groups.At(int(images.Merged))
	n.Add(heading, "After Rule 7 it is group %s, with %s between classes: %s.", FromOne(images.Merged), Count(len(arcs), "arc"), List(arcs, writeDualArc))
	if sharers := r.Sharers(images.Merged); len(sharers) > 1 {
		n.Add("", "That group stands for %s: %s. If it is chosen, lifting works out which vertex to delete, which need not be %s.",
			Count(len(sharers), "vertex"), List(sharers, r.name), r.name(v))
	}
}
