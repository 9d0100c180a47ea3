package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

const usage = "usage: pdfvs-check GRAPH [CERT] [flags]"

// A request is what the command line asks for. A path is empty if it was not given.
type request struct {
	graph, certificate, kernel, solution, cost, keep string
	budget                                           string // in the user's unit
	round                                            *int
	options                                          checker.Options
	version                                          bool
}

func (r *request) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("pdfvs-check", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("k", `the budget `+"`K`"+` that the certificate must be about (default: the graph's "% k" line)`, func(value string) error {
		if k, err := (formats.Objective{}).Units(value); err != nil || k < 0 {
			return errors.New("a budget is a number, not negative, of at most 18 digits")
		}
		r.budget = value
		return nil
	})
	flags.Func("round", "round costs to `DIGITS` decimals, as the solver was told to", func(value string) error {
		digits, err := strconv.Atoi(value)
		r.round = &digits
		return errors.Unwrap(err)
	})
	flags.Func("expect", "the `CONCLUSION` to require", func(value string) error {
		all := []cert.Conclusion{cert.Equivalent, cert.SameOptimum, cert.Yes, cert.No, cert.Optimal, cert.Bounds, cert.Solution}
		if r.options.Expect = cert.Conclusion(value); !slices.Contains(all, r.options.Expect) {
			return fmt.Errorf("the choices are %v", all)
		}
		return nil
	})
	flags.Func("kernel", "the `FILE` that the certificate must lead to", setPath(&r.kernel))
	flags.Func("solution", "a `FILE` that must break every cycle, within the budget", setPath(&r.solution))
	flags.BoolVar(&r.options.Bounds, "bounds", false, "also verify that the rules were exhausted and the paper's bounds hold")
	flags.BoolVar(&r.options.Strict, "strict", false, "reject a budget that only the certificate names, and a claim about a kernel that is not given")
	flags.BoolVar(&r.options.Objective.Arcs, "arcs", false, "arcs are deleted instead of vertices")
	flags.Func("cost", "the `FILE` of costs that the solver was given", setPath(&r.cost))
	flags.Func("keep", "the `FILE` of kept names that the solver was given", setPath(&r.keep))
	flags.BoolVar(&r.version, "version", false, "print the version")
	return flags
}

// setPath keeps an unset shell variable from passing as a flag that was left out.
func setPath(path *string) func(string) error {
	return func(value string) error {
		if *path = value; value == "" {
			return errors.New("the path is empty")
		}
		return nil
	}
}

// parseArguments takes flags before, between and after the paths. If they only ask
// for help or the version, it prints that and returns [flag.ErrHelp].
func parseArguments(args []string, help io.Writer) (*request, error) {
	r := &request{}
	flags := r.flagSet()
	var paths []string
	err := flags.Parse(args)
	for ; err == nil && flags.NArg() > 0; err = flags.Parse(flags.Args()[1:]) {
		paths = append(paths, flags.Arg(0))
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(help, usage)
		flags.SetOutput(help)
		flags.PrintDefaults()
		return nil, err
	case err == nil && r.version:
		fmt.Fprintln(help, "pdfvs-check version", version())
		return nil, flag.ErrHelp
	case err == nil:
		err = r.setPaths(paths)
	}
	if err != nil {
		return nil, fmt.Errorf("%w\n%s", err, usage)
	}
	return r, nil
}

func (r *request) setPaths(paths []string) error {
	all := append([]string{r.kernel, r.solution, r.cost, r.keep}, paths...)
	switch {
	case len(paths) == 0 || len(paths) > 2 || slices.Contains(paths, ""):
		return errors.New("name a graph and a certificate")
	case len(paths) == 1 && (r.solution == "" || r.kernel != "" || r.options.Bounds):
		return errors.New("without a certificate, only --solution can be checked")
	case slices.Contains(all[slices.Index(all, "-")+1:], "-"):
		return errors.New("standard input can be only one of the inputs")
	case r.cost == "" && (r.round != nil || strings.Contains(r.budget, ".")):
		return errors.New("--round, and a budget with decimals, are for the costs of --cost")
	case len(paths) == 2:
		r.certificate = paths[1]
	}
	r.graph = paths[0]
	return nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return info.Main.Version
	}
	return "(devel)"
}
