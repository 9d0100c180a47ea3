// Package draft collects the vertices and arcs of a graph while its file is read.
package draft

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

var errNUL = errors.New("a name holds a NUL byte: the file is damaged, or partly binary")

// A Graph is a graph under construction. Its vertices have names, or else only
// numbers. The zero value is empty, and refuses undirected edges.
type Graph struct {
	text.Parameters
	// BothWays lets an undirected edge stand for two opposite arcs.
	BothWays bool
	// Forward lets it stand for one arc, from the end that the file names first.
	Forward bool
	// Naming is the user's choice between a file's ids and its labels.
	Naming Naming
	// Names holds the vertices in order of first appearance.
	Names []string
	// Numbered is the number of vertices if they have no names.
	Numbered int
	// Strict says that an arc counts once, however often it is given.
	Strict bool
	// Notes tells the user what the reader assumed or left out.
	Notes []string

	index   Index
	labels  []*string    // by vertex; may be shorter than Names
	blocks  [][][2]int32 // the arcs; a full block is never copied
	arcs    int
	recoded bool
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return max(len(g.Names), g.Numbered) }

// Arcs returns the number of arcs, with repeats.
func (g *Graph) Arcs() int { return g.arcs }

// Vertex returns the vertex with the given name, which it adds if need be.
func (g *Graph) Vertex(name []byte) (int32, error) {
	if v, known := g.index.Find(name); known {
		return v, nil
	}
	if !utf8.Valid(name) {
		return g.Vertex(g.UTF8(name))
	}
	if bytes.IndexByte(name, 0) >= 0 {
		return 0, errNUL
	}
	if len(g.Names) == text.MaxVertices {
		return 0, text.TooMany("vertices", text.MaxVertices)
	}
	v, kept := int32(len(g.Names)), string(name)
	g.Names = append(g.Names, kept)
	g.index.Add(kept, v)
	return v, nil
}

// Find returns the vertex with the given name, if there is one.
func (g *Graph) Find(name []byte) (v int32, known bool) {
	if !utf8.Valid(name) {
		name = text.FromWindows1252(name)
	}
	return g.index.Find(name)
}

// Has reports whether a vertex has the given name.
func (g *Graph) Has(name []byte) bool {
	_, known := g.Find(name)
	return known
}

// UTF8 returns name, read as Windows-1252 if it is not UTF-8.
func (g *Graph) UTF8(name []byte) []byte {
	if utf8.Valid(name) {
		return name
	}
	if !g.recoded {
		g.recoded = true
		g.Note("names that are not UTF-8 are read as Windows-1252 (Latin-1)")
	}
	return text.FromWindows1252(name)
}

// Link adds an arc, or an undirected edge, between two vertices.
func (g *Graph) Link(tail, head int32, directed bool) error {
	if !directed {
		if err := g.AllowUndirected("an edge"); err != nil {
			return err
		}
		if tail != head && g.BothWays {
			g.add(head, tail)
		}
	}
	g.add(tail, head)
	if g.arcs > text.MaxArcs {
		return text.TooMany("arcs", text.MaxArcs)
	}
	return nil
}

// LinkNames is [Graph.Link] for vertices that it adds if need be.
func (g *Graph) LinkNames(tail, head []byte, directed bool) error {
	from, err := g.Vertex(tail)
	if err != nil {
		return err
	}
	to, err := g.Vertex(head)
	if err != nil {
		return err
	}
	return g.Link(from, to, directed)
}

// AllowUndirected returns an error, about what, unless edges may stand for arcs.
func (g *Graph) AllowUndirected(what string) error {
	if g.BothWays || g.Forward {
		return nil
	}
	return fmt.Errorf("%s is undirected; --undirected=both reads each edge as two opposite arcs, "+
		"and --undirected=forward as one from its source to its target", what)
}

// AllowSymmetric is [Graph.AllowUndirected] for half a matrix, whose edges have no first end.
func (g *Graph) AllowSymmetric(what string) error {
	if g.BothWays {
		return nil
	}
	return fmt.Errorf("%s is undirected, and its edges have no source; --undirected=both reads each as two opposite arcs", what)
}

func (g *Graph) add(tail, head int32) {
	last := len(g.blocks) - 1
	if last < 0 || len(g.blocks[last]) == cap(g.blocks[last]) {
		g.blocks = append(g.blocks, make([][2]int32, 0, min(g.arcs+64, 1<<16)))
		last++
	}
	g.blocks[last] = append(g.blocks[last], [2]int32{tail, head})
	g.arcs++
}

// Note adds a note, unless it is there already.
func (g *Graph) Note(format string, args ...any) {
	note := format
	if len(args) > 0 {
		note = fmt.Sprintf(format, args...)
	}
	if !slices.Contains(g.Notes, note) {
		g.Notes = append(g.Notes, note)
	}
}

// EachArc returns the arcs in the form that formats.Collect takes.
func EachArc[V ~int32](g *Graph) func(add func(tail int, head V)) {
	return func(add func(int, V)) {
		for _, block := range g.blocks {
			for _, arc := range block {
				add(int(arc[0]), V(arc[1]))
			}
		}
	}
}
