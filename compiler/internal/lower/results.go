package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A unit ends with a result of its own type. A frame leaves it in its caller's record of the call.
// An organism keeps it: an int in the runtime's header, where an interface finds it without asking
// for the class, and anything else in a variable.

// typedResult is the one unit among these that is a code or whose result is no int, or nil.
// The classes behind an interface all yield ints.
func (l *lowerer) typedResult(units []*ir.Unit) *ir.Unit {
	if len(units) != 1 || units[0].Result == l.typ(ceuInt) && units[0].Code == nil {
		return nil
	}
	return units[0]
}

// resultIn is where the instance that org points to keeps a result that is no int.
func (l *lowerer) resultIn(u *ir.Unit, org ir.Expr) ir.Expr {
	if u.ResultVar == nil {
		l.elsewhere(context{unit: u, memory: u.Memory, site: l.site}, func() { u.ResultVar = l.hidden("result", u.Result) })
	}
	return ir.Dot(ir.Deref(&ir.Cast{C: ir.PointerTo(u.Type.C), X: org}), u.ResultVar.C)
}

// asResult is e as u yields it. An int takes a pointer too.
func (l *lowerer) asResult(u *ir.Unit, e syntax.Expr) ir.Expr {
	if u.Result != l.typ(ceuInt) {
		return l.convert(e, l.results[u])
	}
	value := l.value(e)
	if isAddress(l.typeOf(e).Value()) {
		value = &ir.Cast{C: "intptr_t", X: value}
	}
	return &ir.Cast{C: u.Result.C, X: value}
}

// storeResult is the `escape` of the running instance.
func (l *lowerer) storeResult(u *ir.Unit, e syntax.Expr) {
	switch u.Kind {
	case debuginfo.MainUnit:
		l.emit(&ir.Store{Place: ir.Text("ceu_result"), Value: l.asResult(u, e), Foreign: true})
	case debuginfo.ClassUnit:
		l.storeResultOf(u.Type.Units, ir.Addr(ir.Self(u)), e)
		l.passResult(u)
	case debuginfo.FrameUnit:
		l.set(ir.Dot(ir.Deref(l.place(u.Frame.CallVar)), "result"), l.asResult(u, e))
	}
}

// storeResultOf gives a result to the organism that org points to, which is of one of units.
func (l *lowerer) storeResultOf(units []*ir.Unit, org ir.Expr, e syntax.Expr) {
	if u := l.typedResult(units); u != nil {
		l.set(l.resultIn(u, org), l.asResult(u, e))
		return
	}
	l.eval("ceu_set_result", org, l.asResult(l.program.Units[0], e))
}

// takeResult has gate keep the result of the organism that it watches through target, and returns its type.
// One that is already dead has its result now, and a null pointer yields zero.
func (l *lowerer) takeResult(gate *ir.Gate, units []*ir.Unit, target ir.Expr) *types.Type {
	u := l.typedResult(units)
	if u == nil {
		l.program.Uses.Results = true
		gate.Result, gate.ResultFrom = l.hidden("result", intType), ir.Apply("ceu_result_of", target)
		l.set(l.place(gate.Result), gate.ResultFrom)
		return ceuInt
	}
	gate.Result, gate.ResultFrom = l.hidden("result", u.Result), l.resultIn(u, target)
	l.open(gate.Result)
	l.when(target, func() { l.set(l.place(gate.Result), gate.ResultFrom) })
	return l.results[u]
}

// callRecord is the type of a trail's side of a call of u. Its `resume` is 0 until the frame outlives its first run.
func (l *lowerer) callRecord(u *ir.Unit) *ir.Type {
	return l.intern(&ir.Type{Kind: debuginfo.Record, Name: "call", C: "ceu_call_" + mangle(u.Result.C), Unbuilt: true, Fields: []*ir.Field{
		{Name: "frame", C: "frame", Type: orgPointer},
		{Name: "result", C: "result", Type: u.Result},
		{Name: "resume", C: "resume", Type: runtimeType("ceu_slot")},
	}})
}
