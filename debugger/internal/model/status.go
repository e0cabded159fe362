package model

import "time"

// The values of Status.Target.
const (
	OnHost      = "host"
	OnBoard     = "board"
	OnRecording = "recording"
)

// A Phase says what the program is doing at the cursor.
type Phase uint8

// The phases.
const (
	AtStatement Phase = iota // a statement is about to run
	Between                  // between reactions
	Ended
	Faulted
	Unknown // in a gap: records were lost
)

// Status is where the session stands.
type Status struct {
	Target   string // "host", "board" or "recording"
	Running  bool   // the cursor moves by itself
	RealTime bool   // and the clock follows the wall
	Phase    Phase
	Place    Place // the statement about to run, the fault, or else the last statement that ran
	Moment   Moment
	Past     bool   // the history goes on into later reactions
	Reaction int    // the boot reaction is 0; -1 before it
	Cause    string // "boot", "timer", "async", or an input with its values
	Time     time.Duration
	Result   int64  // when Ended
	Fault    string // when Faulted; when Unknown, why
	Stop     string // Reason in words, such as "breakpoint 1"; often empty
	Run      int    // the number of the current run

	Reason   StopReason // why the cursor last stopped; View.Hits has the breakpoints
	InC      bool       // the program has not come back from the C of the last statement that it reached
	Progress Progress
	Script   ScriptStatus
}

// A StopReason says why a move ended.
type StopReason uint8

// The reasons.
const (
	Arrived          StopReason = iota // it did all that was asked, or the program is over
	AtBreakpoint                       // or a watchpoint, or several
	Paused                             // by a pause, or because its context was cancelled
	OnlyInputsLeft                     // nothing else can wake the program
	HistoryStarts                      // there is no going further back
	RecordingEnds                      // there is no going further on
	RecordingDamaged                   // it was opened as far as it could be read
	Disconnected                       // from the program or the board
	RunLeft                            // here, for another run; going on from here starts a new one
)

// A Stop is a reason with its details.
type Stop struct {
	Reason StopReason
	Hits   []Hit // for AtBreakpoint
	Damage error // for RecordingDamaged
	Last   int   // for RecordingDamaged: the last reaction that could be read
}

// A Hit is a breakpoint that holds at a stop.
type Hit struct {
	Breakpoint Breakpoint
	Old, New   string // the values of a Watchpoint; Old is empty if it had none
	Problem    string // why its condition could not be evaluated, which counts as true
}

// An Activity is long work that is not a move of the cursor.
type Activity uint8

// The activities.
const (
	NoActivity Activity = iota
	Building
	Replaying
	Comparing
)

// Progress says how far an Activity has come. Cancelling its operation's context ends it, and so does a pause.
type Progress struct {
	Activity    Activity
	Done, Total int // reactions; Total is 0 when it is not known
}

// A ScriptState says how far a script has come. Only ScriptPassed and ScriptFailed are verdicts on its expectations.
type ScriptState uint8

// The states of a script.
const (
	NoScript        ScriptState = iota
	ScriptPlaying               // at Line
	ScriptHeld                  // at Line, by a stop; a Continue or a Step goes on with it
	ScriptPassed                // it ran to its end, and no expectation failed
	ScriptFailed                // at Line
	ScriptFaulted               // the program did, at Line
	ScriptAbandoned             // at Line, because the run was changed or left while it was held
)

// ScriptStatus describes the last script that was played in the current run.
type ScriptStatus struct {
	State        ScriptState
	Name         string // its path
	Line         int
	Expectations int    // that have held so far
	Failure      string // for ScriptFailed
}
