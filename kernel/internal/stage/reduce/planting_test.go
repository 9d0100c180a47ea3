package reduce_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// The reducer has no switches for faults. The test edits a copy of its source, with
// every fault behind a switch so that one build serves all, and runs itself on that.

// planted points to the switch, in the edited build only. It holds a position in faults, from 1.
var planted *int

func TestPlantedFaultsAreRejected(t *testing.T) {
	if planted == nil {
		rerunEdited(t)
		return
	}
	all := trials(t)
	defer func() { *planted = 0 }()
	for i, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			*planted = i + 1
			codes, wrongAnswers := map[checker.Code]int{}, 0
			for _, at := range all {
				if wrongAnswers >= 20 && codes[fault.code] > 0 {
					break
				}
				at.options.Rules = reduce.Named(fault.rule)
				if rejection, wrong := judge(t, at); rejection != nil {
					if codes[rejection.Code]++; wrong {
						wrongAnswers++
					}
				}
			}
			t.Logf("rejected: %v, with %d wrong answers", codes, wrongAnswers)
			assert.Positive(t, codes[fault.code], "rejections as %s", fault.code)
			assert.Positive(t, wrongAnswers, "rejections of a wrong answer")
		})
	}

	// The faults prove nothing unless the same build, with none switched on, is accepted.
	*planted = 0
	for _, at := range all {
		at.options.Rules = reduce.Strongest
		result := certified(t, at.g, at.options)
		require.False(t, at.contradicts(result))
	}
}

// rerunEdited runs the test on the edited source, which the go command lays over the real one.
func rerunEdited(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("planting faults needs the go command")
	}
	sources := map[string]string{
		"switch.go":      "package reduce\nvar Planted int",
		"switch_test.go": fmt.Sprintf("package reduce_test\nimport %q\nfunc init() { planted = &reduce.Planted }", "github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"),
	}
	for i, fault := range faults {
		for _, e := range fault.edits {
			if sources[e.file] == "" {
				text, err := os.ReadFile(e.file)
				require.NoError(t, err)
				sources[e.file] = string(text)
			}
			require.Equal(t, 1, strings.Count(sources[e.file], e.old), "the fault %q needs %q once in %s", fault.name, e.old, e.file)
			text := strings.NewReplacer("SAME", e.old, "FAULT", fmt.Sprintf("(Planted == %d)", i+1)).Replace(e.new)
			sources[e.file] = strings.Replace(sources[e.file], e.old, text, 1)
		}
	}
	folder, overlay := t.TempDir(), struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range sources {
		overlay.Replace[name] = filepath.Join(folder, name)
		require.NoError(t, os.WriteFile(overlay.Replace[name], []byte(text), 0o600))
	}
	text, err := json.Marshal(overlay)
	require.NoError(t, err)
	path := filepath.Join(folder, "overlay.json")
	require.NoError(t, os.WriteFile(path, text, 0o600))

	output, err := exec.CommandContext(t.Context(), "go", "test", "-overlay", path, "-vet=off", "-v", "-run", "^"+t.Name()+"$", ".").CombinedOutput()
	t.Logf("%s", output)
	require.NoError(t, err)
	require.Equal(t, len(faults), strings.Count(string(output), "--- PASS: "+t.Name()+"/"))
}

// A trial is an instance with its optimum.
type trial struct {
	g       *formats.Graph
	options reduce.Options
	optimum int64
}

// trials returns small graphs without a budget, with costs, and at the budgets around their optimum.
func trials(t *testing.T) (all []trial) {
	addBudgets := func(g *formats.Graph, optimum int64) {
		for k := max(optimum-1, 0); k <= optimum; k++ {
			all = append(all, trial{g, reduce.Options{Budget: &k, Embed: true}, optimum})
		}
	}
	// Few random graphs have so many components between two vertices, or faces, for their optimum.
	addBudgets(fans(3), 3)
	addBudgets(family(t, "cyl", 16, nil), 2)
	for _, c := range corpus.Cases() {
		if c.Planar && c.Graph.Vertices() <= 14 {
			addBudgets(c.Graph, int64(c.Optimum))
		}
	}
	for seed := range uint64(300) {
		d := gen.FromSeed(seed, 4)
		g := sample(d)
		optimum, _ := cheapest(g, nil)
		all = append(all, trial{g, reduce.Options{}, optimum})
		if seed%3 == 0 {
			addBudgets(g, optimum)
		}
		costs := randomCosts(d, g)
		if least, _ := cheapest(g, costs); least != impossible && seed%3 == 1 {
			all = append(all, trial{g, reduce.Options{Costs: costs}, least})
		}
	}
	return all
}

// fans joins two vertices by paths, each with a vertex that forms a 2-cycle with all of
// it. Those vertices are the only minimum solution, although Rule 3 is one short of the ends.
func fans(count int) *formats.Graph {
	var s draft
	ends := s.add(2)
	for range count {
		own := s.add(3)
		s.arcs = append(s.arcs, [][2]vertex{{ends[0], own[1]}, {own[1], own[2]}, {own[2], ends[1]}}...)
		s.pair(own[0], ends[0], own[1], own[2], ends[1])
	}
	return s.graph()
}

// contradicts reports whether a result has another answer than the trial.
func (at trial) contradicts(result *reduce.Result) bool {
	if at.options.Budget != nil {
		return answersYes(result) != (at.optimum <= *at.options.Budget)
	}
	left, _ := cheapest(result.Graph, costsLeft(result, at.options.Costs))
	return result.Answer != reduce.Open || left != at.optimum-result.Offset
}

// judge returns the checker's rejection of one run or nil, and whether the run's answer is wrong.
func judge(t *testing.T, at trial) (rejection *checker.Rejection, wrong bool) {
	result, text := survive(t, at)
	if result == nil {
		return nil, false
	}
	err := check(t, at.g, at.options, result, text)
	if wrong = at.contradicts(result); err == nil {
		require.False(t, wrong, "a false claim was accepted:\n%s", text)
		return nil, false
	}
	require.ErrorAs(t, err, &rejection)
	return rejection, wrong
}

// survive returns no result if the faulty reducer crashes or goes round in circles. It has then claimed nothing.
func survive(t *testing.T, at trial) (result *reduce.Result, text []byte) {
	defer func() { _ = recover() }()
	result, text, _ = certify(&fuse{t.Context(), 200}, at.g, at.options)
	return result, text
}
