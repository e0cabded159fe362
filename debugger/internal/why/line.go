package why

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// Line returns what last aborted a trail that waited at a line, with the finalizers that ran.
// If none was aborted there, it explains the trail that waits there, or last woke there.
func (q Question) Line(ctx context.Context, file, line int) ([]model.Step, error) {
	here := func(gate int) bool {
		g := &q.m.Gates[gate]
		holdsTrail := inspect.Waits(g) || g.Kind == debuginfo.CallGate || g.Kind == debuginfo.StartGate
		return holdsTrail && describe.OnLine(q.m.Sites[g.Site].Pos, model.Place{File: file, Line: line})
	}
	last := func(kind record.Kind) (int64, error) {
		return q.log.LastRecord(ctx, q.m.State.At, func(r *record.Record) bool { return r.Kind == kind && here(r.ID) })
	}
	if steps, err := q.thrownAt(ctx, file, line); steps != nil || err != nil {
		return cleanSteps(steps, err)
	}
	// Who is in the way of a trail that waits for a lock says more than an old abortion.
	if waits := func(gate int) bool { return describe.IsLockWait(&q.m.Gates[gate]) && here(gate) }; q.isOpen(waits) {
		steps, verdict, err := q.notAborted(ctx, waits, last)
		return cleanSteps(append(steps, verdict), err)
	}
	if at, err := last(record.Abort); err != nil || at != history.None {
		return cleanSteps(q.aborted(at), err)
	}
	steps, verdict, err := q.notAborted(ctx, here, last)
	now := model.Moment(q.m.State.At)
	switch {
	case err != nil:
		return nil, err
	case q.anyGate(func(gate int) bool { return here(gate) && q.log.AbortWasDropped(gate) }):
		return cleanSteps(q.tooOld("a trail that waited here was last aborted"), nil)
	case !q.log.KnowsAllAborts() && q.anyGate(here):
		unknown := model.Step{Text: "no abortion here is in the history; there may have been one before the history starts", Moment: now}
		if len(q.log.Gaps) > 0 {
			unknown.Text += ", or where records were lost"
		}
		return cleanSteps(append(steps, unknown), nil)
	case verdict.Text == "" && q.log.Trimmed && q.anyGate(here):
		return cleanSteps([]model.Step{{Text: "no trail was ever aborted here, and none has waited here since the history starts", Moment: now}}, nil)
	case verdict.Text == "":
		return nil, model.Printable(fmt.Errorf("no trail has waited at %s so far", q.m.Where(debuginfo.Pos{File: file, Line: line})))
	}
	return cleanSteps(append(steps, verdict), nil)
}

func (q Question) anyGate(holds func(gate int) bool) bool {
	for gate := range q.m.Gates {
		if holds(gate) {
			return true
		}
	}
	return false
}

// isOpen reports whether a trail stands at one of some gates.
func (q Question) isOpen(among func(gate int) bool) bool {
	return q.anyGate(among) && slices.ContainsFunc(q.m.Census(nil).Opens, func(o inspect.Open) bool { return among(int(o.Gate)) })
}

// notAborted explains the trail that waits at one of some gates, or last woke there. Its verdict is empty if there is none.
func (q Question) notAborted(ctx context.Context, here func(gate int) bool, last func(record.Kind) (int64, error)) (steps []model.Step, verdict model.Step, err error) {
	census := q.m.Census(nil)
	for _, o := range census.Opens {
		if here(int(o.Gate)) {
			steps, err := q.waiting(ctx, census.Instances[o.Instance].Addr, int(o.Gate))
			return steps, model.Step{Text: "it was not aborted, and still waits", Moment: model.Moment(q.m.State.At)}, err
		}
	}
	at, err := last(record.Wake)
	if at == history.None {
		return nil, model.Step{}, err
	}
	return q.chain(q.log.WalkTo(at).State), model.Step{Text: "it was not aborted: it woke", Moment: model.Moment(at)}, nil
}

func (q Question) aborted(at int64) []model.Step {
	if at == history.None {
		return nil
	}
	w := q.log.WalkTo(at - 1) // so that the walker reads the record, even at a checkpoint
	gate, site := &q.m.Gates[w.Record().ID], w.Record().Site
	waited := q.place(gate.Site)
	waited.Name = filepath.Base(waited.Name) // it is in the middle of a sentence, and a pane may be narrow
	steps := append(q.chain(w.State), model.Step{
		Depth: 1, Place: q.place(site), Moment: model.Moment(w.SiteAt),
		Text: fmt.Sprintf("%s aborts %s%s at %s", q.culprit(site), describe.Gate(gate), describe.Owner(q.m, gate.Unit), waited),
	})
	return append(steps, q.finalizersAround(w.State)...)
}

// finalizersAround lists the finalizers that ran within the same statement as a state.
func (q Question) finalizersAround(s *history.State) []model.Step {
	var steps []model.Step
	from := max(s.SiteAt, s.Reaction.At)
	if s.Top != nil {
		from = max(from, s.Top.At)
	}
	for w := q.log.WalkTo(from); len(steps) < maxChain && w.Next() && w.Inside && w.Depth() >= s.Depth(); {
		r := w.Record()
		if w.At > s.At && w.Depth() == s.Depth() && (r.Kind == record.Statement || r.Kind == record.Wake) {
			break
		}
		if r.Kind == record.Push && r.Sub == record.PushFinalizer {
			steps = append(steps, model.Step{Depth: 1, Text: q.finalizerText(r.ID), Place: q.place(w.Site), Moment: model.Moment(w.At)})
		}
	}
	return steps
}
