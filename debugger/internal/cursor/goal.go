package cursor

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/debugger/record"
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
	from := m.State.At
	return func(w *history.Walker) bool { return w.Depth() <= depth || !w.AtStatement || caughtSince(w, from) }
}

// caughtSince reports whether the trail goes on from a `catch`, which it does on top of the throw.
func caughtSince(w *history.Walker, from int64) bool {
	return w.Top != nil && w.Top.What == record.PushEmit && w.Layout.Events[w.Top.ID].Thrown && w.Top.At > from
}

// returned recognises that the call of the running code is over, if a trail awaits that.
func returned(m inspect.Machine) func(*history.Walker) bool {
	if m.HasCodes() && m.State.Frame == 0 {
		c := m.Census(nil)
		if k, called := c.Callers()[c.Find(m.State.Instance)]; called {
			caller, gate := c.Instances[c.Opens[k].Instance].Addr, int(c.Opens[k].Gate)
			return func(w *history.Walker) bool { return !inspect.Of(w.State).IsOpen(caller, gate) }
		}
	}
	return func(*history.Walker) bool { return false }
}

func lesserDepth(m inspect.Machine) func(*history.Walker) bool {
	depth, caller := m.State.Depth(), uint64(0)
	// A frame that has waited no longer runs nested in its caller.
	if unit := m.UnitOf(m.State.Instance); unit != history.None && m.Units[unit].Kind == debuginfo.FrameUnit && m.State.Frame == 0 {
		caller = m.Caller(m.State.Instance, unit)
	}
	from, codeReturned := m.State.At, returned(m)
	return func(w *history.Walker) bool {
		frameReturned := caller != 0 && w.Instance == caller && w.Resumed != history.None
		return w.Depth() < depth || !w.AtStatement || frameReturned || codeReturned(w) || caughtSince(w, from)
	}
}
