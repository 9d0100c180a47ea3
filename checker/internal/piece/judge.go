package piece

import (
	"math/bits"
	"slices"
)

// A Context is a surrounding of a piece, with what the piece costs in it.
type Context struct {
	// Order holds the places that are not deleted. An arc leads from each to every later one.
	Order         []Place
	Before, After int
}

// Saving returns how much less the piece costs after the step, with every terminal deleted.
// No other offset can be right.
func (e *Exchange) Saving() int { return e.Before.choices()[0].cost - e.After.choices()[0].cost }

// Refute returns a context in which the piece does not cost offset more before the step
// than after it, or nil if there is none. No such context has fewer places. The exchange
// must have at most [MaxPlaces] places.
func (e *Exchange) Refute(offset int64) *Context {
	places := e.Places()
	all := orders(len(places))
	before, after := e.Before.costs(places, all), e.After.costs(places, all)
	for _, o := range all {
		if int64(before[o])-int64(after[o]) != offset && o.isContext(places) {
			context := &Context{Before: int(before[o]), After: int(after[o])}
			for _, p := range o.places() {
				context.Order = append(context.Order, places[p])
			}
			return context
		}
	}
	return nil
}

// An order is a sequence of different places. Its octal digits are their numbers plus 1.
type order uint32

// orders lists every order of some of n places, shortest first.
func orders(n int) []order {
	count := 1
	for i := 1; i <= n; i++ {
		count = count*i + 1
	}
	all, used := make([]order, 1, count), make([]Set, 1, count)
	for i := 0; i < len(all); i++ {
		for p := range (1<<n - 1 - used[i]).All {
			all, used = append(all, all[i].then(p)), append(used, used[i]|1<<p)
		}
	}
	return all
}

func (o order) then(place int) order { return o<<3 | order(place+1) }

// last takes a non-empty order apart into its last place and those before it.
func (o order) last() (rest order, place int) { return o >> 3, int(o&7) - 1 }

func (o order) places() []int {
	if o == 0 {
		return nil
	}
	rest, place := o.last()
	return append(rest.places(), place)
}

// isContext reports whether each port with two places has both of them in the order, that
// for its arcs in first, or has neither.
func (o order) isContext(places []Place) bool {
	sequence := o.places()
	for p := 1; p < len(places); p++ {
		in, out := slices.Index(sequence, p-1), slices.Index(sequence, p)
		if places[p-1].Terminal == places[p].Terminal && (in > out || (in < 0) != (out < 0)) {
			return false
		}
	}
	return true
}

// A choice is a set of inside vertices whose deletion leaves no cycle among the others.
type choice struct {
	cost int
	// paths holds, for each terminal, the terminals that it reaches through those others.
	paths [MaxPlaces]Set
}

// choices lists the choices, cheapest first. There is always that of deleting all.
func (p *Piece) choices() []choice {
	var byCost [MaxInside + 1][]choice
	for spared := range Set(1) << p.Inside {
		if c, acyclic := p.choose(spared); acyclic {
			byCost[c.cost] = append(byCost[c.cost], c)
		}
	}
	return slices.Concat(byCost[:]...)
}

// choose finds the paths through the spared vertices by Warshall's algorithm.
func (p *Piece) choose(spared Set) (c choice, acyclic bool) {
	c.cost = p.Inside
	paths := p.Out
	for via := range spared.All {
		if paths[via].Has(via) {
			return c, false
		}
		c.cost--
		for from := range paths {
			if paths[from].Has(via) {
				paths[from] |= paths[via]
			}
		}
	}
	for t := range c.paths {
		c.paths[t] = paths[p.Inside+t] >> p.Inside
	}
	return c, true
}

// A selection is a set of choices, with one bit for each position in their list.
type selection [1 << MaxInside / 64]uint64

// impossible is more than any cost.
const impossible = MaxInside + MaxPlaces + 1

// costs returns what the piece costs in each of the orders, which are listed shortest first.
func (p *Piece) costs(places []Place, orders []order) []uint8 {
	cost := p.insideCosts(places)
	// Deleting a beside vertex costs 1, and leaves the shorter order without it.
	for _, o := range orders {
		for digit := 0; o>>digit != 0; digit += 3 {
			before, place := (o >> digit).last()
			if without := before<<digit | o&(1<<digit-1); places[place].In && places[place].Out {
				cost[o] = min(cost[o], 1+cost[without])
			}
		}
	}
	return cost
}

// insideCosts returns what the piece costs in each order if only inside vertices may be
// deleted. A choice leaves a cycle exactly if it leaves a path from a place back to the same
// or an earlier one. So each further place of an order rules out some more choices.
func (p *Piece) insideCosts(places []Place) []uint8 {
	choices := p.choices()
	var leads [MaxPlaces][MaxPlaces]selection // the choices that leave a path from one place to another
	for n, c := range choices {
		for i, from := range places {
			for j, to := range places {
				if from.Out && to.In && c.paths[from.Terminal].Has(to.Terminal) {
					leads[i][j][n/64] |= 1 << (n % 64)
				}
			}
		}
	}
	cost, words := make([]uint8, 1<<(3*len(places))), (len(choices)+63)/64
	var byLength [MaxPlaces + 1]selection // what the order at hand rules out, and each of its beginnings
	var extend func(o order, used Set, length int)
	extend = func(o order, used Set, length int) {
		ruledOut := &byLength[length]
		cost[o] = impossible
		if n := ruledOut.firstMissing(); n < len(choices) {
			cost[o] = uint8(choices[n].cost)
		}
		for next := range (1<<len(places) - 1 - used).All {
			more := byLength[length+1][:words]
			copy(more, ruledOut[:])
			for back := range (used | 1<<next).All {
				for w, word := range leads[next][back][:words] {
					more[w] |= word
				}
			}
			extend(o.then(next), used|1<<next, length+1)
		}
	}
	extend(0, 0, 0)
	return cost
}

// firstMissing returns the first position that is not selected.
func (s *selection) firstMissing() int {
	for w, word := range s {
		if ^word != 0 {
			return 64*w + bits.TrailingZeros64(^word)
		}
	}
	return 64 * len(s)
}
