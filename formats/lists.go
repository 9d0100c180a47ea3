package formats

// Lists is a sequence of lists stored in two flat arrays, so that a million
// short lists cost two allocations. The zero value has no lists.
type Lists[T comparable] struct {
	// Start[i] is where list i begins in Items. One more entry closes the last list.
	Start []int32
	Items []T
}

// Len returns the number of lists.
func (l *Lists[T]) Len() int { return max(len(l.Start)-1, 0) }

// At returns list i, without copying it.
func (l *Lists[T]) At(i int) []T { return l.Items[l.Start[i]:l.Start[i+1]:l.Start[i+1]] }

// Append adds a list that holds the given items, after any that were appended
// to Items since the last list was closed.
func (l *Lists[T]) Append(items ...T) {
	if len(l.Start) == 0 {
		l.Start = append(l.Start, 0)
	}
	l.Items = append(l.Items, items...)
	l.Start = append(l.Start, int32(len(l.Items)))
}

// Collect sorts items into n lists, keeping their order within each list.
// It calls each twice, and each must add the same items both times.
func Collect[T comparable](n int, each func(add func(list int, item T))) Lists[T] {
	start := make([]int32, n+2)
	each(func(list int, _ T) { start[list+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]T, start[n+1])
	each(func(list int, item T) {
		items[start[list+1]] = item
		start[list+1]++
	})
	return Lists[T]{Start: start[:n+1], Items: items}
}
