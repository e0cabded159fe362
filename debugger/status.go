package debugger

import "github.com/ceutui/ceutui/debugger/internal/model"

// The types of this file are declared, with their fields, in internal/model.

// Status is where the session stands.
type Status = model.Status

// The values of Status.Target.
const (
	OnHost      = model.OnHost
	OnBoard     = model.OnBoard
	OnRecording = model.OnRecording
)

// A Moment is a place in the history. `goto @N` moves the cursor to one.
type Moment = model.Moment

// A Place is a position in the source. Its Line is 0 when there is none.
type Place = model.Place

// A Phase says what the program is doing at the cursor.
type Phase = model.Phase

// The phases.
const (
	AtStatement = model.AtStatement
	Between     = model.Between
	Ended       = model.Ended
	Faulted     = model.Faulted
	Unknown     = model.Unknown
)

// A StopReason says why a move ended.
type StopReason = model.StopReason

// The reasons.
const (
	Arrived          = model.Arrived
	AtBreakpoint     = model.AtBreakpoint
	Paused           = model.Paused
	OnlyInputsLeft   = model.OnlyInputsLeft
	HistoryStarts    = model.HistoryStarts
	RecordingEnds    = model.RecordingEnds
	RecordingDamaged = model.RecordingDamaged
	Disconnected     = model.Disconnected
	RunLeft          = model.RunLeft
)

// A Hit is a breakpoint that holds at a stop.
type Hit = model.Hit

// A Breakpoint is a reason to stop.
type Breakpoint = model.Breakpoint

// A BreakKind tells breakpoints apart.
type BreakKind = model.BreakKind

// The kinds of breakpoint.
const (
	LineBreak  = model.LineBreak
	EventBreak = model.EventBreak
	Watchpoint = model.Watchpoint
)

// An Activity is long work that is not a move of the cursor.
type Activity = model.Activity

// The activities.
const (
	NoActivity = model.NoActivity
	Building   = model.Building
	Replaying  = model.Replaying
	Comparing  = model.Comparing
)

// Progress says how far an Activity has come. Cancelling its operation's context ends it, and so does a pause.
type Progress = model.Progress

// A ScriptState says how far a script has come. Only ScriptPassed and ScriptFailed are verdicts on its expectations.
type ScriptState = model.ScriptState

// The states of a script.
const (
	NoScript        = model.NoScript
	ScriptPlaying   = model.ScriptPlaying
	ScriptHeld      = model.ScriptHeld
	ScriptPassed    = model.ScriptPassed
	ScriptFailed    = model.ScriptFailed
	ScriptFaulted   = model.ScriptFaulted
	ScriptAbandoned = model.ScriptAbandoned
)

// ScriptStatus describes the last script that was played in the current run.
type ScriptStatus = model.ScriptStatus

// A Run is one execution of the program. Runs form a tree, in which each comes from the one that was current before it.
type Run = model.Run

// An Origin says what began a run.
type Origin = model.Origin

// The origins.
const (
	Opened    = model.Opened
	Restarted = model.Restarted
	Forked    = model.Forked
	Rebuilt   = model.Rebuilt
	Witnessed = model.Witnessed
)

// A Comparison is the result of going through two runs, reaction by reaction.
type Comparison = model.Comparison

// An Aspect is a way in which two reactions can differ.
type Aspect = model.Aspect

// The aspects, in the order that they are looked at.
const (
	NoDifference    = model.NoDifference
	OnlyInA         = model.OnlyInA
	OnlyInB         = model.OnlyInB
	OfCause         = model.OfCause
	OfTime          = model.OfTime
	OfValue         = model.OfValue
	OfOutput        = model.OfOutput
	OfEnd           = model.OfEnd
	OfWaitingTrails = model.OfWaitingTrails
)

// A Difference is the first thing that tells two runs apart.
type Difference = model.Difference

// A Failure is the error of an expectation that does not hold, or of a build or a save.
// Other errors are mistakes in a command.
type Failure = model.Failure
