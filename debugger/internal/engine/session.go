// Package engine runs the typed operations of a session, one at a time, on a goroutine of its own.
// It ties together the runs, their cursors and the breakpoints, and publishes a view after each change.
// It reads no command and words no answer.
package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync/atomic"

	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// Config is what a session needs of its owner.
type Config struct {
	Budget  int64
	Rebuild func(context.Context) (run.Source, error) // may be nil
	Words   view.Words
	// Echo, if not nil, gets output when the cursor first passes it. It is called on the session's goroutine.
	Echo func(model.OutputKind, string)
	// Stopped is called there too, with the stops that no operation waits for.
	Stopped func(op.Result)
}

// ErrClosed is the error of an operation that came after Close.
var ErrClosed = errors.New("the debugger was closed")

// A Session is the handle of an engine. Its methods are safe on any goroutine.
type Session struct {
	requests chan *request
	view     atomic.Pointer[view.View]
	changed  chan struct{}
	activity atomic.Pointer[context.CancelFunc] // ends the long work that is going on
	life     context.Context
	end      context.CancelCauseFunc
	done     chan struct{}
}

// Open starts a program and stops before its first statement. A board goes on running. A silent session keeps no history.
func Open(ctx context.Context, src run.Source, c Config, silent bool) (*Session, error) {
	r, err := run.Start(ctx, src, c.Budget, silent)
	if err != nil {
		return nil, err
	}
	return launch(ctx, r, src, c, model.Stop{})
}

// OpenRecording opens a .ceurec at its first statement.
func OpenRecording(in io.Reader, c Config) (*Session, error) {
	r, damage, err := run.ReadRecording(in, c.Budget)
	if err != nil {
		return nil, err
	}
	return launch(context.Background(), r, run.Source{Info: r.Head().Layout.Program}, c, damage)
}

func launch(ctx context.Context, r *run.Run, src run.Source, c Config, stop model.Stop) (*Session, error) {
	s := &Session{requests: make(chan *request), changed: make(chan struct{}, 1), done: make(chan struct{})}
	s.life, s.end = context.WithCancelCause(context.Background())
	e := newEngine(s, r, src, c)
	if r.OnBoard() {
		e.run().Cursor.MoveTo(r.History.End())
		e.background = e.newMove(run.FullSpeed)
	} else if err := e.toFirstStop(ctx); err != nil || ctx.Err() != nil {
		r.Close()
		s.end(ErrClosed)
		return nil, errors.Join(err, ctx.Err())
	}
	e.stop, e.movedFrom = stop, nil
	e.publish()
	go e.loop()
	return s, nil
}

// Do runs an operation and waits for it; cancelling ctx pauses the program. It knows nothing of scripts: see package player.
func (s *Session) Do(ctx context.Context, o op.Op) (op.Result, error) {
	if stop := s.activity.Load(); stop != nil && o.Effect() == op.Pauses {
		(*stop)()
	}
	return s.call(ctx, o.Effect(), func(e *engine, r *request) error { return e.execute(r, o) })
}

// Replay is a Reload of a program that is built already.
func (s *Session) Replay(ctx context.Context, src run.Source) (op.Result, error) {
	return s.call(ctx, op.Moves, func(e *engine, r *request) error {
		if err := Check(e.currentView(), op.Restart{}); err != nil {
			return err
		}
		return replayer{e, r}.rebuild(func(context.Context) (run.Source, error) { return src, nil })
	})
}

// call runs a function on the session's goroutine.
func (s *Session) call(ctx context.Context, effect op.Effect, serve func(*engine, *request) error) (op.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(s.life, cancel)()
	r := &request{ctx: ctx, effect: effect, serve: serve, answer: make(chan answer, 1)}
	select {
	case s.requests <- r:
	case <-ctx.Done():
		if s.life.Err() != nil {
			return op.Result{}, context.Cause(s.life)
		}
		return op.Result{}, ctx.Err()
	}
	select {
	case a := <-r.answer:
		return a.result, a.err
	case <-s.done:
		return op.Result{}, context.Cause(s.life)
	}
}

// contain ends the session after a bug of ours, instead of the process, which may hold unsaved work
// and a terminal in raw mode. Every later operation answers with the cause.
func (s *Session) contain() {
	if cause := recover(); cause != nil {
		s.end(fmt.Errorf("%w by a bug in ceutui: %v\n%s", ErrClosed, cause, debug.Stack()))
	}
}

// View returns the latest view, at once.
func (s *Session) View() *view.View { return s.view.Load() }

// Changed yields when there is a new View, which is about 30 times a second in a run. Close closes it.
func (s *Session) Changed() <-chan struct{} { return s.changed }

// Close ends the program, or detaches from the board. The last View stays usable.
func (s *Session) Close() error {
	s.end(ErrClosed)
	<-s.done
	return nil
}
