// Package report writes one self-contained HTML page about a certificate: the
// verdict, the size of each stage, drawings of the stages, and for each vertex
// in them its explanation.
//
// Everything is laid out and worded here. The page's script only shows and
// hides, and the page loads nothing.
package report

import (
	"bytes"
	"context"
	_ "embed"
	"html/template"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

var (
	//go:embed page.html.tmpl
	pageText string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string

	pageTemplate = template.Must(template.New("page").Funcs(template.FuncMap{"number": explain.Number[int]}).Parse(pageText))
)

const (
	// mostDrawn is the number of vertices up to which a graph is drawn whole.
	mostDrawn = 400
	// mostBytes limits the page. Only very long names come near it.
	mostBytes = 4_500_000
)

// A Report is what a page is about. Exactly one of Run and Refusal is set.
type Report struct {
	Graph   *formats.Graph
	Run     *explain.Run
	Refusal *explain.Refusal
	// Solution is marked in the drawings. If it is nil, the certificate's own is.
	Solution *formats.Solution
	// Around, if set, is selected from the start, and excerpts are taken around it.
	Around *formats.Vertex
	// The names of the files, for the heading.
	GraphName, CertificateName, SolutionName string
}

// A page is what the template takes.
type page struct {
	*Report
	Claim     string
	Failure   *failure
	Summary   *explain.Summary
	Bounds    *boundsTable
	Panels    []*panel
	Selection *selection
	Style     template.CSS
	Script    template.JS
}

// Write writes the page.
func (r *Report) Write(ctx context.Context, w io.Writer) error {
	return r.writeWithin(ctx, w, mostBytes)
}

// writeWithin draws less and less until the page fits.
func (r *Report) writeWithin(ctx context.Context, w io.Writer, size int) error {
	p := page{Report: r, Style: template.CSS(pageStyle), Script: template.JS(pageScript)}
	if r.Refusal != nil {
		p.Claim, p.Failure = "The check failed, so nothing is proved about this graph.", failureOf(r.Graph, r.Refusal)
	} else {
		p.Claim, p.Summary, p.Bounds = sentence(r.Run.Verdict.Claim), r.Run.Summary(), boundsOf(r.Run.Verdict)
	}
	_, obstruction, err := kernel.Embed(ctx, r.Graph)
	if err != nil {
		return err
	}
	for limit := mostDrawn; ; limit /= 2 {
		b := &board{Report: r, obstruction: obstruction, failure: p.Failure, limit: limit}
		if err := b.draw(ctx); err != nil {
			return err
		}
		p.Panels, p.Selection = b.panels, b.selection()
		var text bytes.Buffer
		if err := pageTemplate.Execute(&text, p); err != nil {
			return err
		}
		if text.Len() <= size || limit == 0 {
			_, err := text.WriteTo(w)
			return err
		}
	}
}

// sentence gives a message a capital and a full stop.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}
