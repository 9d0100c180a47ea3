package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sort"
	"strconv"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// ReadSolution reads a solution of an instance, in the file's order. It checks
// that everything named exists (see [UnknownError]) and is named once, but not
// that the solution solves anything.
//
// For a graph, a line holds a vertex's name, or with arcs set a tail, a tab and
// a head. For a GSCA instance it holds a group's number. For a formula the file
// is a SAT solver's output or minisat's result file, and a variable that it
// leaves out is false.
func ReadSolution(r io.Reader, name string, of Instance, arcs bool) (Solution, error) {
	return read(r, name, func(src *text.Source) (s Solution, err error) {
		switch err = of.Validate(); {
		case err != nil:
		case of.Formula != nil:
			s.Model, err = readModel(src, of.Formula.Variables)
		case of.GSCA != nil:
			s.Groups, err = readSet[Group](src, nil, of.GSCA.Groups.Len(), of.GSCA.groupNumbered)
		case arcs:
			s.Arcs, err = readNamed[Arc](src, newResolver(of.Graph, true))
		default:
			s.Vertices, err = readNamed[Vertex](src, newResolver(of.Graph, false))
		}
		return s, err
	})
}

// ReadOldSolution is [ReadSolution] for a graph that may have changed since. It takes an entry
// that is listed twice, and returns those that g lacks as stale: a name each, or two with arcs set.
func ReadOldSolution(r io.Reader, name string, g *Graph, arcs bool) (s Solution, stale [][]string, err error) {
	s, err = read(r, name, func(src *text.Source) (s Solution, err error) {
		if err := g.Validate(); err != nil {
			return s, err
		}
		names := newResolver(g, arcs)
		err = eachEntry(src, names, func(line []byte) error {
			i, err := names.item(line)
			_, isStale := errors.AsType[*UnknownError](err)
			switch tail, head, _ := cutLast(line); {
			case isStale && arcs:
				stale = append(stale, []string{spellings(tail)[0], spellings(head)[0]})
			case isStale && !bytes.ContainsRune(line, '\t'):
				stale = append(stale, spellings(line)[:1])
			case err != nil:
				return err
			case arcs:
				s.Arcs = append(s.Arcs, Arc(i))
			default:
				s.Vertices = append(s.Vertices, Vertex(i))
			}
			return nil
		})
		return s, err
	})
	return s, stale, err
}

func readNamed[T Vertex | Arc](src *text.Source, names *resolver) ([]T, error) {
	return readSet[T](src, names, names.items(), names.item)
}

// readSet reads distinct items below n, one a line.
func readSet[T ~int32](src *text.Source, names *resolver, n int, item func(line []byte) (int, error)) (set []T, err error) {
	seen := make([]bool, n)
	err = eachEntry(src, names, func(line []byte) error {
		i, err := item(line)
		if err != nil {
			return err
		}
		if seen[i] {
			return fmt.Errorf("%s is listed twice", text.Quote(line))
		}
		seen[i], set = true, append(set, T(i))
		return nil
	})
	return set, err
}

func (g *GSCA) groupNumbered(line []byte) (int, error) {
	number, ok := text.Integer(line)
	if !ok || number < 1 || number > int64(g.Groups.Len()) {
		return 0, &UnknownError{"group", string(line)}
	}
	return int(number - 1), nil
}

// A modelReader reads literals, on "v" lines or bare, up to a closing 0.
type modelReader struct {
	text.Fields
	model, given []bool
	closed       bool
}

func readModel(src *text.Source, variables int) ([]bool, error) {
	r := modelReader{Fields: text.Fields{Source: src}, model: make([]bool, variables+1), given: make([]bool, variables+1)}
	for nextStatement(&r.Fields) {
		if err := r.statement(); err != nil {
			return nil, err
		}
	}
	if !r.closed {
		return nil, errors.New("the model is missing, or does not end with 0; is the file truncated?")
	}
	return r.model, nil
}

func (r *modelReader) statement() error {
	if r.StartsWith("%") {
		return nil
	}
	for !r.AtEnd() && !r.StartsWith("-0123456789") {
		switch word := r.Field(); string(word) {
		case "s", "v", "SAT", "SATISFIABLE":
		case "UNSAT", "UNSATISFIABLE", "UNKNOWN", "INDET", "INDETERMINATE":
			return fmt.Errorf("the solver answered %s, and gave no model", word)
		default:
			return text.Unexpected(word, `a SAT solver's "s" or "v" line`)
		}
	}
	for !r.AtEnd() {
		if err := r.literal(); err != nil {
			return err
		}
	}
	return nil
}

func (r *modelReader) literal() error {
	literal, err := r.Number("a literal", -text.MaxNumber, text.MaxNumber)
	switch variable := max(literal, -literal); {
	case err != nil:
		return err
	case r.closed:
		return errors.New("the model goes on after its closing 0")
	case variable >= int64(len(r.model)):
		return &UnknownError{"variable", strconv.FormatInt(variable, 10)}
	case literal == 0:
		r.closed = true
	case r.given[variable] && r.model[variable] != (literal > 0):
		return fmt.Errorf("variable %d is both true and false", variable)
	default:
		r.model[variable], r.given[variable] = literal > 0, true
	}
	return nil
}

// WriteSolution writes a solution of an instance as [ReadSolution] reads it.
func WriteSolution(w io.Writer, of Instance, s Solution) error {
	out, err := newLineWriter(w)
	if err = errors.Join(err, s.Validate(of)); err != nil {
		return err
	}
	switch g := of.Graph; of.Kind() {
	case KindFormula:
		writeModel(out, s.Model)
	case KindGSCA:
		for _, group := range s.Groups {
			out.line("", int64(group)+1)
		}
	default:
		for _, v := range s.Vertices {
			out.line(QuoteName(g.Name(v)))
		}
		for _, a := range s.Arcs {
			out.line(QuoteName(g.Name(g.Tail(a))) + "\t" + QuoteName(g.Name(g.Head(a))))
		}
	}
	return out.Flush()
}

// Tail returns the vertex that a leaves. It takes logarithmic time.
func (g *Graph) Tail(a Arc) Vertex {
	return Vertex(sort.Search(g.Vertices(), func(v int) bool { return Arc(g.out.Start[v+1]) > a }))
}

func writeModel(w *lineWriter, model []bool) {
	const perLine = 10
	w.line("s SATISFIABLE")
	variable := int64(0)
	for values := range slices.Chunk(model[min(1, len(model)):], perLine) {
		w.word("v")
		for _, value := range values {
			if variable++; value {
				w.number(variable)
			} else {
				w.number(-variable)
			}
		}
		w.endLine()
	}
	w.line("v 0")
}
