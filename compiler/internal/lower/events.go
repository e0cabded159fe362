package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// An eventTable maps symbols to events. An internal event is a name and the instance that owns it.
// Members that an interface could name are one event in all classes, told apart by their owners.
type eventTable struct {
	events     map[*types.Symbol]*ir.Event
	homes      map[*types.Symbol]*ir.Unit // where each internal event is declared
	interfaced map[string]bool
	shared     map[sharedEvent]*ir.Event
	simulated  map[*ir.Event]bool // inputs that an async emits

	addressed map[*types.Symbol]bool // events that aliases may name, or that are fields of data
	walked    map[*ir.Type]*ir.Event // the first of those with each type of values
	fresh     []freshAwait
}

type sharedEvent struct {
	name string
	args *ir.Type
}

func newEventTable(info *types.Info) eventTable {
	t := eventTable{
		events: map[*types.Symbol]*ir.Event{}, homes: map[*types.Symbol]*ir.Unit{},
		interfaced: map[string]bool{}, shared: map[sharedEvent]*ir.Event{}, simulated: map[*ir.Event]bool{},
		addressed: map[*types.Symbol]bool{}, walked: map[*ir.Type]*ir.Event{},
	}
	for _, class := range info.Classes {
		for _, member := range class.Members {
			if class.Interface && member.Kind == types.EventSym {
				t.interfaced[member.Name] = true
			}
		}
	}
	return t
}

var directions = map[syntax.Direction]debuginfo.Direction{
	syntax.Internal: debuginfo.Internal, syntax.Input: debuginfo.Input, syntax.Output: debuginfo.Output,
}

func (l *lowerer) event(symbol *types.Symbol) *ir.Event {
	if e := l.events[symbol]; e != nil {
		return e
	}
	key := sharedEvent{symbol.Name, l.tuple(symbol.Params)}
	internal := symbol.Dir == syntax.Internal
	shared := !internal || l.interfaced[symbol.Name] && symbol.IsMember()
	e := l.shared[key]
	if e == nil || !shared {
		e = &ir.Event{
			ID: len(l.program.Events), Name: symbol.Name, Dir: directions[symbol.Dir], Pos: symbol.Pos,
			Args: key.args, Call: symbol.Kind == types.FuncSym,
			Owned: internal && (shared || l.home(symbol).ID != 0),
		}
		if l.hasAddress(symbol) {
			l.shareWalk(e)
		} else if !shared {
			e.Home = l.home(symbol)
		}
		l.program.Events = append(l.program.Events, e)
	}
	if shared {
		l.shared[key] = e
	}
	l.events[symbol] = e
	return e
}

func (l *lowerer) home(symbol *types.Symbol) *ir.Unit {
	if u := l.homes[symbol]; u != nil {
		return u
	}
	if u := l.units[symbol.Class]; u != nil {
		return u
	}
	return l.program.Units[0]
}

func (l *lowerer) eventDecl(d *core.Event) {
	symbol := d.Symbol
	l.homes[symbol] = l.unit
	l.event(symbol)
	if l.holdsValue(symbol) {
		l.newSite(d.Pos(), "event")
		l.open(l.declare(symbol))
	}
	if l.hasAddress(symbol) {
		l.declareAddressed(symbol)
	}
	if d.Init != nil {
		l.statement(d.Init)
	}
}

// holdsValue reports whether an event is also a variable, as internal events are in dialect 0.1.
func (l *lowerer) holdsValue(symbol *types.Symbol) bool {
	return l.dialect.Has(dialect.ValuedEvents) && symbol.Dir == syntax.Internal && symbol.Type != nil && symbol.Type.Kind != types.Void
}

// chooseStart picks the input that the host sends after boot.
func (l *lowerer) chooseStart() {
	if l.dialect.Has(dialect.Modern) {
		return
	}
	for _, e := range l.program.Events {
		earlyStart := l.dialect.Has(dialect.StartEvent) && e.Name == "Start" && !l.simulated[e]
		if e.Dir == debuginfo.Input && (e.Name == "OS_START" || earlyStart) {
			l.program.Start = e
		}
	}
}

// symbolOf is the symbol that a name or a field stands for, or nil.
func (l *lowerer) symbolOf(e syntax.Expr) *types.Symbol {
	switch e := e.(type) {
	case *syntax.Name:
		return l.info.Symbol(e)
	case *syntax.Field:
		return l.info.Symbol(e.Name)
	}
	return nil
}

// owner points to the instance whose event e names. Self says that it is the running one.
func (l *lowerer) owner(e syntax.Expr) (pointer ir.Expr, self bool) {
	if l.hasAddress(l.info.EventNamed(e)) {
		return ir.Addr(l.value(e)), false
	}
	if field, ok := e.(*syntax.Field); ok && !l.isOwn(field) {
		return ir.Addr(l.value(field.X)), false
	}
	home := l.home(l.symbolOf(e))
	return ir.Addr(l.instance(home)), home == l.unit
}

