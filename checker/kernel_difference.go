package checker

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// kernelDifference tells where the given kernel first differs from the certified one, or returns "".
func (c *checker) kernelDifference(given formats.Instance) string {
	certified := c.trace.Kernel
	switch {
	case !slices.Contains([]cert.Conclusion{cert.Equivalent, cert.SameOptimum, cert.Yes, cert.No}, c.verdict.Conclusion):
		return fmt.Sprintf("the conclusion %q leads to none", c.verdict.Conclusion)
	case given.Kind() != certified.Kind():
		return fmt.Sprintf("it is of the kind %s, not %s", given.Kind(), certified.Kind())
	case given.GSCA != nil:
		return gscaDifference(given.GSCA, certified.GSCA)
	case given.Formula != nil:
		return cmp.Or(
			differs("number of variables", given.Formula.Variables, certified.Formula.Variables),
			listsDiffer("clauses", "clause", &given.Formula.Clauses, &certified.Formula.Clauses, slices.Equal))
	case c.verdict.Conclusion == cert.No && given.Budget != nil && *given.Budget < 0:
		return "" // any graph with a negative budget says no
	}
	return cmp.Or(
		listsDiffer("vertices", "the list of out-neighbours of vertex", given.Graph.Adjacency(), certified.Graph.Adjacency(), slices.Equal),
		differs("budget", orNone(given.Budget), orNone(certified.Budget)),
		differs("offset", orNone(given.Offset), orNone(certified.Offset)))
}

func gscaDifference(given, certified *formats.GSCA) string {
	asSet := func(arcs []formats.DualArc) []formats.DualArc { return graphs.AsSet(slices.Clone(arcs)) }
	sameSet := func(a, b []formats.DualArc) bool { return slices.Equal(a, b) || slices.Equal(asSet(a), asSet(b)) }
	if difference := differs("number of vertices", given.Vertices, certified.Vertices); difference != "" {
		return difference
	}
	if !sameSet(given.Base, certified.Base) {
		a, b := asSet(given.Base), asSet(certified.Base)
		i := 0
		for i < min(len(a), len(b)) && a[i] == b[i] {
			i++
		}
		arc := asSet(slices.Concat(a[i:], b[i:]))[0]
		return fmt.Sprintf("only one of the two has the base arc from %d to %d", arc.Tail+1, arc.Head+1)
	}
	if difference := listsDiffer("groups", "group", &given.Groups, &certified.Groups, sameSet); difference != "" {
		return difference
	}
	for i, special := range certified.Special {
		if special != (given.Special != nil && given.Special[i]) {
			return fmt.Sprintf("group %d is special in only one of the two", i+1)
		}
	}
	return differs("budget", given.K, certified.K)
}

func differs[T int | int64 | string](what string, given, certified T) string {
	if given == certified {
		return ""
	}
	return fmt.Sprintf("its %s is %v, not %v", what, given, certified)
}

func listsDiffer[T comparable](many, one string, given, certified *formats.Lists[T], same func(a, b []T) bool) string {
	if given.Len() != certified.Len() {
		return differs("number of "+many, given.Len(), certified.Len())
	}
	for i := range given.Len() {
		if !same(given.At(i), certified.At(i)) {
			return fmt.Sprintf("%s %d differs", one, i+1)
		}
	}
	return ""
}

func orNone(number *int64) string {
	if number == nil {
		return "missing"
	}
	return fmt.Sprint(*number)
}
