package graphpane

import (
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// The inputs that can follow the terminal, in a program that declares them.
const (
	widthInput  = "Window.width"
	heightInput = "Window.height"
	xInput      = "Mouse.x"
	yInput      = "Mouse.y"
	keyInput    = "Keyboard.lastPressed"
)

// keyCodes are those of the keys that are no character, as browsers number them.
var keyCodes = map[tea.KeyType]int{
	tea.KeyBackspace: 8, tea.KeyTab: 9, tea.KeyEnter: 13, tea.KeySpace: 32,
	tea.KeyLeft: 37, tea.KeyUp: 38, tea.KeyRight: 39, tea.KeyDown: 40,
}

// A terminal passes the real terminal's size, pointer and keys on to the program.
type terminal struct {
	following bool
	sent      map[string]int
}

// Captures implements pane.Capturer.
func (t *terminal) Captures() bool { return t.following }

// Tracks implements pane.Tracker.
func (t *terminal) Tracks() bool { return t.following }

func (t *terminal) keys(c *pane.Context) []pane.Binding {
	switch {
	case t.following:
		return []pane.Binding{{Keys: []string{"esc"}, Label: "leave", Help: "Stop following the terminal", Run: func() { t.following = false }}}
	case !declares(c, widthInput):
		return nil
	}
	follow := pane.Binding{Keys: []string{"f"}, Label: "follow terminal", Help: "Send the terminal's size, mouse and keys to the program, until Esc"}
	if c.View.Status().Target == debugger.OnRecording {
		follow.Disabled = "a recording takes no input"
	}
	follow.Run = func() {
		t.following, t.sent = true, map[string]int{}
		t.forward(c, tea.WindowSizeMsg{Width: c.Columns, Height: c.Rows})
	}
	return []pane.Binding{follow}
}

func declares(c *pane.Context, name string) bool {
	return slices.ContainsFunc(c.View.Inputs(), func(input debugger.Input) bool { return input.Name == name })
}

func (t *terminal) forward(c *pane.Context, msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		t.sendChange(c, widthInput, msg.Width)
		t.sendChange(c, heightInput, msg.Height)
	case tea.MouseMsg:
		t.sendChange(c, xInput, msg.X)
		t.sendChange(c, yInput, msg.Y)
	case tea.KeyMsg:
		if code, ok := keyCodes[msg.Type]; ok {
			t.send(c, keyInput, code)
		} else if !msg.Paste {
			for _, char := range msg.Runes {
				t.send(c, keyInput, int(char))
			}
		}
	}
}

func (t *terminal) sendChange(c *pane.Context, input string, value int) {
	if last, ok := t.sent[input]; !ok || last != value {
		t.send(c, input, value)
	}
}

// send leaves out the inputs that are not in the graph: they would only fill the history.
func (t *terminal) send(c *pane.Context, input string, value int) {
	if node := c.View.Graph().Find(input); t.following && (node == nil || node.Drawn()) {
		t.sent[input] = value
		c.Send(op.Emit{Input: input, Values: strconv.Itoa(value)})
	}
}
