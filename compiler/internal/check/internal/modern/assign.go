package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) assign(s *syntax.Assign) {
	switch value := s.Value.(type) {
	case syntax.Expr:
		if len(s.Targets) == 1 {
			r.store(s.Targets[0], value)
			return
		}
		r.targets(s.Targets)
		r.Error(s, "arity", "an expression yields 1 value, not %d", len(s.Targets)).Hint("only `await` and `watching` yield several")
		r.resolveAll(value)
	case syntax.Stmt:
		r.assignStmt(s, value)
	}
}

func aliased(value syntax.Expr) syntax.Expr { return syntax.OperandOf(value, syntax.AliasOf) }

// store checks `target = value`.
func (r *resolver) store(target, value syntax.Expr) {
	if aliased(value) == nil {
		if to := r.writable(target, syntax.IsBlank(value)); to.Kind == types.Vector && !syntax.IsBlank(value) {
			r.assignVector(target, value, to, describe(target))
		} else {
			r.convert(value, to, describe(target))
			r.noteShortening(target, value)
		}
		return
	}
	sym, to := r.operand(target)
	switch {
	case to.Kind == types.Invalid:
	case sym == nil || !to.IsReference():
		r.Error(target, "bad-alias", "%s is not an alias, so `&` cannot bind it", describe(target)).
			Hint("declare it with `var&`, or leave the `&` out to copy the value")
		to = types.InvalidType
	case r.isDataField(target):
		r.Error(target, "bad-alias", "an alias in data is bound only by its constructor").Hint("build the data again, with `val`")
		to = types.InvalidType
	case r.isPublicField(target):
		r.Error(target, "bad-alias", "only its own code binds the public field `%s`", sym.Name).Hint("leave the `&` out to store through it")
	}
	r.convert(value, to, describe(target))
}

// describe names a target for a message.
func describe(target syntax.Expr) string {
	switch e := target.(type) {
	case *syntax.Name:
		return "`" + e.Text + "`"
	case *syntax.Field:
		return "the field `" + e.Name.Text + "`"
	}
	return "the left side"
}

// writable resolves a place that is stored to, and returns the type of what it takes. With mayBind,
// the value is one that can bind an alias, and the type of an alias is returned as it is.
func (r *resolver) writable(target syntax.Expr, mayBind bool) *types.Type {
	if syntax.IsBlank(target) {
		return types.InvalidType
	}
	declared := r.expr(target)
	t, sym := declared.Value(), r.info.SymbolOf(target)
	switch {
	case t.Kind == types.Invalid, syntax.OperandOf(target, syntax.Length) != nil:
		return t
	case mayBind && declared.IsReference() && sym != nil:
		return declared
	case t.IsReference():
		r.Error(target, "bad-alias", "%s is an optional alias, so `=` alone is ambiguous", describe(target)).
			Hint("`x = &y` binds it, and `x! = y` stores through it")
	case !r.isLocation(target):
		r.Error(target, "not-assignable", "the left side is a value, not a place to store one")
	case t.Is(types.Org, types.Pool, types.Void):
		r.Error(target, "not-assignable", "%s cannot be assigned as a whole", r.spell(t))
	case sym != nil && sym.Annotation == "const":
		r.Error(target, "not-assignable", "`%s` is a constant", sym.Name).Note(sym.Pos, "declared here")
	case r.readOnly[sym] != "":
		r.Error(target, "not-assignable", "`%s` %s", sym.Name, r.readOnly[sym]).Hint("copy it to another variable")
	default:
		return t
	}
	return types.InvalidType
}

// convert resolves a value that is stored in, or passed as, something of type to. What names that in a message.
func (r *resolver) convert(x syntax.Expr, to *types.Type, what string) {
	switch {
	case syntax.IsBlank(x):
		r.blank(x, to, what)
	case to.IsReference():
		r.bind(x, to, what)
	case to.Is(types.Vector, types.Array):
		r.assignVector(nil, x, to, what)
	case to.Kind == types.Invalid && r.resolveParts(x):
	default:
		if from := r.value(x); !r.assignable(to, from) {
			r.mismatch(x, what, to, from)
		}
	}
}

// blank resolves `_`, which unsets an option and leaves anything else as it is.
func (r *resolver) blank(x syntax.Expr, to *types.Type, what string) {
	if r.record(x, to).Kind == types.Alias {
		r.Error(x, "bad-alias", "%s is an alias, so it must be bound", what).Hint("write `&x` to bind it to `x`, or make it optional with `&?`")
	}
}

// resolveParts resolves the parts of a value that is legal only for some destinations, and reports whether x is one.
func (r *resolver) resolveParts(x syntax.Expr) bool {
	switch e := x.(type) {
	case *syntax.VectorLit:
		r.resolveAll(e.Items...)
	case *syntax.LuaValue:
		r.lua(e.Lua, nil)
	case *syntax.Binary:
		if e.Op != ".." {
			return false
		}
		r.resolveAll(e.X, e.Y)
	default:
		if aliased(x) == nil {
			return false
		}
		r.operand(aliased(x))
	}
	return true
}

