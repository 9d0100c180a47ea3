//go:build unix

package cli

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// blockedConversion starts a convert that writes a graph to a file, and more to
// standard output than a pipe holds. It returns the file's folder and the pipe's other end.
func blockedConversion(t *testing.T) (cmd *exec.Cmd, folder string, pipe *os.File) {
	folder = t.TempDir()
	pipe, stdout, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { pipe.Close() })
	defer stdout.Close()
	cmd = exec.Command("certify", "convert", "-", "--to", "pace", "-o", filepath.Join(folder, "graph"), "--map", "-")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader("100000 0 0\n"), stdout, new(strings.Builder)
	require.NoError(t, cmd.Start())
	require.Eventually(t, func() bool {
		entries, _ := os.ReadDir(folder)
		return len(entries) == 1
	}, time.Minute, time.Millisecond, "no temporary file appeared")
	return cmd, folder, pipe
}

func requireCleanEnd(t *testing.T, cmd *exec.Cmd, folder string, sig syscall.Signal, message string) {
	require.Error(t, cmd.Wait())
	assert.Equal(t, exitSignal+int(sig), cmd.ProcessState.ExitCode())
	assert.Equal(t, message, cmd.Stderr.(*strings.Builder).String())
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Empty(t, entries)
}

func TestSignalLeavesNoFile(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		cmd, folder, _ := blockedConversion(t)
		require.NoError(t, cmd.Process.Signal(sig))
		requireCleanEnd(t, cmd, folder, sig, "certify: interrupted\n")
	}
}

func TestClosedPipeLeavesNoFile(t *testing.T) {
	cmd, folder, pipe := blockedConversion(t)
	require.NoError(t, pipe.Close())
	requireCleanEnd(t, cmd, folder, syscall.SIGPIPE, "")
}

func TestSignalledSolveCertifiesItsBounds(t *testing.T) {
	// The lattice keeps the search busy. The loops make the certificate long
	// enough to reach its file, which shows that the search has begun.
	lattice, err := exec.Command("certify", "gen", "ice", "-n", "20000").Output()
	require.NoError(t, err)
	convert := exec.Command("certify", "convert", "-", "--to", "csv")
	convert.Stdin = bytes.NewReader(lattice)
	arcs, err := convert.Output()
	require.NoError(t, err)
	for v := range 100_000 {
		arcs = fmt.Appendf(arcs, "loop%d,loop%[1]d\n", v)
	}
	graph := filepath.Join(t.TempDir(), "graph.csv")
	require.NoError(t, os.WriteFile(graph, arcs, 0o600))

	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		folder, solution := t.TempDir(), new(bytes.Buffer)
		certificate := filepath.Join(folder, "cert")
		solve := exec.Command("certify", "solve", graph, "--cert", certificate)
		solve.Stdout = solution
		require.NoError(t, solve.Start())
		require.Eventually(t, func() bool { return hasWritten(folder) }, time.Minute, time.Millisecond)
		require.NoError(t, solve.Process.Signal(sig))
		require.Error(t, solve.Wait())
		assert.Equal(t, exitLimit, solve.ProcessState.ExitCode())

		check := exec.Command("certify", "check", graph, certificate, "--solution", "-", "--expect", "bounds")
		check.Stdin = solution
		output, err := check.CombinedOutput()
		assert.NoError(t, err, string(output))
	}
}

// hasWritten reports whether a folder's only file is no longer empty.
func hasWritten(folder string) bool {
	entries, _ := os.ReadDir(folder)
	if len(entries) != 1 {
		return false
	}
	info, err := entries[0].Info()
	return err == nil && info.Size() > 0
}
