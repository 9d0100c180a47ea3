package reduce

import "github.com/pdfvs/pdfvs/formats"

// refuteByFaces applies Rule 5: no, if no vertex is on more than limit directed faces,
// and there are more than k times as many in all.
func (r *reducer) refuteByFaces(p *plane, limit int64) {
	var faces []formats.Face
	for face, is := range p.directed {
		if is {
			faces = append(faces, formats.Face(face))
		}
	}
	// Dividing by k keeps the comparison clear of overflow.
	if int64(len(faces)-1)/r.K < limit {
		return
	}
	p.shortestFirst(faces)
	var witness walks
	for _, face := range faces[:r.K*limit+1] {
		witness.Append(p.boundary(face)...)
	}
	r.refute("rule5", &witness)
	r.Counts.Paper[5]++
}
