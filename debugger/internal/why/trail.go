package why

import (
	"context"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// Running returns the chain that woke the running trail or, between reactions, the last one that ran.
func (q Question) Running(ctx context.Context) ([]model.Step, error) {
	s := q.m.State
	if s.Inside {
		return cleanSteps(q.explain(s, "this statement"), nil)
	}
	at, err := q.log.LastStop(ctx, s.At, func(w *history.Walker) bool { return w.AtStatement })
	if at == history.None {
		return cleanSteps(q.tooOld("it last ran"), err)
	}
	w := q.log.WalkTo(at)
	if w.Reaction.Number < s.Reaction.Number {
		root := describe.Root(s)
		root.Dropped = describe.DroppedInput(q.log, s)
		return cleanSteps([]model.Step{root}, nil)
	}
	return cleanSteps(q.explain(w.State, "the last statement that it ran"), nil)
}

// Ran returns the chain that last made an instance run: at a site or, if that is None, anywhere.
func (q Question) Ran(ctx context.Context, instance uint64, site int) ([]model.Step, error) {
	matches := func(s *history.State) bool { return s.Instance == instance && (site == history.None || s.Site == site) }
	if s := q.m.State; s.Inside && matches(s) {
		return cleanSteps(q.explain(s, "this statement"), nil)
	}
	at, err := q.log.LastStop(ctx, q.m.State.At, func(w *history.Walker) bool { return w.AtStatement && matches(w.State) })
	if at == history.None {
		return cleanSteps(q.tooOld("it last ran"), err)
	}
	return cleanSteps(q.explain(q.log.WalkTo(at).State, "the last statement that it ran"), nil)
}

// Waiting returns the chain that brought a trail to the gate where it waits.
func (q Question) Waiting(ctx context.Context, instance uint64, gate int) ([]model.Step, error) {
	return cleanSteps(q.waiting(ctx, instance, gate))
}

func (q Question) waiting(ctx context.Context, instance uint64, gate int) ([]model.Step, error) {
	at, err := q.log.SearchBack(ctx, q.m.State.At, func(w *history.Walker, end int64) int64 {
		found, m := int64(history.None), inspect.Of(w.State)
		for open := m.IsOpen(instance, gate); w.At < end && w.Next(); {
			was := open
			if open = m.IsOpen(instance, gate); open && !was && w.Inside {
				found = w.At
			}
		}
		return found
	})
	if at == history.None {
		return append(q.tooOld("it began to wait"), q.blocker(instance, gate)...), err
	}
	g := &q.m.Gates[gate]
	reaches := model.Step{Depth: 1, Text: "reaches " + describe.Gate(g), Place: q.place(g.Site), Moment: model.Moment(at - 1)}
	if g.Lock && !describe.IsLockWait(g) {
		reaches.Text = "takes " + g.Label
	}
	return append(append(q.chain(q.log.WalkTo(at).State), reaches), q.blocker(instance, gate)...), nil
}
