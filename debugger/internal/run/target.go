package run

import (
	"context"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// A Target is a running program that speaks docs/protocol.md. It starts with Hello and Idle,
// and then runs only when told to, answering each command with records and one Idle.
//
// One goroutine calls Receive while another calls Send. Close may be called at any time, from
// any goroutine, more than once, and makes both return.
type Target interface {
	// Receive blocks for some whole records, which are the caller's to keep. It returns io.EOF at the end.
	Receive() ([]byte, error)
	// Send passes one command on. It does not wait for the answer.
	Send(command []byte) error
	Close() error
}

// A Board is a Target that runs by itself, on its own clock.
//
// It starts with Hello and a snapshot (Snapshot, Stores, Idle), taken between reactions, and is then
// running. After a Gap it sends another snapshot. It is sent only Input, Store, Break and Device,
// at any time, and need not answer them with Idle. Whenever it comes to stand still, be it for Halt,
// Step or a breakpoint, it sends one Halted record. Its methods are called by the goroutine that
// calls Send, and do not wait for that.
type Board interface {
	Target
	// Halt stops it after the next Statement record, or at once if it is between reactions.
	Halt() error
	// Step lets a halted board run until it has sent one more Statement or End record.
	Step() error
	// Resume lets a halted board run until it has sent the Statement record of a breakpoint.
	Resume() error
}

// A Source is a built program.
//
// One whose Info has no Units is a dataflow program: its values are in its graph, and the values
// of its events are their text, such as `80` or `"left", 1`.
type Source struct {
	Info *debuginfo.Program
	// Start begins a new run. The context covers only the start.
	Start func(context.Context) (Target, error)
}
