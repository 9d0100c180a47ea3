package formats

import (
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// nextStatement moves past empty lines and comments, as DIMACS formats have them.
func nextStatement(f *text.Fields) bool {
	for f.Next() {
		if !f.AtEnd() && !f.StartsWith("c#") {
			return true
		}
	}
	return false
}

// problemLine reads up to the counts in a line such as "p cnf 3 2".
func problemLine(f *text.Fields, problem, counts string) error {
	for nextStatement(f) {
		if f.StartsWith("%") {
			continue
		}
		found := text.Quote(f.Ahead())
		if string(f.Field()) != "p" || string(f.Field()) != problem {
			return fmt.Errorf(`expected "p %s %s", but found %s`, problem, counts, found)
		}
		return nil
	}
	return f.At(0, text.ErrEmpty)
}

func parseCNF(src *text.Source) (Instance, error) {
	f := &text.Fields{Source: src}
	if err := problemLine(f, "cnf", "VARIABLES CLAUSES"); err != nil {
		return Instance{}, err
	}
	headerLine := f.Line
	variables, err := f.Count("variables", MaxVertices)
	if err != nil {
		return Instance{}, err
	}
	clauses, err := f.Count("clauses", MaxArcs)
	if err == nil {
		err = f.End()
	}
	formula := &Formula{Variables: variables}
	// The files of SATLIB end with a line "%" and a line "0".
	for err == nil && nextStatement(f) && (formula.Clauses.Len() < clauses || !f.StartsWith("%")) {
		if !f.StartsWith("%") {
			err = readLiterals(f, formula, clauses)
		}
	}
	switch found := formula.Clauses.Len(); {
	case err != nil:
		return Instance{}, err
	case found < clauses && formula.Occurrences() > 0 && (found == 0 || int(formula.Clauses.Start[found]) < formula.Occurrences()):
		return Instance{}, errors.New("the last clause does not end with 0; is the file truncated?")
	case found < clauses:
		return Instance{}, src.At(headerLine, text.FewerThanDeclared("clauses", clauses, found))
	}
	return Instance{Formula: formula}, src.At(headerLine, src.Backs(int64(variables), "variables"))
}

// readLiterals reads one line, which may hold any part of any number of clauses.
func readLiterals(f *text.Fields, formula *Formula, declared int) error {
	for !f.AtEnd() {
		literal, err := f.Number("a literal", -int64(formula.Variables), int64(formula.Variables))
		switch {
		case err != nil:
			return err
		case formula.Clauses.Len() == declared:
			return text.MoreThanDeclared("clauses", declared)
		case literal == 0:
			formula.Clauses.Append()
		case formula.Occurrences() == MaxArcs:
			return text.TooMany("literals", MaxArcs)
		default:
			formula.Clauses.Items = append(formula.Clauses.Items, Literal(literal))
		}
	}
	return nil
}

func writeCNF(w *lineWriter, formula *Formula) {
	w.line("p cnf", int64(formula.Variables), int64(formula.Clauses.Len()))
	for i := range formula.Clauses.Len() {
		for _, literal := range formula.Clauses.At(i) {
			w.number(int64(literal))
		}
		w.line("0")
	}
}
