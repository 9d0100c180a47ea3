package oracle

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

// Verify returns nil if s solves the instance, and else an error that says in
// words what is wrong. For a graph without a budget, any size will do.
func Verify(in formats.Instance, s formats.Solution) error {
	if err := in.Validate(); err != nil {
		return err
	}
	switch {
	case in.Formula != nil:
		return verifyModel(in.Formula, s.Model)
	case in.GSCA != nil:
		return verifyGroups(in.GSCA, s.Groups)
	default:
		return verifyVertices(in.Graph, in.Budget, s.Vertices)
	}
}

func verifyVertices(g *formats.Graph, budget *int64, vertices []formats.Vertex) error {
	deleted, err := marks("vertex", vertices, g.Vertices())
	if err != nil {
		return err
	}
	for cycle := range survivingCycles(g, deleted) {
		names := make([]string, len(cycle))
		for i, v := range cycle {
			names[i] = g.Name(formats.Vertex(v))
		}
		return fmt.Errorf("the cycle %s -> %s remains", strings.Join(names, " -> "), names[0])
	}
	if budget != nil && int64(len(vertices)) > *budget {
		return fmt.Errorf("its size is %d, and the budget is %d", len(vertices), *budget)
	}
	return nil
}

func verifyGroups(in *formats.GSCA, groups []formats.Group) error {
	added, err := marks("group", groups, in.Groups.Len())
	switch {
	case err != nil:
		return err
	case len(openCuts(in, added)) > 0:
		return errors.New("a component is not strongly connected")
	case int64(len(groups)) > in.K:
		return fmt.Errorf("its size is %d, and the budget is %d", len(groups), in.K)
	}
	return nil
}

func verifyModel(f *formats.Formula, model []bool) error {
	if f.Variables > 0 && len(model) <= f.Variables {
		return fmt.Errorf("variable %d has no value", max(len(model), 1))
	}
	holds := func(l formats.Literal) bool { return model[l.Variable()] == (l > 0) }
	for i := range f.Clauses.Len() {
		if !slices.ContainsFunc(f.Clauses.At(i), holds) {
			return fmt.Errorf("clause %d is false", i+1)
		}
	}
	return nil
}

// marks is the inverse of indices, for a list that cannot be trusted.
func marks[T ~int32](noun string, list []T, count int) ([]bool, error) {
	chosen := make([]bool, count)
	for _, i := range list {
		if i < 0 || int(i) >= count {
			return nil, fmt.Errorf("there is no %s %d", noun, i+1)
		}
		if chosen[i] {
			return nil, fmt.Errorf("%s %d is listed twice", noun, i+1)
		}
		chosen[i] = true
	}
	return chosen, nil
}
