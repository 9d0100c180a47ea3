package audit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

// TestMain lets the test binary stand in for a worker and for the audited programs.
func TestMain(m *testing.M) {
	var err error
	switch role := append(os.Args, "")[1]; role {
	case "worker":
		err = Serve(context.Background(), os.Stdin, os.Stdout)
	case "suspect":
		err = suspect(os.Args[2])
	default:
		os.Exit(m.Run())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(3)
	}
}

func command(name string) string { return fmt.Sprintf("'%s' suspect '%s'", os.Args[0], name) }

// suspect is a kernelizer with one of the mistakes, or else a solver.
func suspect(name string) error {
	in, err := formats.ReadPACE(os.Stdin, "standard input")
	if err != nil {
		return err
	}
	if rule := mistakes[name]; rule != nil {
		if in.Graph.Vertices() < 64 {
			in = newToy(in.Graph, *in.Budget).reduce(rule)
		}
		return formats.WriteInstance(os.Stdout, in)
	}
	solution, err := oracle.Minimum(context.Background(), in.Graph)
	if err != nil {
		return err
	}
	degree, dense := 0, 0
	for v := range formats.Vertex(in.Graph.Vertices()) {
		degree = max(degree, len(in.Graph.Out(v)))
		if len(in.Graph.Out(v)) == 3 && !slices.ContainsFunc(in.Graph.Out(v), func(w formats.Vertex) bool { return len(in.Graph.Out(w)) < 3 }) {
			dense++
		}
		if _, loop := in.Graph.Find(v, v); loop && name == "ignores loops" {
			solution = slices.DeleteFunc(solution, func(w formats.Vertex) bool { return w == v })
		}
	}
	switch {
	case name == "fails at degree 3" && degree >= 3:
		return fmt.Errorf("degree %d", degree)
	case name == "fails at K4" && dense > 0:
		return errors.New("K4")
	case name == "adds vertex 33" && in.Graph.Vertices() >= 33 && !slices.Contains(solution, 32):
		solution = append(solution, 32)
	}
	return formats.WriteSolution(os.Stdout, in, formats.Solution{Vertices: solution})
}
