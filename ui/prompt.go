package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
	"github.com/ceutui/ceutui/ui/internal/code"
	"github.com/ceutui/ceutui/ui/internal/dialog"
)

// prompt reads a command.
func (a *app) prompt(initial string) { a.suggest(initial, "") }

// suggest reads the rest of a command, with a suggestion for it.
func (a *app) suggest(initial, suggestion string) {
	p := dialog.NewPrompt(":", initial, func(line string) {
		a.history = append(slices.DeleteFunc(a.history, func(old string) bool { return old == line }), line)
		a.runLine(line)
	})
	p.History, p.Complete, p.Advise = a.history, a.complete, a.advise
	a.dialog = p.Suggest(suggestion)
}

func (a *app) actionNames() (names []string) {
	for _, act := range a.actions {
		names = append(names, act.name)
	}
	return names
}

// refuseUnknown offers to try again with the command that was probably meant.
func (a *app) refuseUnknown(name string, retry func(guess string)) {
	guess := diag.Suggest(name, a.actionNames())
	if guess == "" {
		a.Fail(fmt.Errorf("there is no command %q: ctrl+p searches them all", name))
		return
	}
	a.Fail(fmt.Errorf("there is no command %q; did you mean %q?  %s runs it", name, guess, code.FixKey))
	a.message.fix = func() { retry(guess) }
}

// advise describes the command that is being typed.
func (a *app) advise(text string) string {
	name, args := splitCommand(text)
	act := a.action(name)
	if act == nil {
		if _, words := a.complete(text); name != "" && len(words) > 0 {
			return "tab: " + strings.Join(words, "  ")
		}
		return "tab completes, ↑ recalls, esc closes"
	}
	if event, _ := splitCommand(args); act.name == "emit" {
		for _, input := range a.inputs() {
			if input.Name == event && len(input.Types) > 0 {
				return input.Name + " takes " + strings.Join(input.Types, ", ")
			}
		}
	}
	return act.usage() + "  ·  " + act.help
}

func (a *app) inputs() []debugger.Input {
	if a.program.View() == nil {
		return nil
	}
	return a.program.View().Inputs()
}

// complete finishes the last word of a command.
func (a *app) complete(text string) (from int, words []string) {
	name, _, hasArgs := strings.Cut(strings.TrimLeft(text, " "), " ")
	candidates := a.actionNames()
	from = strings.LastIndexByte(text, ' ') + 1
	if act := a.action(name); hasArgs && act != nil {
		from, candidates = a.arguments(act, text, from)
	} else if hasArgs {
		return from, nil
	}
	for _, word := range candidates {
		if strings.HasPrefix(strings.ToLower(word), strings.ToLower(text[from:])) && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	if len(words) == 1 && !hasArgs && a.action(words[0]).args != "" {
		words[0] += " "
	}
	return from, words
}

// arguments lists what a command could take, and where in text that would begin.
func (a *app) arguments(act *action, text string, from int) (_ int, words []string) {
	switch {
	case act.name == "help":
		return from, a.actionNames()
	case act.name == "theme":
		return from, a.themeNames()
	case act.name == "show":
		for _, t := range a.desk.tabs {
			words = append(words, t.name)
		}
		return from, words
	case strings.Trim(act.args, "[]") == "FILE":
		words, _ = filepath.Glob(text[from:] + "*") // a name that is no pattern has no completions
		return from, words
	case a.program.View() == nil:
		return from, nil
	case act.name == "emit":
		for _, input := range a.inputs() {
			words = append(words, input.Name)
		}
		return from, words
	}
	from = len(strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }))
	for _, variable := range a.program.View().Variables(a.chosen.scope) {
		words = append(words, strings.TrimPrefix(variable.Name, "outer."))
	}
	if act.name == "break" {
		for _, event := range a.program.View().Program().Events {
			words = append(words, event.Name)
		}
	}
	return from, words
}

// palette searches the commands and the panes.
func (a *app) palette() {
	var items []dialog.Item
	for i := range a.actions {
		act := &a.actions[i]
		item := dialog.Item{Name: act.name, Detail: act.help, Disabled: act.whyNot(), Pick: func(string) {
			if act.needsArgs() {
				a.prompt(act.name + " ")
			} else {
				a.Run(act.name, "")
			}
		}}
		if len(act.keys) > 0 {
			item.Tag = keyName(act.keys[0])
		}
		items = append(items, item)
	}
	for _, t := range a.desk.tabs {
		items = append(items, dialog.Item{Name: t.name + " pane", Detail: t.help, Pick: func(string) { a.Focus(t.name) }})
	}
	a.dialog = (&dialog.Picker{Title: "Commands"}).With(items)
}

// pickInput offers the program's inputs, and time.
func (a *app) pickInput() {
	if a.program.View() == nil {
		a.unless(a.sessionWhyNot(), func() { a.prompt("emit ") })
		return
	}
	var items []dialog.Item
	for _, input := range a.inputs() {
		item := dialog.Item{Name: input.Name, Detail: strings.Join(input.Types, ", "), Tag: "not awaited now", Pick: func(values string) {
			a.emit(input, values)
		}}
		if input.Waiting > 0 {
			item.Tag = phrase.Count(input.Waiting, "trail") + " waiting"
		} else if view := a.program.View(); len(view.Program().Gates) == 0 || view.Status().Phase == debugger.AtStatement {
			// A graph takes every input, and a reaction under way may yet come to await it.
			item.Tag = ""
		}
		items = append(items, item)
	}
	items = append(items, dialog.Item{Name: "wait", Detail: "Let time pass: 1s500ms, or to the next timer", Tag: "T", Pick: func(time string) {
		if time == "" {
			a.suggest("wait ", "next")
		} else {
			a.Run("wait", time)
		}
	}})
	a.unless(a.action("emit").whyNot(), func() {
		a.dialog = (&dialog.Picker{Title: "Send an input", Arguments: true}).With(items).At(a.lastInput)
	})
}

func (a *app) emit(input debugger.Input, values string) {
	a.lastInput = input.Name
	if values != "" || len(input.Types) == 0 {
		a.Do(op.Emit{Input: input.Name, Values: values})
		return
	}
	a.Ask(fmt.Sprintf("emit %s (%s): ", input.Name, strings.Join(input.Types, ", ")), "", func(values string) {
		a.Do(op.Emit{Input: input.Name, Values: values})
	})
}
