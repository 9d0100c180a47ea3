package dijoin

import (
	"encoding/binary"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A member is a position in a part's dijoin.
type member int32

// A set names a set of members. Equal sets have equal names.
type set int32

const empty set = 0

// sets stores each set once. Millions of nodes share a few hundred.
type sets struct {
	members formats.Lists[member] // by set, ascending
	named   map[string]set
	unions  map[[2]set]set
}

func newSets() sets {
	s := sets{named: map[string]set{}, unions: map[[2]set]set{}}
	s.intern(nil)
	return s
}

func (s *sets) intern(members []member) set {
	key := make([]byte, 0, 2*len(members))
	for _, m := range members {
		key = binary.AppendUvarint(key, uint64(m))
	}
	name, known := s.named[string(key)]
	if !known {
		name = set(s.members.Len())
		s.named[string(key)] = name
		s.members.Append(members...)
	}
	return name
}

func (s *sets) union(a, b set) set {
	pair := [2]set{min(a, b), max(a, b)}
	if pair[0] == empty {
		return pair[1]
	}
	name, known := s.unions[pair]
	if !known {
		members := slices.Concat(s.members.At(int(a)), s.members.At(int(b)))
		slices.Sort(members)
		name = s.intern(slices.Compact(members))
		s.unions[pair] = name
	}
	return name
}
