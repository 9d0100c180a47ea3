package reduce

import "github.com/pdfvs/pdfvs/formats"

// mostTrades caps the search from one vertex.
const mostTrades = 16

var tradeStep = [2]string{out: "trade out", in: "trade in"}

// A trade is a chance to spare a taken vertex, and to take its spared partner instead.
// On one side only the neighbour beyond, if there is one, can stand in its way.
type trade struct {
	side                  side
	taken, spared, beyond formats.Vertex
}

// The labels of the search. A vertex with one spared partner is labelled with that partner plus 1.
const (
	labelSpared  = -1
	labelBlocked = -2 // taken, with several spared partners
)

// unconfined takes v if some minimum solution does (Xiao and Nagamochi, for vertex cover).
//
// Suppose that every minimum solution spares v, and so takes its partners. If one of
// those could be traded for v unless a certain vertex is spared, then every minimum
// solution spares that one too. If a trade is left with nothing in its way, the
// supposition was wrong.
func unconfined(w *workspace, v formats.Vertex, near neighbourhood) {
	if len(near.partners()) == 0 {
		return
	}
	defer w.labels.clear()
	var trades [mostTrades]trade
	for i, spared := 0, v; i < mostTrades && w.spare(spared); i++ {
		var found bool
		if trades[i], found = w.findTrade(); !found {
			return
		}
		if spared = trades[i].beyond; spared == none {
			w.takeUnconfined(v, trades[:i+1])
			return
		}
	}
}

// spare labels v and its partners. It fails at a hub.
func (w *workspace) spare(v formats.Vertex) bool {
	near, ok := w.around(v)
	if !ok {
		return false
	}
	w.labels.set(v, labelSpared)
	w.spend(len(near.partners()))
	for _, u := range near.partners() {
		if w.labels.of[u] == 0 {
			w.labels.set(u, int32(v)+1)
		} else {
			w.labels.set(u, labelBlocked)
		}
	}
	return true
}

// findTrade returns a trade with nothing in its way or, failing that, with one vertex.
func (w *workspace) findTrade() (best trade, found bool) {
	w.spend(len(w.labels.marked))
	for _, u := range w.labels.marked {
		spared := formats.Vertex(w.labels.of[u] - 1)
		if spared < 0 || !w.noDearer(u, spared) {
			continue
		}
		near, ok := w.around(u)
		if !ok {
			continue
		}
		for _, s := range near.distinctSides() {
			beyond, ok := w.soleBeyond(near.on(s), spared)
			if ok && (beyond == none || !found) {
				best, found = trade{s, u, spared, beyond}, true
			}
			if ok && beyond == none {
				return best, true
			}
		}
	}
	return best, found
}

// soleBeyond returns the one neighbour, or none, that is neither the spared partner nor
// taken. It fails if there are two, or if another is spared already.
func (w *workspace) soleBeyond(neighbours []formats.Vertex, partner formats.Vertex) (beyond formats.Vertex, ok bool) {
	beyond = none
	for _, u := range neighbours {
		w.spend(1)
		switch label := w.labels.of[u]; {
		case label == 0 && beyond == none:
			beyond = u
		case label == 0 || label == labelSpared && u != partner:
			return none, false
		}
	}
	return beyond, true
}

func (w *workspace) takeUnconfined(v formats.Vertex, trades []trade) {
	w.cert.Line("unconfined", int64(w.Origin[v])+1, int64(len(trades)))
	for _, t := range trades {
		if t.beyond == none {
			w.write(tradeStep[t.side], t.taken, t.spared)
		} else {
			w.write(tradeStep[t.side], t.taken, t.spared, t.beyond)
		}
	}
	w.applied()
	w.take(v)
}
