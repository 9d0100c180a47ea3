package explain

import (
	"errors"
	"io"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A rule is a kind of step.
type rule uint8

const (
	loopRule rule = iota
	dropRule
	splitRule
	lastVertexRule
	bypassRule
	pairRule
	facesAtVertexRule
	allFacesRule
	otherRule
	pieRule
	coreRule
	domeRule
	ruleCount
)

// rules gives each rule its spelling in certificates: a keyword, or the word after force and refute.
var rules = [ruleCount]struct{ spelling, name, effect string }{
	loopRule:          {"loop", "Rule 1(i)", "deletes a vertex with a loop"},
	dropRule:          {"drop", "Rule 1(ii)", "removes a vertex that is on no cycle"},
	splitRule:         {"split", "Rule 1(ii)", "cuts arcs that are on no cycle"},
	lastVertexRule:    {"rule1", "Rule 1(iv)", "settles a budget of 0 or 1"},
	bypassRule:        {"bypass", "Rule 2", "bypasses a vertex with only one in- or out-neighbour"},
	pairRule:          {"rule3", "Rule 3", "deletes each of two vertices that cut the graph into more than k parts"},
	facesAtVertexRule: {"rule4", "Rule 4", "deletes a vertex on more than k(k+2) directed faces"},
	allFacesRule:      {"rule5", "Rule 5", "answers no if there are more than k²(k+2) directed faces"},
	otherRule:         {"other", `Rule "other"`, "is the producer's own, with cycles as its witness"},
	pieRule:           {"pie", "PIE", "cuts arcs that only cycles through a 2-cycle use"},
	coreRule:          {"core", "CORE", "deletes a vertex's neighbours if they form a clique of 2-cycles with it"},
	domeRule:          {"dome", "DOME", "cuts an arc that every cycle through it can skip"},
}

var ruleSpelled = func() map[string]rule {
	spelled := map[string]rule{}
	for r := range ruleCount {
		spelled[rules[r].spelling] = r
	}
	return spelled
}()

// A step is a statement that removes a vertex, or refutes the budget.
type step struct {
	line int
	rule rule
	// vertex is the one that the statement is about, or Absent in a refutation.
	vertex formats.Vertex
	// heir and inwards tell which only neighbour a bypassed vertex had.
	// lastHeir is where its arcs ended up, after further bypasses.
	heir, lastHeir formats.Vertex
	inwards        bool
	// firstWalk and walks locate the witness in the history.
	firstWalk, walks int32
}

// A history is the way from I0 to I1.
type history struct {
	steps []step
	walks formats.Lists[formats.Vertex]
	// removal holds, by vertex, the position in steps of the one that removed it, or Absent.
	removal []int32
	// spentBefore holds, for each forced vertex, the cost of those before it.
	spentBefore map[formats.Vertex]int64
	spent       int64
	// inherited holds, by vertex, those that were bypassed in its favour.
	inherited  formats.Lists[formats.Vertex]
	refutation *step
	applied    [ruleCount]int
	// others counts the other statements, by keyword.
	others map[string]int
}

// readHistory reads a certificate that the checker has accepted, so it checks nothing.
func (r *Run) readHistory(reader *cert.Reader) error {
	r.others = map[string]int{}
	for {
		s, err := reader.Next()
		if errors.Is(err, io.EOF) {
			r.index()
			return nil
		} else if err != nil {
			return err
		}
		if !r.record(s) {
			r.others[s.Keyword]++
			r.proof.record(s)
		}
	}
}

// record notes a statement, and reports whether it belongs to a step.
func (h *history) record(s *cert.Statement) bool {
	vertex := func(i int) formats.Vertex { return formats.Vertex(s.Numbers[i] - 1) }
	spelling := s.Keyword
	switch s.Keyword {
	case "walk":
		for i := range s.Numbers {
			h.walks.Items = append(h.walks.Items, vertex(i))
		}
		h.walks.Append()
		h.steps[len(h.steps)-1].walks++
		return true
	case "force", "refute":
		spelling = s.Words[0]
	}
	rule, isStep := ruleSpelled[spelling]
	if !isStep {
		return false
	}
	h.applied[rule]++
	next := step{line: s.Line, rule: rule, vertex: Absent, firstWalk: int32(h.walks.Len())}
	switch s.Keyword {
	case "bypass":
		next.heir, next.inwards = vertex(1), s.Words[0] == "in"
		fallthrough
	case "loop", "drop", "force", "core":
		next.vertex = vertex(0)
		fallthrough
	case "refute":
		h.steps = append(h.steps, next)
	}
	return true
}

// index finds each vertex's step.
func (r *Run) index() {
	r.removal = slices.Repeat([]int32{Absent}, r.posed.Vertices())
	for i, s := range r.steps {
		if s.vertex == Absent {
			r.refutation = &r.steps[i]
		} else {
			r.removal[s.vertex] = int32(i)
		}
	}
	for i, s := range slices.Backward(r.steps) {
		if r.steps[i].lastHeir = s.heir; s.rule == bypassRule && r.bypassedBefore(s.heir, math.MaxInt) {
			r.steps[i].lastHeir = r.steps[r.removal[s.heir]].lastHeir
		}
	}
	r.spentBefore = make(map[formats.Vertex]int64, len(r.Trace.Forced))
	for i, v := range r.Trace.Forced {
		r.spentBefore[v] = r.spent
		r.spent += r.cost(v)
		after, _ := slices.BinarySearchFunc(r.steps, r.Trace.ForcedAt[i]+1, func(s step, line int) int { return s.line - line })
		r.removal[v] = int32(after - 1) // CORE deletes vertices that its statement does not name
	}
	r.inherited = formats.Collect(r.posed.Vertices(), func(add func(int, formats.Vertex)) {
		for _, s := range r.steps {
			if s.rule == bypassRule {
				add(int(s.heir), s.vertex)
			}
		}
	})
}

// witness returns the walks of a step, in the graph as it was then.
func (h *history) witness(s *step) (walks [][]formats.Vertex) {
	if s.rule == loopRule {
		return [][]formats.Vertex{{s.vertex}}
	}
	for i := range s.walks {
		walks = append(walks, h.walks.At(int(s.firstWalk+i)))
	}
	return walks
}

// bypassedBefore reports whether Rule 2 removed v before the given line.
func (h *history) bypassedBefore(v formats.Vertex, line int) bool {
	at := h.removal[v]
	return at != Absent && h.steps[at].rule == bypassRule && h.steps[at].line < line
}
