package inspect

import (
	"bytes"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// maxImage bounds the bytes of one value that are read, since its length may be garbage.
const maxImage = 16 << 20

// MayBeCut reports whether Format may have left a part of a value out of a text.
func MayBeCut(text string) bool { return len(text) >= formatLength || strings.Contains(text, "...") }

// Image returns the bytes of a value, its items and its nodes. They tell apart what a text that is cut cannot, within one run.
func (m Machine) Image(v Value) (data []byte) {
	if !v.InMemory() {
		return nil
	}
	for _, span := range m.Spans(v) {
		data = m.appendMemory(data, span)
	}
	return data
}

func (m Machine) appendMemory(data []byte, span Span) []byte {
	start := len(data)
	data = append(data, make([]byte, min(span.Size, uint64(maxImage-start)))...)
	m.State.Memory.Read(span.Addr, data[start:])
	return data
}

// A Row is the items of a vector or an array of numbers. They hold no address, so those of two runs can be compared.
type Row struct {
	data  []byte
	size  int
	items itemList
}

// RowOf returns the items of a value, if they are numbers.
func (m Machine) RowOf(v Value) (Row, bool) {
	v = m.Plain(v)
	t := m.typeOf(v)
	if t.Kind != debuginfo.Vector && t.Kind != debuginfo.Array || !v.InMemory() || !m.typeAt(t.Elem).Kind.IsNumber() {
		return Row{}, false
	}
	items := m.items(v)
	if items.size == 0 || items.size > 16 {
		return Row{}, false
	}
	row := Row{size: int(items.size), items: items}
	for _, span := range items.spans(min(items.count, maxImage)) {
		row.data = m.appendMemory(row.data, span)
	}
	return row, true
}

// Len is the number of items.
func (r Row) Len() int { return len(r.data) / r.size }

// FirstDifference returns the first index at which both rows have an item and those differ, or None.
// Rows whose items have different sizes are not compared.
func (r Row) FirstDifference(other Row) int {
	n := min(len(r.data), len(other.data))
	if r.size != other.size || bytes.Equal(r.data[:n], other.data[:n]) {
		return None
	}
	i := 0
	for r.data[i] == other.data[i] {
		i++
	}
	return i / r.size
}

// Item returns an item of a row.
func (m Machine) Item(r Row, i int) Value { return r.items.at(uint64(i)) }
