package explain

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A proof outlines a solver's lower bound.
type proof struct {
	parts  []part
	partOf map[formats.Vertex]int // a position in parts
	// total adds up the parts' bounds, and inferences their counts.
	total      int64
	inferences cert.Part
}

// A part bounds what a solution spends on some vertices.
type part struct {
	line, vertices int
	bound          int64
}

func (p *proof) add(line int, bound int64, verified cert.Part) {
	for _, v := range verified.Vertices {
		p.partOf[v] = len(p.parts)
	}
	p.parts, p.total = append(p.parts, part{line, len(verified.Vertices), bound}), p.total+bound
	p.inferences.Cycles += verified.Cycles
	p.inferences.Derived += verified.Derived
	p.inferences.Learned += verified.Learned
	p.inferences.Defined += verified.Defined
}

// tellProof accounts for the lower bound, share by share.
func (r *Run) tellProof(n *Note) {
	if r.Verdict.LowerBound == nil && len(r.proof.parts) == 0 {
		return
	}
	var shares []string
	share := func(cost int64, purpose string) {
		if cost > 0 {
			shares = append(shares, r.Amount(cost)+" "+purpose)
		}
	}
	share(r.cancelled, "for one arc of each opposite pair")
	share(r.spent, "for what the rules forced")
	share(r.proof.total, "for the cycles of the reduced graph")
	sum := r.cancelled + r.spent + r.proof.total
	if sum == 0 {
		n.Add("Lower bound", "Nothing is proved to be needed, so the bound is 0.")
		return
	}
	scope := "Every solution"
	if r.Trace.Budget != nil {
		scope = "Every solution within the budget"
	}
	text := fmt.Sprintf("%s costs at least %s: %s.", scope, r.Amount(sum), List(shares, itself))
	if len(r.proof.parts) > 0 {
		text += fmt.Sprintf(" The proof for the reduced graph has %s. A part assumes that a solution spends less than some bound on its vertices, "+
			"and reaches a contradiction. In all, that takes %s.", Count(len(r.proof.parts), "part"), List(r.proof.counts(), itself))
	}
	n.Add("Lower bound", "%s", text)
}

func itself(text string) string { return text }

// counts words the inferences of all parts.
func (p *proof) counts() (used []string) {
	count := func(times int, noun string) {
		if times > 0 {
			used = append(used, Count(times, noun))
		}
	}
	count(p.inferences.Cycles, "cycle")
	count(p.inferences.Derived, "rounded sum")
	count(p.inferences.Learned, "learned clause")
	count(p.inferences.Defined, "definition")
	return used
}

func (r *Run) tellPart(n *Note, v formats.Vertex) {
	if at, inPart := r.proof.partOf[v]; inPart {
		p := r.proof.parts[at]
		n.Add("Lower bound", "It is among %s on which, by the proof from line %d, every solution spends at least %s.", Count(p.vertices, "vertex"), p.line, r.Amount(p.bound))
	}
}
