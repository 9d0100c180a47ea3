package kernel

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// Embed returns a planar embedding of g, in linear time, or else a subdivision
// of K5 or K3,3 in it, in time O(n log n). Exactly one of the two is nil, unless
// ctx ends the search.
func Embed(ctx context.Context, g *formats.Graph) (*formats.Rotation, *formats.Obstruction, error) {
	if err := g.Validate(); err != nil {
		return nil, nil, err
	}
	rotation, err := planar.Embed(ctx, g)
	if rotation != nil || err != nil {
		return rotation, nil, err
	}
	obstruction, err := planar.Obstruct(ctx, g)
	return nil, obstruction, err
}

// StrongComponents counts the strong components of g, single vertices included.
func StrongComponents(g *formats.Graph) int { return digraph.Strong(g.Adjacency()).Count }
