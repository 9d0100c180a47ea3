package report

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/corpus"
)

// The vectors have steps that our producer does not write, such as those that add vertices.
func TestEveryValidVectorHasAPage(t *testing.T) {
	for _, v := range corpus.Vectors() {
		if v.Code != "" || v.Graph.Vertices() > 20 {
			continue
		}
		t.Run(v.Name, func(t *testing.T) {
			names := make([]string, v.Graph.Vertices())
			for i := range names {
				names[i] = string(rune('a' + i))
			}
			page := Report{Graph: v.Graph.WithNames(names), GraphName: "test.graph"}.written(t, string(v.Certificate), v.Objective)
			assert.Contains(t, page, "✓ Valid")
			requireSelectable(t, page)
		})
	}
}
