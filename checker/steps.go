package checker

import "github.com/pdfvs/pdfvs/formats"

// A replay applies the steps from I0 to I1, each after verifying it.
type replay struct {
	*checker
	*current
	// inSet flags the vertices of the set that a step lists. It is clear between steps.
	inSet   []bool
	tallies []tally // by vertex
}

// steps replays as many steps as the certificate has.
func (c *checker) steps() {
	r := &replay{checker: c, current: newCurrent(c.graph), inSet: make([]bool, c.graph.Vertices())}
	c.left = r.current
	for !c.refuted && c.peek() != nil {
		switch c.peek().Keyword {
		case "loop":
			r.loop()
		case "drop":
			r.drop()
		case "split":
			r.split()
		case "bypass":
			r.bypass()
		case "force":
			r.force()
		case "refute":
			r.refute()
		case "pie":
			r.pie()
		case "core":
			r.core()
		case "dome":
			r.dome()
		default:
			return
		}
	}
}

// loop is Rule 1(i): a vertex with a loop is in every solution.
func (r *replay) loop() {
	v := r.vertex(r.exactly(1, "loop")[0])
	if !r.has(v, out, v) {
		r.reject(CodeNoLoop, "vertex %s has no loop", r.name(v))
	}
	r.delete(v)
}

// drop is Rule 1(ii) for a vertex: without in-arcs or without out-arcs, it is on no cycle.
func (r *replay) drop() {
	v := r.vertex(r.exactly(1, "drop")[0])
	if r.hasArcs(v, in) && r.hasArcs(v, out) {
		r.reject(CodeNotClosed, "vertex %s has both in-arcs and out-arcs", r.name(v))
	}
	r.removed.add(v)
}

// split is Rule 1(ii) for arcs: those that leave a set which none enters are on no
// cycle, and the other way round.
func (r *replay) split() {
	r.cutOff("split", func(formats.Vertex, side, formats.Vertex) bool { return true })
}

// cutOff reads a set that no counted arc crosses on one side, and cuts the counted
// arcs that cross on the other.
func (r *replay) cutOff(keyword string, counts func(inner formats.Vertex, s side, outer formats.Vertex) bool) {
	choice, numbers := r.choose(keyword, "sink", "source")
	closed := side(choice) // no arc leaves a sink
	for _, number := range numbers {
		v := r.vertex(number)
		if r.inSet[v] {
			r.reject(CodeRepeated, "vertex %s is listed twice", r.name(v))
		}
		r.inSet[v] = true
	}
	for _, number := range numbers {
		v := r.vertex(number)
		for _, u := range r.arcs(v, closed) {
			if !r.inSet[u] && counts(v, closed, u) {
				r.reject(CodeNotClosed, "vertex %s has the %s-neighbour %s outside the set", r.name(v), sideNames[closed], r.name(u))
			}
		}
		for a, u := range r.arcs(v, closed.opposite()) {
			if !r.inSet[u] && counts(v, closed.opposite(), u) {
				r.cut(a)
			}
		}
	}
	for _, number := range numbers {
		r.inSet[r.vertex(number)] = false
	}
}

// bypass is Rule 2: every cycle through v passes its only neighbour u on one side,
// so u serves as well as v, and inherits its arcs.
func (r *replay) bypass() {
	choice, numbers := r.choose("bypass", sideNames...)
	s, v, u := side(choice), r.vertex(r.arity(numbers, 2)[0]), r.vertex(numbers[1])
	if u == v || !r.hasArcs(v, s) {
		r.reject(CodeNotSole, "vertex %s is not another vertex and an %s-neighbour of %s", r.name(u), sideNames[s], r.name(v))
	}
	for a, far := range r.arcs(v, s) {
		if far != u {
			r.reject(CodeNotSole, "vertex %s also has the %s-neighbour %s", r.name(v), sideNames[s], r.name(far))
		}
		r.cut(a)
	}
	r.noDearer(u, v)
	r.bequeath(v, s.opposite(), u)
}

// vertex reads the number of a vertex that is still there.
func (r *replay) vertex(number int64) formats.Vertex {
	v := index[formats.Vertex](&r.cursor, "vertex", number, len(r.heir))
	if r.removed.has(v) {
		r.reject(CodeRemovedVertex, "vertex %s was removed by an earlier step", r.name(v))
	}
	return v
}

func (r *replay) hasArcs(v formats.Vertex, s side) bool {
	_, far := r.after(r.anchor(v, s), r.anchor(v, s))
	return far != nobody
}

// delete puts v into the solution. If it is kept, there is no solution.
func (r *replay) delete(v formats.Vertex) {
	r.removed.add(v)
	if r.cost(v) == formats.Kept {
		r.refuted = true
		return
	}
	r.spent += r.cost(v)
	r.trace.Forced, r.trace.ForcedAt = append(r.trace.Forced, v), append(r.trace.ForcedAt, r.line)
}

// noDearer requires that a solution loses nothing by taking u in place of v.
func (r *replay) noDearer(u, v formats.Vertex) {
	if r.cost(u) > r.cost(v) {
		r.reject(CodeCheaper, "vertex %s is cheaper than %s, which takes its place", r.name(v), r.name(u))
	}
}

func (c *checker) cost(v formats.Vertex) int64 {
	if c.costs == nil {
		return 1
	}
	return c.costs[v]
}
