package cert

import "github.com/pdfvs/pdfvs/formats"

// Forget cuts some of the arcs that leave a vertex, and gives no reason. After it a
// certificate can prove lower bounds, but not that a kernel stands for the input.
type Forget struct{ Vertex formats.Vertex }

// Keyword returns "forget".
func (Forget) Keyword() string { return "forget" }
