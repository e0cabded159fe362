package ui

import (
	"errors"
	"slices"
	"strings"
)

// An action is a command of the debugger or of the IDE. The prompt, the keys, the palette,
// the footer and the help all come from one list of them.
type action struct {
	name, args  string
	aliases     []string
	keys        []string
	group, help string
	disabled    func() string // why it cannot run now; may be nil
	run         func(args string)
	press       func() // what its key does, if not run or a prompt for its arguments
	debugs      bool   // it is from the debugger's table
}

func (act *action) whyNot() string {
	if act.disabled == nil {
		return ""
	}
	return act.disabled()
}

func (act *action) usage() string { return strings.TrimSpace(act.name + " " + act.args) }

func (act *action) needsArgs() bool {
	return act.args != "" && (act.args[0] != '[' || strings.HasPrefix(act.args, "[FILE:]"))
}

func (a *app) action(name string) *action {
	for i := range a.actions {
		if act := &a.actions[i]; act.name == name || slices.Contains(act.aliases, name) {
			return act
		}
	}
	return nil
}

// trigger does what an action's key does.
func (a *app) trigger(act *action) {
	switch {
	case act.press != nil:
		act.press()
	case act.needsArgs():
		a.unless(act.whyNot(), func() { a.prompt(act.name + " ") })
	default:
		a.Run(act.name, "")
	}
}

func splitCommand(line string) (name, args string) {
	name, args, _ = strings.Cut(strings.TrimSpace(line), " ")
	return name, strings.TrimSpace(args)
}

// runLine runs what was typed at the prompt.
func (a *app) runLine(line string) {
	if name, args := splitCommand(line); args != "" || !a.goToLine(name) {
		a.Run(name, args)
	}
}

// Run implements pane.Host.
func (a *app) Run(name, args string) {
	switch act := a.action(name); {
	case act == nil:
		a.refuseUnknown(name, func(guess string) { a.Run(guess, args) })
	case act.debugs:
		act.run(args)
	case args == "" && act.needsArgs(), args != "" && act.args == "":
		a.Fail(errors.New("usage: " + act.usage()))
	default:
		a.unless(act.whyNot(), func() { act.run(args) })
	}
}
