package contain

import (
	"bytes"
	"errors"
	"os"
	"strconv"
	"syscall"
	"time"
)

// adoptOrphans makes this process the parent of every descendant that loses its
// own, so that even one that has left the process group can be found.
func adoptOrphans() {
	const setChildSubreaper = 36 // PR_SET_CHILD_SUBREAPER
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, setChildSubreaper, 1, 0)
}

// straysRemain collects the children that have exited, and reports whether there are others.
func straysRemain(*os.Process) bool {
	for {
		if pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil); pid <= 0 && !errors.Is(err, syscall.EINTR) {
			return err == nil
		}
	}
}

// killStrays ends one generation after another, as each is adopted. It gives up
// on a process that it may not signal.
func killStrays(shell *os.Process) {
	_ = killGroup(shell)
	for start := time.Now(); straysRemain(shell) && time.Since(start) < 5*grace; time.Sleep(time.Millisecond) {
		for _, pid := range children() {
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
	}
}

func children() (pids []int) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		// The line reads "pid (name) state parent ...", and the name may hold anything.
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		if fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:]); len(fields) > 1 && string(fields[1]) == strconv.Itoa(os.Getpid()) {
			pids = append(pids, pid)
		}
	}
	return pids
}
