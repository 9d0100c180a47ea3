package explain

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A step is what is kept of a verified step that removes a vertex, or refutes.
type step struct {
	line    int
	rule    *rule
	reason  cert.Reason
	deleted []formats.Vertex
	// spent is the cost of all steps before it.
	spent int64
}

// An ending tells how a vertex left the graph. The zero value is for one that did not.
type ending struct {
	by *step
	// heir took over its arcs, and lastHeir is where they ended up. Both are itself if none did.
	heir, lastHeir formats.Vertex
	deleted        bool
}

// A history collects what the checker tells its observer.
type history struct {
	endings []ending // by vertex, as far as needed
	// absorbed holds the vertices that have an heir, in the order of their steps.
	absorbed []formats.Vertex
	// inherited holds, by vertex, those whose arcs it took over.
	inherited  formats.Lists[formats.Vertex]
	refutation *step
	applied    map[*rule]int
	// cancelled and spent are what opposite arcs and the other steps cost every solution.
	cancelled, spent int64
	proof            proof
	thinning
	forgetting
	edits edits
	// joins is set if a step has added an arc.
	joins bool
}

func (h *history) observe(s cert.Step) {
	switch reason := s.Reason.(type) {
	case cert.Part:
		h.proof.add(s.Line, s.Cost, reason)
		return
	case cert.Thin:
		h.addRound(s.Line, reason, s.Cut)
		h.applied[ruleOf(reason)] += len(s.Cut)
		return
	case cert.Forget:
		h.addForgotten(s.Line, s.Cut)
		h.applied[ruleOf(reason)] += len(s.Cut)
		return
	case cert.Cancel:
		h.applied[ruleOf(reason)] += reason.Pairs
		h.cancelled += s.Cost
		return
	}
	kept := &step{line: s.Line, rule: ruleOf(s.Reason), reason: s.Reason, deleted: s.Deleted, spent: h.cancelled + h.spent}
	h.applied[kept.rule]++
	h.spent += s.Cost
	h.joins = h.joins || len(s.Joined) > 0
	if piece, is := s.Reason.(*cert.Replacement); is {
		h.edits.add(kept, piece, s.Joined)
	}
	for _, pair := range s.Merged {
		h.end(pair[0], ending{by: kept, heir: pair[1]})
		h.absorbed = append(h.absorbed, pair[0])
	}
	for _, v := range s.Deleted {
		h.end(v, ending{by: kept, heir: v, lastHeir: v, deleted: true})
	}
	for _, v := range s.Removed {
		h.end(v, ending{by: kept, heir: v, lastHeir: v})
	}
	if s.Refutes {
		h.refutation = kept
	}
}

func (h *history) end(v formats.Vertex, how ending) {
	h.extend(int(v) + 1)
	h.endings[v] = how
}

func (h *history) extend(vertices int) {
	h.endings = append(h.endings, make([]ending, max(vertices-len(h.endings), 0))...)
}

// close follows each chain of heirs to its end, once all steps are known.
func (h *history) close(vertices int) {
	h.extend(vertices)
	h.indexRounds(vertices)
	for _, v := range slices.Backward(h.absorbed) {
		e := &h.endings[v]
		if e.lastHeir = e.heir; h.endings[e.heir].by != nil {
			e.lastHeir = h.endings[e.heir].lastHeir
		}
	}
	h.inherited = formats.Collect(vertices, func(add func(int, formats.Vertex)) {
		for _, v := range h.absorbed {
			add(int(h.endings[v].heir), v)
		}
	})
}

func (h *history) fate(v formats.Vertex) Fate {
	switch e := h.endings[v]; {
	case e.by == nil:
		return Left
	case e.deleted:
		return Forced
	default:
		return e.by.rule.fate
	}
}

// bypassedBefore reports whether v was bypassed or skipped before the given line.
func (h *history) bypassedBefore(v formats.Vertex, line int) bool {
	return (h.fate(v) == Bypassed || h.fate(v) == Skipped) && h.endings[v].by.line < line
}

// witnessOf returns the witness of a step that has one.
func witnessOf(reason cert.Reason) (cert.Witness, bool) {
	switch reason := reason.(type) {
	case cert.Force:
		return reason.Witness, true
	case cert.Refute:
		return reason.Witness, true
	}
	return cert.Witness{}, false
}
