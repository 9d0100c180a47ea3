// Package formats holds the three kinds of instance that the pipeline passes
// through, a digraph, a GSCA instance and a formula, with their plain text
// readers and writers. It contains no graph algorithm and imports only the
// standard library, because the checker builds on it.
//
// Vertices, arcs, faces and groups count from 0 in memory and from 1 in files.
// Variables count from 1 in both, as in DIMACS.
//
// To open a file of any supported format, see package
// [github.com/pdfvs/pdfvs/formats/load].
package formats
