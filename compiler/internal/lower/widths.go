package lower

import (
	"math"
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (l *lowerer) intBits() int {
	if l.options.Int16 {
		return 16
	}
	return 32
}

// numberName names the type of e. A loop's counter may be wider than the int that it was checked as.
func (l *lowerer) numberName(e syntax.Expr) string {
	t := l.typeOf(e)
	if v := l.vars[l.symbolOf(e)]; v != nil && t.Kind == types.Int {
		return v.Type.Name
	}
	return t.Value().Name
}

// signedBits is the size of a signed number that holds any value of e that is not negative.
func (l *lowerer) signedBits(e syntax.Expr) int {
	if n, known := types.IntValue(e); known {
		return bitsOf(n)
	}
	switch e := e.(type) {
	case nil:
		return 0
	case *syntax.Binary:
		return max(l.signedBits(e.X), l.signedBits(e.Y))
	case *syntax.Unary:
		if _, arithmetic := prefixes[e.Op]; arithmetic {
			return l.signedBits(e.X)
		}
	}
	switch l.numberName(e) {
	case "uint", "usize", "ssize":
		return 2 * l.intBits()
	case "word", "u16", "s32":
		return 32
	case "u32", "s64", "u64":
		return 64
	}
	return l.intBits()
}

func bitsOf(n int64) int {
	switch {
	case n > math.MaxInt32:
		return 64
	case n > math.MaxInt16:
		return 32
	}
	return 16
}

// signed is the narrowest of int, s32 and s64 that has so many bits.
func (l *lowerer) signed(bits int) *ir.Type {
	if bits <= l.intBits() {
		return l.typ(ceuInt)
	}
	return l.typ(&types.Type{Kind: types.Int, Name: "s" + strconv.Itoa(bits)})
}

// counterType is the type of the variable that counts a loop's rounds; either limit may be nil.
// A board would take days to count past 32 bits, so it is spared the arithmetic.
func (l *lowerer) counterType(limit, bound syntax.Expr) *ir.Type {
	return l.signed(min(max(l.signedBits(limit), l.signedBits(bound)), 2*l.intBits()))
}

// loopLimit computes a loop's limit, if it has one, once. It returns the condition for another round, and what ends one.
// When only C knows the limit's type, the counter stays the int that C may expect, and a long counts down.
func (l *lowerer) loopLimit(limit syntax.Expr) (while func(counter ir.Expr) ir.Expr, last func()) {
	if limit == nil {
		return func(ir.Expr) ir.Expr { return nil }, func() {}
	}
	x, t := l.value(limit), l.typeOf(limit).Value()
	keep := func(as *ir.Type) {
		kept := l.place(l.hidden("limit", as))
		l.set(kept, x)
		x = kept
	}
	switch {
	case isLiteral(limit):
	case t.Kind == types.Native:
		keep(l.signed(2 * l.intBits()))
		return func(ir.Expr) ir.Expr { return &ir.Binary{Op: ">", X: x, Y: ir.Int(0)} },
			func() { l.set(x, &ir.Binary{Op: "-", X: x, Y: ir.Int(1)}) }
	case t.Kind == types.Float:
		keep(l.typ(t))
	case t.Name == "u64", t.Name == "u32" && l.options.Int16:
		keep(l.typ(t))
		return func(counter ir.Expr) ir.Expr {
			return &ir.Binary{Op: "<", X: &ir.Cast{C: l.typ(t).C, X: counter}, Y: x}
		}, func() {}
	default:
		keep(l.signed(l.signedBits(limit)))
	}
	return func(counter ir.Expr) ir.Expr { return &ir.Binary{Op: "<", X: counter, Y: x} }, func() {}
}
