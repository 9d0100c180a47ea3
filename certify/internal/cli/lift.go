package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel"
)

func liftCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lift GRAPH CERT SOLUTION",
		Short: "Turn a solution of the kernel into one of the graph",
		Long: `Lift takes any solution of a kernel, from any solver, and prints a solution of the
original graph in its own vertex names. With a budget, that is within the budget.
Without one, a minimum solution lifts to a minimum solution.

SOLUTION holds one vertex of the kernel a line; for a GSCA instance one group a line;
and for a formula a SAT solver's output. Lift checks the certificate, the solution that
it is given and the one that it prints, and exits 1 if any is not valid.`,
		Example: `  certify solve kernel.graph | certify lift roads.graph roads.cert -
  cadical kernel.cnf > model.txt; certify lift roads.graph roads.cert model.txt`,
		Args: cobra.ExactArgs(3),
		RunE: func(cmd *cobra.Command, args []string) error { return s.lift(cmd.Context(), args[0], args[1], args[2]) },
	}
	s.addGraphFlags(cmd)
	return cmd
}

type liftSummary struct {
	Size     int      `json:"size"`
	Solution []string `json:"solution"`
}

func (s *session) lift(ctx context.Context, graphPath, certPath, solutionPath string) error {
	file, err := s.loadGraph(graphPath)
	if err != nil {
		return err
	}
	verdict, err := s.checkCertificate(ctx, file.Graph, certPath, checker.Options{})
	if err != nil {
		return err
	}
	if verdict.Conclusion == cert.Optimal || verdict.Conclusion == cert.Bounds {
		return fmt.Errorf("%s is a proof by solve, not the certificate of a kernel", inputName(certPath))
	}
	if k := verdict.K; k != nil && file.Budget != nil && *k != *file.Budget {
		s.sayf("certify: note: the budget is the certificate's k = %d, not the k = %d of %s", *k, *file.Budget, inputName(graphPath))
	}
	solution, err := s.loadSolution(solutionPath, verdict.Trace.Kernel, false)
	if err != nil {
		return err
	}
	s.progress.show("lifting", 0, 0)
	lifted, err := kernel.Lift(ctx, file.Graph, verdict.Trace, solution)
	if errors.Is(err, kernel.ErrNotASolution) {
		return negative(fmt.Errorf("%s: %w", inputName(solutionPath), err))
	} else if err != nil {
		return negative(err)
	}
	if s.json {
		return s.printJSON(liftSummary{len(lifted), file.Graph.Names(lifted)})
	}
	return formats.WriteSolution(s.stdout, file.Instance, formats.Solution{Vertices: lifted})
}
