package audit

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"iter"
	"os/exec"
	"strings"
	"time"

	"github.com/pdfvs/pdfvs/fuzz/internal/contain"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
)

// cleanupTime is how long a worker may take to end its trial when told to.
const cleanupTime = 10 * time.Second

// A pool runs trials in worker processes.
type pool struct {
	subject Subject
	command []string
	idle    chan *worker // nil stands for one that has to be started
}

func newPool(config Config) *pool {
	p := &pool{subject: config.Subject, command: config.Worker, idle: make(chan *worker, config.Workers)}
	for range config.Workers {
		p.idle <- nil
	}
	return p
}

func (p *pool) close() {
	for range cap(p.idle) {
		if w := <-p.idle; w != nil {
			w.stop()
		}
	}
}

// A result is a trial with its outcome.
type result struct {
	trial
	outcome
	// cost is the time from the trial's start in a worker to its end.
	cost time.Duration
	// cut tells that the trial's context ended, so that the outcome means nothing.
	cut bool
}

// A queue holds the trials that are under way.
type queue struct {
	pool *pool
	// ordered gives the results in the order of their trials, and not as they come.
	ordered bool
	waiting []chan result
}

func (q *queue) start(ctx context.Context, t trial) {
	done := make(chan result, cap(q.pool.idle))
	if !q.ordered && len(q.waiting) > 0 {
		done = q.waiting[0]
	}
	q.waiting = append(q.waiting, done)
	go func() { done <- q.pool.try(ctx, t) }()
}

func (q *queue) next() result {
	done := q.waiting[0]
	q.waiting = q.waiting[1:]
	return <-done
}

// tryAll yields the results in the order of the trials, and keeps every worker busy. It ends early if ctx does.
func (p *pool) tryAll(ctx context.Context, trials iter.Seq[trial]) iter.Seq[result] {
	return func(yield func(result) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		q := queue{pool: p, ordered: true}
		drain := func(keep int) bool {
			for len(q.waiting) > keep {
				if r := q.next(); r.cut || !yield(r) {
					return false
				}
			}
			return true
		}
		for t := range trials {
			if q.start(ctx, t); !drain(cap(p.idle) - 1) {
				return
			}
		}
		drain(0)
	}
}

func (p *pool) try(ctx context.Context, t trial) result {
	var w *worker
	select {
	case w = <-p.idle:
		defer func() { p.idle <- w }()
	case <-ctx.Done():
	}
	err := ctx.Err()
	if err == nil && w == nil {
		w, err = startWorker(p.command)
	}
	if err != nil {
		return result{trial: t, outcome: outcome{Err: err.Error()}, cut: ctx.Err() != nil}
	}
	start := time.Now()
	o, err := w.try(ctx, request{Subject: p.subject, Trial: t})
	if err != nil {
		o, w = p.loss(t, w.stop()), nil
	}
	return result{t, o, time.Since(start), ctx.Err() != nil}
}

// loss accounts for a worker that died. Under Self it was running the subject.
// Otherwise an absurd output is the likely cause, but there is no proof of that.
func (p *pool) loss(t trial, lastWords string) outcome {
	if !p.subject.Self {
		return outcome{Err: "a worker process died: " + lastWords}
	}
	o := outcome{Runs: 1, Fault: &judge.Fault{Kind: Crash, Variant: "worker", Expected: "an answer", Got: "a dead process: " + lastWords}}
	o.Optimum, _ = p.subject.reference().Optimum(context.Background(), t.Graph.Graph()) // 0 still gives a budget
	o.K = t.Budgets[0].resolve(o.Optimum)
	return o
}

// A worker is the audit's handle on a process that runs [Serve].
type worker struct {
	process  *exec.Cmd
	stdin    io.Closer
	requests *gob.Encoder
	outcomes *gob.Decoder
	stderr   bytes.Buffer
}

func startWorker(command []string) (*worker, error) {
	w := &worker{process: exec.Command(command[0], command[1:]...)}
	w.process.Stderr, w.process.WaitDelay = &w.stderr, cleanupTime
	// An interrupt must reach the audit alone, which then has its workers clean up.
	contain.Isolate(w.process)
	stdin, err := w.process.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := w.process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	w.stdin, w.requests, w.outcomes = stdin, gob.NewEncoder(stdin), gob.NewDecoder(stdout)
	if err := w.process.Start(); err != nil {
		return nil, fmt.Errorf("starting a worker: %w", err)
	}
	return w, nil
}

// try returns an error if the worker is of no more use.
func (w *worker) try(ctx context.Context, r request) (o outcome, err error) {
	if err := w.requests.Encode(r); err != nil {
		return o, err
	}
	answered := make(chan error, 1)
	go func() { answered <- w.outcomes.Decode(&o) }()
	select {
	case err = <-answered:
		return o, err
	case <-ctx.Done():
	case <-time.After(r.Subject.watchdog()):
	}
	defer time.AfterFunc(cleanupTime, w.kill).Stop()
	_ = w.requests.Encode(request{Cancel: true}) // a failure shows in the answer
	err = <-answered
	return o, err
}

// watchdog is far longer than a trial's own limits allow. It ends code that ignores them.
func (s Subject) watchdog() time.Duration {
	return min(s.reference().Patience, time.Hour*24) * 30
}

func (w *worker) kill() { _ = w.process.Process.Kill() }

// stop ends the worker, and returns its status with the start of its standard error.
func (w *worker) stop() string {
	defer time.AfterFunc(cleanupTime, w.kill).Stop()
	_ = w.stdin.Close()
	_ = w.process.Wait()
	message, _, _ := strings.Cut(w.stderr.String(), "\n\n")
	return strings.TrimSpace(w.process.ProcessState.String() + "\n" + message)
}
