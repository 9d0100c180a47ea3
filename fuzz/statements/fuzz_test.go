package statements

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

func addSeeds(f *testing.F, count int) {
	random := rand.NewChaCha8([32]byte{})
	for range count {
		seed := make([]byte, 600)
		_, _ = random.Read(seed)
		f.Add(seed)
	}
}

// try judges a proposal, and adds it to the run if the checker accepts it.
func (r *run) try(t testing.TB, p *proposal) *checker.Rejection {
	t.Helper()
	verdict, rejection, certificate := r.check(t, p.write, &p.after)
	if !p.unjudged {
		require.Equal(t, len(p.broken) == 0, rejection == nil, "%v, %v on %v\n%s", p.broken, rejection, r.input, certificate)
	}
	if rejection != nil {
		require.NotContains(t, []string{"stage", "vertices", "conclude", ""}, rejection.Step, "the step had another effect: %v on %v\n%s", rejection, r.input, certificate)
		return rejection
	}
	require.Equal(t, r.now.total(), p.after.total(), "the optimum changed on %v\n%s", r.input, certificate)
	r.now, r.steps = p.after, append(r.steps, p.write)
	if verdict != nil {
		r.requireLifts(t, verdict.Trace, certificate)
	}
	return nil
}

// requireLifts lifts a smallest solution of what is left, and some others.
func (r *run) requireLifts(t testing.TB, trace *cert.Trace, certificate string) {
	t.Helper()
	input, left, all := modelOf(r.input, nil), r.now.left.list(), r.now.solutions()
	slices.SortStableFunc(all, func(a, b set) int { return a.size() - b.size() })
	for i := 0; i < len(all); i = 2*i + 1 {
		var solution formats.Solution
		for _, v := range all[i].list() {
			solution.Vertices = append(solution.Vertices, vertex(slices.Index(left, v)))
		}
		lifted, err := kernel.Lift(t.Context(), r.input, trace, solution)
		require.NoError(t, err, "lifting %v on %v\n%s", all[i].list(), r.input, certificate)
		require.True(t, input.acyclic(input.left&^setOf(lifted...)))
		require.LessOrEqual(t, int64(len(lifted)), int64(all[i].size())+r.now.spent)
	}
}

// chain proposes steps, and tells of each with its rejection and the graph before it.
func (r *run) chain(t testing.TB, tell func(before model, p *proposal, rejection *checker.Rejection)) {
	t.Helper()
	for range 30 {
		if p, before := r.propose(proposers[r.dice.Choose(len(proposers))]), r.now; p.write != nil {
			tell(before, p, r.try(t, p))
		}
	}
}

// FuzzSteps requires that the checker accepts a shortcut, a crown or an unconfined vertex exactly if
// it meets its conditions, that no accepted step changes the optimum, and that solutions lift.
func FuzzSteps(f *testing.F) {
	addSeeds(f, 100)
	f.Fuzz(func(t *testing.T, data []byte) {
		dice := gen.FromBytes(data)
		newRun(dice, dice.Choose(4) == 1).chain(t, func(model, *proposal, *checker.Rejection) {})
	})
}

// Each fault is a producer that forgets one condition. It must be seen to change an optimum, and be rejected then.
func TestPlantedFaults(t *testing.T) {
	faults := map[string]checker.Code{
		"shortcut: a clique":                 checker.CodeNotAClique,
		"shortcut: no dearer":                checker.CodeCheaper,
		"shortcut: no loop":                  checker.CodeNotCovered,
		"shortcut: every cycle":              checker.CodeNotCovered,
		"crown: different vertices":          checker.CodeRepeated,
		"crown: 2-cycles":                    checker.CodeNotACrown,
		"crown: no dearer":                   checker.CodeCheaper,
		"crown: no neighbour among the tips": checker.CodeNotACrown,
		"crown: no neighbour outside":        checker.CodeNotACrown,
		"trade: for a spared vertex":         checker.CodeBadTrade,
		"trade: no loop":                     checker.CodeBadTrade,
		"trade: a 2-cycle":                   checker.CodeBadTrade,
		"trade: no dearer":                   checker.CodeCheaper,
		"trade: other neighbours are taken":  checker.CodeBadTrade,
		"replace":                            checker.CodeNotEquivalent,
		"replace with new vertices":          checker.CodeNotEquivalent,
	}
	caught, accepted := map[string]int{}, map[string]int{}
	for seed := range uint64(1000) {
		newRun(gen.FromSeed(seed, 0), seed%4 == 0).chain(t, func(before model, p *proposal, rejection *checker.Rejection) {
			fault := p.keyword
			if len(p.broken) == 1 {
				fault = p.broken[0]
			}
			if rejection == nil {
				accepted[p.keyword]++
			} else if rejection.Code == faults[fault] && caught[fault] == 0 && before.total() != p.after.total() {
				caught[fault]++
			}
		})
	}
	for fault := range faults {
		assert.Positive(t, caught[fault], fault)
	}
	for _, keyword := range []string{"shortcut", "crown", "unconfined", "replace", "replace with new vertices", "loop", "drop", "bypass", "core", "dome", "split", "pie"} {
		assert.Greater(t, accepted[keyword], 10, keyword)
	}
}
