package inspect

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/internal/arith"
)

// targetOfC is how the program's C compiler computes.
func (m Machine) targetOfC() arith.Target {
	n := m.Numbers
	size := func(ref debuginfo.Ref) int { return int(min(max(m.Ref(ref), 2), 8)) }
	switch {
	case m.Dataflow:
		return arith.Wide
	case n.IntSize != 0:
		return arith.Target{Int: size(n.IntSize), Long: size(n.LongSize), Double: size(n.DoubleSize), UnsignedChar: m.Ref(n.CharIsUnsigned) != 0}
	case m.PointerSize == 2: // an older recording tells only that
		return arith.AVR
	}
	return arith.Target{Int: 4, Long: m.PointerSize, Double: 8}
}

// target is how the program computes with Céu's own types: with --board, in a board's integers even on the host.
func (m Machine) target() arith.Target {
	t := m.targetOfC()
	isInt16 := func(t debuginfo.Type) bool { return t.Name == "int" && m.Ref(t.Size) == 2 }
	if m.Numbers.Int16 || m.Numbers.IntSize == 0 && slices.ContainsFunc(m.Types, isInt16) {
		t.Int, t.Long = arith.AVR.Int, arith.AVR.Long
	}
	return t
}

// numberType is the type of the numbers of a kind and a size.
func (m Machine) numberType(kind ScalarKind, size uint64) arith.Type {
	typ := arith.Type{Kind: arith.Unsigned, Size: int(min(max(size, 1), 8))}
	if kind == Float {
		typ.Kind = arith.Real
	} else if kind == Int || kind == Char && !m.targetOfC().UnsignedChar {
		typ.Kind = arith.Signed
	}
	return typ
}

// integer is a count or a level. It is an int unless that is too narrow.
func (m Machine) integer(n int) Value {
	if typed := arith.Integer(arith.Type{Size: m.target().Int}, int64(n)); typed.Int == int64(n) {
		return computed(numeric(typed))
	}
	return computed(Scalar{Int: int64(n)})
}
