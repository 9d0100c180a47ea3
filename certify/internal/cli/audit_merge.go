package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
)

func auditMergeCommand(s *session) *cobra.Command {
	return &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Combine the --json reports of shards",
		Long: `Merge adds up what several audits covered and lists their faults, the smallest
first and each file once. A REPORT may hold several JSON objects in a row.

The exit code is 3 if a shard is missing or repeated.`,
		Example: `  parallel 'certify audit --self --runs 4000 --shard {}/4 --json' ::: 1 2 3 4 | certify audit merge -`,
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			var reports []auditSummary
			for _, path := range paths {
				more, err := s.readAudits(path)
				if err != nil {
					return err
				}
				reports = append(reports, more...)
			}
			merged := mergeAudits(reports)
			exhausted, gap := joinShards(reports)
			if gap != nil {
				merged.Unfinished, merged.Notes = true, append(merged.Notes, gap.Error())
			}
			merged.Exhausted = max(merged.Exhausted, exhausted)
			verdict := s.printAudit(merged)
			if _, decided := errors.AsType[*exitError](verdict); decided && gap != nil {
				return limited(errors.New("the set of shards is not complete"))
			}
			return verdict
		},
	}
}

func (s *session) readAudits(path string) (reports []auditSummary, err error) {
	r, err := s.openText(path)
	if err != nil {
		return nil, err
	}
	for decoder := json.NewDecoder(r); reports == nil || decoder.More(); {
		var report auditSummary
		err := decoder.Decode(&report)
		if err == nil && report.Faults == nil {
			err = errors.New("it has no list of faults")
		} else if shard := report.Shard; err == nil && shard != nil && (shard.Index < 1 || shard.Index > shard.Count) {
			err = fmt.Errorf("there is no shard %d/%d", shard.Index, shard.Count)
		}
		if err != nil {
			return nil, fmt.Errorf("%s is not the output of audit --json: %w", inputName(path), err)
		}
		if report.Sizes == nil { // an earlier version wrote it, which counted each graph as a run
			report.Graphs = report.Runs
		}
		reports = append(reports, report)
	}
	return reports, nil
}

func mergeAudits(reports []auditSummary) auditSummary {
	merged := auditSummary{Faults: []savedFault{}, Role: reports[0].Role, Sizes: map[int]int{}}
	for _, report := range reports {
		merged.Runs += report.Runs
		merged.ExtraRuns += report.ExtraRuns
		merged.Graphs += report.Graphs
		merged.Changed += report.Changed
		for vertices, graphs := range report.Sizes {
			merged.Sizes[vertices] += graphs
		}
		if report.Role != merged.Role {
			merged.Role = ""
		}
		merged.Exhausted = max(merged.Exhausted, report.Exhausted)
		merged.Unfinished = merged.Unfinished || report.Unfinished
		merged.Faults = append(merged.Faults, report.Faults...)
		merged.Notes = append(merged.Notes, report.Notes...)
	}
	slices.SortFunc(merged.Faults, func(a, b savedFault) int {
		return cmp.Or(a.Vertices-b.Vertices, a.Arcs-b.Arcs, cmp.Compare(filepath.Base(a.File), filepath.Base(b.File)),
			cmp.Compare(a.File, b.File), cmp.Compare(a.Source, b.Source), a.Run-b.Run)
	})
	merged.Faults = slices.CompactFunc(merged.Faults, func(a, b savedFault) bool { return filepath.Base(a.File) == filepath.Base(b.File) })
	merged.Notes = slices.Compact(slices.Sorted(slices.Values(merged.Notes)))
	return merged
}

// joinShards requires each shard of each audit once, and returns how far all
// the shards of one audit have exhausted the small graphs together.
func joinShards(reports []auditSummary) (exhausted int, err error) {
	type audit struct {
		seed  uint64
		count int
	}
	audits := map[audit][]shardNote{}
	for _, report := range reports {
		if shard := report.Shard; shard != nil {
			key := audit{shard.Seed, shard.Count}
			audits[key] = append(audits[key], *shard)
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(audits), func(a, b audit) int { return cmp.Or(cmp.Compare(a.seed, b.seed), a.count-b.count) }) {
		shards := audits[key]
		slices.SortFunc(shards, func(a, b shardNote) int { return a.Index - b.Index })
		for i := range max(key.count, len(shards)) {
			if i >= len(shards) || shards[i].Index > i+1 {
				return 0, fmt.Errorf("shard %d/%d with seed %d is missing", i+1, key.count, key.seed)
			} else if shards[i].Index <= i {
				return 0, fmt.Errorf("shard %d/%d with seed %d is repeated", i, key.count, key.seed)
			}
		}
		exhausted = max(exhausted, slices.MinFunc(shards, func(a, b shardNote) int { return a.Exhausted - b.Exhausted }).Exhausted)
	}
	return exhausted, nil
}
