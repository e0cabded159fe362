package engine

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/cursor"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
)

// scriptSlices is how many steps asyncs get before each line of a script.
const scriptSlices = 10000

// A Cue says that an operation is a line of a script. The engine uses it only while it serves that.
type Cue struct {
	Status model.ScriptStatus // to show meanwhile
	Own    []int              // the breakpoints that the script has set
	Goal   *cursor.Goal       // of the step that the user is taking through the script; may be nil
	// Begun is set once the operation's turn has come. Until then a stop that is not the script's own postpones it.
	Begun bool
	// CaughtUp is set once the asyncs have been given their turn before the line.
	CaughtUp bool
}

// guide makes a move stop at the goal of a cue, which may be nil.
func (c *Cue) guide(m *move) *move {
	if c == nil || c.Goal == nil {
		return m
	}
	return m.toward(c.Goal.Visit)
}

func (c *Cue) reached() bool { return c != nil && c.Goal != nil && c.Goal.Reached() }

// Holds reports whether a stop is one that the script did not ask for.
func (c *Cue) Holds(reason model.StopReason, hits []model.Hit) bool {
	own := slices.ContainsFunc(hits, func(h model.Hit) bool { return slices.Contains(c.Own, h.Breakpoint.ID) })
	return reason == model.Paused || reason == model.AtBreakpoint && !own || c.reached()
}

// Perform is Do for a line of a script.
func (s *Session) Perform(ctx context.Context, o op.Op, cue *Cue) (op.Result, error) {
	return s.call(ctx, o.Effect(), func(e *engine, r *request) error {
		if r.cue, e.script = cue, cue.Status; o.Effect() == op.Gives {
			e.stop = model.Stop{} // so that the script can tell whether this line stops
		}
		return e.execute(r, o)
	})
}

// Finish goes on with a line of a script that was interrupted, until all that it gave has been reacted to.
func (s *Session) Finish(ctx context.Context, cue *Cue) (op.Result, error) {
	return s.call(ctx, op.Moves, func(e *engine, r *request) error {
		e.script = cue.Status
		err := e.forward(r.ctx, cue.guide(e.newMove(run.InputsOnly)))
		r.report(e.stopped())
		return err
	})
}

// Announce shows where a script stands. Its result has the stop too.
func (s *Session) Announce(status model.ScriptStatus) (op.Result, error) {
	return s.call(context.Background(), op.Looks, func(e *engine, r *request) error {
		e.script = status
		r.report(e.stopped())
		r.report(op.ScriptChanged{Script: status})
		return nil
	})
}

// A prompter prepares the program for a line of a script.
type prompter struct {
	*engine
	*request
}

// catchUp gives asyncs their turn before a line, and ends the boot reaction before the first. It leaves alone
// a cursor that the script has moved. It reports whether a stop on the way has taken the place of the operation.
func (p prompter) catchUp(o op.Op) (postponed bool, err error) {
	if p.needsTurn(o) {
		if err := p.takeTurn(o); err != nil {
			return false, err
		}
		stops := p.stop.Reason != model.Arrived
		if p.cue != nil && p.cue.Holds(p.stop.Reason, p.stop.Hits) {
			p.report(p.stopped())
			return true, nil
		}
		postponed = stops && o.Effect() == op.Gives
	}
	if p.cue != nil {
		p.cue.Begun = true
	}
	if _, isSwitch := o.(op.ManualAsyncs); !postponed || isSwitch {
		return false, nil
	}
	entry, err := entryOf(o)
	if err == nil {
		p.run().Enqueue(entry)
	}
	p.report(p.stopped())
	return true, err
}

func (p prompter) needsTurn(o op.Op) bool {
	n, at := p.run(), p.machine().State
	atStart := !n.Started() && at.Statements <= 1
	_, expects := o.(op.Expect)
	// An expectation may come before anything has run, when a script is piped in.
	precedesBoot := expects && at.Inside && at.Statements <= 1 && n.Head().Reaction.Number == 0
	scripted := p.cue != nil && !p.cue.CaughtUp && (o.Effect() == op.Gives || ReadsState(o))
	inPresent := atStart || !at.Inside && n.Cursor.AtEnd()
	if !precedesBoot && !scripted || n.Kind != model.OnHost || p.activeMove() != nil || !inPresent {
		return false
	}
	return !n.Started() || p.sharesWithAsyncs(o)
}

func (p prompter) sharesWithAsyncs(o op.Op) bool {
	switch o.(type) {
	case op.Asyncs, op.ManualAsyncs:
		return false
	}
	return p.cue != nil && p.run().HasAsyncs && !p.run().ManualAsyncs && !p.run().Left
}

func (p prompter) takeTurn(o op.Op) error {
	if n := p.run(); p.sharesWithAsyncs(o) {
		n.Pending = append(n.Pending, journal.Entry{Kind: journal.Slices, Count: scriptSlices})
	}
	if p.cue != nil {
		p.cue.CaughtUp = true
	}
	return p.forward(p.ctx, p.cue.guide(p.newMove(run.InputsOnly)))
}
