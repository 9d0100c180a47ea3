package reduce_test

import "github.com/pdfvs/pdfvs/checker"

// A fault is a mistake in the reducer's own source. Each must change an answer on
// some graph, and the checker must reject every certificate in which it does.
type fault struct {
	name string
	// rule is the named rule to switch on, if any.
	rule string
	// code is the rejection that the fault must draw at least once.
	code  checker.Code
	edits []sourceEdit
}

// A sourceEdit replaces text that occurs once in a file. In the new text, SAME stands
// for the old, and FAULT for the condition that this fault is switched on.
type sourceEdit struct{ file, old, new string }

func in(file, old, text string) []sourceEdit { return []sourceEdit{{file, old, text}} }

var faults = []fault{
	{"a vertex with two out-arcs counts as a loop", "", checker.CodeNoLoop, in("rule1.go", "v); looped", "SAME || FAULT && len(w.Graph.Out(v)) == 2")},
	{"a deleted vertex is not paid for", "", checker.CodeWrongSize, in("reduce.go", "r.K -= r.cost(v)", "if !FAULT { SAME }")},
	{"Rule 1(ii) drops a vertex with one neighbour", "", checker.CodeNotClosed, in("rule2.go", "; !some", "SAME || FAULT && sole[s] != none")},
	{"Rule 1(ii) trusts a search that gave up", "", checker.CodeNotClosed, in("rule1_split.go", "return limit >= 0", "SAME || FAULT")},
	{"a spent budget counts as overdrawn", "", checker.CodeUnproved, in("rule1.go", "case r.K < 0", "SAME || FAULT && r.K == 0")},
	{"half the vertices count as all", "", checker.CodeOverBudget, in("rule1.go", "case r.K >= n", "SAME || FAULT && 2*r.K >= n")},
	{"Rule 2 overlooks a second neighbour", "", checker.CodeNotSole, in("rule2.go", "!= l.far[s]", "SAME && !(FAULT && v == 0)")},
	{"Rule 2 discards the loop that it makes", "", checker.CodeWrongSize, in("rule2.go", "looped = true", "looped = !FAULT")},
	{"Rule 2 ignores costs", "", checker.CodeCheaper, in("rule2.go", "w.Costs == nil", "SAME || FAULT")},
	{"Rule 3 fires at k components", "", checker.CodeWeakWitness, []sourceEdit{
		{"rule3.go", "if components > 2 {", "if FAULT { components++ }; SAME"},
		{"rule3.go", "atY.Len())) <= w.K", "SAME && !FAULT"},
	}},
	{"Rules 4 and 5 allow only k faces at a vertex", "", checker.CodeWeakWitness, in("rule4.go", "return k * (k + 2)", "if FAULT { return k }; SAME")},
	{"every face counts as directed", "", checker.CodeNotAWalk, in("plane.go", "p.faces.Directed(formats.Face(face))", "SAME || FAULT")},
	{"Rule 5 runs before Rules 3 and 4", "", checker.CodeWeakWitness, in("cascade.go", "k := r.K", "if FAULT { return nil }; SAME")},

	{"DOME looks at one neighbour only", "dome", checker.CodeNotDominated, in("dome.go", "!w.between(p, u)[onward]", "SAME && !(FAULT && p != near.oneWay(s)[0])")},
	{"CORE tests only its own 2-cycles", "core", checker.CodeNotAClique, in("core.go", "w.isClique(near.all)", "(SAME || FAULT)")},
	{"CORE ignores costs", "core", checker.CodeCheaper, in("core.go", "w.noDearer(v, near.all...)", "(SAME || FAULT)")},
	{"PIE cuts 2-cycles too", "pie", checker.CodeNotClosed, in("pie.go", "return !twoWay", "SAME || FAULT")},
	{"one arc counts as a 2-cycle", "diclique", checker.CodeNotAClique, in("neighbourhood.go", "u != v && !w.paired(v, u)", "SAME && !(FAULT && w.between(v, u)[out])")},
	{"a neighbourhood is not renewed", "dominate", checker.CodeRemovedVertex, in("neighbourhood.go", "entry.fresh, entry.excess = false,", "entry.fresh, entry.excess = FAULT && entry.fresh,")},
	{"a shortcut forgets its loops", "diclique", checker.CodeWrongSize, in("statements.go", "arcs = append(arcs, arc{u, u})", "if !FAULT { SAME }")},
	{"the diclique ignores costs", "diclique", checker.CodeCheaper, in("diclique.go", "w.noDearer(v, clique...)", "(SAME || FAULT)")},
	{"the one-cut misses a way round", "one-cut", checker.CodeNotCovered, in("onecut.go", "slices.Contains(near.on(s), path[0])", "SAME && !FAULT")},
	{"domination looks at partners only", "dominate", checker.CodeBadTrade, in("dominate.go", "w.pairedWithAll(u, near.on(s))", "(SAME || FAULT && w.pairedWithAll(u, near.partners()))")},
	{"a trade overlooks a second way out", "unconfined", checker.CodeBadTrade, in("unconfined.go", "case label == 0 ||", "case label == 0 && !FAULT ||")},
	{"a fold merges two vertices with one-way arcs", "fold", checker.CodeNotEquivalent, in("neighbourhood.go", "ok && near.twoWay()", "ok && (near.twoWay() || FAULT)")},
	{"a funnel has no clique", "funnel", checker.CodeNotEquivalent, in("funnel.go", "if w.isClique(clique)", "if (w.isClique(clique) || FAULT)")},
	{"twins always take their partners", "twins", checker.CodeNotEquivalent, in("twins.go", ".acyclic(0b111)", "SAME || FAULT")},
	{"a desk joins its legs one way only", "desk", checker.CodeNotEquivalent, in("desk.go", "join = w.appendPairing(join, v, u)", "if FAULT { if !w.between(v, u)[out] { join = append(join, arc{v, u}) } } else { SAME }")},
	{"a wheel's leaf is in two gaps", "wheel", checker.CodeNotEquivalent, in("wheel.go", "bits.OnesCount8(own) == 1 && own&stems != 0", "SAME || FAULT && own != 0 && own&^stems == 0")},
	{"a crown has arcs among its own vertices", "crown", checker.CodeRepeated, in("crown.go", "within(int32(u))", "SAME && !FAULT")},
	{"a crown has a neighbour outside its head", "crown", checker.CodeNotACrown, in("crown.go", "!within(suitor[u])", "SAME && !FAULT")},
	{"a lone vertex tries only neighbouring paths", "lone", checker.CodeNotEquivalent, in("lone.go", "ends[0]&ends[1] == 0", "SAME && !(FAULT && first[0] > 0)")},
	{"moot arcs end on the side that must be taken", "moot", checker.CodeNotEquivalent, in("moot.go", "!slices.Contains(near.on(s), y)", "(SAME || FAULT)")},
}
