// Scale measures the command on generated graphs, and prints the table of
// docs/performance.md or, with -solve, that of docs/solving.md. Run it from the
// module's root.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	solve := flag.Bool("solve", false, "measure solve, once on each of its own graphs")
	vertices := flag.Int("n", 1_000_000, "the number of `vertices`")
	runs := flag.Int("runs", 3, "report the median of this many `runs`")
	only := flag.String("only", "", "measure only the families that match this `pattern`")
	peer := flag.String("peer", "", "a `command` to compare with; the graph's path is appended")
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "certify-scale")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	b := &bench{folder: folder, runs: max(*runs, 1)}
	b.once("go", "build", "-o", b.file("certify"), "./certify")
	if *solve {
		b.solveTable(chosen, strings.Fields(*peer))
	} else {
		b.kernelTable(*vertices, chosen, strings.Fields(*peer))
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
func (b *bench) generate(family string, vertices int) {
	command := []string{b.file("certify"), "gen", "-n", strconv.Itoa(vertices), "-o", b.file("graph")}
	b.once(append(command, strings.Fields(family)...)...)
}

func (b *bench) time(u usage) string {
	switch {
	case u.stopped:
		return "stopped"
	case u.seconds == 0:
		return ""
	case b.unit == 0:
		return fmt.Sprintf("%.2f s", u.seconds)
	default:
		return fmt.Sprintf("%.2f s (%.2f)", u.seconds, u.seconds/b.unit)
	}
}
