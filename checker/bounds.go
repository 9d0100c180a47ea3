package checker

import (
	"fmt"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Bound is a measure of one stage beside the limit that the paper proves for it.
// It holds if Value is at most Limit.
type Bound struct {
	Name         string
	Value, Limit int64
}

// bounds verifies that the rules were exhausted, at every stage on the way to a kernel.
// None of this bears on whether the kernel is equivalent, only on its size.
func (c *checker) bounds() {
	c.verdict.Bounds = []Bound{}
	if c.verdict.Stage == "" {
		return // no kernel, or a fixed one
	}
	if c.faces == nil {
		outside.reject(CodeNoEmbedding, "the bounds hold for plane graphs, and the certificate has no embedding")
	}
	directed := c.reducedBounds()
	if dual := c.trace.Dual; dual != nil {
		c.bound("I2: faces that must be retained, |W|, against 9F", count(mustRetain(dual)), 9*directed)
	}
	if merged := c.trace.Merged; merged != nil {
		c.bound("I3: retained faces against 9F", int64(len(merged.Retained)), 9*directed)
		c.bound("I3: classes outside W that repeat another's record", c.repeatedRecords(merged), 0)
	}
	if gadget := c.trace.Gadget; gadget != nil {
		occurrences := int64(c.trace.PlanarCNF.Formula.Occurrences())
		c.bound("I6: vertices against 6M", int64(gadget.Graph.Vertices()), 6*occurrences)
		c.bound("I6: arcs against 9M", int64(gadget.Graph.Arcs()), 9*occurrences)
		c.bound("I6: budget k′ against M", gadget.K, occurrences)
	}
	for _, b := range c.verdict.Bounds {
		if b.Value > b.Limit {
			reason := fmt.Sprintf("%s: %d exceeds %d", b.Name, b.Value, b.Limit)
			panic(failure{&Rejection{Code: CodeBrokenBound, Reason: reason, Bounds: c.verdict.Bounds}})
		}
	}
}

func (c *checker) bound(name string, value, limit int64) {
	c.verdict.Bounds = append(c.verdict.Bounds, Bound{name, value, limit})
}

// reducedBounds measures I1, and returns its number of directed faces, F.
func (c *checker) reducedBounds() (directed int64) {
	p := newPlaneGraph(c.trace.Reduced, c.faces)
	directed = count(p.directed)
	dualOrder := topological(neighbours(c.faces.count, c.faces.dualArcs(), out))
	c.bound("I1: faces on or behind a dual cycle, which Rule 1(ii) leaves none of", int64(c.faces.count-len(dualOrder)), 0)
	c.bound("I1: vertices with a loop, or fewer than two in- or out-neighbours", p.reducible(), 0)
	if c.trace.Budget != nil {
		k := c.budget()
		components, common := p.pairs(&c.cursor)
		c.bound("I1: the least budget that Rule 1(iv) leaves, against k", 2, k)
		c.bound("I1: k against the most that Rule 1(iii) leaves, n − 1", k, int64(p.Vertices())-1)
		c.bound("I1: components left by a pair with three common faces, against k", components, k)
		c.bound("I1: common faces of a pair, μ, against k+2", common, k+2)
		c.bound("I1: directed faces at a vertex against k(k+2)", p.mostDirected(), product(k, k+2))
		c.bound("I1: directed faces, F, against k²(k+2)", directed, product(k, product(k, k+2)))
	}
	special, alternation, excess := p.angles()
	c.bound("I1: the angle identity's sum against F − 2 for each component", excess, directed-2*int64(c.faces.components))
	c.bound("I1: special vertices against F", special, directed)
	c.bound("I1: their alternations against 4F", alternation, 4*directed)
	return directed
}

// repeatedRecords counts the classes outside W whose record an earlier one has too.
func (c *checker) repeatedRecords(merged *cert.MergedStage) int64 {
	d := newDistances(&c.cursor, c.trace.Dual, merged.Retained)
	// Each class is followed by one of its faces. Two classes have the same label for as
	// long as their records agree.
	leader, label := make([]formats.Face, merged.Instance.Vertices), make([]int64, merged.Instance.Vertices)
	for face, class := range merged.Class {
		leader[class], label[class] = formats.Face(face), int64(d.component[face])
	}
	labels := int64(len(merged.Class))
	for _, face := range merged.Retained {
		label[merged.Class[face]], labels = labels, labels+1
	}
	repeats := func() int64 { return int64(len(label) - len(slices.Compact(slices.Sorted(slices.Values(label))))) }
	// After 0, 1, 2, 4, ... batches, stop if all classes already differ.
	for i := 0; i < len(d.batches) && (i&(i-1) != 0 || repeats() > 0); i++ {
		for changed := range d.spread(out, d.batches[i]) {
			renamed, firstNew := map[[2]uint64]int64{}, labels
			for _, face := range changed {
				if class := merged.Class[face]; leader[class] == face && label[class] < firstNew {
					key := [2]uint64{uint64(label[class]), d.reached[face]}
					if _, known := renamed[key]; !known {
						renamed[key], labels = labels, labels+1
					}
					label[class] = renamed[key]
				}
			}
		}
	}
	return repeats()
}

func count(flags []bool) (set int64) {
	for _, flag := range flags {
		if flag {
			set++
		}
	}
	return set
}

// product multiplies, and stops at the largest number in place of overflowing.
func product(a, b int64) int64 {
	if a <= 0 || b <= 0 {
		return 0
	}
	if a > math.MaxInt64/b {
		return math.MaxInt64
	}
	return a * b
}
