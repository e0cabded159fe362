package ui

import (
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/code"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// press offers a key to the dialog, the focused pane, and then the IDE's actions.
func (a *app) press(key tea.KeyMsg) {
	fix := a.message.fix
	a.message = message{}
	switch {
	case fix != nil && key.String() == code.FixKey:
		fix()
	case a.dialog != nil && key.Type == tea.KeyCtrlZ:
		a.suspend()
	case a.dialog != nil:
		a.answer(a.dialog.Key(key))
	case key.Type == tea.KeyCtrlC && a.queue.Rebuilding() && a.queue.Slow(): // also in the editor, where the save was made
		a.interrupt()
	case a.pressInPane(key):
	case (key.Type == tea.KeyCtrlT || key.Type == tea.KeyCtrlK) && a.panes.source.Give(key): // it asks its questions wherever the focus is
	case a.pressAction(key):
	case key.Alt: // Esc, and another key right behind it
		a.press(tea.KeyMsg{Type: tea.KeyEscape})
		key.Alt = false
		a.press(key)
	}
}

func (a *app) answer(then func()) {
	if then != nil {
		a.dialog = nil
		then()
	}
}

func (a *app) paneBindings() []pane.Binding {
	if t := a.desk.focus; a.ready(t) {
		return t.pane.Bindings(a.context(t))
	}
	return nil
}

func (a *app) pressInPane(key tea.KeyMsg) bool {
	t := a.desk.focus
	if t.pane == a.panes.source && a.panes.source.Give(key) {
		return true
	}
	for _, b := range a.paneBindings() {
		if b.Matches(key) {
			a.unless(b.Disabled, b.Run)
			return true
		}
	}
	reserved := key.Type == tea.KeyF1 || strings.HasPrefix(key.String(), "ctrl+")
	if c, ok := t.pane.(pane.Capturer); ok && c.Captures() && a.ready(t) && !reserved {
		a.tell(t, key)
		return true
	}
	return false
}

func (a *app) pressAction(key tea.KeyMsg) bool {
	if name := key.String(); len(name) == 1 && name[0] >= '1' && layout.Slot(name[0]-'1') < layout.Slots {
		a.focusSlot(layout.Slot(name[0] - '1'))
		return true
	}
	i := slices.IndexFunc(a.actions, func(act action) bool { return slices.Contains(act.keys, key.String()) })
	if i >= 0 {
		a.trigger(&a.actions[i])
	}
	return i >= 0
}

// unless runs f, or says why it cannot.
func (a *app) unless(whyNot string, f func()) {
	if whyNot != "" {
		a.Fail(errors.New(whyNot))
		return
	}
	f()
}

// point gives the mouse to the dialog, to what is being dragged, or to what is under it.
func (a *app) point(mouse tea.MouseMsg) {
	d := &a.desk
	switch {
	case a.dialog != nil:
		d.drag = nil
		a.answer(a.dialog.Mouse(mouse))
	case a.tracking():
		a.tell(d.focus, mouse)
	case mouse.Action == tea.MouseActionPress:
		a.click(mouse)
	case d.drag != nil:
		d.drag(mouse)
		if mouse.Action == tea.MouseActionRelease {
			d.drag = nil
		}
	}
}

func (a *app) tracking() bool {
	t, ok := a.desk.focus.pane.(pane.Tracker)
	return ok && t.Tracks() && a.ready(a.desk.focus)
}

func (a *app) click(mouse tea.MouseMsg) {
	d := &a.desk
	left := mouse.Button == tea.MouseButtonLeft
	if left {
		a.message, d.drag = message{}, nil
		if i := slices.IndexFunc(d.tabs, func(t *tab) bool { return t.label.Contains(mouse.X, mouse.Y) }); i >= 0 {
			a.Focus(d.tabs[i].name)
			return
		}
		if drag := d.Grab(mouse.X, mouse.Y); drag != nil {
			d.drag = func(mouse tea.MouseMsg) {
				if drag(mouse.X, mouse.Y); mouse.Action == tea.MouseActionRelease {
					a.saveLayout()
				}
			}
			return
		}
	}
	for slot, at := range d.rects {
		t := d.front(layout.Slot(slot))
		if t == nil || !at.Contains(mouse.X, mouse.Y) {
			continue
		}
		inner := d.inner(t)
		deliver := func(mouse tea.MouseMsg) {
			mouse.X, mouse.Y = mouse.X-inner.X, mouse.Y-inner.Y
			a.tell(t, mouse)
		}
		focus := d.focus
		if inner.Contains(mouse.X, mouse.Y) {
			if deliver(mouse); left {
				d.drag = deliver
			}
		}
		if left && d.focus == focus {
			d.focus = t
		}
		return
	}
}
