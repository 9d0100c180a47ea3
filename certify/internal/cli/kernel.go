package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel"
)

type kernelFlags struct {
	budget       *budgetFlag
	to, encoding string
	rules        []kernel.Rule
	output, cert string
	maxSize      int64
}

func kernelCommand(s *session) *cobra.Command {
	var flags kernelFlags
	cmd := &cobra.Command{
		Use:   "kernel GRAPH",
		Short: "Shrink a graph to a kernel, with a certificate",
		Long: `Kernel turns a graph and a budget into a smaller instance with the same answer. It
exits 0 whatever that answer is; once it is known, the output is a fixed YES or NO
instance. Without a budget the output is a graph whose optimum differs from
the input's by its "% offset" line.

I1 to I6 and Rules 1 to 7 are from the paper of Sheng and Xiao; docs/rules.md sums
the rules up. Stages, for --to:
  reduced      I1, a graph: Rules 1 to 5
  thinned      a planar graph on some of the input's vertices, O(k^7) of them:
               arcs that no solution needs to see are deleted
  dual         I2, a GSCA instance: the dual, and Rule 6
  merged       I3, a GSCA instance: Rule 7
  cnf          I4, a formula
  planar-cnf   I5, a planar formula
  gadget       I6, a planar graph
  auto         the smallest of reduced, thinned and gadget; it skips one that gains little

Every stage but reduced needs a planar graph, and those from dual to gadget need a
budget too. On any other graph, auto thins the components that are planar.

` + rulesHelp(),
		Example: `  certify kernel roads.graph -k 40 -o kernel.graph --cert roads.cert
  certify kernel roads.graph -k 40 --to cnf | cadical`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.kernel(cmd.Context(), args[0], &flags) },
	}
	flags.budget = addBudgetFlag(cmd, "delete at most `K` vertices (default: the graph's \"% k\" line)")
	addChoiceFlag(cmd, &flags.to, "to", "stop at `STAGE`", append([]string{"auto"}, namesOf(kernel.Stages())...)...)
	addChoiceFlag(cmd, &flags.encoding, "encoding", "the `ENCODING` of the formulas", string(cert.Compact), string(cert.Paper))
	addRulesFlag(cmd, &flags.rules)
	cmd.Flags().StringVarP(&flags.output, "output", "o", standardStream, "write the kernel to `FILE`")
	cmd.Flags().StringVar(&flags.cert, "cert", "", "write the certificate to `FILE`")
	cmd.Flags().Int64Var(&flags.maxSize, "max-size", kernel.DefaultMaxSize, "build no formula or gadget of more than `N` occurrences or vertices")
	s.addGraphFlags(cmd)
	return cmd
}

func (s *session) kernel(ctx context.Context, path string, flags *kernelFlags) error {
	if flags.maxSize < 1 {
		return errors.New("--max-size must be at least 1")
	}
	collectEarly()
	file, err := s.loadGraph(path)
	if err != nil {
		return err
	}
	options := kernel.Options{
		Budget:   flags.budget.or(file.Instance),
		MaxSize:  flags.maxSize,
		Encoding: cert.Encoding(flags.encoding),
		Rules:    flags.rules,
		Progress: s.showStage,
	}
	if flags.to != "auto" {
		options.To = cert.Stage(flags.to)
	}
	output, err := s.create(flags.output)
	if err == nil && flags.cert != "" {
		options.Certificate, err = s.create(flags.cert)
	}
	if err != nil {
		return err
	}
	result, err := kernel.Run(ctx, file.Graph, options)
	if err != nil {
		return s.kernelRefused(file.Graph, result, err)
	}
	s.progress.show("writing the kernel", 0, 0)
	if err := errors.Join(formats.WriteInstance(output, result.Kernel), ctx.Err()); err != nil {
		return err
	}
	if err := s.commit(); err != nil {
		return err
	}
	if result.Obstruction != nil {
		s.warnf("the graph is not planar, so the size bound does not hold: Rules 1 and 2 leave a %v", branchesOf(file.Graph, result.Obstruction))
	} else if !result.Planar && result.Answer == kernel.Open {
		s.warnf("the kernel is not planar, since some of these rules add arcs; --rules all keeps planarity")
	}
	if s.json {
		return s.printJSON(summarizeKernel(file.Graph, result))
	}
	writeSizes(s.stderr, result)
	return nil
}

func (s *session) showStage(stage cert.Stage) {
	s.progress.show(string(stage), int64(slices.Index(kernel.Stages(), stage)), int64(len(kernel.Stages())))
}

