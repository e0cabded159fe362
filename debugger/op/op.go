// Package op has the debugger's typed operations, which debugger.Session.Do runs, and their outcomes.
//
// Only expressions are text. A position, a reaction or a breakpoint is a value, in both directions.
package op

import (
	"time"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// An Op is one of the types in this file.
type Op interface{ Effect() Effect }

// An Effect says what an operation does to a run that is going on.
type Effect uint8

// The effects, from the mildest.
const (
	Looks   Effect = iota // it is served on the fly
	Gives                 // it is an input, and is served on the fly
	Resumes               // it runs until something stops it, and serves others meanwhile
	Moves                 // it ends a run that Resumes began, and waits for any other
	Pauses                // it ends any run
)

// A Stride is how far one Step goes.
type Stride uint8

// The strides.
const (
	Into     Stride = iota // one statement, going into an emit, spawn, call or traverse
	Over                   // one statement, with all that it sets off
	Out                    // out of the current emit, spawn, call or frame
	Reaction               // to a boundary between reactions
)

// Step moves the cursor by a stride, or less if a breakpoint is on the way.
type Step struct {
	By    Stride
	Back  bool
	Times int // 0 means once
}

// Continue runs until a breakpoint, a fault, the end, or nothing can wake the program.
// If a script is held, it goes on with that instead, as far as its end.
type Continue struct{ RealTime bool }

// ReverseContinue goes back to the last breakpoint, or to the start.
type ReverseContinue struct{}

// Pause stops a run or a script, and halts a board.
type Pause struct{}

// GoToReaction goes to the first statement of a reaction.
type GoToReaction struct{ Number int }

// GoToMoment goes to the first stop at or after a moment.
type GoToMoment struct{ Moment model.Moment }

// GoToStart goes to the oldest stop in the history.
type GoToStart struct{}

// GoToEnd goes to the newest stop in the history.
type GoToEnd struct{}

// Emit sends an input and runs its reaction.
type Emit struct {
	Input  string
	Values string // expressions, with commas between them
}

// Wait lets time pass.
type Wait struct{ Time time.Duration }

// WaitNext jumps the clock from timer to timer.
type WaitNext struct {
	Timers int // 0 means one
}

// Set assigns an expression to a variable, a field or an item, between reactions.
type Set struct{ Target, Value string }

// Device acts on a simulated device. Action is what device.Encode takes; Pin and Analog write one.
type Device struct{ Action string }

// Asyncs gives the asyncs some steps.
type Asyncs struct{ Steps int }

// ManualAsyncs says whether asyncs run only at Asyncs, or also between the lines of a script and during a Wait.
type ManualAsyncs struct{ On bool }

// BreakAt stops before the statement of a line.
type BreakAt struct {
	File      string // a name, a path or the end of either; empty for the main file
	Line      int
	Condition string
}

// BreakOn stops when an event occurs.
type BreakOn struct{ Event, Condition string }

// Watch stops when the value of an expression changes.
type Watch struct{ Expr, Condition string }

// Delete deletes breakpoints: all of them, if it names none.
type Delete struct{ IDs []int }

// Print evaluates an expression at the cursor.
type Print struct{ Expr string }

// Expect fails, with a *debugger.Failure, unless an expression is true.
type Expect struct{ Expr string }

// Why explains the last write of Expr, or else what became of the trail at Line, or else what woke the running trail.
type Why struct {
	Expr string
	File string
	Line int
}

// List asks for the source around a line; with no Line, around the cursor.
type List struct {
	File string
	Line int
}

// A Subject is a part of a view.
type Subject uint8

// The subjects.
const (
	Position Subject = iota
	Variables
	Emits
	Calls
	Frames
	Trails
	Gates
	Timers
	Pools
	Graph
	Inputs
	Tree
	Conflicts
	Reactions
	Output
	Breakpoints
	Runs
)

// Show asks for a part of the view. A client that draws views itself has no need of it.
type Show struct{ Subject Subject }

// Save writes what the extension of Path names: .ceurec, .script or .vcd.
type Save struct {
	Path string
	// KeepExisting makes the outcome Exists, and writes nothing, if there is such a file.
	KeepExisting bool
}

// Restart starts a new run of the latest build.
type Restart struct{}

// Reload builds the program again, gives a new run all the inputs of the current one, compares the
// two, and puts the cursor back. If it is cancelled, the current run stays current.
type Reload struct{}

// Witness starts a new run and replays the way to a conflict of the temporal analysis.
type Witness struct {
	Number int // from 1; 0 means the next in turn
}

// SwitchRun makes another run the current one, with the cursor where it was left.
type SwitchRun struct{ Number int }

// Compare finds the first difference of run B from run A. A zero B is the current run, and a zero A the one that B came from.
type Compare struct{ A, B int }

// RunScript plays a script. It ends with a verdict, or is held at a stop that the script did not ask for.
type RunScript struct {
	Script *Script
	// Restart starts a program on the host again first, because a script expects to follow the boot.
	Restart bool
	// Answer, if not nil, gets the result of each line that has something to say, also after a hold.
	// Its error ends the script.
	Answer func(Result) error
}

// Help asks about a command, or about all of them.
type Help struct{ Command string }

// Quit is answered with debugger.ErrQuit.
type Quit struct{}

// A Script is a file of operations. debugger.ReadScript makes one.
type Script struct {
	File  *source.File
	Lines []ScriptLine
}

// A ScriptLine is an operation with the number of its line.
type ScriptLine struct {
	Number int
	Op     Op
}
