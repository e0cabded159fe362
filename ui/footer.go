package ui

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/code"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// A hint is an action that is worth a place in the footer. It goes by the name of its command there.
type hint struct {
	name string
	rank int
}

// footer shows the keys that apply, with help and quit at the end whatever else must go.
func (a *app) footer() draw.Line {
	if a.desk.Editing {
		return fit(a.editingKeys(), a.desk.Width)
	}
	parts, taken := a.paneKeys()
	if c, ok := a.desk.focus.pane.(pane.Capturer); ok && c.Captures() {
		return fit(append(parts, part{draw.Hint("f1", "help"), 0}), a.desk.Width)
	}
	for _, hint := range a.hints() {
		if act := a.action(hint.name); act != nil && len(act.keys) > 0 && !taken[act.keys[0]] && act.whyNot() == "" {
			parts = append(parts, part{draw.Hint(keyName(act.keys[0]), act.name), hint.rank})
		}
	}
	return fit(parts, a.desk.Width)
}

func (a *app) editingKeys() (parts []part) {
	if a.panes.source.CanFix() {
		parts = append(parts, part{draw.Hint(code.FixKey, "fix"), 1})
	}
	for i, key := range [][2]string{
		{"esc", "leave"}, {"ctrl+s", "save"}, {"ctrl+z", "undo"}, {"ctrl+f", "find"}, {"f1", "help"},
		{"ctrl+r", "replace"}, {"tab", "complete"}, {"f12", "definition"}, {"f8", "next-problem"},
	} {
		parts = append(parts, part{draw.Hint(key[0], key[1]), i})
	}
	return parts
}

// paneKeys are those of the focused pane, and the way to any other in sight whose keys work the program.
func (a *app) paneKeys() (parts []part, taken map[string]bool) {
	taken = map[string]bool{}
	for _, b := range a.paneBindings() {
		if b.Label != "" && b.Disabled == "" {
			rank := 2 + len(parts)
			if a.desk.focus.drives {
				rank = 1
			}
			parts = append(parts, part{draw.Hint(cmp.Or(b.Shown, keyName(b.Keys[0])), b.Label), rank})
		}
		for _, key := range b.Keys {
			taken[key] = true
		}
	}
	usable := func(b pane.Binding) bool { return b.Label != "" && b.Disabled == "" }
	for _, t := range a.desk.tabs {
		if t.drives && t.visible && t != a.desk.focus && a.ready(t) && slices.ContainsFunc(t.pane.Bindings(a.context(t)), usable) {
			parts = append(parts, part{draw.Hint(fmt.Sprint(int(a.desk.Home(t.slot))+1), t.name+"'s keys"), 2})
		}
	}
	return parts, taken
}

func (a *app) hints() []hint {
	always := []hint{{"fix", 1}, {"next-pane", 11}, {"prompt", 12}, {"palette", 14}, {"help", 0}, {"quit", 0}}
	if a.desk.focus.pane != a.panes.source || a.desk.Zoomed {
		always = slices.Insert(always, 0, hint{"zoom", 4})
	}
	if a.program.View() == nil && !a.program.Opening() {
		return append([]hint{{"edit", 1}, {"next-problem", 3}, {"open", 2}, {"attach", 15}}, always...)
	}
	if a.running() {
		return append([]hint{{"pause", 0}, {"emit", 2}, {"break", 5}, {"edit", 6}}, always...)
	}
	step, play, emit, restart := 1, 10, 6, 20
	if slices.ContainsFunc(a.desk.tabs, func(t *tab) bool { return t.drives && t.visible }) {
		step, play = 2, 1 // such a program is meant for real time
	}
	if a.program.View() != nil {
		switch a.program.View().Status().Phase {
		case debugger.Between:
			emit = 2
		case debugger.Ended, debugger.Faulted:
			restart = 3
		}
	}
	return append([]hint{
		{"step", step}, {"next", 8}, {"back", 4}, {"reaction", 13}, {"continue", 3}, {"play", play}, {"break", 5},
		{"emit", emit}, {"wait", 6 + emit}, {"why", 13}, {"edit", 7}, {"restart", restart},
	}, always...)
}

// keyName spells a key for people.
func keyName(key string) string {
	return cmp.Or(map[string]string{" ": "space", "left": "←", "right": "→", "up": "↑", "down": "↓", "f20": "shift+f8"}[key], key)
}
