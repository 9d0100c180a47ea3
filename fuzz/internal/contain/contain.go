// Package contain runs a shell command that may crash, hang, flood its output or
// leave processes behind, and cleans up after it. It guards against mistakes; it
// is no sandbox against malice.
//
// A process may make only one call of [Run] at a time, and start no other child
// meanwhile, because on Linux it adopts and ends all its descendants.
package contain

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

const (
	// grace is how long a command's children may outlive it.
	grace = time.Second
	// stderrLimit is the most that a command may write to its standard error.
	stderrLimit = 256 << 20
	// tailSize is how much of the standard error is kept.
	tailSize = 2 << 10
	// limits forbids core dumps, and files of more than 2^21 blocks, which is 1 GiB.
	limits = "ulimit -c 0 2>/dev/null; ulimit -f 2097152 2>/dev/null; "
)

// A Command is a line for "sh -c" with its files and limits.
type Command struct {
	Line string
	// Stdin and Stdout are paths. Stdout is created.
	Stdin, Stdout string
	// Env is the whole environment.
	Env         []string
	Timeout     time.Duration
	OutputLimit int64
	// Notice, if positive, is the time after which the command's process group
	// gets SIGTERM. The command then has until Timeout to finish.
	Notice time.Duration
	// Stderr, if set, gets a copy of the whole standard error.
	Stderr io.Writer
}

// A Result tells how a command ended.
type Result struct {
	// Status is the shell's, such as "exit status 1" or "signal: killed".
	Status string
	// Code is the exit code, or -1 after a signal.
	Code int
	// TimedOut and Flooded tell that the command was ended, and why.
	TimedOut, Flooded bool
	// Terminated tells that the command was sent SIGTERM, and that its status shows that signal.
	Terminated bool
	// Took is the time for which the command ran.
	Took time.Duration
	// Strays tells that processes were still running well after the shell had exited.
	Strays bool
	// Stderr holds the end of the standard error.
	Stderr string
}

var (
	errTimeout = errors.New("timeout")
	errFlood   = errors.New("flood")
)

// Run runs the command. When it returns, nothing that the command started is
// running, as far as the system lets it know. An error is never the command's fault.
func Run(ctx context.Context, c Command) (Result, error) {
	stdin, err := os.Open(c.Stdin)
	if err != nil {
		return Result{}, err
	}
	defer stdin.Close()
	stdout, err := os.Create(c.Stdout)
	if err != nil {
		return Result{}, err
	}
	defer stdout.Close()

	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	defer time.AfterFunc(c.Timeout, func() { stop(errTimeout) }).Stop()
	prelude, patience := limits, grace
	if c.Notice > 0 {
		// The shell outlives the signal. A script between it and the program may not, so its children get time too.
		prelude, patience = limits+"trap : TERM; ", max(grace, c.Timeout-c.Notice)
	}
	var stderr tail
	shell := exec.CommandContext(running, "sh", "-c", prelude+c.Line)
	shell.Stdin, shell.Env, shell.WaitDelay = stdin, c.Env, patience
	shell.Stdout = &meter{to: stdout, left: c.OutputLimit, stop: stop}
	shell.Stderr = &meter{to: io.MultiWriter(&stderr, cmp.Or(c.Stderr, io.Discard)), left: stderrLimit, stop: stop}
	Isolate(shell)
	killed := false
	shell.Cancel = func() error {
		killed = true
		return killGroup(shell.Process)
	}
	adoptOrphans()
	start := time.Now()
	if err := shell.Start(); err != nil && running.Err() == nil {
		return Result{}, err
	} else if err != nil {
		return Result{TimedOut: true}, ctx.Err()
	}

	noticed := func() bool { return false }
	if c.Notice > 0 {
		timer := time.AfterFunc(c.Notice, func() { terminateGroup(shell.Process) })
		noticed = func() bool { return !timer.Stop() }
	}
	if err := shell.Wait(); err != nil && !terminated(shell.ProcessState) || killed {
		patience = 0
	}
	cause := context.Cause(running)
	result := Result{
		Status:     shell.ProcessState.String(),
		Code:       shell.ProcessState.ExitCode(),
		TimedOut:   killed && errors.Is(cause, errTimeout),
		Flooded:    errors.Is(cause, errFlood),
		Terminated: noticed() && terminated(shell.ProcessState),
		Took:       time.Since(start),
		Strays:     endStrays(shell.Process, min(patience, grace)),
		Stderr:     strings.ToValidUTF8(string(stderr), "?"),
	}
	if errors.Is(cause, errTimeout) || errors.Is(cause, errFlood) {
		cause = ctx.Err()
	}
	return result, cause
}

// endStrays waits a while for what the shell left running, and reports whether it had to end anything.
func endStrays(shell *os.Process, patience time.Duration) bool {
	for start := time.Now(); straysRemain(shell); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) >= patience {
			killStrays(shell)
			return true
		}
	}
	return false
}

// A meter stops the command once it has written too much.
type meter struct {
	to   io.Writer
	left int64
	stop context.CancelCauseFunc
}

func (m *meter) Write(data []byte) (n int, err error) {
	if m.left -= int64(len(data)); m.left < 0 {
		err = errFlood
	} else {
		n, err = m.to.Write(data)
	}
	if err != nil {
		m.stop(err)
	}
	return n, err
}

// A tail keeps the last bytes written to it.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	*t = append(*t, data[max(len(data)-tailSize, 0):]...)
	*t = (*t)[max(len(*t)-tailSize, 0):]
	return len(data), nil
}
