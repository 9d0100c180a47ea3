package fuzz

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// verifiedProgram returns the path of the checker in Lean, and skips the test if it is not built.
func verifiedProgram(t testing.TB) string {
	t.Helper()
	path, err := exec.LookPath(filepath.FromSlash("../checker/verified/.lake/build/bin/pdfvs-verified"))
	if err != nil {
		t.Skip(`pdfvs-verified is not built; run "lake build" in checker/verified`)
	}
	return path
}

// runVerified returns the program's exit code, and all that it printed.
func runVerified(t testing.TB, arguments ...string) (code int, output string) {
	t.Helper()
	printed, err := exec.CommandContext(t.Context(), verifiedProgram(t), arguments...).CombinedOutput()
	if exit, exited := errors.AsType[*exec.ExitError](err); exited {
		return exit.ExitCode(), string(printed)
	}
	require.NoError(t, err)
	return 0, string(printed)
}

func writeFile(t testing.TB, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// arguments writes the claim's files, and returns the command line that names them.
func (c claim) arguments(t testing.TB) []string {
	t.Helper()
	folder, o := t.TempDir(), c.options
	// The budget goes into the graph's file, because -k cannot be negative.
	input := formats.Instance{Graph: c.graph, Budget: o.Budget}
	arguments := []string{writeFile(t, folder, "graph", text(input)), writeFile(t, folder, "cert", string(c.certificate))}
	give := func(flag, content string) {
		arguments = append(arguments, "--"+flag, writeFile(t, folder, flag, content))
	}
	if o.Kernel != nil {
		give("kernel", text(*o.Kernel))
	}
	if o.Solution != nil {
		var solution strings.Builder
		require.NoError(t, formats.WriteSolution(&solution, input, *o.Solution))
		give("solution", solution.String())
	}
	if o.Objective.Costs != nil {
		costs, kept := costFiles(c.graph, o.Objective)
		give("cost", costs)
		give("keep", kept)
	}
	if o.Objective.Arcs {
		arguments = append(arguments, "--arcs")
	}
	if o.Expect != "" {
		arguments = append(arguments, "--expect="+string(o.Expect))
	}
	return arguments
}

func costFiles(g *formats.Graph, objective formats.Objective) (costs, kept string) {
	for i, cost := range objective.Costs {
		name := strconv.Itoa(i + 1)
		if a := formats.Arc(i); objective.Arcs {
			name = fmt.Sprintf("%d\t%d", g.Tail(a)+1, g.Head(a)+1)
		}
		if cost == formats.Kept {
			kept += name + "\n"
		} else {
			costs += fmt.Sprintf("%s\t%d\n", name, cost)
		}
	}
	return costs, kept
}

// onlyInGo reports whether the checker in Lean need not find the fault. It passes over
// a drawing on which the claim does not depend.
func (c claim) onlyInGo(r *checker.Rejection) bool {
	lines := strings.Split(string(c.certificate), "\n")
	inDrawing := func(line int) bool {
		if line < 1 || line > len(lines) {
			return false
		}
		keyword, _, _ := strings.Cut(lines[line-1], " ")
		return slices.Contains([]string{"embedding", "around", "obstruction", "path"}, keyword)
	}
	// A line that a drawing lacks is missed at the statement after it.
	return inDrawing(r.Line) || r.Code == checker.CodeUnexpected && inDrawing(r.Line-1)
}

// requireOneVerdict runs both checkers. It returns the Go checker's rejection, if both must reject, and what the other printed.
func (c claim) requireOneVerdict(t testing.TB) (*checker.Rejection, string) {
	t.Helper()
	c.options.Bounds, c.options.Strict = false, false
	verdict, rejection := c.check(t)
	if rejection != nil && c.onlyInGo(rejection) {
		return nil, ""
	}
	code, output := runVerified(t, c.arguments(t)...)
	input := fmt.Sprintf("options: %+v\ngraph:\n%scertificate:\n%s", c.options, text(formats.Instance{Graph: c.graph}), c.certificate)
	if rejection != nil {
		require.Equal(t, 1, code, "Go: rejected (%s): %v\nLean: %s%s", rejection.Code, rejection, output, input)
		require.Regexp(t, rejected, output, input)
	} else {
		require.Equal(t, fmt.Sprintf("verified (%s): %s\n", verdict.Conclusion, verdict.Claim), output, input)
		require.Zero(t, code)
	}
	return rejection, output
}

var rejected = regexp.MustCompile(`^pdfvs-verified: rejected \(([a-z-]+)\): .*\n$`)

func vectorClaim(v corpus.Vector) claim {
	return claim{v.Graph, v.Certificate, checker.Options{Budget: v.Budget, Kernel: v.Kernel, Solution: v.Solution, Objective: v.Objective, Expect: v.Expect}}
}

// Nearly every vector has one fault, so the two checkers must give one code for it too.
func TestVerifiedAgreesOnEveryVector(t *testing.T) {
	verifiedProgram(t)
	// These have a second fault, which the checker in Lean finds first.
	otherCode := map[string]string{"reject/thin-on-part-of-a-component": "range"}
	for _, v := range corpus.Vectors() {
		t.Run(v.Name, func(t *testing.T) {
			if rejection, output := vectorClaim(v).requireOneVerdict(t); rejection != nil {
				assert.Equal(t, cmp.Or(otherCode[v.Name], string(rejection.Code)), rejected.FindStringSubmatch(output)[1], output)
			}
		})
	}
}

// Each list, walk and search here is as long as the graph, and must not use the stack for that.
func TestVerifiedTakesALongCycle(t *testing.T) {
	verifiedProgram(t)
	const n = 200_000
	var graph, all, embedding strings.Builder
	fmt.Fprintln(&graph, n, n, 0)
	for v := 1; v <= n; v++ {
		fmt.Fprintln(&graph, v%n+1)
		fmt.Fprint(&all, " ", v)
		fmt.Fprintln(&embedding, "around", v, v%n+1, -((v+n-2)%n + 1))
	}
	folder := t.TempDir()
	path := writeFile(t, folder, "graph", graph.String())
	expand := strings.NewReplacer("ALL", all.String(), "N", strconv.Itoa(n), "EMBEDDING", "embedding\n"+embedding.String())
	for conclusion, body := range map[string]string{
		"no":         "budget 0\nthin to\nvertices ALL\nEMBEDDING shortcut in 1 2\nforce other 2 1\nwalk REST\nconclude no graph",
		"optimal":    "stage reduced N N 0\nvertices ALL\npart 1 ALL\ncycle ALL\nderive 1 0 1 1 1 1 2\nsolution 1\nconclude optimal",
		"equivalent": "budget 1\nstage reduced N N 1\nvertices ALL\nEMBEDDING stage dual 2 N N 1\nface 1 1\nface 1 2\nconclude equivalent",
	} {
		certificate := strings.Replace(expand.Replace("pdfvs-certificate 2\ninput N N\n"+body), "REST", strings.TrimPrefix(all.String(), " 1 "), 1)
		code, output := runVerified(t, path, writeFile(t, folder, "cert", certificate), "--expect", conclusion)
		assert.Zero(t, code, output)
	}
}

// FuzzVerified edits a certificate or its inputs, and requires one verdict of the two checkers.
func FuzzVerified(f *testing.F) {
	verifiedProgram(f)
	vectors := slices.DeleteFunc(corpus.Vectors(), func(v corpus.Vector) bool { return v.Graph.Vertices() > 100 || len(parse(v.Certificate)) < 3 })
	strongest, err := kernel.ParseRules("strongest")
	require.NoError(f, err)
	for i, seed := range seeds(400, 121) {
		f.Add(seed[20:], seed[:12+i%8])
	}
	f.Fuzz(func(t *testing.T, instance, edits []byte) {
		var c claim
		d := gen.FromBytes(instance)
		switch d.Choose(6) {
		case 0, 1:
			c = vectorClaim(oneOf(d, vectors))
		case 2:
			c = kernelized(t, anyGraph(d, 14), kernel.Options{Rules: slices.DeleteFunc(slices.Clone(strongest), func(kernel.Rule) bool { return d.Choose(2) == 0 })})
		case 3:
			c = solvedWithCosts(t, d)
		default:
			c = honestClaim(t, d)
		}
		switch d = gen.FromBytes(edits); d.Choose(8) {
		case 0:
		case 1:
			c.certificate = bytes.Clone(c.certificate)
			c.certificate[d.Choose(len(c.certificate))] = oneOf(d, []byte(" \t\r\n%-019az_\x00"))
		case 2:
			c.options.Solution = editedSolution(t, c, d)
		case 3:
			if c.options.Objective.Costs == nil && !c.options.Objective.Arcs && c.graph.Arcs() > 0 && bytes.Contains(c.certificate, []byte("budget")) == (c.options.Budget != nil) {
				c = editInputs(t, c, d)
			}
		default:
			c.options.Kernel = nil
			c = c.repaired(t, parse(c.certificate).edited(d, c.graph.Vertices()))
		}
		_, _ = c.requireOneVerdict(t)
	})
}

// editedSolution is the certificate's own solution, if it has one, with one item put in or taken out.
func editedSolution(t testing.TB, c claim, d *gen.Decoder) *formats.Solution {
	var s formats.Solution
	if verdict, _ := c.check(t); verdict != nil && verdict.Conclusion != cert.Equivalent {
		s = verdict.Trace.Solution
	}
	if c.options.Objective.Arcs {
		s.Arcs = toggled(d, s.Arcs, c.graph.Arcs())
	} else {
		s.Vertices = toggled(d, s.Vertices, c.graph.Vertices())
	}
	return &s
}

func toggled[T ~int32](d *gen.Decoder, items []T, n int) []T {
	item := T(d.Choose(n + 1))
	if i := slices.Index(items, item); i >= 0 {
		return slices.Delete(items, i, i+1)
	} else if int(item) < n {
		return append(items, item)
	}
	return items
}

func TestVerifiedCommandLine(t *testing.T) {
	const (
		twoCycle = "2 2 0\n2\n1\n"
		optimal  = "pdfvs-certificate 1\ninput 2 2\nbypass in 1 2\nloop 2\nsolution 2\nconclude optimal\n"
	)
	for _, c := range []struct {
		name, graph string
		flags       []string
		file        string // stands for FILE among the flags
		code        int
		output      string
	}{
		{name: "comments and carriage returns", graph: "% a comment\r\n\r\n2 2 0\r\n2\r\n% another\r\n 1", output: "optimum is 1"},
		{name: "a repeated arc", graph: "2 3 0\n2 2\n1\n", output: "optimum is 1"},
		{name: "a budget in the graph", graph: "%k 1\n" + twoCycle, code: 1, output: "(wrong-budget)"},
		{name: "two budgets", graph: "% k 1\n% k 2\n" + twoCycle, code: 2, output: "given twice"},
		{name: "a decimal budget", graph: "% k 1.0\n" + twoCycle, code: 2, output: `"% k" takes a whole number`},
		{name: "a budget with a plus", graph: "%k +1\n" + twoCycle, code: 2, output: `found "+1"`},
		{name: "a budget of 20 digits", graph: "% k 99999999999999999999\n" + twoCycle, code: 2, output: "up to 18 digits"},
		{name: "a decimal offset", graph: twoCycle, flags: []string{"--kernel", "FILE"}, file: "% offset 1.5\n0 0 0\n", code: 2, output: `--kernel: "% offset" takes`},
		{name: "a remark on k", graph: "% k is not known\n" + twoCycle, output: "optimum is 1"},
		{name: "a head out of range", graph: "2 2 0\n2\n3\n", code: 2, output: "the graph: line 3: 3 is not from 1 to 2"},
		{name: "a word for a head", graph: "2 2 0\n2\n1_0\n", code: 2, output: `line 3: expected a number, but found "1_0"`},
		{name: "a truncated graph", graph: "2 2 0\n2\n", code: 2, output: "the header says 2 arcs"},
		{name: "too many lines", graph: "2 3 0\n2\n1\n1\n", code: 2, output: "more than 2 lines"},
		{name: "an edge list", graph: "1 2\n2 1\n", code: 2, output: "expected the PACE header"},
		{name: "an empty file", code: 2, output: "expected the PACE header"},
		{name: "a cost of 0", graph: twoCycle, flags: []string{"--cost", "FILE"}, file: "1\t0\n", code: 2, output: "--cost: line 1: 0 is not from 1"},
		{name: "a decimal cost", graph: twoCycle, flags: []string{"--cost", "FILE"}, file: "1\t1.5\n", code: 2, output: `found "1.5"`},
		{name: "two costs", graph: twoCycle, flags: []string{"--cost", "FILE"}, file: "1\t2\n1\t3\n", code: 2, output: "two costs"},
		{name: "a kept arc that is not there", graph: twoCycle, flags: []string{"--arcs", "--keep", "FILE"}, file: "1\t1\n", code: 2, output: "does not have"},
		{name: "a solution", graph: twoCycle, flags: []string{"--solution", "FILE"}, file: "1\n", output: "optimum is 1"},
		{name: "no solution", graph: twoCycle, flags: []string{"--solution", "FILE"}, code: 1, output: "(not-a-solution)"},
		{name: "a missing file", graph: twoCycle, flags: []string{"--kernel", "absent"}, code: 2, output: "absent"},
		{name: "an empty path", graph: twoCycle, flags: []string{"--kernel="}, code: 2, output: "usage:"},
		{name: "a negative budget", graph: twoCycle, flags: []string{"-k", "-1"}, code: 2, output: "usage:"},
		{name: "an unknown flag", graph: twoCycle, flags: []string{"--bounds"}, code: 2, output: "unknown flag --bounds"},
		{name: "an unknown conclusion", graph: twoCycle, flags: []string{"--expect", "maybe"}, code: 2, output: "usage:"},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := t.TempDir()
			arguments := append([]string{writeFile(t, folder, "graph", c.graph), writeFile(t, folder, "cert", optimal)}, c.flags...)
			if i := slices.Index(arguments, "FILE"); i >= 0 {
				arguments[i] = writeFile(t, folder, "file", c.file)
			}
			code, output := runVerified(t, arguments...)
			assert.Equal(t, c.code, code)
			assert.Contains(t, output, c.output)
		})
	}
}

// The manual's tables lead from the results to their theorems. This needs no Lean.
func TestVerifiedManualNamesTheoremsThatExist(t *testing.T) {
	page, err := os.ReadFile("../docs/verified.md")
	require.NoError(t, err)
	_, tables, _ := strings.Cut(string(page), "| Theorems |")
	rows := regexp.MustCompile("(?m)\\| `([\\w/]+\\.lean)` \\| `([\\w.`, ]+)` \\|$").FindAllStringSubmatch(tables, -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		source, err := os.ReadFile("../checker/verified/Pdfvs/" + row[1])
		require.NoError(t, err)
		for name := range strings.SplitSeq(row[2], "`, `") {
			assert.True(t, regexp.MustCompile(`(?m)^theorem `+regexp.QuoteMeta(name)+`\s`).Match(source), "%s has no theorem %s", row[1], name)
		}
	}
}
