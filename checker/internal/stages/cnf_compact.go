package stages

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// compact builds the expressions of the compact encoding of I3.
type compact struct {
	*syntax.Cursor
	merged *formats.GSCA
}

// encode requires at most k selected groups, and that they let each root
// reach every source and be reached from every sink.
func (c compact) encode(gates *circuit) {
	merged := c.merged
	if groups := int64(merged.Groups.Len()); merged.K < groups {
		gates.require(atMost(gates, groups, merged.K), "that at most k groups are selected")
	}
	for _, goal := range slices.Concat(c.reach(gates, cert.Out), c.reach(gates, cert.In)) {
		gates.require(goal, "that every source and sink is joined to its root")
	}
}

// Unreachable refutes I3: some goal of the compact encoding is constantly false.
func Unreachable(c *syntax.Cursor, merged *formats.GSCA) cert.Step {
	c.Exactly(0, "unreachable")
	search, noGates := compact{c, merged}, newCircuit(c.Place, int64(merged.Groups.Len()))
	if !slices.Contains(search.reach(noGates, cert.Out), never) && !slices.Contains(search.reach(noGates, cert.In), never) {
		c.Reject("reachable", "every source and sink is within k groups of its root")
	}
	return cert.Step{Line: c.Line, Reason: cert.Unreachable{}, Effect: cert.Effect{Refutes: true}}
}

// atMost is the counter. After selector i, within[j] says that at most j of the first
// i are set. Cells that cannot affect the last one are skipped, and all others are needed.
func atMost(gates *circuit, selectors, k int64) expression {
	within := slices.Repeat([]expression{always}, int(k)+1)
	for i := int64(1); i <= selectors; i++ {
		for j := min(k, i-1); j >= max(0, k-(selectors-i)); j-- {
			fewer := never
			if j > 0 {
				fewer = within[j-1]
			}
			if within[j] = gates.and(within[j], gates.or(-input(i), fewer)); within[j] == unbuilt {
				return unbuilt
			}
		}
	}
	return within[k]
}

// reach searches from the roots along one side for min(k, q) rounds. It returns,
// for each face that no base arc leads to, the expression that it is reached.
func (c compact) reach(gates *circuit, s cert.Side) (goals []expression) {
	merged := c.merged
	n := merged.Vertices
	order := graphs.Topological(graphs.Neighbours(n, merged.Base, s))
	if len(order) < n {
		face, _ := graphs.OnCycle(graphs.Neighbours(n, merged.Base, s), order)
		gates.Reject("cyclic-base", "the compact encoding needs an acyclic base graph, but face %d is on a cycle", face+1)
	}
	behind := graphs.Neighbours(n, merged.Base, s.Opposite())
	origins, entering := groupEnds(merged, s)
	isRoot := roots(merged)

	// In round 0 no group fires, which leaves what the roots reach by base arcs.
	fires := slices.Repeat([]expression{never}, merged.Groups.Len())
	var reached []expression
	for range min(merged.K, int64(len(fires))) + 1 {
		c.Poll()
		next := make([]expression, n)
		for _, face := range order {
			if next[face] = never; isRoot[face] {
				next[face] = always
			}
			next[face] = anyOf(gates, anyOf(gates, next[face], next, behind.At(int(face))), fires, entering.At(int(face)))
		}
		if slices.Equal(next, reached) {
			break
		}
		reached = next
		for group := range fires {
			fires[group] = gates.and(anyOf(gates, never, reached, origins.At(group)), input(int64(group)+1))
		}
	}
	for face := range n {
		if len(behind.At(face)) == 0 {
			goals = append(goals, reached[face])
		}
	}
	return goals
}

// anyOf ORs the chosen values onto e, from left to right.
func anyOf[T ~int32](gates *circuit, e expression, values []expression, chosen []T) expression {
	for _, i := range chosen {
		e = gates.or(e, values[i])
	}
	return e
}

// roots flags the lowest source of each component.
func roots(merged *formats.GSCA) []bool {
	predecessors := graphs.Neighbours(merged.Vertices, merged.Base, cert.In)
	component, _ := graphs.Components(predecessors)
	isRoot, rooted := make([]bool, merged.Vertices), make([]bool, merged.Vertices)
	for face := range isRoot {
		if len(predecessors.At(face)) == 0 && !rooted[component[face]] {
			isRoot[face], rooted[component[face]] = true, true
		}
	}
	return isRoot
}

// groupEnds lists the faces from which each group leads along one side, and the
// groups that lead to each face. Each list ascends, without repeats.
func groupEnds(merged *formats.GSCA, s cert.Side) (origins formats.Lists[formats.Face], entering formats.Lists[formats.Group]) {
	var targets formats.Lists[formats.Face]
	for group := range merged.Groups.Len() {
		var from, to []formats.Face
		for _, arc := range merged.Groups.At(group) {
			origin, target := graphs.Follow(s, arc)
			from, to = append(from, origin), append(to, target)
		}
		slices.Sort(from)
		slices.Sort(to)
		origins.Append(slices.Compact(from)...)
		targets.Append(slices.Compact(to)...)
	}
	return origins, formats.Collect(merged.Vertices, func(add func(int, formats.Group)) {
		for group := range targets.Len() {
			for _, face := range targets.At(group) {
				add(int(face), formats.Group(group))
			}
		}
	})
}
