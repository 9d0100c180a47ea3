package gen

import (
	"fmt"
	"math"
	"math/cmplx"
)

// vortex directs each edge of a jittered triangular lattice along a flow. The flow is
// a sum of whirls, so a face is directed only if it holds the centre of one.
func vortex(b *builder, p values) error {
	width := int(p["width"])
	if width == 0 {
		width = int(math.Round(math.Sqrt(float64(b.vertices))))
	}
	length := b.vertices / width
	if length == 0 {
		return fmt.Errorf("a width of %d needs as many vertices", width)
	}
	b.vertices = length * width
	const grain = 1 << 20
	between := func(low, high float64) float64 { return low + float64((high-low)*float64(b.below(grain)))/grain }
	at := make([]complex128, b.vertices)
	for v := range at {
		at[v] = complex(float64(v/width)+between(0, 0.4), float64(v%width)+between(0, 0.4))
	}
	type whirl struct {
		centre complex128
		sense  float64
	}
	whirls := make([]whirl, int(p["whirls"]))
	for i := range whirls {
		whirls[i] = whirl{complex(float64(length)*between(0.1, 0.9), float64(width)*between(0.2, 0.8)), float64(2*b.below(2) - 1)}
	}
	join := func(u, v int) {
		turn := 0.0
		for _, w := range whirls {
			turn += w.sense * cmplx.Phase((at[v]-w.centre)*cmplx.Conj(at[u]-w.centre))
		}
		if turn > 0 {
			b.path(u, v)
		} else {
			b.path(v, u)
		}
	}
	for v := range at {
		up, right := v%width+1 < width, v+width < len(at)
		if up {
			join(v, v+1)
		}
		if right {
			join(v, v+width)
		}
		if up && right {
			join(v, v+width+1)
		}
	}
	return nil
}
