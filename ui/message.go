package ui

import (
	"strings"

	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/draw"
)

// messageLines is the most lines of an answer that are shown as a message; more get a page.
const messageLines = 3

// A message stays above the footer until the next key.
type message struct {
	role draw.Role
	text string
	fix  func() // does what a "did you mean" in it offers; may be nil
}

func (m message) lines(width int) []draw.Line { return draw.Wrap(m.role, m.text, width-2) }

// Say implements pane.Host.
func (a *app) Say(text string) { a.announce("Answer", message{role: draw.Accent, text: text}) }

// Fail implements pane.Host. It does nothing with a nil error.
func (a *app) Fail(err error) {
	if err != nil {
		a.announce("Error", message{role: draw.Error, text: "✗ " + err.Error()})
	}
}

// announce gives a page to a message that would hide half the screen, so that none is cut.
func (a *app) announce(title string, m message) {
	if a.dialog == nil && a.desk.Height > 0 && len(m.lines(a.desk.Width)) > max(a.desk.Height/2, 1) {
		a.showPage(title, m.text)
		return
	}
	a.message = m
}

// showAnswer shows what a command said.
func (a *app) showAnswer(title string, lines []string) {
	text := strings.Join(lines, "\n")
	switch {
	case len(lines) == 0:
	case len(lines) <= messageLines || a.dialog != nil || a.panes.source.Editing():
		a.announce(title, message{role: draw.Accent, text: text})
	default:
		a.showPage(title, text)
	}
}

func (a *app) showPage(title, text string) {
	page := &dialog.Page{Title: title, Pass: a.press, Lines: func(width int) []draw.Line { return draw.Wrap(draw.Plain, text, width) }}
	for line := range strings.Lines(text) {
		page.Width = max(page.Width, len(line))
	}
	a.dialog, a.message = page, message{}
}

func (a *app) drawMessage(frame []string) {
	if a.message.text == "" {
		return
	}
	lines := a.message.lines(a.desk.Width)
	lines = lines[:min(len(lines), len(frame)-1)]
	for i, line := range lines {
		frame[len(frame)-1-len(lines)+i] = a.look.paint.Row(draw.Text(draw.Plain, " ").Join(line), a.desk.Width)
	}
}
