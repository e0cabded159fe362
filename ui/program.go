package ui

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/pane"
	"github.com/ceutui/ceutui/ui/internal/program"
	"github.com/ceutui/ceutui/ui/internal/queue"
)

// open makes a file the program.
func (a *app) open(path string, attach bool) {
	checked := ""
	if path = nearer(path); !program.IsRecording(path) {
		if err := a.panes.source.Open(path); err != nil {
			a.Fail(err)
			return
		}
		checked = path
	}
	saved := a.program.Open(path)
	a.afterBuild = nil
	a.panes.problems.Watch(checked)
	a.panes.variables.SetPinned(saved.Pinned)
	a.panes.waves.Expressions = saved.Waves
	a.Focus("Source")
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) && !program.IsRecording(path) {
		a.program.Failure = "This is a new file. ctrl+s saves and runs it."
		a.edit()
		return
	}
	a.Fail(a.program.MakeRecent())
	if attach {
		a.attach()
	} else {
		a.connect()
	}
}

func (a *app) connect() { a.program.Connect(a.options.Backend.Open) }

func (a *app) sessionStarted(lost error) {
	a.panes.problems.SetBuilt(nil)
	a.Fail(lost)
	for _, f := range a.afterBuild {
		f()
	}
	a.afterBuild = nil
	if path := a.options.Script; path != "" {
		a.options.Script = ""
		if script, ok := a.readScript(path); ok {
			a.queue.AddFirst(queue.Job{Op: op.RunScript{Script: script}})
		}
	}
}

func (a *app) sessionFailed(err error) {
	a.queue.Clear()
	a.afterBuild = nil
	switch {
	case errors.As(err, new(FirmwareError)):
		a.program.Failure = "Not attached. F flashes the board."
		a.offerFlash(err)
	case a.showProblems(err):
		a.program.Failure = "The program does not compile. e edits it, and ctrl+s tries again."
	default:
		a.Fail(err)
	}
}

func (a *app) sessionEnded() {
	a.queue.Clear()
	a.chooseNothing()
	a.panes.why.Clear()
}

// showProblems goes to the first error, if err is about the program's text.
func (a *app) showProblems(err error) bool {
	list, ok := errors.AsType[diag.List](err)
	if ok {
		a.panes.problems.SetBuilt(list)
	}
	return ok
}

// moved brings the panes in line with a new view.
func (a *app) moved(before *debugger.View) {
	view := a.program.View()
	if before == nil || before.Program() != view.Program() {
		a.desk.Needs = needs(view.Program())
	}
	if before != nil {
		was, is := before.Status(), view.Status()
		if was.Run != is.Run {
			a.panes.why.Clear()
		}
		if was.Run != is.Run || !is.Running && was.Moment != is.Moment {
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

func (a *app) remember() {
	a.Fail(a.program.Remember(a.panes.variables.Pinned, a.panes.waves.Expressions))
}

// rebuild follows a change on disk: it replays the run on the new text. A board has to be flashed instead.
func (a *app) rebuild() {
	switch p := a.program; {
	case p.Path() == "" || program.IsRecording(p.Path()) || p.OnBoard():
	case p.Session() == nil:
		a.Fail(p.MakeRecent())
		a.connect()
	default:
		a.Do(op.Reload{})
	}
}

// record saves the history, if that was asked for.
func (a *app) record() error {
	if a.options.Record == "" || a.program.Session() == nil {
		return nil
	}
	a.queue.Clear()
	_, err := a.program.Session().Do(context.Background(), op.Save{Path: a.options.Record})
	return err
}
