package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func TestLoop(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>1=2>3", "loop 1", "2>3", 1},
		{"1>1 2>2", "budget 1 / loop 2 / loop 1", "", -1},
	})
	rejectAll(t, []invalid{
		{"a 2-cycle is no loop", edited("overdrawn", "loop 1", "loop 2"), checker.CodeNoLoop, "vertex 2 has no loop"},
		{"a loop is deleted twice", edited("overdrawn", "loop 1", "loop 1 / loop 1"), checker.CodeRemovedVertex, "earlier step"},
		{"a loop before the bypass that makes it", edited("rules-1-and-2", "bypass out 5 3 / loop 3", "loop 3 / bypass out 5 3"), checker.CodeNoLoop, "vertex 3"},
	})
	acceptAll(t, []valid{{"a kept loop refutes", on("1>1", "loop 1 / conclude no graph").costing(formats.Kept)}})
}

func TestDrop(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>2=3>4 5", "drop 1 / drop 4 / drop 5", "2=3", 0},
		{"1>2>3", "drop 1 / drop 2", "3", 0},
	})
	rejectAll(t, []invalid{
		{"a dropped vertex has arcs both ways", edited("rules-1-and-2", "loop 1 / drop 2", "drop 2 / loop 1"), checker.CodeNotClosed, "both in-arcs and out-arcs"},
		{"a dropped vertex has only a loop", on("1>1", "drop 1"), checker.CodeNotClosed, "both"},
		{"a dropped vertex has inherited arcs", on("1>2>3>1", "bypass in 2 1 / drop 1"), checker.CodeNotClosed, "both"},
	})
}

func TestSplit(t *testing.T) {
	reduceAll(t, []reduction{
		{"1=2>3=4", "split source 1 2", "1=2 3=4", 0},
		{"1=2>3=4", "split sink 4 3", "1=2 3=4", 0},
		{"1>2>3", "split source 1 / split source 2", "1 2 3", 0},
		{"1>2", "split sink", "1>2", 0},
	})
	rejectAll(t, []invalid{
		{"an arc enters a source set", edited("rules-1-and-2", "source 3 4 5", "source 3 4"), checker.CodeNotClosed, "vertex 3 has the in-neighbour 5"},
		{"an arc leaves a sink set", edited("rules-1-and-2", "split source", "split sink"), checker.CodeNotClosed, "vertex 5 has the out-neighbour 6"},
		{"a set lists a vertex twice", edited("rules-1-and-2", "source 3 4 5", "source 3 4 5 3"), checker.CodeRepeated, "vertex 3"},
		{"an earlier set is forgotten", on("1=2", "split sink 1 2 / split sink 1"), checker.CodeNotClosed, "out-neighbour 2"},
		{"a set has no side", on("1", "split 1"), checker.CodeUnexpected, "sink, source"},
	})
}

func TestBypass(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>2>3 2>4", "bypass in 2 1", "1>3 1>4", 0},
		{"3>2>1 4>2", "bypass out 2 1", "3>1 4>1", 0},
		{"1=2", "bypass in 2 1", "1>1", 0},
		{"1>2>4 1>3>4>5", "bypass in 2 1 / bypass in 3 1 / bypass in 4 1", "1>5", 0},
		{"1>2>3>4>1", "bypass out 1 2 / bypass out 2 3 / bypass in 3 4 / loop 4", "", 1},
	})
	rejectAll(t, []invalid{
		{"a bypassed vertex has two neighbours", edited("rules-1-and-2", "bypass in 9 8", "bypass in 8 7"), checker.CodeNotSole, "also has the in-neighbour 6"},
		{"a bypass looks the wrong way", edited("rules-1-and-2", "bypass in 9 8", "bypass out 9 8"), checker.CodeNotSole, "out-neighbour 6"},
		{"a bypassed vertex has a loop", edited("rules-1-and-2", "loop 1", "bypass out 1 2"), checker.CodeNotSole, "also has the out-neighbour 1"},
		{"a vertex is bypassed into itself", edited("rules-1-and-2", "loop 11", "bypass out 11 11"), checker.CodeNotSole, "not another vertex"},
		{"a bypassed vertex has no neighbour", on("1>2", "bypass in 1 2"), checker.CodeNotSole, "not another vertex"},
		{"a bypass into a removed vertex", edited("rules-1-and-2", "bypass out 5 3", "bypass in 5 4"), checker.CodeRemovedVertex, "vertex 4"},
		{"a bypass into a dearer vertex", on("1=2", "bypass in 2 1").costing(2, 1), checker.CodeCheaper, "vertex 2 is cheaper than 1"},
	})
	acceptAll(t, []valid{{"a bypass into a cheaper vertex", on("1=2", "budget 1 / bypass in 2 1 / loop 1 / conclude no graph").costing(2, 3)}})
}
