package main

import (
	"fmt"
	"os/exec"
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

// fastest returns the least time of several runs, and the most memory.
func (b *bench) fastest(command ...string) usage {
	best := b.once(command...)
	for range b.runs - 1 {
		next := b.once(command...)
		best.seconds, best.megabytes = min(best.seconds, next.seconds), max(best.megabytes, next.megabytes)
	}
	return best
}
