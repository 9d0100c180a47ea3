package graphml

import (
	"bytes"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
)

// keys holds the ids of the keys whose data is wanted.
type keys struct {
	// A node's label is text, or is in yEd's graphics.
	labelKey, graphicsKey []byte
	// NetworkX declares an attribute once for each type that its values have.
	weightKeys    map[string]bool
	defaultWeight []byte
}

// key prefers "label", which Gephi writes, to "name", which igraph writes.
func (r *reader) key() error {
	values, err := r.values("id", "for")
	if err != nil {
		return err
	}
	id, domain := slices.Clone(values[0]), strings.TrimSpace(string(values[1]))
	isFor := func(element string) bool { return domain == element || domain == "all" || domain == "" }
	if values, err = r.values("attr.name", "yfiles.type"); err != nil {
		return err
	}
	switch name := strings.ToLower(string(values[0])); {
	case !isFor("node"):
	case name == "label" || name == "name" && r.labelKey == nil:
		r.labelKey = id
	case string(values[1]) == "nodegraphics":
		r.graphicsKey = id
	}
	w := r.weights
	applies := w.ForArcs() && isFor("edge") || w.ForVertices() && isFor("node")
	if string(either(values[0], id)) != w.Name || !applies {
		return nil
	}
	r.weightKeys[string(id)] = true
	return r.children(func(name []byte) (err error) {
		if string(name) == "default" {
			r.defaultWeight, err = r.text()
			r.defaultWeight = slices.Clone(r.defaultWeight)
		}
		return err
	})
}

func either(own, fallback []byte) []byte {
	if own != nil {
		return own
	}
	return fallback
}

// An owner is the element that holds data: a node, or an edge with the arcs that it made.
type owner struct {
	isNode   bool
	from, to int // the vertices, or the arcs
}

func (r *reader) weighs(o owner) bool {
	return len(r.weightKeys) > 0 && o.isNode == r.weights.ForVertices()
}

// data takes a weight, or a node's label from its text or from yEd's first NodeLabel that has any.
func (r *reader) data(o owner) error {
	labelled := o.isNode && r.graph.Naming == draft.ByLabel
	if !labelled && !r.weighs(o) {
		return nil
	}
	found := false
	var visit func(name []byte) error
	take := func() error {
		label, err := r.text()
		if found = len(label) > 0; found && err == nil {
			return r.graph.SetLabel(int32(o.from), label)
		}
		return err
	}
	visit = func(name []byte) error {
		if string(name) == "NodeLabel" && !found {
			return take()
		}
		return r.children(visit)
	}
	switch key, err := r.values("key"); {
	case err != nil || key[0] == nil:
		return err
	case r.weighs(o) && r.weightKeys[string(key[0])]:
		weight, err := r.text()
		if err != nil {
			return err
		}
		return r.weights.Set(o.from, o.to, weight)
	case labelled && bytes.Equal(key[0], r.labelKey):
		return take()
	case labelled && bytes.Equal(key[0], r.graphicsKey):
		return r.children(visit)
	}
	return nil
}
