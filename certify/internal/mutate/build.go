package main

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"

	"golang.org/x/tools/go/packages"
)

//go:embed switches/switches.go
var switchesSource []byte

// switchesFolder is where the compiler is told to find package switches, below the module's root.
// No such folder is made.
const switchesFolder = "mutantswitches"

// A binary holds the tests of one package, and all mutants.
type binary struct{ file, folder string }

// build instruments the packages and compiles their tests. It writes only to the scratch folder.
func build(patterns []string, exempt func(function string) bool, scratch string) ([]mutant, []binary, error) {
	const needs = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedModule | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Mode: needs}, patterns...)
	if err != nil {
		return nil, nil, err
	}
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			return nil, nil, pkg.Errors[0]
		}
	}
	if len(loaded) == 0 || loaded[0].Module == nil {
		return nil, nil, errors.New("the patterns match no package of a module")
	}
	module := loaded[0].Module
	in := &instrumenter{switches: path.Join(module.Path, switchesFolder), exempt: exempt, named: map[string]int{}}
	files := map[string][]byte{filepath.Join(module.Dir, switchesFolder, "switches.go"): switchesSource}
	for _, pkg := range loaded {
		if pkg.Imports["testing"] != nil {
			continue // it serves the tests, and is not what they test
		}
		for _, file := range pkg.Syntax {
			name := pkg.Fset.Position(file.Pos()).Filename
			source, err := os.ReadFile(name)
			if err != nil {
				return nil, nil, err
			}
			files[name] = in.file(pkg, file, source)
		}
	}
	overlay, err := writeOverlay(files, scratch)
	if err != nil {
		return nil, nil, err
	}
	var binaries []binary
	for i, pkg := range loaded {
		b := binary{filepath.Join(scratch, fmt.Sprintf("%d.test.exe", i)), pkg.Dir}
		if output, err := exec.Command("go", "test", "-c", "-vet=off", "-ldflags=-s", "-overlay", overlay, "-o", b.file, pkg.PkgPath).CombinedOutput(); err != nil {
			return nil, nil, fmt.Errorf("compiling the mutants of %s: %w\n%s", pkg.PkgPath, err, output)
		}
		if _, err := os.Stat(b.file); err == nil { // a package without tests has none
			binaries = append(binaries, b)
		}
	}
	return in.mutants, binaries, nil
}

// writeOverlay returns the name of a file that makes the go command read other texts for some files.
func writeOverlay(files map[string][]byte, scratch string) (string, error) {
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range files {
		overlay.Replace[name] = filepath.Join(scratch, fmt.Sprintf("%d.go", len(overlay.Replace)))
		if err := os.WriteFile(overlay.Replace[name], text, 0o600); err != nil {
			return "", err
		}
	}
	text, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	name := filepath.Join(scratch, "overlay.json")
	return name, os.WriteFile(name, text, 0o600)
}
