package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Each variable of a `catch` is a trail that awaits an exception, beside the body. They form a chain
// from the innermost outwards, which an instance takes over from the block or the pool that holds it.

type throwTable struct {
	caught *ir.Event // what every catch awaits
}

var catchType = runtimeType("ceu_catch")

func (l *lowerer) findThrows(body *core.Block) {
	core.Statements(body, func(s core.Stmt) bool {
		switch s.(type) {
		case *core.Catch, *core.Throw:
			l.program.Uses.Throws = true
		}
		return !l.program.Uses.Throws
	})
	if l.program.Uses.Throws {
		l.caught = l.thrownEvent(nil)
	}
}

func (l *lowerer) thrownEvent(args *ir.Type) *ir.Event {
	e := &ir.Event{ID: len(l.program.Events), Name: "throw", Dir: debuginfo.Internal, Args: args, Via: l.caught, Thrown: true}
	l.program.Events = append(l.program.Events, e)
	return e
}

// catches points to the innermost catch around the current code.
func (l *lowerer) catches() ir.Expr {
	switch {
	case l.catch != nil:
		return ir.Addr(l.place(l.catch))
	case l.unit.ID == 0:
		return &ir.Cast{C: ir.PointerTo(catchType.C), X: ir.Null}
	}
	return ir.Dot(ir.Self(l.unit), "org", "catches")
}

// inheritCatches gives the chain to a pool, or to the header of an instance.
func (l *lowerer) inheritCatches(heir, catches ir.Expr) {
	if l.program.Uses.Throws {
		l.set(ir.Dot(heir, "catches"), catches)
	}
}

func (l *lowerer) catchStmt(s *core.Catch) {
	site, outer, done := l.step(s), l.catch, l.newLabel("caught")
	l.blockAfter(&core.Block{Origin: s.Origin}, func() {
		gates := make([]*ir.Gate, len(s.Into))
		for i, target := range slices.Backward(s.Into) {
			gates[i] = l.openCatch(target)
		}
		l.block(s.Body)
		for i, target := range s.Into {
			l.site = site
			l.emit(&ir.Goto{To: done}, &ir.Resume{Gate: gates[i]})
			t := l.typeOf(target).Value().Elem
			l.give(target, ir.Deref(&ir.Cast{C: ir.PointerTo(l.typ(t).C), X: thrownValue}), t)
		}
		l.emit(done)
	})
	l.catch = outer
}

var thrownValue = ir.Dot(ir.Deref(ir.Thrown), "value")

func (l *lowerer) openCatch(target syntax.Expr) *ir.Gate {
	data := l.typeOf(target).Value().Elem.Data
	related := &ir.Binary{Op: "==", X: ir.Dot(ir.Deref(ir.Thrown), "family"), Y: l.family(data)}
	gate := &ir.Gate{
		Kind: debuginfo.EventGate, Event: l.caught, Eager: true, Label: syntax.Describe(target),
		Var: l.hidden("catch", catchType), Takes: &ir.Binary{Op: "&&", X: related, Y: l.isA(thrownValue, data)},
	}
	l.set(ir.Dot(l.place(gate.Var), "outer"), l.catches())
	l.emit(&ir.Open{Gate: l.gate(gate)})
	l.takeSlot()
	l.catch = gate.Var
	return gate
}

func (l *lowerer) family(data *types.DataType) ir.Expr {
	return ir.Int(slices.Index(l.info.Data, data.Root()))
}

func (l *lowerer) throw(s *core.Throw) {
	l.step(s)
	t := l.typeOf(s.Value).Value()
	l.scoped(func() { l.throwAt(l.let("exception", pointerTo(l.typ(t)), l.dataPointer(s.Value)), t) })
}

// throwAt throws the value of type t that exception points to.
func (l *lowerer) throwAt(exception ir.Expr, t *types.Type) {
	event, message := l.thrownEvent(l.tuple([]*types.Type{t})), ir.Expr(ir.Null)
	event.Pos = l.site.Pos
	for _, field := range t.Data.Fields {
		if field.Name == "message" && field.Type.Kind == types.Pointer {
			message = &ir.Cast{C: "const char *", X: ir.Dot(ir.Deref(exception), fieldName(field))}
		}
	}
	fault := ir.Apply("CEU_FAULT_WITH", l.here(), ir.Apply("ceu_uncaught", ir.Quote("nothing catches this "+t.Data.Name), message))
	l.nested(&ir.Throw{Event: event, Catch: l.catches(), Value: exception, Family: l.family(t.Data), Fault: fault})
}
