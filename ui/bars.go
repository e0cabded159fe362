package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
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
	if a.program.Path() != "" {
		add(2, draw.Title, filepath.Base(a.program.Path()))
	}
	role, state := a.state()
	if a.program.View() == nil {
		add(0, role, state)
	} else {
		status := a.program.View().Status()
		add(5, draw.Plain, status.Target)
		add(0, role, state)
		if status.Cause != "" {
			add(1, draw.Plain, fmt.Sprintf("reaction %d (%s)", status.Reaction, status.Cause))
		}
		if status.RealTime {
			status.Time = status.Time.Truncate(100 * time.Millisecond)
		}
		add(3, draw.Accent2, debugger.FormatTime(status.Time))
		if len(a.program.View().Runs()) > 1 {
			add(4, draw.Plain, fmt.Sprint("run ", status.Run))
		}
		if status.Past {
			add(1, draw.Warning, "in the past")
		}
		for _, n := range a.notices() {
			add(1, draw.Warning, n.title)
		}
	}
	parts = append(parts, part{draw.Text(draw.Plain, " ").Join(a.panes.problems.Summary()), 2})
	return fit(parts, a.desk.Width)
}

// state says in a word or two what is going on.
func (a *app) state() (draw.Role, string) {
	p := a.program
	switch {
	case a.board.Uploading():
		return draw.Warning, a.board.Progress()
	case p.Attaching():
		return draw.Warning, "attaching…"
	case p.Opening():
		return draw.Warning, "building…"
	case p.View() == nil && p.Failure != "":
		return draw.Error, "not running"
	case p.View() == nil:
		return draw.Plain, "a live, reversible debugger for Céu"
	}
	switch status := p.View().Status(); {
	case status.Progress.Activity != debugger.NoActivity:
		return draw.Warning, describeProgress(status.Progress)
	case a.queue.Rebuilding():
		return draw.Warning, "building…"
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
	case a.queue.Slow():
		return draw.Success, "▶ running"
	case status.Reason == debugger.AtBreakpoint:
		return draw.Running, "● paused at " + describeHits(p.View().Hits())
	case status.Phase == debugger.Between:
		return draw.Waiting, "◦ paused, waiting"
	default:
		return draw.Running, "‖ paused"
	}
}

func activityName(activity debugger.Activity) string {
	return map[debugger.Activity]string{debugger.Building: "building", debugger.Replaying: "replaying", debugger.Comparing: "comparing"}[activity]
}

func describeProgress(p debugger.Progress) string {
	doing := activityName(p.Activity)
	if p.Total == 0 {
		return doing + "…"
	}
	return fmt.Sprintf("%s %d%%", doing, 100*min(p.Done, p.Total)/p.Total)
}

func describeHits(hits []debugger.Hit) string {
	names := make([]string, len(hits))
	for i, hit := range hits {
		names[i] = fmt.Sprint("breakpoint ", hit.Breakpoint.ID)
		if hit.Breakpoint.Kind == debugger.Watchpoint {
			names[i] = fmt.Sprint("watchpoint ", hit.Breakpoint.ID)
		}
	}
	return strings.Join(names, ", ")
}
