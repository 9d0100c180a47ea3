package merge

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
)

// separateLocally finds the classes without a search from each retained face, which
// would be quadratic when most faces are retained. It gives up, leaving a partition
// that is only coarser, once it has cost as much as the given number of sweeps.
//
// Faces with one record have the same highest retained ancestor, which tells most
// faces apart. Those left together are compared in pairs.
func (net *network) separateLocally(ctx context.Context, parts *partition, sweeps int) (done bool) {
	highest := make([]distance.Node, len(net.retained))
	for face := range distance.Node(len(highest)) {
		if net.retained[face] {
			highest[face] = face
		}
		parts.mark(face, uint64(highest[face]))
		for _, head := range net.Free.At(int(face)) {
			highest[head] = max(highest[head], highest[face])
		}
	}
	parts.commit()
	c := &comparer{
		network: net,
		freeIn:  digraph.Transpose(&net.Free),
		paidIn:  digraph.Transpose(&net.Paid),
		reaches: make([]uint8, len(net.retained)),
		credit:  sweeps * len(net.retained),
	}
	blocks := digraph.Members[distance.Node](digraph.Components{Of: parts.of, Count: len(parts.blocks)})
	for i := range blocks.Len() {
		if len(blocks.At(i)) < 2 {
			continue
		}
		labels := c.sort(ctx, blocks.At(i))
		if labels == nil {
			return false
		}
		for j, face := range blocks.At(i) {
			parts.mark(face, labels[j])
		}
		parts.commit()
	}
	return true
}

// A comparer searches backwards from two faces at once.
type comparer struct {
	*network
	freeIn, paidIn formats.Lists[distance.Node]
	reaches        []uint8 // by face: bit i is set if it reaches face i of the pair
	found          [2][]distance.Node
	credit         int
}

// sort labels faces by their records. It returns nil if the credit runs out.
func (c *comparer) sort(ctx context.Context, faces []distance.Node) []uint64 {
	labels := make([]uint64, len(faces))
	var leaders []distance.Node
	for i, face := range faces {
		if c.credit < 0 || ctx.Err() != nil {
			return nil
		}
		label := slices.IndexFunc(leaders, func(leader distance.Node) bool { return c.sameRecord(face, leader) })
		if label < 0 {
			label, leaders = len(leaders), append(leaders, face)
		}
		labels[i] = uint64(label)
	}
	return labels
}

// sameRecord grows the sets that reach u and v, one distance at a time. Once all that is
// new at some distance reaches both, so does all that follows; and where many faces are
// retained, that happens close by.
func (c *comparer) sameRecord(u, v distance.Node) bool {
	defer c.forget()
	c.visit(0, u)
	c.visit(1, v)
	var settled [2]int
	for range c.reach + 1 {
		var rim [2][]distance.Node
		for i := range rim {
			for j := settled[i]; j < len(c.found[i]); j++ {
				c.visit(i, c.freeIn.At(int(c.found[i][j]))...)
			}
			rim[i], settled[i] = c.found[i][settled[i]:], len(c.found[i])
		}
		unequal := slices.DeleteFunc(slices.Concat(rim[0], rim[1]), func(face distance.Node) bool { return c.reaches[face] == 0b11 })
		if len(unequal) == 0 {
			break
		}
		if slices.ContainsFunc(unequal, func(face distance.Node) bool { return c.retained[face] }) {
			return false
		}
		for i := range rim {
			for _, face := range rim[i] {
				c.visit(i, c.paidIn.At(int(face))...)
			}
		}
	}
	return true
}

func (c *comparer) visit(i int, faces ...distance.Node) {
	for _, face := range faces {
		if c.reaches[face]&(1<<i) == 0 {
			c.reaches[face] |= 1 << i
			c.found[i] = append(c.found[i], face)
		}
	}
}

func (c *comparer) forget() {
	for i, found := range c.found {
		for _, face := range found {
			c.reaches[face] = 0
		}
		c.credit -= len(found)
		c.found[i] = found[:0]
	}
}
