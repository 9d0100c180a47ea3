package audit

import (
	"errors"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// A Subject is the program under audit. Exactly one of Self, Solver and
// Kernelizer is set.
//
// Commands run under "sh -c" with a PACE graph on standard input. In them, {}
// stands for the graph's path, {k} for the budget, and {cert} for a path at which
// the program writes a certificate, which is then checked.
type Subject struct {
	// Self audits this module's kernelizer, checker, lifter and solver.
	Self bool
	// Solver prints a minimum solution of a graph without a budget.
	Solver string
	// Kernelizer prints a kernel of a graph with a "% k" line.
	Kernelizer string
	// Lifter reads a solution of the kernel, whose path is {kernel}, and prints a
	// solution of the graph. It is optional.
	Lifter string
	// Timeout limits one run of one command. The default is 10 seconds.
	Timeout time.Duration
	// Heuristic sends the solver SIGTERM at Timeout, and accepts any valid solution.
	Heuristic bool
}

// placeholder also matches the shell's own ${k}, so that it can be left alone.
var placeholder = regexp.MustCompile(`\$?\{(k|cert|kernel)?\}`)

func uses(command, name string) bool {
	for _, found := range placeholder.FindAllString(command, -1) {
		if found == name {
			return true
		}
	}
	return false
}

// expand replaces placeholders. It quotes only a value that needs it, so that a
// placeholder also works inside quotes.
func expand(command string, values map[string]string) string {
	return placeholder.ReplaceAllStringFunc(command, func(name string) string {
		value, known := values[name]
		switch {
		case !known:
			return name
		case plainWord.MatchString(value):
			return value
		default:
			return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
		}
	})
}

var plainWord = regexp.MustCompile(`^[\w./:+-]+$`)

func (s Subject) validate() error {
	roles := 0
	for _, given := range []bool{s.Self, s.Solver != "", s.Kernelizer != ""} {
		if given {
			roles++
		}
	}
	switch {
	case roles != 1:
		return usagef("give exactly one of --self, --solver and --kernelizer")
	case s.Lifter != "" && s.Kernelizer == "":
		return usagef("a lifter needs a kernelizer")
	case s.Heuristic && s.Solver == "":
		return usagef("only a solver can be heuristic")
	case s.Heuristic && runtime.GOOS == "windows":
		return usagef("a heuristic is stopped by SIGTERM, which Windows lacks")
	case uses(s.Solver, "{k}"):
		return usagef("a solver gets no budget, so its command cannot use {k}")
	case uses(s.Solver, "{kernel}") || uses(s.Kernelizer, "{kernel}"):
		return usagef("only a lifter's command can use {kernel}; print the result on standard output")
	case uses(s.Lifter, "{cert}") && !uses(s.Kernelizer, "{cert}"):
		return usagef("the lifter uses {cert}, but the kernelizer does not write it")
	}
	return errors.Join(checkSyntax("solver", s.Solver), checkSyntax("kernelizer", s.Kernelizer), checkSyntax("lifter", s.Lifter))
}

func checkSyntax(role, command string) error {
	if command == "" {
		return nil
	}
	// With -n the shell reads the command and does not run it.
	message, err := exec.Command("sh", "-n", "-c", placeholder.ReplaceAllString(command, "x")).CombinedOutput()
	if err != nil {
		return usagef("the %s cannot start: %s (%v)", role, strings.TrimSpace(string(message)), err)
	}
	return nil
}
