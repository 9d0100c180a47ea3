package explain

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A proof outlines a solver's lower bound.
type proof struct {
	parts []part
	// partOf holds, by vertex of I1, a position in parts.
	partOf map[formats.Vertex]int
	// keptCycle has nothing on it that may be deleted.
	keptCycle []formats.Vertex
}

// A part bounds what a solution spends on some vertices of I1.
type part struct {
	line, vertices int
	bound          int64
}

func (p *proof) record(s *cert.Statement) {
	switch s.Keyword {
	case "kept-cycle":
		for _, number := range s.Numbers {
			p.keptCycle = append(p.keptCycle, formats.Vertex(number-1))
		}
	case "part":
		if p.parts = append(p.parts, part{line: s.Line, bound: s.Numbers[0]}); p.partOf == nil {
			p.partOf = map[formats.Vertex]int{}
		}
		fallthrough
	case "bundle":
		for _, number := range s.Numbers[1:] {
			p.partOf[formats.Vertex(number-1)] = len(p.parts) - 1
			p.parts[len(p.parts)-1].vertices++
		}
	}
}

// inferences names the statements of a part.
var inferences = []struct{ keyword, noun string }{
	{"cycle", "cycle"}, {"derive", "rounded sum"}, {"learn", "learned clause"}, {"define", "definition"},
}

// tellProof summarises why nothing smaller will do.
func (r *Run) tellProof(n *Note) {
	if cycle := r.proof.keptCycle; cycle != nil {
		n.Add("Why not", "Nothing on this cycle may be deleted:")
		r.addCycles(n, r.restore([][]formats.Vertex{cycle}, 0))
	}
	if len(r.proof.parts) == 0 {
		if r.Verdict.LowerBound != nil {
			n.Add("Lower bound", "What the rules forced costs %s, and no solution can cost less.", Number(r.spent))
		}
		return
	}
	var total int64
	for _, p := range r.proof.parts {
		total += p.bound
	}
	var used []string
	for _, inference := range inferences {
		if times := r.others[inference.keyword]; times > 0 {
			used = append(used, Count(times, inference.noun))
		}
	}
	text := fmt.Sprintf("Breaking the cycles of the reduced graph costs at least %s", Number(total))
	if r.spent > 0 {
		text += ", on top of " + Number(r.spent) + " for what the rules forced"
	}
	n.Add("Lower bound", "%s. The proof has %s. A part assumes that a solution spends less than some bound on its vertices, "+
		"and reaches a contradiction. In all, that takes %s.", text, Count(len(r.proof.parts), "part"), List(used, func(text string) string { return text }))
}

func (r *Run) tellPart(n *Note, v formats.Vertex) {
	if at, inPart := r.proof.partOf[r.reduced[v]]; inPart {
		p := r.proof.parts[at]
		n.Add("Lower bound", "It is among %s on which, by the proof from line %d, every solution spends at least %s.", Count(p.vertices, "vertex"), p.line, Number(p.bound))
	}
}
