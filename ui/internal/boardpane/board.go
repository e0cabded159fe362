// Package boardpane is the Board pane: an Arduino's pins and display, and keys that work its inputs.
//
// Every key becomes a debugger command, so what is played here can be saved and replayed.
package boardpane

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

const chipWidth = 19

// A Pane shows a board.
type Pane struct {
	chosen     string // the name of a pin
	top, total int
	reveal     bool // the chosen pin must be scrolled into sight
}

// New returns the pane.
func New() *Pane { return &Pane{} }

// A chip is a pin on the screen.
type chip struct {
	device.Pin
	analog bool
}

func (c chip) name() string {
	if c.analog {
		return fmt.Sprint("A", c.Number)
	}
	return fmt.Sprint("D", c.Number)
}

// A subject is the board at the cursor.
type subject struct {
	chips  []chip
	lcd    device.LCD
	target string
	events []debuginfo.Event
}

func subjectOf(c *pane.Context) subject {
	return newSubject(c.View.Program().Events, c.View.Devices(), c.View.Status().Target)
}

// newSubject adds the pins that the program declares to those it has used so far.
func newSubject(events []debuginfo.Event, state *device.State, target string) subject {
	s := subject{lcd: state.LCD(), target: target, events: events}
	for _, pin := range state.Pins() {
		s.chips = append(s.chips, chip{Pin: pin})
	}
	for _, event := range events {
		pin, ok := device.EventPin(event.DeviceName(), event.Dir == debuginfo.Input)
		if ok && !slices.ContainsFunc(s.chips, func(c chip) bool { return c.Number == pin.Number }) {
			s.chips = append(s.chips, chip{Pin: pin})
		}
	}
	slices.SortFunc(s.chips, func(a, b chip) int { return a.Number - b.Number })
	for _, input := range state.Analogs() {
		s.chips = append(s.chips, chip{device.Pin{Number: input.Number, Value: input.Value}, true})
	}
	return s
}

func (s subject) inputs() []chip {
	return slices.DeleteFunc(slices.Clone(s.chips), func(c chip) bool { return !c.Mode.IsInput() })
}

// hasKeypad guesses at the common shield that has a display and five buttons on A0.
func (s subject) hasKeypad() bool {
	return s.lcd.Rows > 0 && slices.ContainsFunc(s.chips, func(c chip) bool { return c.analog && c.Number == 0 })
}

// choice returns the input that keys act on.
func (p *Pane) choice(s subject) (chip, bool) {
	inputs := s.inputs()
	if len(inputs) == 0 {
		return chip{}, false
	}
	return inputs[max(0, slices.IndexFunc(inputs, func(c chip) bool { return c.name() == p.chosen }))], true
}

// Relevant implements pane.Relevant.
func (p *Pane) Relevant(c *pane.Context) bool {
	s := subjectOf(c)
	return len(s.chips) > 0 || s.lcd.Rows > 0
}

// Note implements pane.Noter.
func (p *Pane) Note(c *pane.Context) draw.Line {
	if c.View.Status().Target == debugger.OnHost {
		return draw.Text(draw.Dim, "simulated")
	}
	return nil
}

// Scroll implements pane.Scroller.
func (p *Pane) Scroll() (top, total int) { return p.top, p.total }

// View implements pane.Pane.
func (p *Pane) View(c *pane.Context) []string { return p.view(c, subjectOf(c)) }

func (p *Pane) view(c *pane.Context, s subject) []string {
	rows := viewLCD(c, s.lcd)
	choice, _ := p.choice(s)
	perRow := max(1, c.Width/chipWidth)
	for group := range slices.Chunk(s.chips, perRow) {
		var line draw.Line
		for _, chip := range group {
			chosen := chip == choice && chip.Mode.IsInput()
			line = line.Join(viewChip(chip, chosen && c.Focused).Pad(chipWidth))
			if chosen && p.reveal {
				p.top = max(min(p.top, len(rows)), len(rows)-c.Height+1)
			}
		}
		rows = append(rows, c.Paint.Row(line, c.Width))
	}
	if len(rows) == 0 {
		return c.Explain("The program has used no pin and no display yet.")
	}
	p.total, p.reveal = len(rows), false
	p.top = max(0, min(p.top, p.total-c.Height))
	return pane.Window(rows, p.top, c.Height)
}

func viewChip(c chip, chosen bool) draw.Line {
	line := draw.Text(draw.Plain, " "+fmt.Sprintf("%-4s", c.name()))
	if chosen {
		line = draw.Text(draw.Selection, "›"+fmt.Sprintf("%-3s", c.name())).Add(draw.Plain, " ")
	}
	switch {
	case c.analog:
		return line.Join(gauge(c.Value, device.MaxAnalogValue, 8)).Add(draw.Plain, fmt.Sprint(" ", c.Value))
	case c.Mode == device.PWM:
		return line.Join(gauge(c.Value, 255, 4)).Add(draw.Plain, fmt.Sprint(" ", c.Value)).Add(draw.Dim, " pwm")
	case c.Mode == device.Tone:
		return line.Add(draw.Changed, "♪").Add(draw.Plain, fmt.Sprint(" ", c.Value, " Hz"))
	case c.Value != 0:
		line = line.Add(draw.Running, "● 1 ")
	default:
		line = line.Add(draw.Dim, "○ 0 ")
	}
	return line.Add(draw.Dim, c.Mode.String())
}

func gauge(value, most, width int) draw.Line {
	full := (min(value, most)*width + most/2) / most
	return draw.Text(draw.Gauge, draw.Repeat("█", full)).Add(draw.GaugeEmpty, draw.Repeat("░", width-full))
}

// Update implements pane.Pane. A click chooses an input, and toggles a digital one.
func (p *Pane) Update(c *pane.Context, msg tea.Msg) {
	if m, ok := msg.(tea.MouseMsg); ok {
		p.point(c, subjectOf(c), m)
	}
}

func (p *Pane) point(c *pane.Context, s subject, m tea.MouseMsg) {
	switch {
	case m.Button == tea.MouseButtonWheelUp:
		p.top -= pane.WheelRows
	case m.Button == tea.MouseButtonWheelDown:
		p.top += pane.WheelRows
	case m.Button == tea.MouseButtonLeft && m.Action == tea.MouseActionPress:
		perRow := max(1, c.Width/chipWidth)
		row, column := p.top+m.Y-len(viewLCD(c, s.lcd)), m.X/chipWidth
		i := row*perRow + column
		if row < 0 || column >= perRow || i >= len(s.chips) || !s.chips[i].Mode.IsInput() {
			return
		}
		if p.chosen = s.chips[i].name(); !s.chips[i].analog && s.target != debugger.OnRecording {
			s.set(c, s.chips[i], 1-s.chips[i].Value)
		}
	}
}
