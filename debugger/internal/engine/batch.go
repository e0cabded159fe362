package engine

import (
	"context"

	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
)

// FinishAsyncs runs the program, past any breakpoint, until no async or thread has work. Manual asyncs get no turn.
func (s *Session) FinishAsyncs(ctx context.Context) error {
	_, err := s.call(ctx, op.Moves, func(e *engine, r *request) error {
		mode := run.AsyncsOnly
		if e.run().ManualAsyncs {
			mode = run.InputsOnly
		}
		return e.forward(r.ctx, e.newMove(mode).blind())
	})
	return err
}

// StartClock lets the program run in real time, past any breakpoint, and returns at once.
func (s *Session) StartClock(ctx context.Context) error {
	_, err := s.call(ctx, op.Moves, func(e *engine, _ *request) error {
		e.background = e.newMove(run.RealTime).blind()
		return nil
	})
	return err
}

// AwaitIdle waits until a program whose clock was started has ended, or only an input could wake it.
func (s *Session) AwaitIdle(ctx context.Context) error {
	_, err := s.call(ctx, op.Looks, func(e *engine, r *request) error {
		if e.background == nil {
			return nil
		}
		e.background.UntilIdle = true
		return e.inbox.later(waiter{request: r})
	})
	return err
}
