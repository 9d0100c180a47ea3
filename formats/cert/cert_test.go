package cert_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/cert"
)

func Example() {
	w := cert.NewWriter(os.Stdout)
	w.Line(cert.Magic, cert.Version)
	w.Line("bypass in", 7, 3)
	if err := w.Flush(); err != nil {
		fmt.Println(err)
	}

	statement, err := cert.NewReader(strings.NewReader("% a comment\nbypass in 7 3\n")).Next()
	fmt.Println(statement.Line, statement.Keyword, statement.Words, statement.Numbers, err)
	// Output:
	// pdfvs-certificate 1
	// bypass in 7 3
	// 2 bypass [in] [7 3] <nil>
}

// readAll returns each statement as "line: text", and the error that ended the reading unless that was the end.
func readAll(from io.Reader) (statements []string, err error) {
	for r := cert.NewReader(from); ; {
		statement, err := r.Next()
		if errors.Is(err, io.EOF) {
			return statements, nil
		} else if err != nil {
			return statements, err
		}
		statements = append(statements, fmt.Sprintf("%d: %v", statement.Line, statement))
	}
}

func TestReaderTakesAnyLayout(t *testing.T) {
	got, err := readAll(strings.NewReader("\n % note\r\n\tstage  planar-cnf\t0 -12 \r\n\nend"))
	require.NoError(t, err)
	assert.Empty(t, cmp.Diff([]string{"3: stage planar-cnf 0 -12", "5: end"}, got))
}

func TestReaderRefusesWhatIsNoStatement(t *testing.T) {
	for text, cause := range map[string]string{
		"7":                                  "unexpected character",
		"Walk 1":                             "unexpected character",
		"walk 1 % note":                      "unexpected character",
		"walk +1":                            "unexpected character",
		"walk 01":                            "malformed number",
		"walk -0":                            "malformed number",
		"walk -":                             "malformed number",
		"walk 1.5":                           "malformed number",
		"walk 1 in":                          "follows a number",
		"walk_ 1":                            "malformed word",
		"a b c d e f":                        "too many words",
		strings.Repeat("a", 33):              "malformed word",
		"walk " + strings.Repeat("9", 19):    "more than 18 digits",
		"walk " + strings.Repeat("9", 1<<16): "more than 18 digits",
	} {
		_, err := readAll(strings.NewReader("fine 1\n" + text + "\n"))
		assert.ErrorContains(t, err, "line 2: ", text)
		assert.ErrorContains(t, err, cause, text)
	}
}

func TestReaderPassesOnAFailedRead(t *testing.T) {
	broken := errors.New("broken")
	got, err := readAll(io.MultiReader(strings.NewReader("walk 1\nwalk 2"), iotest.ErrReader(broken)))
	assert.ErrorIs(t, err, broken)
	assert.Equal(t, []string{"1: walk 1"}, got)
}

func TestWriterAgreesWithStrconv(t *testing.T) {
	var got bytes.Buffer
	w, want := cert.NewWriter(&got), ""
	for power := int64(1); power < 1e18; power *= 10 {
		for _, number := range []int64{power - 1, power, power + 1, 7*power + 3} {
			w.Line("n", number, -number)
			want += "n " + strconv.FormatInt(number, 10) + " " + strconv.FormatInt(-number, 10) + "\n"
		}
	}
	require.NoError(t, w.Flush())
	assert.Equal(t, want, got.String())
}

func TestWriterKeepsTheFirstError(t *testing.T) {
	reader, pipe := io.Pipe()
	require.NoError(t, reader.Close())
	w := cert.NewWriter(pipe)
	cert.Indices(w, "walk", make([]int32, 1<<18)...)
	assert.ErrorIs(t, w.Flush(), io.ErrClosedPipe)
}

// However the text is cut into reads, it gives the same statements, and they read back as they print.
func FuzzReader(f *testing.F) {
	f.Add("pdfvs-certificate 1\n% note\nbypass in 12345678 -3\r\nwalk 999999999999999999")
	f.Add("walk 1 2x\n")
	f.Fuzz(func(t *testing.T, text string) {
		whole, wholeErr := readAll(strings.NewReader(text))
		pieces, piecesErr := readAll(iotest.OneByteReader(strings.NewReader(text)))
		require.Equal(t, whole, pieces)
		require.Equal(t, wholeErr, piecesErr)
		for _, statement := range whole {
			_, printed, _ := strings.Cut(statement, ": ")
			again, err := readAll(strings.NewReader(printed))
			require.NoError(t, err)
			require.Equal(t, []string{"1: " + printed}, again)
		}
	})
}
