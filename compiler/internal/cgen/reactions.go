package cgen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

const valuesParam = "const void *ceu_values"

// reactions writes the walks, behind the functions that the runtime expects.
func (g *generator) reactions() {
	if g.program.Uses.Queue {
		g.definition("static void ceu_drain("+valuesParam+")", func() {
			g.line("unsigned ceu_gate;")
			g.line("while ((ceu_gate = ceu_dequeue(ceu_main.slots)) != 0) ", call(g.main, "run", "", "(ceu_slot)ceu_gate", "ceu_values"), ";")
		})
	}
	g.entry("void ceu_run_main(void)", g.bootCalls()...)
	if g.program.Uses.Shifts {
		g.shifts()
	}
	for _, e := range g.program.Events {
		switch e.Dir {
		case debuginfo.Input:
			g.input(e)
		case debuginfo.Output:
			g.outputHook(e)
			g.callbackHook(e)
		case debuginfo.Internal:
			g.internal(e)
		}
	}
	g.dispatch()
	g.settle()
	g.timers()
	g.asyncs()
	g.threads()
	g.forget()
	if g.watches() {
		g.deathWalks()
	}
}

// entry writes a function of the runtime's that makes these calls.
func (g *generator) entry(head string, calls ...string) {
	g.definition("CEU_STATIC "+head, func() {
		for _, c := range calls {
			g.statement(c)
		}
	})
}

// query writes a function of the runtime's that answers with a walk.
func (g *generator) query(name string, w *walk) {
	w.name, w.first, w.pausable = name, true, true
	start := g.walk(w)
	if start == "" {
		start = "false"
	}
	g.entry("bool ceu_"+name+"(void)", "return "+start)
}

func (g *generator) drain(values string) string {
	if g.program.Uses.Queue {
		return "ceu_drain(" + values + ")"
	}
	return ""
}

func (g *generator) bootCalls() []string {
	var calls []string
	if g.program.Uses.Liveness || g.options.Debug {
		calls = append(calls, "CEU_SET(ceu_main.org.alive, true)")
	}
	return append(calls, call(g.main, "run", "", "0", "NULL"), g.drain("NULL"))
}

func (g *generator) whenOpen(gate *ir.Gate) []string { return []string{g.opened(gate)} }

func (g *generator) whenMarked(gate *ir.Gate) []string { return []string{g.marked(gate)} }

func (g *generator) whenEither(gate *ir.Gate) []string {
	return []string{g.opened(gate), g.marked(gate)}
}

func (g *generator) resume(gate *ir.Gate, values string) {
	g.line(call(gate.Unit, "run", "ceu_self", strconv.Itoa(g.number[gate]), values), ";")
}

// mark picks a gate to wake in this reaction, so that one that opens during it is left alone.
// The debugger need not hear of that, unless a pause can keep the mark for later.
func (g *generator) mark(gate *ir.Gate) {
	switch {
	case g.program.Uses.Queue:
		g.enqueue(gate, "CEU_RANK_WOKEN")
	case g.has(debuginfo.PauseGate):
		g.set(g.slot(gate.Slot), g.marked(gate))
	default:
		g.line(g.slot(gate.Slot), " = ", g.marked(gate), ";")
	}
}

// hear is what a gate does when its event happens.
func (g *generator) hear(gate *ir.Gate) {
	if gate.Kind == debuginfo.PauseGate {
		g.hearPause(gate)
	} else {
		g.resume(gate, "ceu_values")
	}
}

// input marks the waiting trails, and then wakes the marked ones. Nothing runs before the first
// slot of the main program that is looked at, so the gates there need no mark.
func (g *generator) input(e *ir.Event) {
	wake := &walk{name: "wake_" + e.Name, params: []string{valuesParam}, gates: g.byEvent[e], visit: g.hear, runs: true, pausable: true}
	first := g.route(wake)[g.main]
	direct := func(gate *ir.Gate) bool {
		return !g.program.Uses.Queue &&
			(gate.Kind == debuginfo.PauseGate || gate.Unit == g.main && gate.Slot == first[0].Slot)
	}
	wake.states = func(gate *ir.Gate) []string {
		if direct(gate) {
			return g.whenOpen(gate)
		}
		return g.whenMarked(gate)
	}
	marks := g.walk(&walk{
		name: "mark_" + e.Name, gates: slices.DeleteFunc(slices.Clone(wake.gates), direct),
		states: g.whenOpen, visit: g.mark, pausable: true,
	})
	wakes := g.drain("ceu_values")
	if wakes == "" {
		wakes = g.walk(wake)
	}
	g.entry("void ceu_react_"+e.Name+"(uint8_t ceu_cause CEU_UNUSED, "+valuesParam+" CEU_UNUSED)",
		fmt.Sprintf("CEU_BEGIN(ceu_cause, %s, ceu_values, %s)", eventMacro(e), valuesSize(e)), marks, wakes, "ceu_finish()")
}

