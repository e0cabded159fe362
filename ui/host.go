package ui

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// context is the IDE as a tab sees it.
func (a *app) context(t *tab) *pane.Context {
	size := a.desk.inner(t)
	return &pane.Context{
		Host: a, View: a.program.view, Path: a.program.path,
		Scope: a.program.scope, Chosen: a.program.chosen,
		Theme: a.look.theme, Paint: a.look.paint,
		Width: size.Width, Height: size.Height, Columns: a.desk.Width, Rows: a.desk.Height,
		Visible: t.visible, Focused: t == a.desk.focus, Busy: a.queue.busy(),
	}
}

// Jump implements pane.Host.
func (a *app) Jump(place debugger.Place) {
	if a.program.view != nil {
		a.Fail(a.panes.source.Jump(a.program.view, place))
	}
}

// Choose implements pane.Host.
func (a *app) Choose(name string, scope debugger.Scope, place debugger.Place) {
	if scope == (debugger.Scope{}) {
		name = ""
	}
	a.program.chosen, a.program.scope, a.panes.source.Chosen = name, scope, place
	a.Jump(place)
}

func (a *app) chooseNothing() { a.Choose("", debugger.Scope{}, debugger.Place{}) }

// Ask implements pane.Host.
func (a *app) Ask(label, suggestion string, answer func(string)) {
	a.dialog = dialog.NewPrompt(label, "", answer).Suggest(suggestion)
}

// Go implements pane.Host.
func (a *app) Go(work func(context.Context) (then func())) {
	a.workers.running.Go(func() {
		defer func() {
			// Only the IDE's goroutine restores the terminal and keeps unsaved work.
			if cause := recover(); cause != nil {
				report := fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
				a.Post(func() { panic(report) })
			}
		}()
		if then := work(a.workers.ctx); then != nil {
			a.Post(then)
		}
	})
}

// Post implements pane.Host.
func (a *app) Post(f func()) { a.workers.send(call(f)) }

// After implements pane.Host.
func (a *app) After(delay time.Duration, f func()) { time.AfterFunc(delay, func() { a.Post(f) }) }
