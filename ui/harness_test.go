package ui

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/termtest"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/themes"
)

const patience = 90 * time.Second

func TestMain(m *testing.M) {
	for _, name := range []string{"VISUAL", "EDITOR", "COLORFGBG"} {
		if err := os.Unsetenv(name); err != nil {
			panic(err)
		}
	}
	testenv.Main(m)
}

// host is a Backend with real programs and no board.
type host struct{ config launch.Config }

var errNoBoard = errors.New("no board was found")

func (h host) Check(path string, overlay map[string]string) (*compiler.Program, diag.List) {
	h.config.Compiler.Overlay = overlay
	if filepath.Ext(path) != ".ceu" {
		return nil, launch.Check(path, h.config)
	}
	return compiler.Check(path, h.config.Compiler)
}

func (h host) Open(ctx context.Context, path string) (*debugger.Session, error) {
	return launch.Open(ctx, path, h.config)
}

func (host) Attach(context.Context, string, func(string)) (*debugger.Session, error) {
	return nil, errNoBoard
}

func (host) Flash(context.Context, string, func(string, int)) (string, error) { return "", errNoBoard }

func (host) Monitor(context.Context, int, func(string)) (io.ReadWriteCloser, error) {
	return nil, errNoBoard
}

// glass is a terminal that keeps the last frame.
type glass struct {
	width, height int
	rows          []string
}

func (g *glass) Size() (int, int)                        { return g.width, g.height }
func (g *glass) Paint(rows []string)                     { g.rows = rows }
func (g *glass) Invalidate()                             {}
func (g *glass) AskBackground()                          {}
func (g *glass) Copy(string)                             {}
func (g *glass) TrackPointer(bool)                       {}
func (g *glass) Run(*exec.Cmd, tea.ExecCallback) tea.Cmd { return nil }
func (g *glass) Suspend(tea.ExecCallback) tea.Cmd        { return nil }

// A user drives the model without a terminal, standing in for Bubble Tea's loop.
type user struct {
	t     testing.TB
	app   *app
	glass glass
	inbox chan tea.Msg
	gone  chan struct{}
	quit  bool
}

// workspace copies testdata, so that a test may edit it, and returns the path of one file there.
func workspace(t testing.TB, name string) string {
	t.Helper()
	testenv.Need(t, "cc")
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, name)
}

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// debugs opens a program of testdata at 120x36, and waits until it is paused.
func debugs(t testing.TB, name string) *user {
	t.Helper()
	return starts(t, Options{Path: workspace(t, name)}).sees("paused")
}

func starts(t testing.TB, options Options) *user {
	t.Helper()
	u := &user{t: t, glass: glass{width: 120, height: 36}, inbox: make(chan tea.Msg), gone: make(chan struct{})}
	if options.Backend == nil {
		options.Backend = host{launch.Config{ShortNames: true}}
	}
	var err error
	if u.app, err = newApp(options, &u.glass, themes.TrueColour, u.send); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(u.leaves)
	u.perform(u.app.Init())
	u.app.View()
	return u
}

// leaves ends the IDE as a hang-up does.
func (u *user) leaves() {
	select {
	case <-u.gone:
	default:
		close(u.gone)
		if err := u.app.close(); err != nil {
			u.t.Error(err)
		}
	}
}

func (u *user) send(msg tea.Msg) {
	select {
	case u.inbox <- msg:
	case <-u.gone:
	}
}

func (u *user) perform(cmd tea.Cmd) {
	if cmd != nil {
		go func() { u.send(cmd()) }()
	}
}

// update handles a message, and checks that the frame fills the screen exactly and holds only colours and text.
func (u *user) update(msg tea.Msg) {
	u.t.Helper()
	switch msg := msg.(type) {
	case nil:
		return
	case tea.QuitMsg:
		u.quit = true
	case tea.BatchMsg:
		for _, cmd := range msg {
			u.perform(cmd)
		}
	default:
		_, cmd := u.app.Update(msg)
		u.perform(cmd)
	}
	u.app.View()
	if len(u.glass.rows) != u.glass.height {
		u.t.Fatalf("%d rows on a screen of %d:\n%s", len(u.glass.rows), u.glass.height, u.screen())
	}
	for y, row := range u.glass.rows {
		if width := ansi.StringWidth(row); width != u.glass.width || !onlyColours(row) {
			u.t.Fatalf("row %d is %d wide on a screen of %d: %q\n%s", y, width, u.glass.width, row, u.screen())
		}
	}
}

func onlyColours(row string) bool {
	for i := range len(row) {
		if row[i] >= ' ' {
			continue
		}
		rest, ok := strings.CutPrefix(row[i:], "\x1b[")
		if !ok || !strings.HasPrefix(strings.TrimLeft(rest, "0123456789;"), "m") {
			return false
		}
	}
	return true
}

func (u *user) screen() string { return ansi.Strip(strings.Join(u.glass.rows, "\n")) }

func (u *user) until(what string, holds func() bool) *user {
	u.t.Helper()
	for timeout := time.After(patience); !holds(); {
		select {
		case msg := <-u.inbox:
			u.update(msg)
		case <-timeout:
			u.t.Fatalf("waited in vain for %s; the screen is:\n%s", what, u.screen())
		}
	}
	return u
}

// sees waits until all the texts are on the screen. Any run of spaces counts as one.
func (u *user) sees(texts ...string) *user {
	u.t.Helper()
	return u.until(strings.Join(texts, " and "), func() bool { return termtest.Shows(u.screen(), texts...) })
}

func (u *user) loses(text string) *user {
	u.t.Helper()
	return u.until(text+" to go", func() bool { return !termtest.Shows(u.screen(), text) })
}

// waits lets the commands that were given end.
func (u *user) waits() *user {
	u.t.Helper()
	return u.until("the commands to end", func() bool { return !u.app.queue.Busy() })
}

// keyNamed maps Bubble Tea's names for keys to the keys.
var keyNamed = func() map[string]tea.KeyMsg {
	keys := map[string]tea.KeyMsg{}
	for code := tea.KeyType(-100); code < 128; code++ {
		if name := code.String(); name != "" && code != tea.KeyRunes {
			keys[name] = tea.KeyMsg{Type: code}
		}
	}
	keys[" "] = tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	return keys
}()

// types presses each key that is given by its name, and types out anything else.
func (u *user) types(keys ...string) *user {
	u.t.Helper()
	for _, text := range keys {
		key, named := keyNamed[text]
		if !named {
			key = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)}
		}
		u.update(key)
	}
	return u
}

// commands types each line at the prompt, and waits for it.
func (u *user) commands(lines ...string) *user {
	u.t.Helper()
	for _, line := range lines {
		u.types(":"+line, "enter").waits()
	}
	return u
}

func (u *user) resizes(width, height int) *user {
	u.t.Helper()
	u.glass.width, u.glass.height = width, height
	u.update(tea.WindowSizeMsg{Width: width, Height: height})
	return u
}

// clicks presses and releases the left button some cells to the right of a text's start.
func (u *user) clicks(text string, offset int) *user {
	u.t.Helper()
	before, _, found := strings.Cut(u.sees(text).screen(), text)
	if !found {
		u.t.Fatalf("%q is spaced differently on the screen:\n%s", text, u.screen())
	}
	rows := strings.Split(before, "\n")
	mouse := tea.MouseMsg{X: ansi.StringWidth(rows[len(rows)-1]) + offset, Y: len(rows) - 1, Button: tea.MouseButtonLeft}
	u.update(mouse)
	mouse.Action = tea.MouseActionRelease
	u.update(mouse)
	return u
}
