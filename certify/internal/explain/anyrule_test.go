package explain

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
)

func TestWordsForAnyRule(t *testing.T) {
	for _, row := range []struct {
		vector string
		vertex formats.Vertex // from 1
		fate   Fate
		words  string
	}{
		{"shortcut", 1, Skipped, "passed one of 2 and 3, any two of which formed a 2-cycle"},
		{"shortcut", 5, Skipped, "Every cycle through it passed 8, so"},
		{"shortcut-with-costs", 1, Forced, "last vertex left of this cycle, which earlier steps had shortened to a loop: 1 → (2) → 1"},
		{"crown", 3, Forced, "in the head of a crown, where it formed a 2-cycle with 4"},
		{"crown", 7, Dropped, "a tip of a crown, where it formed a 2-cycle with 6"},
		{"unconfined", 1, Forced, "Then each spares 3 too, or an exchange would give one that does not. Such a solution holds whatever forms a 2-cycle with a spared vertex: 4, and all its out-neighbours but 3."},
		{"replace-new-vertex", 2, Replaced, "around 1, 2 and 3 for one with 1 new vertex"},
		{"replace-new-vertex", 6, Left, "Vertex (new vertex 6) stays in the kernel, where it is number 3. Rewritten At line 3"},
		{"replace-take", 2, Forced, "The step at line 3 had given it a loop"},
		{"replace-take", 2, Forced, "lifting decides whether a solution of the input holds it"},
	} {
		for _, v := range corpus.Vectors() {
			if v.Name != "accept/"+row.vector {
				continue
			}
			run, err := Check(t.Context(), v.Graph, bytes.NewReader(v.Certificate), checker.Options{Objective: v.Objective})
			require.NoError(t, err)
			story := run.Story(row.vertex - 1)
			assert.Equal(t, row.fate, story.Fate, row.vector)
			assert.Contains(t, prose(story), row.words)
			row.vector = ""
		}
		require.Empty(t, row.vector, "there is no such vector")
	}
}
