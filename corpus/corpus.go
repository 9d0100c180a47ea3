// Package corpus embeds small instances with known answers, for tests of any
// kernelizer, solver or reader. Each was built around one rule, one trap, or one
// fault that a published solver had.
//
// Programs in other languages can use the files directly: cases/expected.tsv and
// files/expected.tsv list them with their answers. The folder saved holds graphs as other
// tools write them, which are easy to misread. Its expected.tsv gives each one's optimum, the
// flags that settle it, and whether it must be read without them or may be refused.
package corpus

import (
	"bytes"
	"embed"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

//go:embed cases files vectors
var embedded embed.FS

// A Case is a graph with a known optimum.
type Case struct {
	// Name is the name of its file, without ".graph".
	Name string
	// Note says what the graph is meant to catch.
	Note  string
	Graph *formats.Graph
	// Text is the graph's PACE file, with its comments and empty lines.
	Text []byte
	// Optimum is the size of a minimum feedback vertex set.
	Optimum int
	// Budget is the one at which the note applies.
	Budget int64
	Planar bool
}

// Cases returns all cases, always in the same order.
func Cases() []Case {
	var cases []Case
	for _, row := range table("cases") {
		text := must(embedded.ReadFile(path.Join("cases", row["file"])))
		cases = append(cases, Case{
			Name:    strings.TrimSuffix(row["file"], ".graph"),
			Note:    row["note"],
			Graph:   must(formats.ReadInstance(bytes.NewReader(text), row["file"])).Graph,
			Text:    text,
			Optimum: must(strconv.Atoi(row["optimum"])),
			Budget:  must(strconv.ParseInt(row["k"], 10, 64)),
			Planar:  row["planar"] == "yes",
		})
	}
	return cases
}

// Named returns the case with the given name, if there is one.
func Named(name string) (Case, bool) {
	for _, c := range Cases() {
		if c.Name == name {
			return c, true
		}
	}
	return Case{}, false
}

// A File is a graph in a format other than PACE that readers tend to get wrong.
type File struct {
	// Name is the name of the file, with its extension.
	Name   string
	Note   string
	Format string
	Text   []byte
	// Vertices, Arcs and Optimum describe the graph that a reader should find.
	Vertices, Arcs, Optimum int
}

// Files returns all files, always in the same order.
func Files() []File {
	var files []File
	for _, row := range table("files") {
		files = append(files, File{
			Name:     row["file"],
			Note:     row["note"],
			Format:   row["format"],
			Text:     must(embedded.ReadFile(path.Join("files", row["file"]))),
			Vertices: must(strconv.Atoi(row["vertices"])),
			Arcs:     must(strconv.Atoi(row["arcs"])),
			Optimum:  must(strconv.Atoi(row["optimum"])),
		})
	}
	return files
}

// table returns the rows of a folder's expected.tsv, by column name.
func table(folder string) (rows []map[string]string) {
	text := string(must(embedded.ReadFile(path.Join(folder, "expected.tsv"))))
	lines := strings.Split(strings.TrimSpace(text), "\n")
	columns := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, field := range strings.Split(line, "\t") {
			row[columns[i]] = field
		}
		rows = append(rows, row)
	}
	return rows
}

// must is for the embedded files, which the tests read in full.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Errorf("corpus: %w", err))
	}
	return value
}
