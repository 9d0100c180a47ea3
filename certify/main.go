// Certify computes kernels for Planar Directed Feedback Vertex Set, checks their
// certificates, solves instances and lifts solutions. Run "certify demo" to see
// all of that on a small graph, and "certify help" for the commands.
package main

import (
	"os"

	"github.com/pdfvs/pdfvs/certify/internal/cli"
)

func main() { os.Exit(cli.Main()) }
