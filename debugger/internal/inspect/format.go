package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// Bounds on how much of a value is written or listed.
const (
	formatLength  = 2000
	formatDepth   = 200
	pointerDepth  = 2
	nativeBytes   = 16
	maxPartsShown = 1000
)

// Format writes a value, much as Céu would spell it. It holds no addresses unless they lead nowhere known.
func (m Machine) Format(v Value) string {
	if _, simple := m.scalarKind(m.typeOf(v)); v.Type == None || simple && m.typeOf(v).Kind.MayBeNumber() {
		s, _ := m.scalarOf(v)
		return s.String()
	}
	f := formatter{Machine: m}
	f.value(v)
	return f.out.String()
}

type formatter struct {
	Machine
	out             strings.Builder
	depth, pointers int
}

func (f *formatter) write(parts ...string) {
	for _, part := range parts {
		f.out.WriteString(part)
	}
}

func (f *formatter) full() bool { return f.out.Len() > formatLength || f.depth > formatDepth }

func (f *formatter) value(v Value) {
	if f.full() {
		f.write("...")
		return
	}
	f.depth++
	defer func() { f.depth-- }()
	if v.tag == None {
		v = f.Plain(v)
	}
	switch t := f.typeOf(v); {
	case v.tag != None || f.isText(t):
		f.scalar(v)
	case t.Kind == debuginfo.Alias || t.Kind == debuginfo.Subtree:
		f.write("(unbound)")
	case t.Kind == debuginfo.Pointer:
		f.pointer(v)
	case t.Kind == debuginfo.Option:
		if inner, ok := f.option(v); ok {
			f.value(inner)
		} else {
			f.write("nil")
		}
	case f.looksLikeText(v):
		text, _ := f.text(v)
		f.write(quoteBytes(text))
	case t.Kind == debuginfo.Vector || t.Kind == debuginfo.Array:
		items := f.items(v)
		f.list("[", "]", int(min(items.count, formatLength)), func(i int) { f.value(items.at(uint64(i))) })
	case t.Kind == debuginfo.Record:
		f.fields(t.Name, v, t.Fields)
	case t.Kind == debuginfo.Union || t.Kind == debuginfo.Node:
		f.tagged(v)
	case t.Kind == debuginfo.Org:
		f.instance(v.Addr)
	case t.Kind == debuginfo.Pool:
		n, _ := f.Length(v)
		f.write(Occupancy(n, f.Capacity(v)), " alive")
	default:
		f.scalar(v)
	}
}

// quoteBytes shows the zero that ends a text, since it counts in the length.
func quoteBytes(text string) string {
	spelt, ended := strings.CutSuffix(text, "\x00")
	quoted := strconv.Quote(spelt)
	if ended {
		return quoted[:len(quoted)-1] + `\0"`
	}
	return quoted
}

// Occupancy writes how full a pool is: "3/5", or "3" when it has no bound.
func Occupancy(used, capacity int) string {
	if capacity < 0 {
		return strconv.Itoa(used)
	}
	return fmt.Sprintf("%d/%d", used, capacity)
}

func (f *formatter) scalar(v Value) {
	if s, err := f.scalarOf(v); err == nil {
		f.write(s.String())
		return
	}
	size := f.Size(v)
	f.write("<")
	for i := range min(size, nativeBytes) {
		fmt.Fprintf(&f.out, "%02x ", f.bits(v, i, 1))
	}
	fmt.Fprintf(&f.out, "(%d bytes)>", size)
}

func (f *formatter) pointer(v Value) {
	if f.Target(v) == 0 || !f.isRecorded(v) {
		f.scalar(v)
		return
	}
	if f.write("&&"); f.pointers >= pointerDepth {
		f.write("...")
		return
	}
	f.pointers++
	f.value(at(f.typeOf(v).Elem, f.Target(v)))
	f.pointers--
}

func (f *formatter) list(open, end string, n int, item func(int)) {
	f.write(open)
	for i := range n {
		if i > 0 {
			f.write(", ")
		}
		if f.full() {
			f.write("...")
			break
		}
		item(i)
	}
	f.write(end)
}

func (f *formatter) fields(name string, v Value, fields []debuginfo.Field) {
	f.list(name+"(", ")", len(fields), func(i int) { f.value(f.part(v, fields[i])) })
}

