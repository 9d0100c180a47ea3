package checker_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
)

func checkVector(t *testing.T, v corpus.Vector) (*checker.Verdict, error) {
	return checker.Check(t.Context(), v.Graph, bytes.NewReader(v.Certificate), checker.Options{
		Budget: v.Budget, Kernel: v.Kernel, Solution: v.Solution, Objective: v.Objective, Expect: v.Expect, Bounds: v.Bounds, Strict: v.Strict,
	})
}

func TestVectors(t *testing.T) {
	for _, v := range allVectors() {
		t.Run(v.Name, func(t *testing.T) {
			verdict, err := checkVector(t, v)
			if v.Code == "" {
				require.NoError(t, err)
				assert.Equal(t, v.Conclusion, verdict.Conclusion)
				return
			}
			var rejection *checker.Rejection
			require.ErrorAs(t, err, &rejection)
			assert.Equal(t, v.Code, string(rejection.Code), rejection.Reason)
			assert.Equal(t, v.Line, rejection.Line, rejection.Reason)
		})
	}
}

func TestNoPrefixOfACertificateIsOne(t *testing.T) {
	for _, v := range allVectors() {
		whole := bytes.TrimSpace(v.Certificate)
		// The cuts lie closest together near the end, where least is missing.
		for missing := 1; v.Code == "" && missing <= len(whole); missing += 1 + missing/4 {
			v.Certificate = whole[:len(whole)-missing]
			_, err := checkVector(t, v)
			require.IsType(t, &checker.Rejection{}, err, "%s without its last %d bytes", v.Name, missing)
		}
	}
}

// matches returns the first group of each match in the given files.
func matches(t *testing.T, files, pattern string) (found []string) {
	t.Helper()
	names, err := filepath.Glob(files)
	require.NoError(t, err)
	for _, name := range names {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(text, -1) {
			found = append(found, string(match[1]))
		}
	}
	require.NotEmpty(t, found, "%s in %s", pattern, files)
	return found
}

func TestEveryCodeHasAVectorAndAPlaceInTheSpecification(t *testing.T) {
	withVector := map[string]bool{}
	for _, v := range allVectors() {
		withVector[v.Code] = true
	}
	declared, specified := matches(t, "*.go", `Code\w+\s+Code = "(.+?)"`), matches(t, "../SPEC.md", "\\[`([a-z-]+)`\\][^(]")
	for _, code := range declared {
		assert.True(t, withVector[code], "no vector is rejected as %s", code)
	}
	assert.Subset(t, specified, declared)
	assert.Subset(t, declared, specified)
	// The rules spell their codes out.
	const rejection = `Reject\("(.+?)"`
	assert.Subset(t, declared, append(matches(t, "internal/*/*.go", rejection), matches(t, "[^v]*.go", rejection)...))
}

func TestEveryStatementOfTheGrammarHasAVector(t *testing.T) {
	var accepted strings.Builder
	for _, v := range allVectors() {
		if v.Code == "" {
			accepted.WriteString("\n" + string(v.Certificate))
		}
	}
	// The grammar quotes each statement; capitals stand for its numbers and choices.
	for _, statement := range matches(t, "../SPEC.md", `(?:[=|({\[] ?|" |^ +)"([a-z][a-z0-9 -]*?)(?:"| [A-Z0-9])`) {
		assert.True(t, regexp.MustCompile(`\n`+statement+`\s`).MatchString(accepted.String()), "no accepted vector has %q", statement)
	}
}
