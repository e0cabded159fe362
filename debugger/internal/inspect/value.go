package inspect

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/internal/arith"
)

// maxText bounds a string that is read from memory.
const maxText = 1 << 16

// A Value is something in memory, among the values of an event, or computed.
type Value struct {
	Type int    // None when it is computed
	Addr uint64 // the offset in data, when there is data

	data   []byte
	tag    int // of a union that was followed by the name of a tag; otherwise None
	scalar Scalar
	points bool // a computed address has a type at it, which is elem
	elem   int
}

func at(typ int, addr uint64) Value { return Value{Type: typ, Addr: addr, tag: None} }

func computed(s Scalar) Value { return Value{Type: None, tag: None, scalar: s} }

func computedPointer(addr uint64, elem int) Value {
	v := computed(Scalar{Kind: Address, Int: int64(addr)})
	v.points, v.elem = true, elem
	return v
}

// InMemory reports whether v has an address in the program.
func (v Value) InMemory() bool { return v.Type != None && v.data == nil }

func (m Machine) part(v Value, f debuginfo.Field) Value {
	return Value{Type: f.Type, Addr: v.Addr + m.Ref(f.At), data: v.data, tag: None}
}

var voidType = debuginfo.Type{Kind: debuginfo.Void, Elem: None}

func (m Machine) typeAt(i int) *debuginfo.Type {
	if i < 0 || i >= len(m.Types) {
		return &voidType
	}
	return &m.Types[i]
}

func (m Machine) typeOf(v Value) *debuginfo.Type { return m.typeAt(v.Type) }

func (m Machine) sizeOf(typ int) uint64 { return m.Ref(m.typeAt(typ).Size) }

// Size is the number of bytes that v takes.
func (m Machine) Size(v Value) uint64 { return m.sizeOf(v.Type) }

// TypeName is the type of v as written.
func (m Machine) TypeName(v Value) string { return m.Syntax().SpellType(m.typeOf(v).Name) }

// Kind is the kind of type that v has, past any aliases.
func (m Machine) Kind(v Value) debuginfo.TypeKind { return m.typeOf(m.Plain(v)).Kind }

func (m Machine) bits(v Value, offset, size uint64) uint64 {
	if v.data == nil {
		return m.uint(v.Addr+offset, size)
	}
	if from := v.Addr + offset; from < uint64(len(v.data)) {
		return history.Uint(v.data[from:]) & history.Mask(int(min(size, 8)))
	}
	return 0
}

// Target returns the address that a pointer, an alias or a node holds.
func (m Machine) Target(v Value) uint64 { return m.bits(v, 0, uint64(m.PointerSize)) }

// Plain follows bound aliases, goes from a pool of recursive data to its root, and finds the dynamic type of data.
func (m Machine) Plain(v Value) Value {
	for range 8 {
		switch t := m.typeOf(v); {
		case t.Kind == debuginfo.Tree:
			v.Type = t.Elem
		case (t.Kind == debuginfo.Alias || t.Kind == debuginfo.Subtree) && m.Target(v) != 0:
			v = at(t.Elem, m.Target(v))
		default:
			return m.actual(v)
		}
	}
	return v
}

// option returns what an option holds.
func (m Machine) option(v Value) (Value, bool) {
	t := m.typeOf(v)
	if len(t.Fields) == 2 {
		return m.part(v, t.Fields[1]), m.bits(v, m.Ref(t.Fields[0].At), 1) != 0
	}
	v.Type = t.Elem
	return v, m.Target(v) != 0
}

// union returns the union that v is or points to, and its tag, which is nil if it is garbage.
func (m Machine) union(v Value) (Value, *debuginfo.Tag) {
	t, index := m.typeOf(v), uint64(0)
	null := t.Kind == debuginfo.Node && m.Target(v) == 0
	if t.Kind == debuginfo.Node {
		v = at(t.Elem, m.Target(v))
		t = m.typeOf(v)
	}
	if !null {
		index = m.bits(v, m.Ref(t.TagAt), uint64(max(t.TagSize, 0)))
	}
	if index >= uint64(len(t.Tags)) {
		return v, nil
	}
	if null {
		return v, &debuginfo.Tag{Name: t.Tags[0].Name}
	}
	return v, &t.Tags[index]
}

