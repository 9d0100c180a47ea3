package report

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

const (
	contextLines = 4
	longestLine  = 160 // bytes
)

// A failure shows the statement at which a certificate was rejected.
type failure struct {
	Heading, Reason string
	Code            checker.Code
	Lines           []line
	// Names translates the statement's numbers into the user's names.
	Names string
	// accused holds the input vertices that the statement names, and walks those of its witness.
	accused []formats.Vertex
	walks   [][]formats.Vertex
}

type line struct {
	Text    string
	Failing bool
}

func failureOf(g *formats.Graph, refusal *explain.Refusal) *failure {
	f := &failure{Heading: "The fault", Reason: sentence(refusal.Reason), Code: refusal.Code}
	if refusal.Line == 0 {
		return f
	}
	f.Heading = fmt.Sprintf("The failing step: line %d", refusal.Line)
	f.Lines = linesAround(refusal.Certificate, refusal.Line)
	if !refusal.Arcs {
		f.accused = ofInput(g, refusal.Vertices)
		for _, walk := range refusal.Walks {
			f.walks = append(f.walks, ofInput(g, walk))
		}
	}
	if slices.ContainsFunc(f.accused, func(v formats.Vertex) bool { return g.Name(v) != explain.FromOne(v) }) {
		f.Names = "In this step, " + explain.List(f.accused, func(v formats.Vertex) string { return explain.FromOne(v) + " is " + explain.Name(g, v) }) + "."
	}
	return f
}

// linesAround quotes a certificate, which may hold any bytes and lines of any length.
func linesAround(certificate []byte, failing int) (lines []line) {
	reader := bufio.NewReaderSize(formats.Decode(bytes.NewReader(certificate)), longestLine)
	for number := 1; number <= failing+contextLines; number++ {
		start, cut, err := reader.ReadLine()
		if err != nil {
			break
		}
		if number >= failing-contextLines {
			text := strings.Map(visible, string(start))
			if cut {
				text += " …"
			}
			lines = append(lines, line{fmt.Sprintf("%*d  %s", len(fmt.Sprint(failing+contextLines)), number, text), number == failing})
		}
		for cut {
			_, cut, _ = reader.ReadLine()
		}
	}
	return lines
}

func visible(r rune) rune {
	if r != '\t' && !unicode.IsPrint(r) {
		return unicode.ReplacementChar
	}
	return r
}

// ofInput leaves out the vertices that steps added.
func ofInput(g *formats.Graph, vertices []formats.Vertex) []formats.Vertex {
	return slices.DeleteFunc(slices.Clone(vertices), func(v formats.Vertex) bool { return int(v) >= g.Vertices() })
}
