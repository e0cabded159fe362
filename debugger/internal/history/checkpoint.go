package history

import (
	"github.com/ceutui/ceutui/debugger/record"
)

// An Origin is what records alone cannot say about the start of a history whose oldest part is gone.
type Origin struct {
	Reaction   int // the one before the first
	Time       uint64
	Clock      uint64
	Statements int64

	FramesBorn   uint32            `json:",omitempty"`
	FrameNumbers map[uint64]uint32 `json:",omitempty"` // of the live frames, by address
}

// Origin returns the origin of a history that starts at s, but for its FrameNumbers: only package inspect can tell which frames live.
func (s *State) Origin() Origin {
	return Origin{Reaction: s.Reaction.Number, Time: s.Time, Clock: s.Clock, Statements: s.Statements, FramesBorn: s.framesBorn}
}

// Resume makes a new state start from an origin.
func (s *State) Resume(o Origin) {
	s.Reaction.Number, s.Time, s.Clock, s.Statements = max(o.Reaction, None), o.Time, o.Clock, o.Statements
	s.framesBorn = o.FramesBorn
	for frame, number := range o.FrameNumbers {
		s.numberFrame(frame, number)
	}
}

// Records returns records that give a new state the memory of s and, when s is within a reaction,
// its stack too. The origin to apply them to comes with them.
func (s *State) Records() (Origin, []byte) {
	l, origin := s.Layout, s.Origin()
	out := record.Record{Kind: record.Snapshot}.Append(nil)
	var start uint64
	var run []byte
	flush := func() {
		if len(run) > 0 {
			out = record.Record{Kind: record.Store, Addr: l.Relative(start), Data: run}.Append(out)
		}
	}
	for addr, b := range s.Memory.All() {
		if addr != start+uint64(len(run)) {
			flush()
			start, run = addr, run[:0]
		}
		run = append(run, b)
	}
	flush()
	out = record.Record{Kind: record.Idle, Time: s.Clock, Next: s.Next, Owed: s.Owed, Flags: s.Flags}.Append(out)
	if s.Inside {
		origin.Reaction--
		r := s.Reaction
		out = record.Record{Kind: record.Reaction, Sub: r.Cause, ID: r.Event, Time: s.Clock, Data: r.Values}.Append(out)
		out = s.appendStack(out, s.Top, s.Context)
	}
	return origin, out
}

// appendStack rebuilds the calls up to top, and then the context c. Only a Wake can set the instance of
// a context; it closes a gate, whose slot is then stored again.
func (s *State) appendStack(out []byte, top *Call, c Context) []byte {
	l := s.Layout
	if top != nil {
		out = s.appendStack(out, top.Below, top.Caller)
		out = record.Record{Kind: record.Push, Sub: top.What, ID: top.ID, Addr: l.Relative(top.Subject), Data: top.Values}.Append(out)
	}
	if c.Gate != None {
		addr, size := l.Slot(c.Instance, c.Gate)
		slot := make([]byte, size)
		s.Memory.Read(addr, slot)
		out = record.Record{Kind: record.Wake, Addr: l.Relative(c.Instance), ID: c.Gate}.Append(out)
		out = record.Record{Kind: record.Store, Addr: l.Relative(addr), Data: slot}.Append(out)
	}
	if c.Site != None {
		out = record.Record{Kind: record.Statement, Site: c.Site}.Append(out)
	}
	return out
}