func (m Machine) item(first Value, i uint64) Value {
	first.Addr += i * m.sizeOf(first.Type)
	return first
}

// isText reports whether a type is a pointer to, or a row of, characters.
func (m Machine) isText(t *debuginfo.Type) bool {
	switch t.Kind {
	case debuginfo.Pointer, debuginfo.Vector, debuginfo.Array:
		elem := m.typeAt(t.Elem)
		return elem.Kind == debuginfo.Char || elem.Name == "_char"
	}
	return false
}

// holdsBytes reports whether a type is a vector of `byte`, which is how Céu has kept text since 0.20.
func (m Machine) holdsBytes(t *debuginfo.Type) bool {
	return t.Kind == debuginfo.Vector && m.typeAt(t.Elem).Name == "byte" && m.Syntax().BytesAreText()
}

// looksLikeText reports whether v is a vector of bytes that spell two or more characters, or any and a final zero.
func (m Machine) looksLikeText(v Value) bool {
	if !m.holdsBytes(m.typeOf(v)) {
		return false
	}
	text, _ := m.text(v)
	spelt := strings.TrimSuffix(text, "\x00")
	isControl := func(r rune) bool {
		return r == utf8.RuneError || !unicode.IsPrint(r) && !strings.ContainsRune("\n\r\t", r)
	}
	return len(text) > 1 && !strings.ContainsFunc(spelt, isControl)
}

// PointsToText reports whether a program has a type that is a pointer to characters.
func PointsToText(p *debuginfo.Program) bool {
	m := Machine{Layout: &history.Layout{Program: p}}
	return slices.ContainsFunc(p.Types, func(t debuginfo.Type) bool { return t.Kind == debuginfo.Pointer && m.isText(&t) })
}

// text reads a string. It fails for a pointer to text that was never recorded.
func (m Machine) text(v Value) (string, bool) {
	var text []byte
	if m.typeOf(v).Kind == debuginfo.Pointer {
		addr := m.Target(v)
		for ; m.uint(addr, 1) != 0 && len(text) < maxText; addr++ {
			text = append(text, byte(m.uint(addr, 1)))
		}
		return string(text), m.Target(v) != 0 && m.State.Memory.Known(m.Target(v))
	}
	items := m.items(v)
	for i := range min(items.count, maxText) {
		c := byte(m.bits(items.at(i), 0, 1))
		if c == 0 && m.typeOf(v).Kind == debuginfo.Array {
			break
		}
		text = append(text, c)
	}
	return string(text), true
}

// scalarKind says how to read a value of a type as one number, if that can be done.
func (m Machine) scalarKind(t *debuginfo.Type) (ScalarKind, bool) {
	switch t.Kind {
	case debuginfo.Bool:
		return Bool, true
	case debuginfo.Signed:
		return Int, true
	case debuginfo.Unsigned:
		return Uint, true
	case debuginfo.Char:
		return Char, true
	case debuginfo.Float:
		return Float, true
	case debuginfo.Pointer, debuginfo.Node:
		return Address, true
	case debuginfo.Native:
		switch m.Ref(t.Class) {
		case debuginfo.ClassInteger, debuginfo.ClassEnum:
			return m.nativeInteger(t), true
		case debuginfo.ClassBool:
			return Bool, true
		case debuginfo.ClassPointer:
			return Address, true
		case debuginfo.ClassReal:
			return Float, m.Ref(t.Size) <= 8
		}
	}
	return 0, false
}

// nativeInteger goes by the name of a C type when a recording is too old to say whether it is unsigned.
func (m Machine) nativeInteger(t *debuginfo.Type) ScalarKind {
	named := strings.HasPrefix(t.Name, "_u") || t.Name == "_size_t" || t.Name == "_byte" || t.Name == "_word"
	if m.Ref(t.IsUnsigned) != 0 || t.IsUnsigned == 0 && named {
		return Uint
	}
	return Int
}

