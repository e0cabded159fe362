// Package model has the plain values that the parts of the debugger pass each other, and their clients see.
// All text in them is safe to print: it holds no control bytes.
package model

import (
	"cmp"
	"fmt"
	"time"
)

// A Moment is a place in the history. `goto @N` moves the cursor to one.
type Moment int64

// A Place is a position in the source. Its Line is 0 when there is none.
type Place struct {
	File      int // index into the Files of View.Program
	Name      string
	Line, Col int
}

func (p Place) String() string {
	if p.Line == 0 {
		return "-"
	}
	return fmt.Sprintf("%s:%d", p.Name, p.Line)
}

// ComparePlaces orders places by file, line and column.
func ComparePlaces(a, b Place) int { return cmp.Or(a.File-b.File, a.Line-b.Line, a.Col-b.Col) }

// A Step is a line of a reaction's tree or of the answer to why.
type Step struct {
	Depth   int
	Text    string
	Place   Place
	Moment  Moment
	Dropped bool // nobody awaited it
	Current bool // in a tree, the last step at or before the cursor
}

// An OutputKind says where a line of output comes from.
type OutputKind uint8

// The kinds of output.
const (
	Stdout OutputKind = iota
	Stderr
	OutputEvent
	Notice // from the debugger: a gap, a full pool
)

// A SignalKind tells signals apart.
type SignalKind uint8

// The kinds of signal.
const (
	EventSignal SignalKind = iota // each change is an occurrence
	PinSignal
	ValueSignal
)

// A Signal is an event, a pin or an expression over time.
type Signal struct {
	Name    string
	Kind    SignalKind
	Changes []Change // for pins and values, the first is the value at the start of the range
}

// A Change is a point of a Signal.
type Change struct {
	Reaction int
	Time     time.Duration
	Text     string // empty when there is no value
	Number   float64
	Numeric  bool
}

// A BreakKind tells breakpoints apart.
type BreakKind uint8

// The kinds of breakpoint.
const (
	LineBreak BreakKind = iota
	EventBreak
	Watchpoint
)

// A Breakpoint is a reason to stop.
type Breakpoint struct {
	ID        int
	Kind      BreakKind
	Place     Place  // of a LineBreak
	Subject   string // the event, or the watched expression
	Condition string
	Command   string // the command that makes it again
}

// A Conflict is two things that trails did in one reaction, with neither leading to the other.
type Conflict struct {
	Message string
	Sides   [2]Step // Text says what each does; Moment is -1 for one that did not run
}

// A Failure is the error of an expectation that does not hold, or of a build or a save.
// Other errors are mistakes in a command.
type Failure struct{ Err error }

func (f *Failure) Error() string { return f.Err.Error() }

func (f *Failure) Unwrap() error { return f.Err }
