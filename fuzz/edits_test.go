package fuzz

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// A script is a certificate as a list of statements.
type script []cert.Statement

func parse(certificate []byte) (s script) {
	for reader := cert.NewReader(bytes.NewReader(certificate)); ; {
		statement, err := reader.Next()
		if err != nil {
			return s
		}
		s = append(s, cloned(*statement))
	}
}

func cloned(s cert.Statement) cert.Statement {
	return cert.Statement{Keyword: s.Keyword, Words: slices.Clone(s.Words), Numbers: slices.Clone(s.Numbers)}
}

func statement(words string, numbers ...int64) cert.Statement {
	fields := strings.Fields(words)
	return cert.Statement{Keyword: fields[0], Words: fields[1:], Numbers: numbers}
}

func (s script) bytes() (certificate []byte) {
	for _, statement := range s {
		certificate = append(append(certificate, statement.String()...), '\n')
	}
	return certificate
}

// pick chooses a keyword first, so that a rare statement is edited as often as a
// common one. It favours the last stage, where no later one can mask a false claim.
func (s script) pick(d *gen.Decoder) int {
	from := min(2, len(s)-1)
	if stage := s.stageOf(len(s) - 1); stage > 0 && d.Choose(4) > 0 && !slices.Contains(s[stage].Words, string(cert.Reduced)) {
		from = stage
	}
	var keywords []string
	lines := map[string][]int{}
	for i := from; i < len(s); i++ {
		if lines[s[i].Keyword] == nil {
			keywords = append(keywords, s[i].Keyword)
		}
		lines[s[i].Keyword] = append(lines[s[i].Keyword], i)
	}
	return oneOf(d, lines[oneOf(d, keywords)])
}

// stageOf returns the position of the statement that opens the stage of statement i, or at most 0.
func (s script) stageOf(i int) int {
	for i > 0 && s[i].Keyword != "stage" {
		i--
	}
	return i
}

// reducedOnly cuts out I1's embedding and the stages after it, which no longer fit once a step has changed.
func (s script) reducedOnly() script {
	cut := slices.IndexFunc(s, func(s cert.Statement) bool { return s.Keyword == "embedding" || s.Keyword == "obstruction" })
	if cut < 0 {
		return s
	}
	return append(s[:cut], s[len(s)-1])
}

func oneOf[T any](d *gen.Decoder, choices []T) T { return choices[d.Choose(len(choices))] }

var (
	conclusions = []string{"equivalent", "same-optimum", "no graph", "yes graph", "optimal", "bounds"}
	opposites   = map[string]string{
		"in": "out", "out": "in", "source": "sink", "sink": "source", "and": "or", "or": "and", "loop": "drop", "drop": "loop",
		"yes": "no", "no": "yes", "split": "pie", "pie": "split", "bypass": "dome", "dome": "bypass", "compact": "paper", "paper": "compact",
	}
)

// editStatements makes up to three edits. The kernel is then whatever the certificate leads to.
func editStatements(t testing.TB, c claim, d *gen.Decoder) claim {
	s := parse(c.certificate)
	if d.Choose(5) == 0 {
		s = s.reducedOnly()
	}
	for range max(d.Choose(4), 1) {
		if len(s) > 0 {
			s = s.edited(d, c.graph.Vertices())
		}
	}
	c.options = checker.Options{Bounds: d.Choose(8) == 0}
	return c.repaired(t, s)
}

func (s script) edited(d *gen.Decoder, vertices int) script {
	i := s.pick(d)
	switch d.Choose(12) {
	case 0:
		return slices.Delete(s, i, i+1)
	case 1:
		return slices.Insert(s, i, cloned(s[i]))
	case 2:
		other := min(i+1+d.Choose(3), len(s)-1)
		s[i], s[other] = s[other], s[i]
	case 3:
		return append(s[:i], statement("conclude "+oneOf(d, conclusions)))
	case 4:
		vertex := func() int64 { return int64(1 + d.Choose(max(vertices, 1))) }
		step := oneOf(d, []cert.Statement{
			statement("loop", vertex()), statement("drop", vertex()), statement("core", vertex()),
			statement(oneOf(d, []string{"bypass", "dome", "split", "pie"})+" "+oneOf(d, []string{"in", "out", "source", "sink"}), vertex(), vertex()),
		})
		return slices.Insert(s, i, step)
	case 5:
		words := append([]string{s[i].Keyword}, s[i].Words...)
		if word := &words[d.Choose(len(words))]; opposites[*word] != "" {
			*word = opposites[*word]
		}
		s[i].Keyword, s[i].Words = words[0], words[1:]
	default:
		s[i].Numbers = editedNumbers(d, s[i].Numbers)
	}
	return s
}

func editedNumbers(d *gen.Decoder, numbers []int64) []int64 {
	if len(numbers) == 0 {
		return append(numbers, 1)
	}
	i, other := d.Choose(len(numbers)), d.Choose(len(numbers))
	switch d.Choose(10) {
	case 0:
		return slices.Delete(numbers, i, i+1)
	case 1:
		return slices.Insert(numbers, i, int64(1+d.Choose(16)))
	case 2, 3:
		numbers[i], numbers[other] = numbers[other], numbers[i]
	case 4:
		numbers[i] = numbers[other]
	case 5:
		numbers[i] = -numbers[i]
	case 6: // values that a narrower type would take for the right one, and the extremes
		numbers[i] = oneOf(d, []int64{0, numbers[i] + 1<<32, numbers[i] - 1<<32, 1<<31 - 1, 1 << 31, 1e18 - 1, 1 - 1e18})
	default:
		numbers[i] += oneOf(d, []int64{1, -1, 2, -2})
	}
	return numbers
}