func (g *generator) dispatch() {
	g.definition("CEU_STATIC void ceu_dispatch(uint8_t ceu_cause CEU_UNUSED, int ceu_event, "+valuesParam+" CEU_UNUSED)", func() {
		g.block("switch (ceu_event)", func() {
			for _, e := range g.program.Events {
				if e.Dir == debuginfo.Input {
					g.line("case ", eventMacro(e), ": ceu_react_", e.Name, "(ceu_cause, ceu_values); break;")
				}
			}
			g.line("default: break;")
		})
	})
}

// settle lets the gates that sat out this reaction take part in the next.
func (g *generator) settle() {
	var own, others []*ir.Gate
	for _, gate := range g.byKind[debuginfo.EventGate] {
		switch {
		case !g.delayed(gate):
		case gate.Unit == g.main:
			own = append(own, gate)
		default:
			others = append(others, gate)
		}
	}
	open := func(gate *ir.Gate) { g.set(g.slot(gate.Slot), g.opened(gate)) }
	calls := []string{g.walk(&walk{name: "settle", gates: own, states: g.whenMarked, visit: open})}
	if start := g.walk(&walk{name: "settle_held", gates: others, states: g.whenMarked, visit: open}); start != "" {
		calls = append(calls, "if (ceu_unsettled) "+start, "ceu_unsettled = false")
	}
	g.entry("void ceu_settle(void)", calls...)
}

// timers wakes those whose deadline is now, and finds the next one on the way.
func (g *generator) timers() {
	gates := g.byKind[debuginfo.TimerGate]
	direct := func(gate *ir.Gate) bool { return gate.Eager && !g.program.Uses.Queue }
	due := func(gate *ir.Gate) string { return "ceu_due(" + g.member(gate.Var.C) + ")" }
	marks := g.walk(&walk{
		name: "mark_timers", gates: slices.DeleteFunc(slices.Clone(gates), direct),
		states: g.whenOpen, guard: due, visit: g.mark, pausable: true,
	})
	wakes := g.drain("NULL")
	if wakes == "" {
		wakes = g.walk(&walk{
			name: "wake_timers", gates: gates, runs: true, pausable: true,
			states: func(gate *ir.Gate) []string {
				if direct(gate) {
					return g.whenOpen(gate)
				}
				return g.whenMarked(gate)
			},
			guard: func(gate *ir.Gate) string {
				if direct(gate) {
					return due(gate)
				}
				return ""
			},
			visit: func(gate *ir.Gate) { g.resume(gate, "NULL") },
		})
	}
	g.entry("void ceu_wake_timers(void)", marks, wakes)

	states := g.whenOpen
	if g.has(debuginfo.PauseGate) {
		states = g.whenEither
		g.delayPaused(gates)
	}
	g.entry("void ceu_find_deadline(void)", g.walk(&walk{
		name: "find_deadline", gates: gates, states: states, pausable: true,
		visit: func(gate *ir.Gate) { g.line("ceu_consider(", g.member(gate.Var.C), ");") },
	}))
}

// delayPaused keeps the time left on paused timers the same while the clock moves.
func (g *generator) delayPaused(gates []*ir.Gate) {
	paused := func(gate *ir.Gate) string { return strings.Join(append(g.pauseFlags(gate), "ceu_paused"), " || ") }
	w := &walk{
		name: "delay_paused", params: []string{"ceu_time ceu_by", "bool ceu_paused"}, gates: gates, states: g.whenEither,
		guard:   func(gate *ir.Gate) string { return "(" + paused(gate) + ")" },
		visit:   func(gate *ir.Gate) { g.set(g.member(gate.Var.C), g.member(gate.Var.C)+" + ceu_by") },
		inherit: func(gate *ir.Gate) []string { return []string{"ceu_by", paused(gate)} },
	}
	g.entry("void ceu_delay_paused(ceu_time ceu_by CEU_UNUSED, bool ceu_paused CEU_UNUSED)", g.walk(w))
}

