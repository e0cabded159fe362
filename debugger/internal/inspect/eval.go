package inspect

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/internal/arith"
)

// An Env evaluates expressions.
type Env struct {
	Machine
	Scope Scope
	// Bound, if it is not nil, keeps the variable that each name first stood for, even before its declaration.
	Bound map[string]Binding

	lenient bool // see Holds
	roomy   bool // every number has 64 bits
}

// In returns an Env for a scope.
func (m Machine) In(s Scope) Env { return Env{Machine: m, Scope: s} }

// ErrLost is the error of any look at a variable within a gap.
var ErrLost = errors.New("nothing is known here, because records were lost")

// Syntax is how expressions are read in this program.
func (m Machine) Syntax() expression.Dialect { return expression.Dialect(m.Dialect) }

// Eval returns the value of an expression, which is what the program would make of it.
func (e Env) Eval(n expression.Node) (Value, error) {
	if e.lenient && isPlainConstant(n) {
		return e.roomyConstant(n)
	}
	switch n := n.(type) {
	case expression.Number:
		s, err := e.literal(string(n))
		return computed(s), err
	case expression.Time:
		return computed(Scalar{Int: int64(n)}), nil
	case expression.Char:
		return computed(numeric(arith.Integer(e.target().Char(), int64(n))).as(Char)), nil
	case expression.Bool:
		return computed(boolean(bool(n))), nil
	case expression.String:
		return computed(Scalar{Kind: Text, Text: strings.TrimSuffix(string(n), "\x00")}), nil // as a vector of bytes is shown
	case expression.Name:
		return e.name(string(n))
	case expression.Field:
		return e.selection(n)
	case expression.Index:
		return e.index(n)
	case expression.Unary:
		return e.unary(n)
	case expression.Binary:
		return e.binary(n)
	case expression.Cast:
		return e.cast(n)
	case expression.Is:
		return e.is(n)
	case expression.Sizeof:
		return e.sizeof(n)
	}
	return computed(Scalar{Kind: Address}), nil
}

// EvalScalar returns the value of an expression as a scalar.
func (e Env) EvalScalar(n expression.Node) (Scalar, error) {
	v, err := e.Eval(n)
	if err != nil {
		return Scalar{}, err
	}
	return e.scalarOf(v)
}

func (e Env) name(name string) (Value, error) {
	if e.State.Lost {
		return Value{}, ErrLost
	}
	if b, ok := e.Bound[name]; ok {
		return e.ValueOf(b), nil
	}
	if text, ok := e.State.Graph().Lookup(name); ok {
		return computed(parseScalar(text)), nil
	}
	if e.Dataflow && e.Bound != nil { // a watchpoint asks at every stop, and shows no suggestion
		return Value{}, fmt.Errorf("`%s` has no value yet", name)
	}
	if isPinName(name) && !e.Dataflow {
		return e.pin(name)
	}
	b, err := e.lookup(e.Scope, name, e.Bound != nil)
	if err != nil {
		return Value{}, err
	}
	if e.Bound != nil {
		e.Bound[name] = b
	}
	return e.ValueOf(b), nil
}

// pin returns the level of a pin. No variable can have its name, since those begin in lower case.
func (m Machine) pin(name string) (Value, error) {
	for _, pin := range m.State.Devices().Levels() {
		if pin.Name == name {
			return m.integer(pin.Value), nil
		}
	}
	return Value{}, fmt.Errorf("the program has not used the pin %s so far", name)
}

func (e Env) selection(n expression.Field) (Value, error) {
	if dotted := expression.Dotted(n); e.Dataflow && dotted != "" {
		return e.name(dotted)
	}
	if n.X == expression.Name("outer") && e.HasCodes() {
		return e.outerName(n.Name)
	}
	switch n.X {
	case expression.Name("this"), expression.Name("outer"):
		if e.Bound != nil {
			return e.name(n.Name)
		}
		return e.member(e.organism(e.Scope.Instance), n.Name)
	case expression.Name("global"):
		return e.member(e.Base, n.Name)
	}
	v, err := e.Eval(n.X)
	if err != nil {
		return v, err
	}
	return e.field(v, n.Name)
}

// reach goes through aliases, pointers and options to what has fields or items.
func (m Machine) reach(v Value) (Value, error) {
	for range 8 {
		next, moved, err := m.follow(m.Plain(v))
		if v = next; !moved || err != nil {
			return v, err
		}
	}
	return v, nil
}

// follow takes one step through a pointer or an option, and reports whether v was one.
func (m Machine) follow(v Value) (Value, bool, error) {
	addr, elem, isPointer := m.pointee(v)
	switch {
	case isPointer && addr == 0:
		return v, true, errors.New("the pointer is null")
	case isPointer && !m.holds(addr, elem):
		return v, true, errors.New("the pointer leads to memory that only C knows")
	case isPointer:
		return at(elem, addr), true, nil
	case m.typeOf(v).Kind != debuginfo.Option:
		return v, false, nil
	}
	if inner, set := m.option(v); set {
		return inner, true, nil
	}
	return v, true, errors.New("the option is not set")
}

// pointee returns the address that a pointer or an alias holds, and the type of what is there.
func (m Machine) pointee(v Value) (addr uint64, elem int, ok bool) {
	switch t := m.typeOf(v); t.Kind {
	case debuginfo.Pointer, debuginfo.Alias, debuginfo.Subtree:
		return m.Target(v), t.Elem, true
	}
	return uint64(v.scalar.Int), v.elem, v.Type == None && v.points
}

