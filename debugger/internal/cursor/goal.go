package cursor

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Goal recognises the end of a step forwards. It may be pursued through several searches.
type Goal struct {
	stride op.Stride
	left   int
	test   func(*history.Walker) bool
}

// NewGoal returns the goal of a step from a state.
func NewGoal(step op.Step, from *history.State) *Goal {
	return &Goal{stride: step.By, left: max(step.Times, 1), test: endOf(step.By, from)}
}

// Visit must be called at each stop, and reports whether it is the goal.
func (g *Goal) Visit(w *history.Walker) bool {
	if g.test(w) {
		g.left, g.test = g.left-1, endOf(g.stride, w.State)
	}
	return g.Reached()
}

// Reached reports whether the step has been taken as often as was asked.
func (g *Goal) Reached() bool { return g.left <= 0 }

func endOf(stride op.Stride, from *history.State) func(*history.Walker) bool {
	switch stride {
	case op.Over:
		return sameDepth(inspect.Of(from))
	case op.Out:
		return lesserDepth(inspect.Of(from))
	case op.Reaction:
		return func(w *history.Walker) bool { return !w.AtStatement }
	}
	return AnyStop
}

func sameDepth(m inspect.Machine) func(*history.Walker) bool {
	depth := m.State.Depth()
	return func(w *history.Walker) bool { return w.Depth() <= depth || !w.AtStatement }
}

func lesserDepth(m inspect.Machine) func(*history.Walker) bool {
	depth, caller := m.State.Depth(), uint64(0)
	// A frame that has waited no longer runs nested in its caller.
	if unit := m.UnitOf(m.State.Instance); unit != history.None && m.Units[unit].Kind == debuginfo.FrameUnit && m.State.Frame == 0 {
		caller = m.Caller(m.State.Instance, unit)
	}
	return func(w *history.Walker) bool {
		return w.Depth() < depth || !w.AtStatement || caller != 0 && w.Instance == caller && w.Resumed != history.None
	}
}
