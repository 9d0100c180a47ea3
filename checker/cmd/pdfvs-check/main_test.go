package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const certificate = `pdfvs-certificate 1
input 2 2
budget 1
bypass in 1 2
loop 2
solution 2
conclude yes graph
`

func TestRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"graph":    "% k 1\na b\nb a\n",
		"plain":    "a b\nb a\n",
		"cert":     certificate,
		"cut":      strings.TrimSuffix(certificate, "conclude yes graph\n"),
		"odd":      "\xff\xfep",
		"kernel":   "% k 0\n0 0 0\n",
		"a":        "a\n",
		"stranger": "z\n",
		"dear":     "a\t5\n",
		"arc":      "a\tb\n",
		"dot":      "digraph { a -> b -> a }",
		"ragged":   "a b c\nb d\nc a\n",
		"cnf":      "p cnf 0 0\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o666))
	}
	for _, test := range []struct {
		args string
		code int
		want string
	}{
		{"graph cert", 0, "valid (yes)"},
		{"-k 1 graph --expect yes cert --kernel kernel --solution=a", 0, "valid (yes)"},
		{"graph cert --bounds", 0, "no bound applies"},
		{"graph --solution a", 0, "valid (solution)"},
		{"graph --solution arc --arcs", 0, "valid (solution)"},
		{"graph cert --strict", 0, "trusts: no theorem"},
		{"plain cert", 0, "note: the budget k = 1 is the certificate's own"},
		{"plain cert --strict", 1, "rejected (not-strict)"},
		{"graph cert --kernel=", 2, "the path is empty"},
		{"--help", 0, "-expect CONCLUSION"},
		{"--version", 0, "pdfvs-check version"},
		{"graph cut", 1, "rejected (truncated)"},
		{"graph odd", 1, "rejected (syntax)"},
		{"graph cert -k 2", 1, "rejected (wrong-budget)"},
		{"graph cert --expect no", 1, "rejected (other-result)"},
		{"graph cert --kernel graph", 1, "rejected (wrong-kernel)"},
		{"graph --solution stranger", 1, `stranger: line 1: the instance has no vertex "z"`},
		{"graph --solution a --cost dear", 1, "rejected (over-budget)"},
		{"graph --solution a --keep a", 1, "rejected (not-a-solution)"},
		{"", 2, "usage:"},
		{"graph", 2, "only --solution"},
		{"- -", 2, "only one of the inputs"},
		{"graph cert -k -1", 2, "invalid value"},
		{"graph cert --expect maybe", 2, "the choices are"},
		{"graph missing", 2, "open missing"},
		{"dot cert", 2, "certify convert"},
		{"ragged cert", 2, "give such flags to"},
		{"cnf cert", 2, "not a graph"},
	} {
		var output strings.Builder
		assert.Equal(t, test.code, run(strings.Fields(test.args), &output, &output), test.args)
		assert.Contains(t, output.String(), test.want, test.args)
	}
}

func TestImportsOnlyTheStandardLibraryAndTheCoreOfFormats(t *testing.T) {
	listing, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", ".").Output()
	require.NoError(t, err)
	packages := strings.Fields(string(listing))
	require.Contains(t, packages, "github.com/pdfvs/pdfvs/checker")
	for _, path := range packages {
		assert.Regexp(t, `^github.com/pdfvs/pdfvs/(checker(/.*)?|formats(/cert|/internal/\w+)?)$`, path)
	}
}