func (f *formatter) tagged(v Value) {
	switch u, tag := f.union(v); {
	case tag == nil:
		f.write("(bad tag)")
	case len(tag.Fields) == 0:
		f.write(tag.Name)
	default:
		f.fields(tag.Name, u, tag.Fields)
	}
}

func (f *formatter) instance(addr uint64) {
	unit := f.UnitOf(addr)
	if unit == None {
		f.write("(not begun)")
		return
	}
	u := &f.Units[unit]
	members := slices.DeleteFunc(slices.Clone(u.Members), func(v int) bool { return u.Code && f.Vars[v].Hidden })
	if f.write(u.Name); len(members) > 0 && f.pointers < pointerDepth {
		f.pointers++ // organisms often hold aliases of each other
		f.list(" {", "}", len(members), func(i int) {
			f.write(f.Vars[members[i]].Name, " = ")
			f.value(f.ValueOf(Binding{members[i], addr}))
		})
		f.pointers--
	}
	if !f.alive(addr) {
		f.write(" (ended)")
	}
}

// Summary writes a node without its subtrees, as in "CONS head=30", and any other value in full.
func (m Machine) Summary(v Value) string {
	v = m.Plain(v)
	if kind := m.typeOf(v).Kind; kind != debuginfo.Node && kind != debuginfo.Union {
		return m.Format(v)
	}
	u, tag := m.union(v)
	if tag == nil {
		return "(bad tag)"
	}
	text := tag.Name
	for _, f := range tag.Fields {
		if m.Types[f.Type].Kind != debuginfo.Node {
			text += " " + f.Name + "=" + m.Format(m.part(u, f))
		}
	}
	return text
}

// A Part is a field or an item of a value.
type Part struct {
	Name   string
	Suffix string // what follows an expression for the whole to name the part
	Value  Value
}

// Parts lists up to limit fields or items of v; or a thousand, if limit is 0.
func (m Machine) Parts(v Value, limit int) []Part {
	v, err := m.reach(v)
	if limit == 0 {
		limit = maxPartsShown
	}
	if err != nil || v.tag != None {
		return nil
	}
	var parts []Part
	addItem := func(i int, item Value) bool {
		name := "[" + strconv.Itoa(i) + "]"
		parts = append(parts, Part{name, name, item})
		return len(parts) < limit
	}
	addFields := func(prefix string, v Value, fields []debuginfo.Field) {
		for _, f := range fields {
			parts = append(parts, Part{f.Name, prefix + f.Name, m.part(v, f)})
		}
	}
	switch t := m.typeOf(v); t.Kind {
	case debuginfo.Record:
		addFields(".", v, t.Fields)
	case debuginfo.Union, debuginfo.Node:
		if u, tag := m.union(v); tag != nil {
			addFields("."+tag.Name+".", u, tag.Fields)
		}
	case debuginfo.Vector, debuginfo.Array:
		items := m.items(v)
		for i := uint64(0); i < items.count && addItem(int(i), items.at(i)); i++ {
		}
	case debuginfo.Pool:
		m.organisms(v, func(addr uint64, i int) bool { return addItem(i, at(t.Elem, addr)) })
	case debuginfo.Org:
		for _, b := range m.visible(Scope{v.Addr, 0, None}, false) {
			name := m.Vars[b.Var].Name
			parts = append(parts, Part{name, "." + name, m.ValueOf(b)})
		}
	}
	return parts
}

// A Span is a range of memory.
type Span struct{ Addr, Size uint64 }

// Spans lists the memory that holds a value: its own, a vector's items, and the nodes of recursive data.
func (m Machine) Spans(v Value) []Span { return m.spans(v, 0) }

func (m Machine) spans(v Value, depth int) []Span {
	v = m.Plain(v)
	spans := []Span{{v.Addr, m.Size(v)}}
	switch t := m.typeOf(v); t.Kind {
	case debuginfo.Vector:
		items := m.items(v)
		spans = append(spans, items.spans(items.count)...)
	case debuginfo.Record:
		for _, f := range t.Fields {
			if kind := m.typeAt(f.Type).Kind; (kind == debuginfo.Vector || kind == debuginfo.Record) && depth < formatDepth {
				spans = append(spans, m.spans(m.part(v, f), depth+1)[1:]...)
			}
		}
	case debuginfo.Node:
		for _, node := range m.Nodes(v) {
			if node.Addr != 0 && len(spans) < maxPartsShown {
				spans = append(spans, Span{node.Addr, m.sizeOf(t.Elem)})
			}
		}
	}
	return spans
}
