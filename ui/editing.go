package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/editor"
)

// edited acts on what happened in the editor.
func (a *app) edited(result editor.Result) {
	rebuild := false
	a.cmds = append(a.cmds, result.Cmd)
	for _, event := range result.Events {
		switch event.Kind {
		case editor.Changed:
			a.panes.problems.Edited()
		case editor.Saved, editor.Reloaded:
			rebuild = rebuild || filepath.Ext(event.Path) != ".script"
			if event.Kind == editor.Saved {
				a.Say("Saved " + filepath.Base(event.Path) + ".")
			} else {
				a.Say(filepath.Base(event.Path) + " changed on disk.")
			}
		case editor.Unchanged:
			if rebuild = a.outdated(); !rebuild {
				a.Say("There are no changes to save.")
			}
		case editor.Copied:
			a.terminal.Copy(event.Text)
		case editor.GutterClicked:
			a.toggleBreakpoint(event.Line)
		case editor.Notice:
			a.Say(event.Text)
		case editor.Failed:
			a.Fail(errors.New(event.Text))
		}
	}
	if rebuild {
		a.rebuild()
	}
}

func (a *app) editWhyNot() string {
	switch {
	case a.panes.source.Path() == "":
		return "no file is open: f opens one"
	case a.panes.source.ReadOnly():
		return editor.ErrReadOnly.Error()
	}
	return ""
}

func (a *app) edit() {
	a.Focus("Source")
	a.Fail(a.panes.source.SetEditing(true))
}

func (a *app) fixWhyNot() string {
	if !a.panes.source.CanFix() {
		return `no problem has a "did you mean"`
	}
	return ""
}

func (a *app) fix() {
	done, err := a.panes.source.Fix()
	a.Say(done)
	a.Fail(err)
}

// save reports whether all is saved.
func (a *app) save() bool {
	a.edited(a.panes.source.SaveAll())
	return len(a.panes.source.Unsaved()) == 0
}

// saveAs saves the source or, given a file, the history.
func (a *app) saveAs(file string) {
	if file != "" {
		a.doTyped("save", file)
		return
	}
	a.panes.source.Give(tea.KeyMsg{Type: tea.KeyCtrlS})
}

// editOutside saves, and hands the file to the user's own editor.
func (a *app) editOutside() {
	source := a.panes.source
	if !a.save() {
		return
	}
	line, _ := source.Cursor()
	cmd, err := editorCommand(cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR")), source.Path(), line)
	if err != nil {
		a.Fail(err)
		return
	}
	a.cmds = append(a.cmds, a.terminal.Run(cmd, a.back(func(err error) {
		a.edited(source.Refresh())
		if err != nil {
			a.Fail(fmt.Errorf("%s: %w", cmd.Args[0], err))
		}
	})))
}

// editorCommand goes through no shell. The setting is a program, or a program and its options.
func editorCommand(setting, path string, line int) (*exec.Cmd, error) {
	words := strings.Fields(setting)
	if _, err := exec.LookPath(setting); err == nil {
		words = []string{setting} // a path with spaces in it
	}
	if len(words) == 0 {
		return nil, fmt.Errorf("set $EDITOR to your editor, or press e to edit %s here", filepath.Base(path))
	}
	takesLine := []string{"vi", "vim", "nvim", "nano", "emacs", "emacsclient", "micro", "kak", "hx", "joe"}
	if slices.Contains(takesLine, filepath.Base(words[0])) {
		words = append(words, "+"+strconv.Itoa(line))
	}
	return exec.Command(words[0], append(words[1:], path)...), nil
}
