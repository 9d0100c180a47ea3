package plane

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// Obstruction reads a subdivision of K5 or K3,3 in g.
func Obstruction(c *syntax.Cursor, g *formats.Graph) *formats.Obstruction {
	branch, used := syntax.Distinct[formats.Vertex](c, "vertex", c.Take("obstruction"), g.Vertices())
	if len(branch) != 5 && len(branch) != 6 {
		c.Reject("obstruction", "expected 5 or 6 branch vertices, found %d", len(branch))
	}
	unjoined := map[[2]int]bool{}
	for j := range branch {
		for i := range j {
			if len(branch) == 5 || i < 3 && j >= 3 {
				unjoined[[2]int{i, j}] = true
			}
		}
	}
	obstruction := &formats.Obstruction{Branch: branch}
	for len(unjoined) > 0 {
		path := readPath(c, g, used)
		i, j := slices.Index(branch, path[0]), slices.Index(branch, path[len(path)-1])
		pair := [2]int{min(i, j), max(i, j)}
		if !unjoined[pair] {
			c.Reject("obstruction", "the path joins %d and %d, which are no two branch vertices that still need one", path[0]+1, path[len(path)-1]+1)
		}
		delete(unjoined, pair)
		obstruction.Paths = append(obstruction.Paths, path)
	}
	return obstruction
}

// readPath reads a path of g, in which arcs may point either way, whose inner vertices are not used yet.
func readPath(c *syntax.Cursor, g *formats.Graph, used []bool) (path []formats.Vertex) {
	numbers := c.Take("path")
	if len(numbers) < 2 {
		c.Reject("obstruction", "a path needs two ends")
	}
	for _, number := range numbers {
		path = append(path, syntax.Index[formats.Vertex](c, "vertex", number, g.Vertices()))
	}
	for i, v := range path[1:] {
		if !graphs.HasArc(g, path[i], v) && !graphs.HasArc(g, v, path[i]) {
			c.Reject("obstruction", "no arc joins %d and %d", path[i]+1, v+1)
		}
	}
	for _, v := range path[1 : len(path)-1] {
		if used[v] {
			c.Reject("obstruction", "vertex %d is used twice", v+1)
		}
		used[v] = true
	}
	return path
}
