package debugger

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/graph"
)

// This file holds the exported API of the first release: it must go on compiling, and may only grow.

var (
	_ func() []Command                                                   = Commands
	_ func(string) (*Command, error)                                     = FindCommand
	_ func(time.Duration) string                                         = FormatTime
	_ func(context.Context, Source, Options) (*Session, error)           = Open
	_ func(string, Options) (*Session, error)                            = OpenRecording
	_ func(string) (*Script, error)                                      = ReadScript
	_ func(Batch) bool                                                   = Batch.Recorded
	_ func(Batch, context.Context, Source) (*View, error)                = Batch.Run
	_ func(Command, *View) string                                        = Command.Disabled
	_ func(*Failure) string                                              = (*Failure).Error
	_ func(*Failure) error                                               = (*Failure).Unwrap
	_ func(Place) string                                                 = Place.String
	_ func(*Session) <-chan struct{}                                     = (*Session).Changed
	_ func(*Session) error                                               = (*Session).Close
	_ func(*Session, context.Context, string) (Reply, error)             = (*Session).Exec
	_ func(*Session, context.Context, *Script, io.Writer) error          = (*Session).Play
	_ func(*Session, context.Context, Source) (Reply, error)             = (*Session).Replay
	_ func(*Session, context.Context, string, io.Writer) error           = (*Session).RunScript
	_ func(*Session) *View                                               = (*Session).View
	_ func(*View, context.Context) (*compiler.Analysis, error)           = (*View).Analysis
	_ func(*View) []Breakpoint                                           = (*View).Breakpoints
	_ func(*View, context.Context) ([]Conflict, bool, error)             = (*View).Conflicts
	_ func(*View) *device.State                                          = (*View).Devices
	_ func(*View, Scope, string) (Variable, error)                       = (*View).Evaluate
	_ func(*View) diag.List                                              = (*View).Fault
	_ func(*View, int, int) ([]Frame, int)                               = (*View).Frames
	_ func(*View) []Gate                                                 = (*View).Gates
	_ func(*View) *graph.State                                           = (*View).Graph
	_ func(*View) string                                                 = (*View).Idle
	_ func(*View) []Input                                                = (*View).Inputs
	_ func(*View, int) map[int]Mark                                      = (*View).Marks
	_ func(*View, int, int) ([]OutputLine, int)                          = (*View).Output
	_ func(*View, Scope, string) []Variable                              = (*View).Parts
	_ func(*View, source.Pos) Place                                      = (*View).PlaceOf
	_ func(*View, Pool, int, int) ([]PoolItem, int)                      = (*View).PoolItems
	_ func(*View, int, int) ([]Pool, int)                                = (*View).Pools
	_ func(*View) *debuginfo.Program                                     = (*View).Program
	_ func(*View, time.Duration) int                                     = (*View).ReactionAt
	_ func(*View) []Step                                                 = (*View).ReactionTree
	_ func(*View, int, int) []Reaction                                   = (*View).Reactions
	_ func(*View) int                                                    = (*View).RunningRow
	_ func(*View, int) Place                                             = (*View).SitePlace
	_ func(*View, int, int) ([]Call, int)                                = (*View).Stack
	_ func(*View, *compiler.Analysis) [][]int                            = (*View).States
	_ func(*View) Status                                                 = (*View).Status
	_ func(*View) Timeline                                               = (*View).Timeline
	_ func(*View, int, int) ([]Timer, int)                               = (*View).Timers
	_ func(*View) []int                                                  = (*View).Trace
	_ func(*View, int, int) ([]TrailNode, int)                           = (*View).Trails
	_ func(*View, Scope) []Variable                                      = (*View).Variables
	_ func(*View, context.Context, int, int, []string) ([]Signal, error) = (*View).Waves
	_ func(*View, context.Context, int, int) ([]Step, error)             = (*View).WhyLine
	_ func(*View, context.Context, Scope) ([]Step, error)                = (*View).WhyTrail
	_ func(*View, context.Context, Scope, string) ([]Step, error)        = (*View).WhyVariable
)

// is compiles only if a pointer is to exactly the type that is named.
func is[T any](...*T) {}

