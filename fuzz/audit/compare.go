package audit

import (
	"context"
	"errors"
	"strconv"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
)

// An Answer is what [Compare] found out about one instance.
type Answer struct {
	// Known is false if the time ran out.
	Known bool
	// Yes answers an instance with a budget.
	Yes bool
	// Optimum is set for a graph without a budget. It includes the graph's offset.
	Optimum *int64
}

// String returns "yes", "no", "unknown" or the optimum.
func (a Answer) String() string {
	switch {
	case !a.Known:
		return "unknown"
	case a.Optimum != nil:
		return strconv.FormatInt(*a.Optimum, 10)
	case a.Yes:
		return "yes"
	default:
		return "no"
	}
}

// ErrNotComparable reports a decision problem beside a graph without a budget.
var ErrNotComparable = errors.New("one instance has a budget and the other has none")

// Compare solves two instances, and reports whether both answers are known and
// equal. Two graphs without budgets are compared by their optima. A graph with
// an offset takes the other graph's budget, less that offset.
//
// If ctx reaches its deadline, the answers still missing are unknown.
func Compare(ctx context.Context, a, b formats.Instance) (answers [2]Answer, same bool, err error) {
	if err := errors.Join(a.Validate(), b.Validate()); err != nil {
		return answers, false, err
	}
	instances := [2]formats.Instance{withBudgetOf(a, b), withBudgetOf(b, a)}
	if asksOptimum(instances[0]) != asksOptimum(instances[1]) {
		return answers, false, ErrNotComparable
	}
	for i, in := range instances {
		solution, yes, err := judge.Reference{Fallback: solveCertified}.Solve(ctx, in)
		if errors.Is(err, context.DeadlineExceeded) {
			continue
		} else if err != nil {
			return answers, false, err
		}
		answers[i] = Answer{Known: true, Yes: yes}
		if asksOptimum(in) {
			answers[i].Optimum = new(int64(len(solution.Vertices)))
			if in.Offset != nil {
				*answers[i].Optimum += *in.Offset
			}
		}
	}
	return answers, answers[0].Known && answers[0].String() == answers[1].String(), nil
}

func asksOptimum(in formats.Instance) bool { return in.Graph != nil && in.Budget == nil }

func withBudgetOf(in, other formats.Instance) formats.Instance {
	if in.Budget == nil && in.Offset != nil && other.Budget != nil {
		in.Budget = new(*other.Budget - *in.Offset)
	}
	return in
}
