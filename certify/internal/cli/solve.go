package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

type solveFlags struct {
	objective          *objectiveFlags
	certificate, order string
	why                bool
	timeout            time.Duration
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
  certify solve imports.dot --arcs --keep public.tsv --why
  certify solve calls.csv --arcs --weights Count --order layers.txt
  certify solve kernel.graph --timeout 5m`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.timeout < 0 {
				return usageError(cmd, errors.New("--timeout must not be negative"))
			}
			return s.solve(cmd.Context(), args[0], flags)
		},
	}
	flags.objective = addObjectiveFlags(cmd)
	flags.objective.addBudget(cmd, "decide whether a solution costs at most `K`")
	cmd.Flags().BoolVar(&flags.why, "why", false, "show for each member of the solution a cycle that only it breaks")
	cmd.Flags().StringVar(&flags.order, "order", "", "write the vertices that are left to `FILE`, tails before heads")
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
	in, options, err := s.loadSolve(path, flags)
	var order io.Writer
	if err == nil && flags.order != "" {
		order, err = s.create(flags.order)
	}
	if err != nil {
		return err
	}
	options.Progress = func(lower, upper int64) {
		s.progress.show(fmt.Sprintf("the optimum is from %s to %s", options.Objective.Amount(lower), options.Objective.Amount(upper)), 0, 0)
	}
	s.finishOnInterrupt()
	s.progress.show("solving", 0, 0)
	result, err := kernel.Solve(ctx, in, options)
	if err != nil {
		return err
	}
	solved := solveOutcome{in: in, objective: options.Objective, SolveResult: result}
	if solved.hasSolution() && (flags.why || order != nil) {
		if err := solved.account(flags.why, order); err != nil {
			return err
		}
	}
	if err := s.commit(); err != nil {
		return err
	}
	if !solved.hasSolution() {
		s.files.withdraw(flags.order)
	}
	switch {
	case s.json && options.Objective.Arcs:
		err = s.printJSON(newSolveReport(solved, solved.arcNames()))
	case s.json:
		err = s.printJSON(newSolveReport(solved, solved.names()))
	case !solved.hasSolution() || isStandardOutput(flags.certificate) || isStandardOutput(flags.order):
	case flags.why:
		err = solved.writeReasons(s.stdout)
	default:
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

// loadSolve reads the instance and the objective, and opens the certificate.
func (s *session) loadSolve(path string, flags *solveFlags) (in formats.Instance, options kernel.SolveOptions, err error) {
	p, err := s.loadProblem(path, flags.objective, s.loadInstance)
	if err != nil {
		return in, options, err
	}
	in, options.Objective = p.Instance, p.objective
	switch {
	case in.Graph != nil && flags.certificate != "":
		options.Certificate, err = s.create(flags.certificate)
	case in.Graph == nil && (flags.certificate != "" || flags.order != "" || flags.why):
		err = fmt.Errorf("%s is not a graph, and --cert, --why and --order are for graphs only", inputName(path))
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
	cycles [][]formats.Vertex // by member of the solution; nil without --why
}

func (o solveOutcome) hasSolution() bool {
	return o.Status != kernel.Infeasible && (o.in.Formula == nil || !o.Stopped)
}

// A solveReport is solve's JSON. Size and Solution are null without a solution.
type solveReport[Name string | [2]string] struct {
	Status     kernel.Status  `json:"status"`
	Size       *json.Number   `json:"size"`
	LowerBound json.Number    `json:"lower_bound"`
	Solution   []Name         `json:"solution"`
	Reasons    []reason[Name] `json:"reasons,omitzero"`
	KeptCycle  []string       `json:"kept_cycle,omitempty"`
}

func newSolveReport[Name string | [2]string](o solveOutcome, solution []Name) solveReport[Name] {
	r := solveReport[Name]{Status: o.Status, LowerBound: amount(o.objective.Decimals, &o.LowerBound), KeptCycle: o.in.Graph.Names(o.KeptCycle)}
	if o.hasSolution() {
		r.Size, r.Solution, r.Reasons = new(amount(o.objective.Decimals, &o.Size)), solution, reasonsFor(o, solution)
	}
	return r
}

// names returns the solution's vertices, groups or literals.
func (o solveOutcome) names() []string {
	names := o.in.Graph.Names(o.Solution.Vertices)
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

func (o solveOutcome) arcNames() [][2]string { return o.in.Graph.ArcNames(o.Solution.Arcs) }

func (o solveOutcome) summary() string {
	switch {
	case o.KeptCycle != nil:
		return "no solution: nothing may be deleted from the cycle " + cycleText(o.in.Graph.Names(o.KeptCycle))
	case o.in.Formula != nil && o.Stopped:
		return "stopped before the formula was decided"
	case o.in.Formula != nil && o.Status == kernel.Infeasible:
		return "the formula is unsatisfiable"
	case o.in.Formula != nil:
		return "the formula is satisfiable"
	case o.Stopped:
		return fmt.Sprintf("stopped: the best solution found has %s, and the optimum is at least %s", o.amount(), o.objective.Amount(o.LowerBound))
	case o.Status == kernel.Infeasible:
		return fmt.Sprintf("no solution within k = %s", o.objective.Amount(*o.in.Budget))
	case o.Status == kernel.Feasible:
		return fmt.Sprintf("a solution within k = %s: %s", o.objective.Amount(*o.in.Budget), o.amount())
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
	if cost := o.objective.Amount(o.Size); cost != strconv.Itoa(count) {
		return fmt.Sprintf("%d %s at a cost of %s", count, many, cost)
	}
	return fmt.Sprintf("%d %s", count, many)
}
