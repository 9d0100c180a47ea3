// Apicheck compares the module's exported API with the listing in .ci/api.txt, which
// has a line for each thing that a caller can rely on. From the module's root:
//
//	go run ./certify/internal/apicheck          # fails on any difference
//	go run ./certify/internal/apicheck -update  # adds the new lines, and never drops one
package main

import (
	"errors"
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

const (
	modulePath  = "github.com/pdfvs/pdfvs"
	listingPath = ".ci/api.txt"
)

func main() {
	update := flag.Bool("update", false, "add what the API has gained to the listing")
	flag.Parse()
	current, err := exportedPackages()
	if err == nil {
		err = reconcile(listingPath, list(current), *update)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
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
	return exported, nil
}

// reconcile compares the current lines with those in the file. A lost line is always
// an error. A gained one is written to the file if update is set, and is an error if not.
func reconcile(path string, current []string, update bool) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if lost := without(promised, current); len(lost) > 0 {
		return errors.New("the API breaks its promise to callers; it has lost\n" + strings.Join(lost, "\n"))
	}
	if update {
		return os.WriteFile(path, []byte(strings.Join(current, "\n")+"\n"), 0o666)
	}
	if gained := without(current, promised); len(gained) > 0 {
		return errors.New("the API has grown; run again with -update to promise\n" + strings.Join(gained, "\n"))
	}
	return nil
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
