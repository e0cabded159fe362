package lower

import (
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var lateType = &types.Type{Kind: types.Int, Name: "s64"}

func (l *lowerer) await(s *core.Await) {
	if s.Call {
		l.awaitCall(s)
		return
	}
	once := func() {
		l.step(s)
		l.wait(s.Event, s.Into, s.Eager)
	}
	if s.Until == nil {
		once()
		return
	}
	done := l.newLabel("until")
	l.emit(&ir.Loop{Body: l.capture(func() {
		once()
		l.when(l.value(s.Until), func() { l.emit(&ir.Goto{To: done}) })
	})}, done)
}

// stand stops the trail at a gate until it wakes.
func (l *lowerer) stand(gate *ir.Gate) {
	l.emit(&ir.Open{Gate: l.gate(gate)}, &ir.Halt{}, &ir.Resume{Gate: gate})
}

// wait stops the trail until what e names happens.
func (l *lowerer) wait(e syntax.Expr, targets []syntax.Expr, eager bool) {
	if e == nil {
		l.emit(&ir.Open{Gate: l.gate(&ir.Gate{Kind: debuginfo.ForeverGate, Label: "FOREVER"})}, &ir.Halt{})
		return
	}
	gate := &ir.Gate{Label: syntax.Describe(e)}
	l.part(func() {
		duration, timed := e.(*syntax.Duration)
		shift, shifts := e.(*syntax.PauseEvent)
		switch symbol := l.info.EventNamed(e); {
		case shifts:
			l.waitShift(gate, shift)
		case timed:
			l.waitTime(gate, duration, targets)
		case symbol != nil && symbol.Kind == types.EventSym:
			gate.Kind, gate.Eager = debuginfo.EventGate, eager
			l.listen(gate, e)
			l.noteFresh(gate)
			if unlocked, ok := e.(*syntax.Field); ok && l.site.Kind == core.LockKeyword {
				gate.Lock = l.varOf(l.symbolOf(unlocked.X))
				gate.Label = gate.Lock.Name
			}
			l.stand(gate)
			l.receive(symbol, targets)
		case l.typeOf(e).MayNameInstance():
			l.waitInstance(gate, e, targets)
		case l.typeOf(e).Value().Kind == types.Org:
			l.waitOrg(gate, ir.Addr(l.value(e)), l.typ(l.typeOf(e).Value()).Units, targets)
		default:
			l.waitNode(gate, l.node(e))
		}
	})
}

func (l *lowerer) receive(symbol *types.Symbol, targets []syntax.Expr) {
	for i, target := range targets {
		if l.holdsValue(symbol) {
			l.give(target, l.place(l.varOf(symbol)), symbol.Type)
			continue
		}
		values := ir.Deref(&ir.Cast{C: "const " + ir.PointerTo(l.tuple(symbol.Params).C), X: ir.Values})
		l.give(target, ir.Dot(values, tupleField(i)), carried(symbol.Params[i]))
	}
}

func (l *lowerer) waitTime(gate *ir.Gate, d *syntax.Duration, targets []syntax.Expr) {
	gate.Kind, gate.Var = debuginfo.TimerGate, l.hidden("deadline", timeType)
	gate.Eager = d.Count == nil && d.Micros > 0
	duration := micros(d)
	if d.Count != nil {
		count, unit := l.value(d.Count), duration
		if l.typeOf(d.Count).Value().Kind == types.Float {
			count, unit = &ir.Binary{Op: "*", X: count, Y: unit}, ir.Int(1)
		}
		duration = ir.Apply("CEU_DURATION", &ir.Cast{C: "ceu_span", X: count}, unit, l.here())
	}
	l.set(l.place(gate.Var), ir.Apply("ceu_arm", duration))
	l.stand(gate)
	for _, target := range targets {
		l.give(target, ir.Text("ceu_late"), lateType)
	}
}

func micros(d *syntax.Duration) ir.Expr { return ir.Text(strconv.FormatInt(d.Micros, 10)) }

// waitOrg goes on at once when the organism is already dead.
func (l *lowerer) waitOrg(gate *ir.Gate, org ir.Expr, units []*ir.Unit, targets []syntax.Expr) {
	l.watch(units)
	target := l.watchOn(gate, org)
	var result *types.Type
	if len(targets) > 0 {
		result = l.takeResult(gate, units, target)
	}
	l.when(ir.Apply("ceu_if_alive", target), func() { l.stand(gate) })
	for _, t := range targets {
		l.give(t, l.place(gate.Result), result)
	}
}

// waitNode goes on at once at the null tag.
func (l *lowerer) waitNode(gate *ir.Gate, node ir.Expr) {
	gate.Node, l.program.Uses.NodeWatches = true, true
	l.when(l.watchOn(gate, node), func() { l.stand(gate) })
}

func (l *lowerer) watchOn(gate *ir.Gate, pointer ir.Expr) ir.Expr {
	gate.Kind, gate.Var = debuginfo.EndGate, l.hidden("watch", watchType)
	l.site.MayCrash = true
	target := ir.Dot(l.place(gate.Var), "target")
	l.set(target, &ir.Cast{C: "const void *", X: pointer})
	return target
}
