package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// This file says which mutants there are.

// statement drops a call or an assignment, or some turns of a loop.
func (in *instrumenter) statement(s ast.Stmt, parent ast.Node) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		if c, is := s.X.(*ast.CallExpr); is && in.builtin(c) != "panic" {
			in.drop(s, parent)
		}
	case *ast.IncDecStmt:
		in.drop(s, parent)
	case *ast.AssignStmt:
		if s.Tok != token.DEFINE && len(s.Rhs) == 1 { // several values are dropped one by one, by keepOld
			in.drop(s, parent)
		}
	case *ast.RangeStmt:
		_, labelled := parent.(*ast.LabeledStmt)
		if _, unordered := in.typeOf(s.X).(*types.Map); !labelled && !unordered {
			in.skipTurns(s)
		}
	}
}

func (in *instrumenter) drop(s ast.Stmt, parent ast.Node) {
	opening, ending := "", ""
	switch parent := parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
	case *ast.IfStmt:
		opening, ending = "func() { ", " }()"
	case *ast.ForStmt:
		if s == parent.Post {
			return // the loop would never end
		}
		opening, ending = "func() { ", " }()"
	default:
		return
	}
	in.wrap(s, fmt.Sprintf("%sif %s.Keep(%d) { ", opening, alias, in.add(s, "drop "+in.quote(s))), " }"+ending)
}

func (in *instrumenter) skipTurns(s *ast.RangeStmt) {
	loop := "the loop over " + in.quote(s.X)
	skips := fmt.Sprintf("_loop.SkipsFirst(%d)", in.add(s, loop+" skips its first turn"))
	if in.shortener(s.X) == "" {
		skips += fmt.Sprintf(" || _loop.SkipsRest(%d)", in.add(s, loop+" has only its first turn"))
	}
	in.wrap(s, "{ var _loop "+alias+".Loop; ", " }")
	in.insert(s.Body.Lbrace+1, " if "+skips+" { continue }; ")
}

// shortener names the switch that takes the last turn from a loop over e, if there is one.
func (in *instrumenter) shortener(e ast.Expr) string {
	if _, is := in.typeOf(e).(*types.Slice); is {
		return "Items"
	} else if in.has(e, types.IsInteger) && !in.isUntyped(e) {
		return "Count"
	}
	return ""
}

// expression mutates e for the place in which it stands, and then for what it is.
func (in *instrumenter) expression(e ast.Expr, parent ast.Node) {
	if in.has(e, types.IsBoolean) {
		for _, forced := range in.forcedValues(e, parent) {
			in.wrap(e, call("Value", in.add(e, fmt.Sprintf("%s is %t", in.quote(e), forced))), fmt.Sprintf(", %t)", forced))
		}
	}
	switch parent := parent.(type) {
	case *ast.RangeStmt:
		if e == parent.X && in.shortener(e) != "" {
			in.wrap(e, call(in.shortener(e), in.add(e, "the loop over "+in.quote(e)+" skips its last turn")), ")")
		}
	case *ast.AssignStmt:
		if i := slices.Index(parent.Rhs, e); i >= 0 && len(parent.Rhs) > 1 && parent.Tok == token.ASSIGN {
			in.keepOld(parent.Lhs[i], e)
		}
	}
	if in.isConstant(e) {
		in.swapConstant(e)
		return
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		in.binary(e)
	case *ast.UnaryExpr:
		if e.Op == token.SUB && in.has(e, types.IsInteger) && !in.isUntyped(e) {
			in.replace(e.OpPos, e.OpPos+1, call("Negate", in.add(e, in.quote(e)+" loses its sign")))
			in.endings = append(in.endings, ")")
		}
	case *ast.CallExpr:
		function := map[string]string{"min": "Min", "max": "Max"}[in.builtin(e)]
		if function != "" && len(e.Args) == 2 && in.areIntegers(e.Args[0], e.Args[1]) {
			in.replace(e.Pos(), e.Lparen+1, call(function, in.addEach(e, leftOnly, rightOnly)))
		}
	}
}

