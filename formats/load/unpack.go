package load

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/bits"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

const (
	// maxUnpacked bounds the size of a compressed file's content.
	maxUnpacked = 16 << 30
	// maxWindow bounds the history that zstd and xz keep. It is the zstd command's own limit, and twice what xz -9 needs.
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
		if u.err = checkDictionary(src.Peek(64)); u.err == nil {
			u.from, u.err = newXZReader(src)
		}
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

// checkDictionary refuses an xz file whose first block asks for more than [maxWindow] of
// history, which the library would allocate before it reads any data.
func checkDictionary(head []byte) error {
	const streamHeader, lzma2 = 12, "\x21\x01"
	if len(head) < streamHeader+2 || head[streamHeader] == 0 {
		return nil
	}
	flags, rest := head[streamHeader+1], head[streamHeader+2:]
	for range bits.OnesCount8(flags >> 6) { // the block's sizes, which are optional
		_, size := binary.Uvarint(rest)
		rest = rest[max(size, 0):]
	}
	if code, found := bytes.CutPrefix(rest, []byte(lzma2)); found && len(code) > 0 && int64(2|code[0]&1)<<(min(code[0], 40)/2+11) > maxWindow {
		return text.TooLong("its dictionary", maxWindow)
	}
	return nil
}

// An xzReader insists on the stream's footer. The library takes a file that is
// cut off between two blocks for a complete one.
type xzReader struct {
	*xz.Reader
	packed *tailKeeper
}

func newXZReader(packed io.Reader) (xzReader, error) {
	keeper := &tailKeeper{from: packed}
	r, err := xz.NewReader(bufio.NewReader(keeper))
	return xzReader{r, keeper}, err
}

func (r xzReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if errors.Is(err, io.EOF) && r.packed.tail != [2]byte{'Y', 'Z'} {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// A tailKeeper remembers the last two bytes that were not padding.
type tailKeeper struct {
	from io.Reader
	tail [2]byte
}

func (k *tailKeeper) Read(p []byte) (int, error) {
	n, err := k.from.Read(p)
	unpadded := bytes.TrimRight(p[:n], "\x00")
	for _, c := range unpadded[max(len(unpadded)-2, 0):] {
		k.tail = [2]byte{k.tail[1], c}
	}
	return n, err
}
