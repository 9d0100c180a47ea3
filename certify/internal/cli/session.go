package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"sync/atomic"

	"github.com/pdfvs/pdfvs/formats/load"
)

// A session is one run of the command: its streams, common flags and files.
type session struct {
	stdin *os.File
	// Writing to stdout or stderr first takes the progress bar off the terminal.
	stdout   *watchedWriter
	stderr   io.Writer
	progress *progress

	json        bool
	printedJSON bool
	graphOption load.Options

	files    fileSet
	graceful atomic.Bool // whether the first signal only cancels the context
	aborting atomic.Bool // whether a signal is ending the process
}

func newSession(stdin, stdout, stderr *os.File) *session {
	bar := newProgress(stderr)
	return &session{stdin: stdin, stdout: &watchedWriter{to: bar.around(stdout)}, stderr: bar.around(stderr), progress: bar}
}

// sayf prints a line of summary on standard error.
func (s *session) sayf(format string, args ...any) {
	fmt.Fprintf(s.stderr, format+"\n", args...)
}

// warnf prints a warning on standard error.
func (s *session) warnf(format string, args ...any) {
	s.sayf("certify: warning: "+format, args...)
}

// printJSON prints the run's one JSON object, given as a struct with tags.
func (s *session) printJSON(result any) error {
	s.printedJSON = true
	encoder := json.NewEncoder(s.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// collectEarly suits work whose heap is a few large arrays without pointers. Collecting
// those costs next to nothing, and reusing their pages saves both time and memory.
func collectEarly() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(30)
	}
}
