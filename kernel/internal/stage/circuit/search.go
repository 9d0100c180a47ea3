package circuit

import (
	"cmp"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

const unreached = math.MaxInt32

// A search is one direction of the compact encoding. In each round, a selected group
// with a reached tail reaches all its heads, and base arcs carry on from there.
//
// A face needs gates only in a window of rounds: before it, no selection reaches
// the face; after it, too few rounds are left to get from there to a source.
type search struct {
	predecessors *formats.Lists[formats.Face]
	tails, heads *ends
	rounds       int32
	order        []formats.Face // topological
	sources      []formats.Face
	// earliest is the first round in which a face can be reached, 0 for the constantly
	// reached; remaining, how many more it takes to a source that needs it.
	earliest, remaining []int32
}

func newSearch(successors, predecessors *formats.Lists[formats.Face], tails, heads *ends, roots []formats.Face, rounds int32) *search {
	s := &search{predecessors: predecessors, tails: tails, heads: heads, rounds: rounds}
	s.order, _ = digraph.Order(successors, nil)
	s.earliest = levels(roots, successors, tails, heads, make([]bool, tails.faces.Len()), nil)
	constant := make([]bool, len(s.order))
	independent := make([]bool, tails.faces.Len()) // groups with a tail that is constantly reached
	for face := range formats.Face(len(s.order)) {
		if len(predecessors.At(int(face))) == 0 {
			s.sources = append(s.sources, face)
		}
		if constant[face] = s.earliest[face] == 0; constant[face] {
			for _, group := range tails.groups.At(int(face)) {
				independent[group] = true
			}
		}
	}
	s.remaining = levels(s.sources, predecessors, heads, tails, independent, constant)
	return s
}

// levels counts the groups needed to get from the starts to each face. It uses up
// spent, the groups to leave out, and avoids the barred faces.
func levels(starts []formats.Face, base *formats.Lists[formats.Face], from, to *ends, spent, barred []bool) []int32 {
	level := slices.Repeat([]int32{unreached}, base.Len())
	var layer []formats.Face
	visit := func(faces []formats.Face, round int32) {
		for _, face := range faces {
			if level[face] == unreached && (barred == nil || !barred[face]) {
				level[face], layer = round, append(layer, face)
			}
		}
	}
	visit(starts, 0)
	for round := int32(0); len(layer) > 0; round++ {
		for i := 0; i < len(layer); i++ { //nolint:intrange // visit appends to layer
			visit(base.At(int(layer[i])), round)
		}
		previous := layer
		layer = nil
		for _, face := range previous {
			for _, group := range from.groups.At(int(face)) {
				if !spent[group] {
					spent[group] = true
					visit(to.faces.At(int(group)), round+1)
				}
			}
		}
	}
	return level
}

// hopeless reports whether some source is out of reach even with every group selected.
func (s *search) hopeless() bool {
	return slices.ContainsFunc(s.sources, func(face formats.Face) bool { return s.earliest[face] > s.rounds })
}

func (s *search) encode(b *builder, stop func() bool) {
	rank := make([]int32, len(s.order))
	before := slices.Repeat([]signal{never}, len(s.order))
	for i, face := range s.order {
		if rank[face] = int32(i); s.earliest[face] == 0 {
			before[face] = always
		}
	}
	opening := formats.Collect(int(s.rounds)+1, func(add func(int, formats.Face)) {
		for _, face := range s.order {
			if s.earliest[face] <= s.rounds {
				add(int(s.earliest[face]), face)
			}
		}
	})
	now := slices.Clone(before)
	fires := make([]signal, s.tails.faces.Len())
	firedIn := make([]int32, len(fires))
	var open []formats.Face
	for round := int32(1); round <= s.rounds && !stop(); round++ {
		open = slices.DeleteFunc(append(open, opening.At(int(round))...), func(face formats.Face) bool { return s.remaining[face] > s.rounds-round })
		slices.SortFunc(open, func(f, g formats.Face) int { return cmp.Compare(rank[f], rank[g]) })
		for _, face := range open {
			reached := anyOf(b, now, s.predecessors.At(int(face)))
			for _, group := range s.heads.groups.At(int(face)) {
				if firedIn[group] != round {
					fires[group], firedIn[group] = b.and(anyOf(b, before, s.tails.faces.At(int(group))), selector(group)), round
				}
				reached = b.or(reached, fires[group])
			}
			now[face] = reached
		}
		before, now = now, before
	}
	if !stop() {
		for _, face := range s.sources {
			b.assert(before[face])
		}
	}
}

func anyOf(b *builder, reached []signal, faces []formats.Face) signal {
	if slices.ContainsFunc(faces, func(face formats.Face) bool { return reached[face] == always }) {
		return always
	}
	some := never
	for _, face := range faces {
		some = b.or(some, reached[face])
	}
	return some
}
