package current

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestLookupsAgreeWithTheListsWhileHubsComeAndGo(t *testing.T) {
	const n = 24
	random, hubArcs := rand.New(rand.NewPCG(1, 2)), 0
	for range 10 {
		d, left := New(formats.GraphOf(n, nil)), make([]formats.Vertex, n)
		for v := range left {
			left[v] = formats.Vertex(v)
		}
		for len(left) > 1 {
			random.Shuffle(len(left), func(i, j int) { left[i], left[j] = left[j], left[i] })
			pair := func() [2]formats.Vertex {
				return [2]formats.Vertex{left[random.IntN(len(left))], left[random.IntN(len(left))]}
			}
			effect := cert.Effect{Cut: [][2]formats.Vertex{pair(), pair()}}
			for range 6 {
				effect.Joined = append(effect.Joined, slices.Repeat([][2]formats.Vertex{pair()}, 1+random.IntN(hubSize/2))...)
			}
			if random.IntN(3) == 0 {
				effect.Removed = []formats.Vertex{left[0]}
			} else {
				effect.Merged = [][2]formats.Vertex{{left[0], left[1]}}
			}
			d.Apply(&effect)
			left = left[1:]
			for _, v := range left {
				heads := d.Neighbours(v, cert.Out)
				for _, u := range left {
					require.Equal(t, slices.Contains(heads, u), d.Has(v, cert.Out, u))
				}
			}
		}
		hubArcs += len(d.betweenHubs)
	}
	require.Positive(t, hubArcs)
}
