package ui

import (
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// A choice is the trail, organism or frame whose variables are shown. The zero one is that which runs.
type choice struct {
	name  string
	scope debugger.Scope
}

// context is the IDE as a tab sees it.
func (a *app) context(t *tab) *pane.Context {
	size := a.desk.inner(t)
	return &pane.Context{
		Host: a, View: a.program.View(), Path: a.program.Path(),
		Scope: a.chosen.scope, Chosen: a.chosen.name,
		Theme: a.look.theme, Paint: a.look.paint,
		Width: size.Width, Height: size.Height, Columns: a.desk.Width, Rows: a.desk.Height,
		Visible: t.visible, Focused: t == a.desk.focus, Busy: a.queue.Busy(),
	}
}

// Jump implements pane.Host.
func (a *app) Jump(place debugger.Place) {
	if a.program.View() != nil {
		a.Fail(a.panes.source.Jump(a.program.View(), place))
	}
}

// Choose implements pane.Host.
func (a *app) Choose(name string, scope debugger.Scope, place debugger.Place) {
	if scope == (debugger.Scope{}) {
		name = ""
	}
	a.chosen, a.panes.source.Chosen, a.panes.source.Scope = choice{name, scope}, place, scope
	a.Jump(place)
}

func (a *app) chooseNothing() { a.Choose("", debugger.Scope{}, debugger.Place{}) }

// Ask implements pane.Host.
func (a *app) Ask(label, suggestion string, answer func(string)) {
	a.dialog = dialog.NewPrompt(label, "", answer).Suggest(suggestion)
}
