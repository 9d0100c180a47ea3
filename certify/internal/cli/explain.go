package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func explainCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain GRAPH CERT [VERTEX]",
		Short: "Tell in plain words what a certificate did, and why",
		Long: `Explain checks a certificate, and then tells what happened to a vertex: which rule
removed it, at which budget, and with which cycles as witness; or the group, the
variables and the gadgets that it became. Without a vertex it summarises the run.

Name the vertex as the graph's file does, after -- if the name begins with a dash.
It exits 1 if the certificate is rejected.`,
		Example: `  certify explain imports.dot imports.cert
  certify explain imports.dot imports.cert app.models`,
		Args: cobra.RangeArgs(2, 3),
	}
	objective := addObjectiveFlags(cmd)
	s.addGraphFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return s.explain(cmd.Context(), args, objective) }
	return cmd
}

func (s *session) explain(ctx context.Context, args []string, objective *objectiveFlags) error {
	file, err := s.loadProblem(args[0], objective, s.loadGraph)
	if err != nil {
		return err
	}
	var vertex formats.Vertex
	if len(args) == 3 {
		if vertex, err = vertexNamed(file.Graph, args[0], args[2]); err != nil {
			return err
		}
	}
	run, err := s.openRun(ctx, file.Graph, args[1], checker.Options{Budget: file.Budget, Objective: file.objective})
	switch {
	case err != nil:
		return s.printRejection(err)
	case len(args) == 3:
		return s.printStory(run, vertex)
	case s.json:
		return s.printJSON(struct {
			verdictSummary
			*explain.Summary
		}{summarizeVerdict(run.Verdict, file.budgetFrom), run.Summary()})
	}
	_, err = fmt.Fprintf(s.stdout, "The certificate is valid: %s.\n%s", run.Verdict.Claim, run.Summary())
	return err
}

// vertexNamed finds a vertex by its name, plain or quoted as the commands print it.
func vertexNamed(g *formats.Graph, path, name string) (formats.Vertex, error) {
	lookup := g.Lookup()
	if v, found := lookup(name); found {
		return v, nil
	}
	if plain, err := strconv.Unquote(name); err == nil {
		if v, found := lookup(plain); found {
			return v, nil
		}
	}
	if g.Vertices() == 0 {
		return 0, errors.New(inputName(path) + " has no vertices")
	}
	return 0, fmt.Errorf("%s has no vertex %q; its first is %s", inputName(path), name, explain.Name(g, 0))
}

// openRun is [session.checkCertificate] for commands that go on to explain. A rejection may wrap an [*explain.Refusal].
func (s *session) openRun(ctx context.Context, g *formats.Graph, path string, options checker.Options) (*explain.Run, error) {
	certificate, err := s.openText(path)
	if err != nil {
		return nil, err
	}
	run, err := explain.Check(ctx, g, certificate, options)
	return run, asVerdict(path, err)
}

// storySummary counts groups, variables and vertices of later stages from 1, and leaves out those that do not exist.
type storySummary struct {
	Valid  bool         `json:"valid"`
	Vertex string       `json:"vertex"`
	Fate   explain.Fate `json:"fate"`
	Rule   string       `json:"rule,omitempty"`
	Line   int          `json:"line,omitempty"`
	K      json.Number  `json:"k,omitempty"`
	// Witness holds cycles of the input, by name.
	Witness     [][]string        `json:"witness,omitempty"`
	Heir        *string           `json:"heir,omitempty"`
	Reduced     formats.Vertex    `json:"reduced_vertex,omitempty"`
	MergedGroup formats.Group     `json:"merged_group,omitempty"`
	Variable    formats.Literal   `json:"variable,omitempty"`
	Copies      []formats.Literal `json:"copies,omitempty"`
	Gadget      []formats.Vertex  `json:"gadget_vertices,omitempty"`
	Text        string            `json:"text"`
}

func (s *session) printStory(run *explain.Run, v formats.Vertex) error {
	story, images := run.Story(v), run.Images(v)
	if !s.json {
		_, err := fmt.Fprint(s.stdout, story.Note)
		return err
	}
	summary := storySummary{
		Valid: true, Vertex: run.Graph.Name(v), Fate: story.Fate, Rule: story.Rule, Line: story.Line, K: amount(run.Verdict.Decimals, story.Budget),
		Reduced: images.Reduced + 1, MergedGroup: images.Merged + 1, Variable: images.Selector, Copies: images.Copies, Text: story.String(),
	}
	for _, cycle := range story.Witness {
		names := make([]string, len(cycle))
		for i, stop := range cycle {
			names[i] = explain.PlainName(run.Graph, stop.Vertex)
		}
		summary.Witness = append(summary.Witness, names)
	}
	if story.Heir != v {
		summary.Heir = new(explain.PlainName(run.Graph, story.Heir))
	}
	for _, u := range images.Rings {
		summary.Gadget = append(summary.Gadget, u+1)
	}
	return s.printJSON(summary)
}
