package fold

import (
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// mostAround is the most partners of a vertex whose neighbourhood is folded, one for each bit of a word.
const mostAround = 32

// A neighbourhood is a free vertex with its partners, which are free too.
type neighbourhood struct {
	centre int32
	around []int32
	// paired holds, by position in around, a bit for each position that it is paired with.
	paired []uint32
	// gaps holds the positions of each two that are not paired.
	gaps [][2]int
}

// foldNeighbourhood applies if a solution can spare at most two partners of v, and
// reports whether it did. Sparing just one is no better than sparing v. So v and
// its partners give way to a clique with a vertex for each gap, which is spared
// exactly if both of the gap's ends are (Fomin, Grandoni and Kratsch).
func (f *folder) foldNeighbourhood(v int32) bool {
	n, foldable := f.survey(v)
	if !foldable {
		return false
	}
	variables, whenever := f.proveFoldCost(&n)

	// Gap i takes over the number of around[i]. Its pairs are proved while the old ones stand.
	links := make([][]link, len(n.gaps))
	for i := range n.gaps {
		links[i] = f.linksOfGap(&n, i, variables, whenever)
	}
	f.remove(v)
	for _, u := range n.around {
		f.remove(u)
	}
	for i, gap := range n.around[:len(n.gaps)] {
		f.gone[gap], f.taken[gap] = false, variables[i]
		for _, l := range links[i] {
			f.join(gap, l.partner, l.proof)
		}
		f.credit -= workPerStep * int64(len(links[i]))
	}
	f.record(len(n.around)-len(n.gaps), n.unfold)
	return true
}

// survey fails if v cannot be folded, or if that would not leave fewer vertices.
func (f *folder) survey(v int32) (n neighbourhood, foldable bool) {
	around := f.partners[v]
	if len(around) > mostAround || !f.free(v) || slices.ContainsFunc(around, func(u int32) bool { return !f.free(u) }) {
		return n, false
	}
	digraph.SetMarks(f.marked, around, true)
	defer digraph.SetMarks(f.marked, around, false)
	var paired [mostAround]uint32
	missing := 0
	for i, u := range around {
		f.credit -= int64(len(f.partners[u]))
		for _, other := range f.partners[u] {
			if f.marked[other] {
				paired[i] |= 1 << slices.Index(around, other)
			}
		}
		if missing += len(around) - 1 - bits.OnesCount32(paired[i]); missing > 2*len(around) {
			return n, false
		}
	}
	n = neighbourhood{centre: v, around: slices.Clone(around), paired: slices.Clone(paired[:len(around)])}
	for i := range around {
		for j := range i {
			if n.isPair(i, j) {
				continue
			}
			if bits.OnesCount32(paired[i]|paired[j]) < len(around)-2 {
				return n, false // a third can be spared with these two
			}
			n.gaps = append(n.gaps, [2]int{j, i})
		}
	}
	return n, true
}

func (n *neighbourhood) isPair(i, j int) bool { return n.paired[i]>>j&1 == 1 }

// unfold spares the ends of a spared gap or, if there is none, the centre.
func (n *neighbourhood) unfold(taken []bool) {
	spared := slices.IndexFunc(n.around[:len(n.gaps)], func(gap int32) bool { return !taken[gap] })
	for i, u := range n.around {
		taken[u] = spared < 0 || !slices.Contains(n.gaps[spared][:], i)
	}
	taken[n.centre] = spared >= 0
}

// forces proves that the vertex at position i is taken if both ends of a gap are spared.
func (f *folder) forces(n *neighbourhood, gap [2]int, i int) proof.ID {
	if n.isPair(gap[0], i) {
		return f.pair(n.around[gap[0]], n.around[i])
	}
	return f.pair(n.around[gap[1]], n.around[i])
}

// proveFoldCost defines the variables of the gaps, and proves that at most one more
// of the neighbourhood is spared than of them. It goes by cases: two of the centre's
// partners are spared, or one, or none. It returns each gap's variable, and the
// proof that it is taken whenever one of its ends is.
func (f *folder) proveFoldCost(n *neighbourhood) (variables []formats.Literal, whenever []proof.ID) {
	ends, onlyIf := f.literals(n.around), make([]proof.ID, len(n.gaps))
	variables, whenever = make([]formats.Literal, len(n.gaps)), make([]proof.ID, len(n.gaps))
	sum := append(slices.Clone(ends), f.taken[n.centre])
	for i, gap := range n.gaps {
		variables[i] = f.newVariable()
		onlyIf[i], whenever[i] = f.log.Define(variables[i], proof.AtLeast(1, ends[gap[0]], ends[gap[1]]))
		sum = append(sum, -variables[i])
	}
	holds := f.newVariable()
	claim, fails := f.log.Define(holds, proof.AtLeast(int64(len(ends)), sum...))

	cases := make([][]proof.ID, len(ends)) // by position: what sparing it forces
	for i, u := range n.around {
		cases[i] = append(cases[i], f.pair(u, n.centre))
		for j, other := range n.around {
			if n.isPair(i, j) {
				cases[i] = append(cases[i], f.pair(u, other))
			}
		}
	}
	two := make([]proof.ID, len(n.gaps))
	for i, gap := range n.gaps {
		hints := slices.Concat(cases[gap[0]], cases[gap[1]], []proof.ID{onlyIf[i], fails})
		two[i] = f.log.Learn([]formats.Literal{holds, ends[gap[0]], ends[gap[1]]}, hints...)
	}
	var one []proof.ID
	for i, end := range ends {
		one = append(one, f.log.Learn([]formats.Literal{holds, end}, slices.Concat(cases[i], two, []proof.ID{fails})...))
	}
	f.count(1, claim)
	f.count(int64(len(ends)), f.log.Learn([]formats.Literal{holds}, append(one, fails)...))
	f.credit -= workPerStep * int64(len(ends)*len(ends))
	return variables, whenever
}

// A link is a pair that is about to be added.
type link struct {
	partner int32
	proof   proof.ID
}

// linksOfGap pairs a gap with the gaps before it, and with its ends' partners outside the neighbourhood.
func (f *folder) linksOfGap(n *neighbourhood, i int, variables []formats.Literal, whenever []proof.ID) (links []link) {
	gap := n.gaps[i]
	for j, other := range n.gaps[:i] {
		third := other[0]
		if slices.Contains(gap[:], third) {
			third = other[1]
		}
		links = append(links, link{n.around[j], f.log.Learn([]formats.Literal{variables[i], variables[j]}, whenever[i], whenever[j], f.forces(n, gap, third))})
	}
	seen := append(slices.Clone(n.around), n.centre)
	digraph.SetMarks(f.marked, seen, true)
	for _, position := range gap {
		end := n.around[position]
		for _, u := range f.partners[end] {
			if !f.marked[u] {
				f.marked[u], seen = true, append(seen, u)
				links = append(links, link{u, f.log.Learn([]formats.Literal{variables[i], f.taken[u]}, whenever[i], f.pair(end, u))})
			}
		}
	}
	digraph.SetMarks(f.marked, seen, false)
	return links
}
