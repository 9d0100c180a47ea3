package kernel

import (
	"cmp"
	"errors"
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/gadget"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

// errNoGain tells that the later stages would not beat I1.
var errNoGain = errors.New("the reduced graph is the smaller kernel")

// countLimit is where counting a compact formula gate by gate is given up: after a few seconds.
const countLimit = 1 << 30

// A compression takes I1 through the later stages. Their parts of the certificate
// wait until it is clear that they are wanted.
type compression struct {
	*pipeline
	automatic bool
	// limit is the largest size that the last stage may have.
	limit   int64
	pending []func(*cert.Writer)

	i2 *dual.Stage
	i3 *merge.Stage
	i4 *circuit.Stage
	i5 *sweep.Stage
}

// compress runs the stages after I1, as far as the options ask.
func (p *pipeline) compress() error {
	c := &compression{pipeline: p, automatic: p.options.To == "", limit: p.options.MaxSize}
	switch {
	case p.options.To == cert.Reduced || c.automatic && !p.result.Planar:
		return nil
	case !p.result.Planar:
		return &NonPlanarError{Stage: p.options.To, Obstruction: p.result.Obstruction}
	// The later stages need a budget and I1, and where thinning was out of reach, so is Rule 7.
	case p.options.Budget == nil || p.i1.Stage == cert.Thinned || p.i1.Crowded:
		return nil
	case c.automatic:
		c.limit = min(c.limit, int64(p.i1.Graph.Vertices())-1)
	}
	atI1 := p.result
	err := c.run()
	if _, tooLarge := errors.AsType[*SizeError](err); c.automatic && tooLarge || errors.Is(err, errNoGain) {
		p.result = atI1
		return nil
	}
	for i := 0; err == nil && i < len(c.pending); i++ {
		c.pending[i](p.cert)
	}
	return err
}

func (c *compression) run() error {
	for _, stage := range []struct {
		name  cert.Stage
		build func() error
	}{
		{cert.Dual, c.dual},
		{cert.Merged, c.merge},
		{cert.CNF, c.circuit},
		{cert.PlanarCNF, c.sweep},
		{cert.Gadget, c.gadget},
	} {
		c.begin(stage.name)
		if err := cmp.Or(stage.build(), c.ctx.Err()); err != nil {
			return err
		}
		if c.result.Answer != Open || c.options.To == stage.name {
			break
		}
	}
	return nil
}

func (c *compression) built(stage cert.Stage, instance formats.Instance, write func(*cert.Writer)) {
	c.reach(stage, instance)
	c.pending = append(c.pending, write)
}

func (c *compression) dual() error {
	c.i2 = dual.Build(c.i1.Graph, c.i1.Rotation, c.i1.K)
	c.result.Rules.Paper[6] = c.i2.Instance.Groups.Len()
	c.built(cert.Dual, formats.Instance{GSCA: c.i2.Instance}, c.i2.Write)
	return nil
}

func (c *compression) merge() (err error) {
	retained := merge.Retained(c.i2.Instance)
	plan := merge.NewPlan(c.i2.Instance, retained)
	// Thinning has gained little, so Rule 7 is worth a try only where it is cheap.
	if c.automatic && !plan.OneSweep() && int64(c.i1.Graph.Vertices()) <= 16*int64(len(retained))*int64(len(retained)) {
		return errNoGain
	}
	if c.i3, err = plan.Merge(c.ctx, c.i1.K); err != nil {
		return err
	}
	c.result.Rules.Paper[7] = c.i2.Instance.Vertices - c.i3.Instance.Vertices
	c.built(cert.Merged, formats.Instance{GSCA: c.i3.Instance}, c.i3.Write)
	return nil
}

func (c *compression) circuit() (err error) {
	merged := c.i3.Instance
	if c.options.Encoding == cert.Paper && int64(merged.Groups.Len()) <= merged.K {
		return c.takeAllGroups()
	}
	// I4 is built even past a small limit, because the later stages are counted from it.
	limits := circuit.Limits{Build: max(c.limit, DefaultMaxSize), Count: countLimit}
	if c.automatic {
		limits = circuit.Limits{Build: c.limit, Count: c.limit}
	}
	if c.i4, err = circuit.Build(c.ctx, merged, c.options.Encoding, limits); err != nil {
		return err
	}
	if c.i4.Refuted {
		c.result.Answer, c.pending = No, append(c.pending, c.i4.Write)
		return nil
	}
	if err := c.fit(); err != nil {
		return err
	}
	c.built(cert.CNF, formats.Instance{Formula: c.i4.Formula()}, c.i4.Write)
	return nil
}

// takeAllGroups answers yes, as the paper does when the budget covers every group of I3.
func (c *compression) takeAllGroups() error {
	all := digraph.Identity[formats.Group](c.i3.Instance.Groups.Len())
	groups, err := merge.Lift(c.ctx, c.i2.Instance, &c.i3.MergedStage, all)
	if err != nil {
		return err
	}
	c.result.Answer, c.pending = Yes, nil // the solution speaks for itself
	c.solution, err = c.i1.Lift(c.ctx, dual.Lift(groups))
	return err
}

// fit counts the stages from I4 to the last, and refuses if that is too large. Each is
// larger than the one before.
func (c *compression) fit() error {
	sizes := []Size{formulaSize(cert.CNF, c.i4.Size)}
	if c.i4.Gates != nil && c.options.To != cert.CNF {
		enough := int64(math.MaxInt64)
		if c.automatic {
			enough = c.limit
		}
		i5, err := sweep.Count(c.ctx, c.i4, enough)
		if err != nil {
			return err
		}
		sizes = append(sizes, formulaSize(cert.PlanarCNF, i5))
		if c.options.To != cert.PlanarCNF && !i5.AtLeast {
			i6 := gadget.Count(c.i4, i5)
			sizes = append(sizes, Size{Stage: cert.Gadget, Vertices: i6.Vertices, Arcs: i6.Arcs, K: &i6.K})
		}
	}
	if last := sizes[len(sizes)-1]; max(last.Vertices, last.Occurrences) > c.limit {
		c.result.Sizes = append(c.result.Sizes, sizes...)
		return &SizeError{Size: last, Limit: c.limit}
	}
	return nil
}

func (c *compression) sweep() (err error) {
	if c.i5, err = sweep.Build(c.ctx, c.i4); err == nil {
		c.built(cert.PlanarCNF, formats.Instance{Formula: c.i5.Formula}, c.i5.Write)
	}
	return err
}

func (c *compression) gadget() error {
	i6 := gadget.Build(c.i5)
	c.built(cert.Gadget, formats.Instance{Graph: i6.Graph, Budget: new(i6.K)}, i6.Write)
	return nil
}
