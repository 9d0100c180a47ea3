package reduce

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// choices records what the rules have put off until a solution is known. Each choice has
// three lists of input vertices. If those of the first are all taken, or for a swap all
// spared, those of the second change sides. Otherwise those of the third do.
type choices struct {
	lists formats.Lists[formats.Vertex]
	swaps []bool
}

// putOff records which of the vertices that a rule removes are to be taken: some if all
// the watched ones are, and otherwise the others.
func (w *workspace) putOff(watched, some, others []formats.Vertex) {
	w.choices.add(w.Origin, false, watched, some, others)
}

// putOffSwap records that a solution which spares all watched vertices takes one of them, and spares another vertex.
func (w *workspace) putOffSwap(watched []formats.Vertex, take, spare formats.Vertex) {
	w.choices.add(w.Origin, true, watched, []formats.Vertex{take, spare}, nil)
}

func (c *choices) add(origin []formats.Vertex, swap bool, lists ...[]formats.Vertex) {
	for _, list := range lists {
		for _, v := range list {
			c.lists.Items = append(c.lists.Items, origin[v])
		}
		c.lists.Append()
	}
	c.swaps = append(c.swaps, swap)
}

// make applies the choices to a solution, last first.
func (c *choices) make(solution []formats.Vertex) []formats.Vertex {
	if len(c.swaps) == 0 {
		return solution
	}
	taken := digraph.Marks(int(slices.Max(slices.Concat(solution, c.lists.Items)))+1, solution)
	for i, swap := range slices.Backward(c.swaps) {
		changing := c.lists.At(3*i + 1)
		if slices.ContainsFunc(c.lists.At(3*i), func(v formats.Vertex) bool { return taken[v] == swap }) {
			changing = c.lists.At(3*i + 2)
		}
		for _, v := range changing {
			taken[v] = !taken[v]
		}
	}
	return digraph.Marked[formats.Vertex](taken)
}

// An Undo turns a solution after some steps into one before them. Both hold input
// vertices, the forced ones included.
type Undo func(ctx context.Context, solution []formats.Vertex) ([]formats.Vertex, error)

// A chapter is the choices of some rounds, and the step that followed them.
type chapter struct {
	choices choices
	undo    Undo
}

// record notes a step that takes more than a choice to undo.
func (r *Result) record(undo Undo) {
	r.earlier, r.choices = append(r.earlier, chapter{r.choices, undo}), choices{}
}

// Lift turns a solution of the reduced graph into one of the input that costs at most Offset more.
func (r *Result) Lift(ctx context.Context, solution []formats.Vertex) (lifted []formats.Vertex, err error) {
	lifted = r.choices.make(Lift(r.Forced, &r.ReducedStage, solution))
	for _, c := range slices.Backward(r.earlier) {
		if lifted, err = c.undo(ctx, lifted); err != nil {
			return nil, err
		}
		lifted = c.choices.make(lifted)
	}
	return lifted, nil
}

// Lift returns the forced vertices, and those of a solution of I1 by their numbers in the input.
func Lift(forced []formats.Vertex, stage *cert.ReducedStage, solution []formats.Vertex) []formats.Vertex {
	lifted := append(make([]formats.Vertex, 0, len(forced)+len(solution)), forced...)
	for _, v := range solution {
		lifted = append(lifted, stage.Origin[v])
	}
	return lifted
}
