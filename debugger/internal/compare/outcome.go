package compare

import (
	"strconv"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// An outcome is what a reaction visibly did, in terms that survive an edit.
type outcome struct {
	start int64
	cause string
	time  time.Duration
	whole bool // the history has the reaction's end, and so the rest is known

	output, end string
	variables   map[string]inspect.Value
	values      map[string]string
	waits       map[model.Place]int
	census      *inspect.Census
}

func newOutcome() *outcome {
	return &outcome{variables: map[string]inspect.Value{}, values: map[string]string{}, waits: map[model.Place]int{}}
}

// finish walks from the start of a reaction to its rest, if the history reaches that far.
// It reuses the memory of the outcome before.
func (o *outcome) finish(log *history.Log, w *history.Walker, ed *Edit) {
	m := inspect.Of(w.State)
	o.start, o.cause, o.time, o.whole, o.end = w.At, describe.Cause(m, w.Reaction), describe.Duration(w.Time), false, ""
	for !w.AtRest() {
		if !w.Next() {
			return
		}
	}
	o.whole = true
	clear(o.variables)
	clear(o.values)
	clear(o.waits)
	var output strings.Builder
	for _, piece := range log.Output(o.start, w.At) {
		_, text := describe.Piece(m, piece)
		if piece.Kind == record.Full { // its text has a line, which an edit may move
			text = "a pool is full\n"
		}
		output.WriteString(text)
	}
	o.output = output.String()
	if w.Faulted {
		o.end = "faults (" + string(w.Message) + ")"
	} else if w.Ended {
		o.end = "ends with " + strconv.FormatInt(w.Result, 10)
	}
	for _, name := range w.Graph().Names() {
		o.values[name], _ = w.Graph().Lookup(name)
	}
	for _, pin := range w.Devices().Levels() {
		o.values[pin.Name] = strconv.Itoa(pin.Value)
	}
	c := m.Census(o.census)
	for _, open := range c.Opens {
		if g := &m.Gates[open.Gate]; inspect.Waits(g) && g.Kind != debuginfo.JoinGate {
			o.waits[ed.Follow(describe.Site(m.Program, g.Site))]++
		}
	}
	o.census = c
	o.addVariables(c)
}

func (o *outcome) addVariables(c *inspect.Census) {
	for i, in := range c.Instances {
		for _, b := range c.Own(in.Addr, func(v *debuginfo.Var) bool { return !v.Hidden }) {
			name, value := c.Vars[b.Var].Name, c.ValueOf(b)
			if i > 0 {
				name += " of " + c.Name(i)
			}
			// Addresses differ from run to run.
			if text := c.Format(value); !strings.Contains(text, "0x") && !strings.Contains(text, " bytes)>") {
				o.variables[name], o.values[name] = value, text
			}
		}
	}
}
