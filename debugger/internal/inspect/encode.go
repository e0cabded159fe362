package inspect

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/record"
)

// Bounds on the values of one event.
const (
	maxArguments     = 256
	maxArgumentBytes = 1 << 16
)

// arguments lists the values of an event, with the fields of plain data spread out.
func (m Machine) arguments(event int, data []byte) []Value {
	var leaves []Value
	visits := 0
	var spread func(v Value)
	spread = func(v Value) {
		if visits++; visits > maxArguments {
			return
		}
		if m.typeOf(v).Kind != debuginfo.Record {
			leaves = append(leaves, v)
			return
		}
		for _, f := range m.typeOf(v).Fields {
			spread(m.part(v, f))
		}
	}
	if data == nil {
		data = []byte{}
	}
	if args := m.Events[event].Args; args != None {
		spread(Value{Type: args, data: data, tag: None})
	}
	return leaves
}

// ArgumentTypes names the types of the values that `emit` takes for an event.
func (m Machine) ArgumentTypes(event int) []string {
	var names []string
	for _, v := range m.arguments(event, nil) {
		if name := m.TypeName(v); name != "" {
			names = append(names, name)
		} else {
			names = append(names, "value")
		}
	}
	return names
}

// Occurrence writes an event and its values as a script would: `ENQUEUE "move", 100`.
func (m Machine) Occurrence(event int, data []byte) string {
	if values := m.Arguments(event, data); values != "" {
		return m.Events[event].Name + " " + values
	}
	return m.Events[event].Name
}

// Arguments writes the values of an event as a script would.
func (m Machine) Arguments(event int, data []byte) string {
	if m.Dataflow || len(data) == 0 {
		return string(data)
	}
	if m.Events[event].Thrown {
		return m.Exception(event, data)
	}
	var texts []string
	for _, v := range m.arguments(event, data) {
		if t := m.typeOf(v); t.Kind == debuginfo.Pointer && !m.isText(t) && m.Target(v) != 0 && m.isRecorded(v) {
			v = at(t.Elem, m.Target(v))
		}
		if s, err := m.scalarOf(v); err == nil && m.Kind(v) != debuginfo.Node {
			texts = append(texts, s.literal())
		} else {
			texts = append(texts, m.Format(v))
		}
	}
	return strings.Join(texts, ", ")
}

// Input builds the command that sends an input with the values of some expressions.
func (e Env) Input(event int, args []expression.Node) (record.Command, error) {
	c := record.Command{Op: record.OpInput, ID: event}
	name, slots := e.Events[event].Name, e.arguments(event, nil)
	integer := e.Dataflow && len(slots) == 1 && e.typeOf(slots[0]).Kind == debuginfo.Signed // else a dataflow input takes anything
	if len(args) != len(slots) && (!e.Dataflow || integer || len(slots) == 0) {
		if len(slots) == 0 {
			return c, fmt.Errorf("%s takes no value", name)
		}
		return c, fmt.Errorf("%s takes (%s), but %d given", name, strings.Join(e.ArgumentTypes(event), ", "), len(args))
	}
	if !e.Dataflow {
		c.Data = make([]byte, min(e.sizeOf(e.Events[event].Args), maxArgumentBytes))
	}
	for i, arg := range args {
		s, err := e.leniently().EvalScalar(arg)
		if err == nil && integer && s.Kind == Char {
			s = Scalar{Int: s.Int}
		}
		if err == nil && integer && s.Kind > Uint {
			err = fmt.Errorf("%s is not an integer", s.literal())
		} else if err == nil && e.Dataflow {
			c.Data = appendLiteral(c.Data, s)
		} else if err == nil {
			err = e.putArgument(&c, slots[i], s)
		}
		if err != nil {
			return c, fmt.Errorf("value %d of %s: %w", i+1, name, err)
		}
	}
	return c, nil
}

func appendLiteral(list []byte, s Scalar) []byte {
	if len(list) > 0 {
		list = append(list, ", "...)
	}
	switch s.Kind {
	case Address:
		return append(list, "nil"...)
	case Char:
		s = Scalar{Kind: Text, Text: string(rune(byte(s.Int)))}
	}
	return append(list, s.literal()...)
}

