package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// isSized reports whether t is plain memory whose size Céu can vouch for.
func isSized(t *types.Type) bool {
	switch t.Kind {
	case types.Bool, types.Int, types.Float, types.Pointer, types.Option:
		return true
	case types.Data:
		return !t.Data.Recursive
	default:
		return false
	}
}

// isOwned reports whether e is surely in the program's own memory, where the recorder may keep looking.
// What a pointer or an alias leads to was exposed when that was made.
func (l *lowerer) isOwned(e syntax.Expr) bool {
	if l.typeOf(e).Kind == types.Alias {
		return false
	}
	switch e := e.(type) {
	case *syntax.Cast:
		return l.viewed(e) != nil && l.isOwned(e.X)
	case *syntax.Index:
		of := l.typeOf(e.X)
		return of.Value().Kind == types.Vector || of.Kind == types.Array && l.isOwned(e.X)
	case *syntax.Unary:
		return e.Op == syntax.Unwrap && !isNullable(l.typeOf(e.X).Value()) && l.isOwned(e.X)
	case *syntax.Field:
		of := l.typeOf(e.X).Value()
		if isCall(e.X) || of.Kind == types.Org && of.Class.Interface && l.typeOf(e).Kind == types.Array {
			return false
		}
	}
	symbol := l.symbolOf(e)
	return symbol != nil && (symbol.Kind == types.VarSym || symbol.Kind == types.EventSym && l.holdsValue(symbol))
}

// isOwnedNative reports whether e is an array, or a value of one of C's types, in the program's own memory.
func (l *lowerer) isOwnedNative(e syntax.Expr) bool {
	t := l.typeOf(e)
	native := t.Kind == types.Native && t.Name != "" && t.Name != "void"
	return (native || t.Kind == types.Array && t.OrgClass() == nil) && l.isOwned(e)
}

func isRaw(e syntax.Expr) bool {
	_, ok := e.(*syntax.RawExpr)
	return ok
}

func isCall(e syntax.Expr) bool {
	_, ok := e.(*syntax.Call)
	return ok
}

// isTemporary reports whether e is the result of a call, or a part of one, and so has no address in C.
func (l *lowerer) isTemporary(e syntax.Expr) bool {
	if l.typeOf(e).Kind == types.Alias {
		return false
	}
	switch e := e.(type) {
	case *syntax.Field:
		return l.isTemporary(e.X)
	case *syntax.Unary:
		return e.Op == syntax.Unwrap && l.isTemporary(e.X)
	}
	return isCall(e)
}

// exposed is place, which C may now write to behind the debugger's back.
func (l *lowerer) exposed(place ir.Expr, t *types.Type) ir.Expr {
	pointer := &ir.Exposed{Place: place, C: pointerTo(l.typ(t)).C, Array: t.Kind == types.Array}
	if pointer.Array {
		return pointer
	}
	return ir.Deref(pointer)
}

// address points to what e stands for; of an array, to its first item.
func (l *lowerer) address(e syntax.Expr) ir.Expr {
	l.changes.addressed[l.rootOf(e)] = true
	if u, ok := e.(*syntax.Unary); ok && u.Op == syntax.Unwrap && l.typeOf(u.X).Value().IsWeak() {
		return &ir.Cast{C: pointerTo(l.typ(l.typeOf(e))).C, X: ir.Apply("ceu_unwrap_weak", l.address(u.X), l.here())}
	}
	outer := l.inC
	l.inC = true
	x, t := l.value(e), l.typeOf(e).Value()
	l.inC = outer
	if t.Kind == types.Array {
		return x
	}
	if isSized(t) && l.isOwned(e) {
		x = l.exposed(x, t)
	}
	return ir.Addr(x)
}

func (l *lowerer) addressOf(e *syntax.Unary) ir.Expr {
	switch t, result := l.typeOf(e.X).Value(), l.typeOf(e); {
	case isTree(t) || isNode(t):
		return l.node(e.X)
	case t.Kind == types.Vector && result.Kind == types.Pointer && result.Elem.Kind != types.Vector:
		return l.vectorItems(l.vectorPointer(e.X), t)
	}
	if item, ok := e.X.(*syntax.Index); ok && l.dialect.Has(dialect.VectorsInC) {
		return l.itemAddress(item)
	}
	if item, ok := e.X.(*syntax.Index); ok && l.typeOf(item.X).Value().Kind == types.Vector && l.typeOf(item).Kind != types.Alias {
		return l.exposedItem(item)
	}
	return l.address(e.X)
}

// aliasOf is the pointer that an alias of e holds. What C returns is such a pointer already.
func (l *lowerer) aliasOf(e syntax.Expr) ir.Expr {
	t := l.typeOf(e)
	l.share(t)
	switch {
	case l.info.CastInC(e) != nil:
		return l.aliasOf(l.info.CastInC(e))
	case isCall(e), isRaw(e), t.Kind == types.Alias, t.Kind == types.Option && t.Elem.Kind == types.Alias:
		return l.unexpired(e, l.raw(e))
	case isTree(t):
		return l.subtree(e)
	}
	return l.address(e)
}

func (l *lowerer) isSet(option syntax.Expr) ir.Expr {
	x, t := l.value(option), l.typeOf(option).Value()
	switch {
	case t.IsWeak(), t.MayNameInstance():
		return &ir.Binary{Op: "!=", X: ir.Apply("ceu_if_alive", x), Y: ir.Null}
	case isNullable(t):
		return &ir.Binary{Op: "!=", X: x, Y: ir.Null}
	}
	return ir.Dot(x, "set")
}

func (l *lowerer) unwrap(option syntax.Expr) ir.Expr {
	x, t := l.value(option), l.typeOf(option).Value()
	c := l.typ(t)
	switch {
	case t.MayNameInstance():
		return l.running(x, t)
	case t.IsWeak():
		return &ir.Cast{C: c.C, X: ir.Apply("ceu_unwrap", ir.Apply("ceu_if_alive", x), l.here())}
	case isNullable(t):
		return &ir.Cast{C: c.C, X: ir.Apply("ceu_unwrap", x, l.here())}
	case l.isTemporary(option):
		return ir.Apply(c.Getter(), x, l.here())
	}
	checked := &ir.Cast{C: ir.PointerTo(c.C), X: ir.Apply("ceu_unwrap_value", ir.Addr(x), l.here())}
	return ir.Dot(ir.Deref(checked), "value")
}