func _() {
	is[*Script](&new(Batch).Script)
	is[<-chan string](&new(Batch).Lines)
	is[bool](&new(Batch).Interactive)
	is[string](&new(Batch).Record)
	is[int64](&new(Batch).Budget)
	is[io.Writer](&new(Batch).Stdout, &new(Batch).Stderr)
	is[int](&new(Breakpoint).ID)
	is[BreakKind](&new(Breakpoint).Kind)
	is[Place](&new(Breakpoint).Place)
	is[string](&new(Breakpoint).Subject, &new(Breakpoint).Condition, &new(Breakpoint).Command)
	is[bool](&new(Call).Emit)
	is[string](&new(Call).Label)
	is[Place](&new(Call).Place)
	is[Scope](&new(Call).Scope)
	is[int](&new(Change).Reaction)
	is[time.Duration](&new(Change).Time)
	is[string](&new(Change).Text)
	is[float64](&new(Change).Number)
	is[bool](&new(Change).Numeric)
	is[string](&new(Command).Name, &new(Command).Args, &new(Command).Group, &new(Command).Help, &new(Command).Key)
	is[[]string](&new(Command).Aliases)
	is[string](&new(Conflict).Message)
	is[[2]Step](&new(Conflict).Sides)
	is[error](&new(Failure).Err)
	is[int](&new(Frame).Index, &new(Frame).Caller)
	is[string](&new(Frame).Label, &new(Frame).State)
	is[bool](&new(Frame).Running)
	is[Place](&new(Frame).Place)
	is[Scope](&new(Frame).Scope)
	is[string](&new(Gate).Event, &new(Gate).Label)
	is[Place](&new(Gate).Place)
	is[int](&new(Gate).Open)
	is[bool](&new(Gate).Paused, &new(Gate).Changed)
	is[Scope](&new(Gate).Scope)
	is[string](&new(Input).Name)
	is[[]string](&new(Input).Types)
	is[int](&new(Input).Waiting)
	is[int](&new(Mark).Waiting, &new(Mark).Suspended)
	is[int64](&new(Options).Budget)
	is[func(context.Context) (Source, error)](&new(Options).Rebuild)
	is[func(OutputKind, string)](&new(Options).Echo)
	is[OutputKind](&new(OutputLine).Kind)
	is[string](&new(OutputLine).Text)
	is[Moment](&new(OutputLine).Moment)
	is[int](&new(Place).File, &new(Place).Line, &new(Place).Col)
	is[string](&new(Place).Name)
	is[string](&new(Pool).Name, &new(Pool).Type, &new(Pool).Owner)
	is[int](&new(Pool).Used, &new(Pool).Capacity)
	is[bool](&new(Pool).Recursive)
	is[Place](&new(Pool).Place)
	is[int](&new(PoolItem).Depth)
	is[bool](&new(PoolItem).Last, &new(PoolItem).Traversed, &new(PoolItem).Running)
	is[string](&new(PoolItem).Field, &new(PoolItem).Label)
	is[Place](&new(PoolItem).Place)
	is[Scope](&new(PoolItem).Scope)
	is[int](&new(Reaction).Number, &new(Reaction).Statements, &new(Reaction).Woken)
	is[string](&new(Reaction).Cause)
	is[time.Duration](&new(Reaction).Time)
	is[Moment](&new(Reaction).Moment)
	is[bool](&new(Reaction).Dropped, &new(Reaction).AfterGap)
	is[[]string](&new(Reaction).DroppedEmits)
	is[[]string](&new(Reply).Lines)
	is[[]Step](&new(Reply).Steps)
	is[string](&new(Signal).Name)
	is[SignalKind](&new(Signal).Kind)
	is[[]Change](&new(Signal).Changes)
	is[*debuginfo.Program](&new(Source).Info)
	is[func(context.Context) (Target, error)](&new(Source).Start)
	is[string](&new(Status).Target, &new(Status).Cause, &new(Status).Fault, &new(Status).Stop)
	is[bool](&new(Status).Running, &new(Status).RealTime, &new(Status).Past)
	is[Phase](&new(Status).Phase)
	is[Place](&new(Status).Place)
	is[Moment](&new(Status).Moment)
	is[int](&new(Status).Reaction, &new(Status).Run)
	is[time.Duration](&new(Status).Time)
	is[int64](&new(Status).Result)
	is[int](&new(Step).Depth)
	is[string](&new(Step).Text)
	is[Place](&new(Step).Place)
	is[Moment](&new(Step).Moment)
	is[bool](&new(Step).Dropped, &new(Step).Current)
	is[int](&new(Timeline).First, &new(Timeline).Last)
	is[time.Duration](&new(Timeline).FirstTime, &new(Timeline).LastTime)
	is[bool](&new(Timeline).Trimmed)
	is[[]int](&new(Timeline).Gaps)
	is[int64](&new(Timeline).Statements, &new(Timeline).Bytes, &new(Timeline).Budget)
	is[string](&new(Timer).Label, &new(Timer).Owner)
	is[time.Duration](&new(Timer).Left)
	is[bool](&new(Timer).Paused)
	is[Place](&new(Timer).Place)
	is[Scope](&new(Timer).Scope)
	is[int](&new(TrailNode).Depth)
	is[bool](&new(TrailNode).Last, &new(TrailNode).Running, &new(TrailNode).Changed)
	is[RowKind](&new(TrailNode).Kind)
	is[string](&new(TrailNode).Label, &new(TrailNode).Detail)
	is[Place](&new(TrailNode).Place)
	is[Scope](&new(TrailNode).Scope)
	is[string](&new(Variable).Name, &new(Variable).Expr, &new(Variable).Type, &new(Variable).Value)
	is[bool](&new(Variable).Changed, &new(Variable).HasParts)
	is[Place](&new(Variable).Place)
	is[error](&ErrClosed, &ErrQuit)
	_ = map[struct {
		Status
		Scope
		Place
		Mark
		Breakpoint
		Frame
		PoolItem
		TrailNode
		Variable
	}]bool{} // these stay comparable
}

