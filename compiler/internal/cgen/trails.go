package cgen

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

func (g *generator) trailOp(op ir.Op) {
	switch op := op.(type) {
	case *ir.Open:
		g.open(op.Gate)
	case *ir.Halt:
		g.line(g.jump(g.next))
	case *ir.Resume:
		g.label(g.resumeLabel(op.Gate))
		g.line(g.slot(op.Gate.Slot), " = 0;")
		if g.traced {
			g.linef("CEU_RECORD(ceu_record_wake(%s, %d));", g.self(), g.index[op.Gate])
		}
		if g.exposing() && op.Gate.Site.CallsC { // as in `await A until _f(x)`
			g.line("CEU_RECORD(ceu_record_into_c());")
		}
	case *ir.Enqueue:
		g.enqueue(op.Gate, g.expr(op.Rank))
	case *ir.Par:
		g.par(op)
	case *ir.Abort:
		g.abort(op)
	case *ir.Suspend:
		g.suspend(op)
	case *ir.Emit:
		g.emit(op)
	case *ir.Throw:
		g.throw(op)
	case *ir.Output:
		if g.traced {
			g.linef("CEU_RECORD(ceu_record_output(%d, %s, %s));", op.Event.ID, g.expr(op.Values), valuesSize(op.Event))
		}
	case *ir.React:
		g.line("ceu_react_", op.Event.Name, "(CEU_BY_ASYNC_INPUT, ", g.expr(op.Values), ");")
	case *ir.Post:
		g.line("ceu_post_input(", eventMacro(op.Event), ", ", g.expr(op.Values), ", ", valuesSize(op.Event), ");")
	case *ir.Attach:
		g.attach(op)
	case *ir.Notify:
		if op.Near {
			g.line(call(g.unit, "notify", "ceu_self", strconv.Itoa(op.Site.ID)), ";")
		} else if g.watches() {
			g.linef("ceu_notify(%d);", op.Site.ID)
		}
	case *ir.Init:
		g.linef("ceu_org_born(%s, %d);", g.expr(ir.Addr(ir.Dot(ir.Deref(op.Org), "org"))), op.Unit.ID)
		if len(op.Unit.Init) > 0 {
			g.line(call(op.Unit, "init", g.expr(op.Org)), ";")
		}
	case *ir.Launch:
		g.launch(op)
	case *ir.Kill:
		g.kill(op)
	case *ir.Finish:
		g.finish(op.Site)
	default:
		panic(ir.Unknown("code generation", op, g.pos))
	}
}

// delayed reports whether a gate sits out the reaction that opens it.
func (g *generator) delayed(gate *ir.Gate) bool {
	return gate.Kind == debuginfo.EventGate && gate.Event.Dir == debuginfo.Internal && !gate.Eager && !g.program.Uses.Queue
}

func (g *generator) open(gate *ir.Gate) {
	switch {
	case onlyShown(gate) && !g.options.Debug:
	case g.delayed(gate):
		g.set(g.slot(gate.Slot), g.marked(gate))
		if g.unit != g.main {
			g.line("ceu_unsettled = true;")
		}
	default:
		g.set(g.slot(gate.Slot), g.opened(gate))
		if gate.Kind == debuginfo.TraverseGate {
			g.set(g.member(gate.Var.C+".resume"), strconv.Itoa(g.number[gate]))
		}
	}
}

func (g *generator) enqueue(gate *ir.Gate, rank string) {
	g.set(g.slot(gate.Slot), g.marked(gate))
	g.linef("ceu_ranks[%d] = %s;", gate.Slot, rank)
}

