package engine

import (
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// An Obstacle is the error of an operation that cannot run in the state of a view.
type Obstacle string

func (o Obstacle) Error() string { return string(o) }

// The obstacles.
const (
	NoHistory      Obstacle = "`run` keeps no history here: use `debug`, or --script"
	HasFaulted     Obstacle = "the program has faulted; go back, or restart"
	HasEnded       Obstacle = "the program has ended; go back, or restart"
	TakesNoInput   Obstacle = "a recording takes no input"
	IsRecording    Obstacle = "this is a recording"
	IsBoard        Obstacle = "a board starts again when it is flashed or reset"
	NotRebuildable Obstacle = "this program cannot be built again"
)

// Check returns the Obstacle to an operation, or nil.
func Check(v *view.View, o op.Op) error {
	if view.Silent(v) && NeedsHistory(o) {
		return NoHistory
	}
	state, gives := view.Machine(v).State, o.Effect() == op.Gives
	switch needsFuture := gives || GoesForward(o); {
	case gives && v.Status().Target == model.OnRecording:
		return TakesNoInput
	case needsFuture && state.Faulted:
		return HasFaulted
	case needsFuture && state.Ended:
		return HasEnded
	}
	switch o.(type) {
	case op.Restart, op.Witness:
		return checkStart(v)
	case op.Reload:
		if err := checkStart(v); err != nil || view.CanRebuild(v) {
			return err
		}
		return NotRebuildable
	}
	return nil
}

func checkStart(v *view.View) error {
	switch v.Status().Target {
	case model.OnRecording:
		return IsRecording
	case model.OnBoard:
		return IsBoard
	}
	return nil
}

// GoesForward reports whether an operation is a step forwards or a Continue.
func GoesForward(o op.Op) bool {
	step, isStep := o.(op.Step)
	return isStep && !step.Back || o.Effect() == op.Resumes
}

// NeedsHistory reports whether an operation needs a run that is recorded.
func NeedsHistory(o op.Op) bool {
	switch o := o.(type) {
	case op.Print, op.Expect, op.List, op.Help, op.Quit:
		return false
	case op.Show:
		return slices.Contains([]op.Subject{op.Position, op.Tree, op.Conflicts, op.Reactions, op.Output, op.Breakpoints, op.Runs}, o.Subject)
	}
	return o.Effect() != op.Gives
}

// ReadsState reports whether an operation looks at the program.
func ReadsState(o op.Op) bool {
	switch o := o.(type) {
	case op.Print, op.Expect, op.Why, op.List:
		return true
	case op.Show:
		return o.Subject != op.Breakpoints
	}
	return false
}
