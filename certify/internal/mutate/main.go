// Mutate tests the tests: it makes small changes to some packages, and reports each
// change, or mutant, that all their tests still pass. From the module's root:
//
//	go run ./certify/internal/mutate -survivors checker/testdata/survivors.txt ./checker ./checker/internal/...
//
// It fails unless the mutants that survive are exactly those that the file lists with a reason.
//
// A mutant forces a condition, drops an operand of && or ||, moves a comparison by one, makes a
// test for equality one-sided, changes an integer operator, swaps the two constants of a type,
// skips turns of a loop, or drops a call or an assignment. The arguments of messages are left alone.
//
// All mutants are compiled at once, each behind a switch, and no source file is written to. A first
// run finds, for each test, the mutants that would change a value in it. Each mutant then meets only
// those tests, cheapest first, until one fails. So tests must be deterministic, and not run in parallel.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"sync"
)

type options struct {
	patterns  []string
	survivors string
	only      *regexp.Regexp
	workers   int
}

func main() {
	o := options{only: regexp.MustCompile("")}
	flag.StringVar(&o.survivors, "survivors", "", "the `file` that lists the mutants that may survive")
	flag.TextVar(o.only, "only", o.only, "try only the mutants whose names match this `regexp`")
	flag.IntVar(&o.workers, "j", runtime.NumCPU(), "how many mutants to try at a time")
	flag.Parse()
	o.patterns = flag.Args()
	if err := run(o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

var errListDiffers = errors.New("the survivors are not those on the list")

func run(o options, out io.Writer) error {
	listed, err := readExcuses(o.survivors)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	mutants, binaries, err := build(o.patterns, listed.exempt, scratch)
	if err != nil {
		return err
	}
	tests, err := survey(binaries, scratch)
	if err != nil {
		return err
	}
	if err := control(tests); err != nil {
		return err
	}

	var chosen []int
	for i, m := range mutants {
		if o.only.MatchString(m.name) {
			chosen = append(chosen, i+1)
		}
	}
	killed, err := tryAll(tests, chosen, o.workers)
	if err != nil {
		return err
	}
	excused, unexcused, stale := 0, 0, 0
	for i, id := range chosen {
		switch m := mutants[id-1]; {
		case killed[i]:
		case listed.use(m.name):
			excused++
		default:
			unexcused++
			fmt.Fprintf(out, "%s:%d: survives: %s\n", filepath.Base(m.position.Filename), m.position.Line, m.name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(listed)) {
		if !listed[name] && o.only.MatchString(name) {
			stale++
			fmt.Fprintf(out, "listed, but killed or gone: %s\n", name)
		}
	}
	fmt.Fprintf(out, "%d mutants: %d killed, %d survive with a reason, %d without\n", len(chosen), len(chosen)-excused-unexcused, excused, unexcused)
	if unexcused+stale > 0 {
		return errListDiffers
	}
	return nil
}

// tryAll reports whether each of the given mutants is killed.
func tryAll(tests []test, ids []int, workers int) ([]bool, error) {
	killed, failures := make([]bool, len(ids)), make([]error, len(ids))
	var group sync.WaitGroup
	slots := make(chan struct{}, max(workers, 1))
	for i, id := range ids {
		slots <- struct{}{}
		group.Go(func() {
			killed[i], failures[i] = kills(tests, id)
			<-slots
		})
	}
	group.Wait()
	return killed, errors.Join(failures...)
}
