package text

import (
	"bytes"
	"fmt"
)

// Parameters are what the comments "% k 17" and "% offset 5" say about a graph.
type Parameters struct {
	Budget, Offset *int64
}

// ReadComment takes note of a comment, given with its mark, if it states a parameter.
func (p *Parameters) ReadComment(comment []byte) error {
	if len(comment) > 100 || comment[0] != '%' {
		return nil
	}
	words := bytes.Fields(comment[1:])
	if len(words) != 2 || !bytes.ContainsAny(words[1][:1], "+-0123456789") {
		return nil
	}
	switch string(words[0]) {
	case "k":
		return setOnce(&p.Budget, "budget", words[1])
	case "offset":
		return setOnce(&p.Offset, "offset", words[1])
	}
	return nil
}

func setOnce(parameter **int64, what string, field []byte) error {
	value, ok := Integer(field)
	if !ok {
		return badNumber("the "+what, field, -MaxNumber, MaxNumber)
	}
	if *parameter != nil && **parameter != value {
		return fmt.Errorf("the %s is given twice, as %d and as %d", what, **parameter, value)
	}
	*parameter = &value
	return nil
}
