package draw

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// untangle changes the embedding to one that draws better. A planarity
// test leaves blocks in whichever face it meets first, and two-vertex cuts
// either way round. Here they are moved and mirrored for as long as that makes
// long faces longer and short ones shorter, which brings them into the open.
func (g Graph) untangle() {
	for range 2 * g.Vertices {
		if c := cornersOf(g); !c.moveBlock() && !c.mirrorSide() {
			return
		}
	}
}

// corners locates the corners of an embedding. A corner is named by the end
// that follows it clockwise, along which its face goes on.
type corners struct {
	Graph
	next        []formats.End
	faces       formats.Lists[formats.End]
	face, place []int // by corner
}

func cornersOf(g Graph) *corners {
	ends := 2 * len(g.Arcs)
	c := &corners{Graph: g, next: Successors(g.Rotation), face: slices.Repeat([]int{-1}, ends), place: make([]int, ends)}
	for start := range formats.End(ends) {
		if c.face[start] >= 0 {
			continue
		}
		for e := start; c.face[e] < 0; e = c.next[e.Twin()] {
			c.face[e], c.place[e] = c.faces.Len(), len(c.faces.Items)
			c.faces.Items = append(c.faces.Items, e)
		}
		c.faces.Append()
	}
	return c
}

// sides returns the length of a corner's face.
func (c *corners) sides(e formats.End) int { return len(c.faces.At(c.face[e])) }

// walk returns the number of sides from one corner of a face to another.
func (c *corners) walk(from, to formats.End) int {
	return (c.place[to] - c.place[from] + c.sides(from)) % c.sides(from)
}

// fan returns the ends from first, clockwise, up to but not including stop, as
// a slice of the rotation.
func (c *corners) fan(first, stop formats.End) []formats.End {
	ends := c.Rotation.At(int(c.vertexAt(first)))
	at := slices.Index(ends, first)
	copy(ends, slices.Concat(ends[at:], ends[:at]))
	return ends[:slices.Index(ends, stop)]
}

// moveBlock moves what hangs between two corners of one face at one vertex
// into another face there, if that is longer than what stays behind.
func (c *corners) moveBlock() bool {
	for first := range formats.End(len(c.next)) {
		stop := c.next[first]
		for c.face[stop] != c.face[first] {
			stop = c.next[stop]
		}
		for to := stop; to != first; to = c.next[to] {
			if c.face[to] != c.face[first] && c.sides(to) > c.walk(stop, first) {
				size, passed := len(c.fan(first, stop)), c.fan(first, to)
				copy(passed, slices.Concat(passed[size:], passed[:size]))
				return true
			}
		}
	}
	return false
}

// A contact is a vertex where two faces meet, given by its corner in each.
type contact struct{ mine, theirs formats.End }

// mirrorSide finds two faces that meet at two vertices, and mirrors what lies
// between, if that lengthens the longer face.
func (c *corners) mirrorSide() bool {
	for f := range c.faces.Len() {
		previous := map[int]contact{} // by the other face
		for _, mine := range slices.Repeat(c.faces.At(f), 2) {
			for theirs := c.next[mine]; theirs != mine; theirs = c.next[theirs] {
				if c.face[theirs] <= f {
					continue
				}
				x, met := previous[c.face[theirs]]
				y := contact{mine, theirs}
				previous[c.face[theirs]] = y
				if !met || c.vertexAt(x.mine) == c.vertexAt(y.mine) {
					continue
				}
				if gain := c.walk(y.theirs, x.theirs) - c.walk(x.mine, y.mine); gain*(c.sides(mine)-c.sides(theirs)+gain) > 0 {
					c.mirror(x, y)
					return true
				}
			}
		}
	}
	return false
}

func (c *corners) mirror(x, y contact) {
	seen := make([]bool, c.Vertices)
	seen[c.vertexAt(x.mine)], seen[c.vertexAt(y.mine)] = true, true
	var seeds []formats.Vertex
	for _, fan := range [][]formats.End{c.fan(x.mine, x.theirs), c.fan(y.theirs, y.mine)} {
		slices.Reverse(fan)
		for _, e := range fan {
			seeds = append(seeds, c.vertexAt(e.Twin()))
		}
	}
	for _, v := range c.search(c.Rotation, seen, seeds, c.Vertices) {
		slices.Reverse(c.Rotation.At(int(v)))
	}
}