// listen makes gate wait for the event that e names.
func (l *lowerer) listen(gate *ir.Gate, e syntax.Expr) {
	gate.Event = l.event(l.info.EventNamed(e))
	if !gate.Event.Owned {
		return
	}
	if owner, self := l.owner(e); !self {
		gate.Owner = l.hidden("owner", anyPointer)
		l.set(l.place(gate.Owner), &ir.Cast{C: anyPointer.C, X: owner})
	}
}

// values builds an event's values, and points to them.
func (l *lowerer) values(symbol *types.Symbol, args []syntax.Expr) ir.Expr {
	tuple := l.tuple(symbol.Params)
	if tuple == nil {
		return ir.Null
	}
	fields := make([]ir.Expr, len(symbol.Params))
	for i, param := range symbol.Params {
		if i < len(args) {
			fields[i] = l.convert(args[i], carried(param))
		} else {
			fields[i] = ir.Int(0) // dialect 0.1 lets an emit leave its value out
		}
	}
	return ir.Addr(l.let("args", tuple, l.applyInOrder(tuple.Maker(nil), args, fields)))
}

func (l *lowerer) emitStmt(s *core.Emit) {
	l.step(s)
	if d, ok := s.Event.(*syntax.Duration); ok {
		l.emitTime(d)
		return
	}
	switch symbol := l.info.EventNamed(s.Event); {
	case symbol.Dir == syntax.Output:
		l.emitOutput(symbol, s.Args, s.Into)
	case symbol.Kind == types.FuncSym:
		l.deliver(s.Into, l.callFunc(symbol, nil, s.Args), symbol.Type)
	case symbol.Dir == syntax.Input && l.fn != nil:
		l.postInput(symbol, s.Args)
	case symbol.Dir == syntax.Input:
		l.emitInput(symbol, s.Args)
	case l.program.Uses.Queue:
		l.emitQueued(symbol, s.Args)
	default:
		l.scoped(func() {
			op := &ir.Emit{Event: l.event(symbol), Owner: ir.Null}
			if op.Event.Owned {
				owner, _ := l.owner(s.Event)
				op.Owner = l.let("owner", anyPointer, owner)
			}
			op.Values = l.values(symbol, s.Args)
			l.nested(op)
		})
	}
}

func (l *lowerer) emitOutput(symbol *types.Symbol, args, targets []syntax.Expr) {
	event := l.event(symbol)
	result := ceuInt
	if event.Call {
		result = symbol.Type
	}
	if symbol.Body == nil {
		l.callsC()
	}
	l.scoped(func() {
		values := l.values(symbol, args)
		l.emit(&ir.Output{Event: event, Values: values})
		if symbol.Body != nil {
			l.runOutput(symbol.Body, values, targets)
			return
		}
		event.Answered = event.Answered || len(targets) > 0
		call := ir.Apply(event.Hook(), values)
		if len(targets) == 0 {
			call = &ir.Cast{C: "void", X: call} // the hook may be a macro for a constant
		} else if result.Kind == types.Pointer {
			call = &ir.Cast{C: l.typ(result).C, X: &ir.Cast{C: "intptr_t", X: call}}
		}
		l.deliver(targets, call, result)
	})
}

// runOutput calls the body of an output with the values of an emit, which then yields 0.
func (l *lowerer) runOutput(body *types.Symbol, values ir.Expr, targets []syntax.Expr) {
	args := make([]ir.Expr, len(body.Params))
	for i := range args {
		args[i] = ir.Dot(ir.Deref(values), tupleField(i))
	}
	l.noteCall(body)
	l.eval(l.funcOf(body).C, args...)
	for _, target := range targets {
		l.give(target, ir.Int(0), ceuInt)
	}
}

// emitQueued is the emit of dialect 0.1: emits in parallel trigger together, after the joins.
func (l *lowerer) emitQueued(symbol *types.Symbol, args []syntax.Expr) {
	op := &ir.Emit{Event: l.event(symbol), Owner: ir.Null, Values: ir.Null}
	if l.holdsValue(symbol) {
		place := l.place(l.varOf(symbol))
		if len(args) > 0 {
			l.set(place, l.convert(args[0], symbol.Type))
		}
		op.Values = ir.Addr(place)
	}
	level := ir.Text("ceu_level")
	l.enqueue("its turn to emit", &ir.Binary{Op: "+", X: level, Y: ir.Int(2)})
	l.emit(op)
	l.enqueue("the end of its emit", &ir.Binary{Op: "-", X: level, Y: ir.Int(1)})
}
