package kernel_test

import (
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/gadget"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

var dualFaults = []fault{
	{"a rotation is scrambled", checker.CodeNotPlane, changesAnswers, after(cert.Dual, func(f *forgery) bool {
		f.scramble(f.rotation)
		f.i2 = dual.Build(f.g, f.rotation, f.k)
		return true
	})},
	{"two vertices trade an arc end", checker.CodeRotation, keepsAnswers, after(cert.Dual, func(f *forgery) bool {
		ends := f.rotation.Items
		intact := &formats.Rotation{Start: f.rotation.Start, Items: slices.Clone(ends)}
		ends[0], ends[len(ends)-1] = ends[len(ends)-1], ends[0]
		f.i2.Rotation = intact
		return true
	})},
	{"Rule 1(ii) is skipped", checker.CodeNotStrong, keepsAnswers, func(f *forgery) bool {
		if f.rotation = f.embed(); f.isStrong() || !f.alternates() {
			return false
		}
		f.i2 = dual.Build(f.g, f.rotation, f.k)
		return f.write()
	}},
	{"Rule 6 keeps one arc of a special group", checker.CodeWrongKernel, changesAnswers, after(cert.Dual, func(f *forgery) bool {
		var shortened formats.Lists[formats.DualArc]
		for group := range f.i2.Instance.Groups.Len() {
			shortened.Append(f.i2.Instance.Groups.At(group)[0])
		}
		f.i2.Instance.Groups = shortened
		return true
	})},
	{"the arcs of groups point the wrong way", checker.CodeWrongKernel, changesAnswers, after(cert.Dual, func(f *forgery) bool {
		for i, arc := range f.i2.Instance.Groups.Items {
			f.i2.Instance.Groups.Items[i] = formats.DualArc{Tail: arc.Head, Head: arc.Tail}
		}
		return true
	})},
	{"the budget grows", checker.CodeWrongSize, changesAnswers, after(cert.Dual, func(f *forgery) bool {
		f.i2 = dual.Build(f.g, f.rotation, f.k+1)
		return true
	})},
}

var mergeFaults = []fault{
	{"W lacks the sources", checker.CodeNotRetained, changesAnswers, retainOnly(func(source, _, _ bool) bool { return !source })},
	{"W lacks the sinks", checker.CodeNotRetained, changesAnswers, retainOnly(func(source, _, special bool) bool { return source || special })},
	{"W lacks the ends of special groups", checker.CodeNotRetained, changesAnswers, retainOnly(func(source, sink, _ bool) bool { return source || sink })},
	{"distances are capped at k", checker.CodeRecordsDiffer, keepsAnswers, after(cert.Merged, func(f *forgery) bool {
		return f.k >= 1 && f.merge(f.i3.Retained, f.k-1)
	})},
	{"distances are capped at k-1", checker.CodeRecordsDiffer, changesAnswers, after(cert.Merged, func(f *forgery) bool {
		return f.k >= 2 && f.merge(f.i3.Retained, f.k-2)
	})},
	{"two records collide in a hash", checker.CodeRecordsDiffer, changesAnswers, after(cert.Merged, func(f *forgery) bool {
		class := f.i3.Class
		free := slices.DeleteFunc(digraph.Identity[formats.Face](len(class)), func(face formats.Face) bool { return slices.Contains(f.i3.Retained, face) })
		if len(free) == 0 || digraph.Weak(f.g.Adjacency()).Count > 1 {
			return false
		}
		a, b := class[free[f.dice.Choose(len(free))]], class[free[f.dice.Choose(len(free))]]
		for face := range class {
			if class[face] == max(a, b) {
				class[face] = min(a, b)
			} else if class[face] > max(a, b) {
				class[face]--
			}
		}
		f.i3 = merge.Quotient(f.i2.Instance, f.i3.Retained, class)
		return a != b
	})},
	{"the last group is lost", checker.CodeWrongGroups, changesAnswers, after(cert.Merged, func(f *forgery) bool {
		merged, last := f.i3.Instance, len(f.i3.Origin)-1
		merged.Groups, merged.Special, f.i3.Origin = without(merged.Groups, last), merged.Special[:last], f.i3.Origin[:last]
		return true
	})},
	{"the budget shrinks", checker.CodeWrongSize, changesAnswers, after(cert.Merged, func(f *forgery) bool {
		f.i3.Instance.K--
		return f.k > 0
	})},
}

var circuitFaults = []fault{
	{"the counter allows k+1", checker.CodeAssertions, changesAnswers, misencode(cert.Compact, +1)},
	{"the counter allows k-1", checker.CodeAssertions, changesAnswers, misencode(cert.Compact, -1)},
	{"the paper's encoding has a block too few", checker.CodeNotFresh, changesAnswers, misencode(cert.Paper, -1)},
	{"an assertion is lost", checker.CodeAssertions, changesAnswers, atGate(circuit.Assert, func(f *forgery, i int) {
		f.i4.Gates = slices.Delete(f.i4.Gates, i, i+1)
	})},
	{"an inner gate is asserted", checker.CodeAssertions, changesAnswers, atGate(circuit.And, func(f *forgery, i int) {
		f.i4.Gates = append(f.i4.Gates, circuit.Gate{Op: circuit.Assert, A: f.i4.Gates[i].Out})
	})},
	{"an AND becomes an OR", checker.CodeAssertions, changesAnswers, atGate(circuit.And, func(f *forgery, i int) {
		f.i4.Gates[i].Op = circuit.Or
	})},
	{"a gate reuses a selector's variable", checker.CodeNotFresh, changesAnswers, atGate(circuit.Or, func(f *forgery, i int) {
		f.i4.Gates[i].Out = 1
	})},
	{"a one-way gate is negated", checker.CodeGate, changesAnswers, atGate(circuit.Assert, func(f *forgery, i int) {
		f.i4.Gates[i].A *= -1
	})},
	{"the formula's file lacks a clause", checker.CodeWrongKernel, changesAnswers, after(cert.CNF, func(f *forgery) bool {
		formula := f.i4.Formula()
		formula.Clauses = without(formula.Clauses, f.dice.Choose(formula.Clauses.Len()))
		f.kernel.Formula = formula
		return true
	})},
	{"the search gives up a round early", checker.CodeReachable, changesAnswers, after(cert.Merged, func(f *forgery) bool {
		if f.k == 0 {
			return false
		}
		f.i4 = f.encode(cert.Compact, f.k-1)
		return f.i4.Refuted && f.answer(false)
	})},
}

var sweepFaults = []fault{
	{"the counter comes last", checker.CodeUseOrder, changesAnswers, after(cert.PlanarCNF, func(f *forgery) bool {
		counter := slices.IndexFunc(f.i4.Gates, func(g circuit.Gate) bool { return g.Op == circuit.Assert }) + 1
		f.i4.Gates = slices.Concat(f.i4.Gates[counter:], f.i4.Gates[:counter])
		renumber(f.i4, f.i3.Instance.Groups.Len())
		return f.sweep()
	})},
	{"a literal loses its sign", checker.CodeClause, changesAnswers, atClause(func(_ *forgery, step, clause []formats.Literal) bool {
		step[0], clause[0] = -step[0], -clause[0]
		return true
	})},
	{"a clause reads the neighbouring wire", checker.CodeClause, changesAnswers, atClause(func(f *forgery, step, clause []formats.Literal) bool {
		if len(step) != 1 || step[0] < 2 {
			return false
		}
		step[0], clause[0] = step[0]-1, clause[0]-1
		return f.i5.Embed(f.t.Context()) == nil
	})},
	{"a crossover reuses a variable", checker.CodeNotFresh, keepsAnswers, atSwap(func(slots []formats.Literal) { slots[8] = slots[7] })},
	{"a wire crosses itself", checker.CodeCopy, keepsAnswers, atSwap(func(slots []formats.Literal) { slots[1] = slots[0] })},
	{"crossovers lack a clause", checker.CodeWrongSize, changesAnswers, after(cert.PlanarCNF, func(f *forgery) bool {
		clauses := &f.i5.Formula.Clauses
		for clause := clauses.Len() - 1; clause >= 0; clause-- {
			// Only a crossover has a clause of three positive literals.
			if literals := clauses.At(clause); len(literals) == 3 && slices.Min(literals) > 0 {
				*clauses = without(*clauses, clause)
			}
		}
		return f.i5.Embed(f.t.Context()) == nil
	})},
	{"an extra clause fixes a selector", checker.CodeWrongSize, changesAnswers, after(cert.PlanarCNF, func(f *forgery) bool {
		f.i5.Formula.Clauses.Append(-1)
		return f.i5.Embed(f.t.Context()) == nil
	})},
	{"the drawing is scrambled", checker.CodeNotPlane, keepsAnswers, after(cert.PlanarCNF, func(f *forgery) bool {
		return f.scramble(f.i5.Rotation)
	})},
}

var gadgetFaults = []fault{
	{"k' is one too large", checker.CodeWrongSize, changesAnswers, after(cert.Gadget, func(f *forgery) bool {
		f.i6.K++
		return true
	})},
	{"k' is one too small", checker.CodeWrongSize, changesAnswers, after(cert.Gadget, func(f *forgery) bool {
		f.i6.K--
		return true
	})},
	{"a clause takes the false vertex for the true one", checker.CodeGadget, changesAnswers, after(cert.Gadget, func(f *forgery) bool {
		literal := &f.i5.Formula.Clauses.Items[f.i5.Formula.Occurrences()-1]
		*literal = -*literal
		f.i6 = gadget.Build(f.i5)
		*literal = -*literal
		return true
	})},
	{"the graph's file lacks a triangle's arc", checker.CodeWrongKernel, changesAnswers, after(cert.Gadget, func(f *forgery) bool {
		triangle := f.i6.Triangles.At(f.i6.Triangles.Len() - 1)
		var arcs [][2]vertex
		for a, tail := range digraph.Tails(f.i6.Graph) {
			if arc := [2]vertex{tail, f.i6.Graph.Head(formats.Arc(a))}; arc != [2]vertex(triangle) {
				arcs = append(arcs, arc)
			}
		}
		f.kernel = formats.Instance{Graph: formats.GraphOf(f.i6.Graph.Vertices(), arcs), Budget: &f.i6.K}
		return true
	})},
	{"two rings share a private vertex", checker.CodeGadget, keepsAnswers, after(cert.Gadget, func(f *forgery) bool {
		f.i6.Rings.Items[len(f.i6.Rings.Items)-1] = f.i6.Rings.Items[2]
		return true
	})},
	{"the drawing is scrambled", checker.CodeNotPlane, keepsAnswers, after(cert.Gadget, func(f *forgery) bool {
		return f.scramble(f.i6.Rotation)
	})},
}

// stages holds a forgery's instances until they are written. I1 is the input as it is.
type stages struct {
	rotation *formats.Rotation
	i2       *dual.Stage
	i3       *merge.Stage
	i4       *circuit.Stage
	i5       *sweep.Stage
	i6       *gadget.Stage
}

// after builds the stages up to the given one honestly, lets spoil at them, and
// writes them. It skips instances that are too large for the oracle.
func after(last cert.Stage, spoil func(*forgery) bool) func(*forgery) bool {
	return func(f *forgery) bool {
		return f.isStrong() && f.build(last) && spoil(f) && f.write()
	}
}

func (f *forgery) build(last cert.Stage) bool {
	if f.rotation = f.embed(); !f.alternates() {
		return false
	}
	if f.dice.Choose(2) == 0 { // some faults show in one mirror image only
		for v := range f.rotation.Len() {
			slices.Reverse(f.rotation.At(v))
		}
	}
	if f.i2 = dual.Build(f.g, f.rotation, f.k); last == cert.Dual {
		return true
	}
	if f.merge(merge.Retained(f.i2.Instance), f.k); last == cert.Merged {
		return true
	}
	most := map[cert.Stage]int64{cert.CNF: 250, cert.PlanarCNF: 150, cert.Gadget: 40}[last]
	if f.i4 = f.encode(cert.Compact, f.k); len(f.i4.Gates) == 0 || f.i4.Size.Occurrences > most {
		return false
	}
	if last != cert.CNF {
		f.sweep()
	}
	if last == cert.Gadget {
		f.i6 = gadget.Build(f.i5)
	}
	return true
}

func (f *forgery) isStrong() bool {
	return digraph.Strong(f.g.Adjacency()).Count == digraph.Weak(f.g.Adjacency()).Count
}

// alternates reports whether there are vertices, each with arcs in and out, as a dual needs.
func (f *forgery) alternates() bool {
	for v := range f.rotation.Len() {
		around := f.rotation.At(v)
		if !slices.ContainsFunc(around, func(end formats.End) bool { return end.Enters() != around[0].Enters() }) {
			return false
		}
	}
	return f.rotation.Len() > 0
}

func (f *forgery) merge(retained []formats.Face, reach int64) bool {
	var err error
	f.i3, err = merge.NewPlan(f.i2.Instance, retained).Merge(f.t.Context(), reach)
	require.NoError(f.t, err)
	return true
}

func (f *forgery) encode(encoding cert.Encoding, k int64) *circuit.Stage {
	merged := *f.i3.Instance
	merged.K = k
	i4, err := circuit.Build(f.t.Context(), &merged, encoding, circuit.Limits{Build: 1 << 20, Count: 1 << 20})
	require.NoError(f.t, err)
	return i4
}

func (f *forgery) sweep() bool {
	var err error
	f.i5, err = sweep.Build(f.t.Context(), f.i4)
	require.NoError(f.t, err)
	return true
}

// write states all stages. The kernel is the last one, unless a fault has set its own.
func (f *forgery) write() bool {
	f.w.Line("stage reduced", int64(f.g.Vertices()), int64(f.g.Arcs()), f.k)
	cert.Indices(f.w, "vertices", digraph.Identity[vertex](f.g.Vertices())...)
	digraph.WriteEmbedding(f.w, f.g, f.rotation)
	f.i2.Write(f.w)
	last := formats.Instance{GSCA: f.i2.Instance}
	if f.i3 != nil {
		f.i3.Write(f.w)
		last = formats.Instance{GSCA: f.i3.Instance}
	}
	if f.i4 != nil {
		f.i4.Write(f.w)
		last = formats.Instance{Formula: f.i4.Formula()}
	}
	if f.i5 != nil {
		f.i5.Write(f.w)
		last = formats.Instance{Formula: f.i5.Formula}
	}
	if f.i6 != nil {
		f.i6.Write(f.w)
		last = formats.Instance{Graph: f.i6.Graph, Budget: &f.i6.K}
	}
	if f.kernel == (formats.Instance{}) {
		f.kernel = last
	}
	return true
}

// scramble swaps two ends around every vertex.
func (f *forgery) scramble(rotation *formats.Rotation) bool {
	for v := range rotation.Len() {
		if around := rotation.At(v); len(around) > 0 {
			other := f.dice.Choose(len(around))
			around[0], around[other] = around[other], around[0]
		}
	}
	return true
}

func without[T comparable](lists formats.Lists[T], lost int) (rest formats.Lists[T]) {
	for i := range lists.Len() {
		if i != lost {
			rest.Append(lists.At(i)...)
		}
	}
	return rest
}

// retainOnly merges with those faces of W whose roles qualify.
func retainOnly(qualifies func(source, sink, special bool) bool) func(*forgery) bool {
	return after(cert.Merged, func(f *forgery) bool {
		i2 := f.i2.Instance
		special := make([]bool, i2.Vertices)
		for group := range i2.Special {
			for _, arc := range i2.Groups.At(group) {
				special[arc.Tail], special[arc.Head] = special[arc.Tail] || i2.Special[group], special[arc.Head] || i2.Special[group]
			}
		}
		out := digraph.Successors(i2.Vertices, i2.Base)
		in := digraph.Transpose(&out)
		return f.merge(slices.DeleteFunc(f.i3.Retained, func(face formats.Face) bool {
			return !qualifies(len(in.At(int(face))) == 0, len(out.At(int(face))) == 0, special[face])
		}), f.k)
	})
}

// misencode builds I4 for another budget.
func misencode(encoding cert.Encoding, extra int64) func(*forgery) bool {
	return after(cert.CNF, func(f *forgery) bool {
		if f.k+extra < 1 || f.k >= int64(f.i3.Instance.Groups.Len()) || encoding == cert.Paper && f.i3.Instance.Vertices > 5 {
			return false
		}
		f.i4 = f.encode(encoding, f.k+extra)
		return !f.i4.Refuted
	})
}

// atGate spoils one gate of a kind, and counts the clauses anew.
func atGate(op circuit.Op, spoil func(f *forgery, gate int)) func(*forgery) bool {
	return after(cert.CNF, func(f *forgery) bool {
		i, found := pick(f, digraph.Identity[int](len(f.i4.Gates)), func(i int) bool { return f.i4.Gates[i].Op == op })
		if found {
			spoil(f, i)
			f.i4.Size.Clauses = int64(f.i4.Formula().Clauses.Len())
		}
		return found
	})
}

// renumber gives the gates' outputs the next variables after the inputs, in their order.
func renumber(i4 *circuit.Stage, inputs int) {
	number := map[formats.Literal]formats.Literal{}
	for i := range i4.Gates {
		gate := &i4.Gates[i]
		if gate.Out != 0 {
			number[gate.Out] = formats.Literal(inputs + len(number) + 1)
		}
		for _, literal := range []*formats.Literal{&gate.Out, &gate.A, &gate.B} {
			if renamed, isOutput := number[*literal]; isOutput {
				*literal = renamed
			}
		}
	}
}

// atClause spoils the last clause of I5, in its statement and in the formula.
func atClause(spoil func(f *forgery, step, clause []formats.Literal) bool) func(*forgery) bool {
	return after(cert.PlanarCNF, func(f *forgery) bool {
		steps, clauses := &f.i5.Steps, &f.i5.Formula.Clauses
		return spoil(f, steps.At(steps.Len()-1), clauses.At(clauses.Len()-1))
	})
}

// atSwap misstates the slots of the first crossover.
func atSwap(spoil func(slots []formats.Literal)) func(*forgery) bool {
	return after(cert.PlanarCNF, func(f *forgery) bool {
		i := slices.Index(f.i5.Keywords, "swap")
		if i >= 0 {
			spoil(f.i5.Steps.At(i))
		}
		return i >= 0
	})
}
