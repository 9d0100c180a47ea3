package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

type cyclesFlags struct {
	arcs  bool
	allow string
}

func cyclesCommand(s *session) *cobra.Command {
	var flags cyclesFlags
	cmd := &cobra.Command{
		Use:   "cycles GRAPH",
		Short: "List the tangles of a graph, and fail if there is a new one",
		Long: `Cycles lists a graph's tangles, largest first, each with a shortest cycle. A tangle
is a strong component that holds a cycle: each of its vertices reaches every other.
It exits 1 if there is one, so it can guard a project against new cycles.

--allow names what is known to be on cycles, in a file such as solve prints. That is
deleted first. An entry that the graph no longer has is only a note.`,
		Example: `  certify solve imports.dot --arcs --why > allowed.tsv
  certify cycles imports.dot --arcs --allow allowed.tsv`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.cycles(cmd.Context(), args[0], flags) },
	}
	cmd.Flags().BoolVar(&flags.arcs, "arcs", false, "the allowed entries are arcs instead of vertices")
	cmd.Flags().StringVar(&flags.allow, "allow", "", "a solution `FILE`, which is deleted first")
	s.addGraphFlags(cmd)
	return cmd
}

// A cyclesReport is the JSON of cycles.
type cyclesReport[Name string | [2]string] struct {
	Tangles []tangleReport `json:"tangles"`
	Stale   []Name         `json:"stale"`
}

type tangleReport struct {
	Vertices []string `json:"vertices"`
	Cycle    []string `json:"cycle"`
}

func (s *session) cycles(ctx context.Context, path string, flags cyclesFlags) error {
	file, err := s.loadGraph(path)
	if err != nil {
		return err
	}
	allowed, stale, err := s.loadAllowed(file.Graph, flags)
	if err != nil {
		return err
	}
	s.progress.show("looking for cycles", 0, 0)
	tangles, err := kernel.Tangles(ctx, file.Graph, allowed)
	if err != nil {
		return err
	}
	reports := make([]tangleReport, len(tangles))
	for i, tangle := range tangles {
		reports[i] = tangleReport{file.Graph.Names(tangle.Vertices), file.Graph.Names(tangle.Cycle)}
	}
	switch {
	case s.json && flags.arcs:
		err = s.printJSON(cyclesReport[[2]string]{reports, mapped(stale, func(entry []string) [2]string { return [2]string(entry) })})
	case s.json:
		err = s.printJSON(cyclesReport[string]{reports, mapped(stale, func(entry []string) string { return entry[0] })})
	default:
		_, err = fmt.Fprint(s.stdout, strings.Join(mapped(reports, tangleReport.String), ""))
	}
	besides := ""
	if flags.allow != "" {
		besides = " that " + inputName(flags.allow) + " does not allow"
	}
	if err == nil && len(tangles) > 0 {
		s.sayf("%s with cycles%s", explain.Count(len(tangles), "tangle"), besides)
		return negative(nil)
	} else if err == nil {
		s.sayf("no cycle%s", besides)
	}
	return err
}

func (s *session) loadAllowed(g *formats.Graph, flags cyclesFlags) (allowed formats.Solution, stale [][]string, err error) {
	if flags.allow == "" {
		return allowed, nil, nil
	}
	r, err := s.openText(flags.allow)
	if err != nil {
		return allowed, nil, err
	}
	allowed, stale, err = formats.ReadOldSolution(r, inputName(flags.allow), g, flags.arcs)
	for _, entry := range stale {
		s.sayf("certify: note: %s: the graph no longer has %s", inputName(flags.allow), strings.Join(mapped(entry, formats.QuoteName), " → "))
	}
	return allowed, stale, err
}

func (t tangleReport) String() string {
	return fmt.Sprintf("%s: %s\n  %s\n", explain.Count(len(t.Vertices), "vertex"), explain.List(t.Vertices, formats.QuoteName), cycleText(t.Cycle))
}

// cycleText spells a cycle, with its first vertex again at the end.
func cycleText(names []string) string {
	return strings.Join(mapped(names, formats.QuoteName), " → ") + " → " + formats.QuoteName(names[0])
}

// mapped returns f of each item. It is never nil, so JSON shows it as a list.
func mapped[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
