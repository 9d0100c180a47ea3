// Package explain tells in plain words what a valid certificate did to each
// vertex, and why.
//
// It proves nothing and reads no statement. Everything said here comes from the
// checker's verdict and from the steps that it hands its observer, so it serves
// any producer's certificates.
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
	// entering holds the input's arcs by their heads.
	entering formats.Lists[formats.Arc]
	*history
	*correspondence
	// chosen marks the vertices, or the arcs, of the certificate's own solution.
	chosen []bool
}

// A Refusal is a rejection by the checker, with the certificate as far as it was read, to quote from.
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
	h := &history{applied: map[*rule]int{}, proof: proof{partOf: map[formats.Vertex]int{}}}
	options.Observe = h.observe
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
	r := &Run{Graph: g, Verdict: verdict, Trace: verdict.Trace, objective: options.Objective, history: h}
	r.entering = formats.Collect(g.Vertices(), func(add func(int, formats.Arc)) {
		for a := range formats.Arc(g.Arcs()) {
			add(int(g.Head(a)), a)
		}
	})
	vertices := r.Trace.Posed.Vertices() + r.Trace.Added
	h.close(vertices)
	r.correspondence = correspondenceOf(r.Trace, vertices)
	r.chosen = make([]bool, max(g.Vertices(), g.Arcs()))
	for _, v := range r.Trace.Solution.Vertices {
		r.chosen[v] = true
	}
	for _, a := range r.Trace.Solution.Arcs {
		r.chosen[a] = true
	}
	return r, nil
}
