package audit

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// solveCertified answers a graph that is too hard for the oracle. It asks this
// module's solver, and believes only what the checker accepts.
func solveCertified(ctx context.Context, in formats.Instance) (s formats.Solution, yes bool, err error) {
	var proof bytes.Buffer
	result, err := kernel.Solve(ctx, in, kernel.SolveOptions{Certificate: &proof})
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return s, false, err
	}
	options := checker.Options{Budget: in.Budget, Expect: cert.No}
	switch yes = oracle.Verify(in, result.Solution) == nil; {
	case yes && in.Budget != nil:
		return result.Solution, true, nil
	case yes:
		options = checker.Options{Solution: &result.Solution, Expect: cert.Optimal}
	}
	if _, err := checker.Check(ctx, in.Graph, &proof, options); err != nil {
		return s, false, fmt.Errorf("checking the reference solver's proof: %w", err)
	}
	return result.Solution, yes, nil
}
