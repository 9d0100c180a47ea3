package cli

import (
	"bufio"
	"fmt"
	"io"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

// A reason is a member of a solution, with a cycle that no other member breaks.
// The cycle is null if the solution would do without the member.
type reason[Name string | [2]string] struct {
	Member Name     `json:"member"`
	Cycle  []string `json:"cycle"`
}

// account works out what --why and --order ask for. It writes the order, and keeps the cycles.
func (o *solveOutcome) account(why bool, order io.Writer) error {
	g := o.in.Graph
	rest, err := kernel.NewRemainder(g, o.Solution)
	if err != nil {
		return err
	}
	if why {
		o.cycles = append(mapped(o.Solution.Vertices, rest.VertexCycle), mapped(o.Solution.Arcs, rest.ArcCycle)...)
	}
	if order == nil {
		return nil
	}
	return formats.WriteSolution(order, o.in, formats.Solution{Vertices: rest.Order()})
}

// reasonsFor pairs the members' names with their cycles. It is nil without --why.
func reasonsFor[Name string | [2]string](o solveOutcome, members []Name) (reasons []reason[Name]) {
	if o.cycles != nil {
		reasons = make([]reason[Name], len(members))
	}
	for i, cycle := range o.cycles {
		if reasons[i].Member = members[i]; cycle != nil {
			reasons[i].Cycle = o.in.Graph.Names(cycle)
		}
	}
	return reasons
}

// writeReasons writes a solution file in which a comment below each member shows its cycle.
func (o solveOutcome) writeReasons(w io.Writer) error {
	members := append(mapped(o.names(), formats.QuoteName),
		mapped(o.arcNames(), func(arc [2]string) string { return formats.QuoteName(arc[0]) + "\t" + formats.QuoteName(arc[1]) })...)
	buffer := bufio.NewWriter(w)
	for i, cycle := range o.cycles {
		text := "not needed: the others break all its cycles"
		if cycle != nil {
			text = cycleText(o.in.Graph.Names(cycle))
		}
		fmt.Fprintf(buffer, "%s\n#   %s\n", members[i], text)
	}
	return buffer.Flush()
}
