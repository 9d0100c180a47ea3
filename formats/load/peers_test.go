package load

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

// runPeer returns what an outside program prints, or skips the test if it is absent.
func runPeer(t *testing.T, input, program string, args ...string) string {
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	cmd := exec.Command(program, args...)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.Output()
	require.NoError(t, err)
	return string(output)
}

// requireGraphvizAgrees compares each text's graph with the one that gvpr finds in it.
func requireGraphvizAgrees(t *testing.T, texts []string) {
	const script = `N[degree == 0] { printf("%s~", name) } E { printf("%s>%s~", tail.name, head.name) } END_G { printf("$") }`
	graphs := strings.Split(runPeer(t, strings.Join(texts, "\n"), "gvpr", script), "$")
	require.Len(t, graphs, len(texts)+1)
	for i, text := range texts {
		want := strings.Split(graphs[i], "~")
		want = want[:len(want)-1]
		slices.Sort(want)
		require.Equal(t, want, formattest.Describe(mustRead(t, text, Options{}).Graph), text)
	}
}

// A dotGenerator writes random sentences of the DOT grammar.
type dotGenerator struct {
	*rand.Rand
	key string // an attribute list
}

func (d dotGenerator) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dotGenerator) node() string {
	return d.pick("a", `"a"`, "b", "B", "c_1", "é", "1", "1.0", "-.5", `"a" + "b"`, "ab", "\"a\\\nb\"", `"\""`, `"\\"`, `"\n"`, `"node"`, "<<i>x</i>>", `""`) +
		d.pick("", "", "", ":p", `:"p":sw`)
}

func (d dotGenerator) operand(depth int) string {
	if depth > 0 && d.IntN(3) == 0 {
		return d.pick("", "subgraph", "subgraph s", "SubGraph t") + d.body(depth-1)
	}
	return d.node() + d.pick("", "", "", ", "+d.node())
}

func (d dotGenerator) body(depth int) string {
	text := " {"
	for range d.IntN(5) {
		text += d.pick(" ", "\n", " /* } */ ", " // {\n", "\n# }\n") + d.pick("", "", "", "x = y ", "edge [key=1] ", "NODE m = [] ") + d.operand(depth)
		for range d.IntN(3) {
			text += d.pick("->", " -> ") + d.operand(depth)
		}
		text += d.pick("", "", d.key, ` [a=b, c="]"; d=<[>][e=f]`) + d.pick("", ";")
	}
	return text + " }"
}

func TestDOTAgainstGraphviz(t *testing.T) {
	d := dotGenerator{Rand: rand.New(rand.NewPCG(1, 2))}
	var texts []string
	for range 1000 {
		// Inside subgraphs, Graphviz lets keys make parallel edges even in a strict graph.
		strict := d.pick("", "strict ")
		d.key = map[string]string{"": " [key=1]"}[strict]
		texts = append(texts, strict+"digraph "+d.pick("", "G", `"a b"`)+d.body(3))
	}
	requireGraphvizAgrees(t, texts)
}

func TestGraphvizReadsOurDOT(t *testing.T) {
	var texts []string
	for seed := range 300 {
		// Graphviz takes a name that begins with % for one of its own making.
		if text := encode(t, rapid.Custom(formattest.NamedGraph).Example(seed), DOT); !strings.Contains(text, `"%`) {
			texts = append(texts, text)
		}
	}
	requireGraphvizAgrees(t, texts)
}

func TestDigraph6AgainstNauty(t *testing.T) {
	for _, args := range []string{"-z -l1 -P1/2 1", "-z -l1 -P1/3 7", "-z -P1/9 62", "-z -l1 -P1/9 63", "-z -P1/40 150", "-g -P1/4 9", "-g -P1/9 70"} {
		text := runPeer(t, "", "nauty-genrang", append([]string{"-q", "-S1"}, strings.Fields(args+" 1")...)...)
		listing := strings.NewReader(runPeer(t, text, "nauty-listg", "-q", "-e"))
		var n, m int
		_, err := fmt.Fscan(listing, &n, &m)
		require.NoError(t, err)
		var arcs [][2]formats.Vertex
		for range m {
			var tail, head formats.Vertex
			_, err := fmt.Fscan(listing, &tail, &head)
			require.NoError(t, err)
			if arcs = append(arcs, [2]formats.Vertex{tail, head}); text[0] != '&' {
				arcs = append(arcs, [2]formats.Vertex{head, tail})
			}
		}
		require.True(t, formats.GraphOf(n, arcs).SameArcs(mustRead(t, text, Options{Format: Digraph6, BothWays: true}).Graph), args)
	}
}
