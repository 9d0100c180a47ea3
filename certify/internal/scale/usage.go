package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// usage is what one run of a program took, and what it printed.
type usage struct {
	seconds   float64 // of CPU time, user and system
	megabytes int64
	output    []byte
}

func (b *bench) once(command ...string) usage {
	if b.err != nil {
		return usage{}
	}
	var messages strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stderr = &messages
	output, err := cmd.Output()
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &messages)
		return usage{}
	}
	state := cmd.ProcessState
	return usage{(state.UserTime() + state.SystemTime()).Seconds(), peakMegabytes(state), output}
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
