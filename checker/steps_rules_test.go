package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

// The vectors hold a certificate for each way to reject these steps. The rows here add effects and messages.

func TestShortcut(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>2>3 4>2>5", "shortcut in 2", "1>3 1>5 4>3 4>5", 0},
		{"2=1=3=2", "shortcut out 1 2 3", "2>2=3>3", 0},
		{"1>2>3>4>1>3 4>2", "shortcut out 1 4", "2>3>4>2 4>3", 0},
	})
	rejectAll(t, []invalid{
		{"a search forwards", on("1>2>3>1=4", "shortcut out 1 4"), checker.CodeNotCovered, "from 3 to 1"},
		{"a search backwards", on("1>2>3>1=4", "shortcut in 1 4"), checker.CodeNotCovered, "from 1 to 2"},
	})
}

func TestCrownAndUnconfined(t *testing.T) {
	reduceAll(t, []reduction{
		{"1=2=3=4=1 1>5 2>5", "crown in 1 2 3 4", "5", 2},
		{"1=2=3=4", "budget 2 / unconfined 1 2 / trade in 2 1 3 / trade in 4 3", "2=3=4", 1},
		// Vertex 4 has fewer out-neighbours than there are spared vertices, so its own list shows that it is taken.
		{"1=2=3=4 1=5>4", "unconfined 1 2 / trade in 2 1 3 / trade out 5 1", "2=3=4 5>4", 1},
		// Vertex 4 is taken for its 2-cycle with the second spared vertex.
		{"1=2=3=4=5=1 4=6", "unconfined 1 2 / trade in 2 1 3 / trade out 5 1", "2=3=4=5 4=6", 1},
	})
	rejectAll(t, []invalid{
		{"a spared vertex is not taken for its loop", on("1=2=3>3", "unconfined 1 2 / trade out 2 1 3 / trade in 2 1"), checker.CodeBadTrade, "in-neighbour 3, which may be spared"},
	})
}

func TestReplace(t *testing.T) {
	reduceAll(t, []reduction{
		{"1=2", "replace 0 0 / inside / beside", "1=2", 0},
		{"1=2", "replace 1 1 / inside 1 2 / beside / remove 1 2 3", "", 1},
		{"1=2=3", "replace 0 0 / inside 1 / beside 2 / join 2 2", "1=2>2=3", 0},
		{"1>2>3>1", "replace 0 1 / inside / beside 1 2 / cut 1 2 / join 1 4 / join 4 2 / replace 0 1 / inside / beside", "1>4>2>3>1 5", 0},
		// The bypass leaves two copies of the arc, and one cut takes both.
		{"1>2>3 1>3", "bypass in 2 1 / replace 0 0 / inside 1 / beside 3 / cut 1 3", "1 3", 0},
		// Some arcs lead from members that stand further down the roll than a set has bits.
		{"1>2 " + each("%d>1", 3, 40), "replace 0 0 / inside 2 / beside 1 / " + each("cut %d 1 /", 3, 40) + each("join %d 1 /", 3, 40) + "% and back", "1>2 " + each("%d>1", 3, 40), 0},
	})
	named := on("1>3>2>1", "replace 0 0 / inside 3 / beside 1 / remove 3")
	named.graph = named.graph.WithNames([]string{"a", "b", "c"})
	rejectAll(t, []invalid{
		{"the context has the user's names", named, checker.CodeNotEquivalent,
			"has paths in the order into port {2 (b)} -> out of port {2 (b)} -> 1 (a), the piece costs 1 before and 0 after, but the offset is 0"},
		{"a large port is abridged", on(star(7), "replace 0 0 / inside 1 / beside / remove 1"), checker.CodeNotEquivalent, "port {2, 3, 4, 5, ...}"},
		{"a known shape has another offset", on("1>1 2>2", "replace 1 0 / inside 1 / beside / remove 1 / replace 2 0 / inside 2 / beside / remove 2"),
			checker.CodeNotEquivalent, "line 7: replace: the piece costs 1 before and 0 after"},
		{"too many new vertices", on("1", "replace 0 999999999999999999"), checker.CodeTooLarge, "new vertices"},
		{"too many beside", on(star(8), "replace 0 0 / inside / beside 1 2 3 4 5 6 7 8"), checker.CodeTooLarge, "8 beside vertices"},
		{"too many ports", on(star(8), "replace 0 0 / inside 1 / beside 2 3 4 5 6 7 8"), checker.CodeTooLarge, "more than 7 places"},
		{"members that end up with different arcs share no port", on("2=1=3", "replace 0 0 / inside 1 / beside / cut 1 2 / cut 1 3 / join 1 2"), checker.CodeNotEquivalent, "deletes port {2}"},
		{"a loop beside is part of the piece", on("1>1", "replace 0 0 / inside / beside 1 / cut 1 1"), checker.CodeNotEquivalent, "costs 1 before and 0 after"},
		{"a loop beside is joined again", on("1>1", "replace 0 0 / inside / beside 1 / join 1 1"), checker.CodeBadEdit, "already"},
		{"a join at a vertex that is gone", on("1 2", "drop 2 / replace 0 1 / inside 1 / beside / join 1 2"), checker.CodeRemovedVertex, "vertex 2"},
		{"a join past the new vertices", on("1", "replace 0 1 / inside 1 / beside / join 1 3"), checker.CodeRange, "vertex 3"},
		{"a negative number of new vertices", on("1", "replace 0 -1 / inside / beside"), checker.CodeRange, "negative"},
		{"too many inside, though one is removed", on(star(12), "replace 0 0 / inside "+each("%d", 1, 13)+"/ beside / remove 1"), checker.CodeTooLarge, "13 inside vertices,"},
		{"too many ports for so many beside", on("1>8 9>1 2 3 4 5 6 7", "replace 0 0 / inside 1 / beside 2 3 4 5 6 7"), checker.CodeTooLarge, "more than 7 places"},
		{"members that begin with different arcs share no port", on("2=1>3", "replace 0 0 / inside 1 / beside / cut 2 1 / join 2 1 / join 3 1"), checker.CodeNotEquivalent, "deletes port {2}"},
	})
}

// star returns the notation of 2-cycles between vertex 1 and so many others.
func star(leaves int) string { return each("1=%d", 2, leaves) }

// each fills a pattern with count numbers in turn, from first on.
func each(pattern string, first, count int) string {
	var notation strings.Builder
	for i := range count {
		fmt.Fprintf(&notation, pattern+" ", first+i)
	}
	return notation.String()
}

// What each step is charged is tested in package steps. Here the charges meet the real limits.
func TestStepsAtAHub(t *testing.T) {
	hub := star(300)
	reduceAll(t, []reduction{{hub, strings.Repeat("replace 0 0 / inside 2 / beside 1 / ", 300) + "shortcut out 2 1", hub[len("1=2"):] + "1>1", 0}})
	rejectAll(t, []invalid{
		{"a shortcut is refused before it begins", on(each("1>%d", 2, 13000)+each("%d>1", 13002, 13000), "shortcut in 1"), checker.CodeTooMuchWork,
			fmt.Sprint("would read more than ", 1<<27+256*(26001+26000+1))},
	})
}