// repaired uses the script, after mending stated sizes that an edit has made
// wrong, as a forger would. Otherwise they would hide all that follows them.
func (c claim) repaired(t testing.TB, s script) claim {
	c.certificate = s.bytes()
	for {
		_, rejection := c.check(t)
		if rejection == nil || rejection.Code != checker.CodeWrongSize || !c.mend(t, s, rejection) {
			return c
		}
	}
}

// mend looks for a small change to the last stage line that gets the checker further.
func (c *claim) mend(t testing.TB, s script, stuck *checker.Rejection) bool {
	line := s.stageOf(min(stuck.Line, len(s)) - 1)
	if line <= 0 {
		return false
	}
	for i := range slices.Backward(s[line].Numbers) {
		for _, change := range []int64{-1, 1, -2, 2} {
			s[line].Numbers[i] += change
			mended := claim{c.graph, s.bytes(), c.options}
			if _, next := mended.check(t); next == nil || next.Line > stuck.Line || next.Code != checker.CodeWrongSize && next.Line == stuck.Line {
				*c = mended
				return true
			}
			s[line].Numbers[i] -= change
		}
	}
	return false
}

// editInputs changes the graph, the budget or the kernel, and makes the certificate's header agree.
func editInputs(t testing.TB, c claim, d *gen.Decoder) claim {
	s := parse(c.certificate)
	choice := d.Choose(6)
	switch {
	case choice == 0 && c.options.Kernel != nil:
		c.options.Kernel = new(editedInstance(d, *c.options.Kernel))
		return c
	case choice <= 2 && c.options.Budget != nil:
		c.options.Budget = new(*c.options.Budget + oneOf(d, []int64{1, -1}))
		if d.Choose(8) > 0 {
			s[slices.IndexFunc(s, func(s cert.Statement) bool { return s.Keyword == "budget" })].Numbers[0] = *c.options.Budget
		}
	default:
		c.graph = editedGraph(d, c.graph)
		s[1].Numbers = []int64{int64(c.graph.Vertices()), int64(c.graph.Arcs())}
		if d.Choose(4) > 0 {
			s = s.reducedOnly()
		}
	}
	if d.Choose(4) > 0 {
		c.options.Kernel = nil
	}
	return c.repaired(t, s)
}

func editedGraph(d *gen.Decoder, g *formats.Graph) *formats.Graph {
	draft := shrink.DraftOf(g)
	draft.Vertices = max(draft.Vertices, 1)
	vertex := func() formats.Vertex { return formats.Vertex(d.Choose(draft.Vertices)) }
	for range 1 + d.Choose(3)/2 {
		switch i := d.Choose(2*len(draft.Arcs) + 1); {
		case i >= len(draft.Arcs):
			draft.Arcs = append(draft.Arcs, [2]formats.Vertex{vertex(), vertex()})
		case d.Choose(2) == 0:
			draft.Arcs = slices.Delete(draft.Arcs, i, i+1)
		default:
			draft.Arcs[i][d.Choose(2)] = vertex()
		}
	}
	return draft.Graph()
}

func editedInstance(d *gen.Decoder, in formats.Instance) formats.Instance {
	change := oneOf(d, []int64{1, -1})
	switch {
	case d.Choose(8) == 0:
		return formats.Trivial(in.Kind(), d.Choose(2) == 0)
	case in.Formula != nil:
		f := &formats.Formula{Variables: in.Formula.Variables, Clauses: editedLists(d, in.Formula.Clauses, func(l formats.Literal) formats.Literal { return -l })}
		return formats.Instance{Formula: f}
	case in.GSCA != nil:
		edited := *in.GSCA
		if d.Choose(2) == 0 {
			edited.K += change
		} else {
			edited.Groups = editedLists(d, edited.Groups, func(a formats.DualArc) formats.DualArc { return formats.DualArc{Tail: a.Head, Head: a.Tail} })
		}
		return formats.Instance{GSCA: &edited}
	case d.Choose(2) == 0:
		in.Graph = editedGraph(d, in.Graph)
	case in.Budget != nil:
		in.Budget = new(*in.Budget + change)
	default:
		in.Offset = new(*in.Offset + change)
	}
	return in
}

// editedLists drops one list, or turns one of its items round.
func editedLists[T comparable](d *gen.Decoder, lists formats.Lists[T], opposite func(T) T) (edited formats.Lists[T]) {
	chosen := d.Choose(max(lists.Len(), 1))
	for i := range lists.Len() {
		items := slices.Clone(lists.At(i))
		if i == chosen {
			at := d.Choose(len(items) + 1)
			if at == len(items) {
				continue
			}
			items[at] = opposite(items[at])
		}
		edited.Append(items...)
	}
	return edited
}
