package explain

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// thinning collects the rounds of thinning.
type thinning struct {
	rounds []round
	// erased holds the arcs of all rounds in their order, and erasedAt the positions of those at each vertex.
	erased   [][2]formats.Vertex
	erasedAt formats.Lists[int32]
	// thinned flags the vertices whose component went through a round.
	thinned []bool
}

type round struct {
	line int
	cert.Thin
	// Its arcs are those of erased from first up to end.
	first, end int
}

func (t *thinning) addRound(line int, reason cert.Thin, cut [][2]formats.Vertex) {
	t.rounds = append(t.rounds, round{line, reason, len(t.erased), len(t.erased) + len(cut)})
	t.erased = append(t.erased, cut...)
}

func (t *thinning) indexRounds(vertices int) {
	t.thinned = make([]bool, vertices)
	for _, r := range t.rounds {
		for _, v := range r.Origin {
			t.thinned[v] = true
		}
	}
	t.erasedAt = formats.Collect(vertices, func(add func(int, int32)) {
		for i, arc := range t.erased {
			add(int(arc[0]), int32(i))
			add(int(arc[1]), int32(i))
		}
	})
}

// Erased returns the arcs at v that thinning deleted, each as tail and head.
func (r *Run) Erased(v formats.Vertex) (arcs [][2]formats.Vertex) {
	for _, i := range r.erasedAt.At(int(v)) {
		arcs = append(arcs, r.erased[i])
	}
	return arcs
}

// tellThinning says what each round took from v, and what that means for a lifted solution.
func (r *Run) tellThinning(n *Note, v formats.Vertex) {
	if !r.thinned[v] {
		return
	}
	heading := "Thinning"
	for _, round := range r.rounds {
		lost := slices.DeleteFunc(slices.Clone(r.erasedAt.At(int(v))), func(i int32) bool { return int(i) < round.first || int(i) >= round.end })
		if len(lost) > 0 {
			n.Add(heading, "The round at line %d deleted %s at it: %s.", round.line, Count(len(lost), "arc"),
				List(lost, func(i int32) string { return r.name(r.erased[i][0]) + " → " + r.name(r.erased[i][1]) }))
			heading = ""
		}
	}
	cause := "An arc may go if the two faces beside it are equally far from every retained face; the answer does not depend on it."
	if heading != "" {
		cause = "Thinning deleted other arcs of its component, and none of its own."
	}
	n.Add(heading, "%s Lifting brings the arcs back and chooses vertices anew, so a lifted solution may or may not hold this one.", cause)
}

// tellRounds sums up the rounds.
func (r *Run) tellRounds(n *Note) {
	if len(r.rounds) == 0 {
		return
	}
	rounds := List(r.rounds, func(round round) string {
		return fmt.Sprintf("%s of %s (line %d, by distances %s %s)", Number(round.end-round.first), Count(round.Graph.Arcs(), "arc"), round.line,
			[...]string{cert.Out: "from", cert.In: "to"}[round.Side], Count(len(round.Retained), "retained face"))
	})
	n.Add("Thinning", "%s deleted %s. A vertex that the rules delete after a round belongs to a solution of the thinned graph, and lifting "+
		"may take another in its place.", Count(len(r.rounds), "round"), rounds)
}

// ReducedName returns the name of the graph that the steps leave: reduced or thinned.
func (r *Run) ReducedName() cert.Stage {
	if r.Trace.Stage == cert.Thinned {
		return cert.Thinned
	}
	return cert.Reduced
}

// ReducedSymbol returns the symbol of that graph.
func (r *Run) ReducedSymbol() string {
	if r.Trace.Stage == cert.Thinned {
		return "I1′"
	}
	return "I1"
}
