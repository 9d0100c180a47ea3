package checker_test

import (
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestForce(t *testing.T) {
	reduceAll(t, []reduction{
		{"1=2 1=3 1=4", "budget 2 / force rule3 1 3 / walk 1 2 / walk 1 3 / walk 4 1", "2 3 4", 1},
		{"1=2=3=1", "budget 1 / force rule4 1 3 / walk 1 2 / walk 1 3 / walk 2 3", "2=3", 0},
		{"1>1", "budget 999999999999999999 / force other 1 1 / walk 1", "", 999999999999999998},
		{"1>2>3>1=4", "budget 1 / bypass in 2 1 / force other 1 2 / walk 1 3 / walk 1 4", "3 4", 0},
	})
	rejectAll(t, []invalid{
		{"k cycles force nothing", edited("rule-3", "force rule3 1 3 / walk 3 1", "force rule3 1 2"), checker.CodeWeakWitness, "force: 2 walks"},
		{"a walk is repeated", edited("rule-3", "walk 4 1", "walk 1 3"), checker.CodeWeakWitness, "meets up to 2"},
		{"the walks force another vertex", edited("other-witness", "other 1 3", "other 2 3"), checker.CodeWeakWitness, "meets up to 3"},
		{"a witness has no budget", edited("other-witness", "budget 2 / force", "force"), checker.CodeNeedsBudget, "has none"},
		{"a walk passes a deleted vertex", edited("rule-3", "walk 3 2", "walk 3 1"), checker.CodeRemovedVertex, "walk: vertex 1"},
		{"k times L overflows", on("1=2", "budget 922337203685477581 / force other 1 10"+strings.Repeat(" / walk 1 2", 10)), checker.CodeWeakWitness, "10 walks"},
	})
}

func TestRefute(t *testing.T) {
	acceptAll(t, []valid{
		{"one cycle at k = 0", on("1>2>3>1", "budget 0 / refute rule1 1 / walk 2 3 1 / conclude no graph")},
		{"earlier deletions count", on("1>1 2=3", "budget 1 / loop 1 / refute rule1 1 / walk 2 3 / conclude no graph")},
		{"earlier witnesses do not", on("1=2=3 1=3", "budget 1 / force other 1 3 / walk 1 2 / walk 1 3 / walk 2 3 / refute other 1 / walk 2 3 / conclude no graph")},
	})
	rejectAll(t, []invalid{
		{"exactly k times L walks", edited("rule-1", "rule1 3 / walk 1 2", "rule1 2"), checker.CodeWeakWitness, "refute: 2 walks"},
		{"no walks", on("1", "budget 0 / refute rule1 0"), checker.CodeWeakWitness, "0 walks"},
		{"a negative count of walks", on("1", "budget 0 / refute rule1 -1"), checker.CodeWeakWitness, "-1 walks"},
		{"a walk is empty", edited("rule-1", "walk 1 2", "walk"), checker.CodeNotAWalk, "empty"},
		{"a walk of one vertex without a loop", edited("rule-1", "walk 1 2", "walk 1"), checker.CodeNotAWalk, "no arc from 1 to 1"},
		{"a walk does not close", edited("other-witness", "walk 4 1", "walk 4 1 5"), checker.CodeNotAWalk, "no arc from 5 to 4"},
		{"a walk runs backwards", on("1>2>3>1", "budget 0 / refute rule1 1 / walk 3 2 1"), checker.CodeNotAWalk, "no arc from 3 to 2"},
		{"a walk uses an arc that was cut", on("1>2>3=1", "budget 0 / pie source 1 / refute rule1 1 / walk 1 2 3"), checker.CodeNotAWalk, "no arc from 1 to 2"},
	})
}
