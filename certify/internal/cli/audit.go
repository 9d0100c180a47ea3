package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/fuzz/audit"
)

type auditFlags struct {
	config              audit.Config
	corpus, out, replay string
}

func auditCommand(s *session) *cobra.Command {
	var flags auditFlags
	cmd := &cobra.Command{
		Use:   "audit (--self | --solver CMD | --kernelizer CMD [--lifter CMD])",
		Short: "Find a small graph on which a solver or a kernelizer fails",
		Long: `Audit feeds a program graphs with known answers and judges what comes back. It
shrinks each graph that shows a fault, and saves it with a drawing.

CMD runs under "sh -c" with a PACE graph on standard input.

  role        gets                        prints
  solver      a graph                     a minimum solution, one vertex a line
  kernelizer  a graph with a "% k" line   a graph with a "% k" or "% offset" line,
                                          a GSCA instance, or a formula
  lifter      a solution of that kernel   a solution of the graph

  {}        the graph's path
  {k}       the budget
  {cert}    a path at which the program writes a certificate, which is then checked
  {kernel}  the kernel's path, for the lifter

It keeps the graphs on which the program does something new, and varies them.
One run of a solver may hold many graphs. The summary says what was covered.

The same --seed and --runs give the same findings on any number of cores.
The exit code is 1 if a fault was found.`,
		Example: `  certify audit --solver ./my-solver
  certify audit --kernelizer 'certify kernel {} --cert {cert}' --lifter 'certify lift {} {cert} -'
  certify audit --solver ./my-solver --exhaustive 5
  certify audit --solver ./my-heuristic --heuristic --run-timeout 1s
  certify audit --solver ./my-solver --replay audit-faults`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := flags.validate(cmd); err != nil {
				return usageError(cmd, err)
			}
			return s.audit(cmd.Context(), flags)
		},
	}
	flags.add(cmd)
	s.addGraphFlags(cmd)
	cmd.AddCommand(withUsageErrors(auditMergeCommand(s)), &cobra.Command{
		Use:    "worker",
		Hidden: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s.finishOnInterrupt()
			return audit.Serve(cmd.Context(), s.stdin, s.stdout)
		},
	})
	return cmd
}

func (f *auditFlags) add(cmd *cobra.Command) {
	set, c := cmd.Flags(), &f.config
	set.BoolVar(&c.Subject.Self, "self", false, "audit certify's own kernelizer, checker, lifter and solver")
	set.StringVar(&c.Subject.Solver, "solver", "", "audit the solver `CMD`")
	set.StringVar(&c.Subject.Kernelizer, "kernelizer", "", "audit the kernelizer `CMD`")
	set.StringVar(&c.Subject.Lifter, "lifter", "", "audit the kernelizer's lifter `CMD` too")
	set.BoolVar(&c.Subject.Heuristic, "heuristic", false, "send the solver SIGTERM at --run-timeout, and accept any valid solution")
	set.StringVar((*string)(&c.Class), "class", "", "`CLASS` of graphs: planar (a kernelizer's default), pace (a solver's; non-planar too) or any (loops and repeated arcs too)")
	set.StringVar(&f.corpus, "corpus", "", "also try the graphs in `DIR`")
	set.BoolVar(&c.NoCases, "no-cases", false, "leave out the built-in graphs that were made for known faults")
	set.IntVar(&c.Exhaustive, "exhaustive", 0, "try every graph of the class on up to `N` vertices, in place of the search")
	set.IntVar(&c.MaxVertices, "max-vertices", 0, "give the program no input of more than `N` vertices")
	set.IntVar(&c.Batch, "batch", 0, "join at most `N` graphs into one input (default as many as the program solves quickly)")
	set.Uint64Var(&c.Seed, "seed", 1, "`N` decides the random graphs")
	set.IntVar(&c.Runs, "runs", 0, "start the program `N` times, in all shards together")
	set.DurationVar(&c.Time, "time", 0, "end after this long, shrinking included (30s without --runs or --exhaustive)")
	set.DurationVar(&c.Subject.Timeout, "run-timeout", 10*time.Second, "time for one run of a command")
	set.BoolVar(&c.KeepGoing, "keep-going", true, "use all the time; with --keep-going=false, end soon after a fault")
	set.IntVarP(&c.Workers, "jobs", "j", 0, "make `N` runs at once (default one for each core)")
	set.Func("shard", "do share `I/N` of the work, I counting from 1", func(value string) (err error) {
		index, count, _ := strings.Cut(value, "/")
		c.Shard.Index, _ = strconv.Atoi(index)
		if c.Shard.Count, err = strconv.Atoi(count); err != nil || c.Shard.Index < 1 || c.Shard.Index > c.Shard.Count {
			return errors.New("a shard is I/N with I from 1 to N")
		}
		return nil
	})
	set.StringVar(&f.out, "out", "audit-faults", "save faults in `DIR`")
	set.StringVar(&f.replay, "replay", "", "try only the saved graph in `FILE`, or all those in a folder")
	completeWith(cmd, "class", string(audit.Planar), string(audit.PACE), string(audit.Any))
}

