package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/audit"
	"github.com/pdfvs/pdfvs/kernel"
)

type measureFlags struct {
	programs []measuredProgram
	budget   *budgetFlag
	timeout  time.Duration
}

// A measuredProgram is a list of rules or a command, as the user gave it.
type measuredProgram struct {
	name    string
	isRules bool
}

func measureCommand(s *session) *cobra.Command {
	var flags measureFlags
	cmd := &cobra.Command{
		Use:   "measure PATH... [--rules LIST]... [--kernelizer CMD]...",
		Short: "Compare sets of rules and kernelizers on your graphs",
		Long: `Measure runs each set of rules and each kernelizer on each graph in the files and
folders, one run at a time. It prints a CSV row for each, with the kernel's size, the
time, and whether a certificate showed the kernel to be right.

LIST is what "certify kernel --rules" takes. CMD is as for "certify audit", but its
kernel needs no "% k" or "% offset" line. With neither flag, the sets paper, all and
strongest are compared.

A failure is a row like any other. The exit code is 1 if there was one.`,
		Example: `  certify measure instances/ --rules paper --rules strongest --kernelizer './mine {} {cert}'`,
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(cmd *cobra.Command, paths []string) error { return s.measure(cmd.Context(), paths, flags) },
	}
	cmd.Flags().Func("rules", "measure certify's kernel with the rules in `LIST` (repeatable)", func(list string) error {
		flags.programs = append(flags.programs, measuredProgram{list, true})
		_, err := kernel.ParseRules(list)
		return err
	})
	cmd.Flags().Func("kernelizer", "measure the kernelizer `CMD` (repeatable)", func(command string) error {
		if flags.programs = append(flags.programs, measuredProgram{command, false}); strings.TrimSpace(command) == "" {
			return errors.New("the command is empty")
		}
		return nil
	})
	flags.budget = addBudgetFlag(cmd, "give every graph the budget `K` (default: its own \"% k\" line, if any)")
	cmd.Flags().DurationVar(&flags.timeout, "run-timeout", time.Minute, "time for one run")
	s.addGraphFlags(cmd)
	return cmd
}

// A measureRow has null for what is unknown or does not apply.
type measureRow struct {
	File          string       `json:"file"`
	Program       string       `json:"program"`
	InputVertices *int         `json:"input_vertices"`
	InputArcs     *int         `json:"input_arcs"`
	Output        formats.Kind `json:"output,omitempty"`
	Vertices      *int         `json:"vertices"`
	Arcs          *int         `json:"arcs"`
	K             *int64       `json:"k"`
	Offset        *int64       `json:"offset"`
	Seconds       float64      `json:"seconds"`
	Status        string       `json:"status"`
	Certified     bool         `json:"certified"`
	Error         string       `json:"error,omitempty"`
}

const statusOK = "ok"

var measureHeadings = []string{"file", "program", "input_vertices", "input_arcs", "output", "vertices", "arcs", "k", "offset", "seconds", "status", "certified"}

func (r measureRow) cells() []string {
	return []string{
		r.File, r.Program, cell(r.InputVertices), cell(r.InputArcs), string(r.Output), cell(r.Vertices), cell(r.Arcs), cell(r.K), cell(r.Offset),
		strconv.FormatFloat(r.Seconds, 'f', 3, 64), r.Status, strconv.FormatBool(r.Certified),
	}
}

func cell[T int | int64](number *T) string {
	if number == nil {
		return ""
	}
	return fmt.Sprint(*number)
}

