// Package canvas is the Canvas pane: the program's picture in braille dots, and its keyboard.
package canvas

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// A Pane shows a canvas.
type Pane struct {
	capturing bool

	// What was last drawn, which the next picture usually only adds to.
	picture device.Canvas
	raster  *raster
	theme   *themes.Theme
	rows    []string
}

// New returns the pane.
func New() *Pane { return &Pane{} }

// Relevant implements pane.Relevant.
func (p *Pane) Relevant(c *pane.Context) bool {
	return c.View.Devices().Canvas().Width > 0 || slices.ContainsFunc(c.View.Program().Files, isCanvasInclude)
}

func isCanvasInclude(file debuginfo.File) bool {
	return file.Path == "" && strings.Contains(file.Name, "canvas.ceu")
}

// Note implements pane.Noter.
func (p *Pane) Note(c *pane.Context) draw.Line {
	switch picture := c.View.Devices().Canvas(); {
	case p.capturing && c.Focused:
		return draw.Text(draw.Changed, "keys go to the program; esc stops that")
	case picture.Trimmed:
		return draw.Text(draw.Warning, "the oldest shapes are gone")
	case picture.Width > 0:
		return draw.Text(draw.Dim, fmt.Sprintf("%d×%d", picture.Width, picture.Height))
	}
	return nil
}

// View implements pane.Pane.
func (p *Pane) View(c *pane.Context) []string { return p.view(c, c.View.Devices().Canvas()) }

func (p *Pane) view(c *pane.Context, picture device.Canvas) []string {
	if picture.Width == 0 {
		return c.Explain("Nothing is drawn yet.")
	}
	resized := p.raster == nil || p.raster.columns != c.Width || p.raster.rows != c.Height
	if resized {
		p.picture = device.Canvas{}
	}
	if picture != p.picture || c.Theme != p.theme {
		shapes, grew := picture.Since(p.picture)
		if !grew {
			p.raster = newRaster(c.Width, c.Height, picture)
		}
		for _, shape := range shapes {
			p.raster.draw(shape)
		}
		p.picture, p.theme, p.rows = picture, c.Theme, p.raster.paint(c.Theme)
	}
	return slices.Clone(p.rows)
}

// Captures implements pane.Capturer.
func (p *Pane) Captures() bool { return p.capturing }

// Update implements pane.Pane.
func (p *Pane) Update(c *pane.Context, msg tea.Msg) {
	if key, ok := msg.(tea.KeyMsg); ok && !key.Paste {
		send(c, key.String())
	}
}

// Bindings implements pane.Pane. Letters are the debugger's until the user hands them over.
func (p *Pane) Bindings(c *pane.Context) []pane.Binding {
	if p.capturing {
		return []pane.Binding{{Keys: []string{"esc"}, Label: "leave", Help: "Give the keys back to the IDE", Run: func() { p.capturing = false }}}
	}
	disabled := ""
	if c.View.Status().Target == debugger.OnRecording {
		disabled = "a recording takes no input"
	} else if !slices.ContainsFunc(c.View.Inputs(), isKeyboard) {
		disabled = "the program takes no keys"
	}
	var keys []pane.Binding
	for _, arrow := range arrows {
		keys = append(keys, pane.Binding{Keys: []string{arrow}, Help: "Send that key to the program", Disabled: disabled, Run: func() { send(c, arrow) }})
	}
	keys[0].Label, keys[0].Shown = "to the program", "←↑↓→"
	return append(keys, pane.Binding{
		Keys: []string{"enter"}, Label: "send all keys", Help: "Send every key to the program, until Esc",
		Disabled: disabled, Run: func() { p.capturing = true },
	})
}

// The codes of the arrows follow from firstArrow, as canvas.ceu has them.
var arrows = []string{"left", "right", "up", "down"}

const firstArrow = 256

func isKeyboard(input debugger.Input) bool {
	return input.Name == "KEY" && len(input.Types) == 1 || strings.HasPrefix(input.Name, "keyboard.")
}

func send(c *pane.Context, key string) {
	for _, emit := range emits(c.View.Inputs(), key) {
		c.Send(emit)
	}
}

// emits tell a program of a key, through Céu's KEY or LuaGravity's keyboard.
func emits(inputs []debugger.Input, key string) (list []op.Emit) {
	name := strings.ToUpper(key)
	if key == " " {
		name = "SPACE"
	}
	for _, wanted := range []string{"KEY", "keyboard." + name + ".press", "keyboard." + name + ".release"} {
		if !slices.ContainsFunc(inputs, func(i debugger.Input) bool { return i.Name == wanted && isKeyboard(i) }) {
			continue
		}
		if wanted != "KEY" {
			list = append(list, op.Emit{Input: wanted})
		} else if code, ok := keyCode(key); ok {
			list = append(list, op.Emit{Input: wanted, Values: fmt.Sprint(code)})
		}
	}
	return list
}

func keyCode(key string) (int, bool) {
	if i := slices.Index(arrows, key); i >= 0 {
		return firstArrow + i, true
	}
	if runes := []rune(key); len(runes) == 1 && runes[0] < firstArrow {
		return int(runes[0]), true
	}
	code, ok := map[string]int{"enter": '\n', "tab": '\t', "backspace": '\b'}[key]
	return code, ok
}
