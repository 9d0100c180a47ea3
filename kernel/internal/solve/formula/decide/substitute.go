package decide

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// substitute replaces literals that imply each other through binary clauses by
// the one among them with the lowest variable, their leader.
func (f *formula) substitute() {
	leader, reason := f.leaders()
	for x := literal(1); int(x) <= f.variables; x++ {
		if leader[index(-x)] == index(x) {
			f.add([]literal{-x}, f.log.Learn([]literal{-x}, reason[index(-x)]))
			return // x implies its negation, which implies x; propagation does the rest
		}
	}
	for x := literal(1); int(x) <= f.variables; x++ {
		if l := literalAt(leader[index(x)]); l != x {
			f.removed.Append(x, -l)
			f.removed.Append(-x, l)
		}
	}
	for i, c := range f.clauses {
		if !slices.ContainsFunc(c.Literals, func(l literal) bool { return leader[index(l)] != index(l) }) {
			continue
		}
		var literals []literal
		var hints []proof.ID
		for _, l := range c.Literals {
			if literals = append(literals, literalAt(leader[index(l)])); leader[index(l)] != index(l) {
				hints = append(hints, reason[index(-l)])
			}
		}
		f.remove(int32(i))
		if literals, tautology := normalize(literals); !tautology {
			f.add(literals, f.log.Learn(literals, append(hints, c.ID)...))
		}
	}
}

// leaders returns, by index, each literal's leader and the proof that the leader implies it.
func (f *formula) leaders() (leader []int32, reason []proof.ID) {
	eachImplication := func(visit func(from, to int32, id proof.ID)) {
		for _, c := range f.clauses {
			if len(c.Literals) == 2 {
				visit(index(-c.Literals[0]), index(c.Literals[1]), c.ID)
				visit(index(-c.Literals[1]), index(c.Literals[0]), c.ID)
			}
		}
	}
	implied := formats.Collect(len(f.holding), func(add func(int, int32)) {
		eachImplication(func(from, to int32, _ proof.ID) { add(int(from), to) })
	})
	ids := formats.Collect(len(f.holding), func(add func(int, proof.ID)) {
		eachImplication(func(from, _ int32, id proof.ID) { add(int(from), id) })
	})
	component := digraph.Strong(&implied).Of
	leader, reason = slices.Repeat([]int32{-1}, len(component)), make([]proof.ID, len(component))
	var queue []int32
	for first := range int32(len(component)) {
		if leader[first] >= 0 {
			continue
		}
		leader[first], queue = first, append(queue[:0], first)
		for i := 0; i < len(queue); i++ {
			for j, to := range implied.At(int(queue[i])) {
				if leader[to] >= 0 || component[to] != component[first] {
					continue
				}
				leader[to], reason[to], queue = first, ids.At(int(queue[i]))[j], append(queue, to)
				if i > 0 {
					reason[to] = f.log.Learn([]literal{-literalAt(first), literalAt(to)}, reason[queue[i]], reason[to])
				}
			}
		}
	}
	return leader, reason
}
