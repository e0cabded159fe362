package lower

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

// Operands are computed from left to right, which C leaves open. An operand is saved ahead of the
// others only if it conflicts with a later one, so most code stays as it is written. That depends
// on what functions write, and is settled once the whole program is lowered.
// The macros that do the saving are in the runtime's order.h.

type orderTable struct {
	effectful map[*syntax.Binary]bool
	found     map[syntax.Expr]ir.Expr // the operands of the target that is being assigned
	unsettled []func()
}

func newOrderTable() orderTable {
	return orderTable{effectful: map[*syntax.Binary]bool{}, found: map[syntax.Expr]ir.Expr{}}
}

func (l *lowerer) settleOrder() {
	if len(l.order.unsettled) == 0 {
		return
	}
	l.completeChanges()
	for _, settle := range l.order.unsettled {
		settle()
	}
}

// mayConflict is the quick test that spares most expressions the rest. A length belongs to no statement.
func (l *lowerer) mayConflict(operands []syntax.Expr) bool {
	return len(operands) > 1 && l.site.Pos.File != nil && slices.ContainsFunc(operands, l.hasEffects)
}

// toSave says of each operand whether it must be computed ahead of the later ones; it is nil if none must.
func (l *lowerer) toSave(operands []syntax.Expr) []bool {
	saved, later := make([]bool, len(operands)), &footprint{}
	for i, e := range slices.Backward(operands) {
		own := l.footprintOf(e)
		saved[i] = l.conflict(own, later)
		later.add(own)
	}
	if !slices.Contains(saved, true) {
		return nil
	}
	return saved
}

// A saving names the macros that save an operand and that use it.
type saving struct{ first, use string }

var (
	byValue     = &saving{"CEU_FIRST", "CEU_SAVED"}
	asPlace     = &saving{"CEU_FIRST", "CEU_SAVED_PLACE"}
	asReference = &saving{"CEU_FIRST_ARGUMENT", "CEU_SAVED"}
)

// orderedMacro defines a macro for what build makes of its parameters, with some saved first.
func (l *lowerer) orderedMacro(savings []*saving, build func([]ir.Expr) ir.Expr) *ir.Macro {
	l.program.Uses.Ordering = true
	macro := &ir.Macro{Name: "CEU_IN_ORDER" + strconv.Itoa(len(l.program.Macros)+1)}
	l.program.Macros = append(l.program.Macros, macro)
	uses, names := make([]ir.Expr, len(savings)), make([]ir.Expr, len(savings))
	for i, how := range savings {
		macro.Params = append(macro.Params, ir.Text("ceu_x"+strconv.Itoa(i+1)))
		uses[i] = macro.Params[i]
		if how != nil {
			names[i] = ir.Text(l.unique("ceu_saved"))
			uses[i] = ir.Apply(how.use, names[i], ir.Bracket(macro.Params[i]))
		}
	}
	macro.Body = build(uses)
	for i, how := range slices.Backward(savings) {
		if how != nil {
			macro.Body = ir.Apply(how.first, names[i], ir.Bracket(macro.Params[i]), macro.Body)
		}
	}
	return macro
}

// inOrder is what build makes of xs, which are the operands lowered.
func (l *lowerer) inOrder(operands []syntax.Expr, xs []ir.Expr, build func([]ir.Expr) ir.Expr) ir.Expr {
	return l.unlessConflicting(operands, build(xs), func(saved []bool) ir.Expr {
		savings := make([]*saving, len(saved))
		for i := range saved {
			if saved[i] {
				savings[i] = byValue
			}
		}
		return ir.Apply(l.orderedMacro(savings, build).Name, xs...)
	})
}

// unlessConflicting is plain, or what ordered makes if it turns out that some operands must be saved.
func (l *lowerer) unlessConflicting(operands []syntax.Expr, plain ir.Expr, ordered func(saved []bool) ir.Expr) ir.Expr {
	if !l.mayConflict(operands) {
		return plain
	}
	result := &ir.Deferred{X: plain}
	l.order.unsettled = append(l.order.unsettled, func() {
		if saved := l.toSave(operands); saved != nil {
			result.X = ordered(saved)
		}
	})
	return result
}