func (m Machine) putArgument(c *record.Command, slot Value, s Scalar) error {
	t := m.typeOf(slot)
	if slot.Addr > uint64(len(c.Data)) {
		return errors.New("the layout of the event is inconsistent")
	}
	if t.Kind == debuginfo.Pointer && s.Kind != Address {
		text, err := []byte(s.Text), error(nil)
		if s.Kind != Text && m.isText(t) {
			return fmt.Errorf("`%s` needs a string in quotes, not %s", t.Name, s)
		} else if s.Kind != Text { // the pointer leads to a copy of the value
			text, err = m.encode(at(t.Elem, 0), s)
		} else if !m.isText(t) && m.typeAt(t.Elem).Kind != debuginfo.Void && m.sizeOf(t.Elem) != 1 {
			err = fmt.Errorf("`%s` cannot hold a string", t.Name)
		}
		c.Strings = append(c.Strings, record.String{Offset: int(slot.Addr), Text: text})
		return err
	}
	data, err := m.encode(slot, s)
	copy(c.Data[slot.Addr:], data)
	return err
}

// encode returns the bytes that give a scalar to a place.
func (m Machine) encode(place Value, s Scalar) ([]byte, error) {
	t, size := m.typeOf(place), int(min(m.Size(place), 8))
	kind, ok := m.scalarKind(t)
	if !ok || t.Kind == debuginfo.Node || place.tag != None {
		return nil, fmt.Errorf("a value of type `%s` cannot be given from here", t.Name)
	}
	if kind == Char && s.Kind == Text && len(s.Text) == 1 {
		s = Scalar{Int: int64(s.Text[0])}
	}
	if s.Kind == Char && kind == Uint {
		s.Int = int64(byte(s.Int))
	}
	bits := uint64(s.Int)
	// Unsigned arithmetic wraps, so what it yields may stand for a negative number.
	eitherSign := t.Kind == debuginfo.Native || s.Kind == Uint && s.typ.Size == size && size >= m.target().Int
	number, isNumber := s.Number()
	switch {
	case (kind == Address) != (s.Kind == Address) || kind != Address && !isNumber || kind != Float && s.Kind == Float:
		return nil, fmt.Errorf("`%s` cannot hold %s", t.Name, s)
	case kind == Float && size == 4:
		bits = uint64(math.Float32bits(float32(number)))
	case kind == Float:
		bits = math.Float64bits(number)
	case !fits(s.Int, kind, size, eitherSign):
		return nil, fmt.Errorf("%s does not fit in `%s`", s, t.Name)
	}
	return binary.LittleEndian.AppendUint64(nil, bits)[:size], nil
}

func fits(n int64, kind ScalarKind, size int, eitherSign bool) bool {
	signed, unsigned := history.SignExtend(uint64(n), size) == n, uint64(n)&history.Mask(size) == uint64(n)
	switch {
	case kind == Bool:
		return n == 0 || n == 1
	case kind == Char || eitherSign:
		return signed || unsigned
	case kind == Int:
		return signed
	}
	return unsigned
}

// Assignment builds the commands that give a place the value of an expression.
func (e Env) Assignment(target, value expression.Node) ([]record.Command, error) {
	place, err := e.Eval(target)
	if err != nil {
		return nil, err
	}
	s, err := e.leniently().EvalScalar(value)
	if err != nil {
		return nil, err
	}
	if place.tag == None {
		place = e.Plain(place)
	}
	if !place.InMemory() {
		return nil, errors.New("only a variable, a field or an item can be set")
	}
	store := func(addr uint64, data ...byte) record.Command {
		return record.Command{Op: record.OpStore, Addr: e.Relative(addr), Data: data}
	}
	var flag []record.Command
	if t := e.typeOf(place); t.Kind == debuginfo.Option && len(t.Fields) == 2 {
		flagAt := e.part(place, t.Fields[0]).Addr
		if s.Kind == Address && s.Int == 0 {
			return []record.Command{store(flagAt, 0)}, nil
		}
		flag, place = []record.Command{store(flagAt, 1)}, e.part(place, t.Fields[1])
	}
	data, err := e.encode(place, s)
	return append([]record.Command{store(place.Addr, data...)}, flag...), err
}
