package stages

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/formats"
)

// The soundness of I5 rests on what each template says about its copies.
func TestTemplatesByTruthTable(t *testing.T) {
	for keyword, template := range templates {
		terminals := 1 << (2 * template.inputs)
		satisfiable := make([]bool, terminals)
		for values := range 1 << template.slots {
			holds := func(slot formats.Literal) bool { return (values>>(slot.Variable()-1)&1 == 1) == (slot > 0) }
			violated := func(clause []formats.Literal) bool { return !slices.ContainsFunc(clause, holds) }
			if !slices.ContainsFunc(template.clauses, violated) {
				satisfiable[values%terminals] = true
			}
		}
		for values := range terminals {
			inputs, copies := values%(1<<template.inputs), values>>template.inputs
			allowed := copies == inputs || template.oneWay && copies&^inputs == 0
			assert.Equal(t, allowed, satisfiable[values], "%s with inputs %b and copies %b", keyword, inputs, copies)
		}
	}
}
