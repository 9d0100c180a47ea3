package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The sample has each kind of mutant, and tests with a few holes. Its list explains those.
func TestTheSurvivorsAreThoseThatNoTestTellsFromTheOriginal(t *testing.T) {
	// The sample gets its go.mod here, since a module's zip leaves out any folder that has one.
	module := t.TempDir()
	require.NoError(t, os.CopyFS(module, os.DirFS("testdata/sample")))
	t.Chdir(module)
	require.NoError(t, os.WriteFile("go.mod", []byte("module sample\n\ngo 1.26\n"), 0o600))
	list, err := os.ReadFile("survivors.txt")
	require.NoError(t, err)
	const forgotten, killed = "sample.Within: `n > limit` has 1 more on the right", "sample.Within: `n > limit` is false"
	require.Contains(t, string(list), forgotten)
	wrong := filepath.Join(t.TempDir(), "survivors.txt")
	require.NoError(t, os.WriteFile(wrong, []byte(strings.Replace(string(list), forgotten, killed, 1)), 0o600))

	var out strings.Builder
	err = run(options{patterns: []string{"./..."}, survivors: wrong, only: regexp.MustCompile(""), workers: 2}, &out)
	require.ErrorIs(t, err, errListDiffers)
	assert.Equal(t, "sample.go:8: survives: "+forgotten+"\nlisted, but killed or gone: "+killed+"\n"+
		"37 mutants: 33 killed, 3 survive with a reason, 1 without\n", out.String())
}

// The test binary stands in for the subject. It fails when it is given a name that is no pattern.
func TestTestsThatFailWithoutAChangeKillNothing(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	passing, failing := test{binary: binary{file: self}, name: "TestEachSurvivorNeedsOneReason"}, test{binary: binary{file: self}, name: "("}
	require.NoError(t, control([]test{passing}))
	assert.ErrorContains(t, control([]test{passing, failing}), "not together")
}

func TestEachSurvivorNeedsOneReason(t *testing.T) {
	for text, message := range map[string]string{
		"\tp.F: drop `x++`\n":                           ":1: no reason",
		"A reason.\n\n\tp.F: drop `x++`\n":              ":3: no reason",
		"# A comment.\n\tp.F: drop `x++`\n":             ":2: no reason",
		"A reason.\n\tp.F: *\nAnother one.\n\tp.F: *\n": ":4: this mutant is listed twice",
	} {
		name := filepath.Join(t.TempDir(), "survivors.txt")
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
		_, err := readExcuses(name)
		assert.ErrorContains(t, err, message)
	}
}
