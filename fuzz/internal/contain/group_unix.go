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

func terminateGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGTERM) }

// terminated reports whether SIGTERM ended the shell, or the shell's last command.
func terminated(state *os.ProcessState) bool {
	status, _ := state.Sys().(syscall.WaitStatus)
	return status.Signal() == syscall.SIGTERM || status.ExitStatus() == 128+int(syscall.SIGTERM)
}
