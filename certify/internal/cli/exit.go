package cli

import (
	"errors"
	"fmt"
	"syscall"

	"github.com/spf13/cobra"
)

// Exit codes. An error that carries no other code is exitUsage.
const (
	exitDone     = 0
	exitNegative = 1
	exitUsage    = 2
	exitLimit    = 3
	// exitSignal plus a signal's number is what shells report for it.
	exitSignal = 128
)

// An exitError gives an error its exit code. Without a cause it prints nothing.
type exitError struct {
	code  int
	cause error
}

func (e *exitError) Error() string {
	if e.cause == nil {
		return fmt.Sprintf("exit code %d", e.code)
	}
	return e.cause.Error()
}

func (e *exitError) Unwrap() error { return e.cause }

// negative marks a verdict against the input. The cause may be nil if the command has said it all.
func negative(cause error) error { return &exitError{exitNegative, cause} }

// limited marks a limit that was reached. The cause may be nil if the command has said it all.
func limited(cause error) error { return &exitError{exitLimit, cause} }

// isNegative reports whether err leads to exit code 1.
func isNegative(err error) bool {
	exit, ok := errors.AsType[*exitError](err)
	return ok && exit.code == exitNegative
}

func usageError(cmd *cobra.Command, cause error) error {
	return fmt.Errorf("%w\nusage: %s\nRun '%s --help' for more", cause, cmd.UseLine(), cmd.CommandPath())
}

// finish puts the outputs in place or discards them, reports err, and returns the exit code.
func (s *session) finish(err error) int {
	if s.aborting.Load() {
		select {} // err only tells of the outputs that the signal took away
	}
	s.progress.stop()
	exit, ok := errors.AsType[*exitError](err)
	if unwritten := s.stdout.err; unwritten != nil && !errors.Is(unwritten, syscall.EPIPE) {
		err, ok = fileError("write", "standard output", unwritten), false
	} else if err == nil || ok || errors.Is(err, syscall.EPIPE) {
		if failed := s.files.install(); failed != nil {
			err, ok = failed, false
		}
	}
	s.files.discard()
	if err == nil {
		return exitDone
	}
	if errors.Is(err, syscall.EPIPE) {
		return exitSignal + int(syscall.SIGPIPE) // the reader has all that it wants
	}
	if !ok {
		exit = &exitError{exitUsage, err}
	}
	if exit.cause != nil {
		s.sayf("certify: %v", err)
	}
	if s.json && !s.printedJSON && exit.code != exitUsage {
		_ = s.printJSON(struct {
			Error string `json:"error"`
		}{err.Error()})
	}
	return exit.code
}
