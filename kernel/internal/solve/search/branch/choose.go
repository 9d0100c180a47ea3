package branch

// An average is a running mean.
type average struct{ sum, count float64 }

func (a *average) add(x float64) { a.sum, a.count = a.sum+x, a.count+1 }

// near returns the mean as if the prior had been seen once as well.
func (a average) near(prior float64) float64 { return (a.sum + prior) / (a.count + 1) }

// pseudocosts hold what sparing and choosing have added to the objective, for
// each unit that they moved an item.
type pseudocosts struct {
	byItem  [][2]average
	overall [2]average // for items without a past
}

// measure records what the last decision added to the objective.
func (s *Search) measure() {
	if s.pseudocost.byItem == nil {
		s.pseudocost.byItem = make([][2]average, len(s.fixed))
	}
	if len(s.path) == 0 || s.path[len(s.path)-1].measured {
		return
	}
	last := &s.path[len(s.path)-1]
	last.measured = true
	side, moved := 0, last.value
	if last.state == chosen {
		side, moved = 1, 1-last.value
	}
	if isFractional(moved) {
		gain := max(s.objective()-last.objective, 0) / moved
		s.pseudocost.byItem[last.item][side].add(gain)
		s.pseudocost.overall[side].add(gain)
	}
}

// chooseItem returns the free item whose two sides promise the greatest product
// of gains, and whether it is fractional. It returns -1 if no item is free.
func (s *Search) chooseItem() (best int32, fractional bool) {
	best, most := int32(-1), -1.0
	spare, choose := s.pseudocost.overall[0].near(s.unit), s.pseudocost.overall[1].near(s.unit)
	for item, value := range s.program.Values() {
		if s.fixed[item] != free {
			continue
		}
		score := 0.0
		if isFractional(value) {
			score = value * s.pseudocost.byItem[item][0].near(spare) * (1 - value) * s.pseudocost.byItem[item][1].near(choose)
		}
		if score > most {
			best, most = int32(item), score
		}
	}
	return best, most > 0
}