func (r *resolver) mismatch(at syntax.Node, what string, to, from *types.Type) {
	e := r.Error(at, "type-mismatch", "%s must be %s, not %s", what, r.spell(to), r.spell(from))
	switch {
	case from.Is(types.Option, types.Pointer) && r.assignable(to, from.Elem.Value()):
		hintAccess(e, from)
	case to.Kind == types.Pointer && types.Identical(to.Elem, from):
		e.Hint("take its address, with `&&` before it")
	case to.Kind == types.Data && from.Kind == types.Data && r.isSubtype(from, to):
		e.Hint("a copy has no room for the fields that %s adds; refer to it with an alias", r.spell(from))
	case castable(from, to):
		e.Hint("convert it, as in `(x as %s)`", to.Spell(r.dialect))
	}
}

// bind checks what an alias of type to is bound to.
func (r *resolver) bind(value syntax.Expr, to *types.Type, what string) {
	named := aliased(value)
	if named == nil {
		if _, t := r.operand(value); t.Kind != types.Invalid {
			r.Error(value, "bad-alias", "%s is an alias, so it must be bound with `&`", what).Hint("write `&x` to bind it to the variable `x`")
		}
		return
	}
	sym, declared := r.operand(named)
	from, want := declared.Value(), to.Named()
	if from.IsReference() && to.Kind == types.Option {
		from = from.Named() // one optional alias takes over what another names, or nothing
	}
	if viewed := r.info.CastInC(named); viewed != nil {
		named, from = viewed, types.NativeType
	}
	r.record(value, types.Wrap(types.Alias, from))
	_, isCall := named.(*syntax.Call)
	_, isRaw := named.(*syntax.RawExpr)
	switch {
	case from.Kind == types.Invalid:
	case isRaw || sym != nil && sym.Kind == types.NativeSym:
		r.Error(named, "bad-alias", "an alias cannot name a variable of C").Hint("bind it to the result of a C function, with `finalize`")
	case isCall && want.Kind != types.Native && from.Kind == types.Native:
		r.Error(named, "bad-alias", "what C returns can only be bound to an alias of a C type, not %s", r.spell(to))
	case !isCall && !r.isLocation(named), isCall && from.Kind == types.Void:
		r.Error(named, "not-addressable", "an alias must name a variable, and this is only a value").Hint("store it in a variable first")
	case r.isElement(named):
		r.Error(named, "bad-alias", "an alias cannot name an element of a vector, which may move or go").Hint("keep its index, or copy it")
	case !r.viewable(want, from):
		hintAccess(r.Error(named, "type-mismatch", "%s is %s, so it cannot name %s", what, r.spell(to), r.spell(from)), from)
	}
}

// assignStmt checks an assignment whose values come from a statement.
func (r *resolver) assignStmt(s *syntax.Assign, value syntax.Stmt) {
	switch value := value.(type) {
	case *syntax.Do:
		r.do(value, s, r.oneTarget(s, true))
	case *syntax.SpawnCode:
		r.assignSpawn(s, value)
	case *syntax.Lua:
		r.lua(value, r.oneTarget(s, false))
	case *syntax.Await:
		r.await(value, s)
	case *syntax.WatchAny:
		r.assignWatching(s, value)
	default:
		to := r.targets(s.Targets)
		r.receive(s, s.Targets, to, r.stmt(value))
	}
}

// oneTarget resolves the left side of s, which must be one place, as writable does.
func (r *resolver) oneTarget(s *syntax.Assign, mayBind bool) *types.Type {
	if r.sameCount(s, 1, len(s.Targets)) {
		return r.writable(s.Targets[0], mayBind)
	}
	r.targets(s.Targets)
	return types.InvalidType
}

// targets resolves the places that take the values of a statement.
func (r *resolver) targets(targets []syntax.Expr) []*types.Type {
	to := make([]*types.Type, len(targets))
	for i, target := range targets {
		to[i] = r.writable(target, false)
		if syntax.OperandOf(target, syntax.Length) != nil {
			r.Error(target, "not-assignable", "a vector's length takes only an expression").Hint("assign this value to a variable first")
		}
	}
	return to
}

func (r *resolver) sameCount(at syntax.Node, yielded, taken int) bool {
	if yielded != taken {
		r.Error(at, "arity", "this yields %s, but the left side takes %d", report.Count(yielded, "value"), taken)
	}
	return yielded == taken
}

// receive checks the values that a statement yields against their targets, of the types to.
func (r *resolver) receive(at syntax.Node, targets []syntax.Expr, to, from []*types.Type) {
	if isFailure(from) || !r.sameCount(at, len(from), len(to)) {
		return
	}
	for i, t := range from {
		if !r.assignable(to[i], t.Value()) {
			r.Error(targets[i], "type-mismatch", "%s is %s, so it cannot take %s", describe(targets[i]), r.spell(to[i]), r.spell(t))
		}
	}
}
