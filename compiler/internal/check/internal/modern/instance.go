package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// awaitInstance is what awaiting an alias of type t yields: an option, since the instance may be killed.
func (r *resolver) awaitInstance(_ syntax.Expr, t *types.Type) []*types.Type {
	if result := t.Named().Class.Result; result != nil && result.Kind != types.Void {
		return []*types.Type{result.Optional()}
	}
	return nil
}

// watchedBlock resolves the body of a `watching`, in which the instances that it watches are alive.
func (r *resolver) watchedBlock(s *syntax.WatchAny) {
	defer r.restore(r.place)
	for _, event := range s.Events {
		if r.info.TypeOf(event).MayNameInstance() {
			r.watched = append(slices.Clip(r.watched), event)
		}
	}
	r.block(s.Body)
}

// watcherOf is the event of a `watching` around that names the same alias as x, or nil.
func (r *resolver) watcherOf(x syntax.Expr) syntax.Expr {
	if i := slices.IndexFunc(r.watched, func(w syntax.Expr) bool { return r.samePath(w, x) }); i >= 0 {
		return r.watched[i]
	}
	return nil
}

func (r *resolver) samePath(a, b syntax.Expr) bool {
	holder := func(x syntax.Expr) syntax.Expr {
		field, ok := x.(*syntax.Field)
		if !ok {
			return nil
		}
		if _, isOuter := field.X.(*syntax.Context); isOuter {
			return nil
		}
		if inner := syntax.OperandOf(field.X, syntax.Unwrap); inner != nil {
			return inner
		}
		return field.X
	}
	if sym := r.info.SymbolOf(a); sym == nil || sym != r.info.SymbolOf(b) {
		return false
	}
	a, b = holder(a), holder(b)
	return a == nil && b == nil || r.samePath(a, b)
}

// unwrapsWatched reports the `!` of an alias that is known to be set.
func (r *resolver) unwrapsWatched(e *syntax.Unary) {
	if watcher := r.watcherOf(e.X); watcher != nil {
		r.Error(e, "bad-operand", "`%s` is alive inside its `watching`, so it takes no `!`", syntax.Describe(e.X)).
			Note(watcher.Pos(), "watched here").Hint("remove the `!`")
	}
}

// optionField resolves a field of an option that is not unwrapped, or reports it and returns nil.
func (r *resolver) optionField(e *syntax.Field, t *types.Type) *types.Symbol {
	if !t.MayNameInstance() || r.watcherOf(e.X) == nil {
		r.noFields(e, t)
		return nil
	}
	r.info.Implied[e.X] = []types.Implied{{Op: syntax.Unwrap, Type: t.Elem}}
	return r.instanceField(e, t.Named())
}

// instanceField resolves a public field or a method of an instance, or reports it and returns nil.
func (r *resolver) instanceField(e *syntax.Field, t *types.Type) *types.Symbol {
	c, members := r.classes[t.Class], t.Class.Members
	params := members[:min(len(c.params), len(members))]
	public := slices.Concat(members[len(params):], c.methods)
	if !slices.Contains(types.Names(public), e.Name.Text) && slices.Contains(types.Names(params), e.Name.Text) {
		r.Error(e.Name, "no-member", "`%s` is a parameter of %s, which only its body sees", e.Name.Text, r.spell(t)).
			Hint("give it a public field, as in `-> (var int x) -> ...`")
		return nil
	}
	return r.pick(e.Name, public, r.spell(t))
}

// isPublicField reports whether x, which is resolved, is a field of an instance.
func (r *resolver) isPublicField(x syntax.Expr) bool {
	field, ok := x.(*syntax.Field)
	return ok && r.info.TypeOf(field.X).Named().IsInstance()
}

func (r *resolver) kill(s *syntax.Kill) {
	t := r.expr(s.Org)
	switch {
	case t.Kind == types.Invalid:
	case t.MayNameInstance() && t.Named().Class.Code.Endless:
		r.Strict(s, "bad-kill", "%s never ends, so it cannot be killed", r.spell(t.Named())).
			Note(t.Named().Class.Decl.Pos(), "declared here").Hint("give it the result `none`")
	case !t.MayNameInstance():
		r.Error(s.Org, "bad-kill", "`kill` needs an optional alias of an instance, not %s", r.spell(t))
	case s.Value != nil && t.Named().Class.Result.Kind == types.Void:
		r.Error(s.Value, "bad-kill", "%s has no result to be given", r.spell(t.Named())).Hint("remove the value")
	case s.Value != nil:
		r.convert(s.Value, t.Named().Class.Result, "the result")
		return
	}
	r.resolveAll(s.Value)
}

// poolType is the pool that a dimension makes of elem.
func (r *resolver) poolType(at *syntax.Type, elem *types.Type, mod syntax.Modifier, declared *types.Symbol) *types.Type {
	if !elem.IsInstance() {
		if elem.Kind != types.Invalid {
			r.Error(at, "bad-pool", "a pool holds the instances of a `code/await`, not %s", r.spell(elem)).Hint("keep values in a vector")
		}
		return types.InvalidType
	}
	pool := &types.Type{Kind: types.Pool, Elem: elem}
	isAlias := slices.ContainsFunc(at.Mods, func(m syntax.Modifier) bool { return m.Kind == syntax.ModAlias })
	switch {
	case mod.Len == nil || r.integer(mod.Len, "the size of a pool").Kind == types.Invalid:
	case !r.isConstant(mod.Len):
		r.info.Limits[declared] = mod.Len
	default:
		r.bound(mod.Len, "the size of a pool")
		if pool.Len, r.classes[elem.Class].relied = mod.Len, at; !isAlias {
			r.hold(at, r.classes[elem.Class])
		}
	}
	return pool
}

// pool resolves x and returns the code that it is a pool of, or nil.
func (r *resolver) pool(x syntax.Expr) *types.Class {
	t := r.value(x)
	if t.Kind == types.Pool {
		return t.Elem.Class
	}
	if t.Kind != types.Invalid {
		hintAccess(r.Error(x, "bad-pool", "`in` needs a pool, not %s", r.spell(t)), t)
	}
	return nil
}

// namesInstanceOf reports whether the one variable of a loop is declared as an alias of class, as late programs of 0.20 do.
func (r *resolver) namesInstanceOf(vars []syntax.Expr, class *types.Class) bool {
	if len(vars) != 1 {
		return false
	}
	sym, _ := r.find(syntax.Describe(vars[0]))
	return sym != nil && sym.Kind == types.VarSym && sym.Type.Named().Class == class
}

func (r *resolver) poolLoop(s *syntax.PoolLoop) {
	r.bound(s.Max, "the limit of a loop")
	var variable syntax.Expr
	class := r.pool(s.Pool)
	if class != nil {
		r.classes[class].relied = s.Pool
	}
	switch {
	case class == nil, len(s.Vars) == 1 && syntax.IsBlank(s.Vars[0]):
	case r.has(dialect.CodeOutputs) && !r.namesInstanceOf(s.Vars, class):
		r.outputs(s, s.Vars, r.classes[class])
	case len(s.Vars) == 1:
		variable = s.Vars[0]
		if t := r.expr(variable); t.Kind != types.Invalid && (!t.IsReference() || t.Named().Class != class) {
			r.Error(variable, "type-mismatch", "%s is %s, so it cannot name an instance of `%s`", describe(variable), r.spell(t), class.Name).
				Hint("declare it as `var&? %s`", class.Name)
		}
	}
	r.loopBody(s, variable, s.Body)
}
