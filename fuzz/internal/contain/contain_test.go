//go:build unix

package contain

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func run(ctx context.Context, t *testing.T, line string, timeout time.Duration) (result Result, output string, err error) {
	t.Helper()
	stdout := filepath.Join(t.TempDir(), "stdout")
	result, err = Run(ctx, Command{Line: line, Stdin: os.DevNull, Stdout: stdout, Timeout: timeout, OutputLimit: 1 << 20})
	text, readErr := os.ReadFile(stdout)
	require.NoError(t, readErr)
	result.Took = 0 // so that results can be compared
	return result, string(text), err
}

func requireGone(t *testing.T, output string) {
	t.Helper()
	pid, err := strconv.Atoi(strings.TrimSpace(output))
	require.NoError(t, err)
	require.Eventually(t, func() bool { return syscall.Kill(pid, 0) != nil }, 10*time.Second, time.Millisecond)
}

func TestExit(t *testing.T) {
	result, output, err := run(t.Context(), t, "echo out; echo err >&2; exit 3", time.Minute)
	require.NoError(t, err)
	assert.Equal(t, Result{Status: "exit status 3", Code: 3, Stderr: "err\n"}, result)
	assert.Equal(t, "out\n", output)
}

func TestTimeoutEndsChildren(t *testing.T) {
	result, output, err := run(t.Context(), t, "trap '' TERM; sleep 600 & echo $!; wait", time.Second)
	require.NoError(t, err)
	assert.True(t, result.TimedOut)
	requireGone(t, output)
}

func TestFlood(t *testing.T) {
	for _, line := range []string{"yes", "yes >&2"} {
		result, output, err := run(t.Context(), t, line, time.Minute)
		require.NoError(t, err)
		assert.True(t, result.Flooded)
		assert.LessOrEqual(t, len(output), 1<<20)
		assert.LessOrEqual(t, len(result.Stderr), tailSize)
	}
}

func TestStraysAreEnded(t *testing.T) {
	lines := []string{"sleep 600 & echo $!", "sleep 600 >/dev/null 2>&1 & echo $!"}
	if _, err := exec.LookPath("setsid"); err == nil && runtime.GOOS == "linux" {
		lines = append(lines, "setsid sh -c 'sleep 600 & echo $!; wait' &")
	}
	for _, line := range lines {
		result, output, err := run(t.Context(), t, line, time.Minute)
		require.NoError(t, err)
		assert.Equal(t, Result{Status: "exit status 0", Strays: true}, result, line)
		requireGone(t, output)
	}
}

func TestChildThatEndsByItselfIsNoStray(t *testing.T) {
	result, _, err := run(t.Context(), t, "sleep 0.05 >/dev/null 2>&1 &", time.Minute)
	require.NoError(t, err)
	assert.False(t, result.Strays)
}

func TestCancellationIsNotTheCommandsFault(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	result, _, err := run(ctx, t, "sleep 600", time.Minute)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.False(t, result.TimedOut)
}
