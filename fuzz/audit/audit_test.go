package audit

import (
	"context"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
)

func configFor(t *testing.T, subject Subject, runs int) Config {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	return Config{Subject: subject, Worker: []string{os.Args[0], "worker"}, Runs: runs, Seed: 1}
}

func mustRun(t *testing.T, config Config) *Report {
	t.Helper()
	report, err := Run(t.Context(), config)
	require.NoError(t, err)
	return report
}

func TestFaultsAreFoundShrunkAndReplayed(t *testing.T) {
	for name, c := range map[string]struct {
		subject  Subject
		class    Class
		kind     Kind
		vertices int
		got      string
	}{
		"an unsafe rule":       {Subject{Kernelizer: command("a twin is dropped")}, "", WrongAnswer, 4, "YES from a kernel with 0 vertices"},
		"a lost budget":        {Subject{Kernelizer: "sed 1d"}, "", BadOutput, 0, "a graph with neither line"},
		"a wrong offset":       {Subject{Kernelizer: "sed '1s/.*/% offset 1/'"}, "", WrongAnswer, 0, "offset 1, whose optimum is 0"},
		"a constant formula":   {Subject{Kernelizer: "printf 'p cnf 1 1\\n1 0\\n'"}, "", WrongAnswer, 2, "YES from a formula"},
		"no certificate":       {Subject{Kernelizer: "cat # {cert}"}, "", CertificateRejected, 0, "no file at {cert}"},
		"a forgetful lifter":   {Subject{Kernelizer: "cat {}", Lifter: "sed 1d"}, "", BadLift, 2, "remains"},
		"a lifter from zero":   {Subject{Kernelizer: "cat", Lifter: "sed s/^1$/0/"}, "", BadLift, 1, "output"},
		"a crash":              {Subject{Solver: command("fails at degree 3")}, "", Crash, 4, "exit status 3; its standard error ends:\ndegree 3"},
		"a signal":             {Subject{Solver: "kill -9 $$"}, "", Crash, 0, "signal: killed"},
		"forgotten loops":      {Subject{Solver: command("ignores loops")}, Any, NotASolution, 1, "the cycle 1 -> 1 remains"},
		"chatter":              {Subject{Solver: "echo done"}, "", BadOutput, 0, "done"},
		"a flood":              {Subject{Solver: "[ $(wc -l) -gt 1 ] && exec " + command("") + " < {}; yes"}, "", BadOutput, 0, "a flood"},
		"large graphs alone":   {Subject{Solver: command("adds vertex 33")}, "", NotMinimum, 33, "{33}, of size 1"},
		"a solver's bad proof": {Subject{Solver: "echo > {cert}; " + command("")}, "", CertificateRejected, 0, "a rejection"},
	} {
		t.Run(name, func(t *testing.T) {
			config := configFor(t, c.subject, 24)
			config.Class = c.class
			faults := mustRun(t, config).Faults
			require.Len(t, faults, 1)
			assert.Equal(t, c.kind, faults[0].Kind)
			assert.LessOrEqual(t, faults[0].Instance.Graph.Vertices(), max(c.vertices, 2))
			assert.Contains(t, faults[0].Got, c.got)

			again, err := Replay(t.Context(), config, Input{faults[0].Source, faults[0].Instance})
			require.NoError(t, err)
			assert.Equal(t, faults, again.Faults)
		})
	}
}

func TestHonestProgramsRaiseNoAlarm(t *testing.T) {
	for _, subject := range []Subject{{Solver: command("")}, {Kernelizer: "cat {}", Lifter: "cmp {} {kernel} && cat"}, {Self: true}} {
		config := configFor(t, subject, 48)
		config.Class = Any
		assert.Equal(t, &Report{Runs: 48}, mustRun(t, config))
	}
}

