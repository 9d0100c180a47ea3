package solve

import (
	"context"
	"time"
)

// How long after a stop each kind of work may go on. A stopped run still needs a
// solution, and what these leave of two seconds is for writing it and its proof.
const (
	forReducing  = 300 * time.Millisecond
	forOpening   = 650 * time.Millisecond
	forFinishing = 1100 * time.Millisecond
)

// beforeStandby is how long the rules and the opening may take before a [standby] begins.
const beforeStandby = 4 * time.Second

// linger returns a context that ends some time after ctx does.
func linger(ctx context.Context, extra time.Duration) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	release := context.AfterFunc(ctx, func() {
		// The deadline may have passed long before this call, as while the graph was read.
		if deadline, has := ctx.Deadline(); has {
			extra -= max(time.Since(deadline), 0)
		}
		timer := time.AfterFunc(extra, cancel)
		context.AfterFunc(late, func() { timer.Stop() })
	})
	return late, func() {
		release()
		cancel()
	}
}
