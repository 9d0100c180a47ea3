package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/internal/contain"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
)

// The files of one run.
const (
	inputFile       = "input.graph"
	kernelFile      = "kernel"
	certificateFile = "certificate"
	unliftedFile    = "kernel-solution"
	solutionFile    = "solution"
)

// Past these sizes, output is a flood.
const (
	solutionLimit = 32 << 20
	kernelLimit   = 256 << 20
)

// Variants of a crash that need care.
const (
	strayVariant   = "processes left running"
	noStartVariant = "cannot start"
)

// A solver that SIGTERM stops has at least this long to print its solution.
const lastWordTime = 2 * time.Second

func (r *run) trySolver(ctx context.Context) error {
	s, g := r.subject, r.input.Graph
	solution, err := r.solution(ctx, "solver", s.Solver, inputFile)
	if err != nil {
		return err
	}
	options := checker.Options{Solution: &solution}
	if !s.Heuristic {
		options.Expect = cert.Optimal
		err = s.reference().Solution(ctx, g, solution.Vertices)
	} else if err = judge.Valid(g, solution.Vertices); err != nil && r.terminated && len(solution.Vertices) == 0 {
		// The signal may have come before the solver was ready for it, so this deserves a time-out's second try.
		return judge.Faultf(Timeout, fmt.Sprintf("the solver to print a solution on SIGTERM after %v", r.limit), "an exit without any output")
	}
	if uses(s.Solver, "{cert}") && (err == nil || errors.Is(err, judge.ErrUndecided)) {
		_, err = r.checkCertificate(ctx, options)
	}
	return err
}

func (r *run) tryKernelizer(ctx context.Context, q judge.Question) error {
	s := r.subject
	kernel, err := r.kernel(ctx, s.Kernelizer)
	if err != nil {
		return err
	}
	r.outcome.observe(q, kernel)
	lifts := 0
	if s.Lifter != "" {
		lifts = 2
	}
	solutions, err := s.reference().Kernel(ctx, q, kernel, lifts)
	if uses(s.Kernelizer, "{cert}") && (err == nil || errors.Is(err, judge.ErrUndecided)) {
		err = r.checkKernel(ctx, kernel)
	}
	for _, solution := range solutions[:min(lifts, len(solutions))] {
		if err == nil {
			err = r.lift(ctx, s.Lifter, q, kernel, solution)
		}
	}
	return err
}

// A run is the subject's work on one input, in a folder that it has to itself.
type run struct {
	subject Subject
	input   formats.Instance
	limit   time.Duration // for each command
	folder  string
	// outcome collects what is seen besides faults.
	outcome *outcome
	remarks hunt.Remarks
	// terminated tells that a heuristic ended by the signal that it was sent.
	terminated bool
	stray      error // a lesser fault, reported if there is no other
}

