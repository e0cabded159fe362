package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// Fields words the fields of a view that are text. It is a view.Words.
type Fields struct{}

// Stop says why the cursor stopped, or returns "" if it simply arrived.
func (Fields) Stop(s model.Stop) string {
	switch s.Reason {
	case model.AtBreakpoint:
		texts := make([]string, len(s.Hits))
		for i, h := range s.Hits {
			texts[i] = title(h.Breakpoint) + hitDetail(h)
		}
		return strings.Join(texts, "; ")
	case model.Paused:
		return "paused"
	case model.OnlyInputsLeft:
		return "idle: only an input can wake the program"
	case model.HistoryStarts:
		return "the history starts here"
	case model.RecordingEnds:
		return "the recording ends here"
	case model.RecordingDamaged:
		return fmt.Sprintf("%v, and opens up to reaction %d", s.Damage, s.Last)
	case model.Disconnected:
		return "the connection is closed"
	case model.RunLeft:
		return "this run was left here; going on starts a new one"
	}
	return ""
}

// Command is the command that makes a breakpoint again.
func (Fields) Command(b model.Breakpoint) string { return command.Spell(Recipe(b, b.Place.Name)) }

// Idle says what a program that has not ended is waiting for.
func (Fields) Idle(now, toNextTimer time.Duration) string {
	if toNextTimer >= 0 {
		return fmt.Sprintf("idle at %s: the script is used up; the next timer is %s away", describe.Time(now), describe.Time(toNextTimer))
	}
	return "idle: nothing is left to wake the program"
}

// Recipe is the operation that makes a breakpoint again, with a name for its file.
func Recipe(b model.Breakpoint, file string) op.Op {
	switch b.Kind {
	case model.EventBreak:
		return op.BreakOn{Event: b.Subject, Condition: b.Condition}
	case model.Watchpoint:
		return op.Watch{Expr: b.Subject, Condition: b.Condition}
	}
	return op.BreakAt{File: file, Line: b.Place.Line, Condition: b.Condition}
}

func title(b model.Breakpoint) string {
	if b.Kind == model.Watchpoint {
		return fmt.Sprintf("watchpoint %d", b.ID)
	}
	return fmt.Sprintf("breakpoint %d", b.ID)
}

func breakpoint(b model.Breakpoint) string {
	text := title(b) + " on " + b.Subject
	if b.Kind == model.LineBreak {
		text = title(b) + " at " + b.Place.String()
	}
	return text + when(b.Condition != "", " if "+b.Condition)
}

func hitDetail(h model.Hit) (detail string) {
	switch b := h.Breakpoint; b.Kind {
	case model.EventBreak:
		detail = " on " + b.Subject
	case model.Watchpoint:
		detail = fmt.Sprintf(": %s changed from %s to %s", b.Subject, cmp.Or(h.Old, "nothing"), h.New)
		if h.Old == h.New {
			detail = fmt.Sprintf(": %s changed, further on than `print` shows", b.Subject)
		}
	}
	return detail + when(h.Problem != "", ", whose condition fails: "+h.Problem)
}

// where is the answer of `where`, and of every stop.
func where(v *view.View) []string {
	s := v.Status()
	place := s.Place
	if place.Line == 0 {
		place = describe.Place(v.Program(), debuginfo.Pos{Line: 1})
	}
	reaction := fmt.Sprintf("reaction %d (%s)", s.Reaction, s.Cause)
	switch {
	case s.Cause == "":
		reaction = "between reactions"
	case s.Phase != model.AtStatement && s.Phase != model.Faulted:
		reaction = "end of " + reaction
	}
	line := fmt.Sprintf("%s: %s at %s", place, reaction, describe.Time(s.Time))
	if why := remark(v, s); why != "" {
		line += "; " + why
	}
	switch {
	case s.Phase == model.Faulted:
		return []string{line, v.Fault()[0].Headline()}
	case s.InC:
		return []string{line, "the program is still inside C, and cannot be paused until that returns"}
	}
	return append([]string{line}, phaseLines(s)...)
}

func remark(v *view.View, s model.Status) string {
	switch {
	case s.Running:
		return "running"
	case s.Stop == "" && s.Phase == model.Between && v.Dropped():
		return "dropped: no trail awaited it"
	}
	return s.Stop
}

func phaseLines(s model.Status) []string {
	switch s.Phase {
	case model.Ended:
		return []string{fmt.Sprintf("result: %d", s.Result)}
	case model.Unknown:
		return []string{"records were lost here: " + s.Fault}
	}
	return nil
}

// pendingLines leaves what a held script has yet to give to the line about that.
func pendingLines(v *view.View, o op.Stopped) []string {
	if o.Pending == 0 || v.Status().Script.State == model.ScriptHeld {
		return nil
	}
	return []string{phrase.Count(o.Pending, "input") + " still to be given; going on gives them"}
}

func stopNews(v *view.View, o op.Stopped) []string {
	s := v.Status()
	detailed := slices.ContainsFunc(v.Hits(), func(h model.Hit) bool { return hitDetail(h) != "" })
	plain := s.Running || s.Reason == model.Paused || s.Reason == model.AtBreakpoint && !detailed
	return slices.Concat(nonEmpty(when(!plain, remark(v, s))), phaseLines(s), pendingLines(v, o))
}

func nonEmpty(line string) []string {
	if line == "" {
		return nil
	}
	return []string{line}
}
