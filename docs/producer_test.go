package docs_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
)

// TestPythonProducer checks the certificates and kernels of producer.py on the whole corpus.
func TestPythonProducer(t *testing.T) {
	// Asking for the interpreter's own path spares a version manager's wrapper on every run.
	python, err := exec.Command("python3", "-c", "import sys; print(sys.executable, end='')").Output()
	if err != nil {
		t.Skip("python3 is not installed")
	}
	var all strings.Builder
	for _, c := range corpus.Cases() {
		for _, budget := range []*int64{nil, &c.Budget} {
			input := string(c.Text)
			if budget != nil {
				input = fmt.Sprintf("%% k %d\n%s", *budget, input)
			}
			path := filepath.Join(t.TempDir(), "cert")
			producer := exec.CommandContext(t.Context(), string(python), "-I", "-S", "producer.py", path)
			producer.Stdin, producer.Stderr = strings.NewReader(input), t.Output()
			output, err := producer.Output()
			require.NoError(t, err, c.Name)

			kernel, err := formats.ReadInstance(bytes.NewReader(output), "kernel.graph")
			require.NoError(t, err, c.Name)
			certificate, err := os.ReadFile(path)
			require.NoError(t, err)
			_, err = checker.Check(t.Context(), c.Graph, bytes.NewReader(certificate), checker.Options{Budget: budget, Kernel: &kernel})
			require.NoError(t, err, c.Name)
			all.Write(certificate)
		}
	}
	for _, statement := range []string{"loop", "drop", "bypass in", "bypass out", "force other", "conclude no", "conclude equivalent", "conclude same-optimum"} {
		assert.Contains(t, all.String(), "\n"+statement, "the corpus should reach every branch")
	}
}
