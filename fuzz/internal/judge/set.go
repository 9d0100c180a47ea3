package judge

import (
	"slices"
	"strconv"
	"strings"
)

// set writes vertices or groups as they are numbered in files, and cuts a long list short.
func set[T ~int32](members []T) string {
	const most = 20
	var numbers []string
	for _, member := range slices.Sorted(slices.Values(members))[:min(len(members), most)] {
		numbers = append(numbers, strconv.Itoa(int(member)+1))
	}
	if len(members) > most {
		numbers = append(numbers, "...")
	}
	return "{" + strings.Join(numbers, ", ") + "}"
}
