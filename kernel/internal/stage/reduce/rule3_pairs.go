package reduce

import (
	"cmp"
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

// A pairFinder counts the faces that other vertices share with a given one.
type pairFinder struct {
	*plane
	shared []int32        // by vertex; zero between calls
	last   []formats.Face // by vertex, the face that it was last counted on
	met    []formats.Vertex
}

func newPairFinder(p *plane) *pairFinder {
	return &pairFinder{plane: p, shared: make([]int32, p.Vertices()), last: make([]formats.Face, p.Vertices())}
}

// sharingThree yields the vertices that share three or more faces with x, and how many.
// Each pair comes once, from its vertex of higher degree.
//
// One of three faces is not among the two longest at x, so those two are looked up
// and never walked. In a plane graph that makes all calls together linear.
func (f *pairFinder) sharingThree(x formats.Vertex) iter.Seq2[formats.Vertex, int] {
	return func(yield func(formats.Vertex, int) bool) {
		faces := f.facesAt.At(int(x))
		if len(faces) < 3 {
			return
		}
		longest, second := f.twoLongest(faces)
		f.met = f.met[:0]
		for _, face := range faces {
			if face != longest && face != second {
				f.count(face)
			}
		}
		wanted := true
		for _, y := range f.met {
			shared := int(f.shared[y])
			if f.shared[y] = 0; cmp.Or(cmp.Compare(f.degree(x), f.degree(y)), cmp.Compare(y, x)) <= 0 {
				continue
			}
			for _, face := range [2]formats.Face{longest, second} {
				if f.touches(y, face) {
					shared++
				}
			}
			wanted = wanted && (shared < 3 || yield(y, shared))
		}
	}
}

func (f *pairFinder) twoLongest(faces []formats.Face) (longest, second formats.Face) {
	longest, second = faces[0], faces[1]
	for _, face := range faces[1:] {
		if f.faces.Size(face) > f.faces.Size(longest) {
			longest, second = face, longest
		} else if f.faces.Size(face) > f.faces.Size(second) {
			second = face
		}
	}
	return longest, second
}

// count adds one to each distinct vertex of a face.
func (f *pairFinder) count(face formats.Face) {
	for _, end := range f.faces.Ends.At(int(face)) {
		y := f.at(end)
		if f.shared[y] == 0 {
			f.met = append(f.met, y)
		} else if f.last[y] == face {
			continue
		}
		f.shared[y]++
		f.last[y] = face
	}
}
