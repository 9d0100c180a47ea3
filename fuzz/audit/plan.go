package audit

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
)

// A plan decides on the next trial, in the light of the results so far. Its
// sources of graphs are in sources.go and probes.go, and how it learns is in feedback.go.
type plan struct {
	config Config
	space  hunt.Space
	pace   *pace
	// urgent trials go first: the user's graphs, and those that follow up a result.
	urgent []trial
	// lanes share the rest of the effort.
	lanes []*lane
	// probing tells that the turn of the large graphs has come.
	probing bool
	// streams counts the random streams used.
	streams uint64

	// ownSmall counts the trials of the user's small graphs.
	ownSmall                         int
	ownLarge, knownSmall, knownLarge []trial
	// cases are the known graphs, to make variants of. cores are the digraphs on up
	// to five vertices that the classical rules leave alone, sparse ones first.
	cases, cores []*formats.Graph
	probesDrawn  int
	listing      *listing

	memory hunt.Memory
	// split holds, for each remark not yet traced to one graph, the smallest union that was halved for it.
	split map[string]int
	// slow holds the trials that were cut short, the smallest first, and unjudged counts those given up.
	slow     []trial
	unjudged int
	// hangs tells that a time-out has been confirmed, so that no other needs to be.
	hangs bool
	// closed holds the large graphs that are no longer tried, and timeouts describes the runs that closed them.
	closed   map[band]bool
	timeouts []string
	notes    []string
}

// A band is the graphs of one source whose sizes lie between two powers of two.
type band struct {
	source string
	bits   int
}

func bandAt(source string, vertices int) band { return band{source, bits.Len(uint(vertices))} }

func bandOf(t trial) band { return bandAt(t.source, t.Graph.Vertices) }

// A lane is a source of trials. Each lane gets effort in proportion to its
// weight. Effort is time, or runs where the clock must be ignored.
type lane struct {
	weight float64
	// next returns false if the lane has nothing at the moment.
	next func(d *gen.Decoder) (trial, bool)
	// batch is set if the lane joins graphs.
	batch *batch
	// used is the effort so far, divided by the weight, and last is that of the latest trial.
	used, last float64
}

func newPlan(config Config, pace *pace) *plan {
	p := &plan{
		config: config, pace: pace, split: map[string]int{}, closed: map[band]bool{},
		space: hunt.Space{Planar: config.Class == Planar, Simple: config.Class != Any, Most: config.MaxVertices},
	}
	p.listing = newListing(p.space, cmp.Or(config.Exhaustive, min(listedByDefault, config.MaxVertices)), config.Shard)
	p.urgent, p.ownLarge = p.trialsOf(p.own(), config.Subject.Timeout)
	p.ownSmall = len(p.urgent)
	if config.Exhaustive > 0 {
		p.urgent, p.lanes = append(p.urgent, p.ownLarge...), []*lane{p.listLane(1)}
		return p
	}
	if !config.Subject.Heuristic {
		// This shows how long the program takes to start, and that a lifter does.
		p.urgent = append(p.urgent, startTrial())
	}
	p.loadKnown()

	// A kernelizer shows what it did, so variants pay most. A solver shows little, so numbers count.
	known, fresh, unions, variants := 4.0, 4.0, 2.0, 5.0
	if config.Subject.Solver != "" {
		known, fresh, unions, variants = 2, 2, 8, 1
	}
	p.lanes = []*lane{{weight: known, next: p.knownCase}, {weight: fresh, next: p.fresh}, {weight: variants, next: p.variant}, p.listLane(1), {weight: 2, next: p.slowTrial}}
	if !config.Subject.Self { // which has nothing to start
		p.lanes = append(p.lanes, p.unionLane(unions, p.draw))
	}
	if config.Subject.Solver != "" {
		p.lanes = append(p.lanes, p.unionLane(5, p.grown))
	}
	slices.SortStableFunc(p.lanes, func(a, b *lane) int { return cmp.Compare(b.weight, a.weight) })
	return p
}

func startTrial() trial {
	return trialOf(formats.GraphOf(2, [][2]formats.Vertex{{0, 1}, {1, 0}}), "a 2-cycle", atOptimum)
}

// own returns the user's graphs, as far as they lie in the space.
func (p *plan) own() (inputs []Input) {
	for _, input := range p.config.Corpus {
		switch {
		case input.Graph.Vertices() > p.space.Most:
			p.notes = append(p.notes, fmt.Sprintf("%s was left out: it has more than %d vertices", input.Name, p.space.Most))
		case !p.space.Admits(input.Graph):
			p.notes = append(p.notes, fmt.Sprintf("%s was left out: it is not in the class %s", input.Name, p.config.Class))
		default:
			inputs = append(inputs, input)
			p.memory.Add("corpus "+input.Name, hunt.Parent{Graph: input.Graph})
		}
	}
	return inputs
}

