// Scale measures kernel, check and lift on large generated graphs, and prints the
// table of docs/performance.md. Run it from the module's root.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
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
	{"cyl --width 4 --reversed 10", 14, false},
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

func main() {
	vertices := flag.Int("n", 1_000_000, "the number of `vertices`")
	runs := flag.Int("runs", 3, "report the median of this many `runs`")
	only := flag.String("only", "", "measure only the families that match this `pattern`")
	peer := flag.String("peer", "", "a `command` whose time on the first family is the unit; the graph's path is appended")
	flag.Parse()
	log.SetFlags(0)
	chosen, err := regexp.Compile(*only)
	if err == nil {
		err = measureAll(*vertices, max(*runs, 1), chosen, strings.Fields(*peer))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func measureAll(vertices, runs int, chosen *regexp.Regexp, peer []string) error {
	folder, err := os.MkdirTemp("", "certify-scale")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	b := &bench{folder: folder, runs: runs}
	b.once("go", "build", "-o", b.file("certify"), "./certify")
	if len(peer) > 0 {
		b.generate(families[0], vertices)
		b.unit = b.typical(append(peer, b.file("graph")))[0].seconds
		fmt.Printf("One unit is %.2f s.\n\n", b.unit)
	}
	fmt.Println("| `certify gen` | k | Result | `kernel` | Certificate | `check` | `lift` | Peak MB | Growth |")
	fmt.Println("|---|--:|---|--:|--:|--:|--:|--:|--:|")
	for _, f := range families {
		if b.err == nil && chosen.MatchString(f.gen) {
			b.row(f, vertices)
		}
	}
	return b.err
}

// A bench holds the files of one measurement. After its first error it runs nothing more.
type bench struct {
	folder string
	runs   int
	unit   float64 // the peer's seconds, or 0
	err    error
}

func (b *bench) file(name string) string { return filepath.Join(b.folder, name) }

// generate writes a plain PACE file. It has no budget line, which a peer might not read.
func (b *bench) generate(f family, vertices int) {
	command := []string{b.file("certify"), "gen", "-n", strconv.Itoa(vertices), "-o", b.file("graph")}
	b.once(append(command, strings.Fields(f.gen)...)...)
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

	b.generate(f, vertices/10)
	small := b.typical(makeKernel(vertices/10, "--cert", cert), check)
	b.generate(f, vertices)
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

func (b *bench) time(u usage) string {
	switch {
	case u.seconds == 0:
		return ""
	case b.unit == 0:
		return fmt.Sprintf("%.2f s", u.seconds)
	default:
		return fmt.Sprintf("%.2f s (%.2f)", u.seconds, u.seconds/b.unit)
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
