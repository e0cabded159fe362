package inspect

import (
	"math"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// An itemList is the items of a vector or an array, in their logical order.
type itemList struct {
	start       Value // of the memory that holds them
	count, size uint64

	first, slots uint64 // a ring's items begin at first, and wrap after slots
}

func (m Machine) items(v Value) itemList {
	t, r := m.typeOf(v), &m.Runtime
	list := itemList{start: v, size: m.sizeOf(t.Elem)}
	list.start.Type = t.Elem
	if t.Kind == debuginfo.Array {
		list.count = m.Ref(t.Len)
		return list
	}
	number := func(field debuginfo.Ref) uint64 { return m.bits(v, m.Ref(field), m.Ref(r.VectorLenSize)) }
	list.count = number(r.VectorLen)
	if r.VectorFirst != 0 {
		list.first, list.slots = number(r.VectorFirst), number(r.VectorRoom)+1
	}
	if inside := m.bits(v, m.Ref(r.VectorInside), 1); r.VectorInside != 0 && inside != 0 {
		list.start.Addr += inside
	} else {
		list.start = at(t.Elem, m.bits(v, m.Ref(r.VectorItems), uint64(m.PointerSize)))
	}
	return list
}

func (l itemList) at(i uint64) Value {
	if l.first != 0 && l.slots != 0 {
		i = (l.first + i) % l.slots
	}
	item := l.start
	item.Addr += i * l.size
	return item
}

// spans is the memory of the first so many items: two pieces of a ring that has wrapped, and else one.
func (l itemList) spans(count uint64) []Span {
	if l.first == 0 || l.first >= l.slots || count <= l.slots-l.first {
		return []Span{{l.at(0).Addr, count * l.size}}
	}
	run := l.slots - l.first
	return []Span{{l.at(0).Addr, run * l.size}, {l.start.Addr, (count - run) * l.size}}
}

// room is `$$v`. Since Céu 0.20 an alias knows the limit of its vector, and one without a limit has the room that it uses.
func (m Machine) room(v Value) int {
	r := &m.Runtime
	if r.VectorGrows == 0 || m.typeOf(v).Kind != debuginfo.Vector {
		return max(m.Capacity(v), 0)
	}
	field := r.VectorRoom
	if m.bits(v, m.Ref(r.VectorGrows), 1) != 0 {
		field = r.VectorLen
	}
	return int(min(m.bits(v, m.Ref(field), m.Ref(r.VectorLenSize)), math.MaxInt32))
}