// par starts each branch when the one before it halts, by jumps, so a loop around it needs no stack.
// A halt may also come from a call that only woke the branch; ceu_started tells the two apart.
// Where a branch can run other trails, which may abort it all, the others stand at gates meanwhile.
func (g *generator) par(op *ir.Par) {
	outer, depth := g.next, g.pars
	last := len(op.Branches) - 1
	gated := g.options.Debug || slices.ContainsFunc(op.Branches[:last], func(b ir.Branch) bool { return ir.Any(b.Body, g.runsOthers) })
	if depth == 0 {
		g.line("ceu_started = 0;")
	} else {
		g.linef("if (ceu_started > %d) ceu_started = %[1]d;", depth)
	}
	if gated {
		for _, b := range op.Branches[1:] {
			g.open(b.Start)
		}
	}
	g.pars++
	for i, b := range op.Branches {
		if i > 0 {
			g.op(g.next)
			skip := fmt.Sprintf("ceu_started > %d", depth)
			if gated {
				skip += " || " + g.slot(b.Start.Slot) + " != " + g.opened(b.Start)
			}
			g.line("if (", skip, ") ", g.jump(outer))
			if gated {
				g.set(g.slot(b.Start.Slot), "0")
			}
		}
		g.next = outer
		if i < last {
			g.next = &ir.Label{Name: "ceu_branch" + strconv.Itoa(g.number[op.Branches[i+1].Start])}
		}
		g.ops(b.Body)
	}
	g.pars--
}

func (g *generator) runsOthers(op ir.Op) bool {
	switch op := op.(type) {
	case *ir.Suspend:
		return !g.isIdle(op)
	case *ir.Abort:
		return g.notifies(op) || g.mayBeOvertaken(op.Region)
	}
	return false
}

// isIdle reports whether a suspension is only for watchers, in a program that has none.
func (g *generator) isIdle(op *ir.Suspend) bool {
	_, notifies := op.Body[0].(*ir.Notify)
	return notifies && !g.watches()
}

func (g *generator) notifies(op *ir.Abort) bool {
	return op.Notify != nil && (slices.ContainsFunc(op.Region.Gates, g.releaseNoticed) || slices.ContainsFunc(op.Region.Gates, holdsNear))
}

func (g *generator) abort(op *ir.Abort) {
	if op.Empty {
		g.linef("ceu_clear(&%s, %d * sizeof(ceu_slot));", g.slot(op.Region.From), op.Region.To-op.Region.From)
		return
	}
	if g.mayBeOvertaken(op.Region) {
		g.block("", func() { g.clearOrHalt(op.Region, strconv.Itoa(op.Site.ID)) })
	} else {
		g.clear(op.Region, strconv.Itoa(op.Site.ID))
	}
	if g.notifies(op) {
		notify := *op.Notify
		notify.Body = []ir.Op{&ir.Notify{Site: op.Site, Near: slices.ContainsFunc(op.Region.Gates, holdsNear)}}
		g.suspend(&notify)
	}
}

func (g *generator) clear(r *ir.Region, cause string) {
	if g.clears(r.Gates) {
		g.line(g.clearCall(r, cause), ";")
		return
	}
	var used []int
	for _, gate := range r.Gates {
		if !onlyShown(gate) && gate.Slot < r.To {
			used = append(used, gate.Slot)
		}
	}
	slices.Sort(used)
	used = slices.Compact(used)
	const mostStores = 4
	if len(used) > mostStores {
		g.linef("memset(&%s, 0, %d * sizeof(ceu_slot));", g.slot(r.From), r.To-r.From)
		return
	}
	for _, slot := range used {
		g.line(g.slot(slot), " = 0;")
	}
}

// suspend finds out afterwards whether the trail still exists: first the instance, then the slot.
func (g *generator) suspend(op *ir.Suspend) {
	if g.isIdle(op) {
		return
	}
	slot := g.slot(op.Gate.Slot)
	g.set(slot, g.opened(op.Gate))
	cursors := op.Cursors
	if len(cursors) == 0 && g.unit != g.main {
		cursors = []ir.Expr{ir.Null}
	}
	if len(cursors) == 0 {
		g.ops(op.Body)
	} else {
		g.block("", func() { g.held(cursors, op) })
	}
	g.line("if (", slot, " != ", g.opened(op.Gate), ") ", g.jump(g.next))
	g.set(slot, "0")
}

func (g *generator) held(cursors []ir.Expr, op *ir.Suspend) {
	g.linef("ceu_hold ceu_held[%d];", len(cursors))
	for i, cursor := range cursors {
		g.linef("ceu_hold_on(&ceu_held[%d], %s, %s);", i, g.self(), g.expr(cursor))
	}
	g.ops(op.Body)
	g.line("if (!ceu_let_go(&ceu_held[0])) return;")
	if len(op.Cursors) > 0 {
		g.when(g.slot(op.Gate.Slot)+" == "+g.opened(op.Gate), func() {
			for i, cursor := range op.Cursors {
				g.set(g.expr(cursor), fmt.Sprintf("ceu_held[%d].next", i))
			}
		})
	}
}

