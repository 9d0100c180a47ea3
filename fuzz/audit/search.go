package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"
)

const (
	// afterglow is how many more runs look for other faults, if the audit is to end after one.
	afterglow = 200
	// mostAhead is the most trials that are planned without the results of those before them,
	// where that number must not depend on the workers.
	mostAhead = 64
)

// A search is the state of one audit.
type search struct {
	config   Config
	pool     *pool
	pace     *pace
	report   Report
	findings []*finding
	// undecided counts the trials whose true answer was not found.
	undecided int
	// quiet counts the trials since the last fault that was worth shrinking.
	quiet int
	// slowButRight tells that a second try has ended well after more than the time limit.
	slowButRight bool
}

func newSearch(config Config) *search {
	return &search{
		config: config, pool: newPool(config), report: Report{Sizes: map[int]int{}},
		pace: &pace{config: config, hurried: config.Runs == 0},
	}
}

// explore tries small graphs, and then large ones in the last part of the runs or the time.
func (s *search) explore(ctx context.Context) error {
	config, start := s.config, time.Now()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	limited := ctx
	if config.Time > 0 {
		limited, cancel = context.WithTimeout(ctx, config.Time)
		defer cancel()
	}
	plan := newPlan(config, s.pace)
	defer func() {
		s.report.Exhausted, s.report.Notes = plan.listing.exhausted(), plan.omissions()
		plan.listing.stop()
	}()

	runs := (config.Runs + config.Shard.Count - config.Shard.Index) / config.Shard.Count
	smallRuns, started := plan.smallRuns(runs), 0
	q := queue{pool: s.pool, ordered: config.Runs > 0}
	for {
		for ; limited.Err() == nil && len(q.waiting) < s.ahead(started) && (config.Runs == 0 || started < runs); started++ {
			if config.Runs > 0 && started >= smallRuns || config.Time > 0 && time.Since(start) > config.Time/4*3 {
				plan.startProbes()
			}
			t, ok := plan.next()
			if !ok {
				break
			}
			if t.final && config.defaultTime {
				q.start(ctx, t)
			} else {
				q.start(limited, t)
			}
		}
		if len(q.waiting) == 0 || s.enough() {
			s.resume(limited)
			return nil
		}
		r, err := s.take(limited, q.next(), !s.pace.hurried)
		if err != nil {
			return err
		}
		if !r.cut {
			plan.learn(r)
			s.pursue(limited, r)
		}
		if config.Time > 0 && time.Since(start) > config.Time/8*7 {
			s.resume(limited)
		}
	}
}

// ahead returns how many trials may be under way. To repeat on any machine, that
// grows with the trials so far, so that the first results are not learnt from late.
func (s *search) ahead(started int) int {
	if s.config.Runs > 0 {
		return min(2+started/4, mostAhead)
	}
	return s.config.Workers
}

// enough reports whether an audit that is limited by time alone may end early.
func (s *search) enough() bool {
	return s.config.Runs == 0 && s.config.Exhaustive == 0 && !s.config.KeepGoing && s.quiet >= afterglow &&
		len(s.findings) > 0 && !slices.ContainsFunc(s.findings, func(f *finding) bool { return !f.settled() })
}

// take counts a result. If asked to, it gives a time-out on a small graph its
// second try at once, and then returns the result of that.
func (s *search) take(ctx context.Context, r result, retryAtOnce bool) (result, error) {
	if !r.cut {
		runs := min(r.Runs, len(r.Budgets))
		s.report.Runs, s.report.ExtraRuns = s.report.Runs+runs, s.report.ExtraRuns+r.Runs-runs
		if retryAtOnce && r.timedOut() && !r.final && !r.large() && r.pieces == nil {
			r = s.retry(ctx, r.trial)
		}
	}
	s.slowButRight = s.slowButRight || r.final && !r.cut && !r.timedOut() && r.Took > s.config.Subject.Timeout
	switch {
	case r.cut:
		s.report.Inconclusive = s.report.Inconclusive || r.final && r.cost > s.config.Subject.Timeout
		return r, nil
	case r.Err != "":
		return r, errors.New(r.Err)
	case r.Fault != nil && r.Fault.Variant == noStartVariant && !s.knows(r.Fault):
		if err := s.checkStart(ctx); err != nil {
			return r, err
		}
	}
	s.count(r)
	if s.config.Progress != nil {
		s.config.Progress(s.report.Runs)
	}
	return r, nil
}

