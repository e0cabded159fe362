package engine

import (
	"cmp"
	"errors"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// An engine is the state of a session. Only the session's goroutine touches it.
type engine struct {
	session *Session
	config  Config
	inbox   inbox
	echo    echo

	runs   *runs.Tree
	latest *runs.Build
	breaks breaks.Set

	moving     *move          // the move that is going on
	background *move          // a move that outlives its operation
	movedFrom  *history.State // where the last move began
	stop       model.Stop     // why it ended
	inC        bool
	lookout    int // how many more chunks to take unasked after a pause, to learn whether the program is in C

	progress  model.Progress
	script    model.ScriptStatus
	published time.Time
}

func newEngine(s *Session, r *run.Run, src run.Source, c Config) *engine {
	e := &engine{session: s, config: c, echo: echo{write: c.Echo}, latest: runs.NewBuild(src, nil)}
	e.runs, e.inbox.publish = runs.NewTree(r, e.latest, c.Budget), e.publish
	return e
}

func (e *engine) run() *runs.Node { return e.runs.Current }

// machine reads the state at the cursor.
func (e *engine) machine() inspect.Machine { return inspect.Of(e.run().Cursor.State()) }

func (e *engine) loop() {
	s := e.session
	defer close(s.done)
	defer close(s.changed)
	defer func() { e.run().Close() }()
	defer s.contain()
	for s.life.Err() == nil {
		switch queue := e.inbox.queue; {
		case len(queue) > 0:
			e.inbox.queue = queue[1:]
			e.serve(queue[0])
		case e.background != nil:
			e.runBackground()
		default:
			e.idle()
		}
	}
}

// lookoutChunks is few, so that an endless loop is still held back while it is paused.
const lookoutChunks = 4

// idle waits for a request. It takes records only from a board, and from a program that a pause could not stop.
func (e *engine) idle() {
	var unasked <-chan run.Chunk
	var silence <-chan time.Time
	watching := e.lookout > 0 && e.run().Busy()
	if e.run().OnBoard() || e.inC || watching {
		unasked = e.run().Chunks()
	}
	if watching && !e.inC {
		silence = time.After(2 * run.FrameTime)
	}
	select {
	case r := <-e.session.requests:
		e.serve(r)
	case chunk := <-unasked:
		e.lookout = max(e.lookout-1, 0)
		e.ingest(chunk)
		e.run().Cursor.Settle()
		e.publish()
	case <-silence:
		if e.inC = e.run().Stuck(); e.inC {
			e.publish()
		}
	case <-e.session.life.Done():
	}
}

func (e *engine) ingest(chunk run.Chunk) {
	e.run().Ingest(chunk)
	e.inC = false
}

func (e *engine) serve(r *request) {
	if r.effect >= op.Resumes && e.moving == nil {
		e.background = nil
	}
	if err := r.ctx.Err(); err != nil {
		r.answer <- answer{err: err}
		return
	}
	err := r.serve(e, r)
	if errors.Is(err, errLater) {
		e.publish()
		return
	}
	e.inbox.respond(r, err)
	if e.activeMove() == nil {
		e.inbox.release(nil)
	}
}

// interject takes a request that came while the cursor was moving.
func (e *engine) interject(r *request) {
	m := e.moving
	runsOn := r.effect == op.Resumes && e.run().OnBoard() && m == e.background && !m.Stopping()
	if (r.effect <= op.Gives || runsOn) && !m.exclusive && len(e.inbox.queue) == 0 {
		e.serve(r)
		return
	}
	if e.inbox.queue = append(e.inbox.queue, r); r.effect == op.Pauses || m == e.background {
		m.Interrupt()
	}
}

func (e *engine) runBackground() {
	err := e.forward(e.session.life, e.background)
	e.background = nil
	if len(e.inbox.waiters) == 0 && len(e.inbox.queue) == 0 && e.session.life.Err() == nil {
		e.config.Stopped(op.Result{View: e.publish(), Outcomes: []op.Outcome{e.stopped()}})
	}
	e.inbox.release(err, e.stopped())
}

func (e *engine) activeMove() *move { return cmp.Or(e.moving, e.background) }

// stopped is the outcome of any move.
func (e *engine) stopped() op.Stopped {
	if e.moving != nil {
		return op.Stopped{}
	}
	return op.Stopped{Pending: e.run().PendingInputs()}
}

func (e *engine) currentView() *view.View {
	n := e.run()
	status := model.Status{Target: n.Kind, InC: e.inC, Progress: e.progress, Script: e.script}
	if m := e.activeMove(); m != nil {
		status.Running, status.RealTime = true, m.Mode == run.RealTime || n.OnBoard()
	}
	current := n.Describe()
	current.Current = true
	return view.New(view.Parts{
		Log: n.History.Log, State: n.Cursor.State().Share(), MovedFrom: e.movedFrom, Cache: n.Cache, Breaks: e.breaks.List(),
		Status: status, Stop: e.stop, Run: current, OtherRuns: e.runs.Others(), Budget: e.config.Budget,
		Analysis: n.Build.Analysis, Witnessed: n.Witnessed, Words: e.config.Words, Silent: n.Silent, CanRebuild: e.config.Rebuild != nil,
	})
}

// housekeep echoes output and keeps the runs within their budget. A replay still needs the run that it comes from.
func (e *engine) housekeep() {
	e.echo.advance(e.run().History, e.run().Cursor.At())
	if e.progress.Activity == model.NoActivity {
		e.runs.Trim()
	}
}

func (e *engine) publish() *view.View {
	e.housekeep()
	v := e.currentView()
	e.session.view.Store(v)
	e.published = time.Now()
	select {
	case e.session.changed <- struct{}{}:
	default:
	}
	return v
}

// frameIsDue reports whether it is time to show how some long work is getting on.
func (e *engine) frameIsDue() bool { return time.Since(e.published) >= run.FrameTime }