// applyInOrder calls a function of the generated code. Its last arguments are the operands lowered.
func (l *lowerer) applyInOrder(name string, operands []syntax.Expr, args []ir.Expr) ir.Expr {
	fixed := args[:len(args)-len(operands)]
	return l.inOrder(operands, args[len(fixed):], func(xs []ir.Expr) ir.Expr { return ir.Apply(name, slices.Concat(fixed, xs)...) })
}

func (l *lowerer) binaryInOrder(e *syntax.Binary, x, y ir.Expr) ir.Expr {
	plain := &ir.Binary{Op: e.Op, X: x, Y: y}
	if e.Op == "&&" || e.Op == "||" {
		return plain
	}
	return l.unlessConflicting([]syntax.Expr{e.X, e.Y}, plain, func([]bool) ir.Expr {
		macro := l.orderedMacro([]*saving{byValue, nil}, func(xs []ir.Expr) ir.Expr {
			return &ir.Binary{Op: e.Op, X: xs[0], Y: ir.Bracket(xs[1])}
		})
		return ir.Apply(macro.Name, x, y)
	})
}

// indexInOrder takes a name of C's for an array, which stays where it is.
func (l *lowerer) indexInOrder(e *syntax.Index, base, index ir.Expr) ir.Expr {
	operands := l.placeOperands(e)
	return l.unlessConflicting(operands, &ir.Index{X: base, Index: index}, func([]bool) ir.Expr {
		l.program.Uses.Ordering = true
		return ir.Apply("CEU_BASE_FIRST", base, index)
	})
}

// behavingAsFunctions are those that C's library or the simulator may define as macros.
var behavingAsFunctions = strings.Fields(`printf fprintf sprintf snprintf fputc fputs putc memcpy memmove memset memcmp
	strcpy strncpy strcat strncat strcmp strncmp strchr strrchr strstr pow atan2 fmod
	pinMode digitalWrite analogWrite shiftOut tone attachInterrupt random map`)

// callCInOrder leaves a macro its arguments as they are written: it may take one for a name, a
// place or a type, and compute it twice or never. Only C's preprocessor knows what is a macro.
func (l *lowerer) callCInOrder(c *syntax.Call, call *ir.Call) ir.Expr {
	operands := append([]syntax.Expr{c.Fn}, c.Args...)
	name, named := call.Fn.(ir.Text)
	if !l.mayConflict(operands) || slices.ContainsFunc(c.Args, l.mayPointIntoTemporary) {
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

// targetFirst has lower emit a statement that finds target and computes the others after it. What
// it saves is the target's operands, not its address, which a call may move.
func (l *lowerer) targetFirst(target syntax.Expr, others []syntax.Expr, lower func()) {
	own := l.placeOperands(target)
	if l.startsInC(target) {
		own = own[1:]
	}
	if len(own) == 0 || !l.mayConflict(slices.Concat(own, others)) {
		lower()
		return
	}
	xs := make([]*ir.Deferred, len(own))
	for i, e := range own {
		xs[i] = &ir.Deferred{X: l.operand(e)}
		l.order.found[e] = xs[i]
	}
	scope := &ir.Scope{Body: l.capture(lower)}
	l.emit(scope)
	for _, e := range own {
		delete(l.order.found, e)
	}
	l.order.unsettled = append(l.order.unsettled, func() {
		saved := l.toSave(slices.Concat(own, others))
		var saves []ir.Op
		for i, x := range xs {
			if saved != nil && saved[i] {
				name := ir.Text(l.unique("ceu_saved"))
				saves = append(saves, &ir.Eval{X: ir.Apply("CEU_SAVE", name, x.X)})
				x.X, l.program.Uses.Ordering = ir.Apply("CEU_SAVED", name, x.X), true
			}
		}
		scope.Body = append(saves, scope.Body...)
	})
}

// startsInC reports whether a target starts with a call of C or with braces. That may be a macro for a
// place, which a saved value could not stand for.
func (l *lowerer) startsInC(target syntax.Expr) bool {
	switch e := target.(type) {
	case *syntax.Field:
		return l.startsInC(e.X)
	case *syntax.Index:
		return l.startsInC(e.X)
	}
	return !l.isPlace(target) && l.typeOf(target).Kind == types.Native
}

// operand is an operand of a place. A call that yields an alias may be the place's root, so it stays the pointer.
func (l *lowerer) operand(e syntax.Expr) ir.Expr {
	if isCall(e) {
		return l.raw(e)
	}
	return l.value(e)
}
