// Package layout divides the screen between the panes.
package layout

import (
	"cmp"

	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/store"
)

// A Slot is a box on the screen, with a tab for each pane in it. Its key is its number, from 1.
type Slot int

// The slots. The first two make the left column.
const (
	Source Slot = iota
	Log
	Trails
	Values
	Pools
	Frames
	Timeline // a row without a box
	Slots
)

// Below this size only the focused pane is shown.
const (
	leastWidth  = 60
	leastHeight = 14
	leastBox    = 3
)

// Needs says which slots a program has a use for.
type Needs struct{ Pools, Frames bool }

// A Layout is a screen and the user's wishes for it.
type Layout struct {
	store.Layout
	Needs
	Width, Height int
	Zoomed        bool
	Editing       bool
}

// editingWidth is the least width of a screen that has room for the right column beside an edit.
const editingWidth = 110

// wide reports whether the left column has the whole width.
func (l Layout) wide() bool { return l.Editing && l.Width < editingWidth }

// framesHeight is the least height of a screen on which Frames has a slot of its own.
const framesHeight = 32

// Home returns where the panes of a slot go, which is elsewhere when it has no use or no room.
func (l Layout) Home(s Slot) Slot {
	hasPools := (l.Pools || l.Frames) && l.Height >= 20
	switch {
	case s == Pools && !hasPools:
		return Trails
	case s == Frames && !hasPools:
		return Values
	case s == Frames && (!l.Frames || l.Height < framesHeight):
		return Pools
	}
	return s
}

// Single reports whether one pane has the whole screen.
func (l Layout) Single() bool { return l.Zoomed || l.Width < leastWidth || l.Height < leastHeight }

// Body is what the header, the timeline and the footer leave.
func (l Layout) Body() draw.Rect {
	if l.Height < 8 {
		return draw.Rect{Y: 1, Width: l.Width, Height: max(l.Height-2, 0)}
	}
	return draw.Rect{Y: 1, Width: l.Width, Height: l.Height - 3}
}

func (l Layout) rightColumn() (slots []Slot) {
	for s := Trails; s < Timeline; s++ {
		if l.Home(s) == s {
			slots = append(slots, s)
		}
	}
	return slots
}

// splits returns the percentages in force.
func (l Layout) splits() store.Layout {
	rightTop := [...]int{2: 55, 3: 38, 4: 31}[len(l.rightColumn())]
	return store.Layout{Left: cmp.Or(l.Left, 57), LeftTop: cmp.Or(l.LeftTop, 68), RightTop: cmp.Or(l.RightTop, rightTop)}
}

// Rects places the slots; one that is out of sight has an empty Rect. only is the slot shown when Single.
func (l Layout) Rects(only Slot) (rects [Slots]draw.Rect) {
	body := l.Body()
	if body.Y+body.Height < l.Height-1 {
		rects[Timeline] = draw.Rect{Y: l.Height - 2, Width: l.Width, Height: 1}
	}
	if l.Single() {
		rects[only] = body
		return rects
	}
	splits, right := l.splits(), l.rightColumn()
	left := share(body.Width, splits.Left, 16, 16)
	if l.wide() {
		left, right = body.Width, nil
	}
	top := share(body.Height, splits.LeftTop, leastBox, leastBox)
	rects[Source] = draw.Rect{Y: body.Y, Width: left, Height: top}
	rects[Log] = draw.Rect{Y: body.Y + top, Width: left, Height: body.Height - top}
	y := body.Y
	for i, slot := range right {
		height := (body.Y + body.Height - y) / (len(right) - i)
		if i == 0 {
			height = share(body.Height, splits.RightTop, leastBox, leastBox*(len(right)-1))
		}
		rects[slot] = draw.Rect{X: left, Y: y, Width: body.Width - left, Height: height}
		y += height
	}
	return rects
}

func share(whole, percent, leastFirst, leastRest int) int {
	return max(leastFirst, min((whole*clamp(percent)+50)/100, whole-leastRest))
}

func clamp(percent int) int { return max(10, min(percent, 90)) }

// Grow widens and heightens a slot by steps, which may be negative.
func (l *Layout) Grow(s Slot, wider, taller int) {
	const step = 5
	now := l.splits()
	if s > Log {
		wider = -wider
	}
	if s != Source && s != Trails {
		taller = -taller
	}
	switch {
	case wider != 0:
		l.Left = clamp(now.Left + step*wider)
	case s <= Log:
		l.LeftTop = clamp(now.LeftTop + step*taller)
	default:
		l.RightTop = clamp(now.RightTop + step*taller)
	}
}

// Grab returns what dragging the border at a cell does, or nil when it is not one that moves.
func (l *Layout) Grab(x, y int) (drag func(x, y int)) {
	rects, body := l.Rects(Source), l.Body()
	if l.Single() || !body.Contains(x, y) {
		return nil
	}
	percent := func(part, whole int) int { return clamp((part*100 + whole/2) / whole) }
	edge := rects[Source].Width
	split, below := &l.LeftTop, rects[Log].Y
	if x >= edge {
		split, below = &l.RightTop, rects[Values].Y
	}
	switch {
	case !l.wide() && (x == edge || x == edge-1):
		return func(to, _ int) { l.Left = percent(edge+to-x, body.Width) }
	case y == below || y == below-1:
		return func(_, to int) { *split = percent(below+to-y-body.Y, body.Height) }
	}
	return nil
}