func (s *session) measure(ctx context.Context, paths []string, flags measureFlags) error {
	if flags.timeout <= 0 {
		return errors.New("--run-timeout must be positive")
	}
	if flags.programs == nil {
		flags.programs = []measuredProgram{{"paper", true}, {"all", true}, {"strongest", true}}
	}
	files, err := filesUnder(paths)
	if err != nil {
		return err
	}
	s.finishOnInterrupt()
	var rows []measureRow
	table, failures := csv.NewWriter(s.stdout), 0
	for i, file := range files {
		graph, loadErr := s.loadGraph(file.path)
		if loadErr != nil && !file.named { // a folder may hold other things too
			s.warnf("left out: %v", loadErr)
			continue
		}
		for _, program := range flags.programs {
			s.progress.show("measuring "+filepath.Base(file.path), int64(i), int64(len(files)))
			row := measureRow{File: file.path, Program: program.name}
			if loadErr != nil {
				row.Status, row.Error = "unreadable", loadErr.Error()
			} else if err := row.measure(ctx, formats.Instance{Graph: graph.Graph, Budget: flags.budget.or(graph.Instance)}, program, flags.timeout); err != nil {
				return limitedIfInterrupted(ctx, err)
			}
			if rows = append(rows, row); row.Status != statusOK {
				failures++
				s.warnf("%s on %s: %s", row.Program, row.File, row.Error)
			}
			if s.json {
				continue
			}
			records := [][]string{measureHeadings, row.cells()}
			if err := table.WriteAll(records[min(len(rows)-1, 1):]); err != nil {
				return err
			}
		}
	}
	if rows == nil {
		return fmt.Errorf("there is no graph in %s", strings.Join(paths, ", "))
	}
	if s.json {
		err = s.printJSON(struct {
			Rows []measureRow `json:"rows"`
		}{rows})
	}
	if err == nil && failures > 0 {
		return negative(fmt.Errorf("%d of %d runs failed", failures, len(rows)))
	}
	return err
}

func limitedIfInterrupted(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return limited(errors.New("interrupted"))
	}
	return err
}

// measure fills in the row. Certify's own rules run as a command too, so that all times include reading and writing.
func (r *measureRow) measure(ctx context.Context, in formats.Instance, program measuredProgram, timeout time.Duration) error {
	worker, err := workerCommand()
	if err != nil {
		return err
	}
	command := program.name
	if program.isRules {
		command = fmt.Sprintf("%s kernel {} --rules %s --cert {cert}", shellWord(worker[0]), shellWord(program.name))
	}
	r.InputVertices, r.InputArcs = new(in.Graph.Vertices()), new(in.Graph.Arcs())
	m, err := audit.Measure(ctx, audit.Config{Subject: audit.Subject{Kernelizer: command, Timeout: timeout}, Worker: worker}, in)
	if err != nil {
		r.Status, r.Error = "not-run", err.Error()
		return ctx.Err()
	}
	r.Seconds, r.Status, r.Certified = float64(m.Time.Milliseconds())/1000, statusOK, m.Certified
	if size := m.Kernel; size != nil {
		r.Output, r.Vertices, r.Arcs = size.Kind, &size.Vertices, &size.Arcs
		if size.HasBudget {
			r.K = &size.Budget
		}
		if size.HasOffset {
			r.Offset = &size.Offset
		}
	}
	if m.Fault != nil {
		r.Status, r.Error = string(m.Fault.Kind), fmt.Sprintf("expected %s, but got %s", m.Fault.Expected, m.Fault.Got)
	}
	return nil
}

func shellWord(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// A listedFile was named by the user, or lies in a folder that was.
type listedFile struct {
	path  string
	named bool
}

// filesUnder lists files, and the files at any depth in folders, except the hidden ones.
func filesUnder(paths []string) (files []listedFile, err error) {
	for _, root := range paths {
		info, err := os.Stat(root)
		if root == standardStream || err == nil && !info.IsDir() {
			files = append(files, listedFile{root, true})
			continue
		} else if err == nil {
			err = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
				hidden := err == nil && path != "." && strings.HasPrefix(entry.Name(), ".")
				if hidden && entry.IsDir() {
					return fs.SkipDir
				} else if err == nil && !hidden && !entry.IsDir() {
					files = append(files, listedFile{filepath.Join(root, path), false})
				}
				return err
			})
		}
		if err != nil {
			return nil, fileError("read", root, err)
		}
	}
	return files, nil
}
