package statements

import (
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
)

// These limits keep brute force and the checker quick.
const (
	mostVertices = 10
	mostAround   = 3 // beside vertices and members of ports
)

// newVertex adds a vertex to the graph after a replace step.
func (p *proposal) newVertex() vertex {
	p.after.left |= setOf(p.after.used)
	p.after.used++
	return p.after.used - 1
}

// hasRoom reports whether a step may add a few vertices.
func (r *run) hasRoom() bool { return int(r.now.used) < len(r.now.out)-4 }

// replace states the difference between the two graphs as a replace step.
func (r *run) replace(p *proposal, inside, beside set, offset int) {
	m := &r.now
	edit := produce.Edit{Offset: int64(offset), Inside: inside.list(), Beside: beside.list(), Remove: (m.left &^ p.after.left).list()}
	for _, tail := range p.after.left.list() {
		before, after := m.out[tail]&p.after.left, p.after.near(tail, cert.Out)
		for _, head := range (before &^ after).list() {
			edit.Cut = append(edit.Cut, [2]vertex{tail, head})
		}
		for _, head := range (after &^ before).list() {
			edit.Join = append(edit.Join, [2]vertex{tail, head})
		}
	}
	added := p.after.used - m.used
	p.after.spent += edit.Offset
	if p.keyword, p.unjudged = "replace", true; added > 0 {
		p.keyword = "replace with new vertices"
	}
	members := set(0)
	for _, v := range inside.list() {
		members |= (m.near(v, cert.In) | m.near(v, cert.Out)) &^ inside &^ beside
	}
	if m.costs != nil || p.after.left.size() > mostVertices || beside.size()+members.size() > mostAround {
		return
	}
	p.write = func(w *produce.Writer) {
		for range added {
			w.NewVertex()
		}
		w.Replace(edit)
	}
}

// toggle adds or removes an arc between a named vertex and any other.
func (r *run) toggle(p *proposal, named set) {
	if named &= p.after.left; named != 0 {
		arc := cert.Side(r.dice.Choose(2)).Arc(r.oneOf(named), r.oneOf(p.after.left))
		p.after.out[arc[0]] ^= setOf(arc[1])
	}
}

// randomEdit changes a few things around a vertex, or nothing.
func randomEdit(r *run, p *proposal, v vertex, side cert.Side) {
	inside := r.someOf(r.now.near(v, side), 2) | setOf(v)
	beside := r.someOf(r.now.left&^inside, r.dice.Choose(3))
	p.after.left &^= r.someOf(inside, r.dice.Choose(2))
	named := inside | beside
	if r.hasRoom() && r.dice.Choose(3) == 1 {
		named |= setOf(p.newVertex())
	}
	for range r.dice.Choose(4) {
		r.toggle(p, named)
	}
	r.replace(p, inside, beside, r.dice.Choose(3)/2)
}

// rebuild moves the arcs of some vertices to new ones, and may get one wrong.
func rebuild(r *run, p *proposal, v vertex, side cert.Side) {
	if !r.hasRoom() {
		return
	}
	inside, added := setOf(v), set(0)
	for range 2 {
		inside |= setOf(r.oneOf(r.now.near(r.oneOf(inside), side) | inside))
	}
	for _, old := range inside.list() {
		u := p.newVertex()
		p.after.out[u], added = p.after.out[old], added|setOf(u)
		for _, tail := range p.after.near(old, cert.In).list() {
			p.after.out[tail] |= setOf(u)
		}
		p.after.left &^= setOf(old)
	}
	if r.dice.Choose(2) == 1 {
		r.toggle(p, added)
	}
	r.replace(p, inside, r.someOf(r.now.left&^inside, r.dice.Choose(2)), 0)
}

// fold merges two neighbours of v into a new vertex, without asking whether that is safe.
func fold(r *run, p *proposal, v vertex, side cert.Side) {
	ends := r.now.near(v, side) &^ setOf(v)
	if ends.size() != 2 || !r.hasRoom() {
		return
	}
	u := p.newVertex()
	for _, end := range ends.list() {
		p.after.out[u] |= r.now.out[end]
		for _, tail := range r.now.near(end, cert.In).list() {
			p.after.out[tail] |= setOf(u)
		}
	}
	p.after.left &^= ends | setOf(v)
	r.replace(p, ends|setOf(v), 0, 1)
}

// eitherWay removes a 2-cycle that lies on paths both ways between two vertices. Which of its vertices
// a solution needs depends on the order of those two, so only the true context lifts it.
func eitherWay(r *run, p *proposal, v vertex, _ cert.Side) {
	for _, u := range r.now.partners(v).list() {
		pair := setOf(u, v)
		if around := (r.now.near(u, cert.In) | r.now.near(u, cert.Out) | r.now.near(v, cert.In) | r.now.near(v, cert.Out)) &^ pair; around.size() == 2 {
			p.after.left &^= pair
			r.replace(p, pair, around, 1)
			return
		}
	}
}
