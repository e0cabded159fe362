package arith

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Literal reads a number as C spells it, with any suffix.
func (t Target) Literal(text string) (Number, error) {
	digits := strings.TrimRight(text, "uUlL")
	if value, err := strconv.ParseUint(digits, 0, 64); err == nil && len(text)-len(digits) <= len("ull") {
		decimal := digits[0] != '0'
		return Integer(t.integerType(value, strings.ToLower(text[len(digits):]), decimal), int64(value)), nil
	}
	typ := Type{Real, t.Double}
	switch digits = strings.ToLower(text); {
	case strings.HasSuffix(digits, "f"):
		typ, digits = Type{Real, 4}, digits[:len(digits)-1]
	case strings.HasSuffix(digits, "l"):
		digits = digits[:len(digits)-1]
	}
	value, err := strconv.ParseFloat(digits, 8*typ.Size)
	if err != nil && !errors.Is(err, strconv.ErrRange) || !strings.ContainsAny(digits, ".e") {
		return Number{}, fmt.Errorf("%s is not a number that fits in 64 bits", text)
	}
	return Number{Type: typ, Real: value}, nil
}

// integerType is the first that holds a value, of those that its spelling allows.
func (t Target) integerType(value uint64, suffix string, decimal bool) Type {
	unsigned := strings.Contains(suffix, "u")
	sizes := []int{t.Int, t.Long, 8}
	for _, size := range sizes[min(strings.Count(suffix, "l"), 2):] {
		most := uint64(math.MaxUint64) >> (64 - 8*size)
		if !unsigned && value <= most/2 {
			return Type{Signed, size}
		}
		if (unsigned || !decimal) && value <= most {
			return Type{Unsigned, size}
		}
	}
	return Type{Unsigned, 8}
}
