package wording

import (
	"fmt"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// An inspector lists a subject, and says what it means when the list is empty.
type inspector struct {
	list  func(*view.View) []string
	empty string
}

var inspectors = map[op.Subject]inspector{
	op.Position:    {where, ""},
	op.Variables:   {variableLines, "no variables are in scope"},
	op.Emits:       {stackLines, "no emit is pending"},
	op.Calls:       {callLines, "nothing is pending"},
	op.Frames:      {frameLines, "no traverse is running"},
	op.Trails:      {trailLines, "no trail is alive"},
	op.Gates:       {gateLines, "the program awaits nothing"},
	op.Timers:      {timerLines, "no trail awaits time"},
	op.Pools:       {poolLines, "no pool is in scope"},
	op.Graph:       {graphLines, "there is no graph: only FElm and LuaGravity programs build one"},
	op.Inputs:      {inputLines, "the program declares no input"},
	op.Tree:        {treeLines, ""},
	op.Reactions:   {reactionLines, "no reaction so far"},
	op.Output:      {outputLines, "nothing was printed so far"},
	op.Breakpoints: {breakpointLines, "no breakpoints"},
	op.Runs:        {runLines, ""},
}

// Subject lists a part of a view.
func Subject(v *view.View, subject op.Subject) []string {
	i, ok := inspectors[subject]
	if !ok {
		return nil
	}
	if lines := i.list(v); len(lines) > 0 {
		return lines
	}
	if subject == op.Emits && view.Machine(v).HasCodes() {
		return []string{"no emit or call is pending"}
	}
	return nonEmpty(i.empty)
}

// maxListed bounds the rows that an inspector prints.
const maxListed = 20000

// listed writes a window of a list, and says how much is left out.
func listed[T any](fetch func(from, n int) ([]T, int), write func(int, T) string) []string {
	items, total := fetch(0, maxListed)
	var out []string
	for i, item := range items {
		out = append(out, write(i, item))
	}
	if total > len(items) {
		out = append(out, fmt.Sprintf("... and %d more", total-len(items)))
	}
	return out
}

const maxIndent = 40

// columns joins the parts of a line that are not empty.
func columns(depth int, parts ...string) string {
	var out strings.Builder
	out.WriteString(strings.Repeat("  ", min(depth, maxIndent)))
	gap := ""
	for _, part := range parts {
		if part != "" && part != "-" {
			out.WriteString(gap + part)
			gap = "  "
		}
	}
	return out.String()
}

func trailLines(v *view.View) []string {
	return listed(v.Trails, func(_ int, t view.TrailNode) string {
		return columns(t.Depth, t.Label, t.Detail, when(t.Depth > 0 || t.Kind == view.TrailRow, t.Place.String()))
	})
}

func gateLines(v *view.View) []string {
	var out []string
	for _, g := range v.Gates() {
		state := "closed"
		if g.Open > 0 {
			state = "open" + when(g.Open > 1, fmt.Sprintf(" in %d", g.Open))
		}
		out = append(out, columns(0, g.Event, state, when(g.Paused, "paused"), g.Label, g.Place.String()))
	}
	return out
}

func timerLines(v *view.View) []string {
	return listed(v.Timers, func(_ int, t view.Timer) string {
		return columns(0, describe.Time(t.Left)+" left", when(t.Paused, "paused"), t.Label, t.Owner, t.Place.String())
	})
}

func poolLines(v *view.View) []string {
	var out []string
	pools, _ := v.Pools(0, maxListed)
	for _, p := range pools {
		out = append(out, columns(0, p.Name, inspect.Occupancy(p.Used, p.Capacity)+when(p.Capacity < 0, " (unbounded)"), p.Type, p.Owner, p.Place.String()))
		items := func(from, n int) ([]view.PoolItem, int) { return v.PoolItems(p, from, n) }
		out = append(out, listed(items, func(_ int, x view.PoolItem) string {
			mark := when(x.Running, "<- running") + when(x.Traversed && !x.Running, "<- traversed")
			return columns(x.Depth+1, when(x.Field != "", x.Field+": ")+x.Label, when(!p.Recursive, x.Place.String()), mark)
		})...)
	}
	return out
}

func stackLines(v *view.View) []string {
	var out []string
	calls, _ := v.Stack(0, maxListed)
	for _, c := range calls {
		if c.Emit || c.Code || view.Machine(v).Dataflow {
			out = append(out, columns(0, fmt.Sprintf("#%d %s", len(out), c.Label), c.Place.String()))
		}
	}
	return out
}

func callLines(v *view.View) []string {
	return listed(v.Stack, func(i int, c view.Call) string {
		return columns(0, fmt.Sprintf("#%d %s", i, c.Label), c.Place.String())
	})
}

func frameLines(v *view.View) []string {
	return listed(v.Frames, func(_ int, f view.Frame) string {
		return columns(0, fmt.Sprintf("#%d %s", f.Index, f.Label), f.Place.String(), f.State)
	})
}

func variableLines(v *view.View) []string {
	var out []string
	for _, x := range v.Variables(view.Scope{}) {
		out = append(out, x.Name+" = "+x.Value)
	}
	return out
}

func inputLines(v *view.View) []string {
	var out []string
	for _, in := range v.Inputs() {
		out = append(out, columns(0, in.Name, strings.Join(in.Types, ", "), when(in.Waiting > 0, phrase.Count(in.Waiting, "trail")+" waiting")))
	}
	return out
}

func reactionLines(v *view.View) []string {
	const around = 20
	t, here := v.Timeline(), v.Status().Reaction
	var out []string
	if t.Trimmed {
		out = append(out, fmt.Sprintf("the history starts at reaction %d: older ones were dropped to stay within %d MiB", t.First, t.Budget>>20))
	}
	for _, r := range v.Reactions(min(here-around/2, t.Last+1-around), around) {
		if r.AfterGap {
			out = append(out, "  (records were lost)")
		}
		dropped := when(r.Dropped, "dropped") + when(len(r.DroppedEmits) > 0, "dropped: "+strings.Join(r.DroppedEmits, ", "))
		out = append(out, columns(0, fmt.Sprintf("%s %d", marker(r.Number == here), r.Number), describe.Time(r.Time), r.Cause, phrase.Count(r.Statements, "statement"), dropped))
	}
	return out
}

func graphLines(v *view.View) []string { return v.Graph().Lines() }

func treeLines(v *view.View) []string { return stepLines(v.ReactionTree()) }

func breakpointLines(v *view.View) (out []string) {
	for _, b := range v.Breakpoints() {
		out = append(out, breakpoint(b))
	}
	return out
}

func outputLines(v *view.View) (out []string) {
	_, total := v.Output(0, 0)
	list, _ := v.Output(total-maxListed, maxListed)
	for _, line := range list {
		out = append(out, line.Text)
	}
	return out
}

func stepLines(steps []model.Step) (out []string) {
	for _, s := range steps {
		out = append(out, columns(s.Depth, s.Text, s.Place.String(), when(s.Dropped, "dropped: no trail awaited it")))
	}
	return out
}

func conflictLines(o op.Conflicted) (out []string) {
	for _, c := range o.Conflicts {
		out = append(out, c.Message)
		for _, side := range c.Sides {
			out = append(out, fmt.Sprintf("  %s %s", side.Place, side.Text))
		}
	}
	if o.Partial {
		return append(out, "only part of this reaction could be looked at")
	} else if len(out) == 0 {
		return []string{"no accesses conflict in this reaction"}
	}
	return out
}

func sourceLines(v *view.View, at op.Listed) (out []string) {
	const around = 5
	here, inside := v.Status().Place, view.Machine(v).State.Inside
	text, marks := strings.Split(strings.TrimSuffix(v.Program().Files[at.File].Text, "\n"), "\n"), v.Marks(at.File)
	first := max(min(at.Line, len(text))-around, 1)
	for line := first; line <= min(first+2*around, len(text)); line++ {
		mark := " "
		if at.File == here.File && line == here.Line && inside {
			mark = ">"
		} else if _, waits := marks[line]; waits {
			mark = "*"
		}
		out = append(out, fmt.Sprintf("%s%4d | %s", mark, line, strings.ReplaceAll(text[line-1], "\t", "    ")))
	}
	return out
}
