package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/pane"
	"github.com/ceutui/ceutui/ui/internal/store"
)

// The desk knows where each pane is, and which has the keys.
type desk struct {
	layout.Layout
	tabs    []*tab
	focus   *tab
	lastBox *tab // the focus, or what had it before the timeline
	raises  int
	rects   [layout.Slots]draw.Rect
	drag    func(tea.MouseMsg) // what the held mouse button is doing
}

type tabState struct {
	relevant bool
	asked    bool // the user asked for it, so it has a tab even if it is not relevant
	raised   int  // the highest in a slot is in front
	visible  bool
	label    draw.Rect // where its name was drawn
}

func (d *desk) find(name string) *tab {
	for _, t := range d.tabs {
		if strings.EqualFold(t.name, name) {
			return t
		}
	}
	return nil
}

// in lists the tabs of a slot.
func (d *desk) in(slot layout.Slot) (tabs []*tab) {
	for _, t := range d.tabs {
		if d.Home(t.slot) == slot && (t.relevant || t.asked) {
			tabs = append(tabs, t)
		}
	}
	return tabs
}

// front returns the tab that a slot shows, or nil.
func (d *desk) front(slot layout.Slot) (front *tab) {
	for _, t := range d.in(slot) {
		if front == nil || t.raised > front.raised {
			front = t
		}
	}
	return front
}

func (d *desk) raise(t *tab) {
	d.raises++
	t.raised = d.raises
}

// inner is the room of a tab's pane, or what it would have if it were shown.
func (d *desk) inner(t *tab) draw.Rect {
	slot := d.Home(t.slot)
	switch {
	case slot == layout.Timeline:
		return d.rects[slot]
	case d.Single(), d.rects[slot].Height == 0:
		return d.Body().Inner()
	}
	return d.rects[slot].Inner()
}

// ready reports whether a tab's pane may be called.
func (a *app) ready(t *tab) bool { return t.standalone || a.program.View() != nil }

func (a *app) isRelevant(t *tab) bool {
	if r, ok := t.pane.(pane.Relevant); ok {
		return a.ready(t) && r.Relevant(a.context(t))
	}
	if view := a.program.View(); t.classes && view != nil && expression.Dialect(view.Program().Dialect).HasCodes() {
		return false
	}
	return !t.ceu || !a.program.Dataflow()
}

// arrange brings tabs, focus and sizes in line with the program and the screen.
func (a *app) arrange() {
	d := &a.desk
	for _, t := range d.tabs {
		was := t.relevant
		if t.relevant = a.isRelevant(t); t.relevant && !was && t.leads {
			d.raise(t)
		}
		t.asked = t.asked && !t.relevant
	}
	if d.focus = d.front(d.Home(d.focus.slot)); d.focus == nil {
		d.focus = d.tabs[0]
	}
	if d.focus.slot != layout.Timeline {
		d.lastBox = d.focus
	}
	d.Editing = d.focus.pane == a.panes.source && a.panes.source.Editing()
	d.rects = d.Rects(d.Home(d.lastBox.slot))
	for _, t := range d.tabs {
		slot, was := d.Home(t.slot), t.visible
		if t.visible = d.rects[slot].Height > 0 && d.front(slot) == t; t.visible && !was {
			a.tell(t, pane.Moved{})
		}
	}
}

func (a *app) tell(t *tab, msg tea.Msg) {
	if a.ready(t) {
		t.pane.Update(a.context(t), msg)
	}
}

func (a *app) broadcast(msg tea.Msg) {
	for _, t := range a.desk.tabs {
		a.tell(t, msg)
	}
}

// Show implements pane.Host.
func (a *app) Show(name string) {
	if t := a.desk.find(name); t != nil {
		t.asked = true
		a.desk.raise(t)
	}
}

// Focus implements pane.Host.
func (a *app) Focus(name string) {
	t := a.desk.find(name)
	if t == nil {
		a.Fail(fmt.Errorf("there is no pane called %s", name))
		return
	}
	a.Show(name)
	a.desk.focus = t
	a.arrange()
}

// focusSlot goes to a slot or, when it is there already, to its next tab.
func (a *app) focusSlot(slot layout.Slot) {
	d := &a.desk
	switch front := d.front(d.Home(slot)); {
	case d.Home(slot) != slot: // its panes are guests elsewhere
		a.Focus(d.tabs[slices.IndexFunc(d.tabs, func(t *tab) bool { return t.slot == slot })].name)
	case front == d.focus:
		a.nextTab(1)
	case front != nil:
		d.focus = front
	}
}

func (a *app) nextSlot(by layout.Slot) {
	d := &a.desk
	for slot := d.Home(d.focus.slot); ; {
		slot = (slot + by + layout.Slots) % layout.Slots
		if front := d.front(slot); front != nil && (slot != layout.Timeline || d.rects[slot].Height > 0) {
			d.focus = front
			return
		}
	}
}

// nextTab turns the tabs of the focused slot. From a slot with a single tab, it turns those under the source.
func (a *app) nextTab(by int) {
	d := &a.desk
	slot := d.Home(d.focus.slot)
	if len(d.in(slot)) == 1 && slot == layout.Source {
		slot = layout.Log
	}
	tabs := d.in(slot)
	d.raise(tabs[(slices.Index(tabs, d.front(slot))+by+len(tabs))%len(tabs)])
}

func (a *app) grow(wider, taller int) {
	a.desk.Grow(a.desk.Home(a.desk.lastBox.slot), wider, taller)
	a.saveLayout()
}

func (a *app) saveLayout() {
	a.Fail(a.store.ChangeSettings(func(s *store.Settings) { s.Layout = a.desk.Layout.Layout }))
}
