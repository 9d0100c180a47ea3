package cycles

// A lineup is a topological order of the vertices outside a solution: a linked
// list whose labels ascend, so that two places compare in constant time.
type lineup struct {
	label          []uint64 // 0 for a vertex in the solution
	next, previous []int32
	front, back    int32 // two sentinels, numbered after the vertices
}

const lastLabel = 1 << 63

func newLineup(vertices int32, order []int32) *lineup {
	l := &lineup{
		label: make([]uint64, vertices+2), next: make([]int32, vertices+2), previous: make([]int32, vertices+2),
		front: vertices, back: vertices + 1,
	}
	last := l.front
	for _, v := range order {
		l.link(last, v)
		last = v
	}
	l.link(last, l.back)
	l.label[l.front], l.label[l.back] = 1, lastLabel
	l.spread(l.front, l.back, uint64(len(order))+1)
	return l
}

func (l *lineup) holds(v int32) bool { return l.label[v] != 0 }
func (l *lineup) link(a, b int32)    { l.next[a], l.previous[b] = b, a }

func (l *lineup) remove(v int32) {
	l.link(l.previous[v], l.next[v])
	l.label[v] = 0
}

// insert puts v right after another vertex. When labels run out there, it
// respaces the nearest stretch that is sparse enough (Dietz and Sleator).
func (l *lineup) insert(v, after int32) {
	l.link(v, l.next[after])
	l.link(after, v)
	from, to, gaps := after, l.next[v], uint64(2)
	for l.label[to]-l.label[from] <= gaps*gaps {
		if to != l.back {
			to, gaps = l.next[to], gaps+1
		}
		if from != l.front {
			from, gaps = l.previous[from], gaps+1
		}
	}
	l.spread(from, to, gaps)
}

// spread spaces the labels between two vertices evenly.
func (l *lineup) spread(from, to int32, gaps uint64) {
	step := (l.label[to] - l.label[from]) / gaps
	for v := l.next[from]; v != to; v = l.next[v] {
		l.label[v] = l.label[l.previous[v]] + step
	}
}

// latest returns the last of some vertices in the lineup, or the front.
func (l *lineup) latest(vertices []int32) int32 {
	best := l.front
	for _, v := range vertices {
		if l.label[v] > l.label[best] {
			best = v
		}
	}
	return best
}

// earliest returns the first of some vertices in the lineup, or the back.
func (l *lineup) earliest(vertices []int32) int32 {
	best := l.back
	for _, v := range vertices {
		if l.holds(v) && l.label[v] < l.label[best] {
			best = v
		}
	}
	return best
}
