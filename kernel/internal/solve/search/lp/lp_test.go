package lp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

type testRow struct {
	columns, coefficients []int32
	bound                 float64
}

// A model mirrors a program, so that its answers can be verified by duality.
type model struct {
	*Program
	random *rand.Rand
	given  []testRow
}

func newModel(seed uint64, columns int) *model {
	m := &model{random: rand.New(rand.NewPCG(seed, 1))}
	costs := make([]float64, columns)
	for j := range costs {
		costs[j] = float64(1+m.random.IntN(2)) - 1e-5*m.random.Float64()
	}
	m.Program = New(costs, tuning.Usual())
	return m
}

// addRows adds rows on columns that lie within a span.
func (m *model) addRows(count, span int) {
	for range count {
		row, first := testRow{bound: float64(1 + m.random.IntN(4)/3)}, m.random.IntN(len(m.costs)-span+1)
		for _, offset := range m.random.Perm(span)[:2+m.random.IntN(3)] {
			row.columns, row.coefficients = append(row.columns, int32(first+offset)), append(row.coefficients, 1+m.random.Int32N(5)/4)
		}
		m.given = append(m.given, row)
		m.AddRow(row.columns, row.coefficients, row.bound)
	}
}

func (m *model) removeLooseRows() {
	marked := make([]bool, len(m.given))
	for i := len(marked) - 1; i >= 0; i-- {
		if marked[i] = !m.Binding(i) && m.random.IntN(2) == 0; marked[i] {
			m.given = slices.Delete(m.given, i, i+1)
		}
	}
	m.RemoveRows(marked)
}

// dualBound returns what the dual values prove.
func (m *model) dualBound() (bound float64) {
	reduced := slices.Clone(m.costs)
	for i, row := range m.given {
		bound += m.Dual(i) * row.bound
		for k, j := range row.columns {
			reduced[j] -= m.Dual(i) * float64(row.coefficients[k])
		}
	}
	for j, d := range reduced {
		bound += min(d*m.lower[j], d*m.upper[j])
	}
	return bound
}

// solveAndVerify requires a feasible x that meets the dual bound, or a bound past the cutoff.
func (m *model) solveAndVerify(t *testing.T) Status {
	cutoff := 2 * float64(len(m.costs))
	status := m.Solve(t.Context(), cutoff, math.MaxInt64)
	if status == CutOff {
		require.Greater(t, m.dualBound(), cutoff)
		return status
	}
	x, cost, worst := m.Values(), 0.0, 0.0
	for j, value := range x {
		cost, worst = cost+m.costs[j]*value, max(worst, m.lower[j]-value, value-m.upper[j])
	}
	for i, row := range m.given {
		slack := -row.bound
		for k, j := range row.columns {
			slack += float64(row.coefficients[k]) * x[j]
		}
		worst = max(worst, -slack, math.Abs(slack-m.Slack(i)))
	}
	require.Less(t, worst, 1e-6)
	require.InDelta(t, cost, m.dualBound(), 1e-5)
	require.InDelta(t, cost, m.Objective(), 1e-5)
	return status
}

func TestWarmStartsStayOptimal(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(60) {
		m := newModel(seed, 5+3*int(seed))
		for range 20 {
			switch column := m.random.Int32N(int32(len(m.costs))); m.random.IntN(5) {
			case 0:
				m.addRows(len(m.costs)/2, len(m.costs))
			case 1:
				m.removeLooseRows()
			case 2:
				m.SetBounds(column, 0, 1)
			default:
				value := float64(m.random.IntN(3) / 2)
				m.SetBounds(column, value, value)
			}
			seen[m.solveAndVerify(t)]++
		}
	}
	require.Greater(t, min(seen[Optimal], seen[CutOff]), 50)
}

func TestLargeSparseProgram(t *testing.T) {
	m := newModel(1, 20_000)
	m.addRows(20_000, 8)
	require.Equal(t, Optimal, m.solveAndVerify(t))
}

func TestAStoppedSolveKeepsAValidBoundAndGoesOn(t *testing.T) {
	m := newModel(2, 500)
	m.addRows(1000, 500)
	require.Equal(t, Stopped, m.Solve(t.Context(), 1e9, 50_000))
	early := m.dualBound()
	require.Positive(t, early)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, Stopped, m.Solve(ended, 1e9, math.MaxInt64))
	require.Equal(t, Optimal, m.solveAndVerify(t))
	require.Less(t, early, m.Objective())
}

func TestASingularBasisIsReplaced(t *testing.T) {
	m := newModel(3, 4)
	for range 2 {
		m.given = append(m.given, testRow{[]int32{0, 1}, []int32{1, 1}, 1})
		m.AddRow([]int32{0, 1}, []int32{1, 1}, 1)
	}
	m.slot = []int32{0, 0, -1, -1, -1, -1}
	require.Equal(t, Optimal, m.solveAndVerify(t))
}
