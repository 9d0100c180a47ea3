// Pdfvs-check is the checker alone. It is built from the standard library and
// the packages checker, formats and formats/cert, which is all that has to be
// trusted. It reads PACE graphs and edge lists; "certify convert --to pace"
// makes one from any other format.
//
// Usage:
//
//	pdfvs-check GRAPH [CERT] [flags]
//
// It has the flags of "certify check" other than --json and those for reading other
// formats, and prints the same verdict and notes. It exits 0 if everything given is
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

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	verdict, err := check(args, stdout)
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

func check(args []string, help io.Writer) (*checker.Verdict, error) {
	r, err := parseArguments(args, help)
	if err != nil {
		return nil, err
	}
	g, err := r.readFiles()
	if err != nil {
		return nil, err
	}
	if r.certificate == "" {
		return checker.Check(context.Background(), g, nil, r.options)
	}
	var verdict *checker.Verdict
	err = withFile(r.certificate, func(file io.Reader, _ string) (err error) {
		verdict, err = checker.Check(context.Background(), g, file, r.options)
		return asRejection(checker.CodeSyntax, err)
	})
	return verdict, err
}

// readFiles returns the graph, and completes the options from the other files.
func (r *request) readFiles() (*formats.Graph, error) {
	var in formats.Instance
	options := &r.options
	for _, input := range []struct {
		path string
		read func(file io.Reader, name string) error
	}{
		{r.graph, func(file io.Reader, name string) (err error) {
			if in, err = formats.ReadInstance(file, name); err == nil && in.Graph == nil {
				err = fmt.Errorf("%s is a %s file, not a graph", name, in.Kind())
			}
			return err
		}},
		{r.cost, func(file io.Reader, name string) error { return options.Objective.ReadCosts(file, name, in.Graph) }},
		{r.keep, func(file io.Reader, name string) error { return options.Objective.ReadKept(file, name, in.Graph) }},
		{r.kernel, func(file io.Reader, name string) error {
			kernel, err := formats.ReadInstance(file, name)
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
	if options.Budget == nil {
		options.Budget = in.Budget
	}
	return in.Graph, nil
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
