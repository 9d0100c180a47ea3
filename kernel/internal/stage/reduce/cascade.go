package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A deletion by Rule 3 or 4 lowers the budget and changes the faces nearby, which may
// qualify the next. A round for each would be quadratic, so one round follows such a
// cascade by counting again, locally, at the candidates that came closest.

// cascadeCredit is the work that a round may spend on such counts, in passes over the graph.
const cascadeCredit = 16

// A candidate is a pair for Rule 3, or a vertex x for Rule 4 if y is none.
type candidate struct {
	x, y formats.Vertex
	// budget is the largest at which the rule applied when the round began.
	budget int64
}

// findForced returns the deletions of Rules 3 and 4, or nil if neither applies.
func (r *reducer) findForced(p *plane) edit {
	k := r.K
	due := func(c candidate) bool { return c.budget >= k }
	pairs, crowded := p.separators(func(degree int64) bool { return 2*degree > k }), p.crowded()
	if !slices.ContainsFunc(pairs, due) && !slices.ContainsFunc(crowded, due) {
		return nil
	}
	candidates := slices.Concat(pairs, p.separators(func(degree int64) bool { return 2*degree <= k }), crowded)
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.budget, a.budget) })
	return func(w *workspace) {
		c := &cascade{workspace: w, faces: newFaceTracer(w, p.rotation), owner: make([]int32, len(w.nodes)), credit: cascadeCredit * len(w.links)}
		c.run(candidates)
	}
}

type cascade struct {
	*workspace
	faces  *faceTracer
	owner  []int32 // scratch for counting components
	credit int
}

func (c *cascade) run(candidates []candidate) {
	// Rule 3 comes first. Deleting other pairs joins no components, so the counts still hold.
	for _, next := range candidates {
		if next.y != none && next.budget >= c.K && c.open(next) {
			c.separate(next.x, next.y)
		}
	}
	// If no pair was due, the first candidate is a vertex that is.
	for progress := true; progress; {
		progress = false
		for _, next := range candidates {
			if c.credit--; c.credit < 0 || 2*next.budget < c.K {
				break
			}
			if c.exhaust(); c.open(next) && c.try(next) {
				progress = true
			}
		}
	}
}

// open reports whether a candidate is still there, and the rules for it still in force.
func (c *cascade) open(next candidate) bool {
	return c.K >= 2 && c.ctx.Err() == nil && !c.nodes[next.x].gone && (next.y == none || !c.nodes[next.y].gone)
}

// try counts again at a candidate, and deletes it if its rule applies.
func (c *cascade) try(next candidate) bool {
	if next.y != none {
		components, scanned := c.countComponents(next.x, next.y, c.owner)
		c.credit -= scanned
		return components > c.K && c.separate(next.x, next.y)
	}
	faces, scanned := c.faces.directedAt(next.x)
	c.credit -= scanned
	return c.forceCrowded(next.x, faces)
}
