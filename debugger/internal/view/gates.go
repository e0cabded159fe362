package view

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

type gateTally struct {
	open  int
	first inspect.Open
}

func (v *View) tallyGates() []gateTally {
	tallies := make([]gateTally, len(v.m.Gates))
	for _, o := range v.census().Opens {
		t := &tallies[o.Gate]
		if t.open++; t.open == 1 {
			t.first = o
		}
	}
	return tallies
}

// Marks says at which lines of a file trails stand.
func (v *View) Marks(file int) map[int]Mark {
	marks := map[int]Mark{}
	add := func(place model.Place, waiting, suspended int) {
		if place.File == file && place.Line > 0 {
			m := marks[place.Line]
			marks[place.Line] = Mark{m.Waiting + waiting, m.Suspended + suspended}
		}
	}
	for gate, tally := range v.open() {
		switch g := &v.m.Gates[gate]; {
		case tally.open == 0 || g.Kind == debuginfo.JoinGate || g.Catch:
		case g.Kind == debuginfo.TraverseGate:
			add(v.SitePlace(g.Site), 0, tally.open)
		case inspect.Waits(g):
			add(v.SitePlace(g.Site), tally.open, 0)
		}
	}
	for _, site := range v.Graph().Waiting() {
		add(v.SitePlace(site), 1, 0)
	}
	for call := v.state.Top; call != nil; call = call.Below {
		if place := v.SitePlace(call.Caller.Site); marks[place.Line].Suspended == 0 {
			add(place, 0, 1)
		}
	}
	return marks
}

// Gates lists every place where a trail can await something, by event.
func (v *View) Gates() []Gate {
	var gates []Gate
	for i, tally := range v.open() {
		g := &v.m.Gates[i]
		out := Gate{Label: describe.Clean(describe.Gate(g)), Place: v.SitePlace(g.Site), Open: tally.open}
		switch {
		case !g.Kind.Awaits():
			continue
		case g.Kind == debuginfo.TimerGate:
			out.Event = "time"
		case g.Lock:
			out.Event = "lock"
		case g.Kind == debuginfo.EventGate && g.Event >= 0 && g.Event < len(v.m.Events):
			out.Event = describe.Clean(v.m.Events[g.Event].Name)
		}
		addr := v.m.Base
		if tally.open > 0 {
			out.Scope = v.openScope(tally.first)
			addr, out.Paused = out.Scope.instance, v.allPaused(tally.first)
		}
		if v.before() != nil && (tally.open > 0 || g.Unit == 0) {
			out.Changed = inspect.Of(v.before()).IsOpen(addr, i) != (tally.open > 0)
		}
		gates = append(gates, out)
	}
	rank := map[string]int{"time": 1, "": 2}
	slices.SortStableFunc(gates, func(a, b Gate) int {
		return cmp.Or(rank[a.Event]-rank[b.Event], cmp.Compare(a.Event, b.Event), model.ComparePlaces(a.Place, b.Place))
	})
	return gates
}

// allPaused reports whether a gate is paused in every instance, given the first that has it open.
func (v *View) allPaused(first inspect.Open) bool {
	c := v.census()
	return c.Paused(first) && !slices.ContainsFunc(c.Opens, func(o inspect.Open) bool { return o.Gate == first.Gate && !c.Paused(o) })
}

type timerRef struct {
	left int64
	open int
}

func (v *View) listTimers() []timerRef {
	var timers []timerRef
	c := v.census()
	for i, o := range c.Opens {
		if v.m.Gates[o.Gate].Kind == debuginfo.TimerGate {
			timers = append(timers, timerRef{v.m.TimeLeft(c.Instances[o.Instance].Addr, int(o.Gate)), i})
		}
	}
	slices.SortFunc(timers, func(a, b timerRef) int {
		if a.left != b.left {
			return cmp.Compare(a.left, b.left)
		}
		return a.open - b.open
	})
	return timers
}

// Timers returns trails that await time, the soonest first.
func (v *View) Timers(from, n int) ([]Timer, int) {
	c := v.census()
	return window(v.timers(), from, n, func(_ int, t timerRef) Timer {
		o := c.Opens[t.open]
		g := &v.m.Gates[o.Gate]
		return Timer{
			Label: describe.Clean(describe.Gate(g)), Owner: describe.Clean(c.Name(int(o.Instance))), Left: describe.Duration(uint64(t.left)),
			Paused: c.Paused(o), Place: v.SitePlace(g.Site), Scope: v.openScope(o),
		}
	})
}
