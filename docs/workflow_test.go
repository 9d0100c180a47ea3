package docs_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheGateForCyclesPassesActionlint(t *testing.T) {
	if _, err := exec.LookPath("actionlint"); err != nil {
		t.Skip("actionlint is not installed")
	}
	output, err := exec.Command("actionlint", "cycles-workflow.yml").CombinedOutput()
	require.NoError(t, err, "%s", output)
}
