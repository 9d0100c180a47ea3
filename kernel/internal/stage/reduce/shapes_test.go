package reduce

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestColoursFollowTheirVertices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	told := 0
	for range 100 {
		var s, renumbered shape
		to := random.Perm(mostPlaces)
		for i := range mostPlaces {
			side, j := random.IntN(2), random.IntN(mostPlaces)
			s.sides[side] |= 1 << i
			renumbered.sides[side] |= 1 << to[i]
			s.arcs[i], renumbered.arcs[to[i]] = 1<<j, 1<<to[j]
		}
		colours, distinct := s.colours(), map[uint64]bool{}
		for i, colour := range colours {
			assert.Equal(t, colour, renumbered.colours()[to[i]])
			distinct[colour] = true
		}
		told += len(distinct)
	}
	assert.Greater(t, told, 600, "of 700 vertices, those that their colour tells apart")
}
