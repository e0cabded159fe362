package view

import (
	"context"

	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/waves"
	"github.com/ceutui/ceutui/debugger/internal/why"
)

func (v *View) question() why.Question { return why.At(&v.log, v.state) }

// WhyTrail returns the chain that woke a trail: the running one, or the last time one that waits ran.
// Like the other searches of the history, it may take a while.
func (v *View) WhyTrail(ctx context.Context, s Scope) ([]model.Step, error) {
	q := v.question()
	switch steps := q.Graph(""); {
	case steps != nil:
		return steps, nil
	case !s.set:
		return q.Running(ctx)
	case s.gate != history.None && s.gate < len(v.m.Gates):
		return q.Waiting(ctx, s.instance, s.gate)
	}
	scope := v.resolve(s)
	return q.Ran(ctx, scope.Instance, scope.Site)
}

// WhyVariable returns the statement that last wrote a variable, a field or an item, and the chain that led to it.
func (v *View) WhyVariable(ctx context.Context, s Scope, text string) ([]model.Step, error) {
	if steps := v.question().Graph(text); steps != nil {
		return steps, nil
	}
	_, value, err := v.evaluate(s, text)
	if err != nil {
		return nil, model.Printable(err)
	}
	return v.question().Variable(ctx, text, value)
}

// WhyLine returns what last aborted a trail that waited at a line, with the finalizers that ran.
// If none was aborted there, it explains the trail that waits there, or last woke there.
func (v *View) WhyLine(ctx context.Context, file, line int) ([]model.Step, error) {
	return v.question().Line(ctx, file, line)
}

// Waves returns the events, the pins and some expressions over a range of reactions. Pins are read
// whenever they change, and expressions at the end of each reaction. It folds the whole range.
func (v *View) Waves(ctx context.Context, first, last int, expressions []string) ([]model.Signal, error) {
	return waves.Sample(ctx, &v.log, v.m, first, last, expressions)
}
