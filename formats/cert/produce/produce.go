// Package produce writes the certificate of a kernelizer. Call one method for each change
// as you make it, and one to end. The checker can then prove the run right, and
// kernel.Lift can map solutions back, with no other help from you.
//
// Steps keep the input's vertices, counted from 0, and speak of the graph as the earlier
// steps left it. To delete a vertex is to put it into the solution; to remove one only takes
// it out of the graph. The writer verifies nothing: SPEC.md gives each step's conditions, and
// docs/producers.md says which step certifies which rule.
package produce

import (
	"errors"
	"io"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Writer writes one certificate, in the lowest version that has its statements.
// The method that ends it reports a bad graph, and any error of writing.
type Writer struct {
	out       *cert.Writer
	hasBudget bool
	// vertices counts the input's vertices and all new ones, of which waiting are in no step yet.
	vertices, waiting int
	// fault is what is wrong with the input.
	fault error
}

// NewWriter begins a certificate for g, and for a budget unless that is nil. If to is nil,
// the certificate is discarded.
func NewWriter(to io.Writer, g *formats.Graph, budget *int64) *Writer {
	if err := g.Validate(); err != nil {
		return &Writer{out: cert.NewWriter(nil), hasBudget: budget != nil, fault: err}
	}
	w := &Writer{out: cert.NewWriter(to), hasBudget: budget != nil, vertices: g.Vertices()}
	w.out.Header()
	w.out.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	if budget != nil {
		w.out.Line("budget", *budget)
	}
	return w
}

// Kernel ends with the graph that the steps have left, whose vertex j is origin[j]. The kernel
// has the budget that is left or, if the certificate has none, the offset.
func (w *Writer) Kernel(kernel formats.Instance, origin []formats.Vertex) error {
	value, conclusion := kernel.Offset, cert.SameOptimum
	if w.hasBudget {
		value, conclusion = kernel.Budget, cert.Equivalent
	}
	switch {
	case kernel.Graph == nil || kernel.Graph.Vertices() != len(origin):
		return errors.New("the kernel must be a graph, with an origin for each vertex")
	case value == nil:
		return errors.New("the kernel needs a budget if the certificate has one, and an offset if not")
	}
	w.out.Line("stage reduced", int64(len(origin)), int64(kernel.Graph.Arcs()), *value)
	cert.Indices(w.out, "vertices", origin...)
	return w.conclude(string(conclusion))
}

// Yes ends with a solution of the input within the budget. If you have only one of what the
// steps have left, end with [Writer.Kernel] and lift it.
func (w *Writer) Yes(solution []formats.Vertex) error {
	cert.Indices(w.out, "solution", solution...)
	return w.conclude("yes graph")
}

// No ends with the answer no. The walks are closed walks that what is left of the budget
// cannot all meet. None is needed if the steps have overdrawn it.
func (w *Writer) No(walks ...[]formats.Vertex) error {
	if len(walks) > 0 {
		w.out.Line("refute other", int64(len(walks)))
		w.walks(walks)
	}
	return w.conclude("no graph")
}

func (w *Writer) conclude(words string) error {
	w.out.Line("conclude " + words)
	return errors.Join(w.fault, w.out.Flush())
}

func (w *Writer) walks(walks [][]formats.Vertex) {
	for _, walk := range walks {
		cert.Indices(w.out, "walk", walk...)
	}
}
