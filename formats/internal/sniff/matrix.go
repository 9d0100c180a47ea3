package sniff

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// ErrSquare reports a small square of numbers that makes as much sense as a list of weighted arcs.
var ErrSquare = errors.New("this square of numbers may be an adjacency matrix, or arcs with weights")

// IsMatrix reports whether rows of cells are an adjacency matrix: a square of numbers,
// with or without names above it and beside it. They may be just the start of a file.
// Its only error is [ErrSquare].
func IsMatrix(rows [][][]byte, whole bool) (bool, error) {
	isText := func(cell []byte) bool { return !IsEntry(cell) }
	for title := 0; title < TitleRows && len(rows) > 1; title++ {
		top := rows[0]
		if hasNamesOnBothSides(top, rows[1:], whole) {
			return true, nil
		}
		if FindPair(top).Found {
			return false, nil
		}
		if len(top) == len(rows[len(rows)-1]) && !isText(top[len(top)-1]) || !slices.ContainsFunc(top, isText) {
			break
		}
		rows = rows[1:]
	}
	if len(rows) < 2 || len(rows[0]) < 3 {
		return false, nil
	}
	if len(rows) > 2 && IsCount(rows[0]) && (!whole || len(rows) == len(rows[0])+1) {
		if isMatrix, err := isSquare(rows[1:], whole); isMatrix || err != nil {
			return isMatrix, err
		}
	}
	if isMatrix, err := isSquare(rows, whole); isMatrix || err != nil {
		return isMatrix, err
	}
	return isMostlyBits(rows), nil
}

// isMostlyBits finds a matrix with a damaged cell, or one that is not square, so that its reader
// can say so. No edge list has four columns and hardly a vertex but 0 and 1.
func isMostlyBits(rows [][][]byte) bool {
	var cells, others, otherEnds int
	for _, row := range rows {
		if cells += len(row); len(row) < 4 {
			return false
		}
		for j, cell := range row {
			if !IsZero(cell) && string(cell) != "1" {
				if others++; j < 2 {
					otherEnds++
				}
			}
		}
	}
	return len(rows) > 2 && 10*others <= cells && 3*otherEnds <= len(rows)
}

// IsCount reports whether a row counts up from 0 or 1, as the header of a data frame without names does.
func IsCount(row [][]byte) bool {
	start, _ := text.Integer(row[0])
	for i, cell := range row {
		if string(cell) != strconv.FormatInt(min(start, 1)+int64(i), 10) {
			return false
		}
	}
	return true
}

// isSquare is [IsMatrix] for rows without a header.
func isSquare(rows [][][]byte, whole bool) (bool, error) {
	isText := func(cell []byte) bool { return !text.IsNumber(cell) && (len(cell) == 0 || !IsZero(cell)) }
	if len(rows[0]) < 3 {
		return false, nil
	}
	beside := 0
	if isText(rows[0][0]) {
		beside = 1
	}
	n := len(rows[0]) - beside
	zeros, ones, diagonal, loop := 0, 0, 0, false
	for i, row := range rows {
		if len(row) != beside+n || slices.ContainsFunc(row[beside:], isText) {
			return false, nil
		}
		for j, cell := range row[beside:] {
			if IsZero(cell) {
				zeros++
				if i == j {
					diagonal++
				}
			} else if value, _ := strconv.ParseFloat(string(cell), 64); value == 1 {
				ones++
			}
		}
		loop = loop || IsZero(row[0]) && IsZero(row[1])
	}
	switch {
	case whole && len(rows) != n || len(rows) > n:
		return false, nil
	case n > 4 || zeros+ones == n*n:
		return true, nil
	case diagonal == n || loop || beside > 0 || 2*zeros >= n*n-1:
		return false, ErrSquare
	}
	return false, nil
}

// hasNamesOnBothSides reports whether each row begins with one of the names in the header.
func hasNamesOnBothSides(header [][]byte, rows [][][]byte, whole bool) bool {
	// A row may have lost its empty cells at the end, and the header its corner.
	n := len(header)
	if n < 2 {
		return false
	}
	if !slices.ContainsFunc(rows, func(row [][]byte) bool { return len(row) > n || bytes.Equal(row[0], header[0]) }) {
		n--
	}
	if n < 2 || len(header) > n && text.IsNumber(header[0]) || len(rows) > n || whole && len(rows) < n {
		return false
	}
	names := map[string]bool{}
	for _, name := range header[len(header)-n:] {
		names[string(name)] = true
	}
	for _, row := range rows {
		if len(row) > n+1 || len(row) <= n && text.IsNumber(row[0]) && len(header) == n || !names[string(row[0])] || slices.ContainsFunc(row[1:], func(cell []byte) bool { return !IsEntry(cell) }) {
			return false
		}
		delete(names, string(row[0]))
	}
	// Two numbers above two rows are as likely an arc without a weight.
	return n > 2 || len(header) > n || !text.IsNumber(header[0])
}

// IsEntry reports whether a cell can stand in a matrix: a number, a mark, or nothing.
func IsEntry(cell []byte) bool {
	return text.IsNumber(cell) || IsZero(cell) || string(cell) == "X" || string(cell) == "x" || bytes.EqualFold(cell, []byte("true"))
}

// IsZero reports whether an entry stands for no arc.
func IsZero(cell []byte) bool {
	if i := bytes.IndexAny(cell, "eE"); i > 0 && text.IsNumber(cell) {
		cell = cell[:i]
	}
	return len(bytes.Trim(cell, "+-0.,")) == 0 ||
		slices.ContainsFunc(noEntry, func(word string) bool { return len(cell) == len(word) && strings.EqualFold(string(cell), word) })
}

var noEntry = []string{"false", "inf", "infinity", "∞", "nan", "na"}
