package engine

import (
	"context"
	"errors"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/cursor"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/internal/view"
)

// A move takes the cursor forwards, and runs the program when the history is used up.
type move struct {
	run.Pace
	goal      func(*history.Walker) bool // the stop to look for; nil for none
	breaks    *breaks.Set
	exclusive bool               // serve no request on the fly
	enough    func() bool        // ends the move, even within a reaction
	refused   func(*run.Refusal) // if not nil, the move goes on without an entry that cannot be given

	engine *engine
	run    *runs.Node
	seek   *cursor.Seek
	began  time.Time
	done   <-chan struct{}
}

func (e *engine) newMove(mode run.Mode) *move {
	return &move{Pace: run.Pace{Mode: mode}, breaks: &e.breaks, engine: e}
}

// blind makes a move pass all breakpoints.
func (m *move) blind() *move {
	m.breaks = new(breaks.Set)
	return m
}

// toward gives a move a goal, and keeps the program from running past it.
func (m *move) toward(goal func(*history.Walker) bool) *move {
	m.goal, m.Single, m.Seeking = goal, true, true
	return m
}

// begin starts a move in either direction.
func (e *engine) begin() { e.movedFrom, e.stop = e.run().Cursor.State().Share(), model.Stop{} }

// forward makes a move, until it reaches its goal or a breakpoint, is interrupted, or can go no further.
func (e *engine) forward(ctx context.Context, m *move) (err error) {
	e.begin()
	m.run, m.began, m.done = e.run(), time.Now(), ctx.Done()
	m.seek, e.moving = m.run.Cursor.Seek(m.goal, m.breaks), m
	e.stop, err = m.travel(ctx)
	e.moving, e.lookout = nil, 0
	if e.stop.Reason == model.Paused && !m.run.OnBoard() {
		e.inC, e.lookout = m.run.Stuck(), lookoutChunks
	}
	m.run.Cursor.Settle()
	return err
}

func (m *move) travel(ctx context.Context) (model.Stop, error) {
	for c := m.run.Cursor; ; {
		m.seek.Growing, m.seek.Due = m.run.Busy() && !m.run.OnBoard(), nil
		if m.Mode == run.RealTime && !m.run.RanSince(m.began) {
			m.seek.Due = m.due
		}
		if hits, found := c.Advance(m.seek); len(hits) > 0 {
			return model.Stop{Reason: model.AtBreakpoint, Hits: hits}, m.holdBoard()
		} else if found {
			return model.Stop{}, m.holdBoard()
		}
		m.poll(ctx)
		if m.enough != nil && m.enough() {
			c.StandAtStop()
			return model.Stop{}, nil
		}
		more, err := m.feed()
		cameMeanwhile := err == nil && !c.AtEnd() && !m.Stopping()
		if more && err == nil || cameMeanwhile {
			continue
		}
		if c.StandAtStop(); m.Stopping() {
			return model.Stop{Reason: model.Paused}, err
		}
		return model.Stop{}, err
	}
}

// due reports whether the wall has reached the reaction ahead, when a history is played in real time.
func (m *move) due(w *history.Walker) bool {
	r := w.Ahead()
	r.Next()
	return w.TimeOf(r.Record.Time) <= m.WallTime(w.Time)
}

// feed makes more history, or waits a little for it. It reports false when there will be no more.
func (m *move) feed() (bool, error) {
	in := &m.engine.inbox
	if c := m.run.Cursor; !c.AtEnd() && !m.Stopping() {
		if m.seek.Due != nil && m.seek.Early(c.Walker()) {
			m.await(nil, run.FrameTime/2)
		}
		return true, nil
	}
	m.Sites, m.Watching = m.breaks.Sites(), !m.breaks.LinesOnly()
	m.Waiters, m.Due = len(in.waiters), in.nextDue(m.run.Head().Time)
	next, err := m.run.Feed(&m.Pace)
	if refusal, ok := errors.AsType[*run.Refusal](err); ok && m.refused != nil {
		m.refused(refusal)
		err = nil
	} else if ok && in.refuse(refusal) { // the mistake of an input that was served on the fly does not stop the run
		err = nil
	}
	return m.heed(next), err
}

// heed waits for records if the run asks for that, and reports whether to go on.
func (m *move) heed(next run.Next) bool {
	if m.engine.session.life.Err() != nil {
		m.Interrupt()
		return false
	}
	if next.Await > 0 {
		m.await(m.run.Chunks(), next.Await)
	}
	return next.More
}

// holdBoard makes a board stand still where the cursor has stopped, or soon after.
func (m *move) holdBoard() error {
	for m.exclusive = true; ; {
		if next, err := m.run.Hold(&m.Pace); !m.heed(next) {
			return err
		}
	}
}

// patience is how long a short move keeps other requests waiting, so that they are served in order.
const patience = 50 * time.Millisecond

func (m *move) requests() <-chan *request {
	if m == m.engine.background || time.Since(m.began) >= patience {
		return m.engine.session.requests
	}
	return nil
}

// await blocks until records come, a request comes, the move is cancelled or some time has passed.
func (m *move) await(chunks <-chan run.Chunk, limit time.Duration) {
	select {
	case chunk := <-chunks:
		m.engine.ingest(chunk)
		return
	default:
	}
	timer := time.NewTimer(limit)
	defer timer.Stop()
	select {
	case chunk := <-chunks:
		m.engine.ingest(chunk)
	case r := <-m.requests():
		m.engine.interject(r)
	case <-m.done:
		m.done = nil
		m.Interrupt()
	case <-timer.C:
	}
}

// poll does what must be done now and then in a long move.
func (m *move) poll(ctx context.Context) {
	e := m.engine
	e.housekeep()
	cancelled := e.inbox.attend()
	select {
	case r := <-m.requests():
		e.interject(r)
	default:
	}
	if cancelled || ctx.Err() != nil {
		m.Interrupt()
	}
	if e.frameIsDue() && time.Since(m.began) >= run.FrameTime && !m.onShow() {
		e.publish()
	}
}

// onShow reports whether the last view has the cursor running where it is now.
func (m *move) onShow() bool {
	v := m.engine.session.View()
	return v != nil && view.Machine(v).State.At == m.run.Cursor.At() && v.Status().Running
}