// isRecorded reports whether what a pointer leads to is in the image.
func (m Machine) isRecorded(pointer Value) bool {
	return m.holds(m.Target(pointer), m.typeOf(pointer).Elem)
}

func (m Machine) holds(addr uint64, typ int) bool {
	kind := m.typeAt(typ).Kind
	if kind == debuginfo.Org {
		return m.UnitOf(addr) != None
	}
	return kind != debuginfo.Void && m.State.Memory.Known(addr)
}

func (m Machine) field(v Value, name string) (Value, error) {
	if v.tag != None {
		u, tag := m.union(v)
		if want := m.tagsOf(v)[v.tag].Name; tag == nil || tag.Name != want {
			return v, fmt.Errorf("the value is %s, not %s", m.Summary(at(v.Type, v.Addr)), want)
		}
		return m.fieldAmong(u, tag.Fields, tag.Name, name)
	}
	v, err := m.reach(v)
	if err != nil {
		return v, err
	}
	switch t := m.typeOf(v); t.Kind {
	case debuginfo.Org:
		return m.member(v.Addr, name)
	case debuginfo.Union, debuginfo.Node:
		if v.tag = slices.IndexFunc(m.tagsOf(v), func(t debuginfo.Tag) bool { return t.Name == name }); v.tag != None {
			return v, nil
		}
		if u, tag := m.union(v); tag != nil { // the tag may be left out
			return m.fieldAmong(u, tag.Fields, tag.Name, name)
		}
	case debuginfo.Native:
		return v, fmt.Errorf("only C knows the fields of `%s`", t.Name)
	case debuginfo.Record:
		return m.fieldAmong(v, t.Fields, t.Name, name)
	}
	return v, fmt.Errorf("%s has no field `%s`", m.Format(v), name)
}

func (m Machine) fieldAmong(v Value, fields []debuginfo.Field, owner, name string) (Value, error) {
	var names []string
	for _, f := range fields {
		if f.Name == name {
			return m.part(v, f), nil
		}
		names = append(names, f.Name)
	}
	return v, fmt.Errorf("`%s` has no field `%s`%s", owner, name, DidYouMean(name, names))
}

// member finds a variable of an organism: in its interface, or in the scope of one of its trails.
func (m Machine) member(instance uint64, name string) (Value, error) {
	unit := m.UnitOf(instance)
	if unit == None {
		return Value{}, fmt.Errorf("the %s has not begun", m.InstanceNoun())
	}
	for _, v := range m.Units[unit].Members {
		if m.Vars[v].Name == name {
			return m.ValueOf(Binding{v, instance}), nil
		}
	}
	if b, ok := m.Find(Scope{instance, 0, None}, name); ok && !m.IsOuter(Scope{instance, 0, None}, b.Var) {
		return m.ValueOf(b), nil
	}
	if _, ok := m.declared(instance, name); ok {
		return Value{}, fmt.Errorf("`%s` is not in scope in this `%s` now", name, m.Units[unit].Name)
	}
	return Value{}, fmt.Errorf("`%s` has no variable `%s`%s", m.Units[unit].Name, name, DidYouMean(name, m.names()))
}

func (e Env) index(n expression.Index) (Value, error) {
	v, err := e.Eval(n.X)
	if err != nil {
		return v, err
	}
	i, err := e.EvalScalar(n.I)
	if err != nil {
		return v, err
	}
	if i.Kind >= Address {
		return v, fmt.Errorf("%s is not an index", i)
	}
	return e.element(v, i.Int)
}

// dereference goes through one pointer alone, if v is one, and else as far as reach does.
func (m Machine) dereference(v Value) (Value, error) {
	if _, _, pointer := m.pointee(m.Plain(v)); !pointer {
		return m.reach(v)
	}
	v, _, err := m.follow(m.Plain(v))
	return v, err
}

func (m Machine) element(v Value, i int64) (Value, error) {
	_, _, pointer := m.pointee(m.Plain(v))
	v, err := m.dereference(v)
	if err != nil {
		return v, err
	}
	t := m.typeOf(v)
	if t.Kind != debuginfo.Vector && t.Kind != debuginfo.Array && t.Kind != debuginfo.Pool {
		if v = m.item(v, uint64(i)); !pointer || !m.State.Memory.Known(v.Addr) {
			return v, fmt.Errorf("there is no item %d", i)
		}
		return v, nil
	}
	if n, _ := m.Length(v); i < 0 || i >= int64(n) {
		return v, fmt.Errorf("index %d is out of range: the length is %d", i, n)
	}
	if t.Kind != debuginfo.Pool {
		return m.items(v).at(uint64(i)), nil
	}
	m.organisms(v, func(addr uint64, ordinal int) bool {
		v = at(t.Elem, addr)
		return int64(ordinal) < i
	})
	return v, nil
}

// CheckNames makes sure that the variables an expression names exist somewhere in the program.
func (m Machine) CheckNames(n expression.Node) error {
	var err error
	names := append(m.names(), "this", "outer", "global")
	expression.Names(n, func(name string) {
		known := slices.Contains(names, name) || slices.Contains(names, name+"?") || isPinName(name)
		if err == nil && !m.Dataflow && !known {
			err = m.unknown(name)
		}
	})
	return err
}

// isPinName reports whether a name is like D13 or A0. A pin is not listed until it is first used.
func isPinName(name string) bool {
	return len(name) > 1 && (name[0] == 'D' || name[0] == 'A') && name[1] >= '0' && name[1] <= '9'
}
