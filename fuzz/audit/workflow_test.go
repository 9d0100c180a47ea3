package audit

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheWorkflowForUsersPassesActionlint(t *testing.T) {
	if _, err := exec.LookPath("actionlint"); err != nil {
		t.Skip("actionlint is not installed")
	}
	output, err := exec.Command("actionlint", "../../docs/audit-workflow.yml").CombinedOutput()
	require.NoError(t, err, "%s", output)
}
