package main

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A mutant is one small change of the source. Its number is its position in the list of all, from 1.
type mutant struct {
	// name is "package.Function: change". It has no line number, so it outlasts most edits.
	name     string
	position token.Position
}

// alias is the name under which instrumented files import package switches.
const alias = "_switches"

// An instrumenter rewrites source files so that they hold all their mutants at once.
// It only splices text into lines, so a stack trace still points to the original.
type instrumenter struct {
	// switches is the import path of that package.
	switches string
	// exempt reports whether a function is to be left alone.
	exempt  func(function string) bool
	mutants []mutant
	// named counts the uses of each name, to tell equal changes in one function apart.
	named map[string]int

	// The file and the function at hand:
	pkg      *packages.Package
	source   []byte
	splices  []splice
	function string
	// endings holds the text that closes what was opened at the node at hand, outermost first.
	endings []string
}

// A splice puts text in place of the source from start to end.
type splice struct {
	start, end int
	text       string
}

// file returns the instrumented text of a file, and adds its mutants to the list.
func (in *instrumenter) file(pkg *packages.Package, file *ast.File, source []byte) []byte {
	in.pkg, in.source, in.splices = pkg, source, nil
	for _, declaration := range file.Decls {
		if f, is := declaration.(*ast.FuncDecl); is && f.Body != nil {
			if in.function = pkg.Name + "." + functionName(f); !in.exempt(in.function) {
				in.walk(f.Body, f)
			}
		}
	}
	if len(in.splices) > 0 {
		in.insert(file.Name.End(), fmt.Sprintf("; import %s %q", alias, in.switches))
	}
	slices.SortStableFunc(in.splices, func(a, b splice) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
	})
	var text bytes.Buffer
	done := 0
	for _, s := range in.splices {
		text.Write(source[done:s.start])
		text.WriteString(s.text)
		done = s.end
	}
	text.Write(source[done:])
	return text.Bytes()
}

func functionName(f *ast.FuncDecl) string {
	if f.Recv == nil {
		return f.Name.Name
	}
	receiver, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*"), "[")
	return receiver + "." + f.Name.Name
}

// walk mutates a node and all below it. It opens wrappers on the way down and closes them on the
// way up, so splices at one offset arise in the order in which they must stand.
func (in *instrumenter) walk(node, parent ast.Node) {
	if in.isInert(node, parent) {
		return
	}
	in.endings = nil
	descend := true
	switch node := node.(type) {
	case ast.Stmt:
		in.statement(node, parent)
	case ast.Expr:
		in.expression(node, parent)
		descend = !in.isConstant(node)
	}
	endings := in.endings
	ast.Inspect(node, func(child ast.Node) bool {
		if child != node && child != nil {
			in.walk(child, node)
		}
		return child == node && descend
	})
	for _, ending := range slices.Backward(endings) {
		in.insert(node.End(), ending)
	}
}

// add lists mutants of a node, and returns the number of the first.
func (in *instrumenter) add(node ast.Node, changes ...string) int {
	for _, change := range changes {
		name := in.function + ": " + change
		if in.named[name]++; in.named[name] > 1 {
			name += fmt.Sprintf(" (%d)", in.named[name])
		}
		in.mutants = append(in.mutants, mutant{name, in.pkg.Fset.Position(node.Pos())})
	}
	return len(in.mutants) - len(changes) + 1
}

// wrap puts text around the node at hand.
func (in *instrumenter) wrap(node ast.Node, opening, ending string) {
	in.insert(node.Pos(), opening)
	in.endings = append(in.endings, ending)
}

// call returns the text that opens the call of a switch.
func call(function string, id int) string { return fmt.Sprintf("%s.%s(%d, ", alias, function, id) }

func (in *instrumenter) insert(at token.Pos, text string) { in.replace(at, at, text) }

func (in *instrumenter) replace(start, end token.Pos, text string) {
	in.splices = append(in.splices, splice{in.offset(start), in.offset(end), text})
}

func (in *instrumenter) offset(at token.Pos) int { return in.pkg.Fset.Position(at).Offset }

// text returns a node's source on one line.
func (in *instrumenter) text(node ast.Node) string {
	return strings.Join(strings.Fields(string(in.source[in.offset(node.Pos()):in.offset(node.End())])), " ")
}

// quote returns a node's source for a mutant's name, without the middle if it is long.
func (in *instrumenter) quote(node ast.Node) string {
	const half = 32
	text := []rune(in.text(node))
	if len(text) > 2*half+1 {
		text = slices.Concat(text[:half], []rune("…"), text[len(text)-half:])
	}
	return "`" + string(text) + "`"
}
