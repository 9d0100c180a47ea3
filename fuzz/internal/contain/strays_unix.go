//go:build unix && !linux

package contain

import (
	"os"
	"syscall"
)

// Without a way to adopt orphans, the strays are those that stay in the shell's process group.

func adoptOrphans() {}

func straysRemain(shell *os.Process) bool { return syscall.Kill(-shell.Pid, 0) == nil }

func killStrays(shell *os.Process) { _ = killGroup(shell) }
