package oracle

import (
	"errors"
	"math/bits"

	"github.com/pdfvs/pdfvs/formats"
)

// BruteLimit is the most vertices, groups or variables that brute force takes.
const BruteLimit = 22

// ErrTooLarge reports an instance past [BruteLimit].
var ErrTooLarge = errors.New("the instance is too large for brute force")

// BruteOptimum returns the size of a minimum feedback vertex set of g, in time
// about 2^n. A vertex set is acyclic exactly if it has a sink and is acyclic
// without it.
func BruteOptimum(g *formats.Graph) (int, error) {
	if err := g.Validate(); err != nil {
		return 0, err
	}
	n := g.Vertices()
	if n > BruteLimit {
		return 0, ErrTooLarge
	}
	out := make([]uint, n)
	for v := range out {
		for _, head := range g.Out(formats.Vertex(v)) {
			out[v] |= 1 << head
		}
	}
	acyclic, largest := make([]bool, 1<<n), 0
	acyclic[0] = true
	for set := uint(1); set < 1<<n; set++ {
		for rest := set; rest != 0; rest &= rest - 1 {
			if v := bits.TrailingZeros(rest); out[v]&set == 0 {
				acyclic[set] = acyclic[set&^(1<<v)]
				break
			}
		}
		if acyclic[set] {
			largest = max(largest, bits.OnesCount(set))
		}
	}
	return n - largest, nil
}

// BruteForce decides an instance by trying every subset. A graph needs a budget.
func BruteForce(in formats.Instance) (yes bool, err error) {
	if err := in.Validate(); err != nil {
		return false, err
	}
	switch {
	case in.Formula != nil:
		return anySubset(in.Formula.Variables, int64(in.Formula.Variables), func(chosen []bool) bool {
			return verifyModel(in.Formula, append([]bool{false}, chosen...)) == nil
		})
	case in.GSCA != nil:
		return anySubset(in.GSCA.Groups.Len(), in.GSCA.K, func(chosen []bool) bool {
			return everyArcReturns(augmented(in.GSCA, chosen))
		})
	case in.Budget == nil:
		return false, ErrNoBudget
	default:
		optimum, err := BruteOptimum(in.Graph)
		return err == nil && int64(optimum) <= *in.Budget, err
	}
}

func anySubset(items int, most int64, solves func(chosen []bool) bool) (bool, error) {
	if items > BruteLimit {
		return false, ErrTooLarge
	}
	chosen := make([]bool, items)
	for set := range uint(1) << items {
		if int64(bits.OnesCount(set)) > most {
			continue
		}
		for i := range chosen {
			chosen[i] = set>>i&1 == 1
		}
		if solves(chosen) {
			return true, nil
		}
	}
	return false, nil
}

// everyArcReturns reports whether each weak component of g is strongly connected.
func everyArcReturns(g *formats.Graph) bool {
	component := strongComponents(g, make([]bool, g.Vertices()))
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			if component[tail] != component[head] {
				return false
			}
		}
	}
	return true
}
