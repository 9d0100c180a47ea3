package reduce

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// choices records what the folding rules have put off. Each choice is three lists
// of input vertices: if a solution takes all of the first, it gains the second, and
// otherwise the third.
type choices struct{ formats.Lists[formats.Vertex] }

// putOff records a choice among vertices of the workspace.
func (w *workspace) putOff(watched, ifTaken, otherwise []formats.Vertex) {
	for _, list := range [3][]formats.Vertex{watched, ifTaken, otherwise} {
		for _, v := range list {
			w.choices.Items = append(w.choices.Items, w.Origin[v])
		}
		w.choices.Append()
	}
}

// make adds the choices to a solution, last first.
func (c *choices) make(solution []formats.Vertex) []formats.Vertex {
	if c.Len() == 0 {
		return solution
	}
	taken := digraph.Marks(int(slices.Max(slices.Concat(solution, c.Items)))+1, solution)
	for i := c.Len() - 3; i >= 0; i -= 3 {
		gained := c.At(i + 1)
		if slices.ContainsFunc(c.At(i), func(v formats.Vertex) bool { return !taken[v] }) {
			gained = c.At(i + 2)
		}
		digraph.SetMarks(taken, gained, true)
		solution = append(solution, gained...)
	}
	return solution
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
