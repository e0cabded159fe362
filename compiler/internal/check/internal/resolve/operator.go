package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) unary(e *syntax.Unary) *types.Type {
	switch e.Op {
	case syntax.Not:
		r.condition(e.X)
		return boolType
	case syntax.Negate, syntax.Plus:
		return promoted(r.require(e.X, numeric, "what has a sign", "a number"), intType)
	case syntax.Complement:
		return promoted(r.integer(e.X, "the operand of `~`"), intType)
	case syntax.Deref:
		return r.deref(e)
	case syntax.AddressOf:
		return r.addressOf(e)
	case syntax.Length, syntax.Capacity:
		r.arrays.needVector(r.require(e.X, func(t *types.Type) bool { return t.Is(types.Vector, types.Invalid) }, "the operand of `$`", "a vector"))
		return intType
	case syntax.IsSet, syntax.Unwrap:
		return r.option(e)
	}
	if r.expr(e.X).Kind != types.Invalid {
		r.OlderAliases = true
		r.Error(e, "bad-alias", "`&` binds an alias, and there is none to bind here").Hint("the address of `x` is `&&x`")
	}
	return invalid
}

func (r *resolver) deref(e *syntax.Unary) *types.Type {
	t := r.value(e.X)
	switch {
	case t.IsUnknown():
		return r.nativeElem(e, t)
	case t.Kind == types.Pointer && t.Elem.Kind != types.Void, t.Kind == types.Array && r.has(dialect.StarPointers):
		return t.Elem
	case r.has(dialect.ImplicitOperators) && t.Kind == types.Vector:
		return t.Elem // the first one
	case r.has(dialect.ImplicitOperators) && t.Node() != nil:
		return r.info.Meant(e.X) // early releases reached subtrees through pointers
	}
	err := r.Error(e, "bad-operand", "%s does not point to a value", r.spell(t))
	switch t.Kind {
	case types.Pointer:
		err.Hint("cast it to another pointer type first")
	case types.Option:
		r.hintDeref(err, t)
	default:
		err.Hint("use it without `*`, and reach its fields with `.`")
	}
	return invalid
}

func addressType(t *types.Type) *types.Type {
	if t.Is(types.Vector, types.Array, types.Pool) {
		return pointerTo(t.Elem)
	}
	return pointerTo(t)
}

func (r *resolver) addressOf(e *syntax.Unary) *types.Type {
	t := r.value(e.X)
	index, isIndex := e.X.(*syntax.Index)
	switch {
	case t.Kind == types.Invalid:
	case t.Kind == types.Option:
		r.Error(e, "bad-operand", "an option has no address").Hint("take the address of what it holds, with `!` after it")
	case !r.addressable(e.X), t.Kind == types.Pool && t.Node() == nil, t.Kind == types.Array && r.has(dialect.CArrays):
		r.Error(e, "not-addressable", "this %s has no address", r.spell(t))
	case isIndex && r.has(dialect.MovingElements) && r.meant(index.X).Kind == types.Vector && t.Kind != types.Data:
		r.Error(e, "not-addressable", "the elements of a vector may move, so they have no address").
			Hint("`&&v` hands all the elements to C; a C array, such as `_int[10]`, keeps its elements in place")
	default:
		return addressType(t)
	}
	return invalid
}

// addressable reports whether e, already resolved, names memory.
func (r *resolver) addressable(e syntax.Expr) bool {
	for _, step := range slices.Backward(r.info.Implied[e]) {
		if step.Op != syntax.Unwrap || step.Type.Kind == types.Alias {
			return step.Op == syntax.Deref || step.Op == syntax.Unwrap
		}
	}
	switch e := e.(type) {
	case *syntax.Name, *syntax.Index, *syntax.RawExpr, *syntax.BadExpr:
		return true
	case *syntax.Context:
		return e.Kind != syntax.Global
	case *syntax.Field:
		x := e.X
		if inner, ok := x.(*syntax.Field); ok && r.info.Tags[inner] != nil {
			x = inner.X
		}
		return r.info.Tags[e] == nil && (r.isAlias(e) || r.addressable(x))
	case *syntax.Unary:
		return e.Op == syntax.Deref || e.Op == syntax.Unwrap && (r.isAlias(e) || r.addressable(e.X))
	case *syntax.Call:
		return r.isAlias(e) || r.info.TypeOf(e).IsUnknown() // a C macro may name memory
	}
	return false
}

func (r *resolver) isAlias(e syntax.Expr) bool {
	t := r.info.Types[e]
	return t != nil && t.Kind == types.Alias
}

func (r *resolver) option(e *syntax.Unary) *types.Type {
	t := r.expr(e.X).Value()
	switch {
	case t.Kind == types.Invalid:
		return invalid
	case t.Kind != types.Option:
		r.Error(e, "bad-operand", "`?` and `!` need an option, not %s", r.spell(t))
		return invalid
	case e.Op == syntax.IsSet:
		return boolType
	}
	return t.Elem
}

func (r *resolver) binary(e *syntax.Binary) *types.Type {
	switch e.Op {
	case "&&", "||":
		r.condition(e.X)
		r.condition(e.Y)
		return boolType
	case "..":
		r.Error(e, "type-mismatch", "a concatenation can only be assigned to a vector")
		return invalid
	}
	x, y := r.decayed(e.X), r.decayed(e.Y)
	if x.Kind == types.Invalid || y.Kind == types.Invalid {
		return invalid
	}
	if t := r.operate(e.Op, x, y); t != nil {
		return t
	}
	err := r.Error(e, "bad-operand", "`%s` does not apply to %s and %s", e.Op, r.spell(x), r.spell(y))
	switch {
	case x.Kind == types.Option:
		r.hintDeref(err, x)
	case y.Kind == types.Option:
		r.hintDeref(err, y)
	case dataOf(x) != nil:
		err.Hint("test its tags and compare its fields")
	}
	return invalid
}

// decayed resolves an operand. Before dialect 0.10 an array stands for its address.
func (r *resolver) decayed(x syntax.Expr) *types.Type {
	t := r.value(x)
	if r.has(dialect.ImplicitOperators) && t.Is(types.Vector, types.Array, types.Org) {
		return r.imply(x, syntax.AddressOf, addressType(t))
	}
	if t.Kind == types.Array && r.has(dialect.CArrays) {
		return addressType(t)
	}
	return t
}

// operate is the type of `x op y`, or nil when op does not apply.
func (r *resolver) operate(op string, x, y *types.Type) *types.Type {
	switch op {
	case "==", "!=", "<", "<=", ">", ">=":
		if x.Kind == types.Null && y.Kind == types.Null || x.IsScalar() && y.IsScalar() && (r.assignable(x, y) || r.assignable(y, x)) {
			return boolType
		}
	case "+", "-", "*", "/":
		if numeric(x) && numeric(y) {
			return promoted(x, y)
		}
		if (op == "+" || op == "-") && x.Kind == types.Pointer && x.Elem.Kind == types.Native && integral(y) {
			return x
		}
	default:
		if integral(x) && integral(y) {
			return promoted(x, y)
		}
	}
	return nil
}