// slice runs a trail from an async or a thread, as a reaction of its own.
func (g *generator) slice(gate *ir.Gate) {
	g.line("CEU_BEGIN(CEU_BY_ASYNC, 0, NULL, 0);")
	g.resume(gate, "NULL")
	g.statement(g.drain("NULL"))
	g.line("ceu_finish();")
}

func (g *generator) asyncs() {
	gates := g.byKind[debuginfo.AsyncGate]
	g.query("find_async", &walk{gates: gates, states: g.whenEither, visit: func(*ir.Gate) {}})
	if gates == nil {
		return
	}
	g.query("wake_async", &walk{gates: gates, states: g.whenMarked, visit: g.slice})
	g.entry("void ceu_mark_asyncs(void)", g.walk(&walk{
		name: "mark_asyncs", gates: gates, states: g.whenOpen,
		visit: func(gate *ir.Gate) { g.set(g.slot(gate.Slot), g.marked(gate)) },
	}))
}

func (g *generator) threads() {
	gates := g.byKind[debuginfo.ThreadGate]
	g.query("find_thread", &walk{gates: gates, states: g.whenOpen, visit: func(*ir.Gate) {}})
	if gates == nil {
		return
	}
	g.query("wake_thread", &walk{
		gates: gates, states: g.whenOpen,
		guard: func(gate *ir.Gate) string { return g.member(gate.Var.C) + "->finished" },
		visit: g.slice,
	})
}

// deathWalks marks the trails that watch something dead and empties the option pointers to it,
// in one walk however many died. Another wakes those trails; a pause does not hold them back,
// since what they point to is gone.
func (g *generator) deathWalks() {
	gates := g.watchers()
	watch := func(gate *ir.Gate, field string) string { return g.member(gate.Var.C + "." + field) }
	mark := &walk{
		name: "mark_watchers", gates: gates, states: g.whenOpen,
		units:   slices.DeleteFunc(slices.Clone(g.program.Units), func(u *ir.Unit) bool { return len(u.Weak) == 0 }),
		eachOne: g.emptyDeadPointers,
		guard: func(gate *ir.Gate) string {
			if gate.Node {
				return "((const ceu_node *)" + watch(gate, "target") + ")->dead"
			}
			return "!ceu_if_alive(" + watch(gate, "target") + ")"
		},
		visit: func(gate *ir.Gate) {
			if gate.Result != nil {
				g.set(g.member(gate.Result.C), g.expr(gate.ResultFrom))
			}
			g.set(watch(gate, "depth"), "ceu_notice_depth + 1")
			g.set(g.slot(gate.Slot), g.marked(gate))
			g.line("ceu_notice_due = true;")
		},
	}
	wake := &walk{
		name: "wake_watchers", gates: gates, states: g.whenMarked, runs: true,
		guard: func(gate *ir.Gate) string { return watch(gate, "depth") + " >= ceu_notice_depth" },
		visit: func(gate *ir.Gate) { g.resume(gate, "NULL") },
	}
	g.entry("void ceu_mark_watchers(void)", g.walk(mark))
	g.entry("void ceu_wake_watchers(void)", g.walk(wake))
	g.nearNotices(mark, wake)
}

func (g *generator) emptyDeadPointers() {
	for _, v := range g.unit.Weak {
		g.emptyIfDead(g.member(v.C), v.Type, 0)
	}
}

// emptyIfDead empties each option pointer within place whose organism has ended.
func (g *generator) emptyIfDead(place string, t *ir.Type, depth int) {
	i := "ceu_i" + strconv.Itoa(depth)
	each := func(count, items string) {
		g.block("for (size_t "+i+" = 0; "+i+" < "+count+"; "+i+"++)", func() { g.emptyIfDead(items+"["+i+"]", t.Elem, depth+1) })
	}
	fields := func(of string, list []*ir.Field) {
		for _, field := range list {
			g.emptyIfDead(of+"."+field.C, field.Type, depth)
		}
	}
	switch {
	case !t.HoldsWeak():
	case t.IsWeak():
		g.when(place+" && !ceu_if_alive("+place+")", func() { g.set(place, "("+t.C+")NULL") })
	case t.Kind == debuginfo.Vector:
		each(place+".head.len", "(("+ir.PointerTo(t.Elem.C)+")"+place+".head.items)")
	case t.Kind == debuginfo.Array:
		each("(size_t)("+g.expr(t.Len)+")", place)
	case t.Kind == debuginfo.Union:
		for n, tag := range t.Tags {
			g.when(place+".tag == "+strconv.Itoa(n), func() { fields(place+".as."+tag.C, tag.Fields) })
		}
	default:
		fields(place, t.Fields)
	}
}
