package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// obstruction reads a subdivision of K5 or K3,3 in g.
func (c *checker) obstruction(g *formats.Graph) *formats.Obstruction {
	branch, used := distinct[formats.Vertex](&c.cursor, "vertex", c.take("obstruction"), g.Vertices())
	if len(branch) != 5 && len(branch) != 6 {
		c.reject(CodeObstruction, "expected 5 or 6 branch vertices, found %d", len(branch))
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
		path := c.path(g, used)
		i, j := slices.Index(branch, path[0]), slices.Index(branch, path[len(path)-1])
		pair := [2]int{min(i, j), max(i, j)}
		if !unjoined[pair] {
			c.reject(CodeObstruction, "the path joins no two branch vertices that still need one")
		}
		delete(unjoined, pair)
		obstruction.Paths = append(obstruction.Paths, path)
	}
	return obstruction
}

// path reads a path of g, in which arcs may point either way, whose inner vertices are not used yet.
func (c *checker) path(g *formats.Graph, used []bool) (path []formats.Vertex) {
	numbers := c.take("path")
	if len(numbers) < 2 {
		c.reject(CodeObstruction, "a path needs two ends")
	}
	for _, number := range numbers {
		path = append(path, index[formats.Vertex](&c.cursor, "vertex", number, g.Vertices()))
	}
	for i, v := range path[1:] {
		_, forwards := g.Find(path[i], v)
		if _, backwards := g.Find(v, path[i]); !forwards && !backwards {
			c.reject(CodeObstruction, "no arc joins %d and %d", path[i]+1, v+1)
		}
	}
	for _, v := range path[1 : len(path)-1] {
		if used[v] {
			c.reject(CodeObstruction, "vertex %d is used twice", v+1)
		}
		used[v] = true
	}
	return path
}
