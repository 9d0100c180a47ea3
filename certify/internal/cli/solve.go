package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

type solveFlags struct {
	budget      *budgetFlag
	objective   *objectiveFlags
	certificate string
	timeout     time.Duration
}

func solveCommand(s *session) *cobra.Command {
	flags := &solveFlags{}
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Find a minimum solution with a proof, or decide a budget",
		Long: `Solve prints the fewest vertices whose deletion breaks every cycle of a digraph,
planar or not. With --cert it also writes a proof that none are fewer, which
"certify check" verifies.

With a budget, from -k or from the file's "% k" line, it prints any solution
within it, or exits 1 if there is none. It decides GSCA instances and formulas
too, so it takes every kernel that "certify kernel" writes.

On --timeout, Ctrl-C or SIGTERM it prints its best solution, certifies the bounds
that it has reached, and exits 3.`,
		Example: `  certify solve roads.graph --cert roads.cert
  certify solve imports.dot --arcs --keep public.tsv
  certify solve kernel.graph --timeout 5m`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.timeout < 0 {
				return usageError(cmd, errors.New("--timeout must not be negative"))
			}
			return s.solve(cmd.Context(), args[0], flags)
		},
	}
	flags.budget = addBudgetFlag(cmd, "decide whether a solution costs at most `K`")
	flags.objective = addObjectiveFlags(cmd)
	cmd.Flags().StringVar(&flags.certificate, "cert", "", "write the solution and its proof to `FILE`")
	cmd.Flags().DurationVar(&flags.timeout, "timeout", 0, "stop searching after `DURATION`, such as 30s or 5m (default: never)")
	s.addGraphFlags(cmd)
	return cmd
}

func (s *session) solve(ctx context.Context, path string, flags *solveFlags) error {
	if flags.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, flags.timeout)
		defer cancel()
	}
	in, options, err := s.loadProblem(path, flags)
	if err != nil {
		return err
	}
	options.Progress = func(lower, upper int64) {
		s.progress.show(fmt.Sprintf("the optimum is from %d to %d", lower, upper), 0, 0)
	}
	s.finishOnInterrupt()
	s.progress.show("solving", 0, 0)
	result, err := kernel.Solve(ctx, in, options)
	if err != nil {
		return err
	}
	if err := s.commit(); err != nil {
		return err
	}
	solved := solveOutcome{in, options.Objective, result}
	switch {
	case s.json && options.Objective.Arcs:
		err = s.printJSON(newSolveReport(solved, solved.arcNames()))
	case s.json:
		err = s.printJSON(newSolveReport(solved, solved.names()))
	case solved.hasSolution() && !isStandardOutput(flags.certificate):
		err = formats.WriteSolution(s.stdout, in, result.Solution)
	}
	switch s.sayf("%s", solved.summary()); {
	case err != nil:
		return err
	case result.Stopped:
		return limited(nil)
	case result.Status == kernel.Infeasible:
		return negative(nil)
	default:
		return nil
	}
}

// loadProblem reads the instance and the objective, and opens the certificate.
func (s *session) loadProblem(path string, flags *solveFlags) (in formats.Instance, options kernel.SolveOptions, err error) {
	file, err := s.loadInstance(path)
	if err != nil {
		return in, options, err
	}
	in = file.Instance
	in.Budget = flags.budget.or(in)
	switch {
	case in.Graph != nil:
		if options.Objective, err = s.loadObjective(flags.objective, in.Graph); err == nil && flags.certificate != "" {
			options.Certificate, err = s.create(flags.certificate)
		}
	case flags.certificate != "" || *flags.objective != objectiveFlags{}:
		err = fmt.Errorf("%s is not a graph, and --cert, --arcs, --cost and --keep are for graphs only", inputName(path))
	case in.Formula != nil && in.Budget != nil:
		err = fmt.Errorf("%s is a formula, which takes no budget", inputName(path))
	case in.GSCA != nil && in.Budget != nil:
		in.GSCA.K = *in.Budget
	case in.GSCA != nil:
		in.Budget = &in.GSCA.K
	}
	return in, options, err
}

