package cursor

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/op"
)

// A landing is a stop that a move backwards may end at.
type landing struct {
	at    int64
	depth int // -1 between reactions
	hits  []model.Hit
}

func landingOf(w *history.Walker) landing {
	if !w.Inside && !w.Faulted {
		return landing{at: w.At, depth: -1}
	}
	return landing{at: w.At, depth: w.Depth()}
}

// ends reports whether a step backwards from one stop ends at another.
func ends(stride op.Stride, from, to landing) bool {
	switch stride {
	case op.Over:
		return to.depth <= max(from.depth, 0)
	case op.Out:
		return to.depth < max(from.depth, 0)
	case op.Reaction:
		return to.depth < 0
	}
	return true
}

// Back moves the cursor back until a breakpoint or, if step is not nil, the end of that.
func (c *Cursor) Back(ctx context.Context, step *op.Step, points *breaks.Set) model.Stop {
	from := landingOf(c.Walker())
	start, taken := from.at, 0
	var stops []landing
	var hits []model.Hit
	at, err := c.searchBack(ctx, start, func(w *history.Walker, end int64) int64 {
		stops = c.landings(stops[:0], points, w, end)
		for _, to := range slices.Backward(stops) {
			// A change shows at the stop after it, and so going back it comes before the rest that holds there.
			if hits = watchpoints(to.hits); len(hits) > 0 {
				return to.at
			}
			if len(to.hits) > 0 && to.at < start {
				hits = to.hits
				return to.at
			}
			if step != nil && to.at < from.at && ends(step.By, from, to) {
				if from, taken = to, taken+1; taken >= step.Times {
					return to.at
				}
			}
		}
		return history.None
	})
	if err == nil && len(watchpoints(hits)) > 0 {
		at, hits, err = c.writer(ctx, points, at, hits)
	}
	switch {
	case err != nil:
		return model.Stop{Reason: model.Paused}
	case at == history.None:
		c.ToStart()
		return model.Stop{Reason: model.HistoryStarts}
	}
	if c.MoveTo(at); len(hits) > 0 {
		return model.Stop{Reason: model.AtBreakpoint, Hits: hits}
	}
	return model.Stop{}
}

func watchpoints(hits []model.Hit) []model.Hit {
	return slices.DeleteFunc(slices.Clone(hits), func(h model.Hit) bool { return h.Breakpoint.Kind != model.Watchpoint })
}

// writer goes on from the stop where changes show to the statement that made them, and adds the line breakpoints there.
func (c *Cursor) writer(ctx context.Context, points *breaks.Set, shown int64, changes []model.Hit) (int64, []model.Hit, error) {
	at, err := c.history.LastStop(ctx, shown, AnyStop)
	if at == history.None {
		return at, nil, err
	}
	var detector breaks.Detector
	w := c.history.WalkTo(at)
	detector.Arm(points, w)
	return at, append(changes, detector.At(w)...), nil
}

// searchBack is the history's, with a short first stretch, since most moves back end there.
func (c *Cursor) searchBack(ctx context.Context, before int64, search func(*history.Walker, int64) int64) (int64, error) {
	h := c.history
	if !c.justBefore(c.foothold, before) {
		c.foothold = h.WalkTo(before - stride/32).Share()
	}
	if c.foothold.At < before {
		if at := search(h.Walk(c.foothold), before); at != history.None {
			return at, nil
		}
	}
	return h.SearchBack(ctx, min(before, c.foothold.At), search)
}

// landings lists the stops of a stretch of history, up to the cursor. What happens near the end of
// a stretch shows at the first stop after it, so that one is listed too.
func (c *Cursor) landings(stops []landing, points *breaks.Set, w *history.Walker, end int64) []landing {
	var detector breaks.Detector
	detector.Arm(points, w)
	for more := true; more && w.At <= c.at; more = w.Next() {
		if detector.Observe(w.Record()); !w.AtStop() {
			continue
		}
		stop := landingOf(w)
		stop.hits = detector.At(w)
		if stops = append(stops, stop); w.At >= end {
			break
		}
	}
	return stops
}
