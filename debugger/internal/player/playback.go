package player

import (
	"context"
	"errors"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/cursor"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// A playback is one playing of a script.
type playback struct {
	op.RunScript
	engine *engine.Session
	cue    engine.Cue

	next        int          // the index of the line whose turn it is
	lastCommand int          // the index of the last line that is neither an input nor an expectation
	heldAt      model.Status // where the session stood when the script was held
	interrupted bool         // by a stop, in the middle of a line
}

func (b *playback) start(ctx context.Context) (op.Result, error) {
	if b.Script == nil {
		return op.Result{}, errors.New("there is no script to play")
	}
	b.cue.Status = model.ScriptStatus{State: model.ScriptPlaying, Name: describe.Clean(b.Script.File.Name)}
	b.lastCommand = -1
	for i, line := range b.Script.Lines {
		if _, expects := line.Op.(op.Expect); !expects && line.Op.Effect() != op.Gives {
			b.lastCommand = i
		}
	}
	if b.Restart && b.engine.View().Status().Target == model.OnHost {
		for _, o := range []op.Op{op.Restart{}, op.ManualAsyncs{}} {
			if result, err := b.engine.Do(ctx, o); err != nil {
				return result, err
			}
		}
	}
	return b.play(ctx)
}

// resume goes on after a hold: to the script's end or, for a step, no further than that goes.
func (b *playback) resume(ctx context.Context, move op.Op) (op.Result, error) {
	b.cue.Status.State, b.cue.Goal = model.ScriptPlaying, nil
	if step, ok := move.(op.Step); ok {
		b.cue.Goal = cursor.NewGoal(step, view.Machine(b.engine.View()).State)
	}
	var result op.Result
	var err error
	if b.interrupted || b.heldAt.Phase != model.AtStatement && !b.heldAt.Past {
		result, err = b.engine.Finish(ctx, &b.cue)
	} else { // it was held between two lines, at a place of its own choosing
		result, err = b.engine.Do(ctx, op.GoToMoment{Moment: b.heldAt.Moment})
	}
	if result.View == nil {
		return b.end(model.ScriptHeld)
	}
	// On the way back from the past, the script's own breakpoints have had their turn.
	now := result.View.Status()
	if err == nil && (b.holds(result) || now.Reason == model.AtBreakpoint && now.Moment <= b.heldAt.Moment) {
		if b.interrupted = true; now.Moment > b.heldAt.Moment {
			b.heldAt = now
		}
		return b.end(model.ScriptHeld)
	}
	if b.interrupted = false; b.cue.Begun || err != nil {
		if state, err := b.conclude(result, err); state != model.ScriptPlaying {
			return b.endWith(state, err)
		}
	}
	return b.play(ctx)
}

func (b *playback) holds(result op.Result) bool {
	return b.cue.Holds(result.View.Status().Reason, result.View.Hits())
}

func (b *playback) play(ctx context.Context) (op.Result, error) {
	for b.next < len(b.Script.Lines) {
		if state, err := b.playLine(ctx); state != model.ScriptPlaying {
			b.heldAt = b.engine.View().Status()
			return b.endWith(state, err)
		}
	}
	if b.engine.View().Status().Phase == model.Faulted {
		return b.end(model.ScriptFaulted)
	}
	return b.end(model.ScriptPassed)
}

func (b *playback) playLine(ctx context.Context) (model.ScriptState, error) {
	line := b.Script.Lines[b.next]
	b.cue.Status.Line = line.Number
	result, err := b.engine.Perform(ctx, line.Op, &b.cue)
	_, replayCancelled := op.Find[op.Cancelled](result)
	switch {
	case result.View == nil, replayCancelled, ctx.Err() != nil && errors.Is(err, ctx.Err()):
		b.cue.Begun = false
		return model.ScriptHeld, nil
	case err != nil:
	case !b.cue.Begun, line.Op.Effect() == op.Gives && b.holds(result):
		b.interrupted = true
		return model.ScriptHeld, nil
	case line.Op.Effect() == op.Resumes && b.holds(result):
		b.cue.Begun, b.interrupted = false, true // it is run again
		return model.ScriptHeld, nil
	case line.Op.Effect() == op.Moves && result.View.Status().Reason == model.Paused:
		return model.ScriptAbandoned, nil // there is no telling how much of the step is left
	}
	return b.conclude(result, err)
}

// conclude deals with the result of a line that is over, and goes on to the next.
func (b *playback) conclude(result op.Result, err error) (model.ScriptState, error) {
	line, status := b.Script.Lines[b.next], result.View.Status()
	switch {
	case errors.Is(err, engine.ErrQuit):
		b.next = len(b.Script.Lines)
		return model.ScriptPlaying, nil
	case status.Phase == model.Faulted && (b.next > b.lastCommand || err != nil):
		return model.ScriptFaulted, nil
	case err != nil:
		return model.ScriptFailed, command.ErrorAt(b.Script.File, line.Number, line.Op, command.Explain(line.Op, err))
	}
	if _, expects := line.Op.(op.Expect); expects {
		b.cue.Status.Expectations++
	}
	if set, ok := op.Find[op.BreakpointSet](result); ok {
		b.cue.Own = append(b.cue.Own, set.Breakpoint.ID)
	}
	if speaks := line.Op.Effect() != op.Gives || status.Reason != model.Arrived; speaks && b.Answer != nil {
		if err := b.Answer(result); err != nil {
			return model.ScriptFailed, err
		}
	}
	b.next, b.cue.Begun, b.cue.CaughtUp = b.next+1, false, false
	return model.ScriptPlaying, nil
}

func (b *playback) end(state model.ScriptState) (op.Result, error) {
	b.cue.Status.State = state
	return b.engine.Announce(b.cue.Status)
}

func (b *playback) endWith(state model.ScriptState, failure error) (op.Result, error) {
	if failure == nil {
		return b.end(state)
	}
	b.cue.Status.Failure = describe.Clean(failure.Error())
	if list, ok := errors.AsType[diag.List](failure); ok && len(list) > 0 {
		b.cue.Status.Failure = describe.Clean(list[0].Message)
	}
	result, _ := b.end(state) // the failure says more
	return result, &model.Failure{Err: failure}
}
