package draft

const (
	pageSize = 1 << 10
	// smallDigits bounds the names that are looked up by value. Their pages
	// take 40 MB at most.
	smallDigits = 7
)

// An Index maps names to vertices. Most large graphs have small numbers for
// names, and for those an array is several times faster than a hash table.
type Index struct {
	pages  []*[pageSize]int32 // vertex + 1, by value
	others map[string]int32
}

// Find returns the vertex with the given name, if there is one.
func (x *Index) Find(name []byte) (v int32, known bool) {
	value, isSmall := small(name)
	if !isSmall {
		v, known = x.others[string(name)]
		return v, known
	}
	if page := value / pageSize; page < len(x.pages) && x.pages[page] != nil {
		v = x.pages[page][value%pageSize]
	}
	return v - 1, v > 0
}

// Add gives a name to a vertex.
func (x *Index) Add(name string, v int32) {
	value, isSmall := small(name)
	if !isSmall {
		if x.others == nil {
			x.others = map[string]int32{}
		}
		x.others[name] = v
		return
	}
	page := value / pageSize
	for len(x.pages) <= page {
		x.pages = append(x.pages, nil)
	}
	if x.pages[page] == nil {
		x.pages[page] = new([pageSize]int32)
	}
	x.pages[page][value%pageSize] = v + 1
}

// small parses a number without leading zeros: "7" and "007" are two names.
func small[Text string | []byte](name Text) (value int, ok bool) {
	if len(name) == 0 || len(name) > smallDigits || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	for i := range len(name) {
		if name[i]-'0' > 9 {
			return 0, false
		}
		value = 10*value + int(name[i]-'0')
	}
	return value, true
}
