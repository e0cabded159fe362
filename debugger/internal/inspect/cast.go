package inspect

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/internal/arith"
)

// A castType is a type of number, and how one is shown.
type castType struct {
	arith.Type
	kind ScalarKind
	ofC  bool
}

// numberNamed finds a type of number: Céu's, a C type that the program holds, or one that all C has.
func (m Machine) numberNamed(name string) (castType, bool) {
	if typ, ok := m.target().Named(name); ok {
		t := castType{Type: typ, kind: numeric(arith.Number{Type: typ}).Kind}
		if shown, special := map[string]ScalarKind{"bool": Bool, "char": Char}[name]; special {
			t.kind = shown
		}
		return t, true
	}
	if i := m.typeNamed(name); m.typeAt(i).Kind == debuginfo.Native {
		kind, ok := m.scalarKind(&m.Types[i])
		return castType{m.numberType(kind, m.sizeOf(i)), kind, true}, ok && kind != Address
	}
	typ, ok := m.standardType(strings.TrimPrefix(name, "_"))
	return castType{typ, numeric(arith.Number{Type: typ}).Kind, true}, ok
}

func (m Machine) standardType(name string) (arith.Type, bool) {
	c := m.targetOfC()
	switch name {
	case "int", "char", "float":
		return c.Named(name)
	case "unsigned":
		return c.Named("uint")
	case "double":
		return c.Named("f64")
	case "short":
		return c.Named("s16")
	case "long":
		return arith.Type{Kind: arith.Signed, Size: c.Long}, true
	case "size_t", "uintptr_t":
		return arith.Type{Kind: arith.Unsigned, Size: m.PointerSize}, true
	}
	sized, _ := strings.CutSuffix(name, "_t")
	if bits, ok := strings.CutPrefix(sized, "uint"); ok && bits != "" {
		return c.Named("u" + bits)
	}
	if bits, ok := strings.CutPrefix(sized, "int"); ok && bits != "" {
		return c.Named("s" + bits)
	}
	return arith.Type{}, false
}

// typeNamed finds a type that the program holds values of, or None.
func (m Machine) typeNamed(name string) int {
	return slices.IndexFunc(m.Types, func(t debuginfo.Type) bool {
		return t.Name == name && t.Kind != debuginfo.Node && t.Kind != debuginfo.Void
	})
}

func spell(t expression.Type) string { return t.Name + strings.Repeat("&&", t.Pointers) }

func (e Env) cast(n expression.Cast) (Value, error) {
	v, err := e.Eval(n.X)
	if err != nil {
		return v, err
	}
	if e.Kind(v) == debuginfo.Record && e.typeAt(e.typeNamed(n.To.Name)).Kind == debuginfo.Record {
		return e.castData(v, n.To)
	}
	s, err := e.castable(v)
	switch {
	case err != nil:
		return v, err
	case n.To.Len != nil || n.To.Option:
		return v, errors.New("a cast from here is to a number or a pointer")
	case n.To.Pointers > 0 && s.Kind == Float:
		return v, fmt.Errorf("%s cannot be cast to a pointer", s)
	case n.To.Pointers > 0:
		return e.castToPointer(v, uint64(s.Int), n.To), nil
	}
	to, ok := e.numberNamed(n.To.Name)
	if !ok {
		return v, fmt.Errorf("`%s` is not known here as a type of number", n.To.Name)
	}
	number, err := s.operand().Cast(to.Type)
	result := numeric(number).as(to.kind)
	result.ofC = to.ofC
	return computed(result), err
}

