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

// appendNumbers appends a space and item+shift for each item. Numbers are nearly all
// of a certificate, so those of up to eight digits are stored as one machine word,
// which is several times faster than strconv.
func appendNumbers[T ~int32 | ~int64](text []byte, items []T, shift int64) []byte {
	const widest = len(" -9223372036854775808")
	at := len(text)
	text = slices.Grow(text, widest*len(items))[:at+widest*len(items)]
	for _, item := range items {
		number := int64(item) + shift
		text[at], text[at+1] = ' ', '-'
		sign := number >> 63
		size := uint64((number ^ sign) - sign)
		if size-1 >= 1e8-1 {
			at = len(strconv.AppendInt(text[:at+1], number, 10))
			continue
		}
		at += 1 - int(sign)
		digits := uint64(fourDigits[size/10000]) | uint64(fourDigits[size%10000])<<32
		zeros := bits.TrailingZeros64(digits) / 8
		binary.LittleEndian.PutUint64(text[at:], (digits|0x3030303030303030)>>(8*zeros&63))
		at += 8 - zeros
	}
	return text[:at]
}
