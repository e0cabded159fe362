package inspect

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/memory"
)

// Bounds on a census of garbage.
const (
	maxInstances = 1 << 21
	maxSlots     = 1 << 24
)

// An Instance is a live organism or frame, or the main program.
type Instance struct {
	Addr     uint64
	Unit     int32
	Holder   int32 // the Open that holds it, or None
	Ordinal  int32 // in its array or pool
	From, To int32 // its range of Opens
}

// An Open is an open gate of an instance.
type Open struct {
	Gate     int32
	Instance int32
	From, To int32 // the range of Instances that it holds
}

// A Census lists all that lives, breadth first from the main program.
type Census struct {
	Machine
	Instances []Instance
	Opens     []Open

	// index finds instances by address. While they come in the order of like, its index serves.
	index map[uint64]int32
	like  *Census
}

// Census walks the live organisms. Its cost grows with their number, and is less when like, which may
// be nil, is a census of the same ones.
func (m Machine) Census(like *Census) *Census {
	if like == nil {
		like = new(Census)
	}
	c := &Census{Machine: m}
	if m.Dataflow || m.State.Lost || m.State.Ended {
		return c
	}
	const spare = 64
	c.Instances, c.Opens = make([]Instance, 0, len(like.Instances)+spare), make([]Open, 0, len(like.Opens)+spare)
	c.index, c.like = like.index, like
	c.scanner = &memory.Scanner{Image: &m.State.Memory}
	defer func() { c.scanner, c.like = nil, nil }() // from then on many goroutines read it
	c.add(m.Base, None, 0)
	done := c.walk(0)
	// An organism that is being built or torn down may run while nothing holds it.
	m.Contexts(func(x history.Context) bool {
		c.add(x.Instance, None, 0)
		return true
	})
	c.walk(done)
	return c
}

func (c *Census) walk(i int) int {
	for slots := 0; i < len(c.Instances) && slots < maxSlots; i++ {
		addr, u := c.Instances[i].Addr, &c.Units[c.Instances[i].Unit]
		from := len(c.Opens)
		for slot := range u.Slots {
			if gate := c.gateIn(addr, u, slot); gate != None {
				c.open(i, gate)
			}
		}
		c.Instances[i].From, c.Instances[i].To = int32(from), int32(len(c.Opens))
		slots += u.Slots
	}
	return i
}

func (c *Census) open(instance, gate int) {
	o := Open{Gate: int32(gate), Instance: int32(instance), From: int32(len(c.Instances))}
	if g := &c.Gates[gate]; (g.Kind == debuginfo.OrgGate || g.Kind == debuginfo.PoolGate) && g.Var >= 0 && g.Var < len(c.Vars) {
		c.organisms(c.ValueOf(Binding{Var: g.Var, Base: c.Instances[instance].Addr}), func(addr uint64, ordinal int) bool {
			return c.add(addr, len(c.Opens), ordinal)
		})
	}
	o.To = int32(len(c.Instances))
	c.Opens = append(c.Opens, o)
}

func (c *Census) add(addr uint64, holder, ordinal int) bool {
	unit := c.UnitOf(addr)
	if unit == None || len(c.Instances) >= maxInstances || !c.enrol(addr) {
		return false
	}
	c.Instances = append(c.Instances, Instance{Addr: addr, Unit: int32(unit), Holder: int32(holder), Ordinal: int32(ordinal)})
	return true
}

// organisms calls visit on each live instance in an organism variable, an array or a pool, until it returns false.
func (m Machine) organisms(v Value, visit func(addr uint64, ordinal int) bool) {
	switch t := m.typeOf(v); t.Kind {
	case debuginfo.Org:
		_ = m.alive(v.Addr) && visit(v.Addr, 0)
	case debuginfo.Array:
		size := m.sizeOf(t.Elem)
		for i := range min(m.Ref(t.Len), maxInstances) {
			if addr := v.Addr + i*size; m.alive(addr) && !visit(addr, int(i)) {
				return
			}
		}
	case debuginfo.Pool:
		addr, live := m.pointer(v.Addr+m.Ref(m.Runtime.PoolFirst)), 0
		// Brent's method finds a cycle without memory.
		for n, mark := 1, uint64(0); addr != 0 && addr != mark && n <= maxInstances; n++ {
			if m.alive(addr) {
				if live++; !visit(addr, live-1) {
					return
				}
			}
			if n&(n-1) == 0 {
				mark = addr
			}
			addr = m.pointer(addr + m.Ref(m.Runtime.OrgNext))
		}
	}
}

// enrol gives an address the next index, unless it has one.
func (c *Census) enrol(addr uint64) bool {
	n := len(c.Instances)
	if c.like != nil && n < len(c.like.Instances) && c.like.Instances[n].Addr == addr {
		return true
	}
	if c.Find(addr) != None {
		return false
	}
	if c.like != nil {
		c.index, c.like = make(map[uint64]int32, cap(c.Instances)), nil
		for i, in := range c.Instances {
			c.index[in.Addr] = int32(i)
		}
	}
	c.index[addr] = int32(n)
	return true
}

// Find returns the index of the instance at an address, or None.
func (c *Census) Find(addr uint64) int {
	if i, ok := c.index[addr]; ok && int(i) < len(c.Instances) {
		return int(i)
	}
	return None
}

// OpensOf returns the open gates of an instance, in lexical order.
func (c *Census) OpensOf(instance int) []Open {
	return c.Opens[c.Instances[instance].From:c.Instances[instance].To]
}

// Name is what to call an instance: "Main", "led: Blink", "leds[1]: Blink", "Blink #2" or "frame 3".
func (c *Census) Name(instance int) string {
	in := c.Instances[instance]
	name := c.Units[in.Unit].Name
	if c.Units[in.Unit].Kind == debuginfo.FrameUnit {
		return c.frameName(in.Addr)
	}
	if in.Holder == None {
		return name
	}
	v := &c.Vars[c.Gates[c.Opens[in.Holder].Gate].Var]
	switch kind := c.Types[v.Type].Kind; {
	case kind == debuginfo.Pool && (!v.Hidden || !c.Units[in.Unit].Code):
		return fmt.Sprintf("%s #%d", name, in.Ordinal)
	case v.Hidden && (!c.Units[in.Unit].Code || v.Name == name): // that of a code is named after the alias that it is spawned into
		return name
	case kind == debuginfo.Array:
		return fmt.Sprintf("%s[%d]: %s", v.Name, in.Ordinal, name)
	}
	return v.Name + ": " + name
}

// frameName lasts for the frame's life. It has no #, which marks a place in a list.
func (m Machine) frameName(frame uint64) string {
	if number := m.State.FrameNumber(frame); number > 0 {
		return fmt.Sprint("frame ", number)
	}
	return fmt.Sprintf("frame @%x", frame)
}

// Paused reports whether a pause/if holds an open gate back, in its own instance or one around it.
func (c *Census) Paused(o Open) bool {
	for {
		in := c.Instances[o.Instance]
		for gate, n := c.Gates[o.Gate].Pause, 0; gate != None && n < 64; gate, n = c.Gates[gate].Pause, n+1 {
			if g := &c.Gates[gate]; g.Kind == debuginfo.PauseGate && c.uint(in.Addr+c.Ref(g.At), 1) == 1 { // 2 is about to pause
				return true
			}
		}
		if in.Holder == None {
			return false
		}
		o = c.Opens[in.Holder]
	}
}
