package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

const (
	mostCyclesWritten = 20
	mostStopsWritten  = 16
	// searchEffort limits the arcs that are tried to restore one witness.
	searchEffort = 1 << 18
)

// A Cycle is a closed walk of the input.
type Cycle []Stop

// A Stop is a vertex on a [Cycle].
type Stop struct {
	Vertex formats.Vertex
	// Bypassed tells that Rule 2 had removed it, so the certificate's walk skips it.
	Bypassed bool
	// Shortcut tells that bypassed vertices follow it which were too many to restore.
	Shortcut bool
}

// restore turns walks of the graph as it was at a line into cycles of the
// input, by putting back vertices that Rule 2 had bypassed.
func (r *Run) restore(walks [][]formats.Vertex, line int) (cycles []Cycle) {
	effort := searchEffort
	for _, walk := range walks {
		var cycle Cycle
		for i, tail := range walk {
			between, found := r.bypassedPath(tail, walk[(i+1)%len(walk)], line, &effort)
			cycle = append(cycle, Stop{Vertex: tail, Shortcut: !found})
			for _, v := range between {
				cycle = append(cycle, Stop{Vertex: v, Bypassed: true})
			}
		}
		cycles = append(cycles, r.inInput(cycle))
	}
	return cycles
}

// bypassedPath returns the inner vertices of a shortest path from tail to head
// through vertices bypassed before a line. Every arc that Rule 2 made has one.
func (r *Run) bypassedPath(tail, head formats.Vertex, line int, effort *int) (inner []formats.Vertex, found bool) {
	if _, direct := r.posed.Find(tail, head); direct {
		return nil, true
	}
	parent := map[formats.Vertex]formats.Vertex{}
	for queue := []formats.Vertex{tail}; len(queue) > 0; queue = queue[1:] {
		for _, v := range r.posed.Out(queue[0]) {
			if *effort--; *effort < 0 {
				return nil, false
			}
			if _, seen := parent[v]; seen || !r.bypassedBefore(v, line) {
				continue
			}
			parent[v], queue = queue[0], append(queue, v)
			if _, arrived := r.posed.Find(v, head); arrived {
				for ; v != tail; v = parent[v] {
					inner = append(inner, v)
				}
				slices.Reverse(inner)
				return inner, true
			}
		}
	}
	return nil, false
}

// mostShared returns the most walks that contain one vertex other than spared: SPEC.md's L.
func mostShared(walks [][]formats.Vertex, spared formats.Vertex) (most int64) {
	count, lastWalk := map[formats.Vertex]int64{}, map[formats.Vertex]int{}
	for i, walk := range walks {
		for _, v := range walk {
			if v != spared && lastWalk[v] != i+1 {
				count[v], lastWalk[v] = count[v]+1, i+1
				most = max(most, count[v])
			}
		}
	}
	return most
}

// addCycles writes cycles under the note's last paragraph, with a key if they need one.
func (r *Run) addCycles(n *Note, cycles []Cycle) {
	last := &n.Paragraphs[len(n.Paragraphs)-1]
	var brackets, shortcuts bool
	for _, cycle := range cycles[:min(len(cycles), mostCyclesWritten)] {
		last.Cycles = append(last.Cycles, r.writeCycle(cycle))
		brackets = brackets || slices.ContainsFunc(cycle, func(s Stop) bool { return s.Bypassed })
		shortcuts = shortcuts || slices.ContainsFunc(cycle, func(s Stop) bool { return s.Shortcut })
	}
	if len(cycles) > mostCyclesWritten {
		last.Cycles = append(last.Cycles, "and "+Number(len(cycles)-mostCyclesWritten)+" more")
	}
	if brackets {
		n.Add("", "Vertices in brackets had been bypassed by Rule 2, so no solution needs them.")
	}
	if shortcuts {
		n.Add("", "An arrow ⇢ stands for a path through vertices that Rule 2 had bypassed.")
	}
}

func (r *Run) writeCycle(cycle Cycle) string {
	var text strings.Builder
	for i, stop := range cycle {
		if left := len(cycle) - i; i == mostStopsWritten && left > 1 {
			fmt.Fprintf(&text, "… %s more … → ", Number(left))
			break
		}
		name, arrow := r.name(stop.Vertex), " → "
		if stop.Bypassed {
			name = "(" + name + ")"
		}
		if stop.Shortcut {
			arrow = " ⇢ "
		}
		text.WriteString(name + arrow)
	}
	return text.String() + r.name(cycle[0].Vertex)
}

// startingAt returns a walk turned so that it starts at v, if v is on it.
func startingAt(walk []formats.Vertex, v formats.Vertex) []formats.Vertex {
	at := max(slices.Index(walk, v), 0)
	return slices.Concat(walk[at:], walk[:at])
}
