package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/load"
)

type checkFlags struct {
	objective                *objectiveFlags
	kernel, solution, expect string
	bounds, strict           bool
}

func checkCommand(s *session) *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check GRAPH [CERT]",
		Short: "Validate a certificate, a kernel or a solution",
		Long: `Check validates a certificate against its graph, and prints what it proves. It trusts
nothing about the program that wrote it. With --kernel it also verifies that the file
is the instance that the certificate leads to. With --solution it verifies a set of
vertices, with or without a certificate.

It exits 0 if everything given is valid, and 1 with the line, the step and the reason
if not. Give it the --arcs, --cost, --weights, --round and --keep that solve was given.

Scripts should use --strict. Without it, exit 0 may be about a budget that the
certificate chose, or about a kernel that is not your file; a note then says so.`,
		Example: `  certify check roads.graph roads.cert -k 40 --kernel kernel.graph --strict
  certify check roads.graph roads.cert --bounds
  certify check roads.graph --solution answer.txt`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 && (flags.solution == "" || flags.kernel != "" || flags.bounds) {
				return usageError(cmd, errors.New("without a certificate, only --solution can be checked"))
			}
			p, err := s.loadProblem(args[0], flags.objective, s.loadGraph)
			if err != nil {
				return err
			}
			verdict, err := s.check(cmd.Context(), p, args[1:], &flags)
			if err != nil {
				return s.printRejection(err)
			}
			return s.printVerdict(verdict, p.budgetFrom)
		},
	}
	flags.objective = addObjectiveFlags(cmd)
	flags.objective.addBudget(cmd, "the budget `K` that the certificate must be about (default: the graph's \"% k\" line, if any)")
	cmd.Flags().StringVar(&flags.kernel, "kernel", "", "the `FILE` that the certificate must lead to")
	cmd.Flags().StringVar(&flags.solution, "solution", "", "a `FILE` that must break every cycle, within the budget")
	cmd.Flags().BoolVar(&flags.bounds, "bounds", false, "also verify that the rules were exhausted and the paper's bounds hold")
	cmd.Flags().BoolVar(&flags.strict, "strict", false, "reject a budget that only the certificate names, and a claim about a kernel that is not given")
	addChoiceFlag(cmd, &flags.expect, "expect", "the `CONCLUSION` to require",
		namesOf([]cert.Conclusion{"", cert.Equivalent, cert.SameOptimum, cert.Yes, cert.No, cert.Optimal, cert.Bounds, cert.Solution})...)
	s.addGraphFlags(cmd)
	return cmd
}

// check checks the certificate at the one path, or the solution alone if there is no path.
func (s *session) check(ctx context.Context, p *problem, paths []string, flags *checkFlags) (_ *checker.Verdict, err error) {
	options := checker.Options{Budget: p.Budget, Objective: p.objective, Expect: cert.Conclusion(flags.expect), Bounds: flags.bounds, Strict: flags.strict}
	if flags.kernel != "" {
		var kernel *load.File
		if kernel, err = s.loadKernel(flags.kernel); err != nil {
			return nil, err
		}
		options.Kernel = &kernel.Instance
	}
	if flags.solution != "" {
		solution, err := s.loadSolution(flags.solution, p.Instance, options.Objective.Arcs)
		if isNegative(err) {
			return nil, negative(&checker.Rejection{Code: checker.CodeNotASolution, Reason: err.Error()})
		} else if err != nil {
			return nil, err
		}
		options.Solution = &solution
	}
	if len(paths) == 0 {
		verdict, err := checker.Check(ctx, p.Graph, nil, options)
		return verdict, asVerdict(flags.solution, err)
	}
	return s.checkCertificate(ctx, p.Graph, paths[0], options)
}

// checkCertificate checks the certificate at a path. A rejection is [negative], and wraps a [*checker.Rejection].
func (s *session) checkCertificate(ctx context.Context, g *formats.Graph, path string, options checker.Options) (*checker.Verdict, error) {
	collectEarly()
	certificate, err := s.openText(path)
	if err != nil {
		return nil, err
	}
	verdict, err := checker.Check(ctx, g, certificate, options)
	return verdict, asVerdict(path, err)
}

// asVerdict names the file in an error of the checker. A certificate that cannot be
// decoded is as invalid as one that is malformed.
func asVerdict(path string, err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return fileError("read", inputName(path), err)
	} else if !rejected {
		return negative(fmt.Errorf("%s: %w", inputName(path), &checker.Rejection{Code: checker.CodeSyntax, Reason: err.Error()}))
	}
	if rejection.Line > 0 {
		err = fmt.Errorf("%s: %w", inputName(path), err)
	}
	return negative(err)
}
