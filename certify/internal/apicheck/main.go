// Apicheck compares the module's exported API with the snapshot in .ci, by the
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
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const (
	modulePath   = "github.com/pdfvs/pdfvs"
	snapshotPath = ".ci/api.snapshot"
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
		snapshot, err := takeSnapshot(current)
		if err != nil {
			return err
		}
		return os.WriteFile(snapshotPath, snapshot, 0o666)
	}
	snapshot, err := os.ReadFile(snapshotPath)
	if err != nil {
		return err
	}
	return compare(snapshot, current)
}

// exportedPackages returns the packages that another module can import.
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
		if p.Name != "main" && !strings.Contains(p.PkgPath+"/", "/internal/") {
			exported = append(exported, p.Types)
		}
	}
	slices.SortFunc(exported, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return exported, nil
}

// takeSnapshot uses an empty file set, which keeps paths and line numbers out of the snapshot.
func takeSnapshot(current []*types.Package) ([]byte, error) {
	var snapshot bytes.Buffer
	err := gcexportdata.WriteBundle(&snapshot, token.NewFileSet(), current)
	return snapshot.Bytes(), err
}

func compare(snapshot []byte, current []*types.Package) error {
	promised, err := gcexportdata.ReadBundle(bytes.NewReader(snapshot), token.NewFileSet(), map[string]*types.Package{})
	if err != nil {
		return fmt.Errorf("%s: %w", snapshotPath, err)
	}
	report := apidiff.ModuleChanges(&apidiff.Module{Path: modulePath, Packages: promised}, &apidiff.Module{Path: modulePath, Packages: current})
	switch {
	case slices.ContainsFunc(report.Changes, func(c apidiff.Change) bool { return !c.Compatible }):
		return errors.New("the API breaks its promise to callers\n" + report.String())
	case len(report.Changes) > 0:
		return errors.New("the API has grown; run again with -update to promise the additions\n" + report.String())
	}
	return nil
}
