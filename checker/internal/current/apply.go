package current

import (
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

var bothSides = [2]cert.Side{cert.Out, cert.In}

// Apply makes a change. Each vertex that it names must be there when its turn comes.
func (d *Graph) Apply(effect *cert.Effect) {
	for range effect.Added {
		d.nodeOf = append(d.nodeOf, d.addNode(formats.Vertex(d.Vertices())))
	}
	for _, arc := range effect.Cut {
		for e := range d.copies(arc) {
			d.detach(e)
			d.detach(e.Twin())
		}
		delete(d.betweenHubs, [2]nodeID{d.nodeOf[arc[0]], d.nodeOf[arc[1]]})
	}
	for _, arc := range effect.Joined {
		d.join(d.nodeOf[arc[0]], d.nodeOf[arc[1]])
	}
	for _, pair := range effect.Merged {
		d.merge(pair[0], pair[1])
	}
	for _, v := range effect.Deleted {
		d.remove(v)
	}
	for _, v := range effect.Removed {
		d.remove(v)
	}
}

func (d *Graph) addNode(v formats.Vertex) nodeID {
	d.nodes = append(d.nodes, node{vertex: v, first: [2]formats.End{graphs.None, graphs.None}})
	return nodeID(len(d.nodes) - 1)
}

func (d *Graph) join(tail, head nodeID) {
	a := formats.Arc(d.Arcs())
	d.ends = append(d.ends, end{}, end{})
	d.attach(a.TailEnd(), tail)
	d.attach(a.HeadEnd(), head)
	d.index(a.TailEnd())
	d.index(a.HeadEnd())
}

func (d *Graph) remove(v formats.Vertex) {
	for _, s := range bothSides {
		for e := d.nodes[d.nodeOf[v]].first[s]; e != graphs.None; e = d.ends[e].next {
			d.detach(e.Twin())
		}
	}
	d.nodeOf[v] = graphs.None
}

// merge removes v, and gives its arcs to heir.
func (d *Graph) merge(v, heir formats.Vertex) {
	small, large := d.nodeOf[v], d.nodeOf[heir]
	if d.nodes[small].size() > d.nodes[large].size() {
		small, large = large, small
	}
	for _, e := range d.nodes[small].first {
		for e != graphs.None {
			next := d.ends[e].next
			d.attach(e, large)
			d.index(e)
			e = next
		}
	}
	d.nodes[large].vertex, d.nodeOf[heir], d.nodeOf[v] = heir, large, graphs.None
}

func (n *node) size() int32 { return n.length[cert.Out] + n.length[cert.In] }

// attach puts an end first on a node's list.
func (d *Graph) attach(e formats.End, at nodeID) {
	n, s := &d.nodes[at], sideOf(e)
	d.ends[e] = end{at, graphs.None, n.first[s]}
	if n.first[s] != graphs.None {
		d.ends[n.first[s]].previous = e
	}
	n.first[s] = e
	n.length[s]++
}

// detach takes an end off its list. It still points to the next, so a walk along the list can go on.
func (d *Graph) detach(e formats.End) {
	old := d.ends[e]
	n, s := &d.nodes[old.at], sideOf(e)
	if old.previous == graphs.None {
		n.first[s] = old.next
	} else {
		d.ends[old.previous].next = old.next
	}
	if old.next != graphs.None {
		d.ends[old.next].previous = old.previous
	}
	n.length[s]--
}
