package steps

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// witnessRules holds the names that a witness may carry. They are for people to read;
// one count verifies Rules 1(iv), 3, 4 and 5 alike.
var witnessRules = []string{"rule1", "rule3", "rule4", "rule5", "other"}

// force deletes a vertex without which no solution within the budget meets all the walks.
func force(p *premises) (cert.Reason, cert.Effect) {
	choice, numbers := p.Choose("force", witnessRules...)
	v := p.vertex(p.Arity(numbers, 2)[0])
	return cert.Force{Vertex: v, Witness: witness(p, witnessRules[choice], v, numbers[1])}, cert.Effect{Deleted: []formats.Vertex{v}}
}

// refute shows that no solution within the budget meets all the walks.
func refute(p *premises) (cert.Reason, cert.Effect) {
	choice, numbers := p.Choose("refute", witnessRules...)
	return cert.Refute{Witness: witness(p, witnessRules[choice], graphs.None, p.Arity(numbers, 1)[0])}, cert.Effect{Refutes: true}
}

// witness reads closed walks, and requires more than k·L of them, where L is the
// most that any one vertex other than spared meets.
func witness(p *premises, name string, spared formats.Vertex, count int64) cert.Witness {
	opening, named := p.Place, slices.Clone(p.Subject.Vertices)
	if !p.hasBudget {
		p.Reject("needs-budget", "this holds only within a budget, and the certificate has none")
	}
	w := cert.Witness{Rule: name, Budget: p.budget}
	hasArc := func(tail, head formats.Vertex) bool {
		p.Poll()
		return p.Has(tail, cert.Out, head)
	}
	meets := map[formats.Vertex]int64{}
	for range count {
		p.Subject.Vertices = p.Subject.Vertices[:0]
		walk := p.ClosedWalk(p.Take("walk"), p.vertex, hasArc, p.name)
		w.Walks = append(w.Walks, walk)
		for _, v := range slices.Compact(slices.Sorted(slices.Values(walk))) {
			if v != spared {
				meets[v]++
				w.Shared = max(w.Shared, meets[v])
			}
		}
	}
	// Dividing keeps count > k·L clear of overflow.
	if count < 1 || w.Shared > 0 && (count-1)/w.Shared < w.Budget {
		p.Subject.Vertices, p.Subject.Walks = named, w.Walks
		opening.Reject("weak-witness", "%d walks, of which one vertex meets up to %d, are not too many for k = %d", count, w.Shared, w.Budget)
	}
	return w
}
