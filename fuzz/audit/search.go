package audit

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

const (
	// afterglow is how many more trials look for other faults once one is drawable.
	afterglow = 200
	// shrinkAttempts is how many graphs with one fault are shrunk, in search of a drawable one.
	shrinkAttempts = 4
)

// A search is the state of one audit.
type search struct {
	config    Config
	pool      *pool
	findings  []*finding
	runs      int
	undecided int
	notes     []string
	// quiet counts the trials since the last fault that was worth shrinking.
	quiet int
}

// A finding is the smallest trial that shows one fault.
type finding struct {
	trial    trial
	outcome  outcome
	attempts int
}

func (f *finding) settled() bool {
	return f.trial.Graph.Vertices <= shrink.Drawable || f.attempts >= shrinkAttempts
}

// checkStart runs every command once on a tiny YES instance, to tell a mistyped
// command from a faulty program.
func (s *search) checkStart(ctx context.Context) error {
	if s.config.Subject.Self {
		return nil
	}
	twoCycle := shrink.Draft{Vertices: 2, Arcs: [][2]formats.Vertex{{0, 1}, {1, 0}}}
	hasty := *s.pool // a command that takes long has started
	hasty.subject.Timeout = min(hasty.subject.Timeout, 2*time.Second)
	switch o := hasty.try(ctx, trial{Graph: twoCycle, Budgets: []budget{atOptimum}}); {
	case ctx.Err() != nil:
		return ctx.Err()
	case o.Err != "":
		return errors.New(o.Err)
	case o.Fault != nil && o.Fault.Variant == noStartVariant:
		return usagef("expected %s, but got %s", o.Fault.Expected, o.Fault.Got)
	}
	return nil
}

// explore tries small graphs, and then large ones in the last part of the runs or the time.
func (s *search) explore(ctx context.Context) error {
	plan, err := newPlan(ctx, s.config)
	if err != nil {
		return err
	}
	s.notes = plan.notes
	start := time.Now()
	smallRuns, largeRuns := plan.split(s.config.Runs)
	// A small trial may outlast the time, so that a hang is still seen.
	small := s.schedule(plan.small, smallRuns, start.Add(s.config.Time*3/4))
	for t, o := range s.pool.tryAll(ctx, small, 3) {
		if err := s.take(ctx, t, o); err != nil || s.enough() {
			return err
		}
	}

	limited := ctx
	if s.config.Time > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithDeadline(ctx, start.Add(s.config.Time))
		defer cancel()
	}
	for t, o := range s.pool.tryAll(limited, s.schedule(plan.large, largeRuns, start.Add(s.config.Time)), 2) {
		if o.timedOut() && t.large() {
			s.notes = append(s.notes, fmt.Sprintf("the large probes ended at a time-out on %d vertices (%s), which is not a fault", t.Graph.Vertices, t.source))
			return nil
		}
		if err := s.take(ctx, t, o); err != nil || s.enough() {
			return err
		}
	}
	return nil
}

// schedule yields this shard's share of a sequence of trials, while runs and time last.
func (s *search) schedule(trialAt func(i int) trial, runs int, deadline time.Time) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		skipped := 0
		for i := s.config.Shard.Index - 1; s.config.Runs == 0 || i < runs; i += s.config.Shard.Count {
			if s.config.Time > 0 && time.Now().After(deadline) || skipped > 10*afterglow {
				return
			}
			t := trialAt(i)
			if skipped++; !s.tooSlow(t) {
				if skipped = 0; !yield(t) {
					return
				}
			}
		}
	}
}

// tooSlow reports whether the program hangs on a graph no larger than this
// one. Waiting for more such time-outs would leave no time for other faults.
func (s *search) tooSlow(t trial) bool {
	return slices.ContainsFunc(s.findings, func(f *finding) bool {
		return f.outcome.timedOut() && f.trial.Graph.Vertices <= t.Graph.Vertices
	})
}

// enough reports whether an audit that is limited by time alone may end early.
func (s *search) enough() bool {
	return s.config.Runs == 0 && !s.config.KeepGoing && s.quiet >= afterglow &&
		len(s.findings) > 0 && !slices.ContainsFunc(s.findings, func(f *finding) bool { return !f.settled() })
}

// take counts an outcome, and shrinks its fault if that is new or not yet drawable.
func (s *search) take(ctx context.Context, t trial, o outcome) error {
	// A trial that began before a time-out was known must count as one that began after.
	if s.tooSlow(t) {
		return nil
	}
	if err := s.count(o); err != nil || o.Fault == nil {
		return err
	}
	known := slices.IndexFunc(s.findings, func(f *finding) bool { return f.outcome.Fault.Like(o.Fault) })
	if known < 0 {
		known, s.findings = len(s.findings), append(s.findings, &finding{trial: t, outcome: o})
		if s.config.Found != nil {
			s.config.Found(s.fault(t, o))
		}
	} else if s.findings[known].settled() {
		return nil
	}
	f := s.findings[known]
	f.attempts++
	if t, o = s.shrink(ctx, t, o); t.Graph.Vertices <= f.trial.Graph.Vertices {
		f.trial, f.outcome = t, o
	}
	s.quiet = 0
	return nil
}

func (s *search) count(o outcome) error {
	switch {
	case o.Err != "":
		return errors.New(o.Err)
	case o.Undecided:
		s.undecided++
	default:
		s.runs++
		s.quiet++
	}
	if s.config.Progress != nil {
		s.config.Progress(s.runs)
	}
	return nil
}

func (s *search) replay(ctx context.Context, inputs []Input) error {
	var trials []trial
	for _, input := range inputs {
		t := trial{Graph: shrink.DraftOf(input.Graph), Budgets: []budget{atOptimum, belowOptimum}, source: input.Name}
		if input.Budget != nil {
			t.Budgets = []budget{{K: *input.Budget}}
		}
		trials = append(trials, t)
	}
	for t, o := range s.pool.tryAll(ctx, slices.Values(trials), 2) {
		if o.timedOut() && t.large() {
			s.notes = append(s.notes, fmt.Sprintf("%s timed out, which is not a fault on more than %d vertices", t.source, smallLimit))
		} else if err := s.count(o); err != nil {
			return err
		} else if o.Fault != nil {
			s.findings = append(s.findings, &finding{trial: t, outcome: o})
		}
	}
	return nil
}

func (s *search) fault(t trial, o outcome) Fault {
	f := Fault{Kind: o.Fault.Kind, Expected: o.Fault.Expected, Got: o.Fault.Got, Source: t.source}
	f.Instance.Graph = t.Graph.Graph()
	if s.config.Subject.Solver == "" {
		f.Instance.Budget = &o.K
	}
	return f
}

func (s *search) report() *Report {
	report := &Report{Runs: s.runs, Notes: s.notes}
	for _, f := range s.findings {
		report.Faults = append(report.Faults, s.fault(f.trial, f.outcome))
		if f.outcome.timedOut() && f.attempts > 0 {
			report.Notes = append(report.Notes, fmt.Sprintf("after the time-out, graphs of %d or more vertices were left out", f.trial.Graph.Vertices))
		}
	}
	if s.undecided > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("%d trials were not judged: their true answer was not found in time", s.undecided))
	}
	return report
}
