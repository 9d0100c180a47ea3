// Package reduce takes I0 to I1 by Rules 1 to 5, and by the named rules of table.go.
//
// It works in rounds. A round loads the graph into a [workspace], makes the
// changes that a look at the whole graph has found, lets the local rules run out
// from a work list, and packs what is left into a new graph.
//
// Under the paper's rules the forced vertices and any solution of I1 together solve
// the input. The folding rules also put off choices, which [Result.Lift] makes.
package reduce

import (
	"context"
	"errors"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/thin"
)

// Options choose the rules.
type Options struct {
	// Budget is k. Without one, only the rules that keep the optimum apply.
	Budget *int64
	// Rules are applied beside the paper's.
	Rules Rules
	// Costs holds a positive cost or [formats.Kept] by vertex. With costs, the
	// rules that count vertices are left out.
	Costs []int64
	// Embed tests planarity, which Rules 3 to 5 need.
	Embed bool
	// Anytime makes the end of the context no error. The result is then valid and has
	// no loops, but any other rule may still apply to it. Lifting a yes is left to the caller.
	Anytime bool
	// Thin adds rounds of thinning and the sharper Rules 4 and 5. They need Embed, and no
	// costs. With [thin.Always], a graph that is not planar is left as it is.
	Thin thin.Effort
	// Forget says that the certificate is to prove a lower bound. Thinning then keeps the
	// optimum whatever the budget, and is written as mere deletion of arcs. Planarity is not
	// certified, and a graph that was thinned stays planar.
	Forget bool
	// Thinning, if set, is called when the thinned stage begins.
	Thinning func()
}

// An Answer is what the rules found out about the instance.
type Answer string

// The answers.
const (
	Open Answer = "open"
	Yes  Answer = "yes"
	No   Answer = "no"
)

// Counts tells how often each rule applied.
type Counts struct {
	// Paper is indexed by the rule's number.
	Paper [6]int
	// Named has an entry for each named rule that was in force.
	Named map[string]int
	// Erased counts the arcs that thinning deleted.
	Erased int
}

// A Result is I1, or the answer.
type Result struct {
	Answer Answer
	// Stage is the name under which the certificate states what is left.
	Stage cert.Stage
	// Unthinned is the size of I1, if Stage is [cert.Thinned].
	Unthinned Size
	// Crowded is set if thinning left out a component for its many retained faces.
	Crowded bool
	// ReducedStage is what the rules left. It has an obstruction only while the answer
	// is open, and not if it was the rules that broke planarity.
	cert.ReducedStage
	// NonPlanar is set if the planarity test ran and failed.
	NonPlanar bool
	// Forced holds the deleted input vertices. If the answer is yes, they are a whole solution.
	Forced []formats.Vertex
	// Offset is what the optimum has fallen by, and K what is left of the budget.
	Offset, K int64
	Counts    Counts

	// choices holds what the rules have put off since the last of the earlier chapters.
	choices choices
	earlier []chapter
}

// A reducer holds the current instance between rounds.
type reducer struct {
	Result
	Options
	ctx     context.Context
	cert    *cert.Writer
	line    []formats.Vertex // scratch for one statement
	space   workspace
	thinner thin.Thinner
	// embedded is the last graph that was tested for planarity.
	embedded *formats.Graph
	schedule
}

// Run applies the rules until none is left. It writes each step to w and, if the
// answer stays open, the stage with its embedding or obstruction.
func Run(ctx context.Context, g *formats.Graph, options Options, w *cert.Writer) (*Result, error) {
	r := newReducer(ctx, g, options, w)
	err := r.run()
	if err != nil && (!options.Anytime || !errors.Is(err, ctx.Err())) {
		return nil, err
	}
	switch {
	case r.Answer == Open:
		r.writeStage()
	case r.Answer == Yes && !options.Anytime:
		if r.Forced, err = r.Lift(ctx, nil); err != nil {
			return nil, err
		}
	}
	r.Counts.Named = map[string]int{}
	for _, a := range r.accounts {
		r.Counts.Named[a.Name] = a.applied
	}
	result := r.Result // a copy, so that the workspace can be freed
	return &result, nil
}

func newReducer(ctx context.Context, g *formats.Graph, options Options, w *cert.Writer) *reducer {
	r := &reducer{Options: options, ctx: ctx, cert: w, thinner: thin.Thinner{Effort: options.Thin}}
	r.space.reducer, r.size, r.written = r, g.Arcs()+spareArcs, map[shape]bool{}
	r.Answer, r.Stage = Open, cert.Reduced
	r.Origin = searchOrder(g)
	r.Graph = digraph.Induced(g, r.Origin)
	if options.Budget != nil {
		r.K = *options.Budget
	}
	return r
}

