package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) await(s *syntax.Await) []*types.Type {
	var values []*types.Type
	if s.Event != nil {
		values = r.awaited(s.Event)
	}
	if s.Until != nil {
		r.condition(s.Until)
	}
	return values
}

// awaited resolves what a trail waits for and returns the types of the values that it brings.
func (r *resolver) awaited(x syntax.Expr) []*types.Type {
	if d, ok := x.(*syntax.Duration); ok {
		r.duration(d)
		if d.Count == nil && d.Micros <= 0 {
			r.Error(d, "bad-duration", "a wait must last at least 1us")
		} else if d.Count == nil && d.Micros > types.MaxWait {
			r.Strict(d, "bad-duration", "a board's timers cannot wait longer than 33min20s").Hint("wait several times in a loop")
		}
		return []*types.Type{types.Basic("s32")}
	}
	sym, t := r.operand(x)
	if t == nil {
		if sym.Kind == types.EventSym && sym.Dir != syntax.Output {
			return sym.Params
		}
		r.Error(x, "not-event", "`%s` is %s, which cannot be awaited", sym.Name, nature(sym)).Note(sym.Pos, "declared here")
		return failure
	}
	if t = r.pointee(x, t.Value()); t.Kind == types.Org || t.Node() != nil {
		return oneInt
	}
	if t.Kind != types.Invalid {
		e := r.Error(x, "not-event", "%s cannot be awaited", r.spell(t)).Hint("await an event, a time, an organism or a node of recursive data")
		if sym != nil {
			e.Note(sym.Pos, "declared here")
		}
		r.hintDeref(e, t)
	}
	return failure
}

// nature says what kind of event or function sym is.
func nature(sym *types.Symbol) string {
	switch {
	case sym.Kind == types.FuncSym && sym.Dir == syntax.Internal:
		return "a function"
	case sym.Kind == types.FuncSym:
		return "an external call"
	}
	return [...]string{"an internal event", "an input", "an output"}[sym.Dir]
}

func (r *resolver) duration(d *syntax.Duration) {
	if d.Outside {
		r.Warn(d, "unsupported", "there is only one clock here, so this time passes like any other").
			Hint("the debugger goes back in time without help from the program")
	}
	if d.Count != nil {
		r.require(d.Count, numeric, "a time", "a number")
	}
}

func (r *resolver) emit(s *syntax.Emit) []*types.Type {
	if d, ok := s.Event.(*syntax.Duration); ok {
		r.duration(d)
		return nil
	}
	sym, t := r.operand(s.Event)
	switch {
	case t != nil:
		if t.Kind != types.Invalid {
			r.Error(s.Event, "not-event", "%s cannot be emitted", r.spell(t)).Hint("declare an event with `event` or `output`")
		}
	case s.Call && sym.Kind == types.FuncSym && sym.Dir != syntax.Internal:
		r.arguments(s, sym, s.Args)
		if sym.Type.Kind == types.Void {
			return nil
		}
		return []*types.Type{sym.Type}
	case s.Call:
		r.Error(s, "not-event", "`%s` is %s, not an external call", sym.Name, nature(sym)).Note(sym.Pos, "declared here")
	case sym.Kind == types.FuncSym:
		r.Error(s, "not-event", "`%s` is %s, so it cannot be emitted", sym.Name, nature(sym)).Note(sym.Pos, "declared here").Hint("use `call`")
	default:
		if !r.has(dialect.ValuedEvents) || len(s.Args) > 0 || sym.Dir == syntax.Output {
			r.arguments(s, sym, s.Args)
		}
		if sym.Dir == syntax.Output {
			return oneInt
		}
		return nil
	}
	r.resolveAll(s.Args)
	return failure
}

func (r *resolver) every(s *syntax.Every) {
	values := r.awaitedInto(s, s.Targets, s.Event)
	if len(s.Vars) > 0 && !isFailure(values) && len(s.Vars) != len(values) {
		r.Error(s, "arity", "this event brings %s, not %d", report.Count(len(values), "value"), len(s.Vars))
	}
	r.open()
	for i, name := range s.Vars {
		sym := &types.Symbol{Kind: types.VarSym, Type: invalid}
		if len(values) == len(s.Vars) {
			sym.Type = values[i]
		}
		if old := r.reused(name, sym.Type); old != nil {
			r.info.Uses[name], r.info.Types[name] = old, old.Type
			continue
		}
		if old := r.hidden(name); old != nil {
			r.Strict(name, "hides", "`every` declares a new `%s`, which hides another", name.Text).
				Note(old.Pos, "the hidden one").Hint("remove the other declaration, or choose another name")
		}
		r.declare(name, sym)
	}
	r.loopBody(s, s.Body)
	r.close()
}

// watching returns the types of the values that its event brings.
func (r *resolver) watching(s *syntax.Watching) []*types.Type {
	values := r.awaitedInto(s, s.Vars, s.Event)
	r.block(s.Body)
	return values
}

// watchingValue lets an assigned `watching` yield the one value of its event, where the dialect does and it fits.
func (r *resolver) watchingValue(assign *syntax.Assign, s *syntax.Watching, to *types.Type, values []*types.Type) {
	if len(s.Vars) > 0 || len(values) != 1 || !r.assignable(to, values[0].Value()) {
		return
	}
	r.Differs(report.Difference{
		At: s.At, Feature: dialect.WatchingYields, Construct: "when it is aborted, this `watching`",
		With: "yields the value of its event", Without: "yields nothing",
	})
	r.info.Watchings[assign] = r.has(dialect.WatchingYields)
}

// awaitedInto is awaited, with targets that may take the values.
func (r *resolver) awaitedInto(at syntax.Node, targets []syntax.Expr, event syntax.Expr) []*types.Type {
	to := r.targets(targets)
	values := r.awaited(event)
	if len(to) > 0 {
		r.receive(at, targets, to, values)
	}
	return values
}

func (r *resolver) pause(s *syntax.Pause) {
	values := r.awaited(s.Event)
	sym := r.info.SymbolOf(s.Event)
	if !isFailure(values) && (sym == nil || sym.Kind != types.EventSym || len(values) != 1 || !numeric(values[0])) {
		r.Error(s.Event, "not-event", "`pause/if` needs an event that carries one `bool`").Hint("true pauses the block, and false resumes it")
	}
	r.block(s.Body)
}
