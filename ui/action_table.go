package ui

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/code"
	"github.com/ceutui/ceutui/ui/internal/layout"
)

func (a *app) newActions() []action {
	own := slices.Concat(a.debugActions(), a.fileActions(), a.boardActions(), a.windowActions())
	var actions []action
	for _, command := range debugger.Commands() {
		if !slices.ContainsFunc(own, func(act action) bool { return act.name == command.Name }) {
			actions = append(actions, a.fromTable(command))
		}
	}
	return append(actions, own...)
}

func (a *app) fromTable(command debugger.Command) action {
	act := action{
		name: command.Name, args: command.Args, aliases: command.Aliases, group: command.Group, help: command.Help, debugs: true,
		run: func(args string) { a.doTyped(command.Name, args) },
		disabled: func() string {
			if a.program.View() == nil {
				return a.sessionWhyNot()
			}
			return command.Disabled(a.program.View())
		},
	}
	if command.Key != "" {
		act.keys = []string{command.Key}
	}
	a.refine(&act)
	return act
}

// refine gives some of the debugger's commands what only a screen can: a cursor, pickers and toggles.
func (a *app) refine(act *action) {
	// These work while editing, too.
	if key, ok := map[string]string{"continue": "f5", "break": "f9", "next": "f10", "step": "f11"}[act.name]; ok {
		act.keys = append(act.keys, key)
	}
	switch act.name {
	case "break":
		act.press = func() {
			line, _ := a.panes.source.Cursor()
			a.toggleBreakpoint(line)
		}
	case "emit":
		act.press = a.pickInput
	case "wait":
		act.press = func() { a.Do(op.WaitNext{}) }
	case "print", "watch":
		act.press = func() { a.suggest(act.name+" ", a.selectedName()) }
	case "why":
		act.press = a.whyHere
	case "runs":
		act.keys = append(act.keys, "H")
	case "play":
		act.press = a.playOrPause
	case "pause":
		act.press = a.playOrPause
		act.run = plain(a.pause)
	case "restart":
		act.debugs, act.disabled = false, nil
		act.run = func(string) {
			if a.sessionWhyNot() != "" && a.program.Path() != "" {
				a.connect()
			} else {
				a.Do(op.Restart{})
			}
		}
	}
}

func (a *app) playOrPause() {
	if a.running() {
		a.pause()
	} else {
		a.Do(op.Continue{RealTime: true})
	}
}

// selectedName is the name at the source's cursor, when the user has moved it there.
func (a *app) selectedName() string {
	word := a.panes.source.Word()
	if view := a.program.View(); view != nil && word != "" {
		if _, err := view.Evaluate(a.chosen.scope, word); err == nil {
			return word
		}
	}
	return ""
}

func (a *app) whyHere() {
	if a.program.View() == nil {
		a.Do(op.Why{})
		return
	}
	if place, ok := a.cursorPlace(); ok {
		a.panes.why.LineKey(a.context(a.desk.focus), place).Run()
	}
}

func plain(f func()) func(string) { return func(string) { f() } }

func keys(names ...string) []string { return names }

func inGroup(group string, actions ...action) []action {
	for i := range actions {
		actions[i].group = cmp.Or(actions[i].group, group)
	}
	return actions
}

func (a *app) debugActions() []action {
	offer := func(command string) func() { return func() { a.suggest(command+" ", a.selectedName()) } }
	return inGroup("Looking",
		action{name: "break-if", keys: keys("B"), group: "Breakpoints", help: "Set a breakpoint with a condition at the cursor", disabled: a.sessionWhyNot, run: func(string) {
			if place, ok := a.cursorPlace(); ok {
				a.prompt(fmt.Sprintf("break %s if ", place))
			}
		}},
		action{name: "wait-for", keys: keys("T"), group: "Inputs", help: "Ask how much time to pass", disabled: a.sessionWhyNot, run: func(string) { a.prompt("wait ") }},
		action{name: "pin", args: "EXPR", keys: keys("P"), help: "Keep an expression in Variables, or take it out", press: offer("pin"), run: a.pin},
		action{name: "wave", args: "EXPR", keys: keys("V"), help: "Draw an expression in Waves, or take it out", press: offer("wave"), run: a.wave},
		action{name: "cover", keys: keys("%"), help: "Mark the statements never run and the awaits never woken, or stop marking them", disabled: a.coverWhyNot, run: func(string) {
			coverage := a.panes.source.Coverage
			if coverage.On = !coverage.On; coverage.On {
				a.Show("Coverage")
			}
		}},
		action{name: "here", keys: keys("."), help: "Show the current statement and its variables again", disabled: a.sessionWhyNot, run: func(string) {
			if a.chooseNothing(); a.program.View() != nil {
				a.Jump(a.program.View().Status().Place)
			}
		}},
	)
}

func (a *app) coverWhyNot() string {
	if a.program.Dataflow() {
		return "coverage is measured for Céu programs only"
	}
	return a.sessionWhyNot()
}

