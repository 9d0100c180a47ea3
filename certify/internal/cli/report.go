package cli

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/certify/internal/report"
	"github.com/pdfvs/pdfvs/checker"
)

type reportFlags struct {
	objective                *objectiveFlags
	output, solution, around string
}

func reportCommand(s *session) *cobra.Command {
	var flags reportFlags
	cmd := &cobra.Command{
		Use:   "report GRAPH CERT -o FILE.html",
		Short: "Write a web page that shows a certificate, with drawings",
		Long: `Report checks a certificate and writes one HTML file, which needs no network. It has
the verdict, the whole solution, the size at each stage, the rules applied, the paper's
bounds, and a drawing of each stage. Selecting a member of the solution shows a cycle
that it alone breaks. Selecting a vertex shows what explain would say, and lights up
its witness and its images.

Of a large graph it draws an excerpt; --around chooses where. Any other vertex can be
found by name, and is drawn with its neighbours. If the certificate or the solution
is rejected, the page shows the failing step and the exit code is 1.`,
		Example: `  certify report roads.graph roads.cert -o roads.html
  certify report roads.graph roads.cert -o roads.html --solution answer.txt --around 512`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.output == "" {
				return usageError(cmd, errors.New("name the page to write with -o"))
			}
			return s.report(cmd.Context(), args[0], args[1], &flags)
		},
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the page to `FILE`")
	cmd.Flags().StringVar(&flags.solution, "solution", "", "a solution `FILE` to check, list and mark")
	cmd.Flags().StringVar(&flags.around, "around", "", "select this `VERTEX`, and take excerpts around it")
	flags.objective = addObjectiveFlags(cmd)
	s.addGraphFlags(cmd)
	return cmd
}

func (s *session) report(ctx context.Context, graphPath, certificatePath string, flags *reportFlags) error {
	file, err := s.loadProblem(graphPath, flags.objective, s.loadGraph)
	if err != nil {
		return err
	}
	page := &report.Report{Graph: report.Marked(file.Graph), GraphName: filepath.Base(inputName(graphPath)), CertificateName: filepath.Base(inputName(certificatePath))}
	if flags.around != "" {
		v, err := vertexNamed(file.Graph, graphPath, flags.around)
		if err != nil {
			return err
		}
		page.Around = &v
	}
	w, err := s.create(flags.output)
	if err != nil {
		return err
	}
	verdict := s.checkForReport(ctx, page, file, certificatePath, flags)
	if rejection, rejected := errors.AsType[*checker.Rejection](verdict); rejected {
		if page.Refusal, _ = errors.AsType[*explain.Refusal](verdict); page.Refusal == nil {
			page.Refusal = &explain.Refusal{Rejection: rejection}
		}
	} else if verdict != nil {
		return verdict
	}
	s.progress.show("drawing", 0, 0)
	if err := page.Write(ctx, w); err != nil {
		return err
	}
	if err := s.commit(); err != nil {
		return err
	}
	switch {
	case verdict != nil:
		page.Refusal.Reason = report.Unmarked(page.Refusal.Reason)
		return s.printRejection(unmarkedError{verdict})
	case s.json:
		return s.printVerdict(page.Run.Verdict, file.budgetFrom)
	}
	s.sayf("valid (%s): %s", page.Run.Verdict.Conclusion, page.Run.Verdict.Claim)
	return nil
}

// An unmarkedError speaks of a graph from [report.Marked] without the marks.
type unmarkedError struct{ error }

func (e unmarkedError) Error() string { return report.Unmarked(e.error.Error()) }
func (e unmarkedError) Unwrap() error { return e.error }

// checkForReport checks the certificate with the paper's bounds and the solution, and fills in the page.
func (s *session) checkForReport(ctx context.Context, page *report.Report, in *problem, path string, flags *reportFlags) (err error) {
	options := checker.Options{Budget: in.Budget, Objective: in.objective, Bounds: true}
	if flags.solution != "" {
		page.SolutionName = filepath.Base(inputName(flags.solution))
		solution, err := s.loadSolution(flags.solution, in.Instance, options.Objective.Arcs)
		if isNegative(err) {
			return &checker.Rejection{Code: checker.CodeNotASolution, Reason: err.Error()}
		} else if err != nil {
			return err
		}
		options.Solution, page.Solution = &solution, &solution
	}
	page.Run, err = s.openRun(ctx, page.Graph, path, options)
	return err
}
