package cgen

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// finishCode ends the running instance, and resumes the trail that awaits it, if one does.
// That trail's own block then tells the watchers of whatever has died.
func (g *generator) finishCode(u *ir.Unit, cause string) {
	callers := u.Code.Callers
	if callers != nil {
		g.line("unsigned ceu_caller = ", g.member(u.Code.State.C), ";")
	}
	if u.Code.State != nil {
		g.set(g.member(u.Code.State.C), strconv.Itoa(ir.Ended))
	}
	if g.program.Uses.Overtaking {
		g.line("if (!", call(u, "end", "ceu_self", cause), ") return;")
	} else {
		g.line(call(u, "end", "ceu_self", cause), ";")
	}
	if callers != nil {
		g.block("switch (ceu_caller)", func() {
			for i, gate := range callers {
				holder := "CEU_HOLDER(" + gate.Unit.Type.C + ", " + cmp.Or(gate.Callee, gate.Var).C + ", ceu_self)"
				if gate.Callee != nil {
					g.linef("case %d: %s; return;", ir.FirstCaller+i, call(gate.Unit, "run", holder, strconv.Itoa(g.number[gate]), "NULL"))
				} else if isNear(u) {
					g.linef("case %d: %s; return;", ir.FirstCaller+i, call(gate.Unit, "notify", holder, cause))
				}
			}
			g.line("default: break;")
		})
	}
	if g.noticed[u] {
		g.line("ceu_notify(", cause, ");")
	}
}

// isNear reports whether only the instance that holds one of u, and those within it, can watch that.
func isNear(u *ir.Unit) bool { return u.Code != nil && !u.Code.Shared }

// holdsNear reports whether gate holds such an instance for an alias.
func holdsNear(gate *ir.Gate) bool {
	return gate.Kind == debuginfo.OrgGate && isNear(gate.Owns[0]) && slices.Contains(gate.Owns[0].Code.Callers, gate)
}

// nearNotices writes, for each unit that holds such instances, a ceu_notify that walks only
// within one of its own when nothing else has died.
func (g *generator) nearNotices(mark, wake *walk) {
	marked, woken := g.route(mark), g.route(wake)
	within := func(w *walk, r route, u *ir.Unit) string {
		_, written := r[g.main]
		if _, visited := r[u]; !written || !visited {
			return ""
		}
		return call(u, w.name, "ceu_self")
	}
	for _, u := range g.program.Units {
		if !slices.ContainsFunc(u.Gates, holdsNear) {
			continue
		}
		g.definition(signature(u, "void", "notify", "int ceu_site"), func() {
			g.line("bool ceu_alone = !ceu_dying && !ceu_notice_due;")
			g.statement(within(mark, marked, u))
			g.when("ceu_alone && ceu_notice_due", func() {
				g.line("ceu_notice_begin(ceu_site);")
				g.statement(within(wake, woken, u))
				g.line("ceu_notice_end();")
			})
			g.line("ceu_notify(ceu_site);")
		})
	}
}

// watchers lists the gates that a walk must tell of a death.
func (g *generator) watchers() []*ir.Gate {
	return slices.DeleteFunc(slices.Clone(g.byKind[debuginfo.EndGate]), func(gate *ir.Gate) bool { return gate.Callee != nil })
}

// forget writes the walk that empties the aliases of the variables of an instance that ends.
func (g *generator) forget() {
	if !slices.ContainsFunc(g.program.Units, func(u *ir.Unit) bool { return u.Code != nil && u.Code.Lends }) {
		return
	}
	g.entry("void ceu_forget(uintptr_t ceu_from CEU_UNUSED, size_t ceu_size CEU_UNUSED)", g.walk(&walk{
		name: "forget", params: []string{"uintptr_t ceu_from", "size_t ceu_size"},
		units: slices.DeleteFunc(slices.Clone(g.program.Units), func(u *ir.Unit) bool { return len(u.Lent) == 0 }),
		eachOne: func() {
			for _, v := range g.unit.Lent {
				alias := g.member(v.C)
				g.when("(uintptr_t)"+alias+" - ceu_from < ceu_size", func() { g.set(alias, "("+v.Type.C+")NULL") })
			}
		},
	}))
}

// catches writes the function that offers an exception to the catch at ceu_owner.
func (g *generator) catches(w *walk) {
	w.params, w.runs, w.pausable = []string{valuesParam, ownerParam}, true, false
	w.guard = func(gate *ir.Gate) string {
		return all("!"+string(ir.Thrown)+"->taken", "ceu_owner == &"+g.member(gate.Var.C), "("+g.expr(gate.Takes)+")")
	}
	w.visit = func(gate *ir.Gate) {
		g.line(string(ir.Thrown), "->taken = true;")
		g.resume(gate, "ceu_values")
	}
	start := g.walk(w)
	g.definition(emitHead(w.name), func() { g.statement(start) })
}

// throw is an emit to the debugger, which so sees the catch wake inside it.
func (g *generator) throw(op *ir.Throw) {
	e, offer, value := op.Event.Walked(), "NULL", g.expr(op.Value)
	if len(g.byEvent[e]) > 0 {
		offer = "ceu_" + emitName(e)
	}
	g.nested("CEU_FOR_EMIT", op.Event.ID, "NULL", value, valuesSize(op.Event), func() {
		g.linef("if (!ceu_throw(%s, %s, %s, %s)) %s;", offer, g.expr(op.Catch), value, g.expr(op.Family), g.expr(op.Fault))
	})
}
