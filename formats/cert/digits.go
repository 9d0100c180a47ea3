package cert

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
)

// fourDigits holds the digits of 0000 to 9999 as byte values, first digit lowest.
var fourDigits = func() (table [10000]uint32) {
	for i := range table {
		table[i] = uint32(i/1000 | i/100%10<<8 | i/10%10<<16 | i%10<<24)
	}
	return table
}()

// appendNumber appends a space and a number. Numbers are nearly all of a
// certificate, so those of up to eight digits are stored as one machine word,
// which is several times faster than strconv.
func appendNumber(text []byte, number int64) []byte {
	if number == 0 || number <= -1e8 || number >= 1e8 {
		return strconv.AppendInt(append(text, ' '), number, 10)
	}
	at := len(text)
	text = slices.Grow(text, 10)[:at+10]
	text[at], text[at+1] = ' ', '-'
	at += 1 + int(uint64(number)>>63)
	size := uint32(max(number, -number))
	digits := uint64(fourDigits[size/10000]) | uint64(fourDigits[size%10000])<<32
	zeros := bits.TrailingZeros64(digits) / 8
	binary.LittleEndian.PutUint64(text[at:], (digits|0x3030303030303030)>>(8*zeros))
	return text[:at+8-zeros]
}
