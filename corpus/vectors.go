package corpus

import (
	"bytes"
	"path"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Vector is a certificate that every checker must accept, or must reject for
// its one fault. vectors/README.md describes the files.
type Vector struct {
	// Name is the certificate's path without ".cert", such as "accept/dual".
	Name        string
	Note        string
	Graph       *formats.Graph
	Certificate []byte

	// These are given to the checker too, where they are set.
	Budget    *int64
	Kernel    *formats.Instance
	Solution  *formats.Solution
	Objective formats.Objective
	Expect    cert.Conclusion
	Bounds    bool
	Strict    bool

	// Conclusion is what a valid certificate proves. It is empty for the others.
	Conclusion cert.Conclusion
	// Code is the reason to reject, as SPEC.md names it.
	Code string
	// Line is that of the statement at fault, or 0 if the fault lies in another file.
	Line int
}

// Vectors returns all vectors, always in the same order.
func Vectors() []Vector {
	var vectors []Vector
	for _, row := range table("vectors") {
		v := Vector{
			Name:        strings.TrimSuffix(row["certificate"], ".cert"),
			Note:        row["note"],
			Graph:       vectorInstance(row["graph"]).Graph,
			Certificate: vectorFile(row["certificate"]),
		}
		if strings.HasPrefix(v.Name, "accept/") {
			v.Conclusion = cert.Conclusion(row["result"])
		} else {
			v.Code, v.Line = row["result"], must(strconv.Atoi(row["line"]))
		}
		for flag := range strings.FieldsSeq(row["flags"]) {
			v.setFlag(flag)
		}
		vectors = append(vectors, v)
	}
	return vectors
}

// setFlag reads one flag of "certify check". --arcs must precede the files that it affects.
func (v *Vector) setFlag(flag string) {
	switch name, value, _ := strings.Cut(flag, "="); name {
	case "-k":
		v.Budget = new(must(strconv.ParseInt(value, 10, 64)))
	case "--kernel":
		v.Kernel = new(vectorInstance(value))
	case "--solution":
		v.Solution = new(must(formats.ReadSolution(bytes.NewReader(vectorFile(value)), value, formats.Instance{Graph: v.Graph}, v.Objective.Arcs)))
	case "--arcs":
		v.Objective.Arcs = true
	case "--cost":
		must(0, v.Objective.ReadCosts(bytes.NewReader(vectorFile(value)), value, v.Graph))
	case "--keep":
		must(0, v.Objective.ReadKept(bytes.NewReader(vectorFile(value)), value, v.Graph))
	case "--expect":
		v.Expect = cert.Conclusion(value)
	case "--bounds":
		v.Bounds = true
	case "--strict":
		v.Strict = true
	default:
		panic("corpus: unknown flag " + flag)
	}
}

func vectorFile(name string) []byte { return must(embedded.ReadFile(path.Join("vectors", name))) }

func vectorInstance(name string) formats.Instance {
	return must(formats.ReadInstance(bytes.NewReader(vectorFile(name)), name))
}
