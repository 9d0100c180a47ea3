package main

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// usage is what one run of a program took, and what it printed.
type usage struct {
	seconds   float64 // of CPU time, user and system
	megabytes int64
	output    []byte
	stopped   bool // at a time limit
}

// exitLimit is the exit code of a search that certify has stopped.
const exitLimit = 3

func (b *bench) once(command ...string) usage { return b.within(time.Hour, command...) }

// within runs a command, and ends it at the limit.
func (b *bench) within(limit time.Duration, command ...string) usage {
	if b.err != nil {
		return usage{}
	}
	var messages strings.Builder
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stderr = &messages
	output, err := cmd.Output()
	stopped := err != nil && (ctx.Err() != nil || cmd.ProcessState.ExitCode() == exitLimit)
	if err != nil && !stopped {
		b.err = fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &messages)
		return usage{}
	}
	state := cmd.ProcessState
	return usage{(state.UserTime() + state.SystemTime()).Seconds(), peakMegabytes(state), output, stopped}
}

// typical returns the median time of each command, and its most memory. The
// commands take turns, so that a slow spell of the machine falls on all of them.
func (b *bench) typical(commands ...[]string) []usage {
	results, times := make([]usage, len(commands)), make([][]float64, len(commands))
	for range b.runs {
		for i, command := range commands {
			run := b.once(command...)
			run.megabytes = max(run.megabytes, results[i].megabytes)
			results[i], times[i] = run, append(times[i], run.seconds)
		}
	}
	for i := range results {
		slices.Sort(times[i])
		results[i].seconds = times[i][b.runs/2]
	}
	return results
}
