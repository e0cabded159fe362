package inspect

import (
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/internal/arith"
)

// Holds reports whether an expectation is met: as the program would find, or else leniently.
//
// A script writes down values, so there an f32 equals the decimal that it is shown as,
// and `60 * 1000` is 60000 even where an int has 16 bits.
func (e Env) Holds(n expression.Node) (bool, error) {
	exact, err := e.EvalScalar(n)
	if err == nil && exact.True() {
		return true, nil
	}
	if lenient, problem := e.leniently().EvalScalar(n); problem == nil && lenient.True() {
		return true, nil
	}
	return false, err
}

func (e Env) leniently() Env {
	e.lenient = true
	return e
}

// isPlainConstant reports whether n is only operators and numbers that name no type.
func isPlainConstant(n expression.Node) bool {
	switch n := n.(type) {
	case expression.Number:
		return !hasSuffix(string(n))
	case expression.Unary:
		return isPlainConstant(n.X)
	case expression.Binary:
		return isPlainConstant(n.Y) && isPlainConstant(n.X)
	}
	return false
}

// roomyConstant works a constant out in 64 bits, if the program's types have too little room for it.
func (e Env) roomyConstant(n expression.Node) (Value, error) {
	e.lenient = false
	exact, err := e.Eval(n)
	e.roomy = true
	roomy, problem := e.Eval(n)
	if err == nil && (problem != nil || exact.scalar.Int == roomy.scalar.Int && exact.scalar.Float == roomy.scalar.Float) {
		return exact, nil
	}
	return roomy, problem
}

// inLowerPrecision rounds two numbers to 32 bits if one is a real number of that size.
func inLowerPrecision(a, b arith.Number) (arith.Number, arith.Number) {
	single := arith.Type{Kind: arith.Real, Size: 4}
	if a.Type == single || b.Type == single {
		a, _ = a.Cast(single) // a cast to a real type cannot fail
		b, _ = b.Cast(single)
	}
	return a, b
}
