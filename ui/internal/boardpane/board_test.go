package boardpane

import (
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

type host struct {
	pane.Host
	sent []string
}

func (h *host) Send(o op.Op)                    { h.sent = append(h.sent, debugger.Spell(o)) }
func (h *host) After(_ time.Duration, f func()) { f() }

func newContext() (*pane.Context, *host) {
	h, theme := &host{}, themes.Default(themes.Terminal{})
	return &pane.Context{Host: h, Theme: theme, Paint: draw.NewPainter(theme), Width: 40, Height: 8, Focused: true}, h
}

var events = []debuginfo.Event{{Name: "PIN13", Dir: debuginfo.Output}, {Name: "PIN02", Dir: debuginfo.Input}}

func shield() *device.State {
	var state device.State
	state.Apply(device.LCDChannel, []byte("\x04\x02\x08>\x00\x1b\xff#\xdf  "))
	state.Apply(device.GlyphChannel, []byte{0, 0x10, 0, 0, 0, 0, 0, 0, 1})
	state.Apply(device.AnalogChannel, []byte{0, 100})
	state.Apply(device.PinChannel, []byte{3, byte(device.PullUp), 1})
	return &state
}

func TestView(t *testing.T) {
	c, _ := newContext()
	rows := New().view(c, newSubject(events, shield(), "host"))
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	want := []string{
		" ┌────┐",
		" │>⢁ █│",
		" │#° _│",
		" └────┘",
		"›D2  ○ 0 in         D3  ● 1 pull-up",
		" D13 ○ 0 out        A0  █░░░░░░░ 100",
	}
	if !slices.Equal(rows, want) {
		t.Errorf("got\n%s", strings.Join(rows, "\n"))
	}
}

func TestKeysAreCommands(t *testing.T) {
	for _, test := range []struct {
		state              *device.State
		target, keys, want string
	}{
		{shield(), "host", "up enter", "device analog 0 144 for 150ms; device analog 0 741 for 150ms"},
		{shield(), "host", "x alt+3 < +", "device pin 2 1; device pin 3 0 for 150ms; device analog 0 132"},
		{&device.State{}, "board", "enter alt+2", "emit PIN02 1; emit PIN02 1; emit PIN02 0"},
		{&device.State{}, "recording", "enter", ""},
	} {
		c, h := newContext()
		p, s := New(), newSubject(events, test.state, test.target)
		for key := range strings.FieldsSeq(test.keys) {
			for _, b := range p.bindings(c, s) {
				if slices.Contains(b.Keys, key) && b.Disabled == "" {
					b.Run()
				}
			}
		}
		if got := strings.Join(h.sent, "; "); got != test.want {
			t.Errorf("%s on %s: %s", test.keys, test.target, got)
		}
	}
}

func TestClickTogglesOnlyInputs(t *testing.T) {
	c, h := newContext()
	for _, at := range [][2]int{{2, 1}, {2, 5}, {22, 4}, {39, 4}, {2, 7}} {
		New().point(c, newSubject(events, shield(), "host"), tea.MouseMsg{X: at[0], Y: at[1], Button: tea.MouseButtonLeft})
	}
	if want := []string{"device pin 3 0"}; !slices.Equal(h.sent, want) {
		t.Errorf("sent %v", h.sent)
	}
}
