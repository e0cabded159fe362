package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/pane"
	"github.com/ceutui/ceutui/ui/internal/store"
)

// program is what the IDE has open.
type program struct {
	path    string
	link    *link          // nil while nothing runs
	opening *link          // takes over from link when it is ready
	view    *debugger.View // nil when link is
	failure string         // why nothing runs
	saved   store.Program

	scope  debugger.Scope
	chosen string
}

// A link is a session from the start of its build to its end.
type link struct {
	board   bool
	session *debugger.Session
	cancel  context.CancelFunc
	closed  chan struct{} // closed once the session has let go of its process or port
}

// close ends a link, which may be nil, without waiting.
func (l *link) close() {
	if l != nil {
		l.cancel()
	}
}

func (p *program) recording() bool {
	return strings.EqualFold(filepath.Ext(p.path), debugger.RecordingExtension)
}

// dataflow reports whether the program is FElm or LuaGravity, also when it is seen through a recording.
func (p *program) dataflow() bool {
	main := p.path
	if p.view != nil && len(p.view.Program().Files) > 0 {
		main = p.view.Program().Files[0].Name
	}
	return slices.Contains(dataflowExtensions, filepath.Ext(main))
}

// absence says why the panes have nothing to show.
func (p *program) absence() string {
	switch {
	case p.opening != nil && p.opening.board:
		return "Attaching to the board…"
	case p.opening != nil:
		return "Building…"
	case p.failure != "":
		return p.failure
	}
	return "No program is open. f opens one."
}

// open makes a file the program.
func (a *app) open(path string, attach bool) {
	next := program{path: nearer(path), saved: a.store.Program(source.Abs(path))}
	checked := ""
	if !next.recording() {
		if err := a.panes.source.Open(path); err != nil {
			a.Fail(err)
			return
		}
		checked = path
	}
	a.program.opening.close()
	a.drop("")
	a.program = next
	a.panes.problems.Watch(checked)
	a.panes.variables.SetPinned(next.saved.Pinned)
	a.panes.waves.Expressions = next.saved.Waves
	a.Focus("Source")
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) && !next.recording() {
		a.program.failure = "This is a new file. ctrl+s saves and runs it."
		a.edit()
		return
	}
	a.Fail(a.store.Remember(next.saved))
	if attach {
		a.attach()
	} else {
		a.connect(false)
	}
}

// drop ends the session.
func (a *app) drop(why string) {
	a.program.link.close()
	a.program.link, a.program.view, a.program.failure = nil, nil, why
	a.queue.clear()
	a.chooseNothing()
	a.panes.why.Clear()
}

// connect starts a session, on the host or on a board. The one before stays until it is ready.
// after are what must let go of the serial port first.
func (a *app) connect(board bool, after ...<-chan struct{}) {
	ctx, cancel := context.WithCancel(a.workers.ctx)
	l := &link{board: board, cancel: cancel, closed: make(chan struct{})}
	a.program.opening.close()
	a.program.opening = l
	start, path, breakpoints := a.options.Backend.Open, a.program.path, a.program.saved.Breakpoints
	if board {
		start = func(ctx context.Context, path string) (*debugger.Session, error) {
			return a.options.Backend.Attach(ctx, path, func(note string) { a.Post(func() { a.Say(note) }) })
		}
	}
	a.Go(func(context.Context) func() {
		defer close(l.closed)
		waitFor(after)
		session, err := start(ctx, path)
		if err != nil {
			return func() { a.failed(l, err) }
		}
		defer session.Close()
		lost := restore(ctx, session, breakpoints)
		a.Post(func() { a.adopt(l, session, lost) })
		for {
			select {
			case <-ctx.Done():
				return nil
			case _, open := <-session.Changed():
				if !open {
					return nil
				}
				a.Post(a.refresh)
			}
		}
	})
}

func waitFor(channels []<-chan struct{}) {
	for _, c := range channels {
		<-c
	}
}

func restore(ctx context.Context, session *debugger.Session, breakpoints []string) (lost error) {
	for _, command := range breakpoints {
		if name, _ := splitCommand(command); name != "break" && name != "watch" {
			continue
		}
		if _, err := session.Exec(ctx, command); err != nil {
			lost = fmt.Errorf("`%s` no longer applies: %w", command, err)
		}
	}
	return lost
}

