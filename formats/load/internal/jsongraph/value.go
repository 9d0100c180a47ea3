package jsongraph

import (
	"bytes"
	"encoding/json"
	"iter"
)

// A value is a piece of a document that is known to be valid JSON. It is nil where
// there is none. Walking it allocates nothing, keeps the order of keys, and knows its line.
type value []byte

func (v value) isObject() bool { return len(v) > 0 && v[0] == '{' }
func (v value) isList() bool   { return len(v) > 0 && v[0] == '[' }
func (v value) isString() bool { return len(v) > 0 && v[0] == '"' }
func (v value) isNumber() bool { return len(v) > 0 && (v[0] == '-' || v[0]-'0' <= 9) }
func (v value) isNull() bool   { return len(v) == 0 || v[0] == 'n' }

// text returns a string without its quotes and escapes, and anything else without its blanks.
func (v value) text() []byte {
	switch {
	case v.isString() && bytes.IndexByte(v, '\\') < 0:
		return v[1 : len(v)-1]
	case v.isString():
		var s string
		_ = json.Unmarshal(v, &s) // it is valid
		return []byte(s)
	case v.isList() || v.isObject():
		var compact bytes.Buffer
		_ = json.Compact(&compact, v)
		return compact.Bytes()
	}
	return v
}

// next splits the first value off a sequence of them.
func next(s []byte) (first value, rest []byte) {
	s = bytes.TrimLeft(s, " \t\r\n,:")
	for i, depth := 0, 0; i < len(s); i++ {
		switch s[i] {
		case '"':
			for i++; s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
		case '{', '[':
			depth++
			continue
		case '}', ']':
			depth--
		default:
			if i+1 < len(s) && (depth > 0 || s[i+1] > ' ' && s[i+1] != ',') {
				continue
			}
		}
		if depth == 0 {
			return s[:i+1], s[i+1:]
		}
	}
	return nil, nil
}

// members yields an object's keys with their values, or nil with each item of a list.
func (v value) members() iter.Seq2[value, value] {
	return func(yield func(key, item value) bool) {
		if !v.isObject() && !v.isList() {
			return
		}
		for rest := []byte(v[1 : len(v)-1]); ; {
			var key, item value
			if v.isObject() {
				key, rest = next(rest)
			}
			if item, rest = next(rest); item == nil || !yield(key, item) {
				return
			}
		}
	}
}

// get returns the value of the first of the keys that an object has.
func (v value) get(keys ...string) value {
	for _, wanted := range keys {
		for key, item := range v.members() {
			if key == nil {
				return nil
			}
			if string(key.text()) == wanted {
				return item
			}
		}
	}
	return nil
}

// first returns the first item of a list or an object.
func (v value) first() value {
	for _, item := range v.members() {
		return item
	}
	return nil
}

// attribute is [value.get], but also looks where Cytoscape, graphology and the JSON Graph Format keep attributes.
func (v value) attribute(keys ...string) value {
	if found := v.get(keys...); found != nil {
		return found
	}
	return v.get("data", "attributes", "metadata").get(keys...)
}
