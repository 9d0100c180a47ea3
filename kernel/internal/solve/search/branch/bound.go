package branch

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// largest bounds every sum that a step asks the checker to form.
const largest = 9e17

// A weighting is the program's dual values as exact fractions over one denominator.
type weighting struct {
	scale    int64
	premises []proof.Premise // the goal first
	// reduced holds, by item, its scaled cost less what the rows put on it.
	reduced []int64
	// value is the scaled bound for solutions that respect the fixed items.
	value int64
}

// bound returns the least integer cost that the weighting allows.
func (w *weighting) bound() int64 { return (w.value + w.scale - 1) / w.scale }

// weigh rounds the dual values. Small denominators make short proofs, so it
// tries them first at the root, and keeps one that reaches the wanted bound.
func (r *relaxation) weigh(wanted int64, decisions int) weighting {
	room := largest / float64(decisions+2)
	load := float64(r.total)
	for i, w := range r.rows {
		if dual := r.program.Dual(i); dual > 0 {
			size := w.degree
			for _, coefficient := range w.coefficients {
				size += int64(coefficient)
			}
			load += (dual*r.unit + 1) * float64(size)
		}
	}
	if !(load < room) {
		return weighting{scale: 1}
	}
	scales := []int64{1, 12, 10_000, 1e7, 1e10}
	if decisions > 0 {
		scales = scales[2:]
	}
	var w weighting
	for _, scale := range scales {
		scale = min(scale, int64(room/load))
		if w = r.weighAt(scale); w.bound() >= wanted {
			break
		}
	}
	return w
}

func (r *relaxation) weighAt(scale int64) weighting {
	w := weighting{scale: scale, premises: []proof.Premise{{Multiplier: scale, ID: proof.Goal}}}
	w.reduced = make([]int64, len(r.fixed))
	for item, cost := range r.problem.Costs {
		w.reduced[item] = scale * cost
	}
	for i, row := range r.rows {
		multiplier := int64(math.Round(r.program.Dual(i) * r.unit * float64(scale)))
		if multiplier == 0 {
			continue
		}
		w.premises = append(w.premises, proof.Premise{Multiplier: multiplier, ID: row.id})
		w.value += multiplier * row.degree
		for j, item := range row.items {
			w.reduced[item] -= multiplier * int64(row.coefficients[j])
		}
	}
	for item, reduced := range w.reduced {
		if r.fixed[item] == chosen || r.fixed[item] == free && reduced < 0 {
			w.value += reduced
		}
	}
	r.work += 20 * int64(len(r.rows)+len(r.fixed))
	return w
}

// A nogood is a proved clause: a solution below the ceiling undoes one of these decisions.
type nogood struct {
	clause []formats.Literal
	id     proof.ID
}

// refute logs that no solution below the ceiling makes all of the decisions,
// which are the fixed items. The clause leaves out those that the bound can do without.
func (r *relaxation) refute(w *weighting, ceiling int64, decisions []decision) nogood {
	spare := w.value - w.scale*(ceiling-1) - 1
	var clause []formats.Literal
	divisor := int64(1)
	for i := len(decisions) - 1; i >= 0; i-- {
		item := decisions[i].item
		gain, undone := w.reduced[item], -proof.Chosen(item)
		if r.fixed[item] == spared {
			gain, undone = -gain, -undone
		}
		if gain > spare {
			clause, divisor = append(clause, undone), max(divisor, gain)
		} else {
			spare -= max(gain, 0)
		}
	}
	return nogood{clause, r.log.Derive(proof.AtLeast(1, clause...), divisor, w.premises...)}
}
