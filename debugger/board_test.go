package debugger

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/record"
)

// boardInfo describes a program with 16-bit pointers and a 32-bit clock.
var boardInfo = &debuginfo.Program{
	Files:   []debuginfo.File{{Name: "main.ceu", Text: "every ADD do\n n = n + 1;\n n = n + 1;\nend\n"}},
	Sites:   []debuginfo.Site{{Pos: debuginfo.Pos{Line: 1}, Trail: -1, Step: true}, {Pos: debuginfo.Pos{Line: 2}, Trail: -1, Step: true}, {Pos: debuginfo.Pos{Line: 3}, Trail: -1, Step: true}},
	Units:   []debuginfo.Unit{{Name: "Main", Slots: 1, SlotsAt: 1, SlotSize: 1, Gates: 1}},
	Gates:   []debuginfo.Gate{{Label: "ADD", Pause: -1}},
	Vars:    []debuginfo.Var{{Name: "n", Func: -1, Prev: -1}},
	Types:   []debuginfo.Type{{Kind: debuginfo.Signed, Name: "int", Size: 1, Elem: -1}},
	Events:  []debuginfo.Event{{Name: "ADD", Dir: debuginfo.Input, Args: -1}},
	Runtime: debuginfo.Runtime{PointerSize: 1, TimeSize: 2},
}

// A fakeBoard runs that program as a Board does.
type fakeBoard struct {
	mutex            sync.Mutex
	out              chan []byte
	closed           chan struct{}
	closing          sync.Once
	todo             []record.Record
	sites            []int
	halted, stepping bool
	n                uint16
	clock            uint32
}

func attach(t *testing.T) (user, *fakeBoard) {
	b := &fakeBoard{out: make(chan []byte, 1000), closed: make(chan struct{}), n: 100, clock: 1<<32 - 1500}
	b.say(record.Record{Kind: record.Hello, ID: record.Version, Base: 0x100, Layout: []uint64{0, 2, 4}})
	b.snapshot()
	return debugSource(t, Source{Info: boardInfo, Start: func(context.Context) (Target, error) { return b, nil }}, Options{}), b
}

func (b *fakeBoard) say(records ...record.Record) {
	for _, r := range records {
		b.out <- r.Append(nil)
	}
}

func (b *fakeBoard) store() record.Record {
	return record.Record{Kind: record.Store, Data: binary.LittleEndian.AppendUint16(nil, b.n)}
}

var openGate = record.Record{Kind: record.Store, Addr: 2, Data: []byte{2}}

func (b *fakeBoard) snapshot() {
	b.say(record.Record{Kind: record.Snapshot}, b.store(), openGate, record.Record{Kind: record.Idle, Time: uint64(b.clock), Next: -1})
}

func (b *fakeBoard) do(change func()) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for change(); !b.halted && len(b.todo) > 0; b.todo = b.todo[1:] {
		r := b.todo[0]
		b.say(r)
		if r.Kind == record.Statement && slices.Contains(b.sites, r.Site) || b.stepping && (r.Kind == record.Statement || r.Kind == record.End) {
			b.halt()
		}
	}
	return nil
}

func (b *fakeBoard) halt() {
	if !b.halted {
		b.say(record.Record{Kind: record.Halted})
	}
	b.halted, b.stepping = true, false
}

func (b *fakeBoard) input() {
	b.clock += 1000
	b.todo = append(b.todo, record.Record{Kind: record.Reaction, Sub: record.CauseInput, Time: uint64(b.clock)}, record.Record{Kind: record.Wake})
	for site := 1; site <= 2; site++ {
		b.n++
		b.todo = append(b.todo, record.Record{Kind: record.Statement, Site: site}, b.store())
	}
	b.todo = append(b.todo, openGate, record.Record{Kind: record.End})
}

func (b *fakeBoard) Halt() error   { return b.do(b.halt) }
func (b *fakeBoard) Step() error   { return b.do(func() { b.halted, b.stepping = false, true }) }
func (b *fakeBoard) Resume() error { return b.do(func() { b.halted = false }) }

func (b *fakeBoard) Send(command []byte) error {
	c, err := record.DecodeCommand(command)
	if c.Op == record.OpDevice {
		return errors.New("a real board has real pins")
	}
	return errors.Join(err, b.do(func() {
		switch c.Op {
		case record.OpInput:
			b.input()
		case record.OpBreak:
			b.sites = c.Sites
		case record.OpStore:
			b.n = binary.LittleEndian.Uint16(c.Data)
			b.say(b.store())
		}
	}))
}

func (b *fakeBoard) Receive() ([]byte, error) {
	select {
	case records := <-b.out:
		return records, nil
	case <-b.closed:
		return nil, io.EOF
	}
}

func (b *fakeBoard) Close() error {
	b.closing.Do(func() { close(b.closed) })
	return nil
}

func TestABoardRunsOnWhileItIsLookedAt(t *testing.T) {
	u, _ := attach(t)
	u.sees("print n", "n = 100")
	u.types("emit ADD", "expect n == 102", "set n = -7", "emit ADD", "expect n == -5", "wait 1ms")
	u.fails("device pin 2 1", "real pins")
	u.fails("restart", "a board starts again when")
	u.sees("continue", "running")
	u.sees("pause", "end of reaction 1 (ADD) at 1h11min34s967ms796us") // the clock has wrapped
	u.sees("emit ADD", "end of reaction 2")
	u.types("set n = 0", "goto 0")
	u.sees("emit ADD", "cannot go back", "end of reaction 3")
	u.types("expect n == 2")
}

func TestBreakpointsHaltABoard(t *testing.T) {
	u, b := attach(t)
	u.types("pause", "break 3 if n > 102")
	answer := u.starts(t.Context(), "continue")
	u.waitsUntil("the command has arrived", func(v *View) bool { return v.Status().Running })
	_ = b.do(func() { b.input(); b.input(); b.input() })
	if got := answer(); !strings.Contains(got, "main.ceu:3: reaction 1") {
		t.Fatalf("got %s", got)
	}
	u.sees("back", "main.ceu:2")
	u.sees("step 2", "main.ceu:3", "breakpoint 1")
	u.sees("step", "end of reaction 1")
	u.sees("step", "main.ceu:2: reaction 2")
	if last := u.View().Timeline().Last; last != 2 {
		t.Errorf("the board ran on to reaction %d", last)
	}
}

func TestAGapShowsNoState(t *testing.T) {
	u, b := attach(t)
	u.types("emit ADD")
	b.say(record.Record{Kind: record.Gap, Data: []byte("noise")})
	u.waitsUntil("the gap shows", func(v *View) bool { return v.Status().Phase == Unknown })
	u.fails("print n", "records were lost")
	u.fails("trails", "records were lost")
	_ = b.do(func() { b.n = 500; b.snapshot() })
	u.waitsUntil("it is over", func(v *View) bool { return v.Status().Phase == Between })
	u.types("emit ADD", "expect n == 502")
	u.sees("reactions", "0", "(records were lost)", "1")
	u.types("goto 0", "expect n == 100")
}

func TestABoardHoldsAScript(t *testing.T) {
	u, _ := attach(t)
	u.types("break 3")
	u.does(scriptOf(t, "emit ADD\nexpect n == 102\nemit ADD\nexpect n == 104\n"))
	u.scriptIs(ScriptHeld, 1)
	u.sees("continue", "main.ceu:3: reaction 1", "held at its line 3")
	u.sees("continue", "no expectation failed")
}
