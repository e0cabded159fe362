package canvas

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

func newContext(width, height int, colours themes.Colours) *pane.Context {
	theme := themes.Default(themes.Terminal{Colours: colours})
	return &pane.Context{Theme: theme, Paint: draw.NewPainter(theme), Width: width, Height: height}
}

func drawOn(state *device.State, shapes ...device.Shape) device.Canvas {
	for _, shape := range shapes {
		state.Apply(device.CanvasChannel, shape.Append(nil))
	}
	return state.Canvas()
}

func TestShapes(t *testing.T) {
	for want, shape := range map[string]device.Shape{
		"⠑⢄  |  ⠑⢄":  {Kind: device.Line, X: -800, Y: -800, A: 800, B: 800},
		"⡏⠉⠉⢹|⣇⣀⣀⣸":  {Kind: device.Frame, A: 80, B: 80},
		"█⡇  |    ":  {Kind: device.Box, A: 30, B: 40},
		"    |   ⢀":  {Kind: device.Point, X: 79, Y: 79},
		" ⡠⠤⡀| ⠣⠤⠃":  {Kind: device.Circle, X: 40, Y: 40, A: 20},
		"    | ?\\x": {Kind: device.Text, X: 20, Y: 40, Text: "世\x1b"},
	} {
		picture := drawOn(&device.State{}, device.Shape{Kind: device.Clear, A: 80, B: 80}, shape)
		if got := strings.Join(New().view(newContext(4, 2, themes.Plain), picture), "|"); got != want {
			t.Errorf("%+v is %q, want %q", shape, got, want)
		}
	}
}

func TestAShapeShowsOnAFilledBackground(t *testing.T) {
	picture := drawOn(&device.State{}, device.Shape{Kind: device.Clear, A: 2, B: 4},
		device.Shape{Kind: device.Box, A: 2, B: 4, Colour: device.RGB(0, 0, 255)},
		device.Shape{Kind: device.Point, Colour: device.RGB(255, 0, 0)})
	if got, want := New().view(newContext(1, 1, themes.TrueColour), picture)[0], "\x1b[38;2;255;0;0;48;2;0;0;255m⠁\x1b[0m"; got != want {
		t.Errorf("got %q", got)
	}
}

// Moving about in the history shows what drawing each picture afresh does.
func TestSteppingBackUndraws(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() int { return []int{random.IntN(300), random.IntN(60000) - 30000}[random.IntN(8)/7] }
	var state device.State
	var history []device.Canvas
	for range 100 {
		history = append(history, drawOn(&state, device.Shape{
			Kind: device.Kind(random.IntN(8)), Colour: device.RGB(uint8(random.IntN(2)), 0, 0),
			X: number(), Y: number(), A: number(), B: number(), Text: "text",
		}))
	}
	p, c, at := New(), newContext(30, 8, themes.TrueColour), 0
	for range 400 {
		if at = (at + len(history) + random.IntN(4) - 1) % len(history); random.IntN(20) == 0 {
			c.Width, c.Height = random.IntN(30), random.IntN(8)
		}
		rows := p.view(c, history[at])
		if !slices.Equal(rows, New().view(c, history[at])) {
			t.Fatalf("picture %d differs", at)
		}
		for _, row := range rows {
			if ansi.StringWidth(row) != c.Width {
				t.Fatalf("%q is not %d wide", row, c.Width)
			}
		}
	}
}

func TestKeysAreCommands(t *testing.T) {
	inputs := []debugger.Input{{Name: "keyboard.SPACE.release"}, {Name: "keyboard.SPACE.press"}, {Name: "KEY", Types: []string{"int"}}}
	for key, want := range map[string]string{
		" ": "emit KEY 32; emit keyboard.SPACE.press; emit keyboard.SPACE.release", "up": "emit KEY 258", "enter": "emit KEY 10", "f5": "",
	} {
		var lines []string
		for _, emit := range emits(inputs, key) {
			lines = append(lines, debugger.Spell(emit))
		}
		if got := strings.Join(lines, "; "); got != want {
			t.Errorf("%q: %s", key, got)
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	p, c := New(), newContext(160, 48, themes.TrueColour)
	var state device.State
	for b.Loop() {
		drawOn(&state, device.Shape{Kind: device.Clear}, device.Shape{Kind: device.Box, A: 320, B: 200, Colour: device.RGB(0, 0, 99)})
		for i := range 100 {
			drawOn(&state, device.Shape{Kind: device.Disc, X: 3 * i, Y: 2 * i, A: 9, Colour: device.RGB(uint8(i), 200, 0)})
		}
		p.view(c, state.Canvas())
	}
}
