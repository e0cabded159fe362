package lower

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// takingValues are the commonest functions of C and the Arduino core that cannot write to what
// they are given by name. Knowing them keeps the debug agent of a plain sketch small.
var takingValues = strings.Fields(`_printf _fprintf _snprintf _sprintf _putchar _Serial _Serial1 _Serial2 _Serial3
	_pinMode _digitalWrite _analogWrite _tone _noTone _delay _delayMicroseconds _random _randomSeed`)

// takesValues reports whether a call is known to be of no macro or C++ function that writes to an argument.
func (l *lowerer) takesValues(c *syntax.Call) bool {
	callee := c.Fn
	if method, ok := callee.(*syntax.Field); ok {
		callee = method.X
	}
	symbol := l.symbolOf(callee)
	if symbol == nil || symbol.Kind != types.NativeSym {
		return false
	}
	builtIn := symbol.Pos.IsValid() && symbol.Pos.File.Path == ""
	return builtIn && symbol.Annotation == "pure" || slices.Contains(takingValues, symbol.Name)
}

// lent is x, the value of e, for a macro or a C++ reference that may write to it if it is a variable.
func (l *lowerer) lent(e syntax.Expr, x ir.Expr) ir.Expr {
	t := l.typeOf(e)
	decays := t.Kind == types.Pointer && t.Elem.Kind == types.Vector // C gets the items, not the pointer
	if decays || !isSized(t) || !l.isOwned(e) || l.isTemporary(e) || l.isReached(e) {
		return x
	}
	l.site.CallsC, l.program.Uses.CallsC = true, true
	return ir.Deref(&ir.Exposed{Place: x, C: pointerTo(l.typ(t)).C, Lent: true})
}

// isReached reports whether e is part of a record that a pointer or an alias leads to. That is either
// exposed already, or C's own memory, which may be freed at any time.
func (l *lowerer) isReached(e syntax.Expr) bool {
	field, ok := e.(*syntax.Field)
	if !ok {
		return false
	}
	whole := field.X
	if view, ok := whole.(*syntax.Field); ok && l.info.Tags[view] != nil {
		whole = view.X
	}
	of := l.typeOf(whole).Value()
	return of.Kind == types.Data && !isNode(of) && (!l.isOwned(whole) || l.isReached(whole))
}

// exposedItem points to an item of a vector, from which C may go on to the others.
func (l *lowerer) exposedItem(item *syntax.Index) ir.Expr {
	t := l.typeOf(item.X).Value()
	vector := &ir.Exposed{Place: l.value(item.X), C: vectorPointerType.C, ItemSize: l.itemSize(t)}
	return ir.Addr(l.vectorItem(vector, t, item))
}
