package lower

import (
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Operands are computed from left to right, which C leaves open. An operand is saved ahead of the
// others only if it conflicts with a later one, so most code stays as it is written. That depends
// on what functions write, and is settled once the whole program is lowered.
// The macros that do the saving are in the runtime's order.h.

type orderTable struct {
	effectful map[*syntax.Binary]bool
	found     map[syntax.Expr]ir.Expr // the operands of the target that is being assigned
	chains    map[ir.Expr]*chain
	unsettled []func()
}

func newOrderTable() orderTable {
	return orderTable{effectful: map[*syntax.Binary]bool{}, found: map[syntax.Expr]ir.Expr{}, chains: map[ir.Expr]*chain{}}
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
type saving struct{ save, use string }

var (
	byValue     = &saving{"CEU_SAVE", "CEU_SAVED"}
	asPlace     = &saving{"CEU_SAVE", "CEU_SAVED_PLACE"}
	asReference = &saving{"CEU_SAVE_ARGUMENT", "CEU_SAVED"}
)

func (l *lowerer) newMacro() *ir.Macro {
	l.program.Uses.Ordering = true
	macro := &ir.Macro{Name: "CEU_IN_ORDER" + strconv.Itoa(len(l.program.Macros)+1)}
	l.program.Macros = append(l.program.Macros, macro)
	return macro
}

func addParam(macro *ir.Macro) ir.Expr {
	param := ir.Text("ceu_x" + strconv.Itoa(len(macro.Params)+1))
	macro.Params = append(macro.Params, param)
	return param
}

// addSave has a macro save x after what it saves already, and returns the variable.
func (l *lowerer) addSave(macro *ir.Macro, how *saving, x ir.Expr) ir.Expr {
	name := ir.Text(l.unique("ceu_saved"))
	macro.Saves = append(macro.Saves, ir.Apply(how.save, name, x))
	return name
}

// orderedMacro defines a macro for what build makes of its parameters, with some saved first.
func (l *lowerer) orderedMacro(savings []*saving, build func([]ir.Expr) ir.Expr) *ir.Macro {
	macro, uses := l.newMacro(), make([]ir.Expr, len(savings))
	for i, how := range savings {
		if uses[i] = addParam(macro); how != nil {
			param := ir.Bracket(uses[i])
			uses[i] = ir.Apply(how.use, l.addSave(macro, how, param), param)
		}
	}
	macro.Body = build(uses)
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

// indexInOrder takes a name of C's for an array, which stays where it is.
func (l *lowerer) indexInOrder(e *syntax.Index, base, index ir.Expr) ir.Expr {
	operands := l.placeOperands(e)
	return l.unlessConflicting(operands, &ir.Index{X: base, Index: index}, func([]bool) ir.Expr {
		l.program.Uses.Ordering = true
		return ir.Apply("CEU_BASE_FIRST", base, index)
	})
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
