// Package history folds records into the state of a program, and keeps them with periodic
// checkpoints, so that the state at any moment can be had quickly.
//
// A moment is an offset in the stream of records, on a boundary between two.
package history

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/graph"
	"github.com/ceutui/ceutui/debugger/internal/memory"
)

// None is the index of nothing, and the moment of what never happened.
const None = debuginfo.None

// A Context is the trail that runs at one depth of the stack.
type Context struct {
	Instance  uint64
	Frame     uint64 // of the function being run
	Site      int    // the statement reached, or the await that woke
	SiteAt    int64  // the moment after that record
	Previous  int    // the statement before it, if the trail ran on from there
	Gate      int    // the gate whose waking began this run
	GateAt    int64
	Resumed   int // the gate of a trail that went on in that run, because a frame or a code ended
	ResumedAt int64
}

// A Call is a Push that has had no Pop. Calls are immutable, so that states share them.
type Call struct {
	What, ID int
	Subject  uint64
	Values   []byte
	At       int64
	Caller   Context
	Below    *Call
	Depth    int // 1 for the first
}

// A Reaction is what began a reaction.
type Reaction struct {
	Number       int // None before the boot
	Cause, Event int
	Values       []byte
	At           int64
}

// A State is a program at one moment. Copy it only with Share.
type State struct {
	Layout *Layout
	Memory memory.Image
	Context
	Top      *Call
	Reaction Reaction

	At         int64
	Time       uint64 // microseconds; never wraps or goes back
	Clock      uint64 // as the target reports it
	Statements int64
	LastSite   int // the last statement reached, at any depth

	Inside      bool // a reaction has begun and has not ended
	AtStatement bool // the last record was a Statement
	Lost        bool // from a Gap to the end of the next snapshot
	Ended       bool
	Faulted     bool
	Result      int64
	Message     []byte // of the fault or the gap

	// From the last Idle.
	Next  int64
	Owed  uint64
	Flags int

	framesBorn   uint32
	frameNumbers memory.Image // at the address of each frame

	snapshot               bool
	devices                *device.State
	graph                  *graph.State
	ownsDevices, ownsGraph bool
}

// NewState returns the state before the first record after Hello.
func NewState(l *Layout) *State {
	return &State{
		Layout: l, Context: l.mainContext(), Reaction: Reaction{Number: None, At: None},
		LastSite: None, Next: None, devices: new(device.State), graph: new(graph.State),
	}
}

// Share returns an independent copy. A copy that no records are applied to may be read, and shared
// again, by many goroutines at once.
func (s *State) Share() *State {
	if s.ownsDevices || s.ownsGraph {
		s.ownsDevices, s.ownsGraph = false, false
	}
	image, numbers := s.Memory.Share(), s.frameNumbers.Share()
	c := *s
	c.Memory, c.frameNumbers = image, numbers
	return &c
}

// Devices is the state of the simulated devices. It must not be changed.
func (s *State) Devices() *device.State { return s.devices }

// Graph is the state of a dataflow program. It must not be changed.
func (s *State) Graph() *graph.State { return s.graph }

// Depth is the number of pending calls.
func (s *State) Depth() int {
	if s.Top == nil {
		return 0
	}
	return s.Top.Depth
}

// Over reports whether the program has ended or died.
func (s *State) Over() bool { return s.Ended || s.Faulted }

// Settled reports whether the state is whole: between reactions and not within a snapshot.
func (s *State) Settled() bool { return !s.Inside && !s.snapshot }
