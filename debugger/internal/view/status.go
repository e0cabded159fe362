package view

import (
	"slices"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// Status says where the session stands.
func (v *View) Status() model.Status {
	s, out := v.state, v.status
	out.Moment, out.Reaction, out.Time = model.Moment(s.At), s.Reaction.Number, describe.Duration(s.Time)
	out.Past = v.log.InPast(s.Reaction)
	out.Place, out.Cause = v.SitePlace(s.LastSite), describe.Clean(describe.Cause(v.m, s.Reaction))
	switch {
	case s.Lost:
		out.Phase, out.Fault = model.Unknown, describe.Clean(string(s.Message))
	case s.Faulted:
		out.Phase, out.Fault, out.Place = model.Faulted, describe.Clean(string(s.Message)), v.SitePlace(s.Site)
	case s.Ended:
		out.Phase, out.Result = model.Ended, s.Result
	case !s.Inside:
		out.Phase = model.Between
	case s.SiteAt == s.At: // a witness may stop at an await that has just woken
		out.Place = v.SitePlace(s.Site)
	}
	if out.Place.Line == 0 && out.Phase == model.Between { // a board that was just attached to
		for _, o := range v.census().Opens {
			if g := &v.m.Gates[o.Gate]; inspect.Waits(g) {
				out.Place = v.SitePlace(g.Site)
				break
			}
		}
	}
	return out
}

// Fault is the fault at the cursor as a diagnostic, or nil.
func (v *View) Fault() diag.List {
	s := v.Status()
	if s.Phase != model.Faulted {
		return nil
	}
	f := v.m.Files[s.Place.File]
	pos := source.Pos{File: &source.File{Name: f.Name, Path: f.Path, Text: f.Text}, Line: int32(max(s.Place.Line, 1)), Col: int32(max(s.Place.Col, 1))}
	return diag.List{{Pos: pos, Severity: diag.Fault, Message: s.Fault}}
}

// Inputs lists the inputs that the program declares.
func (v *View) Inputs() []Input {
	waiting := map[int]int{}
	for gate, tally := range v.open() {
		if g := &v.m.Gates[gate]; g.Kind == debuginfo.EventGate {
			waiting[g.Event] += tally.open
		}
	}
	var inputs []Input
	for i, e := range v.m.Events {
		if e.Dir == debuginfo.Input {
			types := v.m.ArgumentTypes(i)
			for k := range types {
				types[k] = describe.Clean(types[k])
			}
			inputs = append(inputs, Input{Name: describe.Clean(e.Name), Types: types, Waiting: waiting[i]})
		}
	}
	return inputs
}

// Hits lists the breakpoints and watchpoints that hold where the cursor last stopped.
func (v *View) Hits() []model.Hit { return slices.Clone(v.hits) }

// Dropped reports whether the cursor's reaction is an input that woke nothing.
func (v *View) Dropped() bool { return !v.silent && describe.DroppedInput(&v.log, v.state) }

// Breakpoints lists the breakpoints and watchpoints.
func (v *View) Breakpoints() []model.Breakpoint {
	list, _ := window(v.breaks, 0, len(v.breaks), func(_ int, x *breaks.Point) model.Breakpoint {
		b := x.Description()
		b.Command = v.words.Command(x.Breakpoint)
		return b
	})
	return list
}

// Runs lists the runs that are kept, the oldest first.
func (v *View) Runs() []model.Run {
	list := append(slices.Clone(v.others), v.run)
	slices.SortFunc(list, func(a, b model.Run) int { return a.Number - b.Number })
	return list
}

// Idle says what a program that has not ended is waiting for.
func (v *View) Idle() string {
	return v.words.Idle(describe.Duration(v.state.Time), time.Duration(v.state.Next)*time.Microsecond)
}