func (a *app) adopt(l *link, session *debugger.Session, lost error) {
	if l != a.program.opening {
		return
	}
	if a.program.link != nil {
		a.drop("")
	}
	l.session = session
	a.program.link, a.program.opening = l, nil
	a.panes.problems.SetBuilt(nil)
	a.refresh()
	a.Fail(lost)
	if script := a.options.Script; script != "" {
		a.options.Script = ""
		a.queue.waiting = slices.Insert(a.queue.waiting, 0, &job{line: "script", run: func(ctx context.Context) (debugger.Reply, error) {
			return debugger.Reply{}, session.RunScript(ctx, script, io.Discard)
		}})
	}
}

func (a *app) failed(l *link, err error) {
	if l != a.program.opening {
		return
	}
	l.close()
	a.program.opening, a.program.failure = nil, err.Error()
	a.queue.clear()
	switch {
	case errors.As(err, new(FirmwareError)):
		a.program.failure = "Not attached. F flashes the board."
		a.offerFlash(err)
	case a.showProblems(err):
		a.program.failure = "The program does not compile. e edits it, and ctrl+s tries again."
	default:
		a.Fail(err)
	}
}

// showProblems goes to the first error, if err is about the program's text.
func (a *app) showProblems(err error) bool {
	list, ok := errors.AsType[diag.List](err)
	if ok {
		a.panes.problems.SetBuilt(list)
	}
	return ok
}

// refresh takes the session's latest view.
func (a *app) refresh() {
	p := &a.program
	if p.link == nil || p.view == p.link.session.View() {
		return
	}
	before := p.view
	p.view = p.link.session.View()
	if before == nil || before.Program() != p.view.Program() {
		a.desk.Needs = needs(p.view.Program())
	}
	if before != nil {
		was, is := before.Status(), p.view.Status()
		if was.Run != is.Run {
			a.panes.why.Clear()
		}
		if !is.Running && (was.Moment != is.Moment || was.Run != is.Run) {
			a.chooseNothing()
		}
	}
	a.arrange()
	a.broadcast(pane.Moved{})
}

func needs(info *debuginfo.Program) layout.Needs {
	return layout.Needs{
		Pools:  slices.ContainsFunc(info.Gates, func(g debuginfo.Gate) bool { return g.Kind == debuginfo.PoolGate }),
		Frames: slices.ContainsFunc(info.Units, func(u debuginfo.Unit) bool { return u.Kind == debuginfo.FrameUnit }),
	}
}

// remember saves the program's breakpoints and expressions, if they changed.
func (a *app) remember() {
	p := &a.program
	now := store.Program{Path: p.saved.Path, Breakpoints: p.saved.Breakpoints, Pinned: a.panes.variables.Pinned, Waves: a.panes.waves.Expressions}
	if p.view != nil {
		now.Breakpoints = nil
		for _, b := range p.view.Breakpoints() {
			// The next run may start in another folder.
			if b.Kind == debugger.LineBreak {
				file := p.view.Program().Files[b.Place.File]
				b.Command = strings.Replace(b.Command, " "+b.Place.Name+":", " "+cmp.Or(file.Path, file.Name)+":", 1)
			}
			now.Breakpoints = append(now.Breakpoints, b.Command)
		}
	}
	if p.path != "" && !reflect.DeepEqual(now, p.saved) {
		p.saved = now
		a.Fail(a.store.Remember(now))
	}
}

// rebuild follows a change on disk: it replays the run on the new text.
func (a *app) rebuild() {
	switch p := &a.program; {
	case p.path == "" || p.recording():
	case p.onBoard():
		a.Say("The file has changed, but the board still runs the old program: F flashes this one.")
	case p.link == nil:
		a.Fail(a.store.Remember(p.saved))
		a.connect(false)
	default:
		a.enqueue(&job{line: "reload"})
	}
}

func (p *program) onBoard() bool {
	return p.link != nil && p.link.board || p.opening != nil && p.opening.board
}

// record saves the history, if that was asked for.
func (a *app) record() error {
	if a.options.Record == "" || a.program.link == nil {
		return nil
	}
	a.queue.clear()
	_, err := a.program.link.session.Exec(context.Background(), "save "+strconv.Quote(a.options.Record))
	return err
}
