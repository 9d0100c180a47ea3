package text

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// Cost parses a positive decimal number, with a point or a comma.
func Cost(field []byte) (float64, error) {
	if isThousands(field, ',') {
		return 0, fmt.Errorf("the comma in the cost %s may mark decimals or thousands; write it with a point, or without the comma", Quote(field))
	}
	cost, err := strconv.ParseFloat(string(bytes.Replace(field, []byte(","), []byte("."), 1)), 64)
	if err != nil || !(cost > 0) || math.IsInf(cost, 0) {
		return 0, Unexpected(field, "a cost, a number above 0")
	}
	return cost, nil
}

// isThousands reports whether field would be a whole number if the mark grouped its digits.
func isThousands(field []byte, mark byte) bool {
	high, low, _ := bytes.Cut(field, []byte{mark})
	return IsDigits(high) && len(high) <= 3 && high[0] != '0' && IsDigits(low) && len(low) == 3
}

// A CostColumn parses costs that a spreadsheet may have written in any country's style.
type CostColumn struct {
	grouped, padded []byte // a cost such as 1.234, and one such as 1.200
	comma, whole    bool   // whether there is a cost such as 0,5, and one such as 900
}

// Cost is [Cost], but refuses a point where the other costs suggest that it marks thousands.
func (c *CostColumn) Cost(field []byte) (float64, error) {
	c.comma, c.whole = c.comma || bytes.ContainsRune(field, ','), c.whole || IsDigits(field)
	if isThousands(field, '.') {
		if c.grouped = append(c.grouped[:0], field...); field[len(field)-1] == '0' {
			c.padded = append(c.padded[:0], field...)
		}
	}
	doubtful := c.padded
	if c.comma {
		doubtful = c.grouped
	}
	if doubtful != nil && (c.comma || c.whole) {
		return 0, fmt.Errorf("beside the other costs, the point in %s may mark thousands; write it without the point, or all costs with one", Quote(doubtful))
	}
	return Cost(field)
}
