// Pieces looks for reduction rules. It kernelizes graphs, counts the small pieces that
// survive, and asks the checker whether a smaller piece can stand for each. From the
// module's root:
//
//	go run ./certify/internal/pieces [-rules LIST] [-inside N] [-beside N] [-shapes N] GRAPH...
//
// It prints the safe edits that it finds, those of the most frequent pieces first. Capital
// letters are the vertices inside, small ones those beside, "A>b" is an arc and "A=b" a 2-cycle.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/load"
	"github.com/pdfvs/pdfvs/kernel"
)

// limits bound the search.
type limits struct{ inside, beside, shapes int }

func main() {
	var most limits
	rules := flag.String("rules", "strongest", "the rules that make the kernels")
	flag.IntVar(&most.inside, "inside", 3, "the most vertices inside a piece")
	flag.IntVar(&most.beside, "beside", 6, "the most vertices beside it, up to 7")
	flag.IntVar(&most.shapes, "shapes", 2000, "how many of the most frequent shapes of each size to try")
	flag.Parse()
	kernels, err := kernelize(flag.Args(), *rules)
	if err == nil {
		err = search(os.Stdout, kernels, most)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "pieces:", err)
		os.Exit(1)
	}
}

func kernelize(paths []string, list string) (kernels []*formats.Graph, err error) {
	rules, err := kernel.ParseRules(list)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		file, err := load.Open(path, load.Options{})
		if err != nil {
			return nil, err
		}
		if file.Graph == nil {
			return nil, fmt.Errorf("%s holds no graph", path)
		}
		result, err := kernel.Run(context.Background(), file.Graph, kernel.Options{To: cert.Reduced, Rules: rules})
		if err != nil {
			return nil, err
		}
		kernels = append(kernels, result.Kernel.Graph)
	}
	return kernels, nil
}

// A shape is a piece, and where it occurs.
type shape struct {
	piece
	hash  uint64
	sites []site
}

// A site is a set of vertices in one of the kernels.
type site struct {
	kernel int
	inside []formats.Vertex
}

// search goes from small pieces to larger ones. It passes over those that overlap an earlier find.
func search(w io.Writer, kernels []*formats.Graph, most limits) error {
	hosts := make([]*host, len(kernels))
	for i, g := range kernels {
		hosts[i] = newHost(g)
	}
	for size := 1; size <= most.inside; size++ {
		shapes, pieces := census(hosts, size, most.beside)
		tried, covered, shrunk := shapes[:min(len(shapes), most.shapes)], 0, 0
		for _, s := range tried {
			covered += len(s.sites)
			found, err := s.shrink()
			if err != nil {
				return err
			}
			if found == "" {
				continue
			}
			fmt.Fprintf(w, "%6d  %v: %s\n", len(s.sites), s.piece, found)
			shrunk += len(s.sites)
			for _, at := range s.sites {
				hosts[at.kernel].claim(at.inside)
			}
		}
		fmt.Fprintf(w, "%d inside: %d pieces of %d shapes; tried %d pieces of %d shapes; %d can shrink\n", size, pieces, len(shapes), covered, len(tried), shrunk)
	}
	return nil
}

// census sorts the pieces of one size by their shape, the most frequent first.
func census(hosts []*host, size, mostBeside int) (shapes []*shape, pieces int) {
	byHash := map[uint64]*shape{}
	for i, h := range hosts {
		h.eachPiece(size, mostBeside, func(inside []formats.Vertex, p piece) {
			hash := p.hash()
			if byHash[hash] == nil {
				byHash[hash] = &shape{piece: p, hash: hash}
			}
			byHash[hash].sites = append(byHash[hash].sites, site{i, inside})
			pieces++
		})
	}
	return slices.SortedFunc(maps.Values(byHash), func(a, b *shape) int {
		return cmp.Or(len(b.sites)-len(a.sites), cmp.Compare(a.hash, b.hash))
	}), pieces
}
