package boardpane

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

const (
	// A terminal never says that a key was let go. This outlasts the usual debouncing.
	pressTime  = 150 * time.Millisecond
	analogStep = 32
)

// keypad is what A0 reads for each button of an LCD keypad shield.
var keypad = []struct {
	key, label, shown, button string
	value                     int
}{
	{"up", "keypad", "←↑↓→", "UP", 144}, {"down", "", "", "DOWN", 329}, {"left", "", "", "LEFT", 504},
	{"right", "", "", "RIGHT", 0}, {"enter", "select", "", "SELECT", 741},
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings(c *pane.Context) []pane.Binding { return p.bindings(c, subjectOf(c)) }

func (p *Pane) bindings(c *pane.Context, s subject) []pane.Binding {
	choice, ok := p.choice(s)
	if !ok {
		return nil
	}
	var keys []pane.Binding
	add := func(label, help string, run func(), names ...string) {
		names = slices.DeleteFunc(names, func(name string) bool {
			return slices.ContainsFunc(keys, func(b pane.Binding) bool { return slices.Contains(b.Keys, name) })
		})
		keys = append(keys, pane.Binding{Keys: names, Label: label, Help: help, Run: run})
		if s.target == debugger.OnRecording {
			keys[len(keys)-1].Disabled = "a recording takes no input"
		}
	}
	// pair gives the last two keys one place in the footer.
	pair := func(label string) {
		shown := map[string]string{"up": "↑↓", "+": "+-", "right": "←→", ">": "<>"}
		first := &keys[len(keys)-2]
		first.Label, first.Shown = label, shown[first.Keys[0]]
	}
	if s.hasKeypad() {
		for _, k := range keypad {
			add(k.label, "Press the keypad's "+k.button, func() { s.press(c, chip{analog: true}, k.value) }, k.key)
			keys[len(keys)-1].Shown = k.shown
		}
	}
	name := choice.name()
	if choice.analog {
		add("", "Raise "+name, func() { s.set(c, choice, min(choice.Value+analogStep, device.MaxAnalogValue)) }, "up", "+")
		add("", "Lower "+name, func() { s.set(c, choice, max(choice.Value-analogStep, 0)) }, "down", "-")
		pair("adjust")
		add("value", "Give "+name+" a value", func() {
			c.Ask(name+" (0 to 1023): ", "", func(value string) { s.setTyped(c, choice, value) })
		}, "enter", "v")
	} else {
		add("toggle", "Toggle "+name, func() { s.set(c, choice, 1-choice.Value) }, "enter", "x")
		add("press", "Press and release "+name, func() { s.pressButton(c, choice) }, ".")
	}
	for _, input := range s.inputs() {
		if !input.analog && input.Number < 10 {
			add("", "Press and release "+input.name(), func() { s.pressButton(c, input) }, fmt.Sprint("alt+", input.Number))
		}
	}
	if len(s.inputs()) > 1 {
		add("", "Choose the next input", func() { p.choose(s, 1) }, "right", ">")
		add("", "Choose the previous input", func() { p.choose(s, -1) }, "left", "<")
		pair("choose")
	}
	return keys
}

func (p *Pane) choose(s subject, by int) {
	inputs := s.inputs()
	choice, _ := p.choice(s)
	p.chosen, p.reveal = inputs[(slices.Index(inputs, choice)+by+len(inputs))%len(inputs)].name(), true
}

// drive sets a simulated pin, for a time unless that is 0. A real one cannot be driven, but its event can be sent.
func (s subject) drive(input chip, value int, hold time.Duration) op.Op {
	switch {
	case s.target == debugger.OnBoard:
		return op.Emit{Input: s.inputOf(input.Number), Values: strconv.Itoa(value)}
	case input.analog:
		return op.Analog(input.Number, value, hold)
	}
	return op.Pin(input.Number, value, hold)
}

func (s subject) set(c *pane.Context, input chip, value int) { c.Send(s.drive(input, value, 0)) }

func (s subject) setTyped(c *pane.Context, input chip, text string) {
	value, err := strconv.Atoi(text)
	if err != nil || value < 0 || value > device.MaxAnalogValue {
		c.Fail(fmt.Errorf("%s takes a number from 0 to %d, not %s", input.name(), device.MaxAnalogValue, text))
		return
	}
	s.set(c, input, value)
}

// pressButton works a button that goes to ground on a pulled-up pin, and else to the supply.
func (s subject) pressButton(c *pane.Context, input chip) {
	if input.Mode == device.PullUp {
		s.press(c, input, 0)
	} else {
		s.press(c, input, 1)
	}
}

func (s subject) press(c *pane.Context, input chip, value int) {
	if s.target != debugger.OnBoard {
		c.Send(s.drive(input, value, pressTime))
		return
	}
	s.set(c, input, value)
	c.After(pressTime, func() { s.set(c, input, 1-value) })
}

// inputOf is what the program calls the input of a pin.
func (s subject) inputOf(pin int) string {
	name := fmt.Sprintf("PIN%02d", pin)
	if i := slices.IndexFunc(s.events, func(e debuginfo.Event) bool { return e.Dir == debuginfo.Input && e.Pin == name }); i >= 0 {
		return s.events[i].Name
	}
	return name
}
