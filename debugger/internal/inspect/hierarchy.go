package inspect

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
)

// actual gives data of a hierarchy the type that its tag names.
func (m Machine) actual(v Value) Value {
	if t := m.typeOf(v); len(t.Family) > 0 {
		if i := m.bits(v, m.Ref(t.TagAt), uint64(max(t.TagSize, 0))) - uint64(t.FirstTag); i < uint64(len(t.Family)) {
			v.Type = t.Family[i]
		}
	}
	return v
}

// isA reports whether the data that v is or leads to has the named type, or one that extends it.
func (m Machine) isA(v Value, name string) (data Value, is bool, err error) {
	if data, err = m.reach(v); err != nil {
		return data, false, err
	}
	if m.typeOf(data).Kind != debuginfo.Record {
		return data, false, fmt.Errorf("%s is not data", m.Format(data))
	}
	if m.typeNamed(name) == None {
		return data, false, fmt.Errorf("`%s` is not known here as a type of data", name)
	}
	return data, slices.ContainsFunc(m.Types, func(t debuginfo.Type) bool { return t.Name == name && slices.Contains(t.Family, data.Type) }) ||
		m.TypeName(data) == name, nil
}

func (e Env) is(n expression.Is) (Value, error) {
	v, err := e.Eval(n.X)
	if err != nil {
		return v, err
	}
	_, is, err := e.isA(v, n.Of.Name)
	return computed(boolean(is)), err
}

// castData checks the type of data, which is always shown whole.
func (m Machine) castData(v Value, to expression.Type) (Value, error) {
	data, is, err := m.isA(v, to.Name)
	if err == nil && !is {
		err = fmt.Errorf("the value is of type `%s`, not `%s`", m.TypeName(data), to.Name)
	}
	return data, err
}

// numberOf is the number of data in an enumeration.
func (m Machine) numberOf(data Value) (Scalar, error) {
	t := m.typeOf(data)
	if !t.Numbered {
		return Scalar{}, fmt.Errorf("`%s` has no number", t.Name)
	}
	return m.integer(int(int32(m.Ref(t.Number)))).scalar, nil
}
