package cdcl

// An order picks decisions: the variable most active in recent conflicts, with
// the value that it had last.
type order struct {
	activity []float64
	phase    []literal
	heap     []int32
	place    []int32 // by variable: its position in heap, or -1
	step     float64 // what a bump adds; it grows, so that older bumps fade
}

func (o *order) grow() {
	negative := literal(2*len(o.phase) + 1)
	o.activity, o.phase, o.place = append(o.activity, 0), append(o.phase, negative), append(o.place, -1)
	o.release(negative)
}

// release makes a literal's variable a candidate again.
func (o *order) release(l literal) {
	v := l.variable()
	if o.phase[v] = l; o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.raise(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v int32) {
	if o.activity[v] += o.step; o.place[v] >= 0 {
		o.raise(v, o.place[v])
	}
}

func (o *order) decay(factor float64) {
	if o.step /= factor; o.step > 1e100 {
		for v := range o.activity {
			o.activity[v] /= o.step
		}
		o.step = 1
	}
}

func (o *order) raise(v, i int32) {
	for i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v] {
		o.put(o.heap[(i-1)/2], i)
		i = (i - 1) / 2
	}
	o.put(v, i)
}

func (o *order) pop() literal {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	size, i := int32(len(o.heap)-1), int32(0)
	for child := int32(1); child < size; child = 2*i + 1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], i)
		i = child
	}
	o.put(last, i)
	o.heap, o.place[top] = o.heap[:size], -1
	return o.phase[top]
}

func (o *order) put(v, i int32) { o.heap[i], o.place[v] = v, i }

// restarts asks for a restart when recent clauses are worse than usual (Audemard and Simon).
type restarts struct {
	recent, usual float64 // moving averages of glue
	seen, since   int
}

func (r *restarts) record(glue int) {
	r.seen++
	r.since++
	r.recent += (float64(glue) - r.recent) / float64(min(r.seen, 32))
	r.usual += (float64(glue) - r.usual) / float64(min(r.seen, 4096))
}

func (r *restarts) due(margin float64) bool {
	if r.since < 30 || r.recent < margin*r.usual {
		return false
	}
	r.since = 0
	return true
}