// run holds back the rules that break planarity until those that need it are done.
// No rule adds a vertex, so the size bounds for planar graphs hold whatever follows.
func (r *reducer) run() (err error) {
	first := r.Rules
	if r.Embed {
		first &= Planar
	}
	r.enable(first)
	if err = r.reduce(takeLoops); err != nil {
		return err
	}
	if r.Forget {
		if r.Counts.Erased > 0 {
			return nil
		}
		r.Embed, r.Thin, r.Rotation, r.NonPlanar = false, thin.Never, nil, false
	}
	wasPlanar := !r.NonPlanar
	if first != r.Rules && r.Answer == Open {
		r.enable(r.Rules)
		if err = r.reduce(r.findNamed()); err != nil {
			return err
		}
	}
	if !wasPlanar && r.NonPlanar && r.Answer == Open {
		r.Obstruction, err = planar.Obstruct(r.ctx, r.Graph)
	}
	return err
}

// reduce makes a change, and then exhausts the rules in force.
func (r *reducer) reduce(change edit) (err error) {
	for change != nil && r.Answer == Open && err == nil {
		r.settle(change)
		if err = r.embed(); err != nil {
			return err
		}
		if change = r.useBudget(); change == nil {
			change, err = r.thin()
		}
	}
	return err
}

// searchOrder lists the vertices breadth first. Numbered that way, neighbours lie
// close together in memory, which every later stage gains from.
func searchOrder(g *formats.Graph) []formats.Vertex {
	order := make([]formats.Vertex, 0, g.Vertices())
	seen := make([]bool, g.Vertices())
	next := 0
	for root := range formats.Vertex(g.Vertices()) {
		if !seen[root] {
			order, seen[root] = append(order, root), true
		}
		for ; next < len(order); next++ {
			for _, head := range g.Out(order[next]) {
				if !seen[head] {
					order, seen[head] = append(order, head), true
				}
			}
		}
	}
	return order
}

// An edit is the change with which a round begins. It names vertices as the
// current graph does.
type edit func(*workspace)

// settle makes a change, and then exhausts the rules that need no budget.
func (r *reducer) settle(change edit) {
	for round := 1; change != nil; round++ {
		r.space.load(round)
		change(&r.space)
		r.space.exhaust()
		r.space.store()
		if r.ctx.Err() != nil {
			return
		}
		if change = r.findSplits(); change == nil {
			change = r.findNamed()
		}
	}
}

func (r *reducer) embed() (err error) {
	if r.Embed && r.embedded != r.Graph && r.ctx.Err() == nil {
		r.Rotation, err = planar.Embed(r.ctx, r.Graph)
		r.NonPlanar, r.embedded = r.Rotation == nil, r.Graph
	}
	if err != nil {
		return err
	}
	return r.ctx.Err()
}

// useBudget tries the rules that lean on the budget, in the paper's order. It
// settles the answer, or returns the deletions to make, or finds nothing.
func (r *reducer) useBudget() edit {
	if r.Budget == nil || r.Answer != Open {
		return nil
	}
	if r.decideTrivial(); r.Answer != Open || r.Rotation == nil || r.Costs != nil || !r.faceRulesCanApply() {
		return nil
	}
	p := newPlane(r.Graph, r.Rotation)
	if change := r.findForced(p); change != nil {
		return change
	}
	r.refuteByFaces(p, vertexFaceLimit(r.K))
	return r.sharpen(p)
}

// cost returns the cost of an input vertex.
func (r *reducer) cost(v formats.Vertex) int64 {
	if r.Costs == nil {
		return 1
	}
	return r.Costs[v]
}

// pay puts an input vertex into the solution.
func (r *reducer) pay(v formats.Vertex) {
	if r.cost(v) == formats.Kept {
		r.Answer = No
		return
	}
	r.Forced = append(r.Forced, v)
	r.Offset += r.cost(v)
	r.K -= r.cost(v)
}

func (r *reducer) writeStage() {
	last := r.K
	if r.Budget == nil {
		last = r.Offset
	}
	r.cert.Line("stage "+string(r.Stage), int64(r.Graph.Vertices()), int64(r.Graph.Arcs()), last)
	cert.Indices(r.cert, "vertices", r.Origin...)
	if r.Rotation != nil && !r.Forget {
		digraph.WriteEmbedding(r.cert, r.Graph, r.Rotation)
	}
	if r.Obstruction != nil {
		digraph.WriteObstruction(r.cert, r.Obstruction)
	}
}
