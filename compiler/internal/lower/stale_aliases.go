package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The rules on scopes keep most aliases from outliving what they name. Three kinds are left to run time.

// findDoubtfulCodes notes the codes of which a plain alias is bound through an optional one, as in
// `var& Ff g = &f!`. Every plain alias of those is emptied like an optional one, and checked at each use.
func (l *lowerer) findDoubtfulCodes(body *core.Block) {
	if !l.dialect.Has(dialect.NestedCodes) {
		return
	}
	core.Inspect(body, func(n syntax.Node) bool {
		if option := syntax.OperandOf(syntax.OperandOf(n, syntax.AliasOf), syntax.Unwrap); option != nil {
			if t := l.typeOf(option); t.MayNameInstance() {
				l.doubtful[t.Named().Class] = true
			}
		}
		return true
	})
}

func (l *lowerer) isDoubtful(t *types.Type) bool {
	return t.Kind == types.Alias && t.Elem.Kind == types.Org && l.doubtful[t.Elem.Class]
}

func (l *lowerer) doubtfulType(t *types.Type) *ir.Type {
	alias := l.reference(t)
	l.watch(alias.Elem.Units)
	return &ir.Type{Kind: debuginfo.Option, Name: alias.Name + "?", C: alias.C, Elem: alias}
}

// running is the pointer in an alias of type t, checked to name an instance that has not ended.
func (l *lowerer) running(pointer ir.Expr, t *types.Type) ir.Expr {
	return &ir.Cast{C: l.typ(t).C, X: ir.Apply("ceu_running", pointer, l.here())}
}

// expire readies the end of a block to unbind the public aliases that were bound to what lives in it.
// It stands first in the block, so that the finalizers there can still use them.
func (l *lowerer) expire(b *core.Block) {
	for _, s := range l.bindings[b] {
		bound := l.place(l.hidden("bound", boolType))
		l.wasBound[s] = bound
		l.set(bound, ir.Text("false"))
		l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Label: "alias"}, func() {
			l.when(bound, func() { l.set(l.raw(s.Target), &ir.Cast{C: l.typ(l.typeOf(s.Target)).C, X: ir.Null}) })
		})
	}
}

// noteBinding tells the end of the block that s has run.
func (l *lowerer) noteBinding(s *core.Assign) {
	if bound := l.wasBound[s]; bound != nil {
		l.set(bound, ir.Text("true"))
	}
}

// unexpired is the pointer in the alias e, checked if that can have been unbound.
func (l *lowerer) unexpired(e syntax.Expr, pointer ir.Expr) ir.Expr {
	switch t := l.typeOf(e); {
	case l.isDoubtful(t) && syntax.OperandOf(e, syntax.Unwrap) == nil:
		return l.running(pointer, t)
	case t.Kind == types.Alias && l.expiring[l.symbolOf(e)]:
		return &ir.Cast{C: l.typ(t).C, X: ir.Apply("ceu_bound", pointer, l.here())}
	}
	return pointer
}

// isLent reports whether t is that of an alias which, in dialect 0.20, may name a variable of an
// instance, and is then emptied when that ends.
func (l *lowerer) isLent(t *types.Type) bool {
	return l.dialect.Has(dialect.CodeOutputs) && t.Kind == types.Option && isNullable(t) && t.Named().Kind != types.Native && !t.MayNameInstance()
}

func (l *lowerer) lends(class *types.Class) bool {
	return slices.ContainsFunc(class.Members[class.Code.Params:], func(field *types.Symbol) bool { return l.isLent(field.Type) })
}
