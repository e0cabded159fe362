// Package player plays scripts on an engine, a line at a time.
//
// A stop that a script did not ask for holds it. It goes on when the user does, and has no verdict until its end.
package player

import (
	"context"
	"sync"

	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Player stands between a client and an engine. Its methods are safe on any goroutine.
type Player struct {
	engine *engine.Session

	mutex  sync.Mutex
	held   *playback
	cancel context.CancelFunc // of the script that is playing, or nil
	idle   *sync.Cond         // signals that none is
}

// New returns a player with no script.
func New(s *engine.Session) *Player {
	p := &Player{engine: s}
	p.idle = sync.NewCond(&p.mutex)
	return p
}

// Do runs any operation. One that does more than look holds a script that is playing, and a move forwards goes on with a held one.
func (p *Player) Do(ctx context.Context, o op.Op) (op.Result, error) {
	script, starts := o.(op.RunScript)
	if o.Effect() == op.Looks {
		return p.engine.Do(ctx, o)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	switch held, claimed := p.claim(starts, engine.GoesForward(o), cancel); {
	case starts:
		b := &playback{engine: p.engine, RunScript: script}
		defer p.release(b)
		return b.start(ctx)
	case claimed:
		defer p.release(held)
		return held.resume(ctx, o)
	}
	result, err := p.engine.Do(ctx, o)
	return p.review(result, o.Effect() == op.Gives && err == nil), err
}

// Replay is engine.Session.Replay.
func (p *Player) Replay(ctx context.Context, src run.Source) (op.Result, error) {
	p.claim(false, false, nil)
	result, err := p.engine.Replay(ctx, src)
	return p.review(result, false), err
}

// claim holds a script that is playing. Then, if the caller starts one or goes on with the held one, it makes that the one that plays.
func (p *Player) claim(starts, goesOn bool, cancel context.CancelFunc) (held *playback, claimed bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for p.cancel != nil {
		p.cancel()
		p.idle.Wait()
	}
	if held, claimed = p.held, starts || goesOn && p.held != nil; claimed {
		p.held, p.cancel = nil, cancel
	}
	return held, claimed
}

func (p *Player) release(b *playback) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.cancel = nil; b.cue.Status.State == model.ScriptHeld {
		p.held = b
	}
	p.idle.Broadcast()
}

// review gives up a held script if the program was given something else, or another run has become
// the current one: its verdict would no longer be about the script.
func (p *Player) review(result op.Result, gave bool) op.Result {
	p.mutex.Lock()
	b := p.held
	spoilt := b != nil && result.View != nil && (gave || result.View.Status().Run != b.heldAt.Run)
	if spoilt {
		p.held = nil
	}
	p.mutex.Unlock()
	if spoilt {
		if announced, err := b.end(model.ScriptAbandoned); err == nil {
			result.View, result.Outcomes = announced.View, append(result.Outcomes, op.ScriptChanged{Script: b.cue.Status})
		}
	}
	return result
}
