package compare

import (
	"fmt"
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
	rows        map[string]inspect.Row // the long vectors and arrays
	census      *inspect.Census
}

func newOutcome() *outcome {
	return &outcome{variables: map[string]inspect.Value{}, values: map[string]string{}, waits: map[model.Place]int{}, rows: map[string]inspect.Row{}}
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
	clear(o.rows)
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
			o.add(c.Machine, name, value)
		}
	}
}

// longValue is the length from which a vector is compared item by item.
const longValue = 60

func (o *outcome) add(m inspect.Machine, name string, value inspect.Value) {
	text := m.Format(value)
	if len(text) > longValue {
		if row, ok := m.RowOf(value); ok {
			o.rows[name] = row
		}
	}
	hasAddress := !strings.HasPrefix(text, `"`) && (strings.Contains(text, "0x") || strings.Contains(text, " bytes)>"))
	if !hasAddress {
		o.variables[name], o.values[name] = value, text
		return
	}
	// Addresses differ from run to run, but the other fields of a record can be compared.
	if m.Kind(value) == debuginfo.Record {
		for _, field := range m.Parts(value, 0) {
			if m.Kind(field.Value) != debuginfo.Record {
				o.add(m, name+field.Suffix, field.Value)
			}
		}
	}
}

// addRowDifferences gives two outcomes a value for where each of their long rows first differs, in place of the whole.
func addRowDifferences(a, b *outcome) {
	for name, is := range b.rows {
		was, ok := a.rows[name]
		if !ok {
			continue
		}
		if i := was.FirstDifference(is); i != inspect.None {
			item := fmt.Sprintf("%s[%d]", name, i)
			b.variables[item] = b.census.Item(is, i)
			a.values[item], b.values[item] = a.census.Format(a.census.Item(was, i)), b.census.Format(b.variables[item])
			delete(b.values, name)
		} else if was.Len() != is.Len() {
			a.values["$"+name], b.values["$"+name] = strconv.Itoa(was.Len()), strconv.Itoa(is.Len())
			delete(b.values, name)
		}
	}
}
