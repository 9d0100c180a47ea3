package formats

import (
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A paceReader reads "n m 0", and then one line of out-neighbours for each vertex.
type paceReader struct {
	text.Fields
	text.Parameters
	vertices, arcs int // as declared
	out            Lists[Vertex]
}

func parsePACE(src *text.Source) (Instance, error) {
	r := paceReader{Fields: text.Fields{Source: src}, out: Lists[Vertex]{Start: []int32{0}}}
	headerLine := 0
	for r.Next() {
		var err error
		switch {
		case r.StartsWith("%#"):
			err = r.ReadComment(r.Ahead())
		case headerLine > 0:
			err = r.neighbours()
		case !r.AtEnd():
			headerLine, err = r.Line, r.header()
		}
		if err != nil {
			return Instance{}, err
		}
	}
	if headerLine == 0 {
		return Instance{}, src.At(0, text.ErrEmpty)
	}
	if len(r.out.Items) < r.arcs {
		return Instance{}, src.At(headerLine, text.FewerThanDeclared("arcs", r.arcs, len(r.out.Items)))
	}
	if err := src.Backs(int64(r.vertices), "vertices"); err != nil {
		return Instance{}, src.At(headerLine, err)
	}
	for r.out.Len() < r.vertices {
		r.closeList()
	}
	return Instance{Graph: NewGraph(r.out), Budget: r.Budget, Offset: r.Offset}, nil
}

func (r *paceReader) header() (err error) {
	if !r.StartsWith("0123456789") {
		return fmt.Errorf("%w; --format names another format", text.Unexpected(r.Ahead(), `the PACE header "VERTICES ARCS 0"`))
	}
	if r.vertices, err = r.Count("vertices", MaxVertices); err != nil {
		return err
	}
	if r.arcs, err = r.Count("arcs", MaxArcs); err != nil || r.AtEnd() {
		return err
	}
	flag, err := r.Number("0", 0, text.MaxNumber)
	if err != nil {
		return err
	}
	if flag != 0 {
		return errors.New("the header's third field is not 0, which announces weights; remove them and give them with --cost, " +
			"or use --format edgelist if this line is an arc")
	}
	return r.End()
}

func (r *paceReader) neighbours() error {
	if r.out.Len() == r.vertices {
		if r.AtEnd() {
			return nil
		}
		return text.MoreThanDeclared("vertex lines", r.vertices)
	}
	for !r.AtEnd() {
		head, err := r.Number("a vertex", 1, int64(r.vertices))
		if err != nil {
			return err
		}
		if len(r.out.Items) == r.arcs {
			return text.MoreThanDeclared("arcs", r.arcs)
		}
		r.out.Items = append(text.Grow(r.out.Items, r.arcs), Vertex(head-1))
	}
	r.closeList()
	return nil
}

func (r *paceReader) closeList() {
	r.out.Start = append(text.Grow(r.out.Start, r.vertices+1), int32(len(r.out.Items)))
}

func writePACE(w *lineWriter, in Instance) {
	if in.Budget != nil {
		w.line("% k", *in.Budget)
	}
	if in.Offset != nil {
		w.line("% offset", *in.Offset)
	}
	g, arcs := in.Graph, 0
	for a := range Arc(g.Arcs()) {
		arcs += g.Copies(a)
	}
	w.line("", int64(g.Vertices()), int64(arcs), 0)
	for v := range Vertex(g.Vertices()) {
		for i, head := range g.Out(v) {
			for range g.Copies(g.FirstArc(v) + Arc(i)) {
				w.number(int64(head) + 1)
			}
		}
		w.endLine()
	}
}
