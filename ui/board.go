package ui

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/store"
)

func (a *app) boardWhyNot() string {
	switch {
	case a.board.Uploading():
		return "an upload is under way: ctrl+c stops it"
	case filepath.Ext(a.program.Path()) != ".ceu":
		return "only a Céu program can go on a board"
	}
	return ""
}

// releasePort detaches, and stops the monitor.
func (a *app) releasePort(why string) {
	a.board.Leaves(append(a.program.Detach(why), a.panes.monitor.Disconnect())...)
}

func (a *app) attach() {
	a.releasePort("Not attached.")
	a.program.Attach(func(ctx context.Context, path string) (*debugger.Session, error) {
		return a.options.Backend.Attach(ctx, path, func(note string) { a.Post(func() { a.Say(note) }) })
	}, a.board.Leaving())
}

func (a *app) detach() {
	a.releasePort("Detached.")
	if a.program.Session() == nil {
		a.connect()
	}
	a.Say("Detached: the board runs on, and the program is now on the host.")
}

func (a *app) offerFlash(cause error) {
	a.dialog = &dialog.Question{Title: "Flash the board?", Text: cause.Error(), Choices: []dialog.Choice{
		{Key: "y", Label: "flash it, then attach", Run: func() { a.flash(true) }},
		{Key: "n", Label: "leave it as it is", Run: func() {}},
	}}
}

// flash saves, uploads, and gives the port back to whoever had it.
func (a *app) flash(attach bool) {
	if !a.save() {
		return
	}
	a.message = message{}
	attach = attach || a.program.OnBoard()
	monitored, path := a.panes.monitor.Connected(), a.program.Path()
	a.releasePort("The board is being flashed.")
	a.board.Upload(func(ctx context.Context, progress func(string, int)) (string, error) {
		return a.options.Backend.Flash(ctx, path, progress)
	}, func(summary string, err error) {
		a.flashed(summary, err, attach && path == a.program.Path())
		if monitored && !attach && err == nil {
			a.panes.monitor.Connect(a)
		}
	})
}

func (a *app) flashed(summary string, err error, attach bool) {
	switch {
	case err != nil:
		a.program.Failure = "The upload failed. F tries again, and ctrl+r runs the program on the host."
		if !a.showProblems(err) {
			a.Fail(err)
		}
	case attach:
		a.Say("Flashed: " + summary)
		a.attach()
	default:
		a.Say("Flashed: " + summary + ". A attaches, and M opens the monitor.")
	}
}

func (a *app) monitorWhyNot() string {
	switch {
	case a.board.Uploading():
		return a.boardWhyNot()
	case a.program.OnBoard():
		return "the debugger has the port, and the board's text is in Output: A detaches"
	}
	return ""
}

// monitor connects at a baud rate or, given none, connects or disconnects.
func (a *app) monitor(rate string) {
	m := a.panes.monitor
	if rate != "" {
		baud, err := strconv.Atoi(rate)
		if err != nil || baud <= 0 {
			a.Fail(fmt.Errorf("%s is not a baud rate, such as 9600 or 115200", rate))
			return
		}
		m.Baud = baud
		a.Fail(a.store.ChangeSettings(func(s *store.Settings) { s.Baud = baud }))
	} else if m.Connected() {
		m.Disconnect()
		return
	}
	m.Connect(a, a.board.Leaving()...)
	a.Focus("Monitor")
}
