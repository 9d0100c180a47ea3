package planar_test

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// decide returns the package's answer, or an error if its proof does not hold.
func decide(ctx context.Context, g *formats.Graph) (isPlanar bool, err error) {
	rotation, err := planar.Embed(ctx, g)
	if err != nil {
		return false, err
	}
	if rotation != nil {
		return true, verifyEmbedding(g, rotation)
	}
	obstruction, err := planar.Obstruct(ctx, g)
	if err != nil {
		return false, err
	}
	return false, verifyObstruction(g, obstruction)
}

// verifyEmbedding checks that each end is listed once, at its own vertex, that
// opposite arcs share a face of their own, and Euler's formula.
func verifyEmbedding(g *formats.Graph, rotation *formats.Rotation) error {
	if rotation.Len() != g.Vertices() || len(rotation.Items) != 2*g.Arcs() {
		return errors.New("the rotation has the wrong size")
	}
	at := make([]formats.Vertex, 0, 2*g.Arcs())
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			at = append(at, tail, head)
		}
	}
	next, faces := slices.Repeat([]formats.End{-1}, len(at)), 0
	for v := range g.Vertices() {
		around := rotation.At(v)
		if len(around) == 0 {
			faces++
		}
		for i, end := range around {
			if int(at[end]) != v || next[end.Twin()] >= 0 {
				return fmt.Errorf("end %d is repeated or misplaced", end)
			}
			next[end.Twin()] = around[(i+1)%len(around)]
		}
	}
	walked := make([]bool, len(at))
	for first := range formats.End(len(at)) {
		_, twoWay := g.Find(at[first.Twin()], at[first])
		if twoWay && !first.Enters() && at[first] != at[first.Twin()] && next[next[first]] != first && next[next[first.Twin()]] != first.Twin() {
			return fmt.Errorf("arc %d and its opposite are apart", first.Arc())
		}
		if !walked[first] {
			faces++
		}
		for end := first; !walked[end]; end = next[end] {
			walked[end] = true
		}
	}
	if g.Vertices()-g.Arcs()+faces != 2*digraph.Weak(g.Adjacency()).Count {
		return fmt.Errorf("%d faces break Euler's formula", faces)
	}
	return nil
}

// verifyObstruction checks that disjoint paths of g join each pair that K5 or K3,3 joins.
func verifyObstruction(g *formats.Graph, o *formats.Obstruction) error {
	if len(o.Branch) != 5 && len(o.Branch) != 6 {
		return fmt.Errorf("%d branch vertices", len(o.Branch))
	}
	missing := map[[2]formats.Vertex]bool{}
	for i, u := range o.Branch {
		for j, v := range o.Branch[:i] {
			if len(o.Branch) == 5 || i/3 != j/3 {
				missing[[2]formats.Vertex{min(u, v), max(u, v)}] = true
			}
		}
	}
	used := slices.Clone(o.Branch)
	for _, path := range o.Paths {
		first, last := path[0], path[len(path)-1]
		pair := [2]formats.Vertex{min(first, last), max(first, last)}
		if !missing[pair] {
			return fmt.Errorf("a needless path joins %v", pair)
		}
		delete(missing, pair)
		used = append(used, path[1:len(path)-1]...)
		for i, v := range path[1:] {
			_, forwards := g.Find(path[i], v)
			if _, backwards := g.Find(v, path[i]); !forwards && !backwards {
				return fmt.Errorf("no arc joins %d and %d", path[i], v)
			}
		}
	}
	if slices.Sort(used); len(missing) > 0 || len(slices.Compact(used)) != len(used) {
		return fmt.Errorf("paths are missing or meet: %v", o)
	}
	return nil
}
