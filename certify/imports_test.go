package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Outside tests, imports lead only downwards. So producer and checker cannot share an algorithm.
func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/pdfvs/pdfvs/"
	level := map[string]int{"certify": 3, "fuzz": 2, "kernel": 1, "checker": 1, "corpus": 1, "formats": 0}
	top := func(path string) string { return strings.Split(strings.TrimPrefix(path, module), "/")[0] }
	// These packages hold what tests share, and only tests may import them.
	forTests := regexp.MustCompile(`/(check|format|solve|stage)test$`).MatchString

	listing, err := exec.Command("go", "list", "-f", `{{range .Imports}}{{$.ImportPath}} {{.}}{{"\n"}}{{end}}`, "../...").Output()
	require.NoError(t, err)
	require.Contains(t, string(listing), module+"kernel "+module+"formats\n")
	for line := range strings.Lines(string(listing)) {
		importer, imported, _ := strings.Cut(strings.TrimSpace(line), " ")
		if forTests(importer) {
			continue
		}
		assert.False(t, forTests(imported), line)
		if strings.HasPrefix(imported, module) && top(importer) != top(imported) {
			assert.Greater(t, level[top(importer)], level[top(imported)], line)
		}
		if imported == module+"kernel/sat" {
			assert.Equal(t, "fuzz", top(importer), "the solver must share no SAT engine with the oracle that judges it")
		}
		if strings.Contains(imported, "gophersat") {
			assert.Equal(t, module+"kernel/sat", importer)
		}
	}
}
