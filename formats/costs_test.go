package formats_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
)

func TestSetCosts(t *testing.T) {
	for _, test := range []struct {
		costs            []float64
		round            *int
		want             []int64
		decimals, raised int
	}{
		{costs: []float64{10, 200}, want: []int64{10, 200}},
		{costs: []float64{2.5, 9}, want: []int64{25, 90}, decimals: 1},
		{costs: []float64{56.163000000000004, 0.30000000000000004, 0.7999999999999999}, want: []int64{56163, 300, 800}, decimals: 3},
		{costs: []float64{1e-9, 1}, want: []int64{1, 1e9}, decimals: 9},
		{costs: []float64{1.0 / 3, 2.675, 0.001}, round: new(2), want: []int64{33, 268, 1}, decimals: 2, raised: 1},
		{costs: []float64{2.5, 1.04}, round: new(6), want: []int64{250, 104}, decimals: 2},
		{costs: []float64{5e11, 1500}, round: new(-3), want: []int64{5e8, 2}, decimals: -3},
	} {
		var o formats.Objective
		warnings, err := o.SetCosts(test.costs, test.round)
		require.NoError(t, err, test.costs)
		assert.Equal(t, formats.Objective{Costs: test.want, Decimals: test.decimals}, o)
		assert.Len(t, warnings, test.raised)
	}
	o := formats.Objective{Costs: []int64{formats.Kept, 1}}
	_, err := o.SetCosts([]float64{0.001, 0.5}, nil)
	require.NoError(t, err)
	assert.Equal(t, formats.Objective{Costs: []int64{formats.Kept, 5}, Decimals: 1}, o)
}

func TestSetCostsRefuses(t *testing.T) {
	for want, costs := range map[string][]float64{
		"--round 7 is fine enough":   {1.0 / 3, 50},
		"--round -1 is fine enough":  {2e9},
		"need 300 decimals":          {1e-300},
		"0 is not a number above 0":  {0},
		"NaN is not a number":        {math.NaN()},
		"+Inf is not a number above": {math.Inf(1)},
	} {
		var o formats.Objective
		_, err := o.SetCosts(costs, nil)
		assert.ErrorContains(t, err, want)
		assert.Zero(t, o)
	}
}

func TestAmountsAreInTheUsersUnit(t *testing.T) {
	hundredths, thousands := formats.Objective{Decimals: 2}, formats.Objective{Decimals: -3}
	assert.Equal(t, []string{"2.5", "0.01", "3", "-0.07", "4000"},
		[]string{hundredths.Amount(250), hundredths.Amount(1), hundredths.Amount(300), hundredths.Amount(-7), thousands.Amount(4)})
	for amount, want := range map[string]int64{"2.5": 250, "0.019": 1, "7": 700, "010": 1000, ".5": 50, "-0.001": -1} {
		units, err := hundredths.Units(amount)
		require.NoError(t, err)
		assert.Equal(t, want, units, amount)
	}
	for _, amount := range []string{"", ".", "1/2", "1e9", "0x10", "1.2.3", "99999999999999999"} {
		_, err := hundredths.Units(amount)
		assert.Error(t, err, amount)
	}
}

func TestReadDecimalCosts(t *testing.T) {
	costs, err := formats.ReadDecimalCosts(strings.NewReader("name;cost\n1;0,5\n3;\"1.5e1\"\n"), "cost", triangle, false)
	require.NoError(t, err)
	assert.Equal(t, []float64{0.5, 1, 15}, costs)
	for text, want := range map[string]string{
		"1\t-2.5\n":          `line 1: expected a cost, a number above 0, but found "-2.5"`,
		"1\t1,250\n":         "may mark decimals or thousands",
		"1\t1.200\n2\t900\n": `line 2: beside the other costs, the point in "1.200" may mark thousands`,
		"1\t0,5\n2\t1.234\n": "may mark thousands",
	} {
		_, err := formats.ReadDecimalCosts(strings.NewReader(text), "cost", triangle, false)
		assert.ErrorContains(t, err, want)
	}
}
