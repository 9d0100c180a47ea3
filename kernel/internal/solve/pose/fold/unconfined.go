package fold

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A region holds vertices that a solution is supposed to spare, and their
// partners, which it must then take.
type region struct {
	spared, taken []int32
	// By item: how many of its partners are spared, or -1 if it is itself; and the first of them.
	contacts, guard []int32
}

func newRegion(items int) region {
	return region{contacts: make([]int32, items), guard: make([]int32, items)}
}

func (r *region) spare(v int32, partners []int32) {
	r.spared, r.contacts[v] = append(r.spared, v), -1
	for _, u := range partners {
		if r.contacts[u]++; r.contacts[u] == 1 {
			r.taken, r.guard[u] = append(r.taken, u), v
		}
	}
}

func (r *region) reset() {
	for _, list := range [][]int32{r.spared, r.taken} {
		for _, v := range list {
			r.contacts[v] = 0
		}
	}
	r.spared, r.taken = r.spared[:0], r.taken[:0]
}

// takeUnconfined takes v if some minimum solution does, and reports whether it did
// (Xiao and Nagamochi).
//
// Suppose that every minimum solution spares v, and so the whole region. A taken
// vertex with one spared partner can be exchanged for that one, unless another of
// its partners is spared too. If only one could be, it joins the region. If none
// could be, the supposition was wrong. The first such step is plain domination.
func (f *folder) takeUnconfined(v int32) bool {
	defer f.region.reset()
	var links []int32
	for next := v; len(links) < f.tuning.MostSpared; {
		f.region.spare(next, f.partners[next])
		link, beyond := f.nextLink()
		if link < 0 {
			return false
		}
		if links, next = append(links, link), beyond; beyond < 0 {
			f.count(1, f.proveUnconfined(links))
			f.record(1, func(taken []bool) { taken[v] = true })
			f.remove(v)
			return true
		}
	}
	return false
}

// nextLink returns a taken vertex with one spared partner and at most one outside
// the region, and that one. Either is -1 if there is none.
func (f *folder) nextLink() (link, beyond int32) {
	r := &f.region
	outside := func(v int32) bool { return r.contacts[v] == 0 }
	link, beyond = -1, -1
	for _, u := range r.taken {
		if f.credit--; r.contacts[u] != 1 || !f.free(u) {
			continue
		}
		partners := f.partners[u]
		first := slices.IndexFunc(partners, outside)
		if first < 0 {
			return u, -1
		}
		f.credit -= int64(first)
		if link < 0 && !slices.ContainsFunc(partners[first+1:], outside) && len(f.partners[partners[first]]) <= f.tuning.MostPartners {
			link, beyond = u, partners[first]
		}
	}
	return link, beyond
}

// proveUnconfined makes the exchanges from the last to the first. After the
// i-th, the solution takes one of the first i spared vertices.
func (f *folder) proveUnconfined(links []int32) (cost proof.ID) {
	r := &f.region
	var takesOne proof.ID
	for i := len(links) - 1; i > 0; i-- {
		link := links[i]
		unchanged, blocked := f.exchange(link, r.guard[link])
		hints := []proof.ID{unchanged}
		for _, u := range f.partners[link] {
			if r.contacts[u] > 0 {
				hints = append(hints, f.pair(u, r.guard[u]))
			}
		}
		if hints = append(hints, blocked); i+1 < len(links) {
			hints = append(hints, takesOne)
		}
		takesOne = f.learn(r.spared[:i+1], hints...)
	}
	return f.giveWay(links[0], r.spared[0], takesOne)
}

// giveWay is the exchange that always works: a solution that spares w takes all
// other partners of u, by their pairs with w or else by takesOne. It proves that
// the two cost 1 more than u does afterwards.
func (f *folder) giveWay(u, w int32, takesOne proof.ID) (cost proof.ID) {
	f.credit -= workPerStep * int64(len(f.partners[u]))
	oldU, newU := f.taken[u], f.newVariable()
	gives, keeps := f.log.Define(newU, proof.AtLeast(2, oldU, f.taken[w]))
	cost = f.log.Derive(proof.AtLeast(2, oldU, f.taken[w], -newU), 2, proof.Once(gives), proof.Once(f.pair(u, w)))
	f.taken[u] = newU
	for _, x := range without(f.partners[u], w) {
		forcesW := takesOne
		if f.region.guard[x] == w && f.region.contacts[x] > 0 {
			forcesW = f.pair(w, x)
		}
		f.renewPair(u, x, f.pair(u, x), forcesW, keeps)
	}
	return cost
}

// exchange makes the solution take w in place of its free partner u, if it spares
// w and takes all other partners of u. Where it still spares w, the first hint
// shows that it did before, and the second that it spares another partner of u.
func (f *folder) exchange(u, w int32) (unchanged, blocked proof.ID) {
	f.credit -= workPerStep * int64(len(f.partners[u])+len(f.partners[w]))
	log, oldU, oldW, both := f.log, f.taken[u], f.taken[w], f.pair(u, w)
	happens, newU, newW := f.newVariable(), f.newVariable(), f.newVariable()
	conditions := append(f.literals(without(f.partners[u], w)), -oldW)
	needs, blocked := log.Define(happens, proof.AtLeast(int64(len(conditions)), conditions...))
	gives, keeps := log.Define(newU, proof.AtLeast(2, oldU, -happens))
	gains, unchanged := log.Define(newW, proof.AtLeast(1, oldW, happens))

	had := log.Learn([]formats.Literal{-happens, oldU}, needs, both)
	f.count(1, log.Derive(proof.AtLeast(2, oldU, oldW, -newU, -newW), 2, proof.Once(gives), proof.Once(had), proof.Premise{Multiplier: 2, ID: gains}))

	f.taken[u], f.taken[w] = newU, newW
	f.renewPair(u, w, unchanged, both, keeps)
	for _, x := range without(f.partners[u], w) {
		f.renewPair(u, x, needs, f.pair(u, x), keeps)
	}
	for _, x := range without(f.partners[w], u) {
		f.renewPair(w, x, unchanged, f.pair(w, x))
	}
	if f.onOneWayCycle(w) {
		hints := []proof.ID{unchanged}
		if f.stays[w] != 0 {
			hints = append(hints, f.stays[w])
		}
		f.stays[w] = log.Learn([]formats.Literal{-proof.Chosen(w), newW}, hints...)
	}
	return unchanged, blocked
}
