package main

import (
	"fmt"
	"os"
	"strings"
)

// excuses holds the mutants that may survive, and whether each has been seen to.
//
// In the file, a line that is not indented gives a reason, and the indented lines below it name
// the mutants for which it holds. "package.Function: *" leaves a whole function alone.
// Lines that begin with # are comments.
type excuses map[string]bool

func readExcuses(name string) (excuses, error) {
	listed := excuses{}
	if name == "" {
		return listed, nil
	}
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	hasReason := false
	for i, line := range strings.Split(string(text), "\n") {
		entry := strings.TrimSpace(line)
		_, repeated := listed[entry]
		switch {
		case entry == "" || strings.HasPrefix(entry, "#"):
			hasReason = false
		case strings.HasPrefix(line, entry):
			hasReason = true
		case !hasReason:
			return nil, fmt.Errorf("%s:%d: no reason stands above this mutant", name, i+1)
		case repeated:
			return nil, fmt.Errorf("%s:%d: this mutant is listed twice", name, i+1)
		default:
			listed[entry] = false
		}
	}
	return listed, nil
}

// use reports whether a name is listed, and notes that it was needed.
func (e excuses) use(name string) bool {
	_, listed := e[name]
	if listed {
		e[name] = true
	}
	return listed
}

func (e excuses) exempt(function string) bool { return e.use(function + ": *") }
