package load

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load/internal/dot"
	"github.com/pdfvs/pdfvs/formats/load/internal/gml"
	"github.com/pdfvs/pdfvs/formats/load/internal/graphml"
	"github.com/pdfvs/pdfvs/formats/load/internal/table"
)

// WritableFormats returns the formats that [Write] takes.
func WritableFormats() []Format { return []Format{PACE, CSV, DOT, GraphML, GML} }

// Write writes a graph so that [Read] gives it back, with its isolated vertices
// and repeated arcs. PACE has no names, and CSV numbers the vertices anew. It
// fails for GraphML if a name holds a character that XML forbids.
func Write(w io.Writer, g *formats.Graph, format Format) error {
	if w == nil {
		return errors.New("there is no writer")
	}
	if err := g.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	switch format {
	case PACE:
		return formats.WriteInstance(w, formats.Instance{Graph: g})
	case CSV:
		table.Write(out, g)
	case DOT:
		dot.Write(out, g)
	case GML:
		gml.Write(out, g)
	case GraphML:
		if err := graphml.Write(out, g); err != nil {
			return err
		}
	default:
		return fmt.Errorf("cannot write the format %q; the choices are %v", format, WritableFormats())
	}
	return out.Flush()
}
