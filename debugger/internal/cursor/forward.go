package cursor

import (
	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Seek is one search forwards for a stop.
type Seek struct {
	Goal   func(*history.Walker) bool // nil for none
	Breaks *breaks.Set

	// These may change between calls of Advance.
	Growing bool                       // more records of the last reaction are on their way
	Due     func(*history.Walker) bool // if not nil, whether the reaction ahead of a walker may begin yet

	detector breaks.Detector
	fresh    bool // the cursor has passed something since its last stop
}

// Seek begins a search from where the cursor is.
func (c *Cursor) Seek(goal func(*history.Walker) bool, points *breaks.Set) *Seek {
	w := c.Walker()
	return &Seek{Goal: goal, Breaks: points, fresh: w.Inside && !w.Over() && !w.AtStop()}
}

// Advance passes some of the history ahead, and reports whether the cursor has found its stop.
func (c *Cursor) Advance(s *Seek) (hits []model.Hit, found bool) {
	c.at = max(c.at, c.history.First().At)
	if s.Goal == nil && s.Due == nil && s.Breaks.LinesOnly() {
		hits = c.toLineBreakpoint(s)
		return hits, len(hits) > 0
	}
	w := c.Walker()
	defer func() { c.at = w.At }()
	s.detector.Arm(s.Breaks, w)
	for limit := w.At + stride; ; {
		if s.fresh && s.atStop(w) {
			s.fresh = false
			hits = s.detector.At(w)
			if reached := s.Goal != nil && s.Goal(w); reached || len(hits) > 0 {
				return hits, true
			}
		}
		if w.At >= limit || s.Early(w) || !w.Next() {
			return nil, false
		}
		switch s.detector.Observe(w.Record()); w.Record().Kind {
		case record.Statement, record.End, record.Fault, record.Exit, record.Snapshot:
			s.fresh = true
		}
	}
}

// Early reports whether a reaction is ahead of a walker, and is not due yet.
func (s *Seek) Early(w *history.Walker) bool {
	return s.Due != nil && w.Peek() == record.Reaction && !s.Due(w)
}

// atStop is AtStop, but a rest at the end of the history does not count while more of it is on its way.
func (s *Seek) atStop(w *history.Walker) bool {
	return w.AtStop() && (w.AtStatement || !s.Growing || w.Peek() != 0)
}

// toLineBreakpoint is Advance for when only line breakpoints can stop the cursor. It folds only up to those.
func (c *Cursor) toLineBreakpoint(s *Seek) []model.Hit {
	if len(s.Breaks.Sites()) == 0 {
		c.at = c.history.End()
		return nil
	}
	r := c.history.Read(c.at)
	for limit := r.At() + stride; r.At() < limit && r.Next() > 0; {
		if r.Record.Kind == record.Statement && s.Breaks.Has(r.Record.Site) {
			c.MoveTo(r.At())
			s.detector.Arm(s.Breaks, c.walker)
			if hits := s.detector.At(c.walker); len(hits) > 0 {
				return hits
			}
		}
	}
	c.at = r.At()
	return nil
}
