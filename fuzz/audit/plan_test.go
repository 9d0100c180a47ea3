package audit

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
)

func planFor(t *testing.T, config Config) *plan {
	t.Helper()
	config = config.withDefaults()
	p := newPlan(config, &pace{config: config, hurried: config.Runs == 0})
	t.Cleanup(p.listing.stop)
	return p
}

// follow answers up to a number of the plan's trials, in place of a program.
func follow(p *plan, runs int, answer func(trial) outcome) {
	for range runs {
		t, ok := p.next()
		if !ok {
			return
		}
		o := answer(t)
		p.learn(result{trial: t, outcome: o, cost: max(o.Took, time.Millisecond)})
	}
}

var timeout = &judge.Fault{Kind: Timeout}

func TestTrialsFillTheirClassAndStayInIt(t *testing.T) {
	for _, class := range []Class{Planar, PACE, Any} {
		p := planFor(t, Config{Subject: Subject{Kernelizer: "cat"}, Class: class, Runs: 1, MaxVertices: 300})
		narrower := hunt.Space{Planar: class != Any, Simple: true, Most: 300}
		outside, negative := 0, 0
		check := func(tr trial) outcome {
			require.True(t, p.space.Admits(tr.Graph.Graph()), "%s: %s", class, tr.source)
			if !narrower.Admits(tr.Graph.Graph()) {
				outside++
			}
			if tr.Budgets[0].resolve(0) < 0 {
				negative++
			}
			return outcome{Change: hunt.Change{Changed: true, Trait: tr.source, Site: make([]formats.Vertex, min(tr.Graph.Vertices, 1))}}
		}
		follow(p, 500, check)
		p.startProbes()
		follow(p, 150, check)
		assert.Equal(t, class != Planar, outside > 20, class)
		assert.Equal(t, class == Any, negative > 0, class)
	}
}

func TestTheUsersGraphsComeFirst(t *testing.T) {
	p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Corpus: []Input{
		{"large", formats.Instance{Graph: formats.GraphOf(smallLimit+1, nil)}},
		{"small", formats.Instance{Graph: formats.GraphOf(smallLimit, nil)}},
		{"loop", formats.Instance{Graph: formats.GraphOf(1, [][2]formats.Vertex{{0, 0}})}},
	}})
	assert.Equal(t, 1, p.smallRuns(2))
	first, _ := p.next()
	p.startProbes()
	second, _ := p.next()
	assert.Equal(t, []string{"small", "large"}, []string{first.source, second.source})
	assert.Equal(t, []string{"loop was left out: it is not in the class pace"}, p.omissions())
}

func TestShardsShareTheExhaustiveList(t *testing.T) {
	// Of the 9,608 digraphs on five vertices, the 582 on K5 are not planar.
	for class, want := range map[Class][2]int{Planar: {5, 239 + 9608 - 582}, PACE: {4, 239}, Any: {3, 117}} {
		graphs := 0
		for index := range 3 {
			p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Class: class, Exhaustive: want[0], Shard: Shard{index + 1, 3}})
			follow(p, 10_000, func(tr trial) outcome {
				require.Less(t, p.listing.exhausted(), want[0])
				graphs += len(tr.parts())
				return outcome{}
			})
			assert.Equal(t, want[0], p.listing.exhausted())
		}
		assert.Equal(t, want[1], graphs, class)
	}
}

func TestAGraphWithoutAVerdictIsNotExhausted(t *testing.T) {
	p := planFor(t, Config{Subject: Subject{Kernelizer: "cat"}, Exhaustive: 4})
	follow(p, 1000, func(tr trial) outcome {
		return outcome{Undecided: tr.Graph.Vertices == 3 && len(tr.Graph.Arcs) == 6 && tr.Budgets[0] == belowOptimum}
	})
	assert.Equal(t, 2, p.listing.exhausted())
	assert.Equal(t, []string{"not every graph on up to 4 vertices was judged"}, p.omissions())
}

func TestUnionsGrowAsFarAsTheProgramIsQuick(t *testing.T) {
	joined := func(startup, each time.Duration) (last int) {
		p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Time: time.Hour, MaxVertices: 2000})
		follow(p, 40, func(tr trial) outcome {
			if tr.pieces != nil && !tr.listed {
				last = len(tr.pieces)
			}
			return outcome{Took: startup + each*time.Duration(len(tr.parts()))}
		})
		return last
	}
	assert.Greater(t, joined(time.Second, time.Millisecond), 100)
	assert.Less(t, joined(time.Millisecond, 20*time.Millisecond), 10)
}

func TestANewRemarkIsTracedToItsGraph(t *testing.T) {
	p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Runs: 1, NoCases: true})
	var marked *trial
	follow(p, 100, func(tr trial) (o outcome) {
		if marked == nil && len(tr.pieces) >= 8 && !tr.listed {
			marked = &tr.pieces[5]
			marked.source = "marked"
		}
		for _, part := range tr.parts() {
			if part.source == "marked" {
				o.Remarks = []string{"folded"}
			}
		}
		return o
	})
	parent, ok := p.memory.Pick(p.decoder())
	require.True(t, ok)
	assert.True(t, parent.Graph.SameArcs(marked.Graph.Graph()))
}

func TestATimeOutEndsOnlyItsOwnFamilyAndSize(t *testing.T) {
	p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Runs: 1})
	p.startProbes()
	slow, smaller, others := bandAt(hunt.GrownName, 100), 0, 0
	timeouts := 0
	follow(p, 200, func(tr trial) outcome {
		switch b := bandOf(tr); {
		case b == slow:
			timeouts++
			return outcome{Fault: timeout}
		case timeouts > 0 && b.source == slow.source:
			smaller++
		case timeouts > 0 && b.bits == slow.bits:
			others++
		}
		return outcome{}
	})
	assert.Equal(t, 1, timeouts)
	assert.Positive(t, smaller)
	assert.Positive(t, others)
}

func TestSlowGraphsGetOnlyAShareOfTheTime(t *testing.T) {
	p := planFor(t, Config{Subject: Subject{Solver: "cat"}, Time: time.Hour, Batch: 1})
	var total time.Duration
	runs, retries := 0, 0
	follow(p, 1000, func(tr trial) (o outcome) {
		// Every tenth graph needs nine seconds.
		if runs, o.Took = runs+1, 10*time.Millisecond; runs%10 == 0 || tr.final {
			o.Took = min(9*time.Second, tr.Limit)
		}
		if o.Took == tr.Limit {
			o.Fault = timeout
		} else if tr.final {
			retries++
		}
		total += o.Took
		return o
	})
	assert.Positive(t, retries)
	assert.Less(t, total, 90*time.Second, "a tenth of what waiting for each would take")
}
