package lower

import (
	"maps"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// An async runs in slices: up to each emit, and to the end of each round of a loop.
func (l *lowerer) asyncBlock(s *core.Async) {
	l.step(s)
	outer, shadowed := l.async, map[*types.Symbol]*ir.Var{}
	l.blockAfter(s.Body, func() {
		if l.dialect.Has(dialect.AsyncsCopy) {
			l.copyListed(s.Vars, shadowed)
		}
		l.yieldAsync()
		l.async = true
	})
	l.async = outer
	maps.Copy(l.vars, shadowed)
}

// copyListed gives an async of dialect 0.1 its own copies of the variables that it lists.
func (l *lowerer) copyListed(names []*syntax.Name, shadowed map[*types.Symbol]*ir.Var) {
	for _, name := range names {
		symbol := l.info.Symbol(name)
		if symbol.Kind != types.VarSym || symbol.Type.Kind == types.Array || shadowed[symbol] != nil {
			continue
		}
		shadowed[symbol] = l.varOf(symbol)
		l.allocate(symbol)
		l.set(l.place(l.declare(symbol)), l.place(shadowed[symbol]))
	}
}

func asyncGate() *ir.Gate { return &ir.Gate{Kind: debuginfo.AsyncGate, Label: "async"} }

func (l *lowerer) yieldAsync() { l.stand(asyncGate()) }

func (l *lowerer) endsInYield(b *core.Block) bool {
	if len(b.Stmts) == 0 {
		return false
	}
	last, ok := b.Stmts[len(b.Stmts)-1].(*core.Emit)
	if !ok {
		return false
	}
	symbol := l.info.EventNamed(last.Event)
	return symbol == nil || symbol.Kind == types.EventSym && symbol.Dir == syntax.Input
}

func (l *lowerer) emitTime(d *syntax.Duration) {
	duration := micros(d)
	if d.Count != nil {
		duration = &ir.Cast{C: "int64_t", X: &ir.Binary{Op: "*", X: l.value(d.Count), Y: &ir.Cast{C: "int64_t", X: duration}}}
	}
	if l.fn != nil {
		l.program.Uses.Posts, l.program.Uses.PostedTime = true, true
		l.eval("ceu_post_time", duration)
		return
	}
	l.program.Uses.AsyncTime = true
	l.eval("ceu_owe", duration)
	l.yieldAsync()
}

// emitInput ends the slice first, since the reaction may abort the async.
func (l *lowerer) emitInput(symbol *types.Symbol, args []syntax.Expr) {
	event, gate := l.event(symbol), l.gate(asyncGate())
	l.simulated[event] = true
	l.scoped(func() {
		values := l.values(symbol, args)
		l.emit(&ir.Open{Gate: gate}, &ir.React{Event: event, Values: values})
	})
	l.emit(&ir.Return{}, &ir.Resume{Gate: gate})
}

// detached lowers a body that runs outside reactions, in the instance that the pointer names.
func (l *lowerer) detached(s core.Stmt, name string, params []*ir.Temp, instance ir.Expr, body *core.Block) *ir.Func {
	fn := l.newFunc(name, body.Pos(), nil, voidType)
	fn.Params = params
	unit := l.unit
	l.funcBody(fn, unit, func() {
		l.exits[s] = l.result
		if unit.ID != 0 {
			self := &ir.Temp{Name: "ceu_self", Type: pointerTo(unit.Type)}
			l.emit(&ir.Let{Temp: self, Value: &ir.Cast{C: self.Type.C, X: instance}}, &ir.Eval{X: self})
		}
		l.block(body)
	})
	return fn
}

// exposeShared lets the debugger find what a detached body stores in the variables around it.
func (l *lowerer) exposeShared(body *core.Block) {
	l.callsC()
	var seen []*ir.Var
	l.emit(&ir.Debug{Body: l.capture(func() {
		core.Inspect(body, func(n syntax.Node) bool {
			name, ok := n.(*syntax.Name)
			if !ok {
				return true
			}
			symbol := l.info.Symbol(name)
			v := l.vars[symbol]
			if v == nil || v.Func != nil || slices.Contains(seen, v) || !l.encloses(v.Unit) {
				return true
			}
			seen = append(seen, v)
			place := l.storage(v)
			if symbol.Type.Kind == types.Alias && isSized(symbol.Type.Elem) {
				place = ir.Deref(place)
			}
			l.emit(&ir.Eval{X: &ir.Exposed{Place: place, C: anyPointer.C}})
			return true
		})
	})})
}

func (l *lowerer) encloses(u *ir.Unit) bool {
	at := l.unit
	for at != u && at.Outer != nil {
		at = at.Outer
	}
	return at == u || u.ID == 0
}

var threadParam = &ir.Temp{Name: "ceu_this_thread", Type: threadType}

// thread yields whether the system could start it.
func (l *lowerer) thread(s *core.Thread) {
	l.step(s)
	instance := &ir.Temp{Name: "ceu_instance", Type: anyPointer}
	fn := l.detached(s, "thread", []*ir.Temp{instance, threadParam}, instance, s.Body)
	l.exposeShared(s.Body)
	l.part(func() {
		gate := &ir.Gate{Kind: debuginfo.ThreadGate, Label: "thread", Var: l.hidden("thread", threadType)}
		thread := l.place(gate.Var)
		abandon := &ir.Eval{X: ir.Apply("ceu_thread_abandon", thread)}
		gate.Release = []ir.Op{abandon}
		l.set(thread, ir.Apply("ceu_thread_start", ir.Text(fn.C), ir.Addr(ir.Self(l.unit))))
		for _, target := range s.Into {
			l.give(target, &ir.Binary{Op: "!=", X: thread, Y: ir.Null}, ceuInt)
		}
		l.when(thread, func() {
			l.stand(gate)
			l.emit(abandon)
		})
	})
}

func (l *lowerer) sync(s *core.Sync) {
	l.step(s)
	l.when(ir.Not(ir.Apply("ceu_sync_begin", threadParam)), func() { l.jump(l.result) })
	l.guarded(s.Body, "ceu_sync_end")
}

// interrupt attaches a handler until the end of the block.
func (l *lowerer) interrupt(s *core.Interrupt) {
	l.step(s)
	var instance ir.Expr
	if l.unit.ID != 0 {
		global := &ir.Temp{Name: l.unique("ceu_interrupted"), Type: anyPointer}
		l.program.Globals = append(l.program.Globals, global)
		l.emit(&ir.Store{Place: global, Value: ir.Addr(ir.Self(l.unit)), Foreign: true})
		instance = global
	}
	fn := l.detached(s, "interrupt", nil, instance, s.Body)
	l.exposeShared(s.Body)
	l.attachHandler(fn, s.Args)
}

func (l *lowerer) atomic(s *core.Atomic) {
	l.step(s)
	l.callsC() // so that what handlers stored shows up here
	l.eval("ceu_out_isr_off")
	l.guarded(s.Body, "ceu_out_isr_on")
}
