package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func linesOf(t *testing.T, declarations string) []string {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", "package p\n"+declarations, 0)
	require.NoError(t, err)
	p, err := new(types.Config).Check(modulePath+"/q/p", files, []*ast.File{file}, nil)
	require.NoError(t, err)
	return list([]*types.Package{p})
}

func TestListing(t *testing.T) {
	assert.Equal(t, []string{
		"q/p.C const untyped int = 3",
		"q/p.F func(q/p.T, ...string) error",
		"q/p.T type struct",
		"q/p.T.M *method func() int",
		"q/p.T.X field []int",
		`q/p.T.X tag json:"x"`,
	}, linesOf(t, "const C = 3; type T struct{ X []int `json:\"x\"`; y int }; func (*T) M() (n int); func F(t T, s ...string) error; func g()"))
}

func TestOnlyABreakLosesALine(t *testing.T) {
	for _, c := range []struct {
		before, after string
		breaks        bool
	}{
		{"func F(a int, f func(b int))", "func F(n int, f func(int)); func G()", false},
		{"type T struct{ X int }", "type T struct{ X, Y int }", false},
		{"type T struct{ X int }; func F(*T)", "type t struct{ X int }; type T = t; func F(*t)", false},
		{"type T struct{ X int }", "type base struct{ X int }; type T struct{ base }", false},
		{"type T int; func (*T) M()", "type T int; func (T) M()", false},
		{"type T int; func (T) M()", "type T int; func (*T) M()", true},
		{"func F(int)", "func F(string)", true},
		{"func F(int)", "func F(int, ...int)", true},
		{"func F()", "", true},
		{"const C = 1", "const C = 2", true},
		{"var V int", "var V int64", true},
		{"type T int32", "type T int64", true},
		{"type T = int", "type T int", true},
		{"type T struct{ X int }", "type T struct{ X int; y []int }", true},
		{"type T struct{ X int `json:\"x\"` }", "type T struct{ X int `json:\"y\"` }", true},
		{"type I interface{ M() }", "type I interface{ M(); N() }", true},
		{"type I interface{ M() }", "type I interface{ M(int) }", true},
	} {
		lost := without(linesOf(t, c.before), linesOf(t, c.after))
		assert.Equal(t, c.breaks, len(lost) > 0, "%s becomes %s: lost %q", c.before, c.after, lost)
	}
}

func TestUpdateAddsAndNeverDrops(t *testing.T) {
	path := filepath.Join(t.TempDir(), "api.txt")
	require.NoError(t, os.WriteFile(path, []byte("a\r\n"), 0o666))
	assert.NoError(t, reconcile(path, []string{"a"}, false))
	assert.ErrorContains(t, reconcile(path, []string{"a", "b"}, false), "has grown; run again with -update to promise\nb")
	assert.NoError(t, reconcile(path, []string{"a", "b"}, true))
	assert.ErrorContains(t, reconcile(path, []string{"b"}, true), "has lost\na")
	assert.NoError(t, reconcile(path, []string{"a", "b"}, false))
}
