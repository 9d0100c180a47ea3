// Package tuning is the one table of the solver's constants.
//
// No answer depends on them, only the time that it takes. Work is counted in
// steps of about a nanosecond, and never timed, so that runs repeat exactly.
// Tolerances of floating-point arithmetic are no matter of choice, and stay
// beside the arithmetic.
package tuning

import (
	"encoding/json"
	"fmt"
	"iter"
	"reflect"
	"sync"
)

// Usual returns the table with which the solver runs. The caller must not change it.
var Usual = sync.OnceValue(func() *Table {
	t := &Table{}
	for field := range reflect.TypeFor[Table]().Fields() {
		t.set(field, "is")
	}
	return t
})

// EachOff yields the name of each constant, with a table in which it alone is turned off.
func EachOff() iter.Seq2[string, *Table] {
	return func(yield func(string, *Table) bool) {
		for field := range reflect.TypeFor[Table]().Fields() {
			t := *Usual()
			if t.set(field, "off"); !yield(field.Name, &t) {
				return
			}
		}
	}
}

// set gives a constant the value in one of its tags.
func (t *Table) set(field reflect.StructField, tag string) {
	constant := reflect.ValueOf(t).Elem().FieldByIndex(field.Index).Addr().Interface()
	if err := json.Unmarshal([]byte(field.Tag.Get(tag)), constant); err != nil {
		panic(fmt.Sprintf("tuning: the tag %q of %s: %v", tag, field.Name, err))
	}
}
