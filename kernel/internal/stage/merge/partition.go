package merge

import "github.com/pdfvs/pdfvs/kernel/internal/stage/distance"

// A partition divides the faces into blocks that no search has told apart yet.
type partition struct {
	of     []int32 // by face
	blocks []block
	// shared counts the faces that are not alone in their block, less one for each such block.
	shared int
	// Between commits: where marked faces go, and the blocks that they came from.
	moves   map[move]int32
	sources []int32
	unused  []int32
}

type block struct {
	size int32
	// The latest move out of the block, which the next face mostly repeats.
	to    int32
	label uint64
	moved bool
}

type move struct {
	from  int32
	label uint64
}

// newPartition starts with one block for each component, and one for each retained face.
func newPartition(components int, component func(distance.Node) int32, retained []bool) *partition {
	p := &partition{of: make([]int32, len(retained)), blocks: make([]block, components), moves: map[move]int32{}}
	for face := range distance.Node(len(retained)) {
		if retained[face] {
			p.add(face, p.newBlock())
		} else {
			p.add(face, component(face))
		}
	}
	return p
}

func (p *partition) add(face distance.Node, to int32) {
	p.of[face] = to
	if p.blocks[to].size++; p.blocks[to].size > 1 {
		p.shared++
	}
}

func (p *partition) newBlock() int32 {
	if n := len(p.unused); n > 0 {
		reused := p.unused[n-1]
		p.unused = p.unused[:n-1]
		return reused
	}
	p.blocks = append(p.blocks, block{})
	return int32(len(p.blocks) - 1)
}

// mark parts a face from those of its block that get another label, or none,
// before the next commit. A face is marked at most once in that time.
func (p *partition) mark(face distance.Node, label uint64) {
	from := p.of[face]
	b := p.blocks[from]
	if b.size == 1 && !b.moved {
		return
	}
	if !b.moved {
		p.sources = append(p.sources, from)
	}
	if !b.moved || b.label != label {
		to, known := p.moves[move{from, label}]
		if !known {
			to = p.newBlock()
			p.moves[move{from, label}] = to
		}
		b.to, b.label, b.moved = to, label, true
	}
	if b.size--; b.size > 0 {
		p.shared--
	}
	p.blocks[from] = b
	p.add(face, b.to)
}

// commit ends a round of marks.
func (p *partition) commit() {
	for _, from := range p.sources {
		if p.blocks[from].moved = false; p.blocks[from].size == 0 {
			p.unused = append(p.unused, from)
		}
	}
	p.sources = p.sources[:0]
	p.moves = map[move]int32{}
}
