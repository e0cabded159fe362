package ui

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
)

// A notice stands for as long as it is true: its title in the header, and all of it under the source.
type notice struct{ title, text string }

func (a *app) notices() (list []notice) {
	view := a.program.View()
	if view == nil {
		return nil
	}
	status := view.Status()
	if p := status.Progress; p.Activity != debugger.NoActivity && p.Activity != debugger.Building && a.queue.Slow() {
		return []notice{{text: fmt.Sprintf("%s: reaction %d of %d; ctrl+c cancels", activityName(p.Activity), p.Done, p.Total)}}
	}
	if status.InC && !status.Running {
		list = append(list, notice{"inside C", fmt.Sprintf("the program is still in the C that line %d calls; ctrl+r restarts", status.Place.Line)})
	}
	if script := status.Script; script.State == debugger.ScriptHeld {
		list = append(list, notice{"script held", fmt.Sprintf("%s:%d, with no verdict yet; c goes on", script.Name, script.Line)})
	}
	if a.outdated() && !a.queue.Rebuilding() && !a.program.Opening() {
		list = append(list, notice{"old build", "the program is older than the source" + a.howToUpdate()})
	}
	return list
}

// outdated reports whether any file has changed since the program was built from it.
func (a *app) outdated() bool {
	view := a.program.View()
	return view != nil && view.Status().Target != debugger.OnRecording && slices.ContainsFunc(view.Program().Files, func(f debuginfo.File) bool {
		return a.panes.source.Differs(f.Path, f.Text)
	})
}

func (a *app) howToUpdate() string {
	switch {
	case a.panes.problems.HasErrors():
		return ", which has errors"
	case a.program.OnBoard():
		return "; F flashes it"
	}
	return "; ctrl+s rebuilds"
}

// noticeTexts are those for the Source pane. While the user types, an old build is no news.
func (a *app) noticeTexts() (texts []string) {
	for _, n := range a.notices() {
		switch {
		case n.title == "":
			texts = append(texts, n.text)
		case !a.desk.Editing:
			texts = append(texts, n.title+": "+n.text)
		}
	}
	return texts
}
