package checker

import (
	"io"

	"github.com/pdfvs/pdfvs/formats"
)

// A readAhead passes a certificate through unchanged, and decides nothing.
//
// On a large graph each step waits for memory several times in a row. So while
// steps are replayed, it looks at the vertices whose numbers are in the text
// that is about to be checked. The processor fetches those side by side.
type readAhead struct {
	io.Reader
	of       *checker
	vertices []formats.Vertex
	entries  []int32
	// seen keeps the compiler from dropping the reads.
	seen int32
}

const (
	leastForReadAhead = 50_000 // vertices; fewer fit a cache
	entriesAhead      = 2      // of each list
	bytesAhead        = 4096   // more would push the first vertices out of the cache
)

func (r *readAhead) Read(text []byte) (int, error) {
	n, err := r.Reader.Read(text[:min(len(text), bytesAhead)])
	if d := r.of.left; d != nil && len(d.heir) >= leastForReadAhead {
		r.collect(text[:n], len(d.heir))
		r.fetch(d)
	}
	return n, err
}

func (r *readAhead) collect(text []byte, vertices int) {
	r.vertices = r.vertices[:0]
	number := 0
	for _, c := range text {
		if c >= '0' && c <= '9' {
			number = 10*number + int(c-'0')
			continue
		}
		if number >= 1 && number <= vertices {
			r.vertices = append(r.vertices, formats.Vertex(number-1))
		}
		number = 0
	}
}

// fetch reads the first entries of each list, in loops whose reads do not depend on each other.
func (r *readAhead) fetch(d *current) {
	r.entries = r.entries[:0]
	for _, v := range r.vertices {
		r.entries = append(r.entries, d.anchor(v, out), d.anchor(v, in))
		r.seen += int32(d.heir[v])
	}
	for range entriesAhead {
		for i, e := range r.entries {
			r.entries[i] = d.entries[e].next
		}
	}
	for _, e := range r.entries {
		r.seen += d.entries[e].next
	}
}
