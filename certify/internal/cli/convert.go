package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
)

type convertFlags struct {
	to, output, names string
}

func convertCommand(s *session) *cobra.Command {
	var flags convertFlags
	cmd := &cobra.Command{
		Use:   "convert GRAPH --to FORMAT [-o FILE]",
		Short: "Write a graph in another format",
		Long: `Convert writes a graph's vertices and arcs, with their names and repeats, in
another format. It drops every other attribute.

PACE has numbers in place of names: those that certificates use for this graph.
--map lists the name of each. Only PACE keeps a budget or an offset.`,
		Example: `  certify convert imports.dot --to pace -o imports.graph --map imports.names
  certify convert streets.graphml.gz --to csv`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return s.convert(args[0], flags) },
	}
	choices := namesOf(load.WritableFormats())
	cmd.Flags().StringVar(&flags.to, "to", "", "`FORMAT` to write: "+strings.Join(choices, ", ")+" (default: by the extension of -o)")
	cmd.Flags().StringVarP(&flags.output, "output", "o", standardStream, "`FILE` to write")
	cmd.Flags().StringVar(&flags.names, "map", "", "also write to `FILE` each vertex's number, a tab and its name")
	completeWith(cmd, "to", choices...)
	s.addGraphFlags(cmd)
	return cmd
}

func (f convertFlags) format() (load.Format, error) {
	name := f.to
	if name == "" {
		name = strings.TrimPrefix(filepath.Ext(f.output), ".")
	}
	format, err := load.ParseFormat(name)
	if err != nil || !slices.Contains(load.WritableFormats(), format) {
		return "", fmt.Errorf("--to must name the format to write: %s", strings.Join(namesOf(load.WritableFormats()), ", "))
	}
	return format, nil
}

func (s *session) convert(path string, flags convertFlags) error {
	format, err := flags.format()
	if err != nil {
		return err
	}
	file, err := s.loadGraph(path)
	if err != nil {
		return err
	}
	if err := s.writeConversion(file.Instance, format, flags); err != nil {
		return err
	}
	if format == load.PACE && flags.names == "" && hasOwnNames(file.Graph) {
		s.warnf("PACE numbers the vertices in order of first appearance; --map FILE lists their names")
	}
	if format != load.PACE && (file.Budget != nil || file.Offset != nil) {
		s.warnf("the budget or offset is dropped; only PACE keeps it")
	}
	if !s.json {
		return nil
	}
	return s.printJSON(description{Format: format, Vertices: new(file.Graph.Vertices()), Arcs: new(file.Graph.Arcs())})
}

func (s *session) writeConversion(in formats.Instance, format load.Format, flags convertFlags) error {
	var names io.Writer
	out, err := s.create(flags.output)
	if err == nil && flags.names != "" {
		names, err = s.create(flags.names)
	}
	s.progress.show("writing", 0, 0)
	switch {
	case err != nil:
	case format == load.PACE:
		err = formats.WriteInstance(out, in)
	default:
		err = load.Write(out, in.Graph, format)
	}
	if err == nil && names != nil {
		err = writeNameMap(names, in.Graph)
	}
	if err != nil {
		return err
	}
	return s.commit()
}

func writeNameMap(w io.Writer, g *formats.Graph) error {
	for v := range formats.Vertex(g.Vertices()) {
		if _, err := fmt.Fprintf(w, "%d\t%s\n", v+1, formats.QuoteName(g.Name(v))); err != nil {
			return err
		}
	}
	return nil
}

// hasOwnNames reports whether some vertex's name is not its number.
func hasOwnNames(g *formats.Graph) bool {
	for v := range g.Vertices() {
		if g.Name(formats.Vertex(v)) != strconv.Itoa(v+1) {
			return true
		}
	}
	return false
}
