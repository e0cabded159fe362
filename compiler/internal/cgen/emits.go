package cgen

import (
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

const ownerParam = "const void *ceu_owner"

func emitName(e *ir.Event) string { return "emit" + strconv.Itoa(e.ID) + "_" + ir.Identifier(e.Name) }

// internal writes the function that emits an event. It needs no marks: a gate that opens during
// the emit is delayed anyway. An event that only its owner awaits goes straight to that instance.
func (g *generator) internal(e *ir.Event) {
	w := &walk{name: emitName(e), gates: g.byEvent[e], states: g.whenOpen, pausable: true}
	if len(w.gates) == 0 || e.Shift != ir.NoShift {
		return
	}
	if e.Thrown {
		g.catches(w)
		return
	}
	if g.program.Uses.Queue {
		w.visit = g.mark
	} else {
		w.params, w.visit, w.runs = []string{valuesParam}, g.hear, true
	}
	w.local = e.Owned && e.Home != nil && !g.has(debuginfo.PauseGate) &&
		!slices.ContainsFunc(w.gates, func(gate *ir.Gate) bool { return gate.Owner != nil })
	compares, claims := e.Owned && !w.local, g.claims(w)
	if compares {
		w.params = append(w.params, ownerParam)
	}
	if claims {
		w.params = append(w.params, "bool ceu_claimed")
	}
	w.guard = func(gate *ir.Gate) string {
		var mine, free string
		if compares && gate.Owner != nil {
			mine = "ceu_owner == " + g.member(gate.Owner.C)
		} else if compares {
			mine = "ceu_owner == " + g.self()
		}
		if claims && g.delayed(gate) {
			free = "!ceu_claimed"
		}
		return all(mine, free)
	}
	if slices.ContainsFunc(w.gates, func(gate *ir.Gate) bool { return gate.Depth != nil }) {
		g.markingEmit(e, w)
		return
	}
	start := g.emitWalk(e, w)
	g.definition(emitHead(w.name), func() {
		if claims {
			g.line("static const ceu_emit *ceu_latest;")
			g.line("const ceu_emit ceu_this = {ceu_latest, ceu_owner};")
			g.line("bool ceu_claimed CEU_UNUSED = ceu_is_claimed(ceu_latest, ceu_owner);")
			g.line("ceu_latest = &ceu_this;")
			defer g.line("ceu_latest = ceu_this.outer;")
		}
		g.statement(start)
	})
}

func emitHead(name string) string {
	return "CEU_HELPER void ceu_" + name + "(" + ownerParam + " CEU_UNUSED, " + valuesParam + " CEU_UNUSED)"
}

// emitWalk writes w, and returns the call that starts it in an emit of e.
func (g *generator) emitWalk(e *ir.Event, w *walk) string {
	start := g.walk(w)
	if w.local {
		return call(e.Home, w.name, "("+e.Home.Type.C+" *)ceu_owner", w.args()...)
	}
	return start
}

// markingEmit wakes exactly those who awaited the event when the emit began. Each is marked with
// the depth of the emit, so that one nested in it leaves them alone.
func (g *generator) markingEmit(e *ir.Event, wake *walk) {
	isPause := func(gate *ir.Gate) bool { return gate.Kind == debuginfo.PauseGate }
	wake.params = append(wake.params, "ceu_depth ceu_by")
	mark := *wake
	mark.name, mark.runs, mark.gates = "mark_"+wake.name, false, slices.DeleteFunc(slices.Clone(wake.gates), isPause)
	mark.visit = func(gate *ir.Gate) {
		g.mark(gate)
		g.line(g.member(gate.Depth.C), " = ceu_by;")
	}
	wake.pausable = len(mark.gates) < len(wake.gates) // else a trail would keep its mark through a pause
	wake.states = func(gate *ir.Gate) []string {
		if isPause(gate) {
			return g.whenOpen(gate)
		}
		return g.whenMarked(gate)
	}
	wake.guard = func(gate *ir.Gate) string {
		if isPause(gate) {
			return mark.guard(gate)
		}
		return g.member(gate.Depth.C) + " == ceu_by"
	}
	marks, wakes := g.emitWalk(e, &mark), g.emitWalk(e, wake)
	g.definition(emitHead(wake.name), func() {
		g.line("static ceu_depth ceu_emits;")
		g.line("ceu_depth ceu_by CEU_UNUSED = ++ceu_emits;")
		g.statement(marks)
		g.statement(wakes)
		g.line("ceu_emits--;")
	})
}

// claims reports whether one trail can emit an event again while another has yet to wake for it.
func (g *generator) claims(w *walk) bool {
	first := w.gates[0]
	alone := (first.Unit == g.main || w.local) &&
		!slices.ContainsFunc(w.gates, func(gate *ir.Gate) bool { return gate.Unit != first.Unit || gate.Slot != first.Slot })
	return !alone && slices.ContainsFunc(w.gates, g.delayed)
}

func (g *generator) emit(op *ir.Emit) {
	owner, values := g.expr(op.Owner), g.expr(op.Values)
	wake := func() {
		if e := op.Event.Walked(); len(g.byEvent[e]) > 0 {
			g.line("ceu_", emitName(e), "(", owner, ", ", values, ");")
		}
	}
	if !g.program.Uses.Queue {
		g.nested("CEU_FOR_EMIT", op.Event.ID, owner, values, valuesSize(op.Event), wake)
		return
	}
	if g.traced {
		g.linef("ceu_queue_emit(%d, %s, %s);", op.Event.ID, values, valuesSize(op.Event))
	}
	wake()
}

// outputHook sends an output to the most specific hook that the program's C or the platform defines.
func (g *generator) outputHook(e *ir.Event) {
	kind, size := "emit", valuesSize(e)+", "
	if e.Call {
		kind, size = "call", ""
	}
	values := "(values)"
	if e.Args == nil {
		values = ""
	}
	hooks := [][2]string{
		{"ceu_out_" + kind + "_" + e.Name, values},
		{"ceu_out_" + kind, "(tceu_app *)NULL, " + eventMacro(e) + ", " + size + "CEU_UNTYPED(values)"},
	}
	if g.program.Uses.EventHooks {
		hooks = append(hooks, eventHooks(e)...)
	}
	g.line()
	directive, head := "#if", "#define "+e.Hook()+"(values) "
	for _, hook := range hooks {
		g.line(directive, " defined(", hook[0], ")")
		g.line(head, hook[0], "(", hook[1], ")")
		directive = "#elif"
	}
	g.line("#else")
	g.line(head, "ceu_output(", eventMacro(e), ", values)")
	g.line("#endif")
}

// eventHooks take a pointer itself, and anything else by address.
func eventHooks(e *ir.Event) [][2]string {
	data, size, whole := "", "0", "NULL"
	if e.Args != nil {
		data = "&(values)->_1"
		if e.Args.Fields[0].Type.Kind == debuginfo.Pointer {
			data = "(values)->_1"
		}
		size, whole = "sizeof *"+data, data
	}
	return [][2]string{
		{"ceu_out_event_" + e.Name, data},
		{"ceu_out_event", eventMacro(e) + ", " + size + ", " + whole},
	}
}
