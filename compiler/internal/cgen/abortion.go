package cgen

import (
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// clears reports whether aborting these gates takes more than emptying their slots.
func (g *generator) clears(gates []*ir.Gate) bool {
	return g.options.Debug && len(gates) > 0 || slices.ContainsFunc(gates, releases)
}

func releases(gate *ir.Gate) bool { return len(gate.Release) > 0 }

// mayBeOvertaken reports whether aborting r can run trails, which may abort more.
func (g *generator) mayBeOvertaken(r *ir.Region) bool {
	return g.program.Uses.Overtaking && slices.ContainsFunc(r.Gates, releases)
}

// abortionResult is the type of the functions that abort. Where one can be overtaken, they say whether it was not.
func (g *generator) abortionResult() string {
	if g.program.Uses.Overtaking {
		return "bool"
	}
	return "void"
}

func (g *generator) clearCall(r *ir.Region, cause string) string {
	return call(g.unit, "clear", "ceu_self", strconv.Itoa(r.From), strconv.Itoa(r.To), cause)
}

// clearOrHalt aborts r, and halts the trail if that led to its own abortion.
func (g *generator) clearOrHalt(r *ir.Region, cause string) {
	if g.unit == g.main {
		g.line("if (!", g.clearCall(r, cause), ") ", g.jump(g.next))
		return
	}
	g.line("ceu_hold ceu_held;")
	g.line("ceu_hold_on(&ceu_held, ceu_self, NULL);")
	g.line("bool ceu_whole = ", g.clearCall(r, cause), ";")
	g.line("if (!ceu_let_go(&ceu_held)) return;")
	g.line("if (!ceu_whole) ", g.jump(g.next))
}

func (g *generator) endFunction(u *ir.Unit) {
	g.begin(u, true)
	g.definition(g.endHead(u), func() {
		whole := &ir.Region{To: u.Slots, Gates: u.Gates}
		if g.mayBeOvertaken(whole) {
			g.line("if (!", g.clearCall(whole, "ceu_cause"), ") return false;")
		} else {
			g.clear(whole, "ceu_cause")
		}
		if u.Code != nil && u.Code.Lends {
			g.line("ceu_forget((uintptr_t)ceu_self, sizeof *ceu_self);")
		}
		died := "ceu_org_died"
		if g.hasLateSlots() && u.Kind == debuginfo.ClassUnit {
			died = "ceu_org_died_keeping_room"
		}
		g.linef("%s(&ceu_self->org, %t, ceu_cause);", died, g.noticed[u])
		if g.program.Uses.Overtaking {
			g.line("return true;")
		}
	})
}

func (g *generator) clearFunction(u *ir.Unit) {
	g.begin(u, true)
	uses := g.program.Uses
	from, to, loop := "ceu_at", "ceu_to", "for (; ceu_at < ceu_to; ceu_at++)"
	if uses.Backwards {
		from, to, loop = "ceu_from", "ceu_at", "while (!CEU_OVERTAKEN && ceu_at-- > ceu_from)"
	}
	g.definition(signature(u, g.abortionResult(), "clear", "ceu_slot "+from, "ceu_slot "+to, "int ceu_cause CEU_UNUSED"), func() {
		if uses.Overtaking {
			slots := g.member("slots")
			g.line("ceu_abortion ceu_this;")
			g.linef("ceu_abortion_begin(&ceu_this, %s + %s, %[1]s + %[3]s);", slots, from, to)
			defer g.line("return ceu_abortion_end(&ceu_this);")
		}
		g.block(loop, func() { g.clearSlot(u) })
	})
}

func (g *generator) clearSlot(u *ir.Unit) {
	g.line("ceu_slot ceu_gate = ", g.member("slots[ceu_at]"), ";")
	g.line("if (!ceu_gate) continue;")
	g.line(g.member("slots[ceu_at]"), " = 0;")
	if g.traced {
		first := g.index[u.Gates[0]] - g.number[u.Gates[0]]
		g.linef("CEU_RECORD(ceu_record_abort(%s, (unsigned)(ceu_gate / 2 + %d), (unsigned)ceu_cause));", g.self(), first)
	}
	g.block("switch (ceu_gate)", func() {
		for _, gate := range u.Gates {
			if releases(gate) {
				g.block("case "+g.opened(gate)+":", func() { g.release(gate) })
			}
		}
		g.line("default: break;")
	})
}

// release keeps the gate of instances open while they end, if a wider abortion may have to find them.
func (g *generator) release(gate *ir.Gate) {
	g.pos, g.next = gate.Site.Pos, &ir.Label{Name: "ceu_released" + strconv.Itoa(g.number[gate])}
	shown := g.traced && gate.Kind == debuginfo.FinalizeGate
	findable := g.program.Uses.Overtaking && gate.Kind.HoldsInstances()
	if shown {
		g.linef("CEU_PUSH(CEU_FOR_FINALIZER, %d, %s, NULL, 0);", g.index[gate], g.self())
	}
	if findable {
		g.line(g.member("slots[ceu_at]"), " = ceu_gate;")
	}
	g.ops(gate.Release)
	g.op(g.next)
	if findable {
		g.line("if (!CEU_OVERTAKEN) ", g.member("slots[ceu_at]"), " = 0;")
	}
	if shown {
		g.line("CEU_POP();")
	}
	g.line("break;")
}
