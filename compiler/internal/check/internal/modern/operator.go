package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) unary(e *syntax.Unary) *types.Type {
	switch e.Op {
	case syntax.Not:
		r.condition(e.X)
		return types.BoolType
	case syntax.Negate, syntax.Plus:
		return r.number(e.X, "what has a sign")
	case syntax.Complement:
		return r.integer(e.X, "the operand of `~`")
	case syntax.Deref:
		return r.deref(e)
	case syntax.AddressOf:
		return r.addressOf(e)
	case syntax.Length, syntax.Capacity:
		return r.length(e)
	case syntax.IsSet, syntax.Unwrap:
		return r.option(e)
	}
	if _, t := r.operand(e.X); t.Kind != types.Invalid {
		r.Error(e, "bad-alias", "`&` binds an alias, and there is none to bind here").Hint("an alias is declared with `var&`; the address of `x` is `&&x`")
	}
	return types.InvalidType
}

func (r *resolver) deref(e *syntax.Unary) *types.Type {
	switch t := r.value(e.X); {
	case t.Kind == types.Invalid:
	case t.Kind == types.Native:
		return types.NativeType
	case t.Kind == types.Pointer && t.Elem.Kind != types.Void:
		return t.Elem
	case t.Kind == types.Pointer:
		r.Error(e, "bad-operand", "%s does not point to a value", r.spell(t)).Hint("cast it to another pointer type first")
	default:
		hintAccess(r.Error(e, "bad-operand", "%s is not a pointer", r.spell(t)).Hint("use it without `*`, and reach its fields with `.`"), t)
	}
	return types.InvalidType
}

func (r *resolver) addressOf(e *syntax.Unary) *types.Type {
	switch t := r.value(e.X); {
	case t.Kind == types.Invalid:
	case t.Kind == types.Option:
		r.Error(e, "bad-operand", "an option has no address").Hint("take the address of what it holds, with `!` after it")
	case !r.isLocation(e.X) || t.Kind == types.Pool:
		r.Error(e, "not-addressable", "this %s has no address", r.spell(t))
	case t.Is(types.Vector, types.Array):
		return r.vectorAddress(e, t)
	default:
		return types.Wrap(types.Pointer, t)
	}
	return types.InvalidType
}

// isLocation reports whether e, already resolved, names memory.
func (r *resolver) isLocation(e syntax.Expr) bool {
	if t := r.info.Types[e]; t != nil && t.Kind == types.Alias {
		return true
	}
	switch e := e.(type) {
	case *syntax.Name, *syntax.RawExpr, *syntax.Context, *syntax.BadExpr:
		return true
	case *syntax.Index:
		return r.isLocation(e.X) || r.info.TypeOf(e.X).Kind == types.Pointer
	case *syntax.Field:
		return r.isLocation(e.X)
	case *syntax.Annotated:
		return r.isLocation(e.X)
	case *syntax.Cast:
		return r.info.TypeOf(e).Is(types.Data, types.Invalid) && r.isLocation(e.X)
	case *syntax.Unary:
		return e.Op == syntax.Deref || e.Op == syntax.Unwrap && r.isLocation(e.X)
	case *syntax.Call:
		return r.info.TypeOf(e).IsUnknown() // a C macro may name memory
	}
	return false
}

func (r *resolver) option(e *syntax.Unary) *types.Type {
	_, declared := r.operand(e.X)
	switch t := declared.Value(); {
	case t.Kind == types.Invalid:
	case t.Kind != types.Option:
		r.Error(e, "bad-operand", "`?` and `!` need an option, not %s", r.spell(t))
	case e.Op == syntax.IsSet:
		return types.BoolType
	default:
		r.unwrapsWatched(e)
		return t.Elem
	}
	return types.InvalidType
}

func (r *resolver) binary(e *syntax.Binary) *types.Type {
	what := "an operand of `" + e.Op + "`"
	switch e.Op {
	case "&&", "||":
		r.condition(e.X)
		r.condition(e.Y)
		return types.BoolType
	case "..":
		r.Error(e, "type-mismatch", "a concatenation can only be assigned to a vector")
		return types.InvalidType
	case "==", "!=":
		r.equality(e)
		return types.BoolType
	case "<", "<=", ">", ">=":
		r.combine(e, r.number(e.X, what), r.number(e.Y, what))
		return types.BoolType
	case "+", "-", "*", "/":
		return r.combine(e, r.number(e.X, what), r.number(e.Y, what))
	}
	return r.combine(e, r.integer(e.X, what), r.integer(e.Y, what))
}

// combine is the type of arithmetic on an x and a y: the one that holds the other.
func (r *resolver) combine(e *syntax.Binary, x, y *types.Type) *types.Type {
	switch {
	case x.Kind == types.Invalid || y.Kind == types.Invalid:
		return types.InvalidType
	case x.Kind == types.Native || y.Kind == types.Native:
		return types.NativeType
	case holds(x, y):
		return x
	case holds(y, x):
		return y
	}
	r.Error(e, "bad-operand", "`%s` mixes %s and %s, and neither holds all the values of the other", e.Op, r.spell(x), r.spell(y)).
		Hint("convert one side, as in `(x as %s)`", x.Spell(r.dialect))
	return types.InvalidType
}

func (r *resolver) equality(e *syntax.Binary) {
	x, y := r.value(e.X), r.value(e.Y)
	if x.IsScalar() && y.IsScalar() && (r.assignable(x, y) || r.assignable(y, x) || x.Kind == y.Kind && x.Kind == types.Null) {
		return
	}
	err := r.Error(e, "bad-operand", "`%s` does not apply to %s and %s", e.Op, r.spell(x), r.spell(y))
	switch {
	case y.Kind == types.Option:
		hintAccess(err, y)
	case x.Kind == types.Data:
		err.Hint("compare their fields")
	default:
		hintAccess(err, x)
	}
}
