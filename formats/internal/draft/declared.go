package draft

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// Declarations serves formats in which every node is declared, before or after
// the edges that name it.
type Declarations struct {
	Graph *Graph
	Src   *text.Source
	// firstUse holds, by vertex, the line of its first edge, or 0 once it is declared.
	firstUse []int
}

// Use returns the vertex that an edge names.
func (d *Declarations) Use(id []byte) (int32, error) {
	v, err := d.Graph.Vertex(id)
	if err == nil && int(v) == len(d.firstUse) {
		d.firstUse = append(d.firstUse, d.Src.Line)
	}
	return v, err
}

// Declare returns a node's vertex, and whether it was declared before.
func (d *Declarations) Declare(id []byte) (v int32, again bool, err error) {
	if v, err = d.Use(id); err == nil {
		again, d.firstUse[v] = d.firstUse[v] == 0, 0
	}
	return v, again, err
}

// Check returns an error for the first vertex that was used but never declared.
func (d *Declarations) Check() error {
	for v, line := range d.firstUse {
		if line != 0 {
			return d.Src.At(line, fmt.Errorf("an edge names the node %s, which is never declared", text.Quote([]byte(d.Graph.Names[v]))))
		}
	}
	return nil
}
