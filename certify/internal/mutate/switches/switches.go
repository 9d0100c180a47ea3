// Package switches is what an instrumented program calls in place of its own operators.
// Each function stands for one mutant or for two with consecutive numbers, and behaves as
// the original does unless one of them is switched on.
//
// This file is copied into the module under test, so it imports only the standard library.
// It is not safe for tests that run in parallel.
package switches

import (
	"fmt"
	"os"
	"runtime/metrics"
	"strconv"
	"time"
)

// The environment variables that steer an instrumented program.
const (
	// Active holds the number of the mutant that is switched on. Mutants count from 1.
	Active = "MUTANT"
	// Fuel holds how many switches the program may pass before it counts as endless.
	// Unlike a time limit, that gives the same verdict on a loaded machine.
	Fuel = "MUTANT_FUEL"
	// Log names a file. It gets a line "infects N" for each mutant that would have changed
	// a value, and "passed N" whenever the number of switches passed has doubled.
	Log = "MUTANT_LOG"
)

// mostMemory stops a mutant that would take the machine's memory.
const mostMemory = 1 << 30

var (
	active, _ = strconv.Atoi(os.Getenv(Active))
	fuel, _   = strconv.Atoi(os.Getenv(Fuel))
	passed    int
	log       *os.File
	logged    []bool
)

func init() {
	if name := os.Getenv(Log); name != "" {
		var err error
		if log, err = os.Create(name); err != nil {
			panic(err)
		}
	}
	if active != 0 {
		go watchMemory()
	}
}

func watchMemory() {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	for range time.Tick(20 * time.Millisecond) {
		if metrics.Read(heap); heap[0].Value.Uint64() > mostMemory {
			stop("memory")
		}
	}
}

// stop ends the process in a way that no test can recover from.
func stop(lack string) {
	fmt.Fprintln(os.Stderr, "the mutant ran out of", lack)
	os.Exit(3)
}

func write(what string, number int) {
	if _, err := fmt.Fprintln(log, what, number); err != nil {
		panic(err)
	}
}

// on reports whether to behave as a mutant. differs tells whether that would change anything here.
func on(id int, differs bool) bool {
	if passed++; passed == fuel {
		stop("fuel")
	}
	if log != nil {
		note(id, differs)
	}
	return differs && id == active
}

func note(id int, differs bool) {
	if passed&(passed-1) == 0 {
		write("passed", passed)
	}
	for id >= len(logged) {
		logged = append(logged, false)
	}
	if differs && !logged[id] {
		logged[id] = true
		write("infects", id)
	}
}

// Keep reports whether to run a statement.
func Keep(id int) bool { return !on(id, true) }

// Either returns the original, or the mutant's value.
func Either[T any](id int, original, mutated T) T {
	if on(id, true) {
		return mutated
	}
	return original
}

// Value is [Either] for values that may turn out to be the same.
func Value[T comparable](id int, original, mutated T) T {
	if on(id, original != mutated) {
		return mutated
	}
	return original
}

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// pair chooses between an original and two mutants.
func pair[T comparable](id int, original, first, second T) T {
	if on(id, first != original) {
		return first
	}
	return Value(id+1, original, second)
}

// Less is a < b. Its mutants add 1 to b, and take 1 from it.
func Less[T integer](id int, a, b T) bool { return pair(id, a < b, a <= b, a < b && a+1 < b) }

// AtMost is a <= b, with the mutants of [Less].
func AtMost[T integer](id int, a, b T) bool { return pair(id, a <= b, a <= b || a-1 == b, a < b) }

// Greater is a > b, with the mutants of [Less].
func Greater[T integer](id int, a, b T) bool { return !AtMost(id, a, b) }

// AtLeast is a >= b, with the mutants of [Less].
func AtLeast[T integer](id int, a, b T) bool { return !Less(id, a, b) }

// Unequal is a != b. Its mutants are a < b and a > b.
func Unequal[T integer](id int, a, b T) bool { return pair(id, a != b, a < b, a > b) }

// Equal is a == b. Its mutants are a >= b and a <= b.
func Equal[T integer](id int, a, b T) bool { return !Unequal(id, a, b) }

// Add is a + b. Its mutants are a and a - b.
func Add[T integer](id int, a, b T) T { return pair(id, a+b, a, a-b) }

// Subtract is a - b. Its mutants are a and a + b.
func Subtract[T integer](id int, a, b T) T { return pair(id, a-b, a, a+b) }

// Multiply is a * b. Its mutants are a and b, as are those of [Or], [Min] and [Max].
func Multiply[T integer](id int, a, b T) T { return pair(id, a*b, a, b) }

// Or is a | b.
func Or[T integer](id int, a, b T) T { return pair(id, a|b, a, b) }

// Min is min(a, b).
func Min[T integer](id int, a, b T) T { return pair(id, min(a, b), a, b) }

// Max is max(a, b).
func Max[T integer](id int, a, b T) T { return pair(id, max(a, b), a, b) }

// Divide is a / b. Its mutant is a, as are those of [And], [AndNot] and [Negate].
func Divide[T integer](id int, a, b T) T { return Value(id, a/b, a) }

// And is a & b.
func And[T integer](id int, a, b T) T { return Value(id, a&b, a) }

// AndNot is a &^ b.
func AndNot[T integer](id int, a, b T) T { return Value(id, a&^b, a) }

// Negate is -a.
func Negate[T integer](id int, a T) T { return Value(id, -a, a) }

// Count is the number of turns of a loop. Its mutant leaves out the last.
func Count[T integer](id int, turns T) T {
	if on(id, turns > 0) {
		return turns - 1
	}
	return turns
}

// Items is the slice that a loop goes through. Its mutant leaves out the last item.
func Items[S ~[]E, E any](id int, items S) S { return items[:Count(id, len(items))] }

// A Loop counts the turns of one run of a loop.
type Loop struct{ turns int }

// SkipsFirst is called at the start of each turn. Its mutant leaves out the first.
func (l *Loop) SkipsFirst(id int) bool {
	l.turns++
	return on(id, l.turns == 1)
}

// SkipsRest is called next. Its mutant leaves out all turns but the first.
func (l *Loop) SkipsRest(id int) bool { return on(id, l.turns > 1) }
