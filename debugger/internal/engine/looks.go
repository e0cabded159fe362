package engine

import (
	"context"
	"errors"

	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// look serves an operation that reads the state. A run that records nothing is asked for its memory first.
func (e *engine) look(r *request, o op.Op) error {
	n := e.run()
	answer := func() error {
		if n.Silent && n.Dead() && !n.Snapshotted() {
			return errors.New("the program's process has gone, and its variables with it")
		}
		outcome, err := read(r.ctx, e.currentView(), o)
		if err == nil && outcome != nil {
			r.report(outcome)
		}
		return err
	}
	if !n.Silent {
		return answer()
	}
	n.Pending = append(n.Pending, journal.Entry{Kind: journal.Snapshot})
	if e.activeMove() != nil {
		return e.inbox.later(waiter{request: r, ready: n.Given, then: answer})
	}
	if err := e.forward(r.ctx, e.newMove(run.InputsOnly)); err != nil {
		return err
	}
	return answer()
}

func read(ctx context.Context, v *view.View, o op.Op) (op.Outcome, error) {
	m := view.Machine(v)
	switch o := o.(type) {
	case op.Print:
		value, err := v.Evaluate(view.Scope{}, o.Expr)
		return op.Printed{Expr: value.Name, Value: value.Value}, err
	case op.Expect:
		return nil, expect(m, o.Expr)
	case op.Why:
		steps, err := explain(ctx, v, o)
		return op.Explained{Steps: steps}, err
	case op.List:
		if here := v.Status().Place; o.Line == 0 && o.File == "" {
			return op.Listed{File: here.File, Line: here.Line}, nil
		}
		file, err := inspect.FindFile(m.Program, o.File)
		return op.Listed{File: file, Line: o.Line}, err
	case op.Show:
		return show(ctx, v, o.Subject)
	}
	return nil, nil
}

func explain(ctx context.Context, v *view.View, o op.Why) ([]model.Step, error) {
	switch {
	case o.Expr != "":
		return v.WhyVariable(ctx, view.Scope{}, o.Expr)
	case o.Line == 0:
		return v.WhyTrail(ctx, view.Scope{})
	}
	file, err := inspect.FindFile(v.Program(), o.File)
	if err != nil {
		return nil, err
	}
	return v.WhyLine(ctx, file, o.Line)
}

func show(ctx context.Context, v *view.View, subject op.Subject) (op.Outcome, error) {
	switch subject {
	case op.Conflicts:
		list, partial, err := v.Conflicts(ctx)
		return op.Conflicted{Conflicts: list, Partial: partial}, err
	case op.Position, op.Inputs, op.Tree, op.Reactions, op.Output, op.Runs: // these do not need the memory
	default:
		if view.Machine(v).State.Lost {
			return nil, inspect.ErrLost
		}
	}
	return op.Shown{Subject: subject}, nil
}
