package stages

import (
	"math"

	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A template is a formula over numbered slots: its inputs, then a copy of each, then
// its inner variables. The tests prove by truth table what each says about its copies.
type template struct {
	inputs, slots int
	// oneWay: a copy only implies its input. Otherwise it equals it.
	oneWay  bool
	clauses [][]formats.Literal
}

var templates = map[string]template{
	"link": {inputs: 1, slots: 2, clauses: [][]formats.Literal{{-1, 2}, {1, -2}}},
	"swap": {inputs: 2, slots: 9, oneWay: true, clauses: [][]formats.Literal{
		{-5, 1}, {-5, -4}, {-6, -4}, {-6, -3}, {-7, -3}, {-7, 2}, {-8, 2}, {-8, 1}, {5, 6, 9}, {7, 8, -9},
	}},
	"cross": {inputs: 2, slots: 9, clauses: [][]formats.Literal{
		{-3, -4, 5}, {3, -5}, {4, -5}, {-3, 2, 6}, {3, -6}, {-2, -6}, {1, 2, 7}, {-1, -7}, {-2, -7},
		{1, -4, 8}, {-1, -8}, {4, -8}, {5, 6, 9}, {7, 8, -9}, {-5, -6}, {-6, -7}, {-7, -8}, {-8, -5},
	}},
}

// chains follows the copies of each variable of I4.
type chains struct {
	*syntax.Cursor
	*cert.PlanarCNFStage
	// depth holds, by variable of I5, the one-way crossovers between it and its first copy.
	depth []int32
	// latest and firstPositive hold, by variable of I4, the end of its chain and the
	// least depth at which it is used positively.
	latest        []formats.Literal
	firstPositive []int32
}

// PlanarCNF checks I5: templates that extend one chain of copies for each variable,
// the clauses of I4 over those copies, and an embedding of the whole.
func PlanarCNF(c *syntax.Cursor, source *formats.Formula) *cert.PlanarCNFStage {
	said := [2]int64(c.Exactly(2, "stage", string(cert.PlanarCNF)))
	opening := c.Place
	formula := &formats.Formula{Variables: source.Variables}
	ch := &chains{Cursor: c, PlanarCNFStage: &cert.PlanarCNFStage{Formula: formula}}
	for x := range formats.Literal(source.Variables + 1) {
		ch.Origin, ch.Home, ch.latest = append(ch.Origin, x), append(ch.Home, x), append(ch.latest, x)
		ch.depth, ch.firstPositive = append(ch.depth, 0), append(ch.firstPositive, math.MaxInt32)
	}
	for clause := range source.Clauses.Len() {
		ch.crossovers()
		ch.image(source.Clauses.At(clause))
	}
	ch.crossovers()
	opening.Stated("variables", said[0], int64(formula.Variables))
	opening.Stated("clauses", said[1], int64(formula.Clauses.Len()))
	plane.Embed(c, incidence(formula))
	return ch.PlanarCNFStage
}

// crossovers reads as many template instances as follow.
func (ch *chains) crossovers() {
	for s := ch.Peek(); s != nil && templates[s.Keyword].slots > 0; s = ch.Peek() {
		t := templates[s.Keyword]
		ch.instantiate(t, ch.Exactly(t.slots, s.Keyword))
	}
}

func (ch *chains) instantiate(t template, slots []int64) {
	f := ch.Formula
	for _, number := range slots[:t.inputs] {
		if p := readLiteral(ch.Cursor, number, f); p < 0 || ch.latest[ch.Origin[p]] != p {
			ch.Reject("copy", "%d is not the latest copy of a variable", number)
		}
	}
	if t.inputs == 2 && slots[0] == slots[1] {
		ch.Reject("copy", "copy %d crosses itself", slots[0])
	}
	for _, number := range slots[t.inputs:] {
		fresh(ch.Cursor, number, f)
		f.Variables++
		ch.Origin, ch.depth = append(ch.Origin, 0), append(ch.depth, 0)
	}
	for i, p := range slots[:t.inputs] {
		copied := formats.Literal(slots[t.inputs+i])
		ch.Origin[copied], ch.depth[copied], ch.latest[ch.Origin[p]] = ch.Origin[p], ch.depth[p], copied
		if t.oneWay {
			ch.depth[copied]++
		}
	}
	for _, clause := range t.clauses {
		for _, slot := range clause {
			f.Clauses.Items = append(f.Clauses.Items, sign(slot)*formats.Literal(slots[slot.Variable()-1]))
		}
		f.Clauses.Append()
	}
	ch.Holds("literals", int64(f.Occurrences()))
}

// image reads a clause of I4 with a copy in place of each variable.
//
// Along a chain, values can only fall from true to false. So if no negative use is
// deeper than a positive one, the deepest negative use, the home copy, has a value
// that satisfies every literal that a copy satisfies.
func (ch *chains) image(clause []formats.Literal) {
	for i, number := range ch.Exactly(len(clause), "clause") {
		literal := readLiteral(ch.Cursor, number, ch.Formula)
		copied, x := literal.Variable(), clause[i].Variable()
		if sign(literal)*ch.Origin[copied] != clause[i] {
			ch.Reject("clause", "%d is no copy of the literal %d", literal, clause[i])
		}
		if literal > 0 {
			ch.firstPositive[x] = min(ch.firstPositive[x], ch.depth[copied])
		} else {
			ch.Home[x] = max(ch.Home[x], copied) // later copies have higher numbers
		}
		if ch.depth[ch.Home[x]] > ch.firstPositive[x] {
			ch.Reject("use-order", "variable %d is used negatively behind a positive use, across a one-way crossover", x)
		}
		ch.Formula.Clauses.Items = append(ch.Formula.Clauses.Items, literal)
	}
	ch.Formula.Clauses.Append()
}

func sign(literal formats.Literal) formats.Literal { return literal / literal.Variable() }

// incidence has a vertex for each variable, then one for each clause, and an arc from
// each variable to its clauses.
func incidence(f *formats.Formula) *formats.Graph {
	return formats.NewGraph(formats.Collect(f.Variables+f.Clauses.Len(), func(add func(int, formats.Vertex)) {
		for clause := range f.Clauses.Len() {
			for _, literal := range f.Clauses.At(clause) {
				add(int(literal.Variable())-1, formats.Vertex(f.Variables+clause))
			}
		}
	}))
}
