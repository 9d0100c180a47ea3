package current

import (
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
)

// A node becomes a hub, for good, once it has more than this many arc ends. An arc is looked
// up on the list of an end that is no hub, or else in a table, so no lookup takes long.
const hubSize = 128

// index brings the table up to date after an end was attached.
func (d *Graph) index(e formats.End) {
	n := &d.nodes[d.ends[e].at]
	if n.hub {
		d.enter(e.Arc())
	} else if n.size() > hubSize {
		n.hub = true
		for _, e := range n.first {
			for ; e != graphs.None; e = d.ends[e].next {
				d.enter(e.Arc())
			}
		}
	}
}

// enter puts an arc into the table if both its ends are hubs.
func (d *Graph) enter(a formats.Arc) {
	if tail, head := d.ends[a.TailEnd()].at, d.ends[a.HeadEnd()].at; d.nodes[tail].hub && d.nodes[head].hub {
		d.betweenHubs[[2]nodeID{tail, head}] = true
	}
}
