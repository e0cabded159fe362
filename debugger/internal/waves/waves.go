// Package waves follows events, pins and expressions through a history, and writes them as a value change dump.
package waves

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A sampler collects signals while a walker passes through reactions.
type sampler struct {
	w      *history.Walker
	m      inspect.Machine
	events []model.Signal
	signal []int // of each event; all exceptions share one
	pins   []model.Signal
	values []model.Signal
	probes []*breaks.Point
}

// pollEvery is how many records pass between looks at the context.
const pollEvery = 4096

// Sample returns the events, the pins and some expressions over a range of reactions. Pins are read
// whenever they change, and expressions at the end of each reaction. It folds the whole range.
func Sample(ctx context.Context, log *history.Log, here inspect.Machine, first, last int, expressions []string) ([]model.Signal, error) {
	w := log.WalkToReaction(max(first, log.FirstReaction()))
	s := &sampler{w: w, m: inspect.Of(w.State)}
	thrown := history.None
	for _, e := range here.Events {
		if e.Thrown && thrown != history.None {
			s.signal = append(s.signal, thrown)
			continue
		} else if e.Thrown {
			thrown = len(s.events)
		}
		s.signal = append(s.signal, len(s.events))
		s.events = append(s.events, model.Signal{Name: describe.Clean(e.Name), Kind: model.EventSignal})
	}
	for _, text := range expressions {
		// A name stands for what it does at the cursor; one that means nothing there has no values.
		probe, err := breaks.New(here, model.Breakpoint{Kind: model.Watchpoint, Subject: text})
		if err != nil {
			probe = nil
		}
		s.probes, s.values = append(s.probes, probe), append(s.values, model.Signal{Name: describe.Clean(text), Kind: model.ValueSignal})
	}
	if r := w.Reaction; r.At == w.At && record.HasEvent(r.Cause) {
		s.occur(r.Event, r.Values)
	}
	s.readPins()
	for n := 0; (w.Reaction.Number < last || w.Peek() != record.Reaction) && w.Next(); n++ {
		if s.observe(w.Record()); n%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	s.readValues()
	return slices.Concat(s.events, s.pins, s.values), nil
}

func (s *sampler) observe(r *record.Record) {
	switch {
	case r.Kind == record.Reaction && record.HasEvent(r.Sub), r.Kind == record.Push && r.Sub == record.PushEmit, r.Kind == record.Output:
		s.occur(r.ID, r.Data)
		s.readPins()
	case r.Kind == record.Device:
		s.readPins()
	case r.Kind == record.End, r.Kind == record.Gap, r.Kind == record.Store && s.w.Settled():
		s.readValues()
	}
}

func (s *sampler) change(text string) model.Change {
	return model.Change{Reaction: max(s.w.Reaction.Number, 0), Time: describe.Duration(s.w.Time), Text: describe.Clean(text)}
}

func (s *sampler) occur(event int, values []byte) {
	c := s.change(s.m.Arguments(event, values))
	if c.Text != "" {
		if n, err := s.m.Syntax().Parse(c.Text); err == nil {
			c.Number, c.Numeric = number(s.m.In(s.m.Here()).EvalScalar(n))
		}
	}
	signal := &s.events[s.signal[event]]
	signal.Changes = append(signal.Changes, c)
}

func number(scalar inspect.Scalar, err error) (float64, bool) {
	value, ok := scalar.Number()
	return value, ok && err == nil
}

func differs(signal *model.Signal, text string) bool {
	return len(signal.Changes) == 0 || signal.Changes[len(signal.Changes)-1].Text != text
}

func (s *sampler) readPins() {
	for _, level := range s.w.Devices().Levels() {
		i := slices.IndexFunc(s.pins, func(p model.Signal) bool { return p.Name == level.Name })
		if i < 0 {
			i, s.pins = len(s.pins), append(s.pins, model.Signal{Name: level.Name, Kind: model.PinSignal})
		}
		if c := s.change(inspect.Scalar{Int: int64(level.Value)}.String()); differs(&s.pins[i], c.Text) {
			c.Number, c.Numeric = float64(level.Value), true
			s.pins[i].Changes = append(s.pins[i].Changes, c)
		}
	}
}

func (s *sampler) readValues() {
	for i, probe := range s.probes {
		if probe == nil {
			continue
		}
		if c := s.change(probe.Value(s.m)); differs(&s.values[i], c.Text) {
			if c.Text != "" {
				c.Number, c.Numeric = number(probe.Scalar(s.m))
			}
			s.values[i].Changes = append(s.values[i].Changes, c)
		}
	}
}
