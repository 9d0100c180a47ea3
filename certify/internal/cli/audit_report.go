package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/fuzz/audit"
)

// An auditSummary is what audit prints, and what "audit merge" reads.
type auditSummary struct {
	Runs     int          `json:"runs"`
	Faults   []savedFault `json:"faults"`
	Notes    []string     `json:"notes,omitempty"`
	complete bool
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
}

// saveFaults writes each fault's graph and drawing. A replayed file is saved already.
func (s *session) saveFaults(ctx context.Context, report *audit.Report, flags auditFlags) (summary auditSummary, err error) {
	summary = auditSummary{Runs: report.Runs, Faults: []savedFault{}, Notes: report.Notes}
	for _, f := range report.Faults {
		g := f.Instance.Graph
		saved := savedFault{Kind: f.Kind, File: f.Source, Vertices: g.Vertices(), Arcs: g.Arcs(), K: f.Instance.Budget, Expected: f.Expected, Got: f.Got, Source: f.Source}
		if flags.replay == "" {
			base := filepath.Join(flags.out, f.Name())
			saved.File, saved.Drawing = base+".graph", base+".svg"
			err = cmp.Or(err, s.saveFault(ctx, f, saved))
		}
		summary.Faults = append(summary.Faults, saved)
	}
	if err != nil {
		return summary, err
	}
	return summary, s.commit()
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
	s.sayf("runs: %d, faults: %d", summary.Runs, len(summary.Faults))
	switch {
	case err != nil:
		return err
	case len(summary.Faults) > 0:
		return negative(nil)
	case !summary.complete:
		return limited(nil)
	case summary.Runs == 0 && len(summary.Notes) > 0:
		return limited(errors.New("no run could be judged"))
	}
	return nil
}

func (f savedFault) String() string {
	text := fmt.Sprintf("%s on %d vertices and %d arcs", f.Kind, f.Vertices, f.Arcs)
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

func auditMergeCommand(s *session) *cobra.Command {
	return &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Combine the --json reports of shards",
		Long: `Merge adds up the runs of several audits and lists their faults, the smallest
first and each file once. A REPORT may hold several JSON objects in a row.`,
		Example: `  parallel 'certify audit --self --runs 4000 --shard {}/4 --json' ::: 1 2 3 4 | certify audit merge -`,
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			merged := auditSummary{Faults: []savedFault{}, complete: true}
			for _, path := range paths {
				if err := s.mergeAudits(&merged, path); err != nil {
					return err
				}
			}
			slices.SortFunc(merged.Faults, func(a, b savedFault) int {
				return cmp.Or(a.Vertices-b.Vertices, a.Arcs-b.Arcs, cmp.Compare(filepath.Base(a.File), filepath.Base(b.File)), cmp.Compare(a.File, b.File), cmp.Compare(a.Source, b.Source))
			})
			merged.Faults = slices.CompactFunc(merged.Faults, func(a, b savedFault) bool { return filepath.Base(a.File) == filepath.Base(b.File) })
			merged.Notes = slices.Compact(slices.Sorted(slices.Values(merged.Notes)))
			return s.printAudit(merged)
		},
	}
}

func (s *session) mergeAudits(merged *auditSummary, path string) error {
	r, err := s.openText(path)
	if err != nil {
		return err
	}
	for decoder, first := json.NewDecoder(r), true; first || decoder.More(); first = false {
		var shard auditSummary
		if err := decoder.Decode(&shard); err != nil || shard.Faults == nil {
			return fmt.Errorf("%s is not the output of audit --json: %w", inputName(path), cmp.Or(err, errors.New("it has no list of faults")))
		}
		merged.Runs += shard.Runs
		merged.Faults = append(merged.Faults, shard.Faults...)
		merged.Notes = append(merged.Notes, shard.Notes...)
	}
	return nil
}
