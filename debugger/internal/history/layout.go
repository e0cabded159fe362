package history

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Layout is a program's debug info together with the sizes and offsets of one run.
type Layout struct {
	*debuginfo.Program
	Hello       record.Record
	Base        uint64
	PointerSize int
	TimeSize    int
	Dataflow    bool // its values are in its graph, and those of its events are text

	pointerMask uint64
	pins        []bool // which events stand for pins
}

// NewLayout joins debug info, which must be valid, to the Hello of a run.
func NewLayout(p *debuginfo.Program, hello record.Record) (*Layout, error) {
	switch {
	case hello.Kind != record.Hello:
		return nil, errors.New("the program did not begin with a greeting")
	case hello.ID != record.Version:
		return nil, fmt.Errorf("the program speaks version %d of the debug protocol, and this is version %d", hello.ID, record.Version)
	case len(hello.Data) > 0 && string(hello.Data) != p.Build:
		return nil, errors.New("the running program was built from other source")
	}
	l := &Layout{Program: p, Hello: hello, Base: hello.Base}
	l.PointerSize, l.TimeSize = l.width(p.Runtime.PointerSize), l.width(p.Runtime.TimeSize)
	l.pointerMask = Mask(l.PointerSize)
	l.Dataflow = len(p.Units) == 0 || p.Dialect == "felm" || p.Dialect == "luagravity"
	for _, e := range p.Events {
		_, isPin := device.EventPin(e.DeviceName(), e.Dir == debuginfo.Input)
		l.pins = append(l.pins, isPin)
	}
	return l, nil
}

// Uint reads a little-endian number from the first 8 bytes of data, or all of them.
func Uint(data []byte) uint64 {
	var buf [8]byte
	copy(buf[:], data)
	return binary.LittleEndian.Uint64(buf[:])
}

// Mask has ones in the low size bytes.
func Mask(size int) uint64 { return 1<<(8*uint(max(size, 0))) - 1 }

// SignExtend reads the low size bytes of v as a signed number.
func SignExtend(v uint64, size int) int64 {
	shift := 64 - 8*uint(min(max(size, 1), 8))
	return int64(v<<shift) >> shift
}

func (l *Layout) width(ref debuginfo.Ref) int {
	if n := l.Ref(ref); n >= 1 && n <= 8 {
		return int(n)
	}
	return 8
}

// Ref looks up a size or an offset.
func (l *Layout) Ref(ref debuginfo.Ref) uint64 {
	if uint(ref) < uint(len(l.Hello.Layout)) {
		return l.Hello.Layout[ref]
	}
	return 0
}

// Address turns the address in a record into the program's own.
func (l *Layout) Address(a int64) uint64 { return (l.Base + uint64(a)) & l.pointerMask }

// Relative is the reverse of Address.
func (l *Layout) Relative(addr uint64) int64 { return SignExtend(addr-l.Base, l.PointerSize) }

// Slot returns the address and size of the slot that a gate has in an instance.
func (l *Layout) Slot(instance uint64, gate int) (uint64, int) {
	g := &l.Gates[gate]
	u := &l.Units[g.Unit]
	return instance + l.Ref(u.SlotsAt) + uint64(g.Slot*u.SlotSize), u.SlotSize
}

func (l *Layout) mainContext() Context { return freshContext(l.Base) }

func freshContext(instance uint64) Context {
	return Context{Instance: instance, Site: None, SiteAt: None, Previous: None, Gate: None, GateAt: None, Resumed: None}
}

// check makes sure that each index in a record names something, so that no later reader has to.
func (l *Layout) check(r *record.Record) bool {
	switch r.Kind {
	case record.Statement, record.Full, record.Freed, record.Fault:
		return r.Site < len(l.Sites)
	case record.Wake:
		return r.ID < len(l.Gates)
	case record.Abort:
		return r.ID < len(l.Gates) && r.Site < len(l.Sites)
	case record.Born:
		return r.ID < len(l.Units)
	case record.Output:
		return r.ID < len(l.Events)
	case record.Reaction:
		return r.Sub <= record.CauseStart && (!record.HasEvent(r.Sub) || r.ID < len(l.Events))
	case record.Push:
		limits := [...]int{len(l.Events), len(l.Units), len(l.Funcs), len(l.Gates), len(l.Sites)}
		return r.Sub < len(limits) && r.ID < limits[r.Sub]
	}
	return true
}