// retry gives a trial its second try after a time-out.
func (s *search) retry(ctx context.Context, t trial) result {
	t.Limit, t.final = s.pace.retry(), true
	r := s.pool.try(ctx, t)
	s.report.ExtraRuns += r.Runs
	return r
}

// checkStart runs every command on a tiny YES instance, to tell a mistyped command from a faulty program.
func (s *search) checkStart(ctx context.Context) error {
	t := startTrial()
	t.Limit = min(s.config.Subject.Timeout, 2*time.Second) // a command that takes long has started
	r := s.pool.try(ctx, t)
	if s.report.ExtraRuns += r.Runs; r.Fault != nil && r.Fault.Variant == noStartVariant {
		return usagef("expected %s, but got %s", r.Fault.Expected, r.Fault.Got)
	}
	return nil
}

// count adds a result to what was covered. A union that failed says nothing of any one of its graphs.
func (s *search) count(r result) {
	if s.quiet++; r.Change.Changed {
		s.report.Changed++
	}
	switch {
	case r.Undecided:
		s.undecided++
	case !r.again && (r.Fault == nil || r.faulty() && r.pieces == nil):
		for _, part := range r.parts() {
			s.report.Graphs++
			s.report.Sizes[part.Graph.Vertices]++
		}
	}
}

// faulty reports whether the result shows a fault. A time-out does so only on the second try.
func (r result) faulty() bool { return r.Fault != nil && (!r.timedOut() || r.final) }

func (s *search) replay(ctx context.Context, inputs []Input) error {
	if s.config.Time > 0 && !s.config.defaultTime {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.config.Time)
		defer cancel()
	}
	var trials []trial
	for _, input := range inputs {
		t := trialOf(input.Graph, input.Name, atOptimum, belowOptimum)
		if t.Limit = s.config.Subject.Timeout; input.Budget != nil {
			t.Budgets = []budget{{K: *input.Budget}}
		}
		trials = append(trials, t)
	}
	for r := range s.pool.tryAll(ctx, slices.Values(trials)) {
		switch r, err := s.take(ctx, r, true); {
		case err != nil:
			return err
		case r.cut:
		case r.faulty():
			s.findings = append(s.findings, &finding{result: r, run: s.report.Runs, shrunk: true})
		case r.timedOut():
			s.report.Notes = append(s.report.Notes, fmt.Sprintf("%s timed out, which is not a fault on more than %d vertices", r.source, smallLimit))
		}
	}
	return ctx.Err()
}

// finish completes the report.
func (s *search) finish() *Report {
	report := &s.report
	notef := func(format string, args ...any) { report.Notes = append(report.Notes, fmt.Sprintf(format, args...)) }
	for _, f := range s.findings {
		if report.Faults = append(report.Faults, s.fault(f)); !f.shrunk {
			notef("the audit ended before the %s was fully shrunk; as the corpus of another audit it is shrunk further", f.Fault.Kind)
		}
	}
	hangs := slices.ContainsFunc(s.findings, func(f *finding) bool { return f.timedOut() })
	if report.Inconclusive = report.Inconclusive && !s.slowButRight && !hangs; report.Inconclusive {
		notef("a run on a small graph took more than %v, and the audit ended before it could tell slow from hung; allow more time", s.config.Subject.Timeout)
	}
	if s.slowButRight {
		notef("some small graphs took more than %v but were answered on a second try, which is no fault", s.config.Subject.Timeout)
	}
	if s.undecided > 0 {
		notef("%d trials were not judged: their true answer was not found in time", s.undecided)
	}
	return report
}
