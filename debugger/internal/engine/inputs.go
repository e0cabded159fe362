package engine

import (
	"errors"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
)

// A giver serves a request that gives the program something.
type giver struct {
	*engine
	*request
}

func entryOf(o op.Op) (entry journal.Entry, err error) {
	switch o := o.(type) {
	case op.Emit:
		entry = journal.Entry{Kind: journal.Emit, Text: strings.TrimSpace(o.Input + " " + o.Values)}
	case op.Set:
		entry = journal.Entry{Kind: journal.Set, Text: o.Target + " = " + o.Value}
	case op.Device:
		entry = journal.Entry{Kind: journal.Device, Text: o.Action}
	case op.WaitNext:
		entry = journal.Entry{Kind: journal.Jump, Count: max(o.Timers, 1)}
	case op.Asyncs:
		entry = journal.Entry{Kind: journal.Asyncs, Count: o.Steps}
	case op.Wait:
		if entry = (journal.Entry{Kind: journal.Wait, Time: uint64(o.Time.Microseconds()), Count: 1}); o.Time < 0 {
			err = errors.New("time cannot pass backwards")
		}
	}
	if strings.ContainsAny(entry.Text, "\r\n") { // it becomes a line of a script
		err = errors.New("an input cannot have a line break")
	}
	return entry, err
}

// vet finds the mistakes in an input that can be found before its turn comes.
func (g giver) vet(o op.Op) error {
	entry, err := entryOf(o)
	if _, isSwitch := o.(op.ManualAsyncs); isSwitch || err != nil {
		return err
	}
	return g.run().Vet(g.machine(), entry)
}

func (g giver) give(o op.Op) error {
	if manual, ok := o.(op.ManualAsyncs); ok {
		g.run().ManualAsyncs = manual.On
		return nil
	}
	if err := g.vet(o); err != nil {
		return err
	}
	entry, _ := entryOf(o) // it was vetted
	if m := g.activeMove(); m != nil && !g.run().Left {
		return g.inject(entry, m)
	} else if m != nil {
		return errors.New("this run was left, and is only being played back: pause it first")
	}
	if ok, err := g.reachPresent(); !ok {
		return err
	}
	if entry.Kind == journal.Set && g.machine().State.Inside && g.cue == nil {
		g.report(op.AfterTheReaction{})
	}
	g.run().Enqueue(entry)
	err := g.forward(g.ctx, g.cue.guide(g.newMove(run.InputsOnly)))
	g.report(g.stopped())
	return err
}

// reachPresent makes the cursor's reaction the last one of a live program, and reports whether it could.
func (g giver) reachPresent() (bool, error) {
	switch n := g.run(); {
	case !n.Left && !n.History.InPast(n.Cursor.State().Reaction):
	case n.OnBoard():
		n.Cursor.MoveTo(n.History.End())
		g.report(op.InThePresent{})
	default:
		return replayer(g).fork(false)
	}
	return true, nil
}

// inject gives an entry to a program that is running, and answers when it has reacted.
func (g giver) inject(entry journal.Entry, m *move) error {
	n := g.run()
	w := waiter{request: g.request, ready: n.Given, entry: entry}
	if entry.Kind == journal.Wait && m.Mode == run.RealTime && !n.OnBoard() {
		w.due = m.WallTime(n.Head().Time) + entry.Time
		w.ready = func() bool { return n.Head().Time >= w.due && n.Given() }
	} else {
		n.Enqueue(entry)
	}
	return g.inbox.later(w)
}
