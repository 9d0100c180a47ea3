package load

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/ulikunitz/xz"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

func describe(g *formats.Graph) string { return strings.Join(formattest.Describe(g), " | ") }

func mustRead(t require.TestingT, text string, options Options) *File {
	file, err := Read(strings.NewReader(text), "f", options)
	require.NoError(t, err, text)
	return file
}

func TestSamplesHoweverTheyAreSaved(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			for saving, text := range formattest.Savings(s.text) {
				file, err := Read(iotest.OneByteReader(strings.NewReader(text)), s.name, s.options)
				require.NoError(t, err, saving)
				require.Equal(t, s.format, file.Format, saving)
				require.Equal(t, s.graph, describe(file.Graph), saving)
				require.Len(t, file.Notes, min(len(s.note), 1), saving)
				require.Contains(t, strings.Join(file.Notes, ""), s.note, saving)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for _, r := range refusals {
		_, err := Read(strings.NewReader(r.text), r.name, r.options)
		assert.ErrorAs(t, err, new(*formats.ReadError), r.text)
		assert.ErrorContains(t, err, r.want, r.text)
	}
	for _, format := range Formats() {
		_, err := Read(strings.NewReader(" \n"), "f", Options{Format: format})
		assert.ErrorContains(t, err, "f: the file is empty", format)
	}
}

func TestBrokenStreamIsNeverAShorterFile(t *testing.T) {
	broken := errors.New("broken")
	for _, s := range samples {
		for size := range len(s.text) + 1 {
			s.options.Format = s.format
			_, err := Read(io.MultiReader(strings.NewReader(s.text[:size]), iotest.ErrReader(broken)), s.name, s.options)
			require.ErrorIs(t, err, broken, "%s after %d bytes", s.name, size)
		}
	}
}

func TestWindows1252(t *testing.T) {
	for _, text := range []string{
		"Zo\xeb \x80\n", "Zo\xeb;\x80\n", "digraph { Zo\xeb -> \"\x80\" }",
		graphML("<node id='Zo\xeb'/><node id='\x80'/><edge source='Z&#111;\xeb' target='&#8364;'/>"),
		"graph [ directed 1 node [ id 1 label \"Zo\xeb\" ] node [ id 2 label \"\x80\" ] edge [ source 1 target 2 ] ]",
	} {
		file := mustRead(t, text, Options{})
		assert.Equal(t, "Zoë>€", describe(file.Graph))
		assert.Contains(t, strings.Join(file.Notes, ""), "Windows-1252")
	}
}

func TestDelimiterHintAndLineBreakInACell(t *testing.T) {
	assert.Equal(t, "a;b\nc>d;e", describe(mustRead(t, "sep=,\n\"a;b\nc\",d;e\n", Options{}).Graph))
}

func compressed(t *testing.T, text string) map[string][]byte {
	pack := func(open func(io.Writer) (io.WriteCloser, error)) []byte {
		var packed bytes.Buffer
		w, err := open(&packed)
		require.NoError(t, err)
		_, err = io.WriteString(w, text)
		require.NoError(t, errors.Join(err, w.Close()))
		return packed.Bytes()
	}
	return map[string][]byte{
		"gzip": pack(func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }),
		"xz":   pack(func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) }),
		"zstd": pack(func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }),
	}
}

func TestCompression(t *testing.T) {
	files := compressed(t, "a b\nb c\n")
	files["bzip2"] = []byte("\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54")
	for method, packed := range files {
		assert.Equal(t, "a>b | b>c", describe(mustRead(t, string(packed), Options{}).Graph), method)
		assert.Equal(t, "a>b | a>b | b>c | b>c", describe(mustRead(t, string(packed)+string(packed), Options{}).Graph), method)
		for size := 10; size < len(packed); size++ {
			_, err := Read(bytes.NewReader(packed[:size]), "f", Options{})
			assert.ErrorContains(t, err, "the "+method+" data is", "cut to %d of %d bytes", size, len(packed))
		}
		packed[len(packed)-3] ^= 1
		_, err := Read(bytes.NewReader(packed), "f", Options{})
		assert.ErrorContains(t, err, "the "+method+" data is corrupt")
	}
}

func TestDecompressedSizeIsLimited(t *testing.T) {
	r := unpack(bytes.NewReader(compressed(t, strings.Repeat("\n", 1000))["gzip"])).(*unpacker)
	r.room = 999
	_, err := io.ReadAll(r)
	assert.ErrorContains(t, err, "the decompressed content is too long: the limit is 16384 MiB")
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, test := range []struct{ start, piece, want string }{
		{"digraph ", "{", "nesting"},
		{"graph [", " a [", "nesting"},
		{"<graphml>", "<a>", "nesting"},
		{"from,to\n", "a,", "too long"},
		{"from,to\n\"", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n", "too long"},
		{"digraph { \"", "a", "too long"},
		{"graph [ label \"", "a", "too long"},
		{"<graphml a=\"", "a", "too long"},
	} {
		_, err := Read(formattest.Endless(test.start, test.piece), "f", Options{})
		assert.ErrorContains(t, err, test.want, test.start)
		assert.ErrorContains(t, err, "the limit is", test.start)
	}
}

func TestProductOfSubgraphsIsRefusedUnbuilt(t *testing.T) {
	side := "{" + strings.Repeat("a,", 30_000) + "a}"
	assert.Equal(t, "a>a", describe(mustRead(t, "digraph {"+side+"->"+side+"}", Options{}).Graph))
	list := side[1 : len(side)-1]
	_, err := Read(strings.NewReader("digraph {"+list+"->"+list+"}"), "f", Options{})
	assert.ErrorContains(t, err, "too many arcs")
}

func TestOpen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "short.GRAPH.gz")
	_, err := Open(path, Options{})
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.NoError(t, os.WriteFile(path, compressed(t, "% k 1\n2 1\n2\n")["gzip"], 0o666))
	file, err := Open(path, Options{})
	require.NoError(t, err)
	assert.Equal(t, "1>2", describe(file.Graph))
	assert.Equal(t, new(int64(1)), file.Budget)
}
