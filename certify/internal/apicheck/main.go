// Apicheck compares the module's exported API with the snapshot in .ci/api, by the
// rules of x/exp's apidiff. From the module's root:
//
//	go run ./certify/internal/apicheck          # fails on any difference
//	go run ./certify/internal/apicheck -update  # takes a new snapshot
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const (
	modulePath   = "github.com/pdfvs/pdfvs"
	snapshotPath = ".ci/api"
)

func main() {
	update := flag.Bool("update", false, "replace the snapshot with the current API")
	flag.Parse()
	if err := run(*update); err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
}

func run(update bool) error {
	current, err := exportedPackages()
	if err != nil {
		return err
	}
	if update {
		return writeSnapshot(snapshotPath, current)
	}
	promised, err := readSnapshot(snapshotPath)
	if err != nil {
		return err
	}
	return compare(promised, current)
}

// exportedPackages returns the packages that offer another module something.
func exportedPackages() ([]*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, modulePath+"/...")
	if err != nil {
		return nil, err
	}
	var exported []*types.Package
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		if p.Name != "main" && !strings.Contains(p.PkgPath+"/", "/internal/") && p.Types.Scope().Len() > 0 {
			exported = append(exported, p.Types)
		}
	}
	return exported, nil
}

// writeSnapshot stores each package's export data, that of formats/cert as
// formats.cert. An empty file set keeps paths and line numbers out of it.
func writeSnapshot(folder string, current []*types.Package) error {
	if err := errors.Join(os.RemoveAll(folder), os.MkdirAll(folder, 0o777)); err != nil {
		return err
	}
	for _, p := range current {
		var data bytes.Buffer
		if err := gcexportdata.Write(&data, token.NewFileSet(), p); err != nil {
			return err
		}
		name := strings.ReplaceAll(strings.TrimPrefix(p.Path(), modulePath+"/"), "/", ".")
		if err := os.WriteFile(filepath.Join(folder, name), data.Bytes(), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func readSnapshot(folder string) (promised []*types.Package, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		path := modulePath + "/" + strings.ReplaceAll(entry.Name(), ".", "/")
		p, err := gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), map[string]*types.Package{}, path)
		if err != nil {
			return nil, err
		}
		promised = append(promised, p)
	}
	return promised, nil
}

func compare(promised, current []*types.Package) error {
	report := apidiff.ModuleChanges(&apidiff.Module{Path: modulePath, Packages: promised}, &apidiff.Module{Path: modulePath, Packages: current})
	switch {
	case slices.ContainsFunc(report.Changes, func(c apidiff.Change) bool { return !c.Compatible }):
		return errors.New("the API breaks its promise to callers\n" + report.String())
	case len(report.Changes) > 0:
		return errors.New("the API has grown; run again with -update to promise the additions\n" + report.String())
	}
	return nil
}
