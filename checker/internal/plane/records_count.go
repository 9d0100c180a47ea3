package plane

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// Repeats counts the given faces whose record an earlier one of them has too. Only the bounds use it.
func (d *Distances) Repeats(faces []formats.Face) int64 {
	// Two faces have the same label for as long as their records agree.
	position, label := map[formats.Face]int{}, make([]int, len(faces))
	for i, face := range faces {
		position[face], label[i] = i, int(d.component[face])
	}
	labels := len(d.component)
	for _, batch := range d.batches {
		for changed := range d.spread(batch) {
			type history struct {
				label   int
				reached uint64
			}
			renamed, firstNew := map[history]int{}, labels
			for _, face := range changed {
				if i, given := position[face]; given && label[i] < firstNew {
					key := history{label[i], d.reached[face]}
					if _, known := renamed[key]; !known {
						renamed[key], labels = labels, labels+1
					}
					label[i] = renamed[key]
				}
			}
		}
	}
	slices.Sort(label)
	return int64(len(faces) - len(slices.Compact(label)))
}
