// Package cursor moves a position over a history, in both directions, to goals and breakpoints. It runs nothing.
package cursor

import (
	"context"

	"github.com/ceutui/ceutui/debugger/internal/history"
)

// stride is how much history the cursor passes before it looks up.
const stride = 128 << 10

// A Cursor is a position in one history.
type Cursor struct {
	history *history.History
	walker  *history.Walker
	at      int64 // where it really is: the walker is not folded along while nothing can stop it

	// foothold is a state a little before the cursor, so that each step back need not fold from a checkpoint.
	foothold *history.State
}

// New returns a cursor before the first record of a history.
func New(h *history.History) *Cursor {
	return &Cursor{history: h, walker: h.Walk(h.First()), at: h.First().At}
}

// At is the cursor's moment.
func (c *Cursor) At() int64 { return c.at }

// AtEnd reports whether there is no history after the cursor.
func (c *Cursor) AtEnd() bool { return c.at >= c.history.End() }

// Walker stands at the cursor. It must not be moved, and changes when the cursor does.
func (c *Cursor) Walker() *history.Walker {
	c.MoveTo(c.at)
	return c.walker
}

// State is the state at the cursor, until that moves.
func (c *Cursor) State() *history.State { return c.Walker().State }

// MoveTo puts the cursor at a moment.
func (c *Cursor) MoveTo(at int64) {
	h := c.history
	switch w := c.walker; {
	case at == w.At, c.justBefore(w.State, at):
	case at >= h.End():
		c.walker = h.Walk(h.Head)
	case c.justBefore(c.foothold, at):
		c.walker = h.Walk(c.foothold)
	default:
		c.walker = h.WalkTo(at)
	}
	for c.walker.At < at && c.walker.Next() {
	}
	c.at = c.walker.At
}

// justBefore reports whether a moment is a short walk on from a state.
func (c *Cursor) justBefore(s *history.State, at int64) bool {
	return s != nil && s.At < at && at-s.At < stride/8 && s.At >= c.history.First().At
}

// Settle keeps the cursor within the history and, between reactions, after all that follows the last.
func (c *Cursor) Settle() {
	c.MoveTo(max(c.at, c.history.First().At))
	for w := c.walker; (!w.Inside || w.Over()) && !w.AtRest() && w.Next(); {
	}
	c.at = c.walker.At
}

// ToStopFrom puts the cursor at the first stop at or after a walker, which it takes over.
func (c *Cursor) ToStopFrom(w *history.Walker) {
	for !w.AtStop() && w.Next() {
	}
	c.walker, c.at = w, w.At
}

// ToStart puts the cursor at the oldest stop.
func (c *Cursor) ToStart() { c.ToStopFrom(c.history.Walk(c.history.First())) }

// ToEnd puts the cursor at the newest stop.
func (c *Cursor) ToEnd() {
	c.MoveTo(c.history.End())
	c.StandAtStop()
}

// StandAtStop brings a cursor in the middle of a statement back to its start.
func (c *Cursor) StandAtStop() {
	if s := c.State(); s.Inside && !s.Over() && !s.AtStatement {
		if at, _ := c.history.LastStop(context.Background(), s.At, AnyStop); at != history.None {
			c.MoveTo(at)
		}
	}
}

// AnyStop is the goal of a single step.
func AnyStop(*history.Walker) bool { return true }
