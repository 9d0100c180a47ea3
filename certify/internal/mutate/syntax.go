package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// This file holds the questions that the operators ask about the source.

// isInert reports whether a node is left alone with all below it: the arguments of a message, the
// capacity of a slice, the key of a literal, and a rejection that its guard's mutant drops already.
func (in *instrumenter) isInert(node, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.CallExpr:
		isArgument := slices.ContainsFunc(parent.Args, func(e ast.Expr) bool { return e == node })
		return isArgument && in.isMessage(parent) || in.builtin(parent) == "make" && len(parent.Args) == 3 && node == parent.Args[2]
	case *ast.KeyValueExpr:
		return node == parent.Key
	case *ast.IfStmt:
		return node == parent.Body && in.isRejection(parent.Body.List)
	case *ast.GenDecl:
		return parent.Tok != token.VAR
	}
	return false
}

// isMessage reports whether a call ends in a format and its arguments, as that of fmt.Sprintf does.
func (in *instrumenter) isMessage(c *ast.CallExpr) bool {
	signature, is := in.typeOf(c.Fun).(*types.Signature)
	if !is || !signature.Variadic() || signature.Params().Len() < 2 {
		return false
	}
	return signature.Params().At(signature.Params().Len()-2).Name() == "format"
}

// isRejection reports whether a block does nothing but give a message.
func (in *instrumenter) isRejection(block []ast.Stmt) bool {
	if len(block) != 1 {
		return false
	}
	s, is := block[0].(*ast.ExprStmt)
	if !is {
		return false
	}
	c, is := s.X.(*ast.CallExpr)
	return is && in.isMessage(c)
}

// builtin returns the name of the built-in function that is called, or "".
func (in *instrumenter) builtin(c *ast.CallExpr) string {
	if in.pkg.TypesInfo.Types[c.Fun].IsBuiltin() {
		return in.text(c.Fun)
	}
	return ""
}

// typeOf returns the underlying type of a value, and nil for anything else, such as a type's name.
func (in *instrumenter) typeOf(e ast.Expr) types.Type {
	known := in.pkg.TypesInfo.Types[e]
	if !known.IsValue() {
		return nil
	}
	if parameter, is := known.Type.(*types.TypeParam); is {
		// A constraint of one term, such as ~int32, is as good as that type.
		if constraint := parameter.Underlying().(*types.Interface); constraint.NumEmbeddeds() == 1 {
			if union, is := constraint.EmbeddedType(0).(*types.Union); is && union.Len() == 1 {
				return union.Term(0).Type().Underlying()
			}
		}
	}
	return known.Type.Underlying()
}

func (in *instrumenter) has(e ast.Expr, property types.BasicInfo) bool {
	basic, is := in.typeOf(e).(*types.Basic)
	return is && basic.Info()&property != 0
}

func (in *instrumenter) isConstant(e ast.Expr) bool { return in.pkg.TypesInfo.Types[e].Value != nil }

// areIntegers reports whether two operands are integers whose type a generic call can infer.
func (in *instrumenter) areIntegers(a, b ast.Expr) bool {
	return in.has(a, types.IsInteger) && in.has(b, types.IsInteger) && (!in.isUntyped(a) || !in.isUntyped(b))
}

// isUntyped reports whether an expression takes its type from its surroundings, as 1<<n does.
// The type checker records only the type that it took.
func (in *instrumenter) isUntyped(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return true
	case *ast.UnaryExpr:
		return in.isUntyped(e.X)
	case *ast.BinaryExpr:
		return in.isUntyped(e.X) && (e.Op == token.SHL || e.Op == token.SHR || in.isUntyped(e.Y))
	case *ast.SelectorExpr:
		return in.isUntyped(e.Sel)
	case *ast.Ident:
		basic, is := in.pkg.TypesInfo.ObjectOf(e).Type().(*types.Basic)
		return is && basic.Info()&types.IsUntyped != 0
	}
	return false
}
