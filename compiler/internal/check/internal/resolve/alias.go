package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// binds reports whether an assignment to an alias binds it. In dialect 0.9 the first one does,
// and so does any to an alias of an organism, which cannot be copied.
func (r *resolver) binds(target syntax.Expr, to *types.Type, value syntax.Expr) bool {
	sym := r.info.SymbolOf(target)
	if !r.has(dialect.ImplicitOperators) || sym == nil {
		return sym != nil && isAliasOf(value)
	}
	if field, ok := target.(*syntax.Field); ok {
		if c, ok := field.X.(*syntax.Context); ok && r.info.Built[c] {
			first := !r.ctor.bound[sym]
			r.ctor.bound[sym] = true
			return first || to.NamesOrg()
		}
	}
	first := r.unbound[sym]
	delete(r.unbound, sym)
	return first || to.Kind == types.Option && r.finalizing || to.NamesOrg()
}

// bind checks what an alias is bound to.
func (r *resolver) bind(value syntax.Expr, to *types.Type, what string) {
	if to.Kind == types.Option {
		to = to.Elem
	}
	switch {
	case isAliasOf(value):
		named := value.(*syntax.Unary).X
		from := r.value(named)
		r.record(value, types.Wrap(types.Alias, from))
		r.requireNameable(named, from, to, what)
	case r.has(dialect.ImplicitOperators):
		from := r.referent(value, to.Elem)
		r.requireNameable(value, from, to, what)
		r.imply(value, syntax.AliasOf, types.Wrap(types.Alias, from))
	case r.value(value).Kind != types.Invalid:
		r.OlderAliases = true
		r.Error(value, "bad-alias", "%s is an alias, so it must be bound with `&`", what).Hint("write `&x` to bind it to the variable `x`")
	}
}

// requireNameable checks that the alias type to can name x, of type from.
func (r *resolver) requireNameable(x syntax.Expr, from, to *types.Type, what string) {
	r.arrays.needVector(from)
	switch {
	case from.Kind == types.Option:
		r.Error(x, "bad-alias", "an alias cannot name an option").Hint("name what it holds: `&x!`")
	case from.Kind != types.Invalid && !r.addressable(x) && !r.getsVariable(x):
		r.Error(x, "not-addressable", "an alias must name a variable, and this is only a value").Hint("store it in a variable first")
	case !r.bindable(to.Elem, from):
		r.explain(r.Error(x, "type-mismatch", "%s is %s, so it cannot name %s", what, r.spell(to), r.spell(from)), to.Elem, from)
	case r.mayGrow(x):
		r.Warn(x, "outlives", "the elements move when this vector grows, and the alias would not follow").
			Hint("keep the index instead, or give the vector a limit")
	}
}

// getsVariable reports whether x builds data on the spot, where a variable can be declared for it before the statement.
func (r *resolver) getsVariable(x syntax.Expr) bool {
	call, _ := x.(*syntax.Call)
	_, builds := r.info.Constructors[call]
	return builds && r.has(dialect.ImplicitOperators) && r.ctor == nil && r.scope != r.class.members
}

// mayGrow reports whether e is an element of a vector on the heap.
func (r *resolver) mayGrow(e syntax.Expr) bool {
	index, ok := e.(*syntax.Index)
	return ok && len(r.info.Implied[e]) == 0 && r.meant(index.X).Kind == types.Vector && r.meant(index.X).Len == nil
}

// referent resolves what dialect 0.9 binds an alias of want to: a variable, what a pointer
// points to, or data built on the spot.
func (r *resolver) referent(x syntax.Expr, want *types.Type) *types.Type {
	if call, ok := x.(*syntax.Call); ok {
		if ctor, ok := r.constructor(call, want); ok {
			return r.build(call, ctor, false)
		}
	}
	t := r.value(x)
	if t.Kind == types.Pointer && t.Elem.Kind != types.Void && want.Kind != types.Pointer && (!want.IsUnknown() || types.Identical(want, t.Elem)) {
		return r.imply(x, syntax.Deref, t.Elem)
	}
	return t
}
