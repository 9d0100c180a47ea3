package cli

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"
)

// create returns a buffered writer for an output. A file appears, or changes, only
// when the command has ended well. With --json, standard output belongs to the JSON
// object, and a result sent there is dropped.
func (s *session) create(path string) (io.Writer, error) {
	switch {
	case !isStandardOutput(path):
		return s.files.addOutput(path, s.stdout)
	case !s.json:
		return s.files.addOutput(standardStream, s.stdout)
	case path == standardStream:
		return io.Discard, nil
	default:
		return nil, fmt.Errorf("%s is standard output, which --json takes; choose another path", path)
	}
}

// isStandardOutput reports whether path is - or another name for the same pipe or file, such as /dev/stdout.
func isStandardOutput(path string) bool {
	info, err := os.Stat(path)
	return path == standardStream || err == nil && info.Mode()&fs.ModeCharDevice == 0 && isStream(os.Stdout, info)
}

func isStream(stream *os.File, info fs.FileInfo) bool {
	open, err := stream.Stat()
	return err == nil && os.SameFile(open, info)
}

// commit writes all outputs out in full. [session.finish] puts them in place, unless
// something that the command prints afterwards cannot be written.
func (s *session) commit() error { return s.files.commit() }

// A fileSet holds the files of one run, and keeps its outputs off its inputs
// and off each other.
type fileSet struct {
	mutex   sync.Mutex // a signal discards outputs from another goroutine
	inputs  []input
	outputs []*output
	closed  bool
}

type input struct {
	path string
	info fs.FileInfo
}

// An output is written to a temporary file beside its target and renamed, or
// straight to its target if that is a stream or a device.
type output struct {
	path     string
	buffer   *bufio.Writer
	stream   io.Writer
	file     *os.File    // the stream, unless that is standard output or error
	target   string      // absolute, with links resolved; empty if written straight
	replaced fs.FileInfo // what is at the path already, if anything
	complete bool
}

var errInterrupted = errors.New("interrupted")

func (f *fileSet) addInput(path string, info fs.FileInfo) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, other := range f.inputs {
		if path == standardStream && other.path == standardStream {
			return errors.New("standard input can be only one of the inputs")
		}
	}
	f.inputs = append(f.inputs, input{path, info})
	return f.overlap()
}

func (f *fileSet) addOutput(path string, stdout io.Writer) (io.Writer, error) {
	out := &output{path: path, stream: stdout}
	out.buffer = bufio.NewWriterSize(out, 1<<16)
	if path == standardStream {
		out.replaced, _ = os.Stdout.Stat() // the shell may have pointed it at an input
	} else if err := out.locate(); err != nil {
		return nil, fileError("write", path, err)
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.closed {
		return nil, errInterrupted
	}
	f.outputs = append(f.outputs, out)
	if err := f.overlap(); err != nil {
		return nil, err
	}
	if out.target != "" {
		if err := out.openTemporary(); err != nil {
			return nil, fileError("write", path, err)
		}
	}
	return out.buffer, nil
}

func (f *fileSet) overlap() error {
	for i, out := range f.outputs {
		for _, in := range f.inputs {
			if in.info.Mode().IsRegular() && os.SameFile(in.info, out.replaced) {
				return fmt.Errorf("the output %s is also an input; choose another path", out.path)
			}
		}
		for _, other := range f.outputs[:i] {
			if out.path == standardStream && other.path == standardStream {
				return errors.New("standard output can take only one of the outputs; give the other a path")
			}
			if out.target != "" && out.target == other.target {
				return fmt.Errorf("two outputs have the path %s", out.path)
			}
		}
	}
	return nil
}

func (f *fileSet) commit() error {
	// Flushing can block on a pipe, so it must not hold the lock that a signal needs.
	for _, out := range f.outputs {
		if err := out.close(); err != nil {
			return err
		}
	}
	return nil
}

// withdraw keeps a committed output from appearing after all.
func (f *fileSet) withdraw(path string) {
	for _, out := range f.outputs {
		out.complete = out.complete && out.path != path
	}
}

// install renames the complete outputs to their targets.
func (f *fileSet) install() error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.closed {
		return errInterrupted
	}
	for _, out := range f.outputs {
		if out.target == "" || !out.complete {
			continue
		}
		if err := os.Rename(out.file.Name(), out.target); err != nil {
			return fileError("write", out.path, errors.Unwrap(err))
		}
	}
	return nil
}

// discard removes the outputs that were not installed.
func (f *fileSet) discard() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.closed = true
	for _, out := range f.outputs {
		if out.target != "" && out.file != nil {
			_ = out.file.Close()
			_ = os.Remove(out.file.Name())
		}
	}
}

// locate finds the file that path stands for, and opens it if it cannot be replaced.
func (o *output) locate() error {
	info, err := os.Stat(o.path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && o.path != "":
	case err != nil:
		return err
	case isStream(os.Stderr, info):
		o.stream, o.replaced = os.Stderr, info // opening it again would make the two overwrite each other
		return nil
	case !info.Mode().IsRegular():
		o.file, err = os.OpenFile(o.path, os.O_WRONLY|os.O_APPEND, 0)
		o.stream, o.replaced = o.file, info
		return err
	case info.Mode().Perm()&0o200 == 0:
		return fs.ErrPermission
	default:
		o.replaced = info
	}
	o.target, err = resolve(o.path)
	return err
}

// resolve follows symbolic links, the last of which may lead to a file that is yet to be.
func resolve(path string) (string, error) {
	folder, name := filepath.Split(path)
	folder, err := filepath.EvalSymlinks(folder + ".")
	if err != nil {
		return "", err
	}
	link, err := os.Readlink(path)
	switch {
	case err != nil:
		return filepath.Abs(filepath.Join(folder, name))
	case filepath.IsAbs(link):
		return resolve(link)
	default:
		return resolve(folder + string(filepath.Separator) + link)
	}
}

// openTemporary leaves a new file's permissions to the umask, and keeps an old one's.
func (o *output) openTemporary() (err error) {
	name := filepath.Join(filepath.Dir(o.target), ".certify-"+rand.Text()+".tmp")
	mode := fs.FileMode(0o666)
	if o.replaced != nil {
		mode = o.replaced.Mode().Perm()
	}
	if o.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return err
	}
	o.stream = o.file
	if o.replaced != nil {
		_ = o.file.Chmod(mode) // some file systems have no permissions
	}
	return nil
}

// Write is what the buffer calls. Its errors name the user's path, not the temporary one.
func (o *output) Write(p []byte) (int, error) {
	n, err := o.stream.Write(p)
	if err != nil && o.file != nil {
		err = fileError("write", o.path, err)
	}
	return n, err
}

// close syncs a file that is to be renamed, or a crash could leave an empty one in place of the old.
func (o *output) close() error {
	if err := o.buffer.Flush(); err != nil || o.file == nil || o.complete {
		return err
	}
	if o.target != "" {
		if err := o.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
			return fileError("write", o.path, err)
		}
	}
	if err := o.file.Close(); err != nil {
		return fileError("write", o.path, err)
	}
	o.complete = true
	return nil
}

// A watchedWriter remembers its first error, so that none is lost where a caller ignores it.
type watchedWriter struct {
	to  io.Writer
	err error
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	w.err = cmp.Or(w.err, err)
	return n, err
}
