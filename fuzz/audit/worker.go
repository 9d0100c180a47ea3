package audit

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"sync"
)

// A request asks a worker to run a trial, or to give up the one that it is running.
type request struct {
	Subject Subject
	Trial   trial
	Cancel  bool
}

// Serve makes this process a worker of an audit: it answers requests from in on
// out, which must be its standard input and output, until in ends. The process
// should do nothing else, since Serve ends all its children after each trial.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	requests, outcomes := gob.NewDecoder(in), gob.NewEncoder(out)
	var running sync.WaitGroup
	defer running.Wait()
	cancel := func() {}
	for {
		var r request
		err := requests.Decode(&r)
		cancel()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		running.Wait()
		if !r.Cancel {
			trialCtx, cancelTrial := context.WithCancel(ctx)
			cancel = cancelTrial
			// If the audit has gone and cannot take the outcome, in ends too.
			running.Go(func() { _ = outcomes.Encode(r.Subject.try(trialCtx, r.Trial)) })
		}
	}
}
