package ui

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/layout"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// drawPanes fills the rows between the header and the footer. Slots come left column first,
// so each box is appended to its rows.
func (a *app) drawPanes(frame []string) {
	for _, t := range a.desk.tabs {
		t.label = draw.Rect{}
	}
	if a.program.Path() == "" && a.dialog != nil && a.panes.source.Path() == "" { // the start picker stands alone
		copy(frame, a.look.paint.Rows(make([]draw.Line, len(frame)), a.desk.Width))
		return
	}
	for slot, at := range a.desk.rects {
		if at.Height > 0 {
			for y, row := range a.drawSlot(layout.Slot(slot), at) {
				frame[at.Y+y] += row
			}
		}
	}
}

func (a *app) drawSlot(slot layout.Slot, at draw.Rect) []string {
	t, paint := a.desk.front(slot), a.look.paint
	switch {
	case at.Width < 3 || at.Height < 3 && slot != layout.Timeline, slot == layout.Timeline && !a.ready(t):
		return paint.Rows(make([]draw.Line, at.Height), at.Width)
	case slot == layout.Timeline:
		return t.pane.View(a.context(t))
	case t == nil:
		return paint.Box(draw.Box{}, at.Width, at.Height)
	}
	c := a.context(t)
	box := draw.Box{Title: a.tabBar(slot, at), Focused: c.Focused}
	if !a.ready(t) {
		why := "Nothing is running."
		if slot == layout.Trails || a.desk.Single() || a.program.Opening() { // once is enough
			why = a.program.Absence()
		}
		box.Rows = c.Explain(why)
		return paint.Box(box, at.Width, at.Height)
	}
	box.Rows = t.pane.View(c)
	if noter, ok := t.pane.(pane.Noter); ok {
		box.Note = noter.Note(c).Spaced()
	}
	if scroller, ok := t.pane.(pane.Scroller); ok {
		box.Top, box.Total = scroller.Scroll()
	}
	if a.desk.Zoomed {
		box.Note = box.Note.Add(draw.Dim, " zoomed: z ")
	}
	return paint.Box(box, at.Width, at.Height)
}

// tabBar names a slot's key and its tabs: as many as fit, with the one in front among them.
func (a *app) tabBar(slot layout.Slot, at draw.Rect) draw.Line {
	tabs, front := a.desk.in(slot), a.desk.front(slot)
	bar := draw.Text(draw.Dim, fmt.Sprint(int(slot)+1))
	from, to := fitting(tabs, slices.Index(tabs, front), at.Width-3)
	if from > 0 {
		bar = bar.Add(draw.Dim, "‹")
	}
	for _, t := range tabs[from:to] {
		t.label = draw.Rect{X: at.X + 1 + bar.Width(), Y: at.Y, Width: len(t.name) + 2, Height: 1}
		switch {
		case t != front:
			bar = bar.Add(draw.Tab, " "+t.name+" ")
		case len(tabs) == 1:
			bar = bar.Add(draw.Title, " "+t.name+" ")
		default:
			bar = bar.Add(draw.ActiveTab, "["+t.name+"]")
		}
	}
	if to < len(tabs) {
		bar = bar.Add(draw.Dim, "›")
	}
	if front.pane == a.panes.source {
		bar = bar.Join(a.panes.source.Title())
	}
	return bar
}

func fitting(tabs []*tab, front, room int) (from, to int) {
	fits := func(from, to int) bool {
		width := min(from, 1) + min(len(tabs)-to, 1) // the arrows
		for _, t := range tabs[from:to] {
			width += len(t.name) + 2
		}
		return width <= room
	}
	from, to = 0, front+1
	for from < front && !fits(from, to) {
		from++
	}
	for to < len(tabs) && fits(from, to+1) {
		to++
	}
	return from, to
}
