package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var oneInt = []*types.Type{types.IntType}

// await resolves an await, with the assignment that takes its values, if there is one.
func (r *resolver) await(s *syntax.Await, assign *syntax.Assign) (values []*types.Type) {
	if s.Event != nil {
		values = r.awaited(s.Event)
	}
	if assign != nil {
		r.receive(assign, assign.Targets, r.targets(assign.Targets), values)
	}
	if s.Until != nil {
		r.condition(s.Until)
	}
	return values
}

// awaited resolves what a trail waits for, and returns the types of the values that it brings.
func (r *resolver) awaited(x syntax.Expr) []*types.Type {
	switch e := x.(type) {
	case *syntax.Duration:
		r.duration(e)
		return oneInt
	case *syntax.PauseEvent:
		return nil
	case *syntax.Call:
		return r.awaitCode(e)
	}
	switch sym, t := r.operand(x); {
	case sym != nil && sym.Dir == syntax.Input:
		return sym.Params
	case sym != nil && sym.Dir == syntax.Output:
		r.Error(x, "not-event", "`%s` is an output, which cannot be awaited", sym.Name).Note(sym.Pos, "declared here")
	case t.Value().Kind == types.Event:
		return t.Value().Params
	case t.Named().Kind == types.Org:
		return r.awaitInstance(x, t)
	case t.Kind != types.Invalid:
		e := r.Error(x, "not-event", "%s cannot be awaited", r.spell(t)).Hint("await an event, a time, a code or an instance of one")
		hintAccess(e, t)
	}
	return failure
}

func (r *resolver) duration(d *syntax.Duration) {
	switch {
	case d.Count != nil:
		r.integer(d.Count, "a time")
	case d.Micros <= 0:
		r.Error(d, "bad-duration", "a time must be at least 1us")
	case d.Micros > types.MaxWait:
		r.Error(d, "bad-duration", "a board's timers cannot count longer than 33min20s").Hint("repeat a shorter time in a loop")
	}
	if d.Outside {
		r.Warn(d, "unsupported", "there is only one clock here, so this time passes like any other").
			Hint("the debugger goes back in time without help from the program")
	}
}

func (r *resolver) emit(s *syntax.Emit) []*types.Type {
	if d, ok := s.Event.(*syntax.Duration); ok {
		r.duration(d)
		return nil
	}
	what := "`" + syntax.Describe(s.Event) + "`"
	switch sym, t := r.operand(s.Event); {
	case sym != nil && sym.Dir != syntax.Internal:
		r.arguments(s, what, sym.Params, s.Args)
		return oneInt
	case t.Value().Kind == types.Event:
		r.arguments(s, what, t.Value().Params, s.Args)
		return nil
	case t.Kind != types.Invalid:
		hintAccess(r.Error(s.Event, "not-event", "%s cannot be emitted", r.spell(t)).Hint("declare an event with `event` or `output`"), t)
	}
	r.resolveAll(s.Args...)
	return failure
}

func (r *resolver) every(s *syntax.Every) {
	to, values := r.targets(s.Targets), r.awaited(s.Event)
	if _, isCode := s.Event.(*syntax.Call); isCode || r.info.TypeOf(s.Event).Named().Kind == types.Org {
		r.Error(s.Event, "not-event", "`every` repeats on an event or a time, and a code ends only once").Hint("write a `loop` with an `await`")
	} else if len(to) > 0 {
		r.receive(s, s.Targets, to, values)
	}
	r.loopBody(s, nil, s.Body)
}

// watching returns the types of the values that its first event brings.
func (r *resolver) watching(s *syntax.WatchAny) (values []*types.Type) {
	for i, event := range s.Events {
		if brought := r.awaited(event); i == 0 {
			values = brought
		}
	}
	r.watchedBlock(s)
	return values
}

// assignWatching needs options, which stay unset unless the event ends the block.
func (r *resolver) assignWatching(s *syntax.Assign, watching *syntax.WatchAny) {
	to := r.targets(s.Targets)
	r.receive(s, s.Targets, to, r.watching(watching))
	for i, t := range to {
		if !t.Is(types.Option, types.Invalid) {
			r.Error(s.Targets[i], "type-mismatch", "%s must be an option, since the block may end before the event", describe(s.Targets[i])).
				Hint("declare it as `%s?`", t.Spell(r.dialect))
		}
	}
}

func (r *resolver) pause(s *syntax.Pause) {
	values := r.awaited(s.Event)
	sym := r.info.EventNamed(s.Event)
	if !isFailure(values) && (sym == nil || sym.Kind != types.EventSym || len(values) != 1 || values[0].Kind != types.Bool) {
		r.Error(s.Event, "not-event", "`pause/if` needs an event that carries one `bool`").Hint("true pauses the block, and false resumes it")
	}
	r.block(s.Body)
}
