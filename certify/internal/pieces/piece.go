package main

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

// A piece is a small digraph, with the out-neighbours of each vertex as bits. Its first
// vertices are inside. The others are beside it, and may have any further arcs.
type piece struct {
	inside int
	out    []uint32
}

func (p piece) has(tail, head int) bool { return p.out[tail]>>head&1 == 1 }

func (p piece) clone() piece { return piece{p.inside, slices.Clone(p.out)} }

// isolate removes the arcs of v.
func (p piece) isolate(v int) {
	p.out[v] = 0
	for tail := range p.out {
		p.out[tail] &^= 1 << v
	}
}

func (p piece) name(v int) string {
	if v < p.inside {
		return string(rune('A' + v))
	}
	return string(rune('a' + v - p.inside))
}

func (p piece) String() string {
	var arcs []string
	for tail := range p.out {
		for head := range p.out {
			switch {
			case !p.has(tail, head):
			case tail == head || !p.has(head, tail):
				arcs = append(arcs, fmt.Sprintf("%s>%s", p.name(tail), p.name(head)))
			case tail < head:
				arcs = append(arcs, fmt.Sprintf("%s=%s", p.name(tail), p.name(head)))
			}
		}
	}
	return strings.Join(arcs, " ")
}

func (p piece) graph() *formats.Graph {
	var arcs [][2]formats.Vertex
	var names []string
	for tail := range p.out {
		names = append(names, p.name(tail))
		for head := range p.out {
			if p.has(tail, head) {
				arcs = append(arcs, [2]formats.Vertex{formats.Vertex(tail), formats.Vertex(head)})
			}
		}
	}
	return formats.GraphOf(len(p.out), arcs).WithNames(names)
}

// hash is the same for pieces that differ only in their numbering. It refines colours by
// those of the neighbours, so a few regular pieces that differ share one too.
func (p piece) hash() (sum uint64) {
	mix := func(x uint64) uint64 { return bits.RotateLeft64((x^x>>29)*0x9e3779b97f4a7c15, 31) * 0xbf58476d1ce4e5b9 }
	colours := make([]uint64, len(p.out))
	for v := range p.inside {
		colours[v] = 1
	}
	for range 4 {
		old := slices.Clone(colours)
		for v := range colours {
			colours[v] = mix(old[v] + 7)
			for u := range colours {
				if arcs := p.out[v]>>u&1 | p.out[u]>>v&1<<1; arcs != 0 {
					colours[v] += mix(mix(old[u]) + uint64(arcs))
				}
			}
		}
	}
	for _, colour := range colours {
		sum += mix(colour)
	}
	return sum
}

// cost returns the fewest vertices of a set whose deletion leaves no cycle in it.
func (p piece) cost(set uint32) int {
	most := 0
	for spared := set; spared != 0; spared = (spared - 1) & set {
		if bits.OnesCount32(spared) > most && p.acyclic(spared) {
			most = bits.OnesCount32(spared)
		}
	}
	return bits.OnesCount32(set) - most
}

func (p piece) acyclic(set uint32) bool {
	for before := uint32(0); set != before; {
		before = set
		for v, heads := range p.out {
			if heads&set == 0 {
				set &^= 1 << v
			}
		}
	}
	return set == 0
}
