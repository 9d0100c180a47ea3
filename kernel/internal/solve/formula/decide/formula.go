package decide

import (
	"cmp"
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A formula is a set of clauses under simplification.
type formula struct {
	tuning    *tuning.Table
	log       *proof.Log
	variables int
	clauses   []Clause  // a removed clause has nil literals
	holding   [][]int32 // by index: the clauses with that literal, and some removed ones
	live      int       // literals in all clauses
	compared  int       // the clauses before this one have been tried for subsumption
	marks     []bool    // by index; all false between uses
	// removed holds clauses that a model may miss. Making its first literal true repairs each.
	removed formats.Lists[literal]

	refuted    bool
	refutation proof.ID
}

// index numbers the literals so that negation flips the lowest bit.
func index(l literal) int32 {
	if l < 0 {
		return int32(1 - 2*l)
	}
	return int32(2 * l)
}

func literalAt(index int32) literal { return literal(index>>1) * literal(1-2*(index&1)) }

// normalize sorts a clause by variable and drops repeated literals.
func normalize(literals []literal) (_ []literal, tautology bool) {
	slices.SortFunc(literals, func(a, b literal) int { return cmp.Compare(index(a), index(b)) })
	literals = slices.Compact(literals)
	for i := 1; i < len(literals); i++ {
		tautology = tautology || literals[i] == -literals[i-1]
	}
	return literals, tautology
}

func (f *formula) add(literals []literal, id proof.ID) {
	if len(literals) == 0 {
		f.refuted, f.refutation = true, id
		return
	}
	for _, l := range literals {
		f.holding[index(l)] = append(f.holding[index(l)], int32(len(f.clauses)))
	}
	f.clauses, f.live = append(f.clauses, Clause{literals, id}), f.live+len(literals)
}

func (f *formula) remove(c int32) {
	f.live -= len(f.clauses[c].Literals)
	f.clauses[c].Literals = nil
}

// with returns the clauses that hold a literal.
func (f *formula) with(l literal) []int32 {
	f.holding[index(l)] = slices.DeleteFunc(f.holding[index(l)], func(c int32) bool { return f.clauses[c].Literals == nil })
	return f.holding[index(l)]
}

// shrink simplifies in rounds for as long as that pays. Elimination may add a
// few clauses once it has stalled, which is what opens up a crossover.
func (f *formula) shrink(ctx context.Context) error {
	for growth := 0; growth <= f.tuning.MostGrowth && !f.refuted; {
		before := f.live
		f.substitute()
		f.compared = 0
		f.subsume(ctx)
		f.eliminate(ctx, growth)
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.live >= before-before/50 {
			growth = max(1, 2*growth)
		}
	}
	return nil
}

// extend turns a model of the simplified formula into one of the original.
func (f *formula) extend(model []bool) {
	for i := f.removed.Len() - 1; i >= 0; i-- {
		clause := f.removed.At(i)
		if !slices.ContainsFunc(clause, func(l literal) bool { return model[l.Variable()] == (l > 0) }) {
			model[clause[0].Variable()] = clause[0] > 0
		}
	}
}