// castable is v as a cast takes it: a pointer or a row of items is an address, whatever text is there.
func (m Machine) castable(v Value) (Scalar, error) {
	plain := m.Plain(v)
	if len(m.typeOf(plain).Family) > 0 {
		return m.numberOf(plain)
	}
	addr, _, isAddress := m.pointee(plain)
	if kind := m.typeOf(plain).Kind; kind == debuginfo.Vector || kind == debuginfo.Array {
		addr, isAddress = m.items(plain).at(0).Addr, true
	}
	if isAddress {
		return numeric(arith.Integer(arith.Type{Kind: arith.Signed, Size: m.PointerSize}, int64(addr))), nil
	}
	s, err := m.scalarOf(v)
	if err == nil && s.Kind >= Text {
		err = fmt.Errorf("%s cannot be cast", s)
	}
	return s, err
}

// castToPointer yields null for a pointer to an interface that is cast to another class than its organism's.
func (m Machine) castToPointer(from Value, bits uint64, to expression.Type) Value {
	addr := m.Address(m.Relative(bits))
	to.Pointers--
	elem := m.typeNamed(spell(to))
	_, was, isPointer := m.pointee(m.Plain(from))
	if isPointer && m.isInterface(was) && m.unitNamed(spell(to)) != None && m.UnitOf(addr) != m.unitNamed(spell(to)) {
		addr = 0
	}
	if elem == None && m.unitNamed(spell(to)) != None && isPointer && m.typeAt(was).Kind == debuginfo.Org {
		elem = was // any type of organism serves, since an instance says what it is
	}
	return m.pointerTo(addr, elem)
}

func (m Machine) isInterface(typ int) bool {
	return m.typeAt(typ).Kind == debuginfo.Org && m.unitNamed(m.typeAt(typ).Name) == None
}

func (m Machine) unitNamed(name string) int {
	return slices.IndexFunc(m.Units, func(u debuginfo.Unit) bool { return u.Name == name && u.Kind == debuginfo.ClassUnit })
}

// pointerTo has the program's own type for such a pointer if there is one, so that it is shown like the others.
func (m Machine) pointerTo(addr uint64, elem int) Value {
	typ := slices.IndexFunc(m.Types, func(t debuginfo.Type) bool { return t.Kind == debuginfo.Pointer && t.Elem == elem })
	if typ == None {
		return computedPointer(addr, elem)
	}
	return Value{Type: typ, data: binary.LittleEndian.AppendUint64(nil, addr), tag: None}
}

func (e Env) sizeof(n expression.Sizeof) (Value, error) {
	if n.X != nil {
		size, err := e.sizeOfValue(n.X)
		return e.integer(int(size)), err
	}
	size, err := e.sizeOfWritten(n.Of)
	return e.integer(int(size)), err
}

func (e Env) sizeOfValue(n expression.Node) (uint64, error) {
	v, err := e.Eval(n)
	if err != nil {
		return 0, err
	}
	switch v = e.Plain(v); {
	case v.Type != None:
		return e.Size(v), nil
	case v.scalar.Kind == Address:
		return uint64(e.PointerSize), nil
	case v.scalar.Kind == Text:
		return uint64(len(v.scalar.Text) + 1), nil
	}
	return uint64(v.scalar.operand().Type.Size), nil
}

func (e Env) sizeOfWritten(t expression.Type) (uint64, error) {
	if t.Len != nil {
		count, err := e.EvalScalar(t.Len)
		if err == nil && (count.Kind >= Address || count.Int < 0) {
			err = fmt.Errorf("%s is not a length", count)
		}
		if err != nil {
			return 0, err
		}
		t.Len = nil
		size, err := e.sizeOfWritten(t)
		return size * uint64(count.Int), err
	}
	name := spell(t)
	if t.Option {
		name += "?"
	}
	number, isNumber := e.numberNamed(name)
	switch unit, typ := e.unitNamed(name), e.typeNamed(name); {
	case t.Pointers > 0 && !t.Option:
		return uint64(e.PointerSize), nil
	case isNumber:
		return uint64(number.Size), nil
	case unit != None:
		return e.Ref(e.Units[unit].Size), nil
	case typ != None:
		return e.sizeOf(typ), nil
	}
	return 0, fmt.Errorf("the size of `%s` is not known, since the program holds no value of that type", name)
}
