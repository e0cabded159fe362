package lower

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

// behavingAsFunctions are those that C's library or the simulator may define as macros.
var behavingAsFunctions = strings.Fields(`printf fprintf sprintf snprintf fputc fputs putc memcpy memmove memset memcmp
	strcpy strncpy strcat strncat strcmp strncmp strchr strrchr strstr pow atan2 fmod
	pinMode digitalWrite analogWrite shiftOut tone attachInterrupt random map`)

// callCInOrder leaves a macro its arguments as they are written: it may take one for a name, a
// place or a type, and compute it twice or never. Only C's preprocessor knows what is a macro.
func (l *lowerer) callCInOrder(c *syntax.Call, call *ir.Call) ir.Expr {
	operands := append([]syntax.Expr{c.Fn}, c.Args...)
	name, named := call.Fn.(ir.Text)
	if !l.mayConflict(operands) || slices.ContainsFunc(c.Args, l.mayPointIntoTemporary) || slices.ContainsFunc(c.Args, isArgumentList) {
		return call
	}
	result := &ir.Deferred{X: call}
	l.order.unsettled = append(l.order.unsettled, func() {
		savings := l.argumentSavings(c)
		if savings == nil || named && l.changes.ownMacros[string(name)] {
			return
		}
		if !named {
			callee, rebuild := splitCallee(call.Fn)
			macro := l.orderedMacro(savings, func(xs []ir.Expr) ir.Expr { return &ir.Call{Fn: rebuild(xs[0]), Args: xs[1:]} })
			result.X = ir.Apply(macro.Name, append([]ir.Expr{callee}, call.Args...)...)
			return
		}
		macro := l.orderedMacro(savings[1:], func(xs []ir.Expr) ir.Expr { return &ir.Call{Fn: name, Args: xs} })
		if ctext.IsName(string(name)) && !slices.Contains(behavingAsFunctions, string(name)) && !l.info.NativeValues[c] {
			macro.Unless = string(name)
		}
		result.X = ir.Apply(macro.Name, call.Args...)
	})
	return result
}

// argumentSavings says how to save the callee and each argument of a call of C; it is nil if none needs it.
func (l *lowerer) argumentSavings(c *syntax.Call) []*saving {
	// The items of a vector are found last, since a call may move them.
	later := &footprint{}
	if slices.ContainsFunc(c.Args, l.isVectorItems) {
		later.reads = append(later.reads, sharedMemory)
	}
	savings := make([]*saving, 1+len(c.Args))
	for i, arg := range slices.Backward(c.Args) {
		own := l.footprintOf(arg)
		_, mayBeBits := arg.(*syntax.Field)
		switch {
		case !l.conflict(own, later):
		case !own.acts() && l.isPlace(arg) && !l.typeOf(arg).IsWeak():
			savings[1+i] = asPlace
		case own.acts() && !mayBeBits:
			savings[1+i] = asReference
		default:
			savings[1+i] = byValue
		}
		later.add(own)
	}
	callee := &footprint{}
	if l.traceEach(callee, l.placeOperands(c.Fn)); l.conflict(callee, later) {
		savings[0] = byValue
	}
	if !slices.ContainsFunc(savings, func(s *saving) bool { return s != nil }) {
		return nil
	}
	return savings
}

func (l *lowerer) isVectorItems(e syntax.Expr) bool {
	if cast, ok := e.(*syntax.Cast); ok {
		return l.isVectorItems(cast.X)
	}
	u, ok := e.(*syntax.Unary)
	return ok && u.Op == syntax.AddressOf && l.typeOf(u.X).Value().Kind == types.Vector
}

// mayPointIntoTemporary is true of `_read().c_str()`, whose object C++ keeps only to the end of the whole expression.
func (l *lowerer) mayPointIntoTemporary(e syntax.Expr) bool {
	if cast, ok := e.(*syntax.Cast); ok {
		return l.typeOf(cast).Kind == types.Pointer && l.mayPointIntoTemporary(cast.X)
	}
	call, ok := e.(*syntax.Call)
	if !ok || l.typeOf(call).Kind != types.Native {
		return false
	}
	method, ok := call.Fn.(*syntax.Field)
	return ok && isCall(method.X)
}

// splitCallee takes from a callee the part that can be saved: of a method, its object or the pointer to that.
func splitCallee(fn ir.Expr) (part ir.Expr, rebuild func(ir.Expr) ir.Expr) {
	method, ok := fn.(*ir.Select)
	if !ok {
		return fn, ir.Bracket
	}
	if through, ok := method.X.(*ir.Unary); ok && through.Op == "*" {
		return through.X, func(p ir.Expr) ir.Expr { return ir.Dot(ir.Deref(ir.Bracket(p)), method.Name) }
	}
	return method.X, func(object ir.Expr) ir.Expr { return ir.Dot(ir.Bracket(object), method.Name) }
}
