package reduce_test

import (
	"math"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

type vertex = formats.Vertex

// A draft is a graph under construction.
type draft struct {
	vertices vertex
	arcs     [][2]vertex
}

func (s *draft) add(count int) (added []vertex) {
	for range count {
		added = append(added, s.vertices)
		s.vertices++
	}
	return added
}

func (s *draft) arc(tail, head vertex) {
	if tail != head {
		s.arcs = append(s.arcs, [2]vertex{tail, head})
	}
}

// pair joins v to each of the others by a 2-cycle.
func (s *draft) pair(v vertex, others ...vertex) {
	for _, u := range others {
		s.arc(v, u)
		s.arc(u, v)
	}
}

func (s *draft) graph() *formats.Graph { return formats.GraphOf(int(s.vertices), s.arcs) }

// tangle returns a graph on at most 13 vertices, which need not be planar. It is a random
// base with a few of the shapes that the named rules look for, now and then with a flaw.
func tangle(d *gen.Decoder) *formats.Graph {
	var s draft
	some := func(count int) (chosen []vertex) {
		for len(chosen) < count {
			u := vertex(d.Choose(int(s.vertices)))
			for slices.Contains(chosen, u) {
				u = (u + 1) % s.vertices
			}
			chosen = append(chosen, u)
		}
		return chosen
	}
	twoWay := d.Choose(5)
	for _, v := range s.add(5 + d.Choose(3)) {
		for _, u := range some(2 + d.Choose(2)) {
			if s.arc(v, u); d.Choose(4) < twoWay {
				s.arc(u, v)
			}
		}
	}
	for s.vertices < 10 {
		switch near := some(5); d.Choose(7) {
		case 0: // a path
			path := s.add(2)
			s.pair(path[0], path[1], near[0])
			s.pair(path[1], near[1:2+d.Choose(3)]...)
		case 1: // a funnel
			ends, clique := s.add(2), near[:2+d.Choose(3)]
			s.pair(ends[0], slices.Concat(ends, clique)...)
			s.pair(ends[1], some(2)...)
			for _, v := range clique {
				s.pair(v, clique...)
			}
		case 2: // twins, or a crown
			own := s.add(d.Choose(3))
			for _, v := range own {
				s.pair(v, some(2)...)
			}
			shared := append(own, near...)[:2+d.Choose(2)]
			for _, v := range s.add(2) {
				s.pair(v, shared...)
			}
		case 3: // a desk
			ring := s.add(4)
			for i, v := range ring {
				s.pair(v, ring[(i+1)%4], near[i%2*2+d.Choose(2)], near[i%2*2+d.Choose(2)+d.Choose(8)/7])
			}
		case 4: // a pocket with one way out
			pocket := s.add(3)
			s.pair(pocket[1], pocket[2])
			s.arcs = append(s.arcs, [][2]vertex{{near[0], pocket[0]}, {near[1], pocket[0]}}...)
			for _, v := range pocket[1:] {
				s.arc(pocket[0], v)
				s.arc(v, near[2])
			}
		case 5: // a wheel, with two or three vertices in the gaps of its rim
			hub, own := s.add(1)[0], s.add(2)
			stars := [2][]vertex{near[:1], near[1 : 2+d.Choose(2)]}
			for i, centre := range own {
				s.pair(centre, slices.Concat(stars[1-i], own, near[3+d.Choose(2):], []vertex{hub})...)
				for _, leaf := range stars[i] {
					s.pair(leaf, slices.Concat(stars[0], stars[1], []vertex{hub})...)
				}
			}
		default: // a one-way vertex
			v := s.add(1)[0]
			s.arcs = append(s.arcs, [][2]vertex{{near[0], v}, {near[1], v}, {v, near[2]}, {v, near[3+d.Choose(2)]}}...)
			s.pair(near[d.Choose(4)], near[d.Choose(4)])
		}
	}
	for range d.Choose(4) - 1 {
		flaw := some(2)
		s.arc(flaw[0], flaw[1])
	}
	return d.Shuffle(s.graph())
}

// sample returns a tangle, a planar graph or a rough one.
func sample(d *gen.Decoder) *formats.Graph {
	switch d.Choose(5) {
	case 0:
		return d.Roughen(d.Planar(11))
	case 1:
		return d.Irreducible(12)
	default:
		return tangle(d)
	}
}

// randomCosts returns small costs, with a kept vertex now and then.
func randomCosts(d *gen.Decoder, g *formats.Graph) (costs []int64) {
	for range g.Vertices() {
		costs = append(costs, []int64{1, 1, 1, 1, 2, 2, 5, formats.Kept}[d.Choose(8)])
	}
	return costs
}

const impossible = math.MaxInt64

// costOf returns what a set of vertices costs. Without costs each costs 1.
func costOf(set []vertex, costs []int64) (sum int64) {
	for _, v := range set {
		switch {
		case costs == nil:
			sum++
		case costs[v] == formats.Kept:
			return impossible
		default:
			sum += costs[v]
		}
	}
	return sum
}

// cheapest tries every set of vertices. It returns the optimum, or impossible, and all solutions that reach it.
func cheapest(g *formats.Graph, costs []int64) (optimum int64, solutions [][]vertex) {
	n := g.Vertices()
	heads := make([]uint, n)
	for v := range heads {
		for _, u := range g.Out(vertex(v)) {
			heads[v] |= 1 << u
		}
	}
	optimum = impossible
	acyclic, deleted := make([]bool, 1<<n), make([]vertex, 0, n)
	for spared := range uint(1) << n {
		// A set is acyclic if it has a sink, and is acyclic without it.
		acyclic[spared] = spared == 0
		for rest := spared; rest != 0; rest &= rest - 1 {
			if v := bits.TrailingZeros(rest); heads[v]&spared == 0 {
				acyclic[spared] = acyclic[spared&^(1<<v)]
				break
			}
		}
		if !acyclic[spared] {
			continue
		}
		deleted = deleted[:0]
		for rest := spared ^ (1<<n - 1); rest != 0; rest &= rest - 1 {
			deleted = append(deleted, vertex(bits.TrailingZeros(rest)))
		}
		cost := costOf(deleted, costs)
		if cost < optimum {
			optimum, solutions = cost, nil
		}
		if cost == optimum && cost != impossible {
			solutions = append(solutions, slices.Clone(deleted))
		}
	}
	return optimum, solutions
}
