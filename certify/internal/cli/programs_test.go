package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// An outcome is all that a user sees of a run, without the program's name.
type outcome struct {
	code           int
	stdout, stderr string
}

func outcomeOf(t *testing.T, program string, args ...string) outcome {
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		require.ErrorAs(t, err, new(*exec.ExitError))
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), strings.NewReplacer("certify: ", "", "pdfvs-check: ", "").Replace(stderr.String())}
}

func TestSavedFilesAreReadRightlyOrRefused(t *testing.T) {
	t.Chdir(filepath.Join(moduleRoot, "corpus", "saved"))
	table, err := os.ReadFile("expected.tsv")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		row := strings.Split(line, "\t")
		file, optimum, mayRefuse, flags := row[0], row[1], row[2] == "either", strings.Fields(strings.TrimSuffix(row[3], "-"))
		solve := func(mayRefuse bool, flags ...string) {
			seen := outcomeOf(t, "certify", append([]string{"solve", file, "--json"}, flags...)...)
			if mayRefuse && seen.code == 2 {
				return
			}
			var result struct{ Size json.Number }
			require.NoError(t, json.Unmarshal([]byte(seen.stdout), &result), "%s: %s", file, seen.stderr)
			assert.Equal(t, optimum, result.Size.String(), file)
		}
		if mayRefuse {
			solve(true)
		}
		if !mayRefuse || len(flags) > 0 {
			solve(false, flags...)
		}
	}
}

func TestTheCheckerAloneSaysWhatCheckSays(t *testing.T) {
	alone := filepath.Join(t.TempDir(), "pdfvs-check.exe")
	require.Equal(t, outcome{}, outcomeOf(t, "go", "build", "-o", alone, filepath.Join(moduleRoot, "checker", "cmd", "pdfvs-check")))
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"g": "a b 7\nb a 7\nb c 7\nc b 7\nc a 7\na c 7\n", "cut": "3 6 0\n2 3\n", "budgeted": "% k 2\n3 6 0\n2 3\n1 3\n1 2\n",
		"costs": "a\t0.25\nb\t1.5\n", "ones": "a\t1\n", "a": "a\n", "ab": "a\nb\n", "z": "z\n", "nothing": "\n",
		"forged": "pdfvs-certificate 1\ninput 3 6\nloop 1\n", "odd": "\xff\xfep",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
	for _, args := range []string{"kernel g -k 2 -o k --cert k.cert", "solve g --cert s.cert", "solve g --cost costs --cert c.cert", "solve g --arcs --cert a.cert"} {
		require.Zero(t, outcomeOf(t, "certify", strings.Fields(args)...).code, args)
	}
	codes := map[int]bool{}
	for _, args := range []string{
		"g k.cert", "g k.cert --strict", "g k.cert -k 2 --kernel k --strict", "g k.cert -k 1", "g k.cert --bounds", "g k.cert --kernel g", "budgeted k.cert",
		"g s.cert", "g s.cert --expect no", "g s.cert --keep nothing", "g s.cert --cost ones", "g s.cert --keep a", "g a.cert", "g a.cert --arcs",
		"g c.cert --cost costs", "g c.cert --cost costs --round 0", "g --solution ab --cost costs -k 1.7", "g --solution ab", "g --solution a", "g --solution z",
		"g forged", "g odd", "g nothing", "cut s.cert",
	} {
		want := outcomeOf(t, "certify", strings.Fields("check "+args)...)
		assert.Equal(t, want, outcomeOf(t, alone, strings.Fields(args)...), args)
		codes[want.code] = true
	}
	assert.Len(t, codes, 3)
}
