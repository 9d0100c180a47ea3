package report

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A selection tells the page's script what is in the drawings.
type selection struct {
	Notes []note `json:"notes"`
	// NoteAt holds, by drawing and vertex, a position in Notes.
	NoteAt map[cert.Stage]map[formats.Vertex]int `json:"noteAt"`
	// First is the note that shows when the page opens, if any.
	First *int `json:"first"`
}

// A note is something that can be selected.
type note struct {
	explain.Note
	// Vertex is the input vertex that it is about, if any.
	Vertex *formats.Vertex `json:"vertex,omitempty"`
	Lights []light         `json:"lights"`
}

// A role is a reason to light up.
type role string

const (
	chosen  role = "chosen"
	image   role = "image"
	witness role = "witness"
)

// A light names parts of one drawing.
type light struct {
	Drawing  cert.Stage       `json:"drawing"`
	Role     role             `json:"role"`
	Vertices []formats.Vertex `json:"vertices,omitempty"`
	Arcs     []string         `json:"arcs,omitempty"`
	Regions  []int            `json:"regions,omitempty"`
}

// light returns a light on those of the vertices and arcs that the panel shows.
func (p *panel) light(role role, vertices []formats.Vertex, arcs []draw.Arc) light {
	l := light{Drawing: p.ID, Role: role}
	for _, v := range vertices {
		if p.figure.Shows(v) {
			l.Vertices = append(l.Vertices, v)
		}
	}
	for _, arc := range arcs {
		if p.figure.Shows(arc.Tail) && p.figure.Shows(arc.Head) {
			l.Arcs = append(l.Arcs, fmt.Sprint(arc.Tail, arc.Head))
		}
	}
	l.Vertices, l.Arcs = slices.Compact(slices.Sorted(slices.Values(l.Vertices))), slices.Compact(slices.Sorted(slices.Values(l.Arcs)))
	return l
}

func (p *panel) lightOne(role role, v formats.Vertex) light {
	return p.light(role, []formats.Vertex{v}, nil)
}

// selection writes a note for every vertex of every drawing.
func (b *board) selection() *selection {
	s := &selection{Notes: []note{}, NoteAt: map[cert.Stage]map[formats.Vertex]int{}}
	if b.Run == nil {
		return s
	}
	add := func(n note) int {
		s.Notes = append(s.Notes, n)
		return len(s.Notes) - 1
	}
	storyAt := map[formats.Vertex]int{}
	for _, p := range b.panels {
		s.NoteAt[p.ID] = map[formats.Vertex]int{}
		for _, shown := range p.figure.Vertices() {
			v := p.owner(shown)
			if v == explain.Absent {
				n := p.describe(shown)
				n.Lights = append(n.Lights, p.lightOne(chosen, shown))
				s.NoteAt[p.ID][shown] = add(n)
				continue
			}
			if _, told := storyAt[v]; !told {
				storyAt[v] = add(b.noteOn(v, b.Run.Story(v)))
			}
			s.NoteAt[p.ID][shown] = storyAt[v]
		}
	}
	if b.Around != nil {
		s.First = new(storyAt[*b.Around])
	} else if refutation := b.Run.Refutation(); refutation != nil {
		s.First = new(add(b.noteOn(explain.Absent, refutation)))
	}
	return s
}

// noteOn collects what the story of an input vertex, or of none, lights in each drawing.
func (b *board) noteOn(v formats.Vertex, story *explain.Story) note {
	n := note{Note: story.Note, Lights: []light{}}
	if v != explain.Absent && int(v) < b.Graph.Vertices() {
		n.Vertex = &v
	}
	for _, p := range b.panels {
		n.Lights = append(n.Lights, p.lights(v, story)...)
	}
	n.Lights = slices.DeleteFunc(n.Lights, func(l light) bool { return len(l.Vertices)+len(l.Arcs)+len(l.Regions) == 0 })
	return n
}

// imagesOf returns the images of the vertex that stands for a story's subject in the end.
func (b *board) imagesOf(story *explain.Story) explain.Images {
	if story.Heir == explain.Absent {
		return explain.Images{Reduced: explain.Absent, Merged: explain.Absent}
	}
	return b.Run.Images(story.Heir)
}
