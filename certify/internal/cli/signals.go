package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// echoDelay is the time within which a second signal is taken for the same one.
// GNU timeout sends its signal twice: to the process, and to the process's group.
const echoDelay = 250 * time.Millisecond

// watchSignals ends the process on Ctrl-C, SIGTERM or SIGHUP, wherever it is
// blocked, and leaves no unfinished output behind. After
// [session.finishOnInterrupt], the first signal only cancels the context.
func (s *session) watchSignals(parent context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(parent)
	signals := make(chan os.Signal, 2)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if sig != syscall.SIGHUP || !signal.Ignored(sig) { // as nohup asks
			signal.Notify(signals, sig)
		}
	}
	// A closed pipe then fails the write, instead of killing us with files half written.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		sig := <-signals
		if s.graceful.Load() {
			cancel()
			for first := time.Now(); time.Since(first) < echoDelay; {
				sig = <-signals
			}
		}
		s.abort(sig)
	}()
	return ctx, cancel
}

// finishOnInterrupt promises that the command will wind up soon after its
// context is cancelled, and still write its results. A second signal ends it at once.
func (s *session) finishOnInterrupt() { s.graceful.Store(true) }

func (s *session) abort(sig os.Signal) {
	s.aborting.Store(true)
	s.files.discard()
	s.progress.stop()
	s.sayf("certify: interrupted")
	number, _ := sig.(syscall.Signal)
	os.Exit(exitSignal + int(number))
}
