package checker

import "github.com/pdfvs/pdfvs/formats"

// rules holds the names that a witness may carry. They are for people to read;
// one count verifies Rules 1(iv), 3, 4 and 5 alike.
var rules = []string{"rule1", "rule3", "rule4", "rule5", "other"}

// force deletes a vertex without which no solution within the budget meets all the walks.
func (r *replay) force() {
	_, numbers := r.choose("force", rules...)
	v := r.vertex(r.arity(numbers, 2)[0])
	r.witness(v, numbers[1])
	r.delete(v)
}

// refute shows that no solution within the budget meets all the walks.
func (r *replay) refute() {
	_, numbers := r.choose("refute", rules...)
	r.witness(nobody, r.arity(numbers, 1)[0])
	r.refuted = true
}

// A tally counts the walks of one witness that contain a vertex.
type tally struct {
	walks    int64
	lastLine int
}

// witness reads closed walks, and requires more than k·L of them, where L is the
// most that any one vertex other than spared meets.
func (r *replay) witness(spared formats.Vertex, walks int64) {
	step, k := r.place, r.budget()
	if r.tallies == nil {
		r.tallies = make([]tally, len(r.heir))
	}
	most := int64(0)
	for range walks {
		for _, v := range r.walk() {
			// Line numbers tell whether v was last counted for this walk, this witness or an earlier one.
			count := &r.tallies[v]
			if count.lastLine < step.line {
				count.walks = 0
			}
			if v != spared && count.lastLine != r.line {
				count.walks, count.lastLine = count.walks+1, r.line
				most = max(most, count.walks)
			}
		}
	}
	// Dividing keeps walks > k·L clear of overflow.
	if walks < 1 || most > 0 && (walks-1)/most < k {
		step.reject(CodeWeakWitness, "%d walks, of which one vertex meets up to %d, are not too many for k = %d", walks, most, k)
	}
}

// walk reads a closed walk of the current graph.
func (r *replay) walk() []formats.Vertex {
	numbers := r.take("walk")
	if len(numbers) == 0 {
		r.reject(CodeNotAWalk, "the walk is empty")
	}
	walk := make([]formats.Vertex, len(numbers))
	for i, number := range numbers {
		walk[i] = r.vertex(number)
	}
	for i, tail := range walk {
		if head := walk[(i+1)%len(walk)]; !r.has(tail, out, head) {
			r.reject(CodeNotAWalk, "there is no arc from %s to %s", r.name(tail), r.name(head))
		}
		r.poll()
	}
	return walk
}
