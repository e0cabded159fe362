package engine

import (
	"context"
	"fmt"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/cursor"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
)

// A mover serves a request that moves the cursor.
type mover struct {
	*engine
	*request
}

// points are the breakpoints that can end a step. A script's steps pass those that it did not set, since a step cannot be held.
func (m mover) points() *breaks.Set {
	if m.cue != nil {
		return m.breaks.Only(m.cue.Own)
	}
	return &m.breaks
}

func (m mover) step(o op.Step) error {
	if o.Back {
		return m.back(&o)
	}
	if ok, err := (replayer(m)).revive(); !ok {
		return err
	}
	goal := cursor.NewGoal(o, m.machine().State)
	step := m.newMove(run.FullSpeed).toward(goal.Visit)
	step.breaks = m.points()
	err := m.forward(m.ctx, step)
	if !goal.Reached() {
		m.explainEnd()
	}
	m.report(m.stopped())
	return err
}

// explainEnd gives a reason to a move that ran out of history.
func (m mover) explainEnd() {
	switch n := m.run(); {
	case m.stop.Reason != model.Arrived, n.Cursor.State().Over():
	case n.Kind == model.OnRecording:
		m.stop.Reason = model.RecordingEnds
	case n.Left:
		m.stop.Reason = model.RunLeft
	case n.Dead():
		m.stop.Reason = model.Disconnected
	default:
		m.stop.Reason = model.OnlyInputsLeft
	}
}

func (m mover) back(step *op.Step) error {
	m.begin()
	m.stop = m.run().Cursor.Back(m.ctx, step, m.points())
	m.report(m.stopped())
	return nil
}

// runOn starts a run that goes on in the background, and answers when it stops.
func (m mover) runOn(o op.Continue) error {
	if ok, err := (replayer(m)).revive(); !ok {
		return err
	}
	if m.moving == nil {
		mode := run.FullSpeed
		if o.RealTime {
			mode = run.RealTime
		}
		m.background = m.cue.guide(m.newMove(mode))
	}
	w := waiter{request: m.request}
	mayNeverStop := m.run().OnBoard() && len(m.breaks.List()) == 0
	if mayNeverStop {
		m.stop, w.ready = model.Stop{}, m.run().Busy
	}
	w.then = func() error {
		if !mayNeverStop && !m.cue.reached() {
			m.explainEnd()
		}
		m.report(m.stopped())
		return nil
	}
	return m.inbox.later(w)
}

func (m mover) pause() error {
	if m.run().OnBoard() && m.run().Busy() {
		halt := m.newMove(run.FullSpeed)
		halt.Interrupt()
		if err := m.forward(m.ctx, halt); err != nil {
			return err
		}
	}
	m.report(m.stopped())
	return nil
}

func (m mover) goTo(o op.Op) error {
	c, h := m.run().Cursor, m.run().History
	if to, ok := o.(op.GoToReaction); ok {
		if to.Number < h.FirstReaction() {
			return fmt.Errorf("reaction %d is no longer in the history, which starts at %d; --history sets its size", to.Number, h.FirstReaction())
		} else if to.Number > h.Reaction {
			return fmt.Errorf("there is no reaction %d yet: the last one is %d", to.Number, h.Reaction)
		}
	}
	m.begin()
	switch o := o.(type) {
	case op.GoToStart:
		c.ToStart()
	case op.GoToEnd:
		c.ToEnd()
	case op.GoToMoment:
		c.ToStopFrom(h.WalkTo(int64(o.Moment)))
	case op.GoToReaction:
		c.ToStopFrom(h.WalkToReaction(o.Number))
	}
	m.report(m.stopped())
	return nil
}

func (e *engine) toFirstStop(ctx context.Context) error {
	if e.run().Silent {
		return nil
	}
	return e.forward(ctx, e.newMove(run.InputsOnly).blind().toward(cursor.AnyStop))
}
