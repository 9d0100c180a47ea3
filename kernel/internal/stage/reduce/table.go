package reduce

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// The named rules go beyond the paper's. Each keeps the optimum, up to an offset,
// and has a file of its own. Most rest on one fact: a solution meets every 2-cycle,
// so a cycle that it misses has only one-way arcs.

// A Rule is one row of the table of named rules.
type Rule struct {
	Name, Summary string
	// Planar is set if the rule keeps a planar graph planar.
	Planar bool
	// unitCosts is set if the rule is written as `replace`, which counts vertices.
	unitCosts bool

	// A local rule looks around one vertex, and applies itself there if it can.
	local func(w *workspace, v formats.Vertex, near neighbourhood)
	// quick is set for a local rule that is cheap and common. All of those run out
	// before any other is tried.
	quick bool
	// A global rule looks at the whole graph between two rounds. It returns nil if it finds nothing.
	global func(r *reducer) edit
}

// table lists the rules in the order in which they are tried.
var table = []Rule{
	{
		Name: "dome", Planar: true, local: dome, quick: true,
		Summary: "removes a one-way arc that every cycle through it can skip",
	},
	{
		Name: "core", Planar: true, local: core, quick: true,
		Summary: "takes the neighbours of a vertex that forms a two-way clique with them",
	},
	{
		Name: "dominate", Planar: true, local: dominate, quick: true,
		Summary: "takes a vertex that forms a 2-cycle with another and with all its in- or out-neighbours",
	},
	{
		Name: "fold", Planar: true, unitCosts: true, local: fold, quick: true,
		Summary: "merges a vertex that has just two 2-cycles with both its neighbours",
	},
	{
		Name: "diclique", local: diclique, quick: true,
		Summary: "shortcuts a vertex whose in- or out-neighbours form a two-way clique",
	},
	{
		Name: "unconfined", Planar: true, local: unconfined,
		Summary: "takes a vertex if sparing it always leaves an exchange that takes it",
	},
	{
		Name: "twins", Planar: true, unitCosts: true, local: twins,
		Summary: "takes or merges the three neighbours that two vertices share",
	},
	{
		Name: "funnel", unitCosts: true, local: funnel,
		Summary: "removes a vertex whose neighbours but one form a two-way clique, and that one",
	},
	{
		Name: "wheel", unitCosts: true, local: wheel,
		Summary: "folds the centre of a two-way wheel with four spokes, and its larger kin",
	},
	{
		Name: "desk", unitCosts: true, local: desk,
		Summary: "removes a ring of four 2-cycles that has few neighbours",
	},
	{
		Name: "one-cut", local: oneCut,
		Summary: "shortcuts a vertex whose cycles all pass one other vertex",
	},
	{
		Name: "lone", unitCosts: true, local: lone,
		Summary: "shortcuts a vertex whose neighbours leave no room for two cycles through it",
	},
	{
		Name: "moot", Planar: true, unitCosts: true, local: moot,
		Summary: "removes the arcs between two vertices that no solution needs to spare together",
	},
	{
		Name: "pie", Planar: true, global: findPIE,
		Summary: "removes the one-way arcs that lie on no cycle of one-way arcs",
	},
	{
		Name: "crown", Planar: true, global: findCrowns,
		Summary: "takes the neighbours of an independent set into which they can be matched",
	},
}

// Rules is a set of named rules, with a bit for each row of the table.
type Rules uint32

// Strongest holds every rule, and Planar those that keep planarity.
var (
	Strongest = rulesWhere(func(Rule) bool { return true })
	Planar    = rulesWhere(func(rule Rule) bool { return rule.Planar })
)

// Named returns the rules of these names. It ignores a name that no rule has.
func Named(names ...string) Rules {
	return rulesWhere(func(rule Rule) bool { return slices.Contains(names, rule.Name) })
}

func rulesWhere(chosen func(Rule) bool) (set Rules) {
	for row, rule := range table {
		if chosen(rule) {
			set |= 1 << row
		}
	}
	return set
}

// All yields the rules of the set in the order in which they are tried.
func (set Rules) All() iter.Seq[Rule] {
	return func(yield func(Rule) bool) {
		for row, rule := range table {
			if set>>row&1 == 1 && !yield(rule) {
				return
			}
		}
	}
}
