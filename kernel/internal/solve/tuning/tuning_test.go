package tuning

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachSwitchChangesItsOwnConstantAlone(t *testing.T) {
	usual, switches := reflect.ValueOf(*Usual()), 0
	for name, table := range EachOff() {
		switches++
		for field, value := range reflect.ValueOf(*table).Fields() {
			assert.Equal(t, field.Name != name, value.Equal(usual.FieldByIndex(field.Index)), "%s, with %s off", field.Name, name)
		}
	}
	assert.Equal(t, usual.NumField(), switches)
}
