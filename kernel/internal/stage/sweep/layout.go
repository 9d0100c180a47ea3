package sweep

import (
	"context"

	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
)

// A layout draws a circuit from left to right, gate by gate. It decides where
// wires cross, and leaves it to its user to count the crossings or to build them.
type layout struct {
	*line
	lastUse []int32 // by wire, the last gate that reads it
	// cross is told before the wire at one position moves to another, over those between.
	cross func(from, to int)
}

// draw lays out the gates in order, and calls place for each once its operands are
// neighbours. It stops when place returns false.
func draw(ctx context.Context, i4 *circuit.Stage, cross func(l *line, from, to int), place func(circuit.Gate) bool) {
	l := &layout{line: newLine(i4.Size.Variables), lastUse: make([]int32, i4.Size.Variables+1)}
	l.cross = func(from, to int) { cross(l.line, from, to) }
	for i, gate := range i4.Gates {
		l.lastUse[gate.Out], l.lastUse[gate.A.Variable()], l.lastUse[gate.B.Variable()] = int32(i), int32(i), int32(i)
	}
	for i, gate := range i4.Gates {
		a, b := gate.A.Variable(), gate.B.Variable()
		position := l.gather(a, b)
		if !place(gate) || i%1024 == 0 && ctx.Err() != nil {
			return
		}
		if gate.Out != 0 {
			l.insert(position, gate.Out)
		}
		for _, w := range [...]wire{gate.Out, a, b} {
			if w != 0 && l.lastUse[w] == int32(i) {
				l.remove(w)
			}
		}
	}
}

// gather moves the first operand of a gate next to the second, and returns the position
// between them. An input that is not live yet starts beside its partner.
func (l *layout) gather(a, b wire) int {
	if b == 0 {
		if !l.has(a) {
			l.insert(0, a)
		}
		return l.position(a)
	}
	if !l.has(b) {
		l.insert(l.gather(a, 0), b)
	} else if !l.has(a) {
		l.insert(l.position(b), a)
	}
	from, goal := l.position(a), l.position(b)
	to := goal + 1
	if from < goal {
		to = goal - 1
	}
	if from != to {
		l.cross(from, to)
		l.remove(a)
		l.insert(to, a)
	}
	return max(to, goal)
}
