package ui

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/queue"
)

// Do implements pane.Host.
func (a *app) Do(o op.Op) { a.enqueue(queue.Job{Op: o}) }

// Send implements pane.Host.
func (a *app) Send(o op.Op) { a.enqueue(queue.Job{Op: o, Quiet: true}) }

// enqueue does not ask whether the job is in order: it may be by its turn, and the debugger says so if it is not.
func (a *app) enqueue(j queue.Job) { a.unless(a.sessionWhyNot(), func() { a.queue.Add(j) }) }

// sessionWhyNot lets operations wait for a build, since people type ahead.
func (a *app) sessionWhyNot() string {
	if a.program.View() == nil && !a.program.Opening() {
		return a.program.Absence()
	}
	return ""
}

// doTyped runs one of the debugger's commands with the arguments that the user typed.
func (a *app) doTyped(command, args string) {
	o, err := debugger.Parse(command + " " + args)
	if a.Fail(err); err != nil {
		return
	}
	switch typed := o.(type) {
	case op.Save:
		typed.KeepExisting = true
		o = typed
	case op.Show:
		if typed.Subject == op.Runs {
			a.Focus("Runs")
			return
		}
	}
	a.Do(o)
}

// running reports whether there is anything to pause.
func (a *app) running() bool {
	view := a.program.View()
	return view != nil && (view.Status().Running || a.queue.Running())
}

func (a *app) pause() {
	if session := a.program.Session(); session != nil {
		a.queue.Pause(session)
	}
}

// finished shows what became of a job.
func (a *app) finished(j queue.Job, result op.Result, err error) {
	a.program.Refresh()
	_, cancelled := op.Find[op.Cancelled](result)
	switch {
	case errors.Is(err, context.Canceled) && !cancelled:
	case j.Rebuilds() && a.showProblems(err):
		a.Fail(errors.New("the new text does not compile, so the old program still runs"))
	case err != nil && !cancelled:
		a.Fail(err)
	default:
		if j.Rebuilds() {
			a.panes.problems.SetBuilt(nil)
		}
		a.remember()
		if _, forked := op.Find[op.Forked](result); !j.Quiet || forked {
			a.showResult(j.Op, result)
		}
	}
}

func (a *app) showResult(o op.Op, result op.Result) {
	if exists, ok := op.Find[op.Exists](result); ok {
		a.offerToReplace(exists.Path)
		return
	}
	title := debugger.Spell(o)
	if steps := debugger.Answer(result).Steps; len(steps) > 0 {
		a.panes.why.Answer(title, steps)
		if o.Effect() == op.Looks { // the steps are all of the answer
			a.Focus("Why")
			return
		}
	}
	a.showAnswer(title, debugger.News(result))
}

func (a *app) offerToReplace(path string) {
	a.dialog = &dialog.Question{Title: "Replace the file?", Text: nearer(path) + " already exists.", Choices: []dialog.Choice{
		{Key: "y", Label: "replace it", Run: func() { a.Do(op.Save{Path: path}) }},
		{Key: "n", Label: "choose another name", Run: func() { a.suggest("save ", path) }},
	}}
}

// playScript starts a program on the host again first, because a script expects to follow the boot.
func (a *app) playScript(path string) {
	if main := a.program.Path(); path == "" {
		path = strings.TrimSuffix(main, filepath.Ext(main)) + ".script"
	}
	if script, ok := a.readScript(path); ok {
		a.Do(op.RunScript{Script: script, Restart: true})
	}
}

func (a *app) readScript(path string) (*debugger.Script, bool) {
	script, err := debugger.ReadScript(path)
	if a.Fail(err); err != nil {
		return nil, false
	}
	if script.File.Name = nearer(path); filepath.IsAbs(script.File.Name) {
		script.File.Name = filepath.Base(path)
	}
	return script, true
}
