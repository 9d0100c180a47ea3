package reduce

import "github.com/pdfvs/pdfvs/formats"

// refuteByFaces applies Rule 5: no, if there are more than k²(k+2) directed faces.
func (r *reducer) refuteByFaces(p *plane) {
	var faces []formats.Face
	for face, is := range p.directed {
		if is {
			faces = append(faces, formats.Face(face))
		}
	}
	// Dividing by k keeps the comparison clear of overflow.
	if int64(len(faces)-1)/r.K < vertexFaceLimit(r.K) {
		return
	}
	p.shortestFirst(faces)
	var witness walks
	for _, face := range faces[:r.K*vertexFaceLimit(r.K)+1] {
		witness.Append(p.boundary(face)...)
	}
	r.refute("rule5", &witness)
	r.Counts.Paper[5]++
}
