package audit

import (
	"cmp"
	"time"
)

const (
	// retryFactor multiplies the time limit for the second try after a time-out.
	retryFactor = 4
	// leastPatience keeps a busy machine from making runs look slow.
	leastPatience = time.Second / 4
	// mostJoined is the most graphs in one run. Where the clock is ignored it is mostJoinedBlind.
	mostJoined      = 512
	mostJoinedBlind = 16
)

// A pace fits time limits to the program's speed.
//
// Some programs solve most small graphs at once and take seconds on the others.
// A hurried audit does not wait for those. It sets them aside, and comes back to
// them with a share of its time.
type pace struct {
	config  Config
	hurried bool
	// startup is the shortest run so far, or 0.
	startup time.Duration
	// patience settles where a good half of the small graphs would be cut short.
	patience time.Duration
}

// retry returns the time limit for the second try after a time-out.
func (p *pace) retry() time.Duration {
	return retryFactor * min(p.config.Subject.Timeout, 24*time.Hour)
}

// full returns the user's time limit, or more for a program that has never met it.
func (p *pace) full() time.Duration {
	if s := p.config.Subject; s.Heuristic || p.startup < s.Timeout {
		return s.Timeout
	}
	return p.retry()
}

// small returns the time limit for a first try on small graphs.
func (p *pace) small() time.Duration {
	if !p.hurried || p.startup == 0 || p.config.Subject.Heuristic {
		return p.full()
	}
	return min(p.full(), max(p.patience, 20*p.startup, leastPatience))
}

// probe returns the time limit for a large graph, so that one of them cannot use up the time of all.
func (p *pace) probe() time.Duration {
	if p.config.Runs > 0 {
		return p.small()
	}
	return min(p.full(), max(p.small(), p.config.Time/40))
}

func (p *pace) learn(r result) {
	if r.Fault == nil && r.Took > 0 {
		p.startup = min(cmp.Or(p.startup, r.Took), r.Took)
	}
	if r.large() || r.pieces != nil || r.final {
		return
	}
	if r.timedOut() {
		p.patience = p.small() * 11 / 10
	} else {
		p.patience = p.patience * 7 / 8
	}
}

// A batch is the number of graphs to join into one run.
type batch struct{ size, most int }

func (p *pace) newBatch() batch {
	b := batch{size: 2, most: mostJoined}
	if p.config.Runs > 0 {
		b.most = mostJoinedBlind
	}
	if b.most = cmp.Or(p.config.Batch, b.most); p.config.Subject.Heuristic {
		b.size = mostJoinedBlind // there will be few runs to learn from
	}
	b.size = min(b.size, b.most)
	return b
}

// resize makes a batch grow while most of a run goes to starting the program. A
// fault makes it shrink, because a known fault in one graph hides all the others.
func (p *pace) resize(b *batch, r result) {
	joined, work := len(r.parts()), r.Took-p.startup
	blind, heuristic := p.config.Runs > 0, p.config.Subject.Heuristic
	switch {
	case blind && (r.timedOut() || !heuristic && work > p.config.Subject.Timeout/10):
		b.most = min(b.most, max(joined/2, 1))
	case r.timedOut() || r.Undecided:
		b.size = joined / 2
	case r.Fault != nil:
		b.size = joined * 2 / 3
	case blind || heuristic || work < p.startup:
		b.size = max(b.size, joined*3/2+1)
	case work < 3*p.startup+20*time.Millisecond:
		b.size = max(b.size, joined*9/8+1)
	default:
		b.size = joined * 3 / 4
	}
	b.size = min(max(b.size, 1), b.most)
}
