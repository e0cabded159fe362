package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A `code/await` is a class whose instances have a link to the one that they are declared in.
// One that a trail starts only to await it resumes that trail itself, so that its end costs no walk.

// nestCodes links each code to the unit around it, ahead of its body, since a prototype lets it be started earlier.
func (l *lowerer) nestCodes() {
	for _, class := range l.info.Classes {
		if u := l.units[class]; u != nil && u.Code != nil {
			l.elsewhere(context{unit: u, memory: u.Memory, site: l.site}, func() { l.nestIn(l.units[class.Code.Outer]) })
			l.intos[u] = class.Code.Into
		}
	}
}

// shownParams counts the parameters of a code that are members of its unit, which events are not.
func shownParams(class *types.Class) (n int) {
	for _, param := range class.Members[:class.Code.Params] {
		if param.Kind != types.EventSym {
			n++
		}
	}
	return n
}

// stateIn is where the instance of u that org points to says how far it is.
func (l *lowerer) stateIn(u *ir.Unit, org ir.Expr) ir.Expr {
	if u.Code.State == nil {
		l.elsewhere(context{unit: u, memory: u.Memory, site: l.site}, func() { u.Code.State = l.hidden("state", byteType) })
	}
	return ir.Dot(ir.Deref(&ir.Cast{C: ir.PointerTo(u.Type.C), X: org}), u.Code.State.C)
}

// enlist adds gate to the callers of u. It returns the state of the instance at org, and the value by which that names the gate.
func (l *lowerer) enlist(u *ir.Unit, org ir.Expr, gate *ir.Gate) (state, number ir.Expr) {
	state, n := l.stateIn(u, org), ir.FirstCaller+len(u.Code.Callers)
	u.Code.State.Type, u.Code.Callers = counterType(n), append(u.Code.Callers, gate)
	return state, ir.Int(n)
}

// awaitCall waits for the instance that the statement before has started, unless that has ended already.
func (l *lowerer) awaitCall(s *core.Await) {
	l.step(s)
	callee := l.varOf(l.symbolOf(s.Event))
	u, org := unitIn(callee), ir.Addr(l.storage(callee))
	l.part(func() {
		gate := &ir.Gate{Kind: debuginfo.EndGate, Label: u.Name, Callee: callee, Call: true, Var: l.hidden("callee", anyPointer)}
		gate.Var.DebugOnly = true
		state, number := l.enlist(u, org, gate)
		l.when(ir.Not(state), func() {
			l.emit(&ir.Debug{Body: []ir.Op{&ir.Store{Place: l.place(gate.Var), Value: org}}})
			l.set(state, number)
			l.stand(gate)
		})
	})
	for _, target := range s.Into {
		l.give(target, l.resultIn(u, org), l.results[u])
	}
	if l.ownsHeap(l.results[u]) {
		l.eval(u.Result.Closer(), ir.Addr(l.resultIn(u, org)))
	}
}

// waitInstance waits for the end of what an optional alias names, if anything. It yields an option,
// which is empty unless the instance ended with a result during the wait.
func (l *lowerer) waitInstance(gate *ir.Gate, alias syntax.Expr, targets []syntax.Expr) {
	u := l.units[l.typeOf(alias).Named().Class]
	l.watch(u.Type.Units)
	if name := l.info.SymbolOf(alias); name != nil {
		gate.Call = name.Generated
	}
	target, result := l.watchOn(gate, l.value(alias)), l.results[u].Optional()
	if len(targets) > 0 {
		gate.Result = l.hidden("result", l.typ(result))
		l.open(gate.Result)
		ended := &ir.Binary{Op: "==", X: l.stateIn(u, target), Y: ir.Int(ir.Ended)}
		gate.ResultFrom = &ir.Choice{If: ended, Then: l.coerce(l.resultIn(u, target), l.results[u], result), Else: l.place(gate.Result)}
	}
	l.when(ir.Apply("ceu_if_alive", target), func() { l.stand(gate) })
	for _, t := range targets {
		l.give(t, l.place(gate.Result), result)
	}
}

// passResult gives the result of the running instance of a recursive code to the trail that awaits it, if one does.
func (l *lowerer) passResult(u *ir.Unit) {
	if symbol := l.intos[u]; symbol != nil {
		into, t := l.place(l.varOf(symbol)), l.results[u]
		l.when(into, func() { l.set(ir.Deref(into), l.coerce(l.resultIn(u, ir.Addr(ir.Self(u))), t, t.Optional())) })
	}
}
