package lists

import (
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

// TGF adds to g a graph in the Trivial Graph Format: a line "ID LABEL" for each
// node, a line "#", and a line "TAIL HEAD LABEL" for each arc. Labels are optional.
func TGF(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	nodes, divided := draft.Declarations{Graph: g, Src: src}, false
	for line, ok := src.NextLine(); ok; line, ok = src.NextLine() {
		var err error
		switch line = text.Trim(line); {
		case len(line) == 0:
		case string(line) == "#" && !divided:
			divided = true
		case divided:
			err = tgfArc(&nodes, w, line)
		default:
			err = tgfNode(&nodes, w, line)
		}
		if err != nil {
			return err
		}
	}
	switch {
	case g.Vertices() == 0:
		return src.At(0, text.ErrEmpty)
	case !divided:
		return src.At(0, errors.New(`there is no line "#" between the nodes and the arcs; is the file truncated?`))
	}
	if err := nodes.Check(); err != nil || g.Naming != draft.ByLabel {
		return err
	}
	return src.At(0, g.UseLabels())
}

func tgfNode(nodes *draft.Declarations, w *weights.Collector, line []byte) error {
	id, label := edgelist.CutName(line, false)
	v, again, err := nodes.Declare(id)
	switch {
	case again:
		return fmt.Errorf("two nodes have the id %s", text.Quote(id))
	case err != nil || len(label) == 0:
		return err
	case w.ForVertices():
		if label, err = w.Unnamed(1, [][]byte{label}); err != nil {
			return err
		}
		return w.SetVertex(v, label)
	}
	return nodes.Graph.SetLabel(v, label)
}

func tgfArc(nodes *draft.Declarations, w *weights.Collector, line []byte) (err error) {
	var ends [2]int32
	g, rest := nodes.Graph, line
	for i := range ends {
		var id []byte
		if id, rest = edgelist.CutName(rest, false); len(id) == 0 {
			return text.Unexpected(line, "a tail and a head")
		}
		if ends[i], err = nodes.Use(id); err != nil {
			return err
		}
	}
	if err := g.Link(ends[0], ends[1], true); err != nil || !w.ForArcs() {
		return err
	}
	return w.SetRest(g, g.Arcs()-1, rest)
}
