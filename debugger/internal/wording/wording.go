// Package wording turns the outcomes of operations, and the views that they leave, into the lines that line mode prints.
package wording

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// A Reply is the answer to a command.
type Reply struct {
	Lines []string
	Steps []model.Step // of `why`, `tree` and a comparison: the same as Lines, with places to jump to
}

// Answer words all of a result.
func Answer(r op.Result) Reply {
	var reply Reply
	for _, outcome := range r.Outcomes {
		reply.Lines = append(reply.Lines, lines(r.View, outcome)...)
		reply.Steps = append(reply.Steps, steps(r.View, outcome)...)
	}
	return Reply{Lines: printable(reply.Lines), Steps: reply.Steps}
}

// News is Answer for a client that shows the position, the fault and a plain reason for a stop anyway.
func News(r op.Result) []string {
	var news []string
	for _, outcome := range r.Outcomes {
		if stopped, ok := outcome.(op.Stopped); ok {
			news = append(news, stopNews(r.View, stopped)...)
		} else {
			news = append(news, lines(r.View, outcome)...)
		}
	}
	return printable(news)
}

func printable(lines []string) []string {
	for i, line := range lines {
		lines[i] = describe.Clean(line)
	}
	return lines
}

func steps(v *view.View, outcome op.Outcome) []model.Step {
	switch o := outcome.(type) {
	case op.Explained:
		return o.Steps
	case op.Shown:
		if o.Subject == op.Tree {
			return v.ReactionTree()
		}
	case op.Rebuilt:
		return differenceSteps(v, o.Comparison, rebuiltComparison(o.Comparison))
	case op.Compared:
		return differenceSteps(v, o.Comparison, comparison(o.Comparison))
	}
	return nil
}

func lines(v *view.View, outcome op.Outcome) []string {
	switch o := outcome.(type) {
	case op.Stopped:
		return append(where(v), pendingLines(v, o)...)
	case op.Shown:
		return Subject(v, o.Subject)
	case op.Explained:
		return stepLines(o.Steps)
	case op.Listed:
		return sourceLines(v, o)
	case op.Conflicted:
		return conflictLines(o)
	case op.Helped:
		return command.Help(o.Command)
	case op.Rebuilt:
		return rebuiltLines(o)
	}
	if text := sentence(v, outcome); text != "" {
		return []string{text}
	}
	return nil
}

// sentence words the outcomes that take one line.
func sentence(v *view.View, outcome op.Outcome) string {
	switch o := outcome.(type) {
	case op.Printed:
		return o.Expr + " = " + o.Value
	case op.BreakpointSet:
		return breakpoint(o.Breakpoint)
	case op.BreakpointLost:
		return fmt.Sprintf("%s was deleted: %v", title(o.Breakpoint), o.Cause)
	case op.Deleted:
		return "deleted " + phrase.Count(o.Count, "breakpoint")
	case op.InThePresent:
		return "a board cannot go back, so this happens in the present"
	case op.AfterTheReaction:
		return "the reaction runs to its end first: variables are set between reactions"
	case op.Forked:
		return fmt.Sprintf("this is the past, so a new run starts and replays the same inputs up to reaction %d; `runs %d` goes back to the old one", o.Reaction, o.From)
	case op.LeftOut:
		return fmt.Sprintf("left out `%s`: %v", o.Input, o.Cause)
	case op.Cancelled:
		return fmt.Sprintf("the replay was cancelled, and this is still run %d; `runs %d` shows how far it got", v.Status().Run, o.Run)
	case op.Switched:
		return fmt.Sprintf("run %d: %s", o.Run.Number, Run(o.Run))
	case op.Compared:
		return comparison(o.Comparison)
	case op.Saved:
		return saved(v, o)
	case op.Exists:
		return o.Path + " exists, and was left as it is"
	case op.NoConflict:
		return "the analysis found no conflict" + when(o.Partial, ", but it is partial")
	case op.Witnessed:
		return witnessed(o)
	case op.ScriptChanged:
		return script(o.Script)
	}
	return ""
}

func saved(v *view.View, o op.Saved) string {
	span := v.Timeline()
	what := fmt.Sprintf("reactions %d to %d", span.First, max(span.Last, 0))
	switch {
	case o.Format == op.WavesFormat:
		what = "the signals of " + what
	case o.Incomplete:
		what = "the first inputs, since there were too many to keep,"
	case o.Format == op.ScriptFormat:
		what = "the inputs"
	}
	return fmt.Sprintf("saved %s in %s", what, o.Path)
}

func witnessed(o op.Witnessed) string {
	title := fmt.Sprintf("conflict %d of %d, by %s", o.Number, o.Of, o.Way)
	if a, b := o.Conflict.Sides[0], o.Conflict.Sides[1]; o.Reached {
		return fmt.Sprintf("%s: %s %s, and %s %s", title, a.Place, a.Text, b.Place, b.Text)
	}
	why := cmp.Or(when(o.Faulted, "the program faulted on the way"), o.Way.Doubt, "the program took another path")
	return fmt.Sprintf("the replay did not get to %s: %s", title, why)
}

// script says nothing of a failure, which comes as an error.
func script(s model.ScriptStatus) string {
	name := filepath.Base(s.Name)
	switch s.State {
	case model.ScriptHeld:
		return fmt.Sprintf("%s is held at its line %d, with no verdict yet; `continue` goes on with it", name, s.Line)
	case model.ScriptPassed:
		if s.Expectations == 0 {
			return name + " was played to its end, and has no expectation"
		}
		return name + " was played, and no expectation failed"
	case model.ScriptFaulted:
		return fmt.Sprintf("%s did not pass: the program faulted by its line %d", name, s.Line)
	case model.ScriptAbandoned:
		return fmt.Sprintf("%s was given up at its line %d, with no verdict, because this is no longer the run that it made", name, s.Line)
	}
	return ""
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
