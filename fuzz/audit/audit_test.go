package audit

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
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
		"a lifter from zero":   {Subject{Kernelizer: "cat", Lifter: "sed s/^1$/0/"}, "", BadLift, 3, "output"},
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
			require.Len(t, again.Faults, 1)
			again.Faults[0].Run = faults[0].Run
			assert.Equal(t, faults, again.Faults)
		})
	}
}

func TestHonestProgramsRaiseNoAlarm(t *testing.T) {
	for _, subject := range []Subject{{Solver: command("")}, {Kernelizer: "cat {}", Lifter: "cmp {} {kernel} && cat"}, {Self: true}} {
		config := configFor(t, subject, 48)
		config.Class = Any
		report := mustRun(t, config)
		assert.Empty(t, report.Faults)
		assert.Empty(t, report.Notes)
		assert.Equal(t, 48, report.Runs)
		assert.Equal(t, subject.Self, report.Changed > 0)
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
	require.Len(t, report.Notes, 1)
	assert.Contains(t, report.Notes[0], "the family wheels (40 vertices, 500ms), the family cyl (40 vertices, 500ms)")
}

func TestASlowProgramIsNotCalledWrong(t *testing.T) {
	report := mustRun(t, configFor(t, Subject{Kernelizer: "sleep 1.1; cat", Timeout: time.Second}, 1))
	assert.Empty(t, report.Faults)
	assert.Equal(t, 1, report.Graphs)
	assert.Equal(t, []string{"some small graphs took more than 1s but were answered on a second try, which is no fault"}, report.Notes)
}

func TestTheTimeEndsEverything(t *testing.T) {
	// Neither audit would end for an hour, if it waited for the program.
	config := configFor(t, Subject{Kernelizer: "sleep 3600", Timeout: time.Hour}, 0)
	config.Time = 300 * time.Millisecond
	assert.Zero(t, mustRun(t, config).Graphs)

	config.Subject.Kernelizer, config.Time = "mkdir '"+t.TempDir()+"/failed' && exit 1; sleep 3600", 3*time.Second
	config.Workers = 1
	report := mustRun(t, config)
	assert.Len(t, report.Faults, 1)
	assert.Contains(t, report.Notes, "the audit ended before the crash was fully shrunk; as the corpus of another audit it is shrunk further")
}

func TestAHeuristicNeedsOnlyAValidSolutionOnSIGTERM(t *testing.T) {
	const all = `n=$(head -1 | cut -d" " -f1); `
	for script, want := range map[string]Kind{
		all + "seq $n": "",
		all + "trap 'seq $n; exit' TERM; sleep 600 & wait":              "",
		all + "(trap 'seq $n; exit 143' TERM; sleep 600 & wait) & wait": "",
		all + "trap 'seq 3 $n; echo 1; exit' TERM; sleep 600 & wait":    NotASolution,
		"sleep 600": Timeout,
	} {
		config := configFor(t, Subject{Solver: script, Heuristic: true, Timeout: 300 * time.Millisecond}, 0)
		loop := formats.Instance{Graph: formats.GraphOf(3, [][2]formats.Vertex{{1, 1}})}
		report, err := Replay(t.Context(), config, Input{"loop", loop})
		require.NoError(t, err)
		var got Kind
		for _, fault := range report.Faults {
			got = fault.Kind
		}
		assert.Equal(t, want, got, script)
	}
}

func TestAnExhaustiveAuditBisectsUnionsAndGoesOnAfterAFault(t *testing.T) {
	config := configFor(t, Subject{Solver: command("fails at K4")}, 0)
	config.Exhaustive = 4
	report := mustRun(t, config)
	require.Len(t, report.Faults, 1)
	assert.Equal(t, 12, report.Faults[0].Instance.Graph.Arcs())
	assert.Equal(t, 4, report.Exhausted)
	assert.Equal(t, map[int]int{0: 1, 1: 1, 2: 3, 3: 16, 4: 218}, report.Sizes)
}

func TestMeasure(t *testing.T) {
	in := formats.Instance{Graph: startTrial().Graph.Graph(), Budget: new(int64(0))}
	measure := func(command string) Measurement {
		m, err := Measure(t.Context(), configFor(t, Subject{Kernelizer: command}, 0), in)
		require.NoError(t, err)
		return m
	}
	assert.Equal(t, &Size{Kind: formats.KindGraph, Vertices: 2, Arcs: 2, HasBudget: true}, measure("cat").Kernel)
	assert.Equal(t, &Size{Kind: formats.KindFormula, Vertices: 3, Arcs: 1}, measure("echo p cnf 3 1; echo 1 0").Kernel)
	assert.Nil(t, measure("sed 1d").Fault)
	assert.Equal(t, CertificateRejected, measure("cat; echo > {cert}").Fault.Kind)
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

func TestRunsCountTheStartsInAllShards(t *testing.T) {
	log, runs := filepath.Join(t.TempDir(), "starts"), 0
	for index := range 3 {
		config := configFor(t, Subject{Kernelizer: "echo >> '" + log + "'; cat"}, 20)
		config.Shard = Shard{index + 1, 3}
		runs += mustRun(t, config).Runs
	}
	starts, err := os.ReadFile(log)
	require.NoError(t, err)
	assert.Len(t, starts, 20)
	assert.Equal(t, 20, runs)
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
		"can be heuristic":        {Kernelizer: "cat", Heuristic: true},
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
