package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
	"github.com/pdfvs/pdfvs/kernel"
)

func infoCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info GRAPH",
		Short: "Show how a file is read: its format, size and planarity",
		Long: `Info reads a file and prints its format and size. For a graph it also counts loops
and strong components, and tests planarity. If the graph is not planar, it names
the branch vertices of a K5 or K3,3 in it.

A GSCA instance or a formula is described too.`,
		Example: `  certify info imports.dot
  certify info roads.csv --columns A,B --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.info(cmd.Context(), args[0]) },
	}
	s.addGraphFlags(cmd)
	return cmd
}

// A description is what info prints. A field that does not apply is nil.
type description struct {
	Format           load.Format     `json:"format"`
	Vertices         *int            `json:"vertices,omitempty"`
	Arcs             *int            `json:"arcs,omitempty"`
	Loops            *int            `json:"loops,omitempty"`
	Repeats          *int            `json:"repeats,omitempty"`
	StrongComponents *int            `json:"strong_components,omitempty"`
	Planar           *bool           `json:"planar,omitempty"`
	Obstruction      *branchVertices `json:"obstruction,omitempty"`
	Groups           *int            `json:"groups,omitempty"`
	Variables        *int            `json:"variables,omitempty"`
	Clauses          *int            `json:"clauses,omitempty"`
	Occurrences      *int            `json:"occurrences,omitempty"`
	K                *int64          `json:"k,omitempty"`
	Offset           *int64          `json:"offset,omitempty"`
}

type branchVertices struct {
	Kind   string   `json:"kind"`
	Branch []string `json:"branch"`
}

func (s *session) info(ctx context.Context, path string) error {
	file, err := s.loadInstance(path)
	if err != nil {
		return err
	}
	d := description{Format: file.Format, K: file.Budget, Offset: file.Offset}
	switch file.Kind() {
	case formats.KindGSCA:
		d.Vertices, d.Arcs, d.Groups, d.K = &file.GSCA.Vertices, new(len(file.GSCA.Base)), new(file.GSCA.Groups.Len()), &file.GSCA.K
	case formats.KindFormula:
		d.Variables, d.Clauses, d.Occurrences = &file.Formula.Variables, new(file.Formula.Clauses.Len()), new(file.Formula.Occurrences())
	default:
		s.progress.show("testing planarity", 0, 0)
		if err := d.addGraph(ctx, file.Graph); err != nil {
			return err
		}
	}
	if s.json {
		return s.printJSON(d)
	}
	_, err = fmt.Fprint(s.stdout, d)
	return err
}

func (d *description) addGraph(ctx context.Context, g *formats.Graph) error {
	loops, repeats := 0, 0
	for v := range formats.Vertex(g.Vertices()) {
		if _, found := g.Find(v, v); found {
			loops++
		}
	}
	for a := range formats.Arc(g.Arcs()) {
		repeats += g.Copies(a) - 1
	}
	d.Vertices, d.Arcs, d.Loops, d.Repeats = new(g.Vertices()), new(g.Arcs()), &loops, &repeats
	d.StrongComponents = new(kernel.StrongComponents(g))
	_, obstruction, err := kernel.Embed(ctx, g)
	d.Planar = new(obstruction == nil)
	if obstruction != nil {
		d.Obstruction = &branchVertices{Kind: obstruction.Name()}
		for _, v := range obstruction.Branch {
			d.Obstruction.Branch = append(d.Obstruction.Branch, g.Name(v))
		}
	}
	return err
}

func (d description) String() string {
	planar := new("yes")
	if d.Planar == nil {
		planar = nil
	} else if d.Obstruction != nil {
		planar = new("no: it has a subdivision of " + d.Obstruction.String())
	}
	return infoRow("format", &d.Format) + infoRow("vertices", d.Vertices) + infoRow("arcs", d.Arcs) + infoRow("loops", d.Loops) +
		infoRow("repeated arcs", d.Repeats) + infoRow("strong components", d.StrongComponents) + infoRow("planar", planar) +
		infoRow("groups", d.Groups) + infoRow("variables", d.Variables) + infoRow("clauses", d.Clauses) +
		infoRow("occurrences", d.Occurrences) + infoRow("budget", d.K) + infoRow("offset", d.Offset)
}

func infoRow[T int | int64 | ~string](label string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf("%-18s %v\n", label, *value)
}

func (b *branchVertices) String() string {
	set := func(names []string) string {
		quoted := make([]string, len(names))
		for i, name := range names {
			quoted[i] = formats.QuoteName(name)
		}
		return "{" + strings.Join(quoted, ", ") + "}"
	}
	if len(b.Branch) == 5 {
		return b.Kind + " on " + set(b.Branch)
	}
	return b.Kind + " between " + set(b.Branch[:3]) + " and " + set(b.Branch[3:])
}
