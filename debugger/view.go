package debugger

import (
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
)

// The types of this file are declared, with their fields and methods, in internal/view and internal/model.
// All text in them is safe to print: it holds no control bytes.

// A View is the state at the cursor. It never changes, and is safe on any goroutine.
type View = view.View

// A Scope names a trail, organism or frame whose variables can be shown. The zero Scope is the one at the cursor.
// Scopes are comparable, and stay the same from view to view while their subject lives.
type Scope = view.Scope

// A Mark says that trails wait at a line.
type Mark = view.Mark

// A RowKind tells the rows of the live tree apart.
type RowKind = view.RowKind

// The kinds of row.
const (
	OrganismRow  = view.OrganismRow
	FrameRow     = view.FrameRow
	PoolRow      = view.PoolRow
	ParRow       = view.ParRow
	TrailRow     = view.TrailRow
	FinalizerRow = view.FinalizerRow
)

// A TrailNode is a row of the live tree of organisms and branches.
type TrailNode = view.TrailNode

// A Gate is a place where trails can wait.
type Gate = view.Gate

// A Timer is a trail that awaits time.
type Timer = view.Timer

// A Pool is a pool in scope.
type Pool = view.Pool

// A PoolItem is an instance in a pool, or a node of its recursive data.
type PoolItem = view.PoolItem

// A Call is something that has begun and is not over: an emit, the first run of an organism, a call or a finalizer.
type Call = view.Call

// A Frame is a live frame of a traverse.
type Frame = view.Frame

// A Variable is a named value. Pass Expr to View.Parts to open it.
type Variable = view.Variable

// An Input is an input event that the program declares.
type Input = view.Input

// A Reaction sums up one reaction.
type Reaction = view.Reaction

// A Timeline is the extent of the history.
type Timeline = view.Timeline

// An OutputLine is one line of what the program printed.
type OutputLine = view.OutputLine

// An OutputKind says where a line of output comes from.
type OutputKind = model.OutputKind

// The kinds of output.
const (
	Stdout      = model.Stdout
	Stderr      = model.Stderr
	OutputEvent = model.OutputEvent
	Notice      = model.Notice
)

// A Step is a line of a reaction's tree or of the answer to why.
type Step = model.Step

// A Conflict is two things that trails did in one reaction, with neither leading to the other.
type Conflict = model.Conflict

// A SignalKind tells signals apart.
type SignalKind = model.SignalKind

// The kinds of signal.
const (
	EventSignal = model.EventSignal
	PinSignal   = model.PinSignal
	ValueSignal = model.ValueSignal
)

// A Signal is an event, a pin or an expression over time.
type Signal = model.Signal

// A Change is a point of a Signal.
type Change = model.Change

// ErrUnknownName is the error, from View.CheckNames, of a name that the program has nowhere.
var ErrUnknownName = view.ErrUnknownName
