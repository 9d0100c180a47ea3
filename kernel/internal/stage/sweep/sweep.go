// Package sweep takes I4 to I5: it draws the circuit, and replaces each crossing of
// two wires by a crossover, a small planar formula that copies both across.
package sweep

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
)

// Count returns the size of I5 without building it. It stops as soon as there are
// more than enough occurrences, and then marks the size as a lower bound.
func Count(ctx context.Context, i4 *circuit.Stage, enough int64) (circuit.Size, error) {
	each := oneWay.size()
	if i4.Encoding == cert.Paper {
		each = grow(lichtenstein.size(), link.size(), 2)
	}
	size := i4.Size
	draw(ctx, i4, func(_ *line, from, to int) {
		size = grow(size, each, int64(max(from-to, to-from)))
	}, func(circuit.Gate) bool {
		size.AtLeast = size.Occurrences > enough
		return !size.AtLeast
	})
	return size, ctx.Err()
}

func grow(size, by circuit.Size, times int64) circuit.Size {
	size.Variables += times * by.Variables
	size.Clauses += times * by.Clauses
	size.Occurrences += times * by.Occurrences
	return size
}

// A Stage is I5.
type Stage struct {
	Formula *formats.Formula
	// Steps holds the statements that make the formula. Keywords tells each one's kind.
	Keywords []string
	Steps    formats.Lists[formats.Literal]
	// Incidence has a vertex for each variable, then one for each clause, and an
	// arc from each variable to its clauses. Rotation embeds it.
	Incidence *formats.Graph
	Rotation  *formats.Rotation
}

// Build makes I5. The variables of I4 keep their numbers, as their own first copies.
// A one-way crossover may turn true into false, so a compact circuit must make all
// negative uses of a variable before its positive ones.
func Build(ctx context.Context, i4 *circuit.Stage) (*Stage, error) {
	s := &Stage{Formula: &formats.Formula{Variables: int(i4.Size.Variables)}}
	latest := digraph.Identity[formats.Literal](s.Formula.Variables + 1)
	swap := func(p, q wire) {
		crossover := oneWay
		if i4.Encoding == cert.Paper {
			crossover = lichtenstein
			latest[p] = s.instantiate(link, latest[p])[0]
			latest[q] = s.instantiate(link, latest[q])[0]
		}
		copies := s.instantiate(crossover, latest[p], latest[q])
		latest[p], latest[q] = copies[0], copies[1]
	}
	image := func(clause ...formats.Literal) {
		for i, literal := range clause {
			if clause[i] = latest[literal.Variable()]; literal < 0 {
				clause[i] = -clause[i]
			}
		}
		s.record("clause", clause)
		s.Formula.Clauses.Append(clause...)
	}
	draw(ctx, i4, func(l *line, from, to int) {
		moving := l.at(from)
		for i := from + 1; i <= to; i++ {
			swap(moving, l.at(i))
		}
		for i := from - 1; i >= to; i-- {
			swap(l.at(i), moving)
		}
	}, func(gate circuit.Gate) bool {
		gate.Clauses(i4.Encoding, image)
		return true
	})
	return s, s.Embed(ctx)
}

// instantiate adds a template on the given copies, and returns its new variables.
func (s *Stage) instantiate(t *template, inputs ...formats.Literal) []formats.Literal {
	variables := slices.Grow(inputs, t.fresh)
	for range t.fresh {
		s.Formula.Variables++
		variables = append(variables, formats.Literal(s.Formula.Variables))
	}
	s.record(t.keyword, variables)
	for _, clause := range t.clauses {
		for _, slot := range clause {
			literal := variables[slot.Variable()-1]
			if slot < 0 {
				literal = -literal
			}
			s.Formula.Clauses.Items = append(s.Formula.Clauses.Items, literal)
		}
		s.Formula.Clauses.Append()
	}
	return variables[len(inputs):]
}

func (s *Stage) record(keyword string, literals []formats.Literal) {
	s.Keywords = append(s.Keywords, keyword)
	s.Steps.Append(literals...)
}

// Embed finds an embedding of the formula. The drawing proves that there is one.
func (s *Stage) Embed(ctx context.Context) (err error) {
	f := s.Formula
	s.Incidence = formats.NewGraph(formats.Collect(f.Variables+f.Clauses.Len(), func(add func(int, formats.Vertex)) {
		for clause := range f.Clauses.Len() {
			for _, literal := range f.Clauses.At(clause) {
				add(int(literal.Variable())-1, formats.Vertex(f.Variables+clause))
			}
		}
	}))
	if s.Rotation, err = planar.Embed(ctx, s.Incidence); err == nil && s.Rotation == nil {
		return errors.New("internal error: the swept formula is not planar")
	}
	return errors.Join(err, ctx.Err())
}

// Write states the stage in a certificate.
func (s *Stage) Write(w *cert.Writer) {
	w.Line("stage planar-cnf", int64(s.Formula.Variables), int64(s.Formula.Clauses.Len()))
	for i, keyword := range s.Keywords {
		cert.Numbers(w, keyword, s.Steps.At(i)...)
	}
	digraph.WriteEmbedding(w, s.Incidence, s.Rotation)
}

// Lift turns a model of I5 into one of I4, by reading each variable's home copy.
// The first copy would not do: a one-way crossover may turn true into false.
func Lift(stage *cert.PlanarCNFStage, model []bool) []bool {
	lifted := make([]bool, len(stage.Home))
	for variable, home := range stage.Home {
		lifted[variable] = model[home]
	}
	return lifted
}
