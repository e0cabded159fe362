package lower

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func bound(e syntax.Expr) (syntax.Expr, bool) {
	if u, ok := e.(*syntax.Unary); ok && u.Op == syntax.AliasOf {
		return u.X, true
	}
	return nil, false
}

func (l *lowerer) assign(target, value syntax.Expr) {
	if syntax.IsBlank(value) && !l.typeOf(target).Value().Is(types.Option, types.Data) {
		return // `_` unsets an option, gives data its defaults, and leaves anything else as it is
	}
	l.noteWrite(target)
	l.targetFirst(target, []syntax.Expr{value}, func() { l.assignFound(target, value) })
}

func (l *lowerer) assignFound(target, value syntax.Expr) {
	t := l.typeOf(target)
	if _, binds := bound(value); binds && t.Kind == types.Alias {
		l.set(l.raw(target), l.convert(value, t))
		return
	}
	u, unary := target.(*syntax.Unary)
	switch t = t.Value(); {
	case unary && u.Op == syntax.Length:
		vector := l.typeOf(u.X).Value()
		l.eval("ceu_vector_cut", l.vectorPointer(u.X), l.value(value), l.itemSize(vector), l.here())
	case t.Kind == types.Vector:
		l.assignVector(target, value)
	case isTree(t) || isNode(t):
		l.mutate(target, value)
	case t.Kind == types.Array:
		l.assignArray(target, value)
	case l.hasEffects(value) && l.mayMove(target) && !l.isForeign(target):
		l.scoped(func() { l.store(target, l.let("value", l.typ(t), l.convert(value, t))) })
	default:
		l.store(target, l.convert(value, t))
	}
}

// mayMove reports whether a call could move or free the place e, which must then be found after it.
func (l *lowerer) mayMove(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Index:
		return l.typeOf(e.X).Value().Kind == types.Vector || l.mayMove(e.X)
	case *syntax.Field:
		return l.info.Tags[e] != nil || l.mayMove(e.X)
	case *syntax.Unary:
		return l.mayMove(e.X)
	}
	return false
}

func (l *lowerer) assignArray(target, value syntax.Expr) {
	t := l.typeOf(target).Value()
	size := sizeOfType(l.typ(t))
	if list, ok := value.(*syntax.VectorLit); ok {
		l.scoped(func() { // the items may read the array
			items, given := ir.Expr(ir.Null), ir.Int(0)
			if len(list.Items) > 0 {
				items = l.items(list, t.Elem)
				given = ir.Apply("sizeof", items)
			}
			l.eval("ceu_fill", l.value(target), size, items, given, l.here())
		})
		return
	}
	if isText(value) {
		text := l.raw(value)
		l.eval("ceu_fill", l.value(target), size, text, &ir.Binary{Op: "-", X: ir.Apply("sizeof", text), Y: ir.Int(1)}, l.here())
		return
	}
	l.eval("memmove", l.value(target), l.decayed(value), size)
	l.eval("CEU_STORED_BYTES", l.value(target), size)
}

// store assigns a value that already has the target's type.
func (l *lowerer) store(target syntax.Expr, value ir.Expr) {
	l.noteWrite(target)
	if u, ok := target.(*syntax.Unary); ok && u.Op == syntax.Unwrap && l.typeOf(u.X).Value().IsWeak() {
		target = u.X // the unwrapped pointer is no lvalue in C
	}
	if l.storeData(target, value) {
		return
	}
	if !l.isForeign(target) {
		l.set(l.value(target), value)
		return
	}
	if _, global := target.(*syntax.Name); !global {
		l.callsC()
	}
	l.emit(&ir.Store{Place: l.forC(target), Value: value, Foreign: true})
}

// isForeign reports whether only C knows what e is: it may be a macro, a register or a bit field.
func (l *lowerer) isForeign(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Name:
		symbol := l.info.Symbol(e)
		return symbol == nil || symbol.Kind == types.NativeSym
	case *syntax.Field:
		return l.info.Symbol(e.Name) == nil
	case *syntax.Index:
		return l.typeOf(e.X).Value().Kind == types.Native
	case *syntax.Unary:
		return e.Op == syntax.Deref && l.typeOf(e.X).Value().Kind == types.Native
	case *syntax.RawExpr:
		return true
	}
	return false
}

