package ui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// A part of a bar. When room is short, those of the highest rank go first.
type part struct {
	line draw.Line
	rank int
}

func fit(parts []part, width int) (line draw.Line) {
	for {
		line = nil
		for _, p := range parts {
			line = line.Join(p.line)
		}
		if line.Width() <= width || len(parts) <= 1 {
			return line
		}
		worst := 0
		for i, p := range parts {
			if p.rank >= parts[worst].rank {
				worst = i
			}
		}
		parts = slices.Delete(parts, worst, worst+1)
	}
}

func (a *app) header() draw.Line {
	var parts []part
	add := func(rank int, role draw.Role, text string) {
		if text != "" {
			parts = append(parts, part{draw.Text(role, " "+text+" ").Cut(max(a.desk.Width/2, 20)), rank})
		}
	}
	add(7, draw.Key, "ceutui")
	if a.program.path != "" {
		add(2, draw.Title, filepath.Base(a.program.path))
	}
	role, state := a.state()
	if a.program.view == nil {
		add(0, role, state)
	} else {
		status := a.program.view.Status()
		add(5, draw.Plain, status.Target)
		add(0, role, state)
		if status.Cause != "" {
			add(1, draw.Plain, fmt.Sprintf("reaction %d (%s)", status.Reaction, status.Cause))
		}
		if status.RealTime {
			status.Time = status.Time.Truncate(100 * time.Millisecond)
		}
		add(3, draw.Accent2, debugger.FormatTime(status.Time))
		if status.Past {
			add(1, draw.Warning, "in the past")
		}
	}
	parts = append(parts, part{draw.Text(draw.Plain, " ").Join(a.panes.problems.Summary()), 4})
	return fit(parts, a.desk.Width)
}

// state says in a word or two what is going on.
func (a *app) state() (draw.Role, string) {
	p := &a.program
	switch {
	case a.board.progress != "":
		return draw.Warning, a.board.progress
	case p.opening != nil && p.opening.board:
		return draw.Warning, "attaching…"
	case p.opening != nil, a.queue.running("reload"):
		return draw.Warning, "building…"
	case p.view == nil && p.failure != "":
		return draw.Error, "not running"
	case p.view == nil:
		return draw.Plain, "a live, reversible debugger for Céu"
	}
	switch status := p.view.Status(); {
	case status.RealTime && status.Running:
		return draw.Success, "▶ real time"
	case status.Running:
		return draw.Success, "▶ running"
	case status.Phase == debugger.Ended:
		return draw.Success, fmt.Sprintf("■ ended, result: %d", status.Result)
	case status.Phase == debugger.Faulted:
		return draw.Error, "✗ fault"
	case status.Phase == debugger.Unknown:
		return draw.Error, "╳ gap: " + status.Fault
	case a.queue.slow:
		return draw.Success, "▶ running"
	case strings.HasPrefix(status.Stop, "breakpoint"), strings.HasPrefix(status.Stop, "watchpoint"):
		reason, _, _ := strings.Cut(status.Stop, ":")
		return draw.Running, "● paused at " + reason
	case status.Phase == debugger.Between:
		return draw.Waiting, "◦ paused, waiting"
	default:
		return draw.Running, "‖ paused"
	}
}

// footer shows the keys that apply, with help and quit at the end whatever else must go.
func (a *app) footer() draw.Line {
	var parts []part
	taken := map[string]bool{}
	add := func(rank int, key, label string) {
		if !taken[key] {
			parts = append(parts, part{draw.Hint(keyName(key), label), rank})
		}
	}
	if a.desk.focus.pane == a.panes.source && a.panes.source.Editing() {
		for i, hint := range [][2]string{
			{"esc", "done"}, {"ctrl+s", "save"}, {"ctrl+z", "undo"}, {"ctrl+f", "find"}, {"f1", "help"},
			{"ctrl+r", "replace"}, {"tab", "complete"}, {"f12", "definition"}, {"f8", "problem"},
		} {
			add(i, hint[0], hint[1])
		}
		return fit(parts, a.desk.Width)
	}
	for i, b := range a.paneBindings() {
		if b.Label != "" && b.Disabled == "" {
			add(2+i, b.Keys[0], b.Label)
		}
		for _, key := range b.Keys {
			taken[key] = true
		}
	}
	if c, ok := a.desk.focus.pane.(pane.Capturer); ok && c.Captures() {
		add(0, "f1", "help")
		return fit(parts, a.desk.Width)
	}
	for _, hint := range a.hints() {
		if act := a.action(hint.name); act != nil && len(act.keys) > 0 && act.whyNot() == "" {
			add(hint.rank, act.keys[0], hint.label)
		}
	}
	return fit(parts, a.desk.Width)
}

type hint struct {
	name, label string
	rank        int
}

// hints are the actions worth a place in the footer now.
func (a *app) hints() []hint {
	always := []hint{{"next-pane", "pane", 11}, {"prompt", "command", 12}, {"palette", "palette", 14}, {"help", "help", 0}, {"quit", "quit", 0}}
	if a.desk.focus.pane != a.panes.source || a.desk.Zoomed {
		always = slices.Insert(always, 0, hint{"zoom", "zoom", 4})
	}
	if a.program.view == nil && a.program.opening == nil {
		return append([]hint{{"edit", "edit", 1}, {"next-problem", "problem", 3}, {"open", "open", 2}, {"attach", "attach", 15}}, always...)
	}
	if a.running() {
		return append([]hint{{"pause", "pause", 1}, {"emit", "input", 2}, {"break", "break", 5}, {"edit", "edit", 6}}, always...)
	}
	input, restart := 6, 20
	if a.program.view != nil {
		switch a.program.view.Status().Phase {
		case debugger.Between:
			input = 2
		case debugger.Ended, debugger.Faulted:
			restart = 3
		}
	}
	return append([]hint{
		{"step", "step", 1}, {"next", "next", 8}, {"back", "back", 4}, {"reaction", "reaction", 13}, {"continue", "continue", 3},
		{"play", "play", 10}, {"break", "break", 5}, {"emit", "input", input}, {"wait", "time", 6 + input}, {"why", "why", 13},
		{"edit", "edit", 7}, {"restart", "restart", restart},
	}, always...)
}

// keyName spells a key for people.
func keyName(key string) string {
	return cmp.Or(map[string]string{" ": "space", "left": "←", "right": "→", "up": "↑", "down": "↓", "f20": "shift+f8"}[key], key)
}
