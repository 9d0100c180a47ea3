// Package explain tells in plain words what a valid certificate did to each
// vertex, and why.
//
// It proves nothing. The checker goes first, and everything said here comes
// from its verdict and from a second reading of statements that it accepted.
// So it serves any producer's certificates.
package explain

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Run is a valid certificate, indexed for questions.
type Run struct {
	Graph   *formats.Graph
	Verdict *checker.Verdict
	Trace   *cert.Trace

	objective formats.Objective
	// posed is the graph that the steps speak of, and entering holds its in-neighbours.
	posed    *formats.Graph
	entering formats.Lists[formats.Vertex]
	history
	proof proof
	*correspondence
	// chosen marks the vertices, or the arcs, of the certificate's own solution.
	chosen []bool
}

// A Refusal is a rejection by the checker, with the certificate as far as it was read.
type Refusal struct {
	*checker.Rejection
	Certificate []byte
	// Arcs tells that its numbers would stand for arcs as well as vertices.
	Arcs bool
}

func (r *Refusal) Unwrap() error { return r.Rejection }

// Check checks a certificate and indexes it. If the checker rejects it, the
// error is a [*Refusal]. A certificate to which the paper's bounds do not
// apply, or that exceeds one, is valid all the same.
func Check(ctx context.Context, g *formats.Graph, certificate io.Reader, options checker.Options) (*Run, error) {
	var text bytes.Buffer
	verdict, err := checker.Check(ctx, g, io.TeeReader(certificate, &text), options)
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	switch {
	case rejected && options.Bounds && rejection.Line == 0:
		options.Bounds = false
		run, err := Check(ctx, g, io.MultiReader(&text, certificate), options)
		if err == nil {
			run.Verdict.Bounds = rejection.Bounds
		}
		return run, err
	case rejected:
		return nil, &Refusal{rejection, text.Bytes(), options.Objective.Arcs}
	case err != nil:
		return nil, err
	}
	r := &Run{Graph: g, Verdict: verdict, Trace: verdict.Trace, objective: options.Objective, posed: pose(g, options.Objective)}
	r.entering = formats.Collect(r.posed.Vertices(), func(add func(int, formats.Vertex)) {
		for tail := range formats.Vertex(r.posed.Vertices()) {
			for _, head := range r.posed.Out(tail) {
				add(int(head), tail)
			}
		}
	})
	if err := r.readHistory(cert.NewReader(formats.Decode(&text))); err != nil {
		return nil, err
	}
	r.correspondence = correspondenceOf(r.Trace, r.posed.Vertices())
	r.chosen = make([]bool, max(g.Vertices(), g.Arcs()))
	for _, v := range r.Trace.Solution.Vertices {
		r.chosen[v] = true
	}
	for _, a := range r.Trace.Solution.Arcs {
		r.chosen[a] = true
	}
	return r, nil
}
