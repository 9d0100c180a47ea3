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

func packagesOf(t *testing.T, declarations string) []*types.Package {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "/some/where/p.go", "package p\n"+declarations, 0)
	require.NoError(t, err)
	p, err := new(types.Config).Check(modulePath+"/q/p", files, []*ast.File{file}, nil)
	require.NoError(t, err)
	return []*types.Package{p}
}

func TestCompare(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, writeSnapshot(folder, packagesOf(t, "func F(int) {}")))
	data, err := os.ReadFile(filepath.Join(folder, "q.p"))
	require.NoError(t, err)
	assert.NotContains(t, string(data), "/some/where")
	snapshot, err := readSnapshot(folder)
	require.NoError(t, err)
	assert.NoError(t, compare(snapshot, packagesOf(t, "func F(n int) {}; func g() {}")))
	assert.ErrorContains(t, compare(snapshot, packagesOf(t, "func F(int) {}; func G() {}")), "has grown")
	assert.ErrorContains(t, compare(snapshot, packagesOf(t, "func F(string) {}")), "breaks its promise")
	assert.ErrorContains(t, compare(snapshot, nil), "breaks its promise")
}
