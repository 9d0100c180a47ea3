package formats

// An End is one of the two ends of an arc: 2a at the tail of arc a, 2a+1 at its head.
type End int32

// TailEnd returns the end at which a leaves its tail.
func (a Arc) TailEnd() End { return End(2 * a) }

// HeadEnd returns the end at which a enters its head.
func (a Arc) HeadEnd() End { return End(2*a + 1) }

// Arc returns the arc that e belongs to.
func (e End) Arc() Arc { return Arc(e >> 1) }

// Twin returns the arc's other end.
func (e End) Twin() End { return e ^ 1 }

// Enters reports whether e is the head end of its arc.
func (e End) Enters() bool { return e&1 == 1 }

// A Rotation is an embedding of a graph: list v holds the arc ends at vertex v
// in clockwise order. Following an end to its twin, and turning to the next end
// around that vertex, walks along a face.
type Rotation = Lists[End]

// An Obstruction shows that a graph is not planar: a subdivision of K5 or K3,3,
// with arc directions ignored.
type Obstruction struct {
	// Branch holds the five vertices of K5, or the six of K3,3, one side first.
	Branch []Vertex
	// Paths holds ten or nine paths between branch vertices, both ends included.
	Paths [][]Vertex
}

// Name returns "K5" or "K3,3".
func (o *Obstruction) Name() string {
	if len(o.Branch) == 5 {
		return "K5"
	}
	return "K3,3"
}
