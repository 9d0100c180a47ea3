package cdcl

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A clause is a position in the store.
type clause int32

const none clause = 0

// The words that precede a clause's literals.
const (
	sizeWord = iota
	idWord
	glueWord // the number of levels that a learned clause spanned; 0 for a given clause
	usedWord // 1 if a conflict has used the clause since the last tidying
	headerWords
)

// A store holds all clauses in one array.
type store struct {
	words []literal
	// learned counts the clauses since the last tidying, and patience says when the next is due.
	learned, patience int
}

func newStore(patience int) store { return store{words: make([]literal, 1), patience: patience} }

func (s *store) add(literals []literal, id proof.ID, glue int) clause {
	c := clause(len(s.words))
	s.words = append(append(s.words, literal(len(literals)), literal(id), literal(glue), 1), literals...)
	if glue > 0 {
		s.learned++
	}
	return c
}

func (s *store) literals(c clause) []literal {
	return s.words[c+headerWords : c+headerWords+clause(s.words[c+sizeWord])]
}

func (s *store) id(c clause) proof.ID { return proof.ID(s.words[c+idWord]) }
func (s *store) next(c clause) clause { return c + headerWords + clause(s.words[c+sizeWord]) }
func (s *store) crowded() bool        { return s.learned > s.patience }

// learnedBytes returns the size of the learned clauses.
func (s *store) learnedBytes() (bytes int) {
	for c := clause(1); int(c) < len(s.words); c = s.next(c) {
		if s.words[c+glueWord] > 0 {
			bytes += 4 * int(s.next(c)-c)
		}
	}
	return bytes
}

// useless returns the worse two thirds of the learned clauses: of all if the store
// is full, and otherwise of those that are neither lasting nor useful.
func (s *store) useless(t *tuning.Table, full bool) map[clause]bool {
	var learned []clause
	for c := clause(1); int(c) < len(s.words); c = s.next(c) {
		if glue := int32(s.words[c+glueWord]); full && glue > 0 || glue > t.LastingGlue && (glue > t.UsefulGlue || s.words[c+usedWord] == 0) {
			learned = append(learned, c)
		}
	}
	slices.SortFunc(learned, func(a, b clause) int {
		return cmp.Or(
			cmp.Compare(s.words[a+usedWord], s.words[b+usedWord]),
			cmp.Compare(s.words[b+glueWord], s.words[a+glueWord]),
			cmp.Compare(a, b))
	})
	useless := make(map[clause]bool, len(learned))
	for _, c := range learned[:len(learned)*2/3] {
		useless[c] = true
	}
	return useless
}

// tidy drops satisfied and useless clauses. At level 0 no reason is needed any
// more, so the rest can move.
func (s *Solver) tidy() {
	old, full := s.store, s.store.learnedBytes() > s.tuning.ClauseMemory
	useless := old.useless(s.tuning, full)
	if s.store = (store{words: make([]literal, 1, len(old.words)), patience: old.patience}); !full {
		s.store.patience += 50
	}
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	for c := clause(1); int(c) < len(old.words); c = old.next(c) {
		literals := old.literals(c)
		if len(literals) < 2 || useless[c] || slices.ContainsFunc(literals, func(l literal) bool { return s.value[l] > 0 }) {
			continue
		}
		moved := s.store.add(literals, old.id(c), int(old.words[c+glueWord]))
		s.store.words[moved+usedWord] = 0
		s.attach(moved)
	}
	s.store.learned = 0
	s.work += 10 * int64(len(old.words))
}
