package kernel_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// Choose rules by name, and see how often each applied.
func ExampleParseRules() {
	g, err := gen.Generate("grid", gen.Options{Vertices: 100, Parameters: map[string]float64{"two-way": 1}})
	if err != nil {
		log.Fatal(err)
	}
	rules, err := kernel.ParseRules("core,crown")
	if err != nil {
		log.Fatal(err)
	}
	result, err := kernel.Run(context.Background(), g, kernel.Options{Rules: rules})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Kernel.Graph.Vertices(), *result.Kernel.Offset, result.Applied)
	// Output: 0 50 map[core:0 crown:1]
}

func TestParseRules(t *testing.T) {
	planar := slices.DeleteFunc(kernel.Rules(), func(rule kernel.Rule) bool { return !rule.KeepsPlanarity() })
	for list, expected := range map[string][]kernel.Rule{
		"paper":           nil,
		"all":             planar,
		"strongest":       kernel.Rules(),
		"fold, dome,fold": {"dome", "fold"},
		"all,fold":        planar,
	} {
		rules, err := kernel.ParseRules(list)
		require.NoError(t, err)
		assert.Equal(t, expected, rules, list)
	}
	for _, list := range []string{"", "fold,", "Fold", "folding"} {
		_, err := kernel.ParseRules(list)
		require.ErrorContains(t, err, "there is no rule", list)
	}
	_, err := kernel.Run(t.Context(), family(t, "grid", 4, nil), kernel.Options{Rules: []kernel.Rule{"all"}})
	require.ErrorContains(t, err, `there is no rule "all"`)
	for _, rule := range kernel.Rules() {
		assert.NotEmpty(t, rule.Summary(), rule)
	}
}

func TestAllRulesAreThoseThatKeepPlanarity(t *testing.T) {
	g := family(t, "manhattan", 2000, nil)
	result, _, err := certified(t, g, kernel.Options{AllRules: true})
	require.NoError(t, err)
	assert.True(t, result.Planar)
	for _, rule := range kernel.Rules() {
		_, inForce := result.Applied[rule]
		assert.Equal(t, rule.KeepsPlanarity(), inForce, rule)
	}
	assert.Positive(t, result.Rules.Dome)
	assert.Equal(t, result.Applied["dome"], result.Rules.Dome)
}

func TestAStageThatNeedsPlanarityKeepsIt(t *testing.T) {
	g := family(t, "grid", 2500, map[string]float64{"two-way": 1, "diagonals": 1})
	for stage, planar := range map[cert.Stage]bool{"": false, cert.Reduced: false, cert.Thinned: true, cert.Dual: true} {
		result, _, err := certified(t, g, kernel.Options{Budget: new(int64(1700)), To: stage, Rules: kernel.Rules()})
		require.NoError(t, err)
		assert.Equal(t, planar, result.Planar, stage)
		assert.Nil(t, result.Obstruction, stage)
	}
}

// The limits leave some room over the figures in the manual, so that only a real loss fails.
func TestStrongestRulesShrinkAsFarAsPublished(t *testing.T) {
	for _, c := range []struct {
		family     string
		parameters map[string]float64
		most       int
	}{
		{"tri", map[string]float64{"two-way": 0.6}, 10},
		{"grid", map[string]float64{"two-way": 0.7}, 10},
		{"grid", map[string]float64{"two-way": 0.8, "diagonals": 1}, 10},
		{"grid", map[string]float64{"two-way": 0.95, "diagonals": 1}, 400},
		{"grid", map[string]float64{"two-way": 1, "diagonals": 1}, 5900},
		{"road", map[string]float64{"keep": 0.9, "two-way": 0.7}, 10},
		{"manhattan", map[string]float64{"two-way": 0.3}, 400},
	} {
		result, _, err := certified(t, family(t, c.family, 10_000, c.parameters), kernel.Options{To: cert.Reduced, Rules: kernel.Rules()})
		require.NoError(t, err)
		assert.LessOrEqual(t, result.Kernel.Graph.Vertices(), c.most, c)
	}
}
