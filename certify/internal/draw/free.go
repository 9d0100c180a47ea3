package draw

import (
	"math"
	"math/rand/v2"
)

// layoutFree draws a connected graph without an embedding. The denser it is, the longer its arcs.
func layoutFree(g Graph) *Drawing {
	arcLength := 1 + min(0.35*float64(len(g.Arcs))/float64(g.Vertices), 2)
	return Through(separated(leastStress(g.distances(), arcLength)), g)
}

// Through draws g with its vertices at the given points, without regard to crossings.
func Through(centres []Point, g Graph) *Drawing {
	d := &Drawing{Centres: centres, Radii: radiiAmong(centres)}
	copies, drawn := map[Arc]int{}, map[Arc]int{}
	for _, arc := range g.Arcs {
		copies[arc]++
	}
	for _, arc := range g.Arcs {
		tail, head := d.Centres[arc.Tail], d.Centres[arc.Head]
		if copies[Arc{arc.Head, arc.Tail}] > 0 {
			drawn[arc] = max(drawn[arc], 1) // leave the middle free
		}
		if height := bowHeight * float64(drawn[arc]); arc.Tail != arc.Head {
			d.Curves = append(d.Curves, bow(tail, head, height))
		} else {
			d.Curves = append(d.Curves, teardrop(tail, 0.3+height))
		}
		drawn[arc]++
	}
	d.turn(0)
	return d
}

func teardrop(at Point, size float64) Curve {
	return Curve{at, at.plus(Point{-0.7 * size, -size}), at.plus(Point{0, -size}), at.plus(Point{0.7 * size, -size}), at}
}

// leastStress places points so that their distances come close to the given
// ones, by stochastic gradient descent with a fixed seed.
func leastStress(apart [][]float64, unit float64) []Point {
	const rounds, lastRate = 30, 0.1
	random := rand.New(rand.NewPCG(1, 1))
	at := make([]Point, len(apart))
	var pairs [][2]int32
	firstRate := 1.0
	for v := range at {
		at[v] = Point{random.Float64(), random.Float64()}
		for u := range v {
			pairs = append(pairs, [2]int32{int32(u), int32(v)})
			firstRate = max(firstRate, apart[u][v]*apart[u][v])
		}
	}
	for round := range rounds {
		rate := firstRate * math.Pow(lastRate/firstRate, float64(round)/(rounds-1))
		random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		for _, pair := range pairs {
			distance := apart[pair[0]][pair[1]]
			approach(&at[pair[0]], &at[pair[1]], unit*distance, min(1, rate/(distance*distance)))
		}
	}
	return at
}

// separated pushes apart the points that crowd each other.
func separated(at []Point) []Point {
	const rounds, least = 40, 0.95
	for range rounds {
		for v := range at {
			for u := range v {
				if gap := at[u].minus(at[v]); gap.dot(gap) < least*least {
					approach(&at[u], &at[v], least, 1)
				}
			}
		}
	}
	return at
}

// approach moves two points the given share of the way to a distance.
func approach(p, q *Point, distance, share float64) {
	gap := q.minus(*p)
	step := gap.unit().times(share * (gap.length() - distance) / 2)
	*p, *q = p.plus(step), q.minus(step)
}
