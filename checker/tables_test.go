package checker_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// This file holds the kinds of table. Package checktest explains their notation.

// A subject is what the checker is given.
type subject struct {
	graph   *formats.Graph
	text    string
	options checker.Options
}

var lines, notated = checktest.Lines, checktest.Notated

// on puts the first two statements before the given ones.
func on(graph, statements string) subject {
	_, g := notated(graph)
	version := int64(cert.Version)
	for line := range strings.Lines(lines(statements)) {
		keyword, _, _ := strings.Cut(line, " ")
		version = max(version, cert.VersionOf(keyword))
	}
	return subject{graph: g, text: lines(fmt.Sprintf("pdfvs-certificate %d / input %d %d / %s\n", version, g.Vertices(), g.Arcs(), statements))}
}

var allVectors = sync.OnceValue(corpus.Vectors)

func vector(name string) corpus.Vector {
	return allVectors()[slices.IndexFunc(allVectors(), func(v corpus.Vector) bool { return v.Name == name })]
}

// edited returns a valid vector with the first occurrence of each old text
// replaced by the new one after it. Texts are whole tokens.
func edited(name string, oldAndNew ...string) subject {
	v := vector("accept/" + name)
	s := subject{graph: v.Graph, text: string(v.Certificate), options: checker.Options{Objective: v.Objective}}
	for pair := range slices.Chunk(oldAndNew, 2) {
		at := regexp.MustCompile(`(?:^|\s)(` + regexp.QuoteMeta(lines(pair[0])) + `)(?:$|\s)`).FindStringSubmatchIndex(s.text)
		if at == nil {
			panic(fmt.Sprintf("%s has no %q", name, pair[0]))
		}
		s.text = s.text[:at[2]] + lines(pair[1]) + s.text[at[3]:]
	}
	return s
}

func (s subject) given(options checker.Options) subject {
	s.options = options
	return s
}

func (s subject) costing(costs ...int64) subject {
	s.options.Objective.Costs = costs
	return s
}

func (s subject) check(t *testing.T) (*checker.Verdict, error) {
	return checker.Check(t.Context(), s.graph, strings.NewReader(s.text), s.options)
}

// A valid row names a subject that must be accepted.
type valid struct {
	name string
	subject
}

func acceptAll(t *testing.T, rows []valid) {
	t.Helper()
	for _, row := range rows {
		_, err := row.check(t)
		assert.NoError(t, err, row.name)
	}
}

// An invalid row names a subject that must be rejected, with a part of the message.
type invalid struct {
	name string
	subject
	code    checker.Code
	message string
}

func rejectAll(t *testing.T, rows []invalid) {
	t.Helper()
	for _, row := range rows {
		t.Run(row.name, func(t *testing.T) {
			verdict, err := row.check(t)
			var rejection *checker.Rejection
			require.ErrorAs(t, err, &rejection)
			assert.Nil(t, verdict)
			assert.Equal(t, row.code, rejection.Code)
			assert.ErrorContains(t, err, row.message)
			if rejection.Step != "" {
				assert.Equal(t, rejection.Step, strings.Fields(strings.Split(row.text, "\n")[rejection.Line-1])[0], "the statement on the line")
			}
		})
	}
}

// A reduction is a row of steps that must turn one graph into another. left is
// the budget after them, or the offset if they state no budget.
type reduction struct {
	before, steps, after string
	left                 int64
}

func reduceAll(t *testing.T, rows []reduction) {
	t.Helper()
	for _, row := range rows {
		vertices, after := notated(row.after)
		kernel, conclusion := formats.Instance{Graph: after, Offset: &row.left}, "same-optimum"
		if strings.HasPrefix(row.steps, "budget") {
			kernel, conclusion = formats.Instance{Graph: after, Budget: &row.left}, "equivalent"
		}
		s := on(row.before, fmt.Sprintf("%s / stage reduced %d %d %d / vertices %s / conclude %s",
			row.steps, after.Vertices(), after.Arcs(), row.left, strings.Trim(fmt.Sprint(vertices), "[]"), conclusion))
		_, err := s.given(checker.Options{Kernel: &kernel}).check(t)
		assert.NoError(t, err, "%s on %s", row.steps, row.before)
	}
}
