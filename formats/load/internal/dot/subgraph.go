package dot

// A subgraph may be opened again by name, from the same parent, and then gains
// nodes. It holds only spans of the one list of mentions, so that nesting costs
// no memory, until an edge needs its nodes.
type subgraph struct {
	children map[string]*subgraph
	defaults defaults // those that it sets itself
	nodes    []int32
	spans    [][2]int // of mentions that nodes lacks so far
}

func (s *subgraph) child(name string) *subgraph {
	if s.children == nil {
		s.children = map[string]*subgraph{}
	}
	if s.children[name] == nil {
		s.children[name] = &subgraph{}
	}
	return s.children[name]
}

func (s *subgraph) extend(start, end int) {
	if start < end {
		s.spans = append(s.spans, [2]int{start, end})
	}
}

func (s *subgraph) isEmpty() bool { return len(s.nodes) == 0 && len(s.spans) == 0 }

// members finds the nodes of subgraphs.
type members struct {
	mentions []int32 // every node named inside any subgraph, in order
	marked   []bool  // by node; all false between calls
}

// nodesIn returns the distinct nodes of s, among the n that there are.
func (m *members) nodesIn(s *subgraph, n int) []int32 {
	m.marked = append(m.marked, make([]bool, n-len(m.marked))...)
	m.mark(s.nodes, true)
	for _, span := range s.spans {
		for _, v := range m.mentions[span[0]:span[1]] {
			if !m.marked[v] {
				m.marked[v], s.nodes = true, append(s.nodes, v)
			}
		}
	}
	m.mark(s.nodes, false)
	s.spans = nil
	return s.nodes
}

func (m *members) mark(nodes []int32, value bool) {
	for _, v := range nodes {
		m.marked[v] = value
	}
}
