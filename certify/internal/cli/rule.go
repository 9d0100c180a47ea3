package cli

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
)

func ruleCommand(s *session) *cobra.Command {
	var rule checker.Rule
	var offset int64
	var output string
	cmd := &cobra.Command{
		Use:   "rule BEFORE AFTER --boundary NAME,...",
		Short: "Decide whether a reduction rule is safe in every graph",
		Long: `Rule takes a reduction rule as two small graphs: a piece, and what the rule puts in
its place. It decides whether that lowers the optimum by the same offset in every
graph that holds the piece. If not, it exits 1 and shows a graph in which it does not.
Without --offset, the offset is what the rule saves where all shared vertices are deleted.

The two files share the vertices that --boundary and --ports name. A boundary vertex
may have any other arcs. A port stands for any number of vertices that all have its
arcs, such as "the other neighbours of v". All other vertices have only the arcs shown.

Each file may have 12 such inside vertices. A boundary vertex counts as one place, and
a port as one for its arcs in and one for its arcs out; there may be 7 places. A rule
that is safe here is valid as a replace step of a certificate.`,
		Example: `  certify rule path.txt edge.txt --boundary a,b
  certify rule before.dot after.dot --ports A,B --offset 1 -o broken.dot`,
		Args: cobra.ExactArgs(2),
	}
	cmd.Flags().StringSliceVar(&rule.Boundary, "boundary", nil, "the vertices `NAME,...` that may have other arcs")
	cmd.Flags().StringSliceVar(&rule.Ports, "ports", nil, "the vertices `NAME,...` that each stand for any number of vertices")
	cmd.Flags().Int64Var(&offset, "offset", 0, "the rule takes `D` from the optimum (default: find it)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "if the rule is unsafe, write the graph that breaks it to `FILE`: PACE, or as its extension says")
	s.addGraphFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("boundary") && !cmd.Flags().Changed("ports") {
			return usageError(cmd, errors.New("name the vertices that the two graphs share, or none with --boundary ''"))
		}
		if cmd.Flags().Changed("output") && output == "" {
			return usageError(cmd, errors.New("the path for -o is empty"))
		}
		if cmd.Flags().Changed("offset") {
			rule.Offset = &offset
		}
		before, err := s.loadGraph(args[0])
		if err != nil {
			return err
		}
		after, err := s.loadGraph(args[1])
		if err != nil {
			return err
		}
		rule.Before, rule.After = before.Graph, after.Graph
		return s.rule(rule, output)
	}
	return cmd
}

type ruleSummary struct {
	Safe    bool              `json:"safe"`
	Offset  int64             `json:"offset"`
	Context [][2]string       `json:"context"`
	Members map[string]string `json:"members,omitempty"`
	Reason  string            `json:"reason,omitempty"`
}

func (s *session) rule(rule checker.Rule, output string) error {
	verdict, err := checker.CheckRule(rule)
	if errors.Is(err, checker.ErrTooLarge) {
		return limited(err)
	} else if err != nil {
		return err
	}
	if verdict.Safe {
		if s.json {
			return s.printJSON(ruleSummary{Safe: true, Offset: verdict.Offset})
		}
		_, err := fmt.Fprintf(s.stdout, "safe: the optimum falls by %d in every graph\n", verdict.Offset)
		return err
	}
	broken := verdict.Counterexample
	if output != "" {
		if err := s.writeCounterexample(output, broken.Before); err != nil {
			return err
		}
	}
	switch {
	case s.json:
		err = s.printJSON(ruleSummary{false, verdict.Offset, broken.Context, broken.Members, broken.Reason})
	case output == standardStream:
		err = describeCounterexample(s.stderr, broken)
	default:
		err = describeCounterexample(s.stdout, broken)
	}
	if err != nil {
		return err
	}
	return negative(repairOf(rule))
}

// repairOf tells how an unsafe rule could be stated so that it is safe, or returns nil.
func repairOf(rule checker.Rule) error {
	rule.Offset = nil
	if verdict, err := checker.CheckRule(rule); err == nil && verdict.Safe {
		return fmt.Errorf("the rule is safe with --offset %d", verdict.Offset)
	}
	rule.Before, rule.After = rule.After, rule.Before
	if verdict, err := checker.CheckRule(rule); err == nil && verdict.Safe {
		return fmt.Errorf("the rule always raises the optimum by %d, which no step may do; it is safe the other way round", verdict.Offset)
	}
	return nil
}

func describeCounterexample(w io.Writer, broken *checker.Counterexample) error {
	text := "unsafe: " + broken.Reason + "\n"
	for _, member := range slices.Sorted(maps.Keys(broken.Members)) {
		text += fmt.Sprintf("add to both: %s, with the arcs of %s\n", formats.QuoteName(member), formats.QuoteName(broken.Members[member]))
	}
	for _, arc := range broken.Context {
		text += fmt.Sprintf("add to both: %s -> %s\n", formats.QuoteName(arc[0]), formats.QuoteName(arc[1]))
	}
	_, err := io.WriteString(w, text)
	return err
}

// writeCounterexample writes g in the format that the path's extension names, or else as
// PACE, with the names in comments.
func (s *session) writeCounterexample(path string, g *formats.Graph) error {
	format, err := load.ParseFormat(strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil || !slices.Contains(load.WritableFormats(), format) {
		format = load.PACE
	}
	out, err := s.create(path)
	if format == load.PACE && hasOwnNames(g) {
		for v := formats.Vertex(0); err == nil && int(v) < g.Vertices(); v++ {
			_, err = fmt.Fprintf(out, "%% vertex %d is %s\n", v+1, formats.QuoteName(g.Name(v)))
		}
	}
	if err == nil {
		err = load.Write(out, g, format)
	}
	if err != nil {
		return err
	}
	return s.commit()
}
