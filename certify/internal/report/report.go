// Package report writes one self-contained HTML page about a certificate: the
// verdict, the size of each stage, the solution, drawings of the stages, and for
// each vertex in them its explanation.
//
// The drawings are laid out and explained here. The page's script shows and hides those, and
// words and draws what there can be a million of: the solution's members, and the
// vertices outside the drawings. The page loads nothing.
package report

import (
	"context"
	_ "embed"
	"html/template"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel"
)

var (
	//go:embed page.html.tmpl
	pageText string
	//go:embed page.css
	pageStyle string
	//go:embed notes.js
	notesScript string
	//go:embed drawings.js
	drawingsScript string
	//go:embed labels.js
	labelsScript string
	//go:embed closeup.js
	closeUpScript string
	//go:embed lists.js
	listsScript string
	//go:embed page.js
	pageScript string

	script = template.JS("'use strict';\n" + notesScript + drawingsScript + labelsScript + closeUpScript + listsScript + pageScript)

	pageTemplate = template.Must(template.New("page").Funcs(template.FuncMap{"number": explain.Number[int], "rich": rich, "legible": legible}).Parse(pageText))
)

const (
	// mostDrawn is the number of vertices up to which a graph is drawn whole.
	mostDrawn = 400
	// mostOnAPhone is the number up to which that drawing can be read on a narrow screen.
	mostOnAPhone = 40
	// mostBytes limits the page, unless the names and the solution alone take three quarters of it.
	mostBytes = 4_500_000
)

// A Report is what a page is about. Exactly one of Run and Refusal is set.
type Report struct {
	// Graph is what [Marked] returned.
	Graph   *formats.Graph
	Run     *explain.Run
	Refusal *explain.Refusal
	// Solution is listed, and marked in the drawings. If it is nil, the certificate's own is.
	Solution *formats.Solution
	// Around, if set, is selected from the start, and excerpts are taken around it.
	Around *formats.Vertex
	// The names of the files, for the heading.
	GraphName, CertificateName, SolutionName string
}

// A page is what the template takes.
type page struct {
	*Report
	Claim   string
	Failure *failure
	Summary *explain.Summary
	Bounds  *boundsTable
	Panels  []*panel
	Listing *listing
	// The page has a close-up if it draws an Excerpt of the input. A narrow screen also has one if the drawing is Crowded.
	Excerpt, Crowded bool
	// Selection, Atlas and Arcs are JSON.
	Selection, Atlas, Arcs template.JS
	Style                  template.CSS
	Script                 template.JS
}

// Write writes the page.
func (r *Report) Write(ctx context.Context, w io.Writer) error {
	return r.writeWithin(ctx, w, mostBytes)
}

// writeWithin writes every name and the whole solution, and as much else as fits.
func (r *Report) writeWithin(ctx context.Context, w io.Writer, size int) (err error) {
	p := page{Report: r, Style: template.CSS(pageStyle), Script: script}
	if r.Refusal != nil {
		p.Claim, p.Failure = "The check failed, so nothing is proved about this graph.", failureOf(r.Graph, r.Refusal)
	} else {
		p.Claim, p.Summary, p.Bounds = sentence(r.Run.Verdict.Claim), r.Run.Summary(), boundsOf(r.Run.Verdict)
	}
	if p.Listing, err = r.listing(ctx); err != nil {
		return err
	}
	if p.Atlas, err = forScript(r.atlas(p.Listing)); err != nil {
		return err
	}
	room := size - len(p.Atlas) - len(p.Style) - len(p.Script)
	if p.Listing != nil {
		room -= len(p.Listing.Items)
	}
	drawn, err := p.drawWithin(ctx, max(room, size/4))
	if err != nil {
		return err
	}
	if p.Arcs, err = arcsWithin(r.Graph, room-drawn); err != nil {
		return err
	}
	return pageTemplate.Execute(w, p)
}

// drawWithin draws less and less until the drawings and their notes fit, and returns their size.
func (p *page) drawWithin(ctx context.Context, room int) (size int, err error) {
	_, obstruction, err := kernel.Embed(ctx, p.Graph)
	if err != nil {
		return 0, err
	}
	for limit := mostDrawn; ; limit /= 2 {
		b := &board{Report: p.Report, obstruction: obstruction, failure: p.Failure, limit: limit}
		if err := b.draw(ctx); err != nil {
			return 0, err
		}
		if p.Selection, err = forScript(b.selection()); err != nil {
			return 0, err
		}
		p.Panels, size = b.panels, len(p.Selection)
		input := b.find(cert.Input)
		p.Excerpt, p.Crowded = len(input.figure.Vertices()) < p.Graph.Vertices(), p.Graph.Vertices() > mostOnAPhone
		for _, panel := range p.Panels {
			size += len(panel.SVG)
		}
		if size <= room || limit == 0 {
			return size, nil
		}
	}
}

// sentence gives a message a capital and a full stop.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}