func TestAHangIsAFaultOnSmallGraphsOnly(t *testing.T) {
	hangAbove := func(vertices string) Config {
		return configFor(t, Subject{Kernelizer: "[ $(wc -l < {}) -le $((" + vertices + " + 2)) ] || sleep 600; cat", Timeout: 500 * time.Millisecond}, 16)
	}
	report := mustRun(t, hangAbove("2"))
	require.Len(t, report.Faults, 1)
	assert.Equal(t, Timeout, report.Faults[0].Kind)
	assert.Equal(t, 3, report.Faults[0].Instance.Graph.Vertices())

	report = mustRun(t, hangAbove("30"))
	assert.Empty(t, report.Faults)
	assert.Equal(t, []string{"the large probes ended at a time-out on 40 vertices (the family wheels), which is not a fault"}, report.Notes)
}

func TestProcessesLeftRunningAreAFault(t *testing.T) {
	config := configFor(t, Subject{Kernelizer: "[ $(wc -l < {}) -gt 2 ] || { sleep 600 & }; cat"}, 0)
	report, err := Replay(t.Context(), config, Input{"empty", formats.Trivial(formats.KindGraph, true)})
	require.NoError(t, err)
	require.Len(t, report.Faults, 1)
	assert.Equal(t, Crash, report.Faults[0].Kind)
	assert.Contains(t, report.Faults[0].Got, "still running")
}

func TestFindingsDoNotDependOnWorkers(t *testing.T) {
	config := configFor(t, Subject{Kernelizer: command("DOME compares the wrong way")}, 32)
	config.Workers = 1
	alone := mustRun(t, config)
	require.NotEmpty(t, alone.Faults)
	config.Workers = 5
	assert.Equal(t, alone, mustRun(t, config))
}

func TestShardsSplitTheTrials(t *testing.T) {
	inputsOf := func(shards ...Shard) map[string]int {
		folder, inputs := t.TempDir(), map[string]int{}
		for _, shard := range shards {
			config := configFor(t, Subject{Kernelizer: "tee '" + folder + "'/$$"}, 20)
			config.Shard = shard
			mustRun(t, config)
		}
		files, err := os.ReadDir(folder)
		require.NoError(t, err)
		for _, file := range files {
			text, err := os.ReadFile(folder + "/" + file.Name())
			require.NoError(t, err)
			inputs[string(text)]++
		}
		inputs["% k 1\n2 2 0\n2\n1\n"] -= len(shards) // the test that the command starts
		return inputs
	}
	assert.Equal(t, inputsOf(Shard{1, 1}), inputsOf(Shard{1, 3}, Shard{2, 3}, Shard{3, 3}))
}

func TestAnAuditByTimeEndsSoonAfterAFault(t *testing.T) {
	config := configFor(t, Subject{Solver: "false"}, 0)
	config.Time = time.Hour
	assert.Equal(t, 1+afterglow, mustRun(t, config).Runs)
}

func TestAnInterruptKeepsTheFindings(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	config := configFor(t, Subject{Solver: "false"}, 1000)
	config.Found = func(Fault) { cancel() }
	report, err := Run(ctx, config)
	require.ErrorIs(t, err, context.Canceled)
	assert.Len(t, report.Faults, 1)
}

func TestUsageErrors(t *testing.T) {
	for want, subject := range map[string]Subject{
		"exactly one of":          {},
		"exactly one":             {Self: true, Solver: "cat"},
		"needs a kernelizer":      {Solver: "cat", Lifter: "cat"},
		"cannot use {k}":          {Solver: "echo {k}"},
		"only a lifter":           {Kernelizer: "cat > {kernel}"},
		"does not write it":       {Kernelizer: "cat", Lifter: "cat {cert}"},
		"the solver cannot start": {Solver: "echo 'open"},
		"the solver to start":     {Solver: "./no-such-program"},
		"the lifter to start":     {Kernelizer: "cat", Lifter: "./no-such-program"},
	} {
		_, err := Run(t.Context(), configFor(t, subject, 1))
		var usage *UsageError
		require.ErrorAs(t, err, &usage, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestPlaceholders(t *testing.T) {
	values := map[string]string{"{}": "/it's here/g", "{k}": "-1"}
	assert.Equal(t, `run '/it'\''s here/g' "-1" ${k} {other}`, expand(`run {} "{k}" ${k} {other}`, values))
}
