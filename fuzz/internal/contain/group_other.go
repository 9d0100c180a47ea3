//go:build !unix

package contain

import (
	"os"
	"os/exec"
	"strconv"
)

// Without process groups, descendants can be ended only while the shell runs.

// Isolate does nothing on this system.
func Isolate(*exec.Cmd) {}

func killGroup(leader *os.Process) error {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(leader.Pid)).Run() == nil {
		return nil
	}
	return leader.Kill()
}

func adoptOrphans() {}

func straysRemain(*os.Process) bool { return false }

func killStrays(*os.Process) {}

// This system has no SIGTERM, so a command runs on until its time-out.
func terminateGroup(*os.Process) {}

func terminated(*os.ProcessState) bool { return false }
