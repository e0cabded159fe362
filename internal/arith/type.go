// Package arith is the arithmetic of Céu programs, which is C's with signed overflow that wraps:
// the types of numbers on a target, and what operators make of them.
package arith

// A Kind tells types of number apart.
type Kind uint8

// The kinds of number.
const (
	Signed Kind = iota
	Unsigned
	Real
)

// A Type is a type of number.
type Type struct {
	Kind Kind
	Size int // in bytes
}

// A Target is what differs from one C compiler to another. Sizes are in bytes.
type Target struct {
	Int, Long, Double int
	UnsignedChar      bool
}

var (
	// AVR is the target of the boards.
	AVR = Target{Int: 2, Long: 4, Double: 4}
	// Wide has 64 bits for everything.
	Wide = Target{Int: 8, Long: 8, Double: 8}
)

var fixedTypes = map[string]Type{
	"s8": {Signed, 1}, "s16": {Signed, 2}, "s32": {Signed, 4}, "s64": {Signed, 8},
	"u8": {Unsigned, 1}, "u16": {Unsigned, 2}, "u32": {Unsigned, 4}, "u64": {Unsigned, 8},
	"bool": {Unsigned, 1}, "byte": {Unsigned, 1}, "word": {Unsigned, 2}, "float": {Real, 4}, "f32": {Real, 4},
}

// sizeType is as wide as a pointer: an int on a board, and a long elsewhere.
func (t Target) sizeType(signed bool) Type {
	size := Type{Unsigned, t.Long}
	if t.Int == AVR.Int {
		size.Size = t.Int
	}
	if signed {
		size.Kind = Signed
	}
	return size
}

// Named returns one of Céu's own types of number.
func (t Target) Named(name string) (Type, bool) {
	switch name {
	case "int":
		return Type{Signed, t.Int}, true
	case "uint":
		return Type{Unsigned, t.Int}, true
	case "usize", "ssize":
		return t.sizeType(name == "ssize"), true
	case "f64":
		return Type{Real, t.Double}, true
	case "char":
		return t.Char(), true
	}
	typ, ok := fixedTypes[name]
	return typ, ok
}

// Char is the type char.
func (t Target) Char() Type {
	if t.UnsignedChar {
		return Type{Unsigned, 1}
	}
	return Type{Signed, 1}
}

// Promote is the type in which an operand takes part: no integer is narrower than an int.
func (t Target) Promote(x Type) Type {
	if x.Kind != Real && x.Size < t.Int {
		return Type{Signed, t.Int}
	}
	return x
}

// Operands is the type in which `x op y` is worked out. That of a shift does not depend on its count.
func (t Target) Operands(op string, x, y Type) Type {
	x, y = t.Promote(x), t.Promote(y)
	switch {
	case IsShift(op), x.Kind == Real && y.Kind != Real:
		return x
	case y.Kind == Real && x.Kind != Real, y.Size > x.Size, y.Size == x.Size && y.Kind == Unsigned:
		return y
	}
	return x
}

// IsShift reports whether op shifts.
func IsShift(op string) bool { return op == "<<" || op == ">>" }

// IsComparison reports whether op compares its operands.
func IsComparison(op string) bool {
	switch op {
	case "==", "!=", "<", "<=", ">", ">=":
		return true
	}
	return false
}
