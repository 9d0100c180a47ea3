package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
)

// A family is a kind of graph with a budget near its optimum.
type family struct {
	gen string
	// budget is k, or its share of the vertices if it is below 1.
	budget float64
	lift   bool
}

var families = []family{
	{"cyl --width 8", 8, true},
	{"cyl --width 6 --irregular", 6, true},
	{"cyl --width 4 --reversed 10", 14, true},
	{"cyl --width 8 --reversed 10", 18, true},
	{"cyl --width 2", 1, false},
	{"tri --two-way 0.2", 0.31, false},
	{"manhattan", 0.25, false},
	{"ice", 0.33, false},
	{"road", 0.23, false},
	{"wheels --hubs 20", 40, false},
	{"theta", 2, false},
	{"fan", 1, false},
	{"casc", 0.61, false},
}

// kernelTable prints the table of docs/performance.md.
func (b *bench) kernelTable(vertices int, chosen *regexp.Regexp, peer []string) {
	if len(peer) > 0 {
		b.generate(families[0].gen, vertices)
		b.unit = b.typical(slices.Concat(peer, []string{b.file("graph")}))[0].seconds
		fmt.Printf("One unit is %.2f s.\n\n", b.unit)
	}
	fmt.Println("| `certify gen` | k | Result | `kernel` | Certificate | `check` | `lift` | Peak MB | Growth |")
	fmt.Println("|---|--:|---|--:|--:|--:|--:|--:|--:|")
	for _, f := range families {
		if b.err == nil && chosen.MatchString(f.gen) {
			b.row(f, vertices)
		}
	}
}

func (f family) k(vertices int) int {
	if f.budget < 1 {
		return int(f.budget * float64(vertices))
	}
	return int(f.budget)
}

func (b *bench) row(f family, vertices int) {
	certify, graph, kernel, cert := b.file("certify"), b.file("graph"), b.file("kernel"), b.file("cert")
	makeKernel := func(vertices int, flags ...string) []string {
		return append([]string{certify, "kernel", graph, "-k", strconv.Itoa(f.k(vertices)), "-o", kernel, "--json"}, flags...)
	}
	check := []string{certify, "check", graph, cert, "--kernel", kernel}

	b.generate(f.gen, vertices/10)
	small := b.typical(makeKernel(vertices/10, "--cert", cert), check)
	b.generate(f.gen, vertices)
	large := b.typical(makeKernel(vertices), makeKernel(vertices, "--cert", cert), check)
	tenth, bare, made, checked := small[0].seconds+small[1].seconds, large[0], large[1], large[2]
	var lifted usage
	if f.lift {
		solved := b.once(certify, "solve", kernel)
		b.err = errors.Join(b.err, os.WriteFile(b.file("solution"), solved.output, 0o600))
		lifted = b.typical([]string{certify, "lift", graph, cert, b.file("solution")})[0]
	}
	if b.err == nil {
		fmt.Printf("| `%s` | %d | %s | %s | %+.0f%% | %s | %s | %d | %.0f× |\n", f.gen, f.k(vertices), b.outcome(made.output),
			b.time(made), 100*(made.seconds/bare.seconds-1), b.time(checked), b.time(lifted),
			max(made.megabytes, checked.megabytes, lifted.megabytes), (made.seconds+checked.seconds)/tenth)
	}
}

// outcome reads the JSON of "certify kernel".
func (b *bench) outcome(output []byte) string {
	var summary struct {
		Answer string
		Stages []struct{ Vertices int }
	}
	if b.err = json.Unmarshal(output, &summary); b.err != nil || summary.Answer != "open" {
		return summary.Answer
	}
	return fmt.Sprintf("%d vertices", summary.Stages[len(summary.Stages)-1].Vertices)
}
