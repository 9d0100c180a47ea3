package docs_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	fenced      = regexp.MustCompile("(?ms)^```.*?^```")
	link        = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
	sourceName  = regexp.MustCompile("`(?:\\.\\./)*([\\w./*-]+\\.(?:go|lean))`")
	testName    = regexp.MustCompile("`(?:\\w+\\.)?((?:Test|Fuzz|Benchmark)[A-Z]\\w*)`")
)

// Each link of the manual leads to a file and a heading, and each source file and test that it names exists.
func TestTheManualNamesWhatExists(t *testing.T) {
	module := os.DirFS("..")
	read := func(name string) string {
		text, err := fs.ReadFile(module, name)
		assert.NoError(t, err)
		return string(text)
	}
	var files []string
	var tests strings.Builder
	require.NoError(t, fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == ".git" || entry.Name() == ".lake") {
			return fs.SkipDir
		}
		if files = append(files, name); strings.HasSuffix(name, "_test.go") {
			tests.WriteString(read(name))
		}
		return err
	}))
	pages := slices.DeleteFunc(slices.Clone(files), func(name string) bool { return path.Ext(name) != ".md" })
	require.Contains(t, pages, "README.md")
	for _, page := range pages {
		prose := fenced.ReplaceAllString(read(page), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target, anchor := page, match[2]
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			if assert.True(t, slices.Contains(files, target), "%s links to %s", page, target) && anchor != "" {
				assert.Contains(t, anchors(read(target)), anchor, "%s links to %s", page, target)
			}
		}
		for _, match := range sourceName.FindAllStringSubmatch(prose, -1) {
			assert.True(t, slices.ContainsFunc(files, func(name string) bool { return endsIn(name, match[1]) }), "%s names %s", page, match[1])
		}
		for _, match := range testName.FindAllStringSubmatch(prose, -1) {
			assert.True(t, strings.Contains(tests.String(), "func "+match[1]+"("), "%s names %s", page, match[1])
		}
	}
}

func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

// endsIn reports whether the last elements of a path match a pattern.
func endsIn(name, pattern string) bool {
	elements := strings.Split(name, "/")
	matches, _ := path.Match(pattern, path.Join(elements[max(0, len(elements)-1-strings.Count(pattern, "/")):]...))
	return matches
}