// A solveOutcome is a result with what is needed to describe it.
type solveOutcome struct {
	in        formats.Instance
	objective formats.Objective
	*kernel.SolveResult
}

func (o solveOutcome) hasSolution() bool {
	return o.Status != kernel.Infeasible && (o.in.Formula == nil || !o.Stopped)
}

// A solveReport is solve's JSON. Size and Solution are null without a solution.
type solveReport[Name string | [2]string] struct {
	Status     kernel.Status `json:"status"`
	Size       *int64        `json:"size"`
	LowerBound int64         `json:"lower_bound"`
	Solution   []Name        `json:"solution"`
	KeptCycle  []string      `json:"kept_cycle,omitempty"`
}

func newSolveReport[Name string | [2]string](o solveOutcome, solution []Name) solveReport[Name] {
	r := solveReport[Name]{Status: o.Status, LowerBound: o.LowerBound}
	for _, v := range o.KeptCycle {
		r.KeptCycle = append(r.KeptCycle, o.in.Graph.Name(v))
	}
	if o.hasSolution() {
		r.Size, r.Solution = &o.Size, solution
	}
	return r
}

// names returns the solution's vertices, groups or literals.
func (o solveOutcome) names() []string {
	names := []string{}
	for _, v := range o.Solution.Vertices {
		names = append(names, o.in.Graph.Name(v))
	}
	for _, group := range o.Solution.Groups {
		names = append(names, strconv.Itoa(int(group)+1))
	}
	for x := 1; x < len(o.Solution.Model); x++ {
		if o.Solution.Model[x] {
			names = append(names, strconv.Itoa(x))
		} else {
			names = append(names, strconv.Itoa(-x))
		}
	}
	return names
}

func (o solveOutcome) arcNames() [][2]string {
	arcs, g := [][2]string{}, o.in.Graph
	for _, a := range o.Solution.Arcs {
		arcs = append(arcs, [2]string{g.Name(g.Tail(a)), g.Name(g.Head(a))})
	}
	return arcs
}

func (o solveOutcome) summary() string {
	switch {
	case o.KeptCycle != nil:
		return "no solution: nothing may be deleted from the cycle " + o.keptCycle()
	case o.in.Formula != nil && o.Stopped:
		return "stopped before the formula was decided"
	case o.in.Formula != nil && o.Status == kernel.Infeasible:
		return "the formula is unsatisfiable"
	case o.in.Formula != nil:
		return "the formula is satisfiable"
	case o.Stopped:
		return fmt.Sprintf("stopped: the best solution found has %s, and the optimum is at least %d", o.amount(), o.LowerBound)
	case o.Status == kernel.Infeasible:
		return fmt.Sprintf("no solution within k = %d", *o.in.Budget)
	case o.Status == kernel.Feasible:
		return fmt.Sprintf("a solution within k = %d: %s", *o.in.Budget, o.amount())
	default:
		return "optimal: " + o.amount()
	}
}

// amount returns the solution's size in words.
func (o solveOutcome) amount() string {
	count, one, many := len(o.Solution.Vertices), "vertex", "vertices"
	if o.objective.Arcs {
		count, one, many = len(o.Solution.Arcs), "arc", "arcs"
	} else if o.in.GSCA != nil {
		count, one, many = len(o.Solution.Groups), "group", "groups"
	}
	if count == 1 {
		many = one
	}
	if int64(count) != o.Size {
		return fmt.Sprintf("%d %s at a cost of %d", count, many, o.Size)
	}
	return fmt.Sprintf("%d %s", count, many)
}

func (o solveOutcome) keptCycle() string {
	var names []string
	for _, v := range o.KeptCycle {
		names = append(names, formats.QuoteName(o.in.Graph.Name(v)))
	}
	return strings.Join(append(names, names[0]), " → ")
}
