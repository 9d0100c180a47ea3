package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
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
	// Bypassed tells that Rule 2 or a shortcut had removed it, so the certificate's walk skips it.
	Bypassed bool
	// Shortcut tells that the arc after it was made by steps, and no path of the input was found for it.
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
	if int(max(tail, head)) >= r.Trace.Posed.Vertices() {
		return nil, false // a step added it
	}
	if _, direct := r.Trace.Posed.Find(tail, head); direct {
		return nil, true
	}
	parent := map[formats.Vertex]formats.Vertex{}
	for queue := []formats.Vertex{tail}; len(queue) > 0; queue = queue[1:] {
		for _, v := range r.Trace.Posed.Out(queue[0]) {
			if *effort--; *effort < 0 {
				return nil, false
			}
			if _, seen := parent[v]; seen || !r.bypassedBefore(v, line) {
				continue
			}
			parent[v], queue = queue[0], append(queue, v)
			if _, arrived := r.Trace.Posed.Find(v, head); arrived {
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

// counting gives the argument of a witness, which spares a vertex unless it refutes.
func counting(witness cert.Witness, spares bool) string {
	other, without := "", ""
	if spares {
		other, without = "other ", "without it, "
	}
	these := "these " + Count(len(witness.Walks), "cycle")
	if len(witness.Walks) == 1 {
		these = "this cycle"
	}
	switch {
	case witness.Budget <= 0:
		return fmt.Sprintf("No %svertex can be spent on %s:", other, these)
	case witness.Shared == 0:
		return fmt.Sprintf("No other vertex lies on %s:", these)
	}
	return fmt.Sprintf("No %svertex lies on more than %s of %s. So %sthe budget can break at most %s of them:",
		other, Number(witness.Shared), these, without, Number(witness.Budget*witness.Shared))
}

// refutingWitness returns the walks that refute the budget, if any do.
func (r *Run) refutingWitness() (cert.Witness, bool) {
	if r.refutation == nil {
		return cert.Witness{}, false
	}
	refute, is := r.refutation.reason.(cert.Refute)
	return refute.Witness, is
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
		n.Add("", "Vertices in brackets had been bypassed by %s, so no solution needs them.", r.shortener())
	}
	if shortcuts && r.joins {
		n.Add("", "An arrow ⇢ stands for an arc that earlier steps had made.")
	} else if shortcuts {
		n.Add("", "An arrow ⇢ stands for a path through vertices that Rule 2 had bypassed.")
	}
}

// shortener names what made the arcs that the input lacks.
func (r *Run) shortener() string {
	if r.joins {
		return "earlier steps"
	}
	return "Rule 2"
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

// through returns the walks that contain v, turned to start there, and the others too if all is set.
func through(walks [][]formats.Vertex, v formats.Vertex, all bool) (turned [][]formats.Vertex) {
	for _, walk := range walks {
		if at := slices.Index(walk, v); at >= 0 {
			turned = append(turned, slices.Concat(walk[at:], walk[:at]))
		} else if all {
			turned = append(turned, walk)
		}
	}
	return turned
}