func (s Subject) inScratch(input formats.Instance, limit time.Duration, o *outcome, work func(*run) error) error {
	folder, err := os.MkdirTemp("", "certify-audit-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	r := &run{subject: s, input: input, limit: limit, folder: folder, outcome: o}
	if err := r.write(inputFile, func(w io.Writer) error { return formats.WriteInstance(w, input) }); err != nil {
		return err
	}
	err = work(r)
	o.Runs, o.Remarks = o.Runs+1, r.remarks.Kinds()
	return cmp.Or(err, r.stray)
}

func (r *run) path(file string) string { return filepath.Join(r.folder, file) }

func (r *run) write(file string, content func(io.Writer) error) error {
	f, err := os.Create(r.path(file))
	if err != nil {
		return err
	}
	return errors.Join(content(f), f.Close())
}

// output runs a command and hands what it printed to read, whose error is the command's fault.
func (r *run) output(ctx context.Context, role, line, stdin, stdout string, limit int64, read func(io.Reader) error) error {
	values := map[string]string{"{}": r.path(inputFile), "{cert}": r.path(certificateFile), "{kernel}": r.path(kernelFile)}
	if r.input.Budget != nil {
		values["{k}"] = strconv.FormatInt(*r.input.Budget, 10)
	}
	command := contain.Command{
		Line: expand(line, values), Stdin: r.path(stdin), Stdout: r.path(stdout), Stderr: &r.remarks,
		Env: append(os.Environ(), "TMPDIR="+r.folder), Timeout: r.limit, OutputLimit: limit,
	}
	if r.subject.Heuristic {
		command.Notice, command.Timeout = r.limit, r.limit+max(r.limit, lastWordTime)
	}
	result, err := contain.Run(ctx, command)
	if err != nil {
		return err
	}
	r.outcome.Took, r.terminated = max(r.outcome.Took, result.Took), result.Terminated
	if fault := r.misbehaviour(role, result); fault != nil {
		return fault
	}
	if result.Strays {
		r.stray = &judge.Fault{Kind: Crash, Variant: strayVariant, Expected: "the " + role + " to end with all its processes",
			Got: "processes that were still running a second later, and were killed"}
	}
	printed, err := os.Open(r.path(stdout))
	if err == nil {
		defer printed.Close()
		err = read(printed)
	}
	if err != nil {
		return judge.Faultf(BadOutput, "readable output from the "+role, "%s%s", r.tidy(err.Error()), r.lastWords(result))
	}
	return nil
}

func (r *run) misbehaviour(role string, result contain.Result) *judge.Fault {
	switch {
	case result.Flooded:
		return &judge.Fault{Kind: BadOutput, Variant: "flood", Expected: "the " + role + " to stop printing", Got: "a flood of output, until it was killed"}
	case result.TimedOut && r.subject.Heuristic:
		return judge.Faultf(Timeout, fmt.Sprintf("the %s to finish on SIGTERM after %v", role, r.limit), "no exit, until it was killed")
	case result.TimedOut:
		return judge.Faultf(Timeout, fmt.Sprintf("the %s to finish within %v", role, r.limit), "no exit, until it was killed")
	case result.Code == 126 || result.Code == 127: // the shell's codes for "not executable" and "not found"
		return &judge.Fault{Kind: Crash, Variant: noStartVariant, Expected: "the " + role + " to start", Got: result.Status + r.lastWords(result)}
	case result.Code != 0 && !result.Terminated:
		return &judge.Fault{Kind: Crash, Variant: role + result.Status, Expected: "exit status 0 from the " + role, Got: result.Status + r.lastWords(result)}
	}
	return nil
}

// lastWords quotes the end of the standard error, if there is any.
func (r *run) lastWords(result contain.Result) string {
	lines := strings.Split(strings.TrimSpace(r.tidy(result.Stderr)), "\n")
	if lines[0] == "" {
		return ""
	}
	return "; its standard error ends:\n" + strings.Join(lines[max(len(lines)-6, 0):], "\n")
}

// tidy removes the folder's name, which differs from run to run, and whatever a terminal would obey.
func (r *run) tidy(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) && c != '\n' {
			return ' '
		}
		return c
	}, strings.ReplaceAll(text, r.folder+string(filepath.Separator), ""))
}

func (r *run) solution(ctx context.Context, role, line, stdin string) (s formats.Solution, err error) {
	err = r.output(ctx, role, line, stdin, solutionFile, solutionLimit, func(printed io.Reader) (err error) {
		s, err = formats.ReadSolution(printed, "output", r.input, false)
		return err
	})
	return s, err
}

func (r *run) kernel(ctx context.Context, line string) (kernel formats.Instance, err error) {
	err = r.output(ctx, "kernelizer", line, inputFile, kernelFile, kernelLimit, func(printed io.Reader) (err error) {
		// The name makes a graph PACE, where a damaged one might pass for an edge list.
		kernel, err = formats.ReadInstance(printed, "output.graph")
		return err
	})
	return kernel, err
}

func (r *run) lift(ctx context.Context, line string, q judge.Question, kernel formats.Instance, from formats.Solution) error {
	if err := r.write(unliftedFile, func(w io.Writer) error { return formats.WriteSolution(w, kernel, from) }); err != nil {
		return err
	}
	lifted, err := r.solution(ctx, "lifter", line, unliftedFile)
	if fault, is := errors.AsType[*judge.Fault](err); is && fault.Kind == BadOutput && fault.Variant == "" {
		fault.Kind = BadLift // a vertex that does not exist, or one twice
	}
	if err != nil {
		return err
	}
	return q.Lifted(kernel, from, lifted.Vertices)
}

// checkKernel requires the certificate to lead to the kernel. A graph without a budget is certified for every budget.
func (r *run) checkKernel(ctx context.Context, kernel formats.Instance) error {
	options := checker.Options{Budget: r.input.Budget, Kernel: &kernel}
	if kernel.Graph != nil && kernel.Budget == nil {
		options.Budget = nil
	}
	_, err := r.checkCertificate(ctx, options)
	return err
}

func (r *run) checkCertificate(ctx context.Context, options checker.Options) (*checker.Verdict, error) {
	const expected = "a certificate that the checker accepts"
	if info, err := os.Stat(r.path(certificateFile)); err != nil || !info.Mode().IsRegular() {
		return nil, judge.Faultf(CertificateRejected, expected, "no file at {cert}")
	}
	certificate, err := os.Open(r.path(certificateFile))
	if err != nil {
		return nil, judge.Faultf(CertificateRejected, expected, "%s", r.tidy(err.Error()))
	}
	defer certificate.Close()
	verdict, err := checker.Check(ctx, r.input.Graph, certificate, options)
	if rejection, is := errors.AsType[*checker.Rejection](err); is {
		return nil, judge.Faultf(CertificateRejected, expected, "a rejection: %v", rejection)
	}
	return verdict, err
}
