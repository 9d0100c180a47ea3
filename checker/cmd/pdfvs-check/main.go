// Pdfvs-check is the checker alone. It is built from the standard library and
// the packages checker, formats and formats/cert, which is all that has to be
// trusted. It reads PACE graphs and edge lists; "certify convert --to pace"
// makes one from any other format.
//
// Usage:
//
//	pdfvs-check GRAPH [CERT] [flags]
//
// It has the flags of "certify check" other than --json, --weights and those for
// other formats, and prints the same verdict and notes. It exits 0 if everything given is
// valid, 1 if not, and 2 for wrong usage or an unreadable file.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	verdict, err := check(args, stdout, stderr)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	}
	if rejection, rejected := errors.AsType[*checker.Rejection](err); rejected {
		for _, bound := range rejection.Bounds {
			fmt.Fprintln(stdout, bound)
		}
		fmt.Fprintf(stderr, "pdfvs-check: rejected (%s): %v\n", rejection.Code, err)
		return 1
	}
	if err == nil {
		_, err = fmt.Fprintln(stdout, verdict)
		fmt.Fprintln(stderr, verdict.Trust())
		for _, note := range verdict.Notes {
			fmt.Fprintln(stderr, "pdfvs-check: note:", note)
		}
	}
	if err != nil {
		fmt.Fprintf(stderr, "pdfvs-check: %v\n", err)
		return 2
	}
	return 0
}

func check(args []string, help, notes io.Writer) (*checker.Verdict, error) {
	r, err := parseArguments(args, help)
	if err != nil {
		return nil, err
	}
	g, err := r.readFiles(notes)
	if err != nil {
		return nil, err
	}
	if r.certificate == "" {
		return checker.Check(context.Background(), g, nil, r.options)
	}
	var verdict *checker.Verdict
	err = withFile(r.certificate, func(file io.Reader, name string) (err error) {
		verdict, err = checker.Check(context.Background(), g, file, r.options)
		if rejection, is := errors.AsType[*checker.Rejection](err); is && rejection.Line == 0 || err == nil {
			return err
		}
		return fmt.Errorf("%s: %w", name, asRejection(checker.CodeSyntax, err))
	})
	return verdict, err
}

// readFiles returns the graph, and completes the options from the other files.
func (r *request) readFiles(notes io.Writer) (*formats.Graph, error) {
	var in formats.Instance
	options := &r.options
	for _, input := range []struct {
		path string
		read func(file io.Reader, name string) error
	}{
		{r.graph, func(file io.Reader, name string) (err error) {
			if in, err = readInstance(file, name, notes); err == nil && in.Graph == nil {
				err = fmt.Errorf("%s is a %s file, not a graph", name, in.Kind())
			}
			return err
		}},
		{r.keep, func(file io.Reader, name string) error {
			err := options.Objective.ReadKept(file, name, in.Graph)
			if err == nil && !slices.Contains(options.Objective.Costs, formats.Kept) {
				fmt.Fprintf(notes, "pdfvs-check: warning: %s names nothing to keep\n", name)
			}
			return err
		}},
		{r.cost, func(file io.Reader, name string) error { return r.readCosts(file, name, in.Graph, notes) }},
		{r.kernel, func(file io.Reader, name string) error {
			kernel, err := readInstance(file, name, notes)
			options.Kernel = &kernel
			return err
		}},
		{r.solution, func(file io.Reader, name string) error {
			solution, err := formats.ReadSolution(file, name, in, options.Objective.Arcs)
			options.Solution = &solution
			return asRejection(checker.CodeNotASolution, err)
		}},
	} {
		if input.path == "" {
			continue
		}
		if err := withFile(input.path, input.read); err != nil {
			return nil, err
		}
	}
	if r.budget == "" && in.Budget != nil {
		r.budget = strconv.FormatInt(*in.Budget, 10)
	}
	if r.budget == "" {
		return in.Graph, nil
	}
	k, err := options.Objective.Units(r.budget)
	options.Budget = &k
	return in.Graph, err
}

func readInstance(file io.Reader, name string, notes io.Writer) (formats.Instance, error) {
	in, assumed, err := formats.ReadWithNotes(file, name)
	if err != nil {
		if strings.Contains(err.Error(), " --format ") {
			err = fmt.Errorf("%w\ngive such flags to \"certify convert --to pace\", and check the file that it writes", err)
		}
		return in, err
	}
	for _, note := range assumed {
		fmt.Fprintf(notes, "pdfvs-check: note: %s: %s\n", name, note)
	}
	return in, nil
}

func (r *request) readCosts(file io.Reader, name string, g *formats.Graph, notes io.Writer) error {
	objective := &r.options.Objective
	costs, err := formats.ReadDecimalCosts(file, name, g, objective.Arcs)
	if err != nil {
		return err
	}
	warnings, err := objective.SetCosts(costs, r.round)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	for _, warning := range warnings {
		fmt.Fprintln(notes, "pdfvs-check: warning:", name, warning)
	}
	return nil
}

func withFile(path string, read func(file io.Reader, name string) error) error {
	if path == "-" {
		return read(os.Stdin, "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return read(file, path)
}

// asRejection blames a file's content for every error but the operating system's.
func asRejection(code checker.Code, err error) error {
	_, unreadable := errors.AsType[*fs.PathError](err)
	_, rejected := errors.AsType[*checker.Rejection](err)
	if err == nil || unreadable || rejected {
		return err
	}
	return &checker.Rejection{Code: code, Reason: err.Error()}
}
