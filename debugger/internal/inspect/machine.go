// Package inspect reads a Céu program out of a folded state: its organisms and gates, its variables
// and their values, and expressions over them.
//
// Memory may hold anything, since recordings are untrusted and C can scribble. So every index read
// from it is checked and every walk is bounded.
package inspect

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/memory"
)

// None is the index of nothing.
const None = debuginfo.None

// A Machine reads one state. It is cheap to make, and changes nothing.
type Machine struct {
	*history.Layout
	State *history.State

	scanner *memory.Scanner // during a census
}

// Of returns the Machine for a state.
func Of(s *history.State) Machine { return Machine{Layout: s.Layout, State: s} }

func (m Machine) uint(addr uint64, size uint64) uint64 {
	if m.scanner != nil {
		return m.scanner.Uint(addr, int(min(size, 8)))
	}
	return m.State.Memory.Uint(addr, int(min(size, 8)))
}

// pointer reads a pointer.
func (m Machine) pointer(addr uint64) uint64 { return m.uint(addr, uint64(m.PointerSize)) }

// UnitOf returns the unit of an instance, or None.
func (m Machine) UnitOf(instance uint64) int {
	if m.Dataflow || instance == 0 && m.Base != 0 {
		return None
	}
	if instance == m.Base {
		return 0
	}
	if u := m.uint(instance+m.Ref(m.Runtime.OrgUnit), m.Ref(m.Runtime.OrgUnitSize)); u > 0 && u < uint64(len(m.Units)) {
		return int(u)
	}
	return None
}

// alive reports whether an organism has begun and has not ended.
func (m Machine) alive(instance uint64) bool {
	return instance == m.Base || m.uint(instance+m.Ref(m.Runtime.OrgAlive), 1) != 0
}

// gateIn returns the gate that is open in a slot of an instance, or None.
func (m Machine) gateIn(instance uint64, u *debuginfo.Unit, slot int) int {
	k := m.uint(instance+m.Ref(u.SlotsAt)+uint64(slot*u.SlotSize), uint64(u.SlotSize)) >> 1
	if k == 0 || k > uint64(u.Gates) {
		return None
	}
	return u.FirstGate + int(k) - 1
}

// IsOpen reports whether a gate is open in an instance.
func (m Machine) IsOpen(instance uint64, gate int) bool {
	g := &m.Gates[gate]
	return m.gateIn(instance, &m.Units[g.Unit], g.Slot) == gate
}

// AwaitsTooLate reports whether the owner of an internal event, or the emitter, began to await it in this reaction.
func (m Machine) AwaitsTooLate(owner uint64, event int) bool {
	for _, instance := range [...]uint64{owner, m.State.Instance} {
		unit := m.UnitOf(instance)
		for slot := 0; unit != None && slot < m.Units[unit].Slots; slot++ {
			gate := m.gateIn(instance, &m.Units[unit], slot)
			if gate == None || m.Gates[gate].Kind != debuginfo.EventGate || m.Gates[gate].Event != event {
				continue
			}
			if addr, _ := m.Slot(instance, gate); m.uint(addr, 1)&1 != 0 {
				return true
			}
		}
	}
	return false
}

// PausesOn reports whether a live pause/if listens to an event.
func (m Machine) PausesOn(event int) bool {
	listens := func(g debuginfo.Gate) bool { return g.Kind == debuginfo.PauseGate && g.Event == event }
	return slices.ContainsFunc(m.Gates, listens) &&
		slices.ContainsFunc(m.Census(nil).Opens, func(o Open) bool { return listens(m.Gates[o.Gate]) })
}

// Waits reports whether a gate stands for a trail that waits.
func Waits(g *debuginfo.Gate) bool { return g.Kind.Waits() }

// TimeLeft returns the microseconds until an open timer gate wakes.
func (m Machine) TimeLeft(instance uint64, gate int) int64 {
	deadline := m.State.Memory.Uint(instance+m.Ref(m.Gates[gate].At), m.TimeSize)
	return max(history.SignExtend(deadline-m.State.Clock, m.TimeSize), 0)
}

// Caller returns the instance that waits for a frame.
func (m Machine) Caller(frame uint64, unit int) uint64 {
	return m.pointer(frame + m.Ref(m.Units[unit].CallerAt))
}

// NodeOf returns the variable that a frame traverses.
func (m Machine) NodeOf(frame uint64, unit int) (Value, bool) {
	i := m.Units[unit].Node
	if i < 0 || i >= len(m.Vars) {
		return Value{}, false
	}
	return m.ValueOf(Binding{Var: i, Base: frame}), true
}

// Contexts calls visit on the running context and then on those suspended under it, until it returns false.
func (m Machine) Contexts(visit func(history.Context) bool) {
	if !m.State.Inside || !visit(m.State.Context) {
		return
	}
	for call := m.State.Top; call != nil && visit(call.Caller); call = call.Below {
	}
}
