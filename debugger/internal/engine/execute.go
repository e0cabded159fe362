package engine

import (
	"errors"
	"fmt"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// ErrQuit is the answer to Quit. The session stays open until it is closed.
var ErrQuit = errors.New("quit")

// execute runs an operation, if nothing is in its way.
func (e *engine) execute(r *request, o op.Op) error {
	if postponed, err := (prompter{e, r}).catchUp(o); postponed || err != nil {
		return err
	}
	v := e.currentView()
	err := Check(v, o)
	switch over := view.Machine(v).State.Over(); {
	case err == nil:
		return e.dispatch(r, o)
	case over && o.Effect() == op.Gives && r.cue != nil: // a program may well end before its script does
		return giver{e, r}.vet(o)
	case over && GoesForward(o):
		r.report(e.stopped())
		return nil
	}
	return err
}

func (e *engine) dispatch(r *request, o op.Op) error {
	if o.Effect() == op.Gives {
		return giver{e, r}.give(o)
	}
	if ReadsState(o) {
		return e.look(r, o)
	}
	switch o := o.(type) {
	case op.Step:
		return mover{e, r}.step(o)
	case op.Continue:
		return mover{e, r}.runOn(o)
	case op.ReverseContinue:
		return mover{e, r}.back(nil)
	case op.Pause:
		return mover{e, r}.pause()
	case op.GoToReaction, op.GoToMoment, op.GoToStart, op.GoToEnd:
		return mover{e, r}.goTo(o)
	case op.BreakAt:
		if o.Line < 1 {
			return errors.New("lines count from 1")
		}
		return e.addBreakpoint(r, model.Breakpoint{Kind: model.LineBreak, Place: model.Place{Name: o.File, Line: o.Line}, Condition: o.Condition})
	case op.BreakOn:
		return e.addBreakpoint(r, model.Breakpoint{Kind: model.EventBreak, Subject: o.Event, Condition: o.Condition})
	case op.Watch:
		return e.addBreakpoint(r, model.Breakpoint{Kind: model.Watchpoint, Subject: o.Expr, Condition: o.Condition})
	case op.Delete:
		return e.deleteBreakpoints(r, o.IDs)
	case op.Show:
		r.report(op.Shown(o))
		return nil
	case op.Save:
		return save(r, o, e.run(), e.breaks.List())
	case op.Restart:
		return replayer{e, r}.restart()
	case op.Reload:
		return replayer{e, r}.rebuild(e.config.Rebuild)
	case op.Witness:
		return replayer{e, r}.witness(o.Number)
	case op.SwitchRun:
		return replayer{e, r}.switchRun(o.Number)
	case op.Compare:
		return replayer{e, r}.compareRuns(o)
	case op.Help:
		r.report(op.Helped(o))
		return nil
	case op.Quit:
		return ErrQuit
	}
	return fmt.Errorf("%T cannot run here", o)
}

func (e *engine) addBreakpoint(r *request, d model.Breakpoint) error {
	x, err := breaks.New(e.machine(), d)
	if err != nil {
		return err
	}
	e.breaks.Add(x)
	e.run().SetSites(e.breaks.Sites())
	r.report(op.BreakpointSet{Breakpoint: x.Description()})
	return nil
}

func (e *engine) deleteBreakpoints(r *request, ids []int) error {
	count, err := e.breaks.Delete(ids)
	if err != nil {
		return err
	}
	e.run().SetSites(e.breaks.Sites())
	r.report(op.Deleted{Count: count})
	return nil
}