// kernelRefused gives the errors that are limits their hint and their exit code.
func (s *session) kernelRefused(g *formats.Graph, result *kernel.Result, err error) error {
	if nonPlanar, is := errors.AsType[*kernel.NonPlanarError](err); is {
		err = fmt.Errorf("the stage %s needs a planar graph, but Rules 1 and 2 leave a %v; --to reduced works on any graph",
			nonPlanar.Stage, branchesOf(g, nonPlanar.Obstruction))
	} else if _, is := errors.AsType[*kernel.SizeError](err); is {
		err = fmt.Errorf("%w; raise --max-size, or stop at an earlier stage", err)
	} else {
		return err
	}
	if s.json {
		summary := summarizeKernel(g, result)
		summary.Output, summary.K, summary.Error = nil, nil, err.Error()
		err = errors.Join(err, s.printJSON(summary))
	}
	return limited(err)
}

func writeSizes(w io.Writer, result *kernel.Result) {
	for _, size := range result.Sizes {
		fmt.Fprintf(w, "%-11s %v\n", size.Stage, size)
	}
	if result.Answer != kernel.Open {
		fmt.Fprintf(w, "the answer is %s, so the kernel is a fixed instance\n", result.Answer)
	} else if offset := result.Kernel.Offset; offset != nil {
		fmt.Fprintf(w, "the input's optimum is the kernel's plus %d\n", *offset)
	}
}

type kernelSummary struct {
	Answer      kernel.Answer   `json:"answer"`
	Planar      bool            `json:"planar"`
	Obstruction *branchVertices `json:"obstruction,omitempty"`
	Output      *cert.Stage     `json:"output"`
	K           *int64          `json:"k"`
	Offset      *int64          `json:"offset,omitempty"`
	Stages      []stageSummary  `json:"stages"`
	Rules       map[string]int  `json:"rules"`
	SolverRules map[string]int  `json:"solver_rules,omitempty"`
	Error       string          `json:"error,omitempty"`
}

type stageSummary struct {
	Name        cert.Stage `json:"name"`
	Vertices    *int64     `json:"vertices,omitempty"`
	Arcs        *int64     `json:"arcs,omitempty"`
	Groups      *int64     `json:"groups,omitempty"`
	Variables   *int64     `json:"variables,omitempty"`
	Clauses     *int64     `json:"clauses,omitempty"`
	Occurrences *int64     `json:"occurrences,omitempty"`
	K           *int64     `json:"k,omitempty"`
	AtLeast     bool       `json:"at_least,omitempty"`
}

func summarizeKernel(g *formats.Graph, result *kernel.Result) kernelSummary {
	summary := kernelSummary{
		Answer: result.Answer, Planar: result.Planar, Output: &result.Stage,
		K: result.Sizes[len(result.Sizes)-1].K, Offset: result.Kernel.Offset, Rules: map[string]int{"thin": result.Rules.Thin},
	}
	if result.Obstruction != nil {
		summary.Obstruction = branchesOf(g, result.Obstruction)
	}
	for _, size := range result.Sizes {
		summary.Stages = append(summary.Stages, summarizeStage(size))
	}
	rules := result.Rules
	for rule := 1; rule < len(rules.Paper); rule++ {
		summary.Rules[strconv.Itoa(rule)] = rules.Paper[rule]
	}
	for rule, times := range result.Applied {
		summary.Rules[string(rule)] = times
	}
	if rules.PIE+rules.Core+rules.Dome > 0 {
		summary.SolverRules = map[string]int{"pie": rules.PIE, "core": rules.Core, "dome": rules.Dome}
	}
	return summary
}

func summarizeStage(size kernel.Size) stageSummary {
	stage := stageSummary{Name: size.Stage, K: size.K, AtLeast: size.AtLeast}
	switch size.Stage.Kind() {
	case formats.KindFormula:
		stage.Variables, stage.Clauses, stage.Occurrences = &size.Variables, &size.Clauses, &size.Occurrences
	case formats.KindGSCA:
		stage.Vertices, stage.Arcs, stage.Groups = &size.Vertices, &size.Arcs, &size.Groups
	default:
		stage.Vertices, stage.Arcs = &size.Vertices, &size.Arcs
	}
	return stage
}

func branchesOf(g *formats.Graph, obstruction *formats.Obstruction) *branchVertices {
	return &branchVertices{Kind: obstruction.Name(), Branch: g.Names(obstruction.Branch)}
}