// forcedValues returns the values that a condition is forced to. For an operand, that drops it.
func (in *instrumenter) forcedValues(e ast.Expr, parent ast.Node) []bool {
	decides := false
	switch parent := parent.(type) {
	case *ast.BinaryExpr:
		if parent.Op == token.LAND || parent.Op == token.LOR {
			return []bool{parent.Op == token.LAND}
		}
	case *ast.IfStmt:
		if in.isRejection(parent.Body.List) {
			return []bool{false} // to reject everything is no test of the tests
		}
		decides = true
	case *ast.CaseClause, *ast.ReturnStmt:
		decides = true
	case *ast.CallExpr:
		decides = slices.Contains(parent.Args, e)
	case *ast.AssignStmt:
		decides = slices.Contains(parent.Rhs, e) && !in.isConstant(e)
	case *ast.KeyValueExpr:
		decides = true
	}
	if !decides {
		return nil
	} else if value := in.pkg.TypesInfo.Types[e].Value; value != nil {
		return []bool{value.String() != "true"}
	}
	return []bool{false, true}
}

// keepOld drops one assignment of several.
func (in *instrumenter) keepOld(target, value ast.Expr) {
	info := in.pkg.TypesInfo
	if in.text(target) != "_" && types.Identical(info.TypeOf(target), info.TypeOf(value)) {
		in.wrap(value, call("Either", in.add(value, in.quote(target)+" is not set to "+in.quote(value))), ", "+in.text(target)+")")
	}
}

// swapConstant exchanges the two constants of a type that has just two, such as the sides of a vertex.
func (in *instrumenter) swapConstant(e ast.Expr) {
	name, qualifier := e, ""
	if selector, is := e.(*ast.SelectorExpr); is {
		name, qualifier = selector.Sel, in.text(selector.X)+"."
	}
	identifier, _ := name.(*ast.Ident)
	constant, is := in.pkg.TypesInfo.Uses[identifier].(*types.Const)
	if !is {
		return
	}
	if _, named := constant.Type().(*types.Named); !named {
		return
	}
	var others []string
	scope := constant.Pkg().Scope()
	for _, candidate := range scope.Names() {
		if other, is := scope.Lookup(candidate).(*types.Const); is && other != constant && other.Type() == constant.Type() {
			others = append(others, qualifier+candidate)
		}
	}
	if len(others) == 1 {
		in.wrap(e, call("Value", in.add(e, in.quote(e)+" is `"+others[0]+"`")), ", "+others[0]+")")
	}
}

const (
	leftOnly, rightOnly = "is its left operand", "is its right operand"
	raised, lowered     = "has 1 more on the right", "has 1 less on the right"
)

// binaries holds the switch for each operator on integers, and what its mutants do.
var binaries = map[token.Token]struct {
	function string
	changes  []string
}{
	token.LSS:     {"Less", []string{raised, lowered}},
	token.LEQ:     {"AtMost", []string{raised, lowered}},
	token.GTR:     {"Greater", []string{raised, lowered}},
	token.GEQ:     {"AtLeast", []string{raised, lowered}},
	token.NEQ:     {"Unequal", []string{"has <", "has >"}},
	token.EQL:     {"Equal", []string{"has >=", "has <="}},
	token.ADD:     {"Add", []string{leftOnly, "subtracts"}},
	token.SUB:     {"Subtract", []string{leftOnly, "adds"}},
	token.MUL:     {"Multiply", []string{leftOnly, rightOnly}},
	token.OR:      {"Or", []string{leftOnly, rightOnly}},
	token.QUO:     {"Divide", []string{leftOnly}},
	token.AND:     {"And", []string{leftOnly}},
	token.AND_NOT: {"AndNot", []string{leftOnly}},
}

func (in *instrumenter) binary(e *ast.BinaryExpr) {
	operator, known := binaries[e.Op]
	if !known || !in.areIntegers(e.X, e.Y) {
		return
	}
	// Half of a test for equality is a plausible slip only between two quantities.
	// Values of named types are names, and a constant is mostly the end of the range.
	_, quantity := in.pkg.TypesInfo.TypeOf(e.X).(*types.Basic)
	if (e.Op == token.EQL || e.Op == token.NEQ) && (!quantity || in.isConstant(e.X) || in.isConstant(e.Y)) {
		return
	}
	in.wrap(e, call(operator.function, in.addEach(e, operator.changes...)), ")")
	in.replace(e.OpPos, e.OpPos+token.Pos(len(e.Op.String())), ",")
}

// addEach lists mutants whose names begin with the expression that they change.
func (in *instrumenter) addEach(e ast.Expr, changes ...string) int {
	names := make([]string, len(changes))
	for i, change := range changes {
		names[i] = in.quote(e) + " " + change
	}
	return in.add(e, names...)
}
