package why

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// catcher follows the `throw` that a state is about to run to its `catch`, as far as the history goes.
func (q Question) catcher(s *history.State) (steps []model.Step) {
	if !s.AtStatement || q.m.Sites[s.Site].Kind != "throw" {
		return nil
	}
	for r := q.log.Read(s.At); r.Next() > 0; {
		step := model.Step{Depth: 1, Place: q.place(s.Site), Moment: model.Moment(r.At())}
		switch rec := &r.Record; {
		case rec.Kind == record.Push && rec.Sub == record.PushEmit && q.m.Events[rec.ID].Thrown:
			step.Text = "it throws " + q.m.Arguments(rec.ID, rec.Data)
			steps = append(steps, step)
		case rec.Kind == record.Wake && q.m.Gates[rec.ID].Catch:
			step.Text, step.Place = describe.Wake(q.m, rec.ID), q.place(q.m.Gates[rec.ID].Site)
			return append(steps, step)
		case rec.Kind == record.Fault && steps != nil:
			step.Text = "nothing catches it"
			return append(steps, step)
		case rec.Kind == record.End, rec.Kind == record.Gap, rec.Kind == record.Fault:
			return steps
		}
	}
	return steps
}

// thrownAt explains the last exception that was thrown or caught on a line, if there was one.
func (q Question) thrownAt(ctx context.Context, file, line int) ([]model.Step, error) {
	is := func(kind string, s debuginfo.Site) bool {
		return s.Kind == kind && describe.OnLine(s.Pos, model.Place{File: file, Line: line})
	}
	if !slices.ContainsFunc(q.m.Sites, func(s debuginfo.Site) bool { return is("throw", s) || is("catch", s) }) {
		return nil, nil
	}
	at, err := q.log.LastRecord(ctx, q.m.State.At, func(r *record.Record) bool {
		if r.Kind == record.Wake {
			return q.m.Gates[r.ID].Catch && is("catch", q.m.Sites[q.m.Gates[r.ID].Site])
		}
		return r.Kind == record.Statement && is("throw", q.m.Sites[r.Site])
	})
	if at == history.None {
		return nil, err
	}
	s := q.log.WalkTo(at).State
	if !s.AtStatement {
		return q.chain(s), nil
	}
	return q.explain(s, "reaches the throw"), nil
}
