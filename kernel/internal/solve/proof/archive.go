package proof

import (
	"encoding/binary"
	"fmt"
	"os"
	"slices"
	"sync"
)

// An Archive stores the logs of one run. A hard search logs several megabytes a
// second, so past a limit full chunks go to a temporary file. If none can be
// written, they stay in memory. A nil Archive stands for "no proof is wanted".
type Archive struct {
	mutex sync.Mutex
	room  int64 // the bytes that may still stay in memory
	file  *os.File
	size  int64 // of the file
	// full is set once writing has failed, and err once reading has.
	full bool
	err  error
}

// NewArchive returns an Archive that keeps about the given bytes in memory.
func NewArchive(memory int64) *Archive { return &Archive{room: memory} }

// NewLog returns a log that holds the goal alone, or nil for a nil Archive.
// Different logs may be used concurrently.
func (a *Archive) NewLog() *Log {
	if a == nil {
		return nil
	}
	l := &Log{archive: a}
	for range Goal + 1 {
		l.begin(implicit, 0)
		l.end()
	}
	return l
}

// Close removes the file. If it reports an error, the proofs that were written are incomplete.
func (a *Archive) Close() error {
	if a == nil || a.file == nil {
		return nil
	}
	// Nothing in the file is needed any more, and on most systems its name is gone already.
	_, _ = a.file.Close(), os.Remove(a.file.Name())
	return a.err
}

// A chunk holds some consecutive steps of a log. Each is its length in four
// bytes, its rule, and its numbers as varints.
type chunk struct {
	data []byte // nil once it is in the file
	// offset and size place it in the file.
	offset, size int64
	// The chunk holds count steps from first on.
	first, count ID
	defines      bool
}

// seal is told of each chunk that is full.
func (a *Archive) seal(c *chunk) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.room -= int64(cap(c.data)); a.room >= 0 || a.full {
		return
	}
	if a.file == nil {
		file, err := os.CreateTemp("", "pdfvs-proof-")
		if a.full = err != nil; a.full {
			return
		}
		// Where an open file can lose its name, not even a killed process leaves it behind.
		a.file, _ = file, os.Remove(file.Name())
	}
	if _, err := a.file.WriteAt(c.data, a.size); err != nil {
		a.full = true
		return
	}
	c.offset, c.size, c.data = a.size, int64(len(c.data)), nil
	a.size += c.size
}

// A reader cuts chunks into steps, and reuses its storage.
type reader struct {
	buffer []byte
	steps  [][]byte
}

// read returns a chunk's steps without their lengths, valid until the next call.
func (r *reader) read(a *Archive, c *chunk) [][]byte {
	data := c.data
	if data == nil {
		r.buffer = slices.Grow(r.buffer[:0], int(c.size))[:c.size]
		if _, err := a.file.ReadAt(r.buffer, c.offset); err != nil {
			a.mutex.Lock()
			defer a.mutex.Unlock()
			a.err = fmt.Errorf("reading the proof back from its temporary file: %w", err)
			return nil
		}
		data = r.buffer
	}
	for r.steps = r.steps[:0]; len(data) > 0; {
		end := lengthBytes + int(binary.LittleEndian.Uint32(data))
		r.steps, data = append(r.steps, data[lengthBytes:end]), data[end:]
	}
	return r.steps
}

const lengthBytes = 4
