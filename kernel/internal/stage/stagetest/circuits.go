package stagetest

import (
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
)

// Circuit returns a small random I4 in which every gate leads to an assertion. Some have a
// model and some have none. As in the compact encoding, no negative use follows a positive one.
func Circuit(random *rand.Rand, encoding cert.Encoding) *circuit.Stage {
	const inputs = 3
	stage := &circuit.Stage{Encoding: encoding}
	last := formats.Literal(inputs)
	used := map[formats.Literal]bool{}
	operand := func(other formats.Literal) formats.Literal {
		literal := max(other, -other)
		for literal == max(other, -other) {
			literal = 1 + formats.Literal(random.Int32N(int32(last)))
		}
		if encoding == cert.Compact && literal <= inputs && !used[literal] && random.IntN(2) == 0 {
			literal = -literal
		}
		used[literal] = true
		return literal
	}
	for range 3 + random.IntN(3) {
		gate := circuit.Gate{Op: circuit.And, Out: last + 1, A: operand(0)}
		switch other := random.IntN(3) == 0; {
		case other && encoding == cert.Paper:
			gate.Op = circuit.Not
		case other:
			gate.Op, gate.B = circuit.Or, operand(gate.A)
		default:
			gate.B = operand(gate.A)
		}
		stage.Gates, last = append(stage.Gates, gate), gate.Out
	}
	for x := formats.Literal(1); x <= last; x++ {
		if !used[x] && !used[-x] {
			stage.Gates = append(stage.Gates, circuit.Gate{Op: circuit.Assert, A: x})
		}
	}
	stage.Size.Variables = int64(last)
	f := stage.Formula()
	stage.Size.Clauses, stage.Size.Occurrences = int64(f.Clauses.Len()), int64(f.Occurrences())
	return stage
}
