package plane_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func arc(tail, head int) formats.DualArc {
	return formats.DualArc{Tail: formats.Face(tail), Head: formats.Face(head)}
}

// randomDual has two components, the even and the odd faces. In each, the base arcs form a tree.
// An ordinary group mostly reverses a base arc, and a special one leads anywhere in the component.
func randomDual(random *rand.Rand, faces int) *formats.GSCA {
	dual := &formats.GSCA{Vertices: faces}
	for face := 2; face < faces; face++ {
		near, far := face, face-2-2*random.IntN(min(face/2, 3))
		if random.IntN(4) > 0 {
			near, far = far, near
		}
		dual.Base = append(dual.Base, arc(near, far))
		special := random.IntN(4) == 0
		if random.IntN(4) == 0 {
			near = face%2 + 2*random.IntN(face/2)
		}
		dual.Groups.Append(arc(far, near))
		dual.Special = append(dual.Special, special)
	}
	return dual
}

// literalRecords follows the definition: it relaxes arcs until no distance falls.
func literalRecords(dual *formats.GSCA, retained []formats.Face, s cert.Side, radius int64) []string {
	records := make([][]int64, dual.Vertices)
	for _, w := range retained {
		distance := slices.Repeat([]int64{radius + 1}, dual.Vertices)
		distance[w] = 0
		for fell := true; fell; {
			fell = false
			relax := func(arc formats.DualArc, length int64) {
				if from, to := graphs.Follow(s, arc); distance[from]+length < distance[to] {
					distance[to], fell = distance[from]+length, true
				}
			}
			for i, arc := range dual.Base {
				if relax(arc, 0); !dual.Special[i] {
					relax(dual.Groups.At(i)[0], 1)
				}
			}
		}
		for face, d := range distance {
			records[face] = append(records[face], d)
		}
	}
	texts := make([]string, len(records))
	for face, record := range records {
		texts[face] = fmt.Sprint(face%2, record) // faces of different components count as different
	}
	return texts
}

func TestRecordsAgreeWithTheDefinition(t *testing.T) {
	random, merged := rand.New(rand.NewPCG(1, 1)), 0
	for run := range 120 {
		dual, s, radius := randomDual(random, 6+random.IntN(12)), cert.Side(run%2), int64(random.IntN(5))
		var faces, retained []formats.Face
		for face := range formats.Face(dual.Vertices) {
			if faces = append(faces, face); random.IntN(4) == 0 {
				retained = append(retained, face)
			}
		}
		records, distances := literalRecords(dual, retained, s, radius), plane.NewDistances(checktest.Cursor(t, ""), dual, retained, s, radius)
		exact := make([]formats.Face, len(faces))
		for face, record := range records {
			exact[face] = formats.Face(slices.Index(records, record))
		}
		repeats := len(faces) - len(slices.Compact(slices.Sorted(slices.Values(exact))))
		require.EqualValues(t, repeats, distances.Repeats(faces), "run %d", run)
		merged += repeats

		_, _, differ := distances.Differ(exact)
		require.False(t, differ, "run %d", run)
		for range 12 {
			class, moved, to := slices.Clone(exact), random.IntN(len(faces)), random.IntN(len(faces))
			class[moved] = exact[to]
			face, other, differ := distances.Differ(class)
			require.Equal(t, records[moved] != records[to], differ, "run %d: face %d in the class of %d", run, moved, to)
			require.True(t, !differ || class[face] == class[other] && records[face] != records[other])
		}
	}
	assert.Greater(t, merged, 300, "equal records should be common")
}

// Searches run 64 at a time. Here each retained face in turn is the only one that tells two faces apart.
func TestEveryRetainedFaceCountsInEveryBatch(t *testing.T) {
	const sources = 130
	for teller := range sources {
		dual := &formats.GSCA{Vertices: sources + 2}
		var retained, class []formats.Face
		for w := range sources {
			retained, class = append(retained, formats.Face(w)), append(class, formats.Face(w))
			if dual.Base = append(dual.Base, arc(w, sources)); w != teller {
				dual.Base = append(dual.Base, arc(w, sources+1))
			}
		}
		distances := plane.NewDistances(checktest.Cursor(t, ""), dual, retained, cert.Out, 0)
		_, _, differ := distances.Differ(append(class, sources, sources))
		require.True(t, differ, teller)
		require.Zero(t, distances.Repeats([]formats.Face{sources, sources + 1}), teller)
	}
}

func TestSourcesSinksAndTheEndsOfSpecialArcsMustBeRetained(t *testing.T) {
	path := &formats.GSCA{Vertices: 8, Special: []bool{true, false}}
	for face := range 7 {
		path.Base = append(path.Base, arc(face, face+1))
	}
	path.Groups.Append(arc(2, 1), arc(4, 3))
	path.Groups.Append(arc(6, 1))
	assert.Equal(t, []formats.Face{0, 1, 3, 7}, plane.MustRetain(path, cert.Out))
	assert.Equal(t, []formats.Face{0, 2, 4, 7}, plane.MustRetain(path, cert.In))
	assert.Equal(t, []formats.Face{0, 1, 2, 3, 4, 7}, plane.MustRetain(path, cert.Out, cert.In))
}

func TestRepeatsAmongSomeFacesOfWhichOneIsReachedTwice(t *testing.T) {
	// Both retained faces reach 2 and 3 for free, but 1 reaches 2 only by way of 4.
	dual := &formats.GSCA{Vertices: 5, Base: []formats.DualArc{arc(0, 2), arc(0, 3), arc(1, 3), arc(1, 4), arc(4, 2)}}
	assert.EqualValues(t, 1, plane.NewDistances(checktest.Cursor(t, ""), dual, []formats.Face{0, 1}, cert.Out, 0).Repeats([]formats.Face{2, 3}))
}
