//go:build unix

package contain

import (
	"os"
	"os/exec"
	"syscall"
)

// Isolate gives a command a process group of its own, which the terminal's
// interrupt does not reach, and which can be ended as a whole.
func Isolate(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(leader *os.Process) error { return syscall.Kill(-leader.Pid, syscall.SIGKILL) }