// give assigns a value that a statement yields, of type t.
func (l *lowerer) give(target syntax.Expr, value ir.Expr, t *types.Type) {
	if syntax.IsBlank(target) {
		return
	}
	l.noteWrite(target)
	to := l.typeOf(target)
	switch {
	case t.Kind == types.Alias && to.Kind == types.Alias:
		l.set(l.raw(target), retype(value, l.typ(t), l.typ(to)))
	case t.Kind == types.Alias && to.Kind == types.Vector:
		l.eval("ceu_vector_assign", l.vectorPointer(target), value, l.itemSize(to), l.here())
	case t.Kind == types.Alias:
		l.store(target, l.coerce(l.copied(ir.Deref(value), t.Elem), t.Elem, to))
	default:
		l.store(target, l.coerce(l.copied(value, t), t, to.Value()))
	}
}

// deliver gives a call's result to the target, if there is one.
func (l *lowerer) deliver(targets []syntax.Expr, call ir.Expr, t *types.Type) {
	switch {
	case len(targets) == 0:
		l.emit(&ir.Eval{X: call})
	case l.placeOperands(targets[0]) != nil: // as after any statement, the target is found last
		l.scoped(func() { l.give(targets[0], l.let("value", l.typ(t), call), t) })
	default:
		l.give(targets[0], call, t)
	}
}

// convert is e as something of type to holds it.
func (l *lowerer) convert(e syntax.Expr, to *types.Type) ir.Expr {
	from := l.typeOf(e)
	named, binds := bound(e)
	if !binds {
		named = e
	}
	switch {
	case syntax.IsBlank(e):
		return l.blank(to)
	case to.Kind == types.Alias && isTree(to.Elem):
		return l.subtree(named)
	case to.Kind == types.Alias && isNode(to.Elem):
		return l.node(named)
	case binds && to.MayNameInstance():
		return &ir.Cast{C: l.typ(to).C, X: ir.Apply("ceu_if_alive", l.aliasOf(named))}
	case to.Kind == types.Alias, binds && isNullable(to):
		return &ir.Cast{C: l.typ(to).C, X: l.resourceOf(named, to)}
	case isNode(to):
		return l.node(e)
	case isText(e) && to.Kind == types.Pointer:
		return &ir.Cast{C: l.typ(to).C, X: ir.Apply("CEU_LITERAL", l.raw(e))}
	case to.Kind == types.Native, to.Kind == types.Pointer && to.Elem.Kind != types.Vector:
		if from.Value().Kind == types.Array {
			return l.coerce(l.address(e), unknownType, to)
		}
		if to.Kind == types.Pointer { // it may lead into an array, or a value of C's
			return l.coerce(l.forC(e), from.Value(), to)
		}
		return l.coerce(l.decayed(e), from.Value(), to)
	}
	x := l.value(e)
	if !isCall(e) || from.Kind == types.Alias { // what a call yields is its receiver's own
		x = l.copied(x, from.Value())
	}
	return l.coerce(x, from.Value(), to)
}

func isText(e syntax.Expr) bool {
	literal, ok := e.(*syntax.Literal)
	return ok && literal.Kind == syntax.StringLit
}

func (l *lowerer) coerce(x ir.Expr, from, to *types.Type) ir.Expr {
	switch {
	case to.IsWeak():
		return &ir.Cast{C: l.typ(to).C, X: ir.Apply("ceu_if_alive", x)}
	case isNullable(to):
		return &ir.Cast{C: l.typ(to).C, X: x}
	case to.Kind == types.Option && from.Kind != types.Option:
		return ir.Apply(l.typ(to).Maker(nil), l.coerce(x, from, to.Elem))
	case to.Kind == types.Option && from.Elem.Data != to.Elem.Data:
		return l.slicedOption(x, from, to)
	case to.Kind == types.Data && from.Kind == types.Data:
		return l.sliced(x, from.Data, to.Data)
	case to.Kind == types.Pointer && (from.Kind != types.Pointer || from.Elem.Kind == types.Vector):
		return &ir.Cast{C: l.typ(to).C, X: x}
	case to.Kind == types.Pointer:
		return retype(x, l.typ(from), l.typ(to))
	}
	return x
}

// retype casts between pointers that C tells apart and Céu does not.
func retype(x ir.Expr, from, to *ir.Type) ir.Expr {
	if from.C == to.C || !strings.HasSuffix(to.C, "*") {
		return x
	}
	return &ir.Cast{C: to.C, X: x}
}
