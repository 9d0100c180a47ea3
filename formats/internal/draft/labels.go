package draft

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A Naming chooses between ids and labels. Empty leaves the choice to the format.
type Naming string

// The namings.
const (
	ByID    Naming = "id"
	ByLabel Naming = "label"
)

// SetLabel gives a vertex a second name, which need not be its own alone.
func (g *Graph) SetLabel(v int32, label []byte) error {
	if slices.Contains(label, 0) {
		return errNUL
	}
	for int(v) >= len(g.labels) {
		g.labels = append(g.labels, nil)
	}
	g.labels[v] = new(string(g.UTF8(label)))
	return nil
}

// HasLabels reports whether any vertex has a label.
func (g *Graph) HasLabels() bool { return len(g.labels) > 0 }

// TryLabels names the vertices by their labels if each has one of its own, and
// reports whether it did. No vertex can be added after that.
func (g *Graph) TryLabels() bool {
	if len(g.labels) < len(g.Names) || slices.Contains(g.labels, nil) {
		return false
	}
	labels := g.labelsOrIDs()
	if len(shared(labels)) > 0 {
		return false
	}
	g.Names = labels
	return true
}

// UseLabels names the vertices by their labels, and by "label (id)" where that
// is needed to tell them apart. No vertex can be added after that.
func (g *Graph) UseLabels() error {
	labels := g.labelsOrIDs()
	isShared := shared(labels)
	for v, label := range labels {
		if isShared[label] {
			labels[v] = fmt.Sprintf("%s (%s)", label, g.Names[v])
		}
	}
	isShared = shared(labels)
	if i := slices.IndexFunc(labels, func(label string) bool { return isShared[label] }); i >= 0 {
		return fmt.Errorf("two vertices would be named %s; use --names=id", text.Quote([]byte(labels[i])))
	}
	g.Names = labels
	return nil
}

func (g *Graph) labelsOrIDs() []string {
	names := slices.Clone(g.Names)
	for v, label := range g.labels {
		if label != nil {
			names[v] = *label
		}
	}
	return names
}

// shared returns the names that occur more than once.
func shared(names []string) map[string]bool {
	var seen Index
	isShared := map[string]bool{}
	for _, name := range names {
		if _, known := seen.Find([]byte(name)); known {
			isShared[name] = true
		} else {
			seen.Add(name, 0)
		}
	}
	return isShared
}
