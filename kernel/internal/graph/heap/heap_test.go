package heap

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPopReturnsTheLeastKeyWithItsNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var h Heap
	var held []element
	for number := range int32(3000) {
		if number < 2000 && random.IntN(3) > 0 {
			key := float64(random.IntN(50)) // so that keys repeat
			h.Push(key, number)
			held = append(held, element{key, number})
		} else if len(held) > 0 {
			least := h.Least()
			key, popped := h.Pop()
			require.Equal(t, least, key)
			require.False(t, slices.ContainsFunc(held, func(e element) bool { return e.key < key }))
			at := slices.Index(held, element{key, popped})
			require.GreaterOrEqual(t, at, 0)
			held = slices.Delete(held, at, at+1)
		}
		require.Len(t, h, len(held))
	}
	require.Empty(t, h)
}
