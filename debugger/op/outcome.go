package op

import (
	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
)

// A Result is what an operation did. It may come together with an error.
type Result struct {
	View     *view.View // just after it; nil if it never began
	Outcomes []Outcome  // in the order that they came about
}

// Find returns the first outcome of a type.
func Find[T Outcome](r Result) (found T, ok bool) {
	for _, outcome := range r.Outcomes {
		if found, ok = outcome.(T); ok {
			break
		}
	}
	return found, ok
}

// An Outcome is one of the types in this file.
type Outcome interface{ outcome() }

// Stopped says that a move is over. The Status of the view says where, and its Reason why.
type Stopped struct {
	Pending int // inputs that the program is given when it goes on
}

// Forked says that the program could not go on from the cursor, so a new run was brought there.
type Forked struct {
	From     int // the run that is kept
	Reaction int
}

// InThePresent says that an input went to a board's present, not to the past at the cursor.
type InThePresent struct{}

// AfterTheReaction says that a Set had to wait for the end of the reaction.
type AfterTheReaction struct{}

// LeftOut is an input that a replay could not give.
type LeftOut struct {
	Input string
	Cause error
}

// Rebuilt says that a Reload has replayed the inputs.
type Rebuilt struct {
	Reactions  int // the number of the last one
	Comparison model.Comparison
	CursorLost bool // the new run does not have the cursor's reaction in its history
}

// Cancelled says that a replay was stopped, and the run before it is the current one again.
type Cancelled struct {
	Run int // what was replayed so far is kept under this number
}

// Compared is the outcome of Compare.
type Compared struct{ Comparison model.Comparison }

// Switched is the outcome of SwitchRun.
type Switched struct{ Run model.Run }

// BreakpointSet is the outcome of BreakAt, BreakOn and Watch.
type BreakpointSet struct{ Breakpoint model.Breakpoint }

// BreakpointLost is a breakpoint that means nothing in the run that has become current.
type BreakpointLost struct {
	Breakpoint model.Breakpoint
	Cause      error
}

// Deleted is the outcome of Delete.
type Deleted struct{ Count int }

// Printed is the outcome of Print.
type Printed struct{ Expr, Value string }

// Explained is the outcome of Why.
type Explained struct{ Steps []model.Step }

// Listed is the outcome of List.
type Listed struct{ File, Line int }

// Shown is the outcome of Show, but for Conflicts.
type Shown struct{ Subject Subject }

// Conflicted is what really conflicted in the cursor's reaction.
type Conflicted struct {
	Conflicts []model.Conflict
	Partial   bool // only some of the reaction could be looked at
}

// Helped is the outcome of Help.
type Helped struct{ Command string }

// A Format is a kind of file that Save writes.
type Format uint8

// The formats.
const (
	RecordingFormat Format = iota
	ScriptFormat
	WavesFormat
)

// Saved says that Save has written its file.
type Saved struct {
	Path       string
	Format     Format
	Incomplete bool // of a script: there were too many inputs to keep them all
}

// Exists says that Save has kept the file that was there.
type Exists struct{ Path string }

// NoConflict is the outcome of Witness for a program that has none.
type NoConflict struct {
	Partial bool // the analysis did not cover all of it
}

// Witnessed is the outcome of Witness.
type Witnessed struct {
	Number, Of int
	Way        automaton.Witness
	Reached    bool
	Conflict   model.Conflict // if it was reached
	Faulted    bool           // if it was not, because of a fault on the way
}

// ScriptChanged says that a script was held, or has ended in one way or another.
type ScriptChanged struct{ Script model.ScriptStatus }

func (Stopped) outcome()          {}
func (Forked) outcome()           {}
func (InThePresent) outcome()     {}
func (AfterTheReaction) outcome() {}
func (LeftOut) outcome()          {}
func (Rebuilt) outcome()          {}
func (Cancelled) outcome()        {}
func (Compared) outcome()         {}
func (Switched) outcome()         {}
func (BreakpointSet) outcome()    {}
func (BreakpointLost) outcome()   {}
func (Deleted) outcome()          {}
func (Printed) outcome()          {}
func (Explained) outcome()        {}
func (Listed) outcome()           {}
func (Shown) outcome()            {}
func (Conflicted) outcome()       {}
func (Helped) outcome()           {}
func (Saved) outcome()            {}
func (Exists) outcome()           {}
func (NoConflict) outcome()       {}
func (Witnessed) outcome()        {}
func (ScriptChanged) outcome()    {}