type releasedTarget interface {
	Receive() ([]byte, error)
	Send([]byte) error
	Close() error
}

type releasedBoard interface {
	releasedTarget
	Halt() error
	Step() error
	Resume() error
}

// Others implement these two, so they may not grow.
var (
	_ Target         = releasedTarget(nil)
	_ releasedTarget = Target(nil)
	_ Board          = releasedBoard(nil)
	_ releasedBoard  = Board(nil)
)

func wantInOrder[K ~uint8](t *testing.T, kinds ...K) {
	t.Helper()
	for i, kind := range kinds {
		if int(kind) != i {
			t.Errorf("the %T that was %d is now %d", kind, i, kind)
		}
	}
}

func TestReleasedConstantsKeepTheirValues(t *testing.T) {
	wantInOrder[Phase](t, AtStatement, Between, Ended, Faulted, Unknown)
	wantInOrder[RowKind](t, OrganismRow, FrameRow, PoolRow, ParRow, TrailRow, FinalizerRow)
	wantInOrder[OutputKind](t, Stdout, Stderr, OutputEvent, Notice)
	wantInOrder[SignalKind](t, EventSignal, PinSignal, ValueSignal)
	wantInOrder[BreakKind](t, LineBreak, EventBreak, Watchpoint)
	if got := fmt.Sprintln(OnHost, OnBoard, OnRecording, RecordingExtension, DefaultBudget, Moment(-1)); got != "host board recording .ceurec 268435456 -1\n" {
		t.Error(got)
	}
}

func TestReleasedCommandsKeepTheirNames(t *testing.T) {
	const names = `step=s next=n out=o=finish reaction=r continue=c play pause back=reverse-step=rs reverse-next=rn reverse-out=ro
		reverse-reaction=rr reverse-continue=rc goto emit wait set device asyncs break=b watch delete=d breakpoints print=p
		expect why where list=l variables=vars=locals stack calls=backtrace=bt frames trails gates timers pools graph inputs
		tree conflicts reactions output save restart reload witness help=h=? quit=q=exit`
	for group := range strings.FieldsSeq(names) {
		aliases := strings.Split(group, "=")
		for _, alias := range aliases {
			if c, err := FindCommand(alias); err != nil || c.Name != aliases[0] {
				t.Errorf("%s no longer stands for %s: %v", alias, aliases[0], err)
			}
		}
	}
}
