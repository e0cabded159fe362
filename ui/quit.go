package ui

import (
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/ui/internal/dialog"
)

// quit asks about unsaved work first.
func (a *app) quit() {
	var names []string
	for _, path := range a.panes.source.Unsaved() {
		names = append(names, filepath.Base(path))
	}
	if len(names) == 0 {
		a.exit()
		return
	}
	a.dialog = &dialog.Question{Title: "Quit", Text: "There are unsaved changes in " + strings.Join(names, ", ") + ".", Choices: []dialog.Choice{
		{Key: "s", Label: "save and quit", Run: a.saveAndQuit},
		{Key: "d", Label: "discard them and quit", Run: a.discardAndQuit},
	}}
}

func (a *app) saveAndQuit() {
	if a.save() {
		a.exit()
	}
}

func (a *app) discardAndQuit() {
	a.discard = true
	a.exit()
}

// interrupt stops what is going on or, when nothing is, quits.
func (a *app) interrupt() {
	switch {
	case a.board.Uploading():
		a.board.Stop()
	case a.running() && !a.queue.Pausing():
		a.pause()
	default:
		a.quit()
	}
}
