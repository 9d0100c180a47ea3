package main

import (
	"fmt"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A lister describes packages so that a change loses a line if it can break a caller.
// Names of parameters are left out, and so is where a type is defined: one that moves
// to an internal package and leaves an alias behind keeps its lines.
type lister struct {
	public map[string]string // the name by which callers know a type that they cannot import
	lines  map[string]bool
}

// list returns the lines of the packages, sorted.
func list(exported []*types.Package) []string {
	l := lister{public: map[string]string{}, lines: map[string]bool{}}
	var objects []types.Object
	for _, p := range exported {
		for _, name := range p.Scope().Names() {
			if o := p.Scope().Lookup(name); o.Exported() {
				objects = append(objects, o)
			}
		}
	}
	for _, o := range objects {
		if alias, ok := o.(*types.TypeName); ok && alias.IsAlias() {
			if target, ok := types.Unalias(o.Type()).(*types.Named); ok && !slices.Contains(objects, types.Object(target.Obj())) {
				if _, taken := l.public[nameOf(target.Obj())]; !taken {
					l.public[nameOf(target.Obj())] = nameOf(o)
				}
			}
		}
	}
	for _, o := range objects {
		l.object(o)
	}
	return slices.Sorted(maps.Keys(l.lines))
}

func qualifier(p *types.Package) string { return strings.TrimPrefix(p.Path(), modulePath+"/") }

func nameOf(o types.Object) string {
	if o.Pkg() == nil {
		return o.Name()
	}
	return qualifier(o.Pkg()) + "." + o.Name()
}

func (l lister) add(format string, args ...any) { l.lines[fmt.Sprintf(format, args...)] = true }

func (l lister) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		l.add("%s const %s = %s", nameOf(o), l.spell(o.Type()), o.Val().ExactString())
	case *types.Var:
		l.add("%s var %s", nameOf(o), l.spell(o.Type()))
	case *types.Func:
		l.add("%s %s", nameOf(o), l.spell(o.Type()))
	case *types.TypeName:
		l.definition(nameOf(o), types.Unalias(o.Type()))
	}
}

func (l lister) definition(name string, t types.Type) {
	if same := l.spell(t); !strings.HasPrefix(same+"[", name+"[") {
		l.add("%s type = %s", name, same)
		return
	}
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		l.add("%s type struct", name)
		l.fields(name, underlying)
		if types.Comparable(t) {
			l.add("%s is comparable", name)
		}
	case *types.Interface:
		// A new method breaks the callers' own implementations, so all names share a line.
		var methods []string
		for m := range underlying.Methods() {
			methods = append(methods, m.Name())
		}
		l.add("%s type interface{%s}", name, strings.Join(methods, ", "))
	default:
		l.add("%s type %s", name, l.spell(underlying))
	}
	// A method of the value is listed for the pointer too, so that it may move to the value but not back.
	for star, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			if m.Obj().Exported() {
				l.add("%s.%s %smethod %s", name, m.Obj().Name(), star, l.spell(m.Type()))
			}
		}
	}
}

// fields lists the exported fields, with those that come from an unexported embedded struct.
func (l lister) fields(name string, s *types.Struct) {
	for i := range s.NumFields() {
		f := s.Field(i)
		if f.Exported() {
			l.add("%s.%s field %s", name, f.Name(), l.spell(f.Type()))
			if s.Tag(i) != "" {
				l.add("%s.%s tag %s", name, f.Name(), s.Tag(i))
			}
		} else if inner, ok := f.Type().Underlying().(*types.Struct); ok && f.Embedded() {
			l.fields(name, inner)
		}
	}
}

var qualifiedName = regexp.MustCompile(`\w[\w/.-]*\.\w+`)

// spell writes a type as callers see it.
func (l lister) spell(t types.Type) string {
	return qualifiedName.ReplaceAllStringFunc(types.TypeString(unnamed(t), qualifier), func(name string) string {
		if public, ok := l.public[name]; ok {
			return public
		}
		return name
	})
}

// unnamed drops the names of a function's parameters and results.
func unnamed(t types.Type) types.Type {
	s, ok := t.(*types.Signature)
	if !ok || s.TypeParams().Len() > 0 {
		return t
	}
	bare := func(tuple *types.Tuple) *types.Tuple {
		var variables []*types.Var
		for v := range tuple.Variables() {
			variables = append(variables, types.NewParam(0, nil, "", unnamed(v.Type())))
		}
		return types.NewTuple(variables...)
	}
	return types.NewSignatureType(nil, nil, nil, bare(s.Params()), bare(s.Results()), s.Variadic())
}
