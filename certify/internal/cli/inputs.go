package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
)

// standardStream is the path of standard input, and of standard output.
const standardStream = "-"

// inputName returns what messages call the input at path.
func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// open returns the bytes of an input, and shows how far they have been read.
// The file stays open until the process ends.
func (s *session) open(path string) (io.Reader, error) {
	file := s.stdin
	if path != standardStream {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, fileError("read", path, err)
		}
	}
	info, err := file.Stat()
	if err != nil {
		return nil, fileError("read", inputName(path), err)
	}
	if info.IsDir() {
		return nil, fmt.Errorf("cannot read %s: it is a directory", inputName(path))
	}
	if err := s.files.addInput(path, info); err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return file, nil
	}
	return &meter{from: file, progress: s.progress, stage: "reading " + info.Name(), size: info.Size()}, nil
}

// fileError names the user's path once, in place of the system call and its path.
func fileError(verb, path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// A meter reports the share of a file that has been read.
type meter struct {
	from       io.Reader
	progress   *progress
	stage      string
	read, size int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.from.Read(p)
	if n > 0 {
		m.read += int64(n)
		m.progress.show(m.stage, m.read, m.size)
	}
	return n, err
}

// openText returns an input as plain UTF-8, decompressed if need be. It suits certificates.
func (s *session) openText(path string) (io.Reader, error) {
	r, err := s.open(path)
	if err != nil {
		return nil, err
	}
	return load.Text(r), nil
}

// loadInstance reads a graph, a GSCA instance or a formula as the graph flags ask.
func (s *session) loadInstance(path string) (*load.File, error) {
	return s.loadWith(path, s.graphOption)
}

// loadKernel reads an instance that a program wrote. The graph flags are not meant for it.
func (s *session) loadKernel(path string) (*load.File, error) {
	return s.loadWith(path, load.Options{})
}

// loadGraph is [session.loadInstance] for commands that need a graph.
func (s *session) loadGraph(path string) (*load.File, error) {
	file, err := s.loadInstance(path)
	if err == nil && file.Graph == nil {
		return nil, fmt.Errorf("%s is a %s file, but this command needs a graph", inputName(path), file.Format)
	}
	return file, err
}

func (s *session) loadWith(path string, options load.Options) (*load.File, error) {
	r, err := s.open(path)
	if err != nil {
		return nil, err
	}
	file, err := load.Read(r, inputName(path), options)
	s.progress.stop()
	if err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		s.sayf("certify: note: %s: %s", inputName(path), note)
	}
	return file, nil
}

// loadSolution reads a solution of an instance. A malformed one is a [negative]
// verdict, which wraps a [*formats.ReadError]; a missing file is not.
func (s *session) loadSolution(path string, of formats.Instance, arcs bool) (formats.Solution, error) {
	r, err := s.openText(path)
	if err != nil {
		return formats.Solution{}, err
	}
	solution, err := formats.ReadSolution(r, inputName(path), of, arcs)
	if _, unreadable := errors.AsType[*fs.PathError](err); err != nil && !unreadable {
		err = negative(err)
	}
	return solution, err
}
