package main

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"time"
)

// The patience with each solver.
const (
	solveLimit = 60 * time.Second
	peerLimit  = 20 * time.Second
)

var problems = []struct {
	gen      string
	vertices int
}{
	{"tri --two-way 0", 1_000_000},
	{"tri --two-way 0.2", 1_000_000},
	{"tri --two-way 1", 1_000_000},
	{"grid", 1_000_000},
	{"road", 1_000_000},
	{"planted", 1_000_000},
	{"grid --diagonals --two-way 0.2", 100_000},
	{"grid --diagonals --two-way 0.8", 100_000},
	{"grid --diagonals --two-way 1", 2000},
	{"grid --diagonals --two-way 1", 10_000},
	{"manhattan", 100_000},
	{"manhattan", 1_000_000},
	{"ice --degree 4", 1000},
	{"ice --degree 4", 10_000},
	{"ice", 300},
	{"ice", 1000},
	{"ice", 3000},
	{"cyl --width 8", 1_000_000},
	{"cyl --width 6 --irregular", 1_000_000},
	{"cyl --width 8 --reversed 50", 10_000},
	{"cyl --width 16 --reversed 100", 10_000},
}

// solveTable prints the table of docs/solving.md.
func (b *bench) solveTable(chosen *regexp.Regexp, peer []string) {
	certify, graph, cert := b.file("certify"), b.file("graph"), b.file("cert")
	fmt.Println("| `certify gen` | Vertices | Optimum | `solve` | `check` | Peak MB | Peer |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
	for _, p := range problems {
		if !chosen.MatchString(p.gen) {
			continue
		}
		b.generate(p.gen, p.vertices)
		solved := b.once(certify, "solve", graph, "--cert", cert, "--timeout", solveLimit.String(), "--json")
		checked := b.once(certify, "check", graph, cert)
		var rival usage
		if len(peer) > 0 {
			rival = b.within(peerLimit, slices.Concat(peer, []string{graph})...)
		}
		if b.err != nil {
			return
		}
		fmt.Printf("| `%s` | %d | %s | %s | %s | %d | %s |\n", p.gen, p.vertices, b.optimum(solved.output),
			b.time(solved), b.time(checked), max(solved.megabytes, checked.megabytes), b.time(rival))
	}
}

// optimum reads the JSON of "certify solve".
func (b *bench) optimum(output []byte) string {
	var summary struct {
		Size  int64
		Lower int64 `json:"lower_bound"`
	}
	if b.err = json.Unmarshal(output, &summary); summary.Lower == summary.Size {
		return fmt.Sprint(summary.Size)
	}
	return fmt.Sprintf("%d to %d", summary.Lower, summary.Size)
}
