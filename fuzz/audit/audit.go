// Package audit looks for faults in anyone's solver, kernelizer or lifter,
// written in any language, or in this module's own. It feeds the program graphs
// with known answers, judges what comes back, and shrinks each graph that shows
// a fault until it is small enough to draw.
//
// The search learns from what the program does. Given a number of runs, it takes
// the results in a fixed order and ignores the clock, so that the findings do not
// depend on the number of cores. Given only a time, it also adapts to the program's speed.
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
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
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
	// Runs is how often the search starts the program, in all shards together.
	// Time limits the whole audit, shrinking included. If they and Exhaustive
	// are all zero, Time is 30 seconds.
	Runs int
	Time time.Duration
	// Exhaustive replaces the search by a list of every graph of the class on up
	// to so many vertices, one of each isomorphism class.
	Exhaustive int
	// MaxVertices, if set, limits the size of every input. It is at least 3.
	MaxVertices int
	// Batch, if set, limits the number of graphs that are joined into one input.
	// It also lets a kernelizer's exhaustive list be joined, which is otherwise not done.
	Batch int
	// NoCases leaves out the built-in graphs that were made for known faults.
	NoCases bool
	// KeepGoing uses up Time even after a fault. Runs, and an exhaustive list, are always used up.
	KeepGoing bool
	Shard     Shard
	// Progress, if set, is called after each trial with the number of runs so far.
	Progress func(runs int)
	// Found, if set, is called for each new fault, before it is shrunk.
	Found func(Fault)

	// defaultTime tells that the user set no limit, so that a hang may be confirmed after the time.
	defaultTime bool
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
	// Run is the number of the run that first showed the fault.
	Run int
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
	// Runs counts the starts of the solver or kernelizer in the search, and
	// ExtraRuns those made to confirm and to shrink faults.
	Runs, ExtraRuns int
	// Graphs counts the graphs that were judged. One run may hold many, and one graph may take several runs.
	Graphs int
	// Sizes counts the same graphs by their number of vertices.
	Sizes map[int]int
	// Changed counts the runs in which a kernelizer did more than renumber its input.
	Changed int
	// Exhausted tells that every graph of the class on up to so many vertices was
	// judged. In a shard, it speaks only of that shard's share of them.
	Exhausted int
	Faults    []Fault
	// Inconclusive tells that the time ended while the program seemed to hang, before that could be confirmed.
	Inconclusive bool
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
// If the Config sets a Time and that ends first, the error is [context.DeadlineExceeded].
func Replay(ctx context.Context, config Config, inputs ...Input) (*Report, error) {
	return session(ctx, config, func(s *search, ctx context.Context) error { return s.replay(ctx, inputs) })
}

func session(ctx context.Context, config Config, work func(*search, context.Context) error) (*Report, error) {
	config = config.withDefaults()
	if err := config.validate(); err != nil {
		return nil, err
	}
	s := newSearch(config)
	defer s.pool.close()
	err := work(s, ctx)
	return s.finish(), cmp.Or(ctx.Err(), err)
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
	if c.defaultTime = c.Runs == 0 && c.Time == 0 && c.Exhaustive == 0; c.defaultTime {
		c.Time = 30 * time.Second
	}
	c.MaxVertices = cmp.Or(c.MaxVertices, math.MaxInt)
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
	case c.Runs < 0 || c.Time < 0 || c.Workers < 0 || c.Subject.Timeout < 0 || c.Exhaustive < 0 || c.Batch < 0:
		return usagef("a count or a time is negative")
	case c.MaxVertices < hunt.Least:
		return usagef("a limit of %d vertices leaves no room for a search; the least is %d", c.MaxVertices, hunt.Least)
	case c.Exhaustive > min(c.MaxVertices, smallLimit):
		return usagef("an exhaustive list can go up to %d vertices, not %d", min(c.MaxVertices, smallLimit), c.Exhaustive)
	case c.Shard.Index < 1 || c.Shard.Index > c.Shard.Count:
		return usagef("there is no shard %d/%d; shards count from 1", c.Shard.Index, c.Shard.Count)
	}
	return c.Subject.validate()
}

// A UsageError reports a [Config] that cannot work, such as a command that does not start.
type UsageError struct{ Reason string }

func (e *UsageError) Error() string { return e.Reason }

func usagef(format string, args ...any) error { return &UsageError{fmt.Sprintf(format, args...)} }