func (f *auditFlags) validate(cmd *cobra.Command) error {
	c := f.config
	for _, flag := range []struct {
		name  string
		value int64
	}{
		{"runs", int64(c.Runs)}, {"time", int64(c.Time)}, {"run-timeout", int64(c.Subject.Timeout)}, {"jobs", int64(c.Workers)},
		{"exhaustive", int64(c.Exhaustive)}, {"max-vertices", int64(c.MaxVertices)}, {"batch", int64(c.Batch)},
	} {
		if cmd.Flags().Changed(flag.name) && flag.value <= 0 {
			return fmt.Errorf("--%s must be positive", flag.name)
		}
	}
	if f.replay != "" && c.Exhaustive > 0 {
		return errors.New("--replay and --exhaustive exclude each other")
	}
	if info, err := os.Stat(f.out); f.out == "" || err == nil && !info.IsDir() {
		return fmt.Errorf("--out %q is not a folder", f.out)
	}
	return nil
}

// workerCommand starts this program as a worker of an audit.
func workerCommand() ([]string, error) {
	self, err := os.Executable()
	return []string{self, "audit", "worker"}, err
}

func (s *session) audit(ctx context.Context, flags auditFlags) (err error) {
	config := flags.config
	if config.Worker, err = workerCommand(); err != nil {
		return err
	}
	config.Progress = func(runs int) {
		s.progress.show(fmt.Sprintf("%d runs", runs), int64(runs), int64(config.Runs/max(config.Shard.Count, 1)))
	}
	config.Found = func(f audit.Fault) {
		s.sayf("%s on %s, from %s, in run %d; shrinking it", f.Kind, vertexCount(f.Instance.Graph.Vertices()), f.Source, f.Run)
	}
	if config.Corpus, err = s.auditInputs(flags.corpus, func(name string) bool { return !strings.HasPrefix(name, ".") }); err != nil {
		return err
	}
	replays, err := s.auditInputs(flags.replay, func(name string) bool { return filepath.Ext(name) == ".graph" })
	if err != nil {
		return err
	}

	s.finishOnInterrupt()
	var report *audit.Report
	if flags.replay != "" {
		report, err = audit.Replay(ctx, config, replays...)
	} else {
		report, err = audit.Run(ctx, config)
	}
	s.progress.stop()
	stopped := ctx.Err() != nil || errors.Is(err, context.DeadlineExceeded)
	if report == nil || err != nil && !stopped && len(report.Faults) == 0 {
		return err
	}
	if err != nil {
		plain := strings.NewReplacer(context.Canceled.Error(), "interrupted", context.DeadlineExceeded.Error(), "the time is up")
		report.Notes = append(report.Notes, "the audit ended early: "+plain.Replace(err.Error()))
	}
	summary := summarizeAudit(report, config)
	summary.Unfinished = summary.Unfinished || err != nil
	saveErr := s.saveFaults(context.WithoutCancel(ctx), &summary, report, flags)
	if verdict := s.printAudit(summary); saveErr == nil {
		return verdict
	}
	return saveErr
}

// auditInputs reads one graph, or the wanted files of a folder. A folder may hold other things too.
func (s *session) auditInputs(path string, wanted func(name string) bool) (inputs []audit.Input, err error) {
	if path == "" {
		return nil, nil
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		file, err := s.loadGraph(path)
		if err != nil {
			return nil, err
		}
		return []audit.Input{{Name: path, Instance: file.Instance}}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, fileError("read", path, err)
	}
	for _, entry := range entries {
		if entry.IsDir() || !wanted(entry.Name()) || filepath.Ext(entry.Name()) == ".svg" {
			continue
		}
		name := filepath.Join(path, entry.Name())
		if file, err := s.loadGraph(name); err != nil {
			s.warnf("left out: %v", err)
		} else {
			inputs = append(inputs, audit.Input{Name: name, Instance: file.Instance})
		}
	}
	if len(inputs) == 0 {
		return nil, fmt.Errorf("%s holds no graph", path)
	}
	return inputs, nil
}
