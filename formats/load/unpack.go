package load

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

const (
	// maxUnpacked bounds the size of a compressed file's content.
	maxUnpacked = 16 << 30
	// maxWindow bounds the history that a decompressor keeps. No preset of xz or zstd needs more.
	maxWindow = 128 << 20
)

// unpack returns the content of r, decompressed if its first bytes ask for that.
func unpack(r io.Reader) io.Reader {
	src := text.NewSource(r)
	head := src.Peek(10)
	has := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	u := &unpacker{room: maxUnpacked}
	switch {
	case has("\x1f\x8b"):
		u.method = "gzip"
		u.from, u.err = gzip.NewReader(src)
	case has("\xfd7zXZ\x00"):
		u.method = "xz"
		u.from, u.err = xz.NewReader(bufio.NewReader(src))
	case has("\x28\xb5\x2f\xfd") || has("\x50\x2a\x4d\x18"):
		// With one decoder, the library starts no goroutine and needs no Close.
		u.method = "zstd"
		u.from, u.err = zstd.NewReader(src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	case has("BZh") && (bytes.HasSuffix(head, []byte("1AY&SY")) || bytes.HasSuffix(head, []byte("\x17rE8P\x90"))):
		u.method = "bzip2"
		u.from = bzip2.NewReader(src)
	default:
		return src
	}
	if errors.Is(u.err, io.EOF) {
		u.err = io.ErrUnexpectedEOF
	}
	return u
}

// An unpacker limits a decompressor's output, and explains its errors.
type unpacker struct {
	method string
	from   io.Reader
	room   int64
	err    error
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err == nil {
		n, u.err = u.from.Read(p)
	}
	if u.room -= int64(n); u.room < 0 {
		return n, text.TooLong("the decompressed content", maxUnpacked)
	}
	_, isFileError := errors.AsType[*fs.PathError](u.err)
	switch {
	case u.err == nil || errors.Is(u.err, io.EOF) || isFileError:
		return n, u.err
	case errors.Is(u.err, io.ErrUnexpectedEOF):
		return n, fmt.Errorf("the %s data is truncated", u.method)
	default:
		return n, fmt.Errorf("the %s data is corrupt: %w", u.method, u.err)
	}
}
