package produce

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// closedWords names a set by the side on which no arc crosses its border.
var closedWords = [...]string{cert.In: "source", cert.Out: "sink"}

// Loop deletes a vertex that has a loop.
func (w *Writer) Loop(v formats.Vertex) { cert.Indices(w.out, "loop", v) }

// Drop removes a vertex without in-arcs or without out-arcs.
func (w *Writer) Drop(v formats.Vertex) { cert.Indices(w.out, "drop", v) }

// Split removes the arcs between a set and the rest, if none is on the set's closed side.
func (w *Writer) Split(closed cert.Side, set ...formats.Vertex) {
	cert.Indices(w.out, "split "+closedWords[closed], set...)
}

// PIE is [Writer.Split] among the arcs that have no opposite.
func (w *Writer) PIE(closed cert.Side, set ...formats.Vertex) {
	cert.Indices(w.out, "pie "+closedWords[closed], set...)
}

// Bypass contracts v into u, its only neighbour on one side.
func (w *Writer) Bypass(side cert.Side, v, u formats.Vertex) {
	cert.Indices(w.out, "bypass "+side.String(), v, u)
}

// Force deletes v, without which the budget that is left cannot meet all the closed walks.
func (w *Writer) Force(v formats.Vertex, walks ...[]formats.Vertex) {
	w.out.Line("force other", int64(v)+1, int64(len(walks)))
	w.walks(walks)
}

// Core deletes the out-neighbours of v and removes v, if any two of them all form a 2-cycle.
func (w *Writer) Core(v formats.Vertex) { cert.Indices(w.out, "core", v) }

// Dome removes the one-way arc from v to u if the side is [cert.In], and else that from u to v.
// Each one-way neighbour on that side of v must be on the same side of u.
func (w *Writer) Dome(side cert.Side, v, u formats.Vertex) {
	cert.Indices(w.out, "dome "+side.String(), v, u)
}

// Shortcut removes v, and joins each of its in-neighbours to each of its out-neighbours. Every
// cycle through v must pass a vertex of the clique, and any two of those must form a 2-cycle.
// The checker searches from v on the given side.
func (w *Writer) Shortcut(side cert.Side, v formats.Vertex, clique ...formats.Vertex) {
	cert.Indices(w.out, "shortcut "+side.String(), append([]formats.Vertex{v}, clique...)...)
}

// Crown deletes the first vertex of each pair, and removes the second. Each pair must be a
// 2-cycle, and on the given side the second vertices may have no neighbours but first ones.
func (w *Writer) Crown(side cert.Side, pairs ...[2]formats.Vertex) {
	var vertices []formats.Vertex
	for _, pair := range pairs {
		vertices = append(vertices, pair[:]...)
	}
	cert.Indices(w.out, "crown "+side.String(), vertices...)
}

// Unconfined deletes v, which the trades show to be in some minimum solution.
func (w *Writer) Unconfined(v formats.Vertex, trades ...cert.Trade) {
	w.out.Line("unconfined", int64(v)+1, int64(len(trades)))
	for i, trade := range trades {
		vertices := []formats.Vertex{trade.Taken, trade.Spared, trade.Next}
		if i == len(trades)-1 {
			vertices = vertices[:2]
		}
		cert.Indices(w.out, "trade "+trade.Side.String(), vertices...)
	}
}

// An Edit exchanges a small piece of the graph for another.
type Edit struct {
	// Offset is what the optimum falls by.
	Offset int64
	// Inside holds the vertices of which the checker is to see every arc. New vertices are not
	// listed. Beside holds others that the argument may delete; they may have many more arcs.
	Inside, Beside []formats.Vertex
	// Remove holds inside vertices that go.
	Remove []formats.Vertex
	// Cut and Join hold arcs that go and come, as tail and head. Each has an end inside or beside.
	Cut, Join [][2]formats.Vertex
}

// NewVertex returns a vertex that the next [Writer.Replace] adds to the graph.
func (w *Writer) NewVertex() formats.Vertex {
	w.vertices++
	w.waiting++
	return formats.Vertex(w.vertices - 1)
}

// Replace makes an edit. It needs no reason: the checker tries every context of the piece.
func (w *Writer) Replace(edit Edit) {
	w.out.Line("replace", edit.Offset, int64(w.waiting))
	w.waiting = 0
	cert.Indices(w.out, "inside", edit.Inside...)
	cert.Indices(w.out, "beside", edit.Beside...)
	if len(edit.Remove) > 0 {
		cert.Indices(w.out, "remove", edit.Remove...)
	}
	for _, arc := range edit.Cut {
		cert.Indices(w.out, "cut", arc[:]...)
	}
	for _, arc := range edit.Join {
		cert.Indices(w.out, "join", arc[:]...)
	}
}
