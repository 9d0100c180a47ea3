package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/sniff"
)

// A Format is a file format, by the name that the command line gives it.
type Format string

// The formats that are read.
const (
	PACE         Format = sniff.PACE
	EdgeList     Format = sniff.EdgeList
	CSV          Format = sniff.CSV
	TSV          Format = sniff.TSV
	DOT          Format = sniff.DOT
	GraphML      Format = sniff.GraphML
	GML          Format = sniff.GML
	DIMACS       Format = sniff.DIMACS
	MatrixMarket Format = sniff.MatrixMarket
	Digraph6     Format = sniff.Digraph6
	Arrows       Format = sniff.Arrows
	AdjList      Format = sniff.AdjList
	Matrix       Format = sniff.Matrix
	JSON         Format = sniff.JSON
	TGF          Format = sniff.TGF
	SIF          Format = sniff.SIF
	GSCA         Format = sniff.GSCA
	CNF          Format = sniff.CNF
)

// Formats returns every format that is read.
func Formats() []Format {
	return []Format{PACE, EdgeList, CSV, TSV, DOT, GraphML, GML, DIMACS, MatrixMarket, Digraph6, Arrows, AdjList, Matrix, JSON, TGF, SIF, GSCA, CNF}
}

// ParseFormat returns the format with the given name or usual extension, in any case.
func ParseFormat(name string) (Format, error) {
	format := Format(strings.ToLower(name))
	if slices.Contains(Formats(), format) {
		return format, nil
	}
	if format = Format(sniff.ByName("." + name)); format != "" {
		return format, nil
	}
	return "", fmt.Errorf("unknown format %q; the formats are %v", name, Formats())
}
