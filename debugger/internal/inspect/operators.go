package inspect

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/internal/arith"
)

// arithmetic is the target that an operator works in.
func (e Env) arithmetic(ofC bool) arith.Target {
	switch {
	case e.roomy:
		return arith.Wide
	case ofC:
		return e.targetOfC()
	}
	return e.target()
}

// hasSuffix reports whether a number names one of C's own integer types, as 10UL does.
func hasSuffix(number string) bool { return strings.ContainsAny(number, "uUlL") }

func (e Env) literal(text string) (Scalar, error) {
	n, err := e.arithmetic(hasSuffix(text)).Literal(text)
	if e.Dataflow && n.Type.Kind == arith.Unsigned { // these languages have no such type
		n.Type.Kind = arith.Signed
	}
	s := numeric(n)
	s.ofC = hasSuffix(text)
	return s, err
}

func (e Env) unary(n expression.Unary) (Value, error) {
	if name, ok := n.X.(expression.Name); ok && n.Op == "?" && e.declares(string(name)+"?") {
		return e.name(string(name) + "?") // release 0.8 had such names
	}
	v, err := e.Eval(n.X)
	if err != nil {
		return v, err
	}
	switch n.Op {
	case "*":
		if kind := e.Kind(v); kind == debuginfo.Array || kind == debuginfo.Vector {
			return e.element(v, 0)
		}
		return e.dereference(v)
	case "!":
		v, _, err = e.follow(e.Plain(v))
		return v, err
	case "?":
		if e.Kind(v) != debuginfo.Option {
			return v, errors.New("`?` needs an option")
		}
		_, set := e.option(e.Plain(v))
		return computed(boolean(set)), nil
	case "$":
		length, err := e.Length(v)
		return e.integer(length), err
	case "$$":
		if e.typeOf(v).Kind != debuginfo.Tree {
			v = e.Plain(v)
		}
		return e.integer(e.room(v)), nil
	case "&&":
		return e.addressOf(v)
	}
	s, err := e.scalarOf(v)
	if err == nil {
		s, err = e.prefix(n.Op, s)
	}
	return computed(s), err
}

func (m Machine) declares(name string) bool {
	for i := range m.Vars {
		if m.Vars[i].Name == name {
			return true
		}
	}
	return false
}

func (m Machine) addressOf(v Value) (Value, error) {
	switch v = m.Plain(v); {
	case m.Kind(v) == debuginfo.Node:
		return v, nil
	case !v.InMemory():
		return v, errors.New("`&&` needs a variable")
	}
	return computedPointer(v.Addr, v.Type), nil
}

func (e Env) prefix(op string, x Scalar) (Scalar, error) {
	switch {
	case op == "not":
		return boolean(!x.True()), nil
	case x.Kind >= Text:
		return x, fmt.Errorf("`%s` needs a number, not %s", op, x)
	}
	n, err := e.arithmetic(x.ofC).Unary(op, x.operand())
	result := numeric(n)
	result.ofC = x.ofC
	return result, err
}

func (e Env) binary(n expression.Binary) (Value, error) {
	left, err := e.Eval(n.X)
	if err != nil {
		return left, err
	}
	x, err := e.scalarOf(left)
	if err != nil {
		return left, err
	}
	logical := n.Op == "and" || n.Op == "or"
	if logical && x.True() == (n.Op == "or") {
		return computed(boolean(x.True())), nil
	}
	y, err := e.EvalScalar(n.Y)
	if err != nil || logical {
		return computed(boolean(y.True())), err
	}
	if addr, elem, ok := e.pointee(e.Plain(left)); ok && (n.Op == "+" || n.Op == "-") && y.Kind < Address {
		return e.offset(addr, elem, n.Op, y.Int), nil
	}
	result, err := e.infix(n.Op, x, y)
	return computed(result), err
}

// offset moves a pointer by some items, or by bytes if only C knows their size.
func (m Machine) offset(addr uint64, elem int, op string, items int64) Value {
	if op == "-" {
		items = -items
	}
	return m.pointerTo(m.Address(m.Relative(addr)+items*int64(max(m.sizeOf(elem), 1))), elem)
}

func (e Env) infix(op string, x, y Scalar) (Scalar, error) {
	switch {
	case arith.IsComparison(op):
		return e.compare(op, x, y)
	case x.Kind >= Text || y.Kind >= Text:
		return Scalar{}, fmt.Errorf("`%s` needs numbers, not %s and %s", op, x, y)
	}
	ofC := x.ofC || y.ofC && !arith.IsShift(op)
	n, err := e.arithmetic(ofC).Binary(op, x.operand(), y.operand())
	result := numeric(n)
	result.ofC = ofC
	return result, err
}

func (e Env) compare(op string, x, y Scalar) (Scalar, error) {
	order, ordered := e.order(x, y)
	switch {
	case op == "==" || op == "!=":
		return boolean((ordered && order == 0) == (op == "==")), nil
	case !ordered && (x.Kind >= Text || y.Kind >= Text):
		return Scalar{}, fmt.Errorf("%s and %s have no order", x, y)
	case op[0] == '<':
		return boolean(ordered && (order < 0 || order == 0 && op == "<=")), nil
	}
	return boolean(ordered && (order > 0 || order == 0 && op == ">=")), nil
}

func (e Env) order(x, y Scalar) (int, bool) {
	isNull := func(s Scalar) bool { return s.Kind == Address && s.Int == 0 }
	switch {
	case x.Kind >= Text || y.Kind >= Text:
		return strings.Compare(x.Text, y.Text), x.Kind == y.Kind
	case isNull(x) != isNull(y) && x.Kind != y.Kind:
		return 0, false // null, or an option that is not set, equals no number
	}
	a, b := x.operand(), y.operand()
	if e.lenient {
		a, b = inLowerPrecision(a, b)
	}
	return e.arithmetic(x.ofC || y.ofC).Compare(a, b)
}
