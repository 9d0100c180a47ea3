package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/fuzz/audit"
)

// An auditSummary is what audit prints, and what "audit merge" reads.
type auditSummary struct {
	Runs      int          `json:"runs"`
	Faults    []savedFault `json:"faults"`
	Role      string       `json:"role,omitempty"`
	ExtraRuns int          `json:"extra_runs"`
	Graphs    int          `json:"graphs"`
	// Sizes counts the graphs by their number of vertices.
	Sizes      map[int]int `json:"sizes"`
	Changed    int         `json:"changed"`
	Exhausted  int         `json:"exhausted"`
	Shard      *shardNote  `json:"shard,omitempty"`
	Unfinished bool        `json:"unfinished,omitempty"`
	Notes      []string    `json:"notes,omitempty"`
}

// A shardNote tells "audit merge" which share of which audit a report holds.
type shardNote struct {
	Index int    `json:"index"`
	Count int    `json:"count"`
	Seed  uint64 `json:"seed"`
	// Exhausted is how far the shard got through its own share of all small graphs.
	Exhausted int `json:"exhausted"`
}

const kernelizerRole = "kernelizer"

func summarizeAudit(report *audit.Report, config audit.Config) auditSummary {
	summary := auditSummary{
		Runs: report.Runs, Faults: []savedFault{}, Role: "solver", ExtraRuns: report.ExtraRuns, Graphs: report.Graphs, Sizes: report.Sizes,
		Changed: report.Changed, Exhausted: report.Exhausted, Unfinished: report.Inconclusive, Notes: report.Notes,
	}
	if config.Subject.Solver == "" {
		summary.Role = kernelizerRole
	}
	if shard := config.Shard; shard.Count > 0 {
		summary.Shard = &shardNote{shard.Index, shard.Count, config.Seed, report.Exhausted}
	}
	if config.Shard.Count > 1 {
		summary.Exhausted = 0
	}
	return summary
}

type savedFault struct {
	Kind     audit.Kind `json:"kind"`
	File     string     `json:"file"`
	Drawing  string     `json:"drawing,omitempty"`
	Vertices int        `json:"vertices"`
	Arcs     int        `json:"arcs"`
	K        *int64     `json:"k,omitempty"`
	Expected string     `json:"expected"`
	Got      string     `json:"got"`
	Source   string     `json:"source"`
	Run      int        `json:"run,omitempty"`
}

// saveFaults writes each fault's graph and drawing. A replayed file is saved already.
func (s *session) saveFaults(ctx context.Context, summary *auditSummary, report *audit.Report, flags auditFlags) (err error) {
	for _, f := range report.Faults {
		g := f.Instance.Graph
		saved := savedFault{Kind: f.Kind, File: f.Source, Vertices: g.Vertices(), Arcs: g.Arcs(), K: f.Instance.Budget, Expected: f.Expected, Got: f.Got, Source: f.Source, Run: f.Run}
		if flags.replay == "" {
			base := filepath.Join(flags.out, f.Name())
			saved.File, saved.Drawing = base+".graph", base+".svg"
			err = cmp.Or(err, s.saveFault(ctx, f, saved))
		}
		summary.Faults = append(summary.Faults, saved)
	}
	if err != nil {
		return err
	}
	return s.commit()
}

func (s *session) saveFault(ctx context.Context, f audit.Fault, at savedFault) error {
	drawing, err := draw.SVG(ctx, f.Instance.Graph, nil)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(at.File), 0o777); err != nil {
		return fileError("create", filepath.Dir(at.File), err)
	}
	for path, content := range map[string][]byte{at.File: f.Text(), at.Drawing: drawing} {
		// The name holds a digest, so an earlier audit may have saved the same, and it may be in the corpus.
		if old, err := os.ReadFile(path); err == nil && slices.Equal(old, content) {
			continue
		}
		w, err := s.create(path)
		if err == nil {
			_, err = w.Write(content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// printAudit prints the findings, and returns the verdict.
func (s *session) printAudit(summary auditSummary) (err error) {
	if s.json {
		err = s.printJSON(summary)
	} else {
		for _, f := range summary.Faults {
			_, err = fmt.Fprintln(s.stdout, f)
		}
	}
	for _, note := range summary.Notes {
		s.sayf("certify: note: %s", note)
	}
	s.sayCoverage(summary)
	s.sayf("runs: %d, faults: %d", summary.Runs, len(summary.Faults))
	switch {
	case err != nil:
		return err
	case len(summary.Faults) > 0:
		return negative(nil)
	case summary.Unfinished:
		return limited(nil)
	case summary.Graphs == 0 && len(summary.Notes) > 0:
		return limited(errors.New("no run could be judged"))
	}
	return nil
}

// sayCoverage tells how much "no fault" is worth.
func (s *session) sayCoverage(summary auditSummary) {
	s.sayf("graphs: %d%s", summary.Graphs, describeSizes(summary.Sizes))
	if summary.Exhausted > 0 {
		s.sayf("exhausted: every graph of the class on up to %s", vertexCount(summary.Exhausted))
	}
	if summary.Role != kernelizerRole {
		return
	}
	s.sayf("changed: the kernel differed from the input in %d of %d runs", summary.Changed, summary.Runs)
	if summary.Changed == 0 && summary.Graphs > 0 && len(summary.Faults) == 0 {
		s.warnf("the kernelizer never changed its input, so none of its rules was tested; give it graphs that they apply to, with --corpus")
	}
}

// describeSizes sums up the counts of graphs in a few ranges of size.
func describeSizes(sizes map[int]int) string {
	var ranges []string
	sorted := slices.Sorted(maps.Keys(sizes))
	for _, most := range []int{5, 12, 30, 100, math.MaxInt} {
		end, graphs := 0, 0
		for ; end < len(sorted) && sorted[end] <= most; end++ {
			graphs += sizes[sorted[end]]
		}
		if end == 1 {
			ranges = append(ranges, fmt.Sprintf("%d on %d", graphs, sorted[0]))
		} else if end > 1 {
			ranges = append(ranges, fmt.Sprintf("%d on %d-%d", graphs, sorted[0], sorted[end-1]))
		}
		sorted = sorted[end:]
	}
	if ranges == nil {
		return ""
	}
	return " (" + strings.Join(ranges, ", ") + " vertices)"
}

func vertexCount(n int) string { return counted(n, "vertex", "vertices") }

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

func (f savedFault) String() string {
	text := fmt.Sprintf("%s on %s and %s", f.Kind, vertexCount(f.Vertices), counted(f.Arcs, "arc", "arcs"))
	if f.K != nil {
		text += fmt.Sprintf(", with k = %d", *f.K)
	}
	for _, row := range [][2]string{{"expected", f.Expected}, {"got", f.Got}, {"graph", f.File}, {"drawing", f.Drawing}} {
		if row[1] != "" {
			text += fmt.Sprintf("\n  %-9s %s", row[0], strings.ReplaceAll(row[1], "\n", "\n            | "))
		}
	}
	return text
}
