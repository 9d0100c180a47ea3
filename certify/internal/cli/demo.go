package cli

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// The demo's graph is that of "certify gen cyl -n 20000 --width 8 --reversed 10", and its budget the optimum.
const demoBudget int64 = 16

var demoGraph = gen.Options{Vertices: 20000, Seed: 1, Parameters: map[string]float64{"width": 8, "reversed": 10}}

func demoCommand(s *session) *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Take a built-in graph through kernel, check, solve and lift",
		Long: `Demo runs the whole job on a graph that is built into the program, and prints the size
at each stage. It reads and writes no file.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return s.demo(cmd.Context()) },
	}
}

// demoSummary holds what each of the four steps would print with --json.
type demoSummary struct {
	Kernel kernelSummary  `json:"kernel"`
	Check  verdictSummary `json:"check"`
	Solve  struct {
		Size int `json:"size"`
	} `json:"solve"`
	Lift liftSummary `json:"lift"`
}

func (s *session) demo(ctx context.Context) error {
	g, err := gen.Generate("cyl", demoGraph)
	if err != nil {
		return err
	}
	k := demoBudget

	var certificate bytes.Buffer
	result, err := kernel.Run(ctx, g, kernel.Options{Budget: &k, Certificate: &certificate})
	if err != nil {
		return err
	}
	lines := bytes.Count(certificate.Bytes(), []byte("\n"))
	verdict, err := checker.Check(ctx, g, &certificate, checker.Options{Budget: &k, Kernel: &result.Kernel, Expect: cert.Equivalent})
	if err != nil {
		return negative(err)
	}
	solved, err := kernel.Solve(ctx, result.Kernel, kernel.SolveOptions{})
	if err != nil {
		return err
	}
	lifted, err := kernel.Lift(ctx, g, verdict.Trace, solved.Solution)
	if err != nil {
		return negative(err)
	}
	if _, err := checker.Check(ctx, g, nil, checker.Options{Budget: &k, Solution: &formats.Solution{Vertices: lifted}}); err != nil {
		return negative(err)
	}

	if s.json {
		summary := demoSummary{Kernel: summarizeKernel(g, result), Check: summarizeVerdict(verdict, fromGraph), Lift: liftSummary{len(lifted), g.Names(lifted)}}
		summary.Solve.Size = len(solved.Solution.Vertices)
		return s.printJSON(summary)
	}
	var sizes strings.Builder
	writeSizes(&sizes, result)
	_, err = fmt.Fprintf(s.stdout, `Can deleting %d of these %d vertices break every cycle?
The graph is eight long rings side by side, with ten arcs reversed.

kernel  %s
        Thinning deleted %d arcs that the answer does not depend on.

check   The %d lines of the certificate are valid:
        %s.
solve   The kernel has a solution of %d vertices.
lift    Yes: delete %s. The checker confirms that no cycle is left.

Thinning pays on planar graphs with few directed faces. Where most faces are directed
cycles, as in "certify gen ice", it removes next to nothing.
`, k, g.Vertices(), strings.ReplaceAll(strings.TrimSpace(sizes.String()), "\n", "\n        "),
		result.Rules.Thin, lines, verdict.Claim, len(solved.Solution.Vertices), strings.Join(g.Names(lifted), ", "))
	return err
}