func (a *app) fileActions() []action {
	problem := func(by int) func(string) {
		return func(string) {
			a.panes.problems.Step(a.context(a.desk.find("Problems")), by)
			a.Show("Problems")
		}
	}
	noProblems := func() string {
		if a.panes.problems.Relevant(nil) {
			return ""
		}
		return "there are no errors or warnings"
	}
	return inGroup("Files",
		action{name: "edit", keys: keys("e"), help: "Edit the source here; esc stops", disabled: a.editWhyNot, run: plain(a.edit)},
		action{name: "editor", keys: keys("E"), help: "Save, and edit the file in $EDITOR", disabled: a.editWhyNot, run: plain(a.editOutside)},
		action{
			name: "save", aliases: []string{"w", "w!", "wa", "write"}, args: "[FILE]", keys: keys("ctrl+s"), run: a.saveAs,
			help: "Save the source, rebuild and replay; or save the history in FILE.ceurec, .script or .vcd",
		},
		action{name: "open", args: "[FILE]", keys: keys("f", "ctrl+o"), help: "Open an included file, another program or an example", run: a.openFile},
		action{name: "script", args: "[FILE]", help: "Start again and play a script; by default the one named like the program", disabled: a.sessionWhyNot, run: a.playScript},
		action{name: "fix", keys: keys(code.FixKey), help: `Apply the "did you mean" on this line, or else the first`, disabled: a.fixWhyNot, run: plain(a.fix)},
		action{name: "next-problem", keys: keys("f8", "!"), help: "Go to the next error or warning", disabled: noProblems, run: problem(1)},
		action{name: "previous-problem", keys: keys("f7", "f20"), help: "Go to the previous error or warning", disabled: noProblems, run: problem(-1)},
	)
}

func (a *app) boardActions() []action {
	return inGroup("Arduino",
		action{name: "flash", keys: keys("F"), help: "Save, build for the board and upload", disabled: a.boardWhyNot, run: func(string) { a.flash(false) }},
		action{name: "attach", keys: keys("A"), help: "Debug the running board; the key also detaches", disabled: a.boardWhyNot, run: plain(a.attach), press: func() {
			if a.program.OnBoard() {
				a.Run("detach", "")
			} else {
				a.Run("attach", "")
			}
		}},
		action{name: "detach", help: "Let the board run on, and go back to the host", run: plain(a.detach), disabled: func() string {
			if !a.program.OnBoard() {
				return "no board is attached"
			}
			return ""
		}},
		action{name: "monitor", args: "[BAUD]", keys: keys("M"), help: "Open or close the serial monitor", disabled: a.monitorWhyNot, run: a.monitor},
	)
}

func (a *app) windowActions() []action {
	d := &a.desk
	return inGroup("Window",
		action{name: "next-pane", keys: keys("tab"), help: "Move the focus on; 1 to 7 go straight to a box", run: func(string) { a.nextSlot(1) }},
		action{name: "previous-pane", keys: keys("shift+tab"), help: "Move the focus back", run: func(string) { a.nextSlot(-1) }},
		action{name: "next-tab", keys: keys("]"), help: "Show the next tab of the box", run: func(string) { a.nextTab(1) }},
		action{name: "previous-tab", keys: keys("["), help: "Show the previous tab", run: func(string) { a.nextTab(-1) }},
		action{name: "show", args: "PANE", help: "Show a pane by its name", run: a.Focus},
		action{name: "zoom", keys: keys("z"), help: "Give the pane the whole screen, or take it back", run: func(string) { d.Zoomed = !d.Zoomed }},
		action{name: "leave", keys: keys("esc"), help: "Leave the zoom, or go back to the source", run: plain(a.leave)},
		action{name: "wider", keys: keys(">"), help: "Widen the pane", run: func(string) { a.grow(1, 0) }},
		action{name: "narrower", keys: keys("<"), help: "Narrow the pane", run: func(string) { a.grow(-1, 0) }},
		action{name: "taller", keys: keys("}"), help: "Heighten the pane", run: func(string) { a.grow(0, 1) }},
		action{name: "shorter", keys: keys("{"), help: "Lower the pane", run: func(string) { a.grow(0, -1) }},
		action{name: "reset-layout", help: "Give the panes their usual sizes", run: func(string) {
			d.Layout = layout.Layout{Needs: d.Needs, Width: d.Width, Height: d.Height}
			a.saveLayout()
		}},
		action{name: "theme", args: "[NAME]", keys: keys("L"), help: "Change the look", run: a.chooseTheme},
		action{name: "redraw", keys: keys("ctrl+l"), help: "Draw the screen afresh", run: plain(a.terminal.Invalidate)},
		action{name: "prompt", keys: keys(":"), help: "Type a command, or the number of a line to go to", run: func(string) { a.prompt("") }},
		action{name: "palette", keys: keys("ctrl+p"), help: "Search all commands and panes", run: plain(a.palette)},
		action{name: "help", aliases: []string{"h", "?"}, args: "[COMMAND]", keys: keys("?", "f1"), help: "List the keys and commands", run: a.help},
		action{name: "suspend", keys: keys("ctrl+z"), help: "Return to the shell for now", run: plain(a.suspend)},
		action{name: "interrupt", keys: keys("ctrl+c"), help: "Stop a run, a replay or an upload, or else quit", run: plain(a.interrupt)},
		action{name: "quit", aliases: []string{"q", "qa", "exit"}, keys: keys("q", "ctrl+q"), help: "Quit; asks about unsaved work", run: plain(a.quit)},
		action{name: "save-quit", aliases: []string{"wq", "wq!", "wqa", "x"}, help: "Save the source, and quit", run: plain(a.saveAndQuit)},
		action{name: "discard-quit", aliases: []string{"q!", "qa!"}, help: "Discard unsaved work, and quit", run: plain(a.discardAndQuit)},
	)
}

func (a *app) leave() {
	switch d := &a.desk; {
	case d.Zoomed:
		d.Zoomed = false
	case d.focus.pane != a.panes.source:
		a.Focus("Source")
	default:
		a.chooseNothing()
	}
}