// trialsOf returns this shard's trials of some inputs, the smallest first. Each
// comes at its own budget, which is the likeliest to show a fault, and in later
// rounds on both sides of its optimum. A limit of 0 is left for the plan to choose.
func (p *plan) trialsOf(inputs []Input, limit time.Duration) (small, large []trial) {
	slices.SortStableFunc(inputs, func(a, b Input) int { return a.Graph.Vertices() - b.Graph.Vertices() })
	for round := range 3 {
		for _, input := range share(p.config.Shard, inputs) {
			budgets := p.sides()
			if input.Budget != nil && p.config.Subject.Solver == "" {
				budgets = append([]budget{{K: *input.Budget}}, budgets...)
			}
			if round >= len(budgets) {
				continue
			}
			t := trialOf(input.Graph, input.Name, budgets[round])
			if t.again, t.Limit = round > 0, limit; t.large() {
				large = append(large, t)
			} else {
				small = append(small, t)
			}
		}
	}
	return small, large
}

// sides returns the budgets at which a graph counts as tried in full.
func (p *plan) sides() []budget {
	if p.config.Subject.Solver != "" {
		return []budget{atOptimum}
	}
	return []budget{atOptimum, belowOptimum}
}

// smallRuns returns how many of the runs come before the large probes. Those get
// a tenth, or more if that takes them through all the listed graphs.
func (p *plan) smallRuns(runs int) int {
	large := max(runs/10, min(runs/4, len(easyProbes)+len(p.knownLarge)))
	return runs - min(large+len(p.ownLarge), max(runs-p.ownSmall, runs/2))
}

// startProbes turns to the large graphs. What they show is still varied on small ones.
func (p *plan) startProbes() {
	if p.probing || p.config.Exhaustive > 0 || p.space.Most <= smallLimit {
		return
	}
	p.probing, p.urgent = true, append(p.ownLarge, p.urgent...)
	p.lanes = []*lane{{weight: 12, next: p.probe}, {weight: 1, next: p.variant}, {weight: 1, next: p.slowTrial}}
}

// next returns the next trial, or false if there is none before further results.
func (p *plan) next() (t trial, ok bool) {
	if t, ok = pop(&p.urgent); !ok {
		t, ok = p.fromLanes()
	}
	switch {
	case t.Limit > 0:
	case t.large() && t.pieces == nil:
		t.Limit = p.pace.probe()
	default:
		t.Limit = p.pace.small()
	}
	return t, ok
}

// fromLanes asks the lane that is furthest behind, and charges it what the trial is likely to cost.
func (p *plan) fromLanes() (trial, bool) {
	order := slices.Clone(p.lanes)
	slices.SortStableFunc(order, func(a, b *lane) int { return cmp.Compare(a.used, b.used) })
	for i, l := range order {
		t, ok := p.openTrial(l)
		if !ok {
			continue
		}
		for _, idle := range order[:i] { // they save nothing up
			idle.used = l.used
		}
		t.lane, t.advance = l, cmp.Or(l.last, p.effort(time.Millisecond))
		if t.final {
			t.advance = p.effort(t.Limit)
		}
		l.used += t.advance / l.weight
		return t, true
	}
	return trial{}, false
}

// openTrial returns a lane's next trial that is neither too large nor of a closed band.
func (p *plan) openTrial(l *lane) (trial, bool) {
	const tries = 50
	for range tries {
		t, ok := l.next(p.decoder())
		if !ok || t.Graph.Vertices <= p.space.Most && (t.pieces != nil || !p.closed[bandOf(t)]) {
			return t, ok
		}
	}
	return trial{}, false
}

// decoder returns a random stream that no other trial and no other shard has.
func (p *plan) decoder() *gen.Decoder {
	p.streams++
	return gen.FromSeed(p.config.Seed, p.streams*uint64(p.config.Shard.Count)+uint64(p.config.Shard.Index))
}

func (p *plan) effort(cost time.Duration) float64 {
	if p.config.Runs > 0 {
		return 1
	}
	return cost.Seconds()
}

// omissions says in words what was left out.
func (p *plan) omissions() []string {
	notes := p.notes
	if count := len(p.timeouts); count > 0 {
		const shown = 5
		list := strings.Join(p.timeouts[:min(count, shown)], ", ")
		if count > shown {
			list += fmt.Sprintf(" and %d more", count-shown)
		}
		notes = append(notes, "a time-out on a large graph is no fault, but it ended the probes of that family and size: "+list)
	}
	if count := p.unjudged + len(p.slow); count > 0 {
		notes = append(notes, fmt.Sprintf("%d slow runs were cut short and not repeated", count))
	}
	if p.listing.exhausted() < p.config.Exhaustive {
		notes = append(notes, fmt.Sprintf("not every graph on up to %d vertices was judged", p.config.Exhaustive))
	}
	return notes
}

func pop(trials *[]trial) (t trial, ok bool) {
	if ok = len(*trials) > 0; ok {
		t, *trials = (*trials)[0], (*trials)[1:]
	}
	return t, ok
}
