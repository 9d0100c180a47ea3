package planar

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
)

// A drawing writes the ends around each vertex in clockwise order: the edge to
// the parent, the left branches from the innermost, and the right branches from
// the outermost. A tree edge is flanked by the back edges that return from its subtree.
type drawing struct {
	tree   *palm
	onLeft []bool // by slot
	ends   []formats.End
	// earlier chains the back edges that wait on one side of a tree edge, latest first.
	earlier []slot
	path    []pen
}

// A pen is a node on the path of the drawing.
type pen struct {
	node node
	// step counts the branches in two sweeps: from -degree for the left ones, from 0 for the right.
	step        int32
	write       int32 // the next position in ends
	left, right slot  // the latest back edge that returned on each side
}

func rotation(ctx context.Context, tree *palm, onLeft []bool) (*formats.Rotation, error) {
	d := drawing{
		tree:    tree,
		onLeft:  onLeft,
		ends:    make([]formats.End, 2*len(onLeft)),
		earlier: make([]slot, len(onLeft)),
		path:    make([]pen, 0, tree.levels),
	}
	for _, root := range tree.roots {
		for d.enter(root); len(d.path) > 0; {
			if d.descend() {
				continue
			}
			if err := poll(ctx, int32(d.path[len(d.path)-1].node)); err != nil {
				return nil, err
			}
			d.leave()
		}
	}
	return &formats.Rotation{Start: tree.endsBefore, Items: d.ends}, nil
}

func (d *drawing) enter(v node) {
	degree := int32(len(d.tree.branches.At(int(v))))
	d.path = append(d.path, pen{v, -degree, d.tree.endsBefore[d.tree.vertex[v]], none, none})
}

func (d *drawing) put(p *pen, end formats.End) {
	d.ends[p.write] = end
	p.write++
}

// current returns the branch that the pen's step stands for.
func (d *drawing) current(p *pen) slot {
	return slot(d.tree.branches.Start[p.node] + max(p.step, ^p.step))
}

// descend draws the back edges of the current node up to its next child, and
// enters that child. It reports whether there was one.
func (d *drawing) descend() bool {
	top := &d.path[len(d.path)-1]
	for degree := int32(len(d.tree.branches.At(int(top.node)))); top.step < degree; top.step++ {
		at := d.current(top)
		if d.onLeft[at] != (top.step < 0) {
			continue
		}
		b := d.tree.branches.Items[at]
		if b.child != none {
			d.enter(b.child)
			d.put(&d.path[len(d.path)-1], b.end.Twin())
			return true
		}
		d.put(top, b.end)
		if ancestor := &d.path[b.lowpoint()]; d.onLeft[at] {
			d.earlier[at], ancestor.left = ancestor.left, at
		} else {
			d.earlier[at], ancestor.right = ancestor.right, at
		}
	}
	return false
}

// leave returns to the parent, and draws the tree edge there between its back edges.
func (d *drawing) leave() {
	if d.path = d.path[:len(d.path)-1]; len(d.path) == 0 {
		return
	}
	parent, branches := &d.path[len(d.path)-1], d.tree.branches.Items
	for ; parent.left != none; parent.left = d.earlier[parent.left] {
		d.put(parent, branches[parent.left].end.Twin())
	}
	d.put(parent, branches[d.current(parent)].end)
	for ; parent.right != none; parent.right = d.earlier[parent.right] {
		d.put(parent, branches[parent.right].end.Twin())
	}
	parent.step++
}
