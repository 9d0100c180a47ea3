package dijoin

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A view is the dag, or the dag with every arc reversed.
type view struct {
	ahead, behind *formats.Lists[node]
	back          *formats.Lists[choice] // the choices that lead back from a node
}

// start finds a first dijoin of p, by letting every sink reach the first node
// and that node reach every source.
func (s *solver) start(ctx context.Context, p *part) error {
	if err := s.connect(ctx, p, view{&s.in, &s.out, &s.leaving}); err != nil {
		return err
	}
	return s.connect(ctx, p, view{&s.out, &s.in, &s.entering})
}

// connect chooses shortest paths from the first node to all sources of the view.
// A long path is chosen alone, as it may bring the other sources closer.
func (s *solver) connect(ctx context.Context, p *part, v view) error {
	const long = 3
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		sources, distance, reached := s.shortestPaths(p, v)
		if reached < int(p.end-p.first) {
			return ErrImpossible
		}
		// Every dijoin holds such a path, and an arc of its own at each source.
		p.lowerBound = max(p.lowerBound, distance, len(sources))
		if distance >= long && len(sources) > 1 {
			s.choosePaths(p, sources[len(sources)-1:])
			continue
		}
		s.choosePaths(p, sources)
		return nil
	}
}

// shortestPaths searches from the first node of p, paying 1 for each new choice.
// It returns the sources from near to far, and the distance to the last.
func (s *solver) shortestPaths(p *part, v view) (sources []node, distance, reached int) {
	type offer struct {
		to   node
		step step
	}
	var offers []offer
	arrive := func(o offer) {
		if s.steps[o.to].from == none {
			s.steps[o.to], s.queue = o.step, append(s.queue, o.to)
		}
	}
	s.beginSearch(p, p.first)
	for level := 0; len(s.queue) > 0; level++ {
		for offers = offers[:0]; len(s.queue) > 0; reached++ {
			x := s.queue[len(s.queue)-1]
			s.queue = s.queue[:len(s.queue)-1]
			if len(v.behind.At(int(x))) == 0 {
				sources, distance = append(sources, x), level
			}
			for _, y := range v.ahead.At(int(x)) {
				arrive(offer{y, step{x, none}})
			}
			for _, c := range v.back.At(int(x)) {
				if o := (offer{s.across(c, x), step{x, c}}); s.chosen[c] {
					arrive(o)
				} else if s.steps[o.to].from == none {
					offers = append(offers, o)
				}
			}
		}
		for _, o := range offers {
			arrive(o)
		}
	}
	return sources, distance, reached
}

// choosePaths adds the choices on the way to the targets, and erases that way.
func (s *solver) choosePaths(p *part, targets []node) {
	for _, x := range slices.Backward(targets) {
		for s.steps[x].from != none {
			last := s.steps[x]
			if last.choice != none && !s.chosen[last.choice] {
				s.toggle(p, last.choice)
			}
			s.steps[x].from, x = none, last.from
		}
	}
}