func valuesSize(e *ir.Event) string {
	if e.Args == nil {
		return "0"
	}
	return "sizeof(" + e.Args.C + ")"
}

// nested brackets body on the debugger's stack.
func (g *generator) nested(what string, id int, subject, values, size string, body func()) {
	if g.traced {
		g.linef("CEU_PUSH(%s, %d, %s, %s, %s);", what, id, subject, values, size)
		defer g.line("CEU_POP();")
	}
	body()
}

// statement writes a call, unless there is none to make.
func (g *generator) statement(call string) {
	if call != "" {
		g.line(call, ";")
	}
}

func (g *generator) launch(op *ir.Launch) {
	org := g.expr(op.Org)
	run := func() {
		g.nested("CEU_FOR_LAUNCH", op.Unit.ID, org, "NULL", "0", func() { g.line(call(op.Unit, "run", org, "0", "NULL"), ";") })
	}
	if !op.Track {
		run()
		return
	}
	g.block("", func() {
		g.line("ceu_hold ceu_newborn;")
		g.line("ceu_hold_on(&ceu_newborn, ", org, ", NULL);")
		run()
		g.line(org, " = (", op.Unit.Type.C, " *)ceu_let_go(&ceu_newborn);")
	})
}

func (g *generator) kill(op *ir.Kill) {
	org := g.expr(op.Org)
	units := slices.DeleteFunc(slices.Clone(op.Units), func(u *ir.Unit) bool { return u == g.main })
	end := func(i int) { g.line(call(units[i], "end", "("+units[i].Type.C+" *)"+org, g.expr(op.Site)), ";") }
	switch {
	case len(op.Units) > 1:
		g.byUnit(org, units, end)
	case len(units) == 1:
		end(0)
	}
}

func (g *generator) finish(site *ir.Site) {
	u, cause := g.unit, strconv.Itoa(site.ID)
	switch u.Kind {
	case debuginfo.MainUnit:
		g.clear(&ir.Region{To: u.Slots, Gates: u.Gates}, cause)
		g.line("ceu_exit();")
	case debuginfo.ClassUnit:
		if u.Code != nil {
			g.block("", func() { g.finishCode(u, cause) })
			return
		}
		g.line(call(u, "end", "ceu_self", cause), ";")
		if g.noticed[u] {
			g.line("ceu_notify(", cause, ");")
		}
	case debuginfo.FrameUnit:
		g.block("", func() { g.finishFrame(u, cause) })
	}
}

// finishFrame resumes the caller, unless that is still on the C stack.
func (g *generator) finishFrame(frame *ir.Unit, cause string) {
	f, outer := frame.Frame, "&ceu_main"
	if frame.Outer != g.main {
		outer = g.member(frame.OuterVar.C)
	}
	g.line(declarator(f.CallVar.Type.C, "ceu_record"), " = ", g.member(f.CallVar.C), ";")
	g.line("void *ceu_caller = ", g.member(f.CallerVar.C), ";")
	g.line("bool ceu_first CEU_UNUSED = ceu_caller == (void *)", outer, ";")
	g.set("ceu_record->frame", "(ceu_org *)NULL")
	g.line("ceu_org_died(&ceu_self->org, false, ", cause, ");")
	g.line("if (!ceu_record->resume) return;")
	resume := func(u *ir.Unit) string {
		return call(u, "run", "("+u.Type.C+" *)ceu_caller", "ceu_record->resume", "NULL") + ";"
	}
	switch {
	case len(f.Callers) == 1:
		g.line(resume(frame.Outer))
	case len(f.Callers) == 2 && slices.Contains(f.Callers, g.unit):
		g.line("if (ceu_first) ", resume(frame.Outer))
		g.line("else ", resume(g.unit))
	default:
		g.byUnit("ceu_caller", f.Callers, func(i int) { g.line(resume(f.Callers[i])) })
	}
}
