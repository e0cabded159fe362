package arith

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// A Number is a value with its type.
type Number struct {
	Type Type
	Int  int64 // extended to 64 bits as its kind says; a large Unsigned of 64 bits reads as negative
	Real float64
}

// Integer is the number of an integer type that has the low bits of n.
func Integer(t Type, n int64) Number {
	unused := 64 - 8*uint(min(max(t.Size, 1), 8))
	if t.Kind == Unsigned {
		return Number{Type: t, Int: int64(uint64(n) << unused >> unused)}
	}
	return Number{Type: t, Int: n << unused >> unused}
}

func rounded(t Type, value float64) Number {
	if t.Size == 4 {
		value = float64(float32(value))
	}
	return Number{Type: t, Real: value}
}

// Cast converts n as a cast does. It fails where C leaves the result undefined.
func (n Number) Cast(to Type) (Number, error) {
	if n.Type.Kind != Real || to.Kind == Real {
		return n.convert(to), nil
	}
	whole, least, limit := math.Trunc(n.Real), 0.0, math.Ldexp(1, 8*to.Size)
	if to.Kind == Signed {
		least, limit = -limit/2, limit/2
	}
	switch {
	case math.IsNaN(whole) || whole < least || whole >= limit:
		return Number{}, fmt.Errorf("%g does not fit in %d bits, so the cast has no defined result", n.Real, 8*to.Size)
	case whole < 0:
		return Integer(to, int64(whole)), nil
	}
	return Integer(to, int64(uint64(whole))), nil
}

// convert is Cast for anything but a real number to an integer type.
func (n Number) convert(to Type) Number {
	switch {
	case to.Kind != Real:
		return Integer(to, n.Int)
	case n.Type.Kind == Real:
		return rounded(to, n.Real)
	case n.Type.Kind == Unsigned:
		return nearest(to, uint64(n.Int))
	}
	return nearest(to, n.Int)
}

// nearest rounds once, which going through a float64 would not.
func nearest[T int64 | uint64](to Type, n T) Number {
	if to.Size == 4 {
		return Number{Type: to, Real: float64(float32(n))}
	}
	return Number{Type: to, Real: float64(n)}
}

// Unary is `op x`, for +, - and ~.
func (t Target) Unary(op string, x Number) (Number, error) {
	x = x.convert(t.Promote(x.Type))
	switch {
	case op == "+":
		return x, nil
	case op == "-" && x.Type.Kind == Real:
		return rounded(x.Type, -x.Real), nil
	case op == "-":
		return Integer(x.Type, -x.Int), nil
	case x.Type.Kind == Real:
		return Number{}, fmt.Errorf("`%s` needs an integer", op)
	}
	return Integer(x.Type, ^x.Int), nil
}

// Compare orders x and y, unless one is not a number.
func (t Target) Compare(x, y Number) (order int, ordered bool) {
	common := t.Operands("==", x.Type, y.Type)
	x, y = x.convert(common), y.convert(common)
	switch common.Kind {
	case Real:
		return cmp.Compare(x.Real, y.Real), !math.IsNaN(x.Real) && !math.IsNaN(y.Real)
	case Unsigned:
		return cmp.Compare(uint64(x.Int), uint64(y.Int)), true
	default:
		return cmp.Compare(x.Int, y.Int), true
	}
}

// Binary is `x op y`, for any operator that yields a number.
func (t Target) Binary(op string, x, y Number) (Number, error) {
	common := t.Operands(op, x.Type, y.Type)
	switch {
	case common.Kind == Real || y.Type.Kind == Real:
		value, err := onReals(op, x.convert(common).Real, y.convert(common).Real)
		return rounded(common, value), err
	case IsShift(op):
		return shift(op, x.convert(common), y.Int)
	}
	a, b := x.convert(common).Int, y.convert(common).Int
	switch {
	case b == 0 && (op == "/" || op == "%"):
		return Number{}, errors.New("division by zero")
	case common.Kind == Unsigned:
		return Integer(common, int64(onIntegers(op, uint64(a), uint64(b)))), nil
	}
	return Integer(common, onIntegers(op, a, b)), nil
}

// onReals serves 32 bits too: for these operators, rounding its result gives the same as working in them.
func onReals(op string, a, b float64) (float64, error) {
	switch op {
	case "+":
		return a + b, nil
	case "-":
		return a - b, nil
	case "*":
		return a * b, nil
	case "/":
		return a / b, nil
	case "%":
		return math.Mod(a, b), nil
	}
	return 0, fmt.Errorf("`%s` needs integers", op)
}

func onIntegers[T int64 | uint64](op string, a, b T) T {
	switch op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / b
	case "%":
		return a % b
	case "&":
		return a & b
	case "|":
		return a | b
	}
	return a ^ b
}

// shift works in 64 bits when the count is too large for x, which C leaves undefined.
func shift(op string, x Number, count int64) (Number, error) {
	if count < 0 {
		return Number{}, errors.New("a shift by a negative count has no defined result")
	}
	if count >= 8*int64(x.Type.Size) {
		x.Type.Size = 8
	}
	switch {
	case op == "<<":
		return Integer(x.Type, x.Int<<count), nil
	case x.Type.Kind == Unsigned:
		return Integer(x.Type, int64(uint64(x.Int)>>count)), nil
	}
	return Integer(x.Type, x.Int>>count), nil
}
