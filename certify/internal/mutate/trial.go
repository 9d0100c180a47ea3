package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pdfvs/pdfvs/certify/internal/mutate/switches"
)

// A test is a top-level test, example or fuzz target, with what it does on the original.
type test struct {
	binary
	name string
	// cost is the processor time of a process that runs it alone.
	cost time.Duration
	// passed is at least half the number of switches that it passes.
	passed int
	// infected holds the mutants that would change a value in it. No other can make it fail.
	infected map[int]bool
}

func (b binary) command(environment []string, arguments ...string) *exec.Cmd {
	command := exec.Command(b.file, arguments...)
	command.Dir, command.Env = b.folder, append(os.Environ(), environment...)
	return command
}

// survey runs each test once on the original, and returns them cheapest first.
func survey(binaries []binary, scratch string) (tests []test, err error) {
	log := filepath.Join(scratch, "log")
	for _, b := range binaries {
		names, err := b.command(nil, "-test.list=^(Test|Example|Fuzz)").Output()
		if err != nil {
			return nil, fmt.Errorf("listing the tests in %s: %w", b.folder, err)
		}
		for name := range strings.FieldsSeq(string(names)) {
			command := b.command([]string{switches.Log + "=" + log}, "-test.run=^"+name+"$")
			if output, err := command.CombinedOutput(); err != nil {
				return nil, fmt.Errorf("%s fails without a mutant: %w\n%s", name, err, output)
			}
			t := test{binary: b, name: name, cost: command.ProcessState.UserTime() + command.ProcessState.SystemTime()}
			if err := t.readLog(log); err != nil {
				return nil, err
			}
			tests = append(tests, t)
		}
	}
	slices.SortStableFunc(tests, func(a, b test) int { return cmp.Compare(a.cost, b.cost) })
	return tests, nil
}

// readLog reads and removes the log. A binary without switches leaves none.
func (t *test) readLog(name string) error {
	text, err := os.ReadFile(name)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	t.infected = map[int]bool{}
	for line := range strings.Lines(string(text)) {
		what, digits, _ := strings.Cut(strings.TrimSpace(line), " ")
		number, err := strconv.Atoi(digits)
		if err != nil {
			return fmt.Errorf("the log of %s: %w", t.name, err)
		}
		if what == "passed" {
			t.passed = number
		} else {
			t.infected[number] = true
		}
	}
	return os.Remove(name)
}

// kills reports whether some test fails, crashes or runs away with a mutant switched on.
func kills(tests []test, id int) (bool, error) {
	return anyFails(slices.DeleteFunc(slices.Clone(tests), func(t test) bool { return !t.infected[id] }), id)
}

// control runs all tests just as for a mutant, but with one that changes nothing. If they
// failed so, through the limits or through sharing a process, every mutant would seem killed.
func control(tests []test) error {
	const noMutant = -1
	failed, err := anyFails(slices.Clone(tests), noMutant)
	if failed {
		return errors.New("the tests pass one by one, but not together or not within the limits for a mutant")
	}
	return err
}

// anyFails runs the tests, which it takes out of the slice, until one fails.
func anyFails(left []test, id int) (bool, error) {
	for len(left) > 0 {
		// To save starting processes, the cheapest test takes along those that cost about as much.
		first, fuel := left[0], spareFuel
		var names []string
		left = slices.DeleteFunc(left, func(t test) bool {
			along := t.binary == first.binary && t.cost <= 2*first.cost
			if along {
				names, fuel = append(names, t.name), fuel+fuelFactor*t.passed
			}
			return along
		})
		environment := []string{fmt.Sprint(switches.Active, "=", id), fmt.Sprint(switches.Fuel, "=", fuel)}
		err := first.command(environment, "-test.failfast", "-test.timeout=2m", "-test.run=^("+strings.Join(names, "|")+")$").Run()
		if _, failed := errors.AsType[*exec.ExitError](err); failed {
			return true, nil
		} else if err != nil {
			return false, err
		}
	}
	return false, nil
}

// A mutant runs away if it passes spareFuel switches, and 10 to 20 times as many as the original besides.
const spareFuel, fuelFactor = 5_000_000, 20
