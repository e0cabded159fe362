// Package compare finds the first difference between two runs, and follows lines and positions from one to the other.
package compare

import (
	"context"
	"fmt"
	"maps"
	"strconv"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/why"
)

// Histories compares two runs reaction by reaction, from the first that both still have whole.
// It tells progress of each before comparing it, and leaves the numbers of the runs to its caller.
func Histories(ctx context.Context, a, b *history.History, progress func(reaction int)) model.Comparison {
	first := max(firstWhole(a), firstWhole(b))
	c := model.Comparison{First: first, Last: first - 1}
	x, y := a.WalkToReaction(first), b.WalkToReaction(first)
	ed, same := NewEdit(x.Layout.Program, y.Layout.Program), NewEdit(y.Layout.Program, y.Layout.Program)
	was, is := newOutcome(), newOutcome()
	for n := first; ; n++ {
		if n > a.Reaction || n > b.Reaction {
			c.Difference = extraReaction(a, b, x, y)
			return c
		}
		if c.Unfinished = ctx.Err() != nil; c.Unfinished {
			return c
		}
		progress(n)
		was.finish(&a.Log, x, ed)
		is.finish(&b.Log, y, same)
		if c.Difference = differ(ctx, was, is, &b.Log, y.State); c.Differs() {
			return c
		}
		if c.Unfinished = !was.whole || !is.whole; c.Unfinished {
			return c
		}
		c.Last = n
		toNextReaction(x)
		toNextReaction(y)
	}
}

func firstWhole(h *history.History) int { return h.First().Reaction.Number + 1 }

func toNextReaction(w *history.Walker) {
	for n := w.Reaction.Number; w.Reaction.Number == n && w.Next(); {
	}
}

// extraReaction describes the first reaction that only one run has. It is no difference if the other
// was stopped in the middle of a wait.
func extraReaction(a, b *history.History, x, y *history.Walker) model.Difference {
	shorter := a
	d := model.Difference{Reaction: min(a.Reaction, b.Reaction) + 1, Moment: model.Moment(y.At)}
	switch {
	case a.Reaction == b.Reaction:
		return model.Difference{}
	case a.Reaction < b.Reaction:
		d.Aspect = model.OnlyInB
		d.B = causeOf(y, d.Reaction)
	default:
		d.Aspect, shorter = model.OnlyInA, b
		d.A = causeOf(x, d.Reaction)
	}
	if shorter.Head.Owed > 0 && !shorter.Head.Over() {
		return model.Difference{}
	}
	return d
}

// causeOf is empty if the reaction was dropped from the history.
func causeOf(w *history.Walker, reaction int) string {
	if w.Reaction.Number != reaction {
		return ""
	}
	return describe.Clean(describe.Cause(inspect.Of(w.State), w.Reaction))
}

func differ(ctx context.Context, a, b *outcome, log *history.Log, after *history.State) model.Difference {
	d := model.Difference{Reaction: after.Reaction.Number, Moment: model.Moment(b.start)}
	if a.whole && b.whole {
		addRowDifferences(a, b)
	}
	switch name := firstChangedValue(a.values, b.values); {
	case a.cause != b.cause:
		d.Aspect, d.A, d.B = model.OfCause, a.cause, b.cause
	case a.time != b.time:
		d.Aspect, d.A, d.B = model.OfTime, describe.Time(a.time), describe.Time(b.time)
	case !a.whole || !b.whole:
		return model.Difference{}
	case name != "":
		d.Aspect, d.Name, d.A, d.B = model.OfValue, describe.Clean(name), a.values[name], b.values[name]
		if value, ok := b.variables[name]; ok {
			if w, _ := why.At(log, after).LastWrite(ctx, value); w != nil && w.State.Inside && w.State.Reaction.Number == d.Reaction {
				d.Place, d.Moment = w.Place, w.Moment
			}
		}
	case a.output != b.output:
		d.Aspect, d.A, d.B = model.OfOutput, fmt.Sprintf("%.200q", a.output), fmt.Sprintf("%.200q", b.output)
	case a.end != b.end:
		d.Aspect, d.A, d.B = model.OfEnd, a.end, b.end
	case !maps.Equal(a.waits, b.waits):
		d.Aspect, d.Place = model.OfWaitingTrails, firstChangedPlace(a.waits, b.waits)
		d.A, d.B = strconv.Itoa(a.waits[d.Place]), strconv.Itoa(b.waits[d.Place])
	default:
		return model.Difference{}
	}
	d.A, d.B = describe.Clean(d.A), describe.Clean(d.B)
	return d
}

// firstChangedValue passes over a variable that only one run has, since an edit may add or rename one.
func firstChangedValue(a, b map[string]string) (first string) {
	for name, is := range b {
		if was, ok := a[name]; ok && was != is && (first == "" || name < first) {
			first = name
		}
	}
	return first
}

func firstChangedPlace(a, b map[model.Place]int) (first model.Place) {
	for _, m := range []map[model.Place]int{a, b} {
		for p := range m {
			if a[p] != b[p] && (first.Line == 0 || model.ComparePlaces(p, first) < 0) {
				first = p
			}
		}
	}
	return first
}
