// Package describe names the things of a program and of its history, the same way for every view of them.
package describe

import (
	"fmt"
	"math"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
	"github.com/ceutui/ceutui/internal/phrase"
)

// Clean makes text safe to print on one line.
func Clean(text string) string { return source.PrintableLine(text) }

// Duration converts a time on the program's clock.
func Duration(microseconds uint64) time.Duration {
	return time.Duration(min(microseconds, math.MaxInt64/1000)) * time.Microsecond
}

// Time writes a time as Céu does: "1s500ms".
func Time(d time.Duration) string { return phrase.Time(d.Microseconds()) }

// Place returns the zero Place for a position that is in no file.
func Place(p *debuginfo.Program, pos debuginfo.Pos) model.Place {
	if pos.File < 0 || pos.File >= len(p.Files) || pos.Line < 1 {
		return model.Place{}
	}
	return model.Place{File: pos.File, Name: Clean(p.Files[pos.File].Name), Line: pos.Line, Col: pos.Col}
}

// Site is where one of the program's sites stands, or the zero Place if there is no such site.
func Site(p *debuginfo.Program, site int) model.Place {
	if site < 0 || site >= len(p.Sites) {
		return model.Place{}
	}
	return Place(p, p.Sites[site].Pos)
}

// OnLine reports whether a position is on the line of a place.
func OnLine(p debuginfo.Pos, place model.Place) bool {
	return p.File == place.File && p.Line == place.Line
}

// Cause says what began a reaction.
func Cause(m inspect.Machine, r history.Reaction) string {
	switch {
	case r.At == history.None:
		return ""
	case record.HasEvent(r.Cause):
		return m.Occurrence(r.Event, r.Values)
	case r.Cause == record.CauseTimer:
		return "timer"
	case r.Cause == record.CauseAsync:
		return "async"
	}
	return "boot"
}

// Root is the first step of any account of a state's reaction.
func Root(s *history.State) model.Step {
	m, r := inspect.Of(s), s.Reaction
	step := model.Step{Moment: model.Moment(r.At), Text: Cause(m, r)}
	if record.HasEvent(r.Cause) {
		step.Text, step.Place = "input "+step.Text, Place(m.Program, m.Events[r.Event].Pos)
	}
	if r.Cause == record.CauseAsyncInput {
		step.Text += " from an async"
	}
	step.Text = fmt.Sprintf("reaction %d at %s: %s", r.Number, Time(Duration(s.Time)), step.Text)
	return step
}

// Call says what is pending.
func Call(m inspect.Machine, call *history.Call) string {
	switch call.What {
	case record.PushEmit:
		if m.Events[call.ID].Thrown {
			return m.Occurrence(call.ID, call.Values)
		}
		return "emit " + m.Occurrence(call.ID, call.Values)
	case record.PushStart:
		if m.Units[call.ID].Kind == debuginfo.FrameUnit {
			return "traverse"
		}
		if m.Units[call.ID].Code {
			return start(m, call)
		}
		return "start " + m.Units[call.ID].Name
	case record.PushCall:
		if m.Funcs[call.ID].Code {
			return "call " + m.Funcs[call.ID].Name + "(" + m.CallArguments(call) + ")"
		}
		return "call " + m.Funcs[call.ID].Name
	case record.PushFinalizer:
		if g := &m.Gates[call.ID]; g.Lock {
			return "unlock " + g.Label
		}
		return "finalize"
	}
	return "wake those who watch what ended"
}

// Gate says what a trail does at a gate.
func Gate(g *debuginfo.Gate) string {
	switch g.Kind {
	case debuginfo.ForeverGate:
		return "await FOREVER"
	case debuginfo.AsyncGate:
		return "async"
	case debuginfo.ThreadGate:
		return "thread"
	case debuginfo.JoinGate:
		return "done"
	case debuginfo.QueuedGate:
		return "waits for " + g.Label
	case debuginfo.TraverseGate:
		return "awaits a frame"
	case debuginfo.StartGate:
		return "about to start"
	case debuginfo.FinalizeGate:
		if g.Lock {
			return "holds " + g.Label
		}
		return "finalizer"
	}
	switch {
	case g.Lock:
		return "lock " + g.Label
	case g.Catch:
		return "catch " + g.Label
	}
	return "await " + g.Label
}

// Wake says what happens when a gate wakes.
func Wake(m inspect.Machine, gate int) string {
	g := &m.Gates[gate]
	switch g.Kind {
	case debuginfo.TraverseGate:
		return "the frame returns to its caller"
	case debuginfo.QueuedGate:
		return "goes on at " + g.Label
	}
	switch {
	case g.Call && m.Units[g.Unit].Code:
		return g.Label + " returns to " + m.Units[g.Unit].Name
	case g.Call:
		return g.Label + " returns"
	case g.Catch:
		return "catch " + g.Label + " takes it" + Owner(m, g.Unit)
	}
	return "wakes " + Gate(g) + Owner(m, g.Unit)
}

// Owner ends a phrase with the class, code or frame that it is about.
func Owner(m inspect.Machine, unit int) string {
	switch u := &m.Units[unit]; u.Kind {
	case debuginfo.ClassUnit:
		return " in " + u.Name
	case debuginfo.FrameUnit:
		return " in a frame"
	}
	return ""
}

// Piece returns a piece of output as it is printed.
func Piece(m inspect.Machine, p history.Piece) (model.OutputKind, string) {
	switch {
	case p.Kind == record.Output:
		return model.OutputEvent, "output " + m.Occurrence(p.ID, []byte(p.Data)) + "\n"
	case p.Kind == record.Full:
		return model.Notice, "the pool is full at " + m.Where(m.Sites[p.ID].Pos) + "\n"
	case p.Kind == record.Gap:
		return model.Notice, "records were lost: " + p.Data + "\n"
	case p.ID == record.Stderr:
		return model.Stderr, p.Data
	}
	return model.Stdout, p.Data
}

// Unrecorded names a body that runs outside reactions, given the name of its function; or else it returns "".
func Unrecorded(function string) string {
	switch function {
	case "thread":
		return "a thread"
	case "interrupt":
		return "an interrupt handler"
	}
	return ""
}
