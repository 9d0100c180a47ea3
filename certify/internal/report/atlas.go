package report

import (
	"encoding/json"
	"html/template"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
)

// An atlas tells the script of every input vertex, drawn or not.
type atlas struct {
	Vertices int `json:"vertices"`
	// Names is nil if the vertices are called by their numbers.
	Names []string `json:"names"`
	// FateOf has a character for each vertex, whose distance from A is a position in Fates.
	Fates  []string `json:"fates"`
	FateOf string   `json:"fateOf"`
	// Solution is nil if there is none to show.
	Solution *listing `json:"solution"`
}

func (r *Report) atlas(solution *listing) atlas {
	g := r.Graph
	a := atlas{Vertices: g.Vertices(), Solution: solution}
	for v := range formats.Vertex(g.Vertices()) {
		if g.Name(v) != explain.FromOne(v) {
			a.Names = make([]string, g.Vertices())
			break
		}
	}
	for v := range a.Names {
		a.Names[v] = Unmarked(g.Name(formats.Vertex(v)))
	}
	if r.Run == nil {
		return a
	}
	fateOf := make([]rune, g.Vertices())
	for v := range fateOf {
		fate := r.Run.InBrief(formats.Vertex(v))
		if !slices.Contains(a.Fates, fate) {
			a.Fates = append(a.Fates, fate)
		}
		fateOf[v] = 'A' + rune(slices.Index(a.Fates, fate))
	}
	a.FateOf = string(fateOf)
	return a
}

// arcsWithin returns each vertex's out-neighbours, or null if they take more bytes than there is room for.
func arcsWithin(g *formats.Graph, room int) (template.JS, error) {
	if 2*(g.Vertices()+g.Arcs()) > room {
		return "null", nil
	}
	out := make([][]formats.Vertex, g.Vertices())
	for v := range out {
		out[v] = append([]formats.Vertex{}, g.Out(formats.Vertex(v))...)
	}
	text, err := forScript(out)
	if len(text) > room {
		return "null", nil
	}
	return text, err
}

// forScript returns JSON in which nothing can end a script element.
func forScript[T any](value T) (template.JS, error) {
	text, err := json.Marshal(value)
	return template.JS(text), err
}
