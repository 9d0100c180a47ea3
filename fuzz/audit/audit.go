// Package audit looks for faults in anyone's solver, kernelizer or lifter,
// written in any language, or in this module's own. It feeds the program graphs
// with known answers, judges what comes back, and shrinks each graph that shows
// a fault until it is small enough to draw.
//
// Trial i depends only on the seed and on i, and results are taken in that order.
// So the findings do not depend on the number of cores, and shards never overlap.
//
// Trials run in worker processes, because gophersat allows one search a process,
// and so that nothing an audited program does can harm the audit. A program
// that calls [Run] must therefore have a way to be started as a worker, in which
// it calls [Serve].
//
// To test a Go function instead of a command, see package
// [github.com/pdfvs/pdfvs/fuzz/fuzztest].
package audit

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
)

// A Class is the set of graphs that the audited program claims to handle.
type Class string

// The classes. Each contains those before it.
const (
	Planar Class = "planar" // planar, without loops or repeated arcs
	PACE   Class = "pace"   // without loops or repeated arcs
	Any    Class = "any"    // every digraph, and negative budgets
)

// An Input is a graph of the user's own, with or without a budget.
type Input struct {
	Name string
	formats.Instance
}

// A Shard is share Index, from 1, of Count equal shares of the trials.
type Shard struct{ Index, Count int }

// Config describes an audit. Only Subject and Worker must be set.
type Config struct {
	Subject Subject
	// Worker is the command line of a process that calls [Serve].
	Worker []string
	// Workers is how many trials run at once. The default is one for each core.
	Workers int
	// Class defaults to PACE for a solver, Planar for a kernelizer and Any for Self.
	Class Class
	// Corpus is tried besides the built-in graphs, as far as it lies in the class.
	Corpus []Input
	Seed   uint64
	// Runs is the number of trials of all shards together, and Time limits the
	// search. If both are zero, Time is 30 seconds.
	Runs int
	Time time.Duration
	// KeepGoing uses up Time even after a fault. Runs are always used up.
	KeepGoing bool
	Shard     Shard
	// Progress, if set, is called after each trial with the number of runs so far.
	Progress func(runs int)
	// Found, if set, is called for each new fault, before it is shrunk.
	Found func(Fault)
}

// A Kind is a stable name for a class of faults.
type Kind = judge.Kind

// The kinds of fault.
const (
	WrongAnswer         = judge.WrongAnswer         // the kernel's answer is not the input's
	NotASolution        = judge.NotASolution        // a cycle survives the solver's set
	NotMinimum          = judge.NotMinimum          // a smaller solution exists
	BadOutput           = judge.BadOutput           // the output is unreadable or endless
	Crash               = judge.Crash               // a signal, a non-zero exit, or processes left running
	Timeout             = judge.Timeout             // no answer in time, on a small graph
	CertificateRejected = judge.CertificateRejected // the checker refuses the certificate
	BadLift             = judge.BadLift             // the lifted set is no solution, or too large
)

// A Fault is one way in which the program fails, on the smallest graph found.
type Fault struct {
	Kind Kind
	// Expected and Got say in words what should have come, and what came.
	Expected, Got string
	// Instance is the program's input, with its budget if it had one.
	Instance formats.Instance
	// Source tells where the graph came from, before shrinking.
	Source string
}

// Text returns the PACE file that the program was given.
func (f Fault) Text() []byte {
	var text bytes.Buffer
	_ = formats.WriteInstance(&text, f.Instance) // a buffer takes every write
	return text.Bytes()
}

// Name returns the kind with a digest of the input. Shards that save their
// faults under it can share a folder.
func (f Fault) Name() string {
	digest := sha256.Sum256(f.Text())
	return fmt.Sprintf("%s-%x", f.Kind, digest[:4])
}

// A Report holds the findings of an audit.
type Report struct {
	// Runs counts the trials that were judged, without those made for shrinking.
	Runs   int
	Faults []Fault
	// Notes tell what was left out, and why.
	Notes []string
}

// Run audits a program. If ctx ends first, it returns what it has found, along
// with ctx's error. A fault of the program is never an error, but a command that
// cannot start is a [*UsageError].
func Run(ctx context.Context, config Config) (*Report, error) {
	return session(ctx, config, (*search).explore)
}

// Replay judges the program on the given inputs alone, and does not shrink them.
// A kernelizer's input without a budget is tried at its optimum and one below.
func Replay(ctx context.Context, config Config, inputs ...Input) (*Report, error) {
	return session(ctx, config, func(s *search, ctx context.Context) error { return s.replay(ctx, inputs) })
}

func session(ctx context.Context, config Config, work func(*search, context.Context) error) (*Report, error) {
	config = config.withDefaults()
	if err := config.validate(); err != nil {
		return nil, err
	}
	s := &search{config: config, pool: newPool(config)}
	defer s.pool.close()
	err := s.checkStart(ctx)
	if err == nil {
		err = work(s, ctx)
	}
	return s.report(), cmp.Or(ctx.Err(), err)
}

func (c Config) withDefaults() Config {
	switch {
	case c.Class != "":
	case c.Subject.Solver != "":
		c.Class = PACE
	case c.Subject.Kernelizer != "":
		c.Class = Planar
	default:
		c.Class = Any
	}
	if c.Runs == 0 && c.Time == 0 {
		c.Time = 30 * time.Second
	}
	c.Subject.Timeout = cmp.Or(c.Subject.Timeout, 10*time.Second)
	c.Workers = cmp.Or(c.Workers, runtime.GOMAXPROCS(0))
	c.Shard = cmp.Or(c.Shard, Shard{1, 1})
	return c
}

func (c Config) validate() error {
	switch {
	case len(c.Worker) == 0:
		return errors.New("audit: no Worker command is set")
	case !slices.Contains([]Class{Planar, PACE, Any}, c.Class):
		return usagef("unknown class %q; the classes are planar, pace and any", c.Class)
	case c.Runs < 0 || c.Time < 0 || c.Workers < 0 || c.Subject.Timeout < 0:
		return usagef("a count or a time is negative")
	case c.Shard.Index < 1 || c.Shard.Index > c.Shard.Count:
		return usagef("there is no shard %d/%d; shards count from 1", c.Shard.Index, c.Shard.Count)
	}
	return c.Subject.validate()
}

// A UsageError reports a [Config] that cannot work, such as a command that does not start.
type UsageError struct{ Reason string }

func (e *UsageError) Error() string { return e.Reason }

func usagef(format string, args ...any) error { return &UsageError{fmt.Sprintf(format, args...)} }
