package engine

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/compare"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/op"
)

// lastReactionGrace is how long a replay waits for the end of its last reaction, if that need not end.
const lastReactionGrace = 250 * time.Millisecond

// errCancelled ends a replay that is to be undone.
var errCancelled = errors.New("the replay was cancelled")

// replay starts a new run and gives it a plan. With a goal, it then puts the cursor where that was in the old run.
// If it is cancelled, the old run is the current one again, and ok is false.
func (p replayer) replay(ctx context.Context, build *runs.Build, origin model.Origin, plan runs.Plan, goal *compare.Anchor) (ok, exact bool, err error) {
	old := p.run()
	p.progress = model.Progress{Activity: model.Replaying, Total: max(plan.Reaction, 0)}
	if err := p.start(ctx, build, origin, plan.Reaction); err != nil {
		return false, false, err
	}
	n := p.run()
	p.echo.muted = true
	defer func() { p.echo.muted = false }()
	mayNotEnd := goal != nil && (goal.AtStatement && goal.Reaction >= plan.Reaction || old.Head().Inside && !old.Head().Over())
	err = p.give(ctx, plan, mayNotEnd)
	if err == nil && goal != nil {
		exact, err = p.returnTo(ctx, *goal, old)
	}
	if n.Pending = append(n.Pending, plan.Pending...); origin == model.Rebuilt {
		n.Inherit(plan)
	}
	if errors.Is(err, errCancelled) {
		p.runs.Switch(old)
		p.forget()
		p.report(op.Cancelled{Run: n.Number()})
		p.report(p.stopped())
		return false, false, nil
	}
	p.forget()
	p.rebind(old)
	return err == nil, exact, err
}

// rush makes a move that passes breakpoints and serves nothing meanwhile.
func (p replayer) rush(ctx context.Context, m *move) error {
	m.exclusive = true
	m.refused = func(r *run.Refusal) {
		if last, ok := op.Find[op.LeftOut](op.Result{Outcomes: p.outcomes[max(len(p.outcomes)-1, 0):]}); !ok || last.Input != r.Entry.Text {
			p.report(op.LeftOut{Input: r.Entry.Text, Cause: model.Printable(r.Cause)})
		}
	}
	if err := p.forward(ctx, m.blind()); err != nil || p.stop.Reason != model.Paused {
		return err
	}
	return errCancelled
}

// give gives the current run the entries of a plan.
func (p replayer) give(ctx context.Context, plan runs.Plan, mayNotEnd bool) error {
	n, m := p.run(), p.newMove(run.InputsOnly)
	reaction, since := history.None, time.Now()
	m.enough = func() bool {
		head := n.Head()
		if head.Reaction.Number != reaction {
			reaction, since = head.Reaction.Number, time.Now()
			p.progress.Done = min(reaction, p.progress.Total)
		}
		switch {
		case len(n.Pending) > 0 || reaction < plan.Reaction:
			return false
		case n.Busy():
			return mayNotEnd && head.Inside && time.Since(since) > lastReactionGrace
		}
		// The old run may have stopped before its start input, or in the middle of a long wait.
		return len(plan.Entries) == 0 || head.Time > plan.Time
	}
	n.Pending = slices.Clone(plan.Entries)
	return p.rush(ctx, m)
}

// returnTo puts the cursor where it stood in another run: on the same line of the same reaction, or else at that reaction's end.
func (p replayer) returnTo(ctx context.Context, anchor compare.Anchor, old *runs.Node) (exact bool, err error) {
	n := p.run()
	reaction, exact := anchor.Find(&n.History.Log)
	place := compare.NewEdit(old.Build.Source.Info, n.Build.Source.Info).Follow(anchor.Place)
	visits := anchor.Visits
	arrived := func(w *history.Walker) bool {
		if w.AtStatement && describe.OnLine(w.Layout.Sites[w.Site].Pos, place) {
			visits--
		}
		return !w.AtStatement || exact && anchor.AtStatement && visits <= 0
	}
	if n.Cursor.ToStopFrom(n.History.WalkToReaction(reaction)); n.Cursor.Walker().AtStop() && arrived(n.Cursor.Walker()) {
		return exact, nil
	}
	return exact, p.rush(ctx, p.newMove(run.InputsOnly).toward(arrived))
}

// rebuild builds the program again, replays all the inputs, puts the cursor back, and compares.
func (p replayer) rebuild(build func(context.Context) (run.Source, error)) error {
	ctx, end := p.work()
	defer end()
	p.progress = model.Progress{Activity: model.Building}
	p.publish()
	src, err := build(ctx)
	if ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		return &model.Failure{Err: err}
	}
	if err := history.Validate(src.Info); err != nil {
		return &model.Failure{Err: err}
	}
	p.latest = runs.NewBuild(src, p.latest)
	old := p.run()
	old.Drain()
	plan, err := old.WholePlan()
	if err != nil {
		return err
	}
	at := old.Cursor.State()
	anchor := compare.AnchorOf(&old.History.Log, at)
	inPresent := !anchor.AtStatement && !old.History.InPast(at.Reaction) && (at.Owed == 0 || at.Over())
	goal := &anchor
	if inPresent {
		goal = nil
	}
	ok, exact, err := p.replay(ctx, p.latest, model.Rebuilt, plan, goal)
	if !ok {
		return err
	}
	rebuilt := op.Rebuilt{Reactions: max(p.run().History.Reaction, 0), Comparison: p.compare(ctx, old, p.run()), CursorLost: !inPresent && !exact}
	p.outcomes = slices.Insert(p.outcomes, 0, op.Outcome(rebuilt))
	p.report(p.stopped())
	return nil
}

// fork starts a new run and replays up to the end of the cursor's reaction. It reports whether it got there.
func (p replayer) fork(keepCursor bool) (bool, error) {
	old := p.run()
	plan, err := old.PlanToCursor()
	if err != nil {
		return false, err
	}
	var goal *compare.Anchor
	if keepCursor {
		goal = new(compare.AnchorOf(&old.History.Log, old.Cursor.State()))
	}
	ctx, end := p.work()
	defer end()
	said := len(p.outcomes)
	ok, _, err := p.replay(ctx, old.Build, model.Forked, plan, goal)
	if ok {
		p.outcomes = slices.Insert(p.outcomes, said, op.Outcome(op.Forked{From: old.Number(), Reaction: plan.Reaction}))
	}
	return ok, err
}

// revive forks a run that was left, if the cursor has come to its end. It reports whether there is a way forwards.
func (p replayer) revive() (bool, error) {
	if n := p.run(); n.Left && (n.Cursor.AtEnd() || p.stop.Reason == model.RunLeft) {
		return p.fork(true)
	}
	return true, nil
}
