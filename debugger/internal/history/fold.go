package history

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/graph"
	"github.com/ceutui/ceutui/debugger/record"
)

// apply folds a checked record that is size bytes long.
func (s *State) apply(r *record.Record, size int) {
	s.At += int64(size)
	s.AtStatement = r.Kind == record.Statement || s.AtStatement && r.Kind == record.Halted
	switch r.Kind {
	case record.Statement:
		s.Previous, s.Site, s.SiteAt, s.LastSite = s.Site, r.Site, s.At, r.Site
		s.Statements++
	case record.Store:
		s.Memory.Store(s.Layout.Address(r.Addr), r.Data)
	case record.Zero:
		s.Memory.Zero(s.Layout.Address(r.Addr), r.Size)
	case record.Wake:
		s.wake(s.Layout.Address(r.Addr), r.ID)
	case record.Abort:
		s.closeGate(s.Layout.Address(r.Addr), r.ID)
	case record.Push:
		s.push(r)
	case record.Pop:
		if s.Top != nil {
			s.Context, s.Top = s.Top.Caller, s.Top.Below
		}
	case record.Reaction:
		s.begin(r)
	case record.End:
		s.leave()
		s.applyToGraph(r)
	default:
		s.applyRare(r)
	}
}

func (s *State) applyRare(r *record.Record) {
	switch r.Kind {
	case record.Idle:
		s.setClock(r.Time)
		s.Next, s.Owed, s.Flags = r.Next, r.Owed, r.Flags
		s.Lost = s.Lost && !s.snapshot
		s.snapshot = false
	case record.Born:
		s.born(s.Layout.Address(r.Addr), r.ID)
	case record.Exit:
		s.Ended, s.Result = true, r.Result
	case record.Fault:
		s.Faulted, s.Message = true, r.Data
		if r.Site != None {
			s.Site = r.Site
		} else if s.Site == None {
			s.Site = s.LastSite
		}
	case record.Gap:
		s.leave()
		s.forget()
		s.frameNumbers.Clear()
		s.Lost, s.Message, s.LastSite = true, r.Data, None
	case record.Snapshot:
		s.forget()
		s.snapshot = true
		s.Ended = s.Ended && !s.Lost // a board that was reset lives again
		s.Faulted = s.Faulted && !s.Lost
	case record.Device:
		s.changeDevices().Apply(r.ID, r.Data)
	case record.Output:
		s.observePin(r)
	default:
		if r.Kind >= record.Graph {
			s.applyToGraph(r)
		}
	}
}

func (s *State) changeDevices() *device.State {
	if !s.ownsDevices {
		s.devices, s.ownsDevices = s.devices.Clone(), true
	}
	return s.devices
}

// observePin follows the pins of a real board, which has only their events to show them.
func (s *State) observePin(r *record.Record) {
	if e := &s.Layout.Events[r.ID]; s.Layout.pins[r.ID] && len(r.Data) > 0 {
		s.changeDevices().Observe(e.DeviceName(), e.Dir == debuginfo.Input, int(SignExtend(Uint(r.Data), len(r.Data))))
	}
}

func (s *State) applyToGraph(r *record.Record) {
	if !s.Layout.Dataflow {
		return
	}
	if !s.ownsGraph {
		s.graph, s.ownsGraph = s.graph.Clone(), true
	}
	s.graph.Apply(r)
}

func (s *State) forget() {
	s.Memory.Clear()
	s.graph, s.ownsGraph = new(graph.State), true
}

func (s *State) begin(r *record.Record) {
	if s.Inside || s.Top != nil || s.Site != None { // only in a stream that lacks an End
		s.leave()
	}
	s.setClock(r.Time)
	s.Inside = true
	s.Reaction = Reaction{Number: s.Reaction.Number + 1, Cause: r.Sub, Event: r.ID, Values: r.Data, At: s.At}
	if record.HasEvent(r.Sub) {
		s.observePin(r)
	}
	s.applyToGraph(r)
}

func (s *State) leave() {
	s.Inside, s.Top, s.Context = false, nil, s.Layout.mainContext()
}

func (s *State) setClock(clock uint64) {
	s.Time += s.elapsed(clock)
	s.Clock = clock
}

// elapsed is the time from the last reading of a clock that may wrap, or start again after a gap.
func (s *State) elapsed(clock uint64) uint64 {
	if clock >= s.Clock {
		return clock - s.Clock
	}
	if s.Lost {
		return 0
	}
	return uint64(max(SignExtend(clock-s.Clock, s.Layout.TimeSize), 0))
}

func (s *State) closeGate(instance uint64, gate int) {
	addr, size := s.Layout.Slot(instance, gate)
	var empty [4]byte
	s.Memory.Store(addr, empty[:size])
}

func (s *State) wake(instance uint64, gate int) {
	s.closeGate(instance, gate)
	g := &s.Layout.Gates[gate]
	s.Instance, s.Frame, s.Site, s.SiteAt, s.Previous = instance, 0, g.Site, s.At, None
	switch {
	case g.Kind == debuginfo.StartGate || g.Kind == debuginfo.CallGate: // it still runs because of what woke before
	case (g.Kind == debuginfo.TraverseGate || g.Call) && s.Gate != None:
		s.Resumed, s.ResumedAt = gate, s.At
	default:
		s.Gate, s.GateAt, s.Resumed = gate, s.At, None
	}
}

func (s *State) push(r *record.Record) {
	subject := s.Layout.Address(r.Addr)
	s.Top = &Call{What: r.Sub, ID: r.ID, Subject: subject, Values: r.Data, At: s.At, Caller: s.Context, Below: s.Top, Depth: s.Depth() + 1}
	s.Context = freshContext(s.Instance)
	switch r.Sub {
	case record.PushStart:
		s.Instance = subject
	case record.PushFinalizer:
		s.Instance, s.Site = subject, s.Layout.Gates[r.ID].Site
	case record.PushCall:
		s.Instance, s.Frame = Uint(r.Data), subject
	}
}

// TimeOf returns the Time of a later reading of the target's clock.
func (s *State) TimeOf(clock uint64) uint64 { return s.Time + s.elapsed(clock) }
