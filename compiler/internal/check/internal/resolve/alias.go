package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/expand"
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

// bind checks what an alias is bound to, and leaves AliasOf in the slot.
func (r *resolver) bind(slot *syntax.Expr, to *types.Type, what string) {
	if to.Kind == types.Option {
		to = to.Elem
	}
	var from *types.Type
	switch {
	case isAliasOf(*slot):
		from = r.value(&(*slot).(*syntax.Unary).X)
		r.record(*slot, wrap(types.Alias, from))
	case r.has(dialect.ImplicitOperators):
		from = r.referent(slot, to.Elem)
		r.insert(slot, syntax.AliasOf, wrap(types.Alias, from))
	default:
		if r.value(slot).Kind != types.Invalid {
			r.Error(*slot, "bad-alias", "%s is an alias, so it must be bound with `&`", what).Hint("write `&x` to bind it to the variable `x`")
		}
		return
	}
	r.arrays.needVector(from)
	switch x := (*slot).(*syntax.Unary).X; {
	case from.Kind == types.Option:
		r.Error(x, "bad-alias", "an alias cannot name an option").Hint("name what it holds: `&x!`")
	case from.Kind != types.Invalid && !r.addressable(x):
		r.Error(x, "not-addressable", "an alias must name a variable, and this is only a value").Hint("store it in a variable first")
	case !r.bindable(to.Elem, from):
		r.explain(r.Error(x, "type-mismatch", "%s is %s, so it cannot name %s", what, r.spell(to), r.spell(from)), to.Elem, from)
	case r.mayGrow(x):
		r.Warn(x, "outlives", "the elements move when this vector grows, and the alias would not follow").
			Hint("keep the index instead, or give the vector a limit")
	}
}

// mayGrow reports whether e is an element of a vector on the heap.
func (r *resolver) mayGrow(e syntax.Expr) bool {
	index, ok := e.(*syntax.Index)
	return ok && r.info.TypeOf(index.X).Kind == types.Vector && r.info.TypeOf(index.X).Len == nil
}

// referent resolves what dialect 0.9 binds an alias of want to: a variable, what a pointer
// points to, or data built on the spot, which gets a variable of its own before the statement.
func (r *resolver) referent(slot *syntax.Expr, want *types.Type) *types.Type {
	if call, ok := (*slot).(*syntax.Call); ok && r.ctor == nil && r.scope != r.class.members {
		if ctor, ok := r.constructor(call, want); ok {
			return r.keep(slot, r.build(call, ctor, false))
		}
	}
	t := r.value(slot)
	if t.Kind == types.Pointer && t.Elem.Kind != types.Void && want.Kind != types.Pointer && (!unknown(want) || identical(want, t.Elem)) {
		return r.insert(slot, syntax.Deref, t.Elem)
	}
	return t
}

// keep replaces a resolved value with a new variable that holds it.
func (r *resolver) keep(slot *syntax.Expr, t *types.Type) *types.Type {
	if t.Kind == types.Invalid {
		return t
	}
	pos := (*slot).Pos()
	sym := &types.Symbol{Kind: types.VarSym, Name: expand.Prefix + t.Data.Name, Pos: pos, Type: t, Class: r.class.Class}
	name := func() *syntax.Name {
		n := &syntax.Name{ExprAt: exprAt(pos), Text: sym.Name}
		r.info.Symbols[n], r.info.Types[n] = sym, t
		return n
	}
	r.prelude = append(r.prelude, &syntax.VarDecl{
		StmtAt: stmtAt(pos), Type: &syntax.Type{At: syntax.At{Start: pos}, Name: t.Data.Name}, Name: name(),
		Init: &syntax.Assign{StmtAt: stmtAt(pos), Targets: []syntax.Expr{name()}, Value: *slot},
	})
	*slot = name()
	return t
}