// scalarOf reads v as one number, truth value or string.
func (m Machine) scalarOf(v Value) (Scalar, error) {
	if v.tag != None {
		_, tag := m.union(v)
		return boolean(tag != nil && tag.Name == m.tagsOf(v)[v.tag].Name), nil
	}
	v = m.Plain(v)
	if v.Type == None {
		return v.scalar, nil
	}
	t := m.typeOf(v)
	if t.Kind == debuginfo.Option {
		if inner, ok := m.option(v); ok && m.Kind(inner) != debuginfo.Option {
			return m.scalarOf(inner)
		}
		return Scalar{Kind: Address}, nil
	}
	if m.isText(t) {
		if text, ok := m.text(v); ok {
			return Scalar{Kind: Text, Text: text}, nil
		}
	}
	if m.holdsBytes(t) {
		text, _ := m.text(v)
		return Scalar{Kind: Text, Text: strings.TrimSuffix(text, "\x00")}, nil
	}
	kind, ok := m.scalarKind(t)
	if !ok {
		if t.Kind == debuginfo.Alias {
			return Scalar{}, errors.New("the alias is not bound yet")
		}
		return Scalar{}, fmt.Errorf("a value of type `%s` is not a number", t.Name)
	}
	return m.number(v, kind), nil
}

func (m Machine) number(v Value, kind ScalarKind) Scalar {
	if kind == Address {
		return Scalar{Kind: Address, Int: int64(m.Target(v))}
	}
	typ, bits := m.numberType(kind, m.Size(v)), m.bits(v, 0, m.Size(v))
	n := arith.Integer(typ, int64(bits))
	if kind == Float && typ.Size == 4 {
		n = arith.Number{Type: typ, Real: float64(math.Float32frombits(uint32(bits)))}
	} else if kind == Float {
		n = arith.Number{Type: typ, Real: math.Float64frombits(bits)}
	}
	s := numeric(n).as(kind)
	s.ofC = m.typeOf(v).Kind == debuginfo.Native
	return s
}

func (m Machine) tagsOf(v Value) []debuginfo.Tag {
	t := m.typeOf(v)
	if t.Kind == debuginfo.Node {
		t = m.typeAt(t.Elem)
	}
	return t.Tags
}

// Capacity is the bound of a pool or a vector, or -1.
func (m Machine) Capacity(v Value) int {
	if t := m.typeOf(v); t.Bounded || t.Kind == debuginfo.Array {
		return int(min(m.Ref(t.Len), math.MaxInt32))
	}
	return None
}

// Length is the number of items, organisms or nodes in v.
func (m Machine) Length(v Value) (int, error) {
	n := 0
	switch v = m.Plain(v); m.typeOf(v).Kind {
	case debuginfo.Vector, debuginfo.Array:
		n = int(min(m.items(v).count, math.MaxInt32))
	case debuginfo.Pool:
		m.organisms(v, func(uint64, int) bool { n++; return true })
	case debuginfo.Node:
		for _, node := range m.Nodes(v) {
			if node.Addr != 0 {
				n++
			}
		}
	default:
		s, err := m.scalarOf(v)
		if n = len(s.Text); err != nil || s.Kind != Text {
			return 0, errors.New("`$` needs a vector, a pool or a string")
		}
	}
	return n, nil
}

// A TreeNode is a node of recursive data.
type TreeNode struct {
	Value Value  // the pointer to it
	Addr  uint64 // 0 for the null tag
	Field string
	Depth int
	Last  bool
}

// Nodes lists recursive data depth first.
func (m Machine) Nodes(root Value) []TreeNode {
	var nodes []TreeNode
	seen := map[uint64]bool{0: true}
	for todo := []TreeNode{{Value: m.Plain(root), Last: true}}; len(todo) > 0 && len(nodes) < maxInstances; {
		n := todo[len(todo)-1]
		n.Addr, todo = m.Target(n.Value), todo[:len(todo)-1]
		nodes = append(nodes, n)
		u, tag := m.union(n.Value)
		if tag == nil || seen[n.Addr] {
			continue
		}
		seen[n.Addr] = true
		for i, last := len(tag.Fields)-1, true; i >= 0; i-- {
			if f := tag.Fields[i]; m.Types[f.Type].Kind == debuginfo.Node {
				todo, last = append(todo, TreeNode{Value: m.part(u, f), Field: f.Name, Depth: n.Depth + 1, Last: last}), false
			}
		}
	}
	return nodes
}
