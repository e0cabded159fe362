package cgen

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// A walk visits some gates in all live instances, in lexical order. It has a function for each
// unit with such gates, and for each that can hold one of those.
type walk struct {
	name   string
	params []string // declarations
	gates  []*ir.Gate

	states func(*ir.Gate) []string // the values of its slot that count
	guard  func(*ir.Gate) string   // a further condition
	visit  func(*ir.Gate)

	units   []*ir.Unit // that also get eachOne, whatever their slots hold
	eachOne func()

	runs     bool // visit runs trails, so anything can die under the walk
	first    bool // it returns true after the first visit
	pausable bool // it skips what is paused
	local    bool // it stays in the instance it is called on

	// inherit gives the arguments for what a gate holds; by default they are the parameters.
	inherit func(*ir.Gate) []string
}

func (w *walk) args() []string {
	args := make([]string, len(w.params))
	for i, p := range w.params {
		args[i] = p[strings.LastIndexAny(p, " *")+1:]
	}
	return args
}

// A route is, for each unit on a walk, the gates to look at.
type route map[*ir.Unit][]*ir.Gate

func (g *generator) route(w *walk) route {
	r, seen := route{}, map[*ir.Gate]bool{}
	var reach func(u *ir.Unit)
	reach = func(u *ir.Unit) {
		if _, known := r[u]; known {
			return
		}
		r[u] = nil
		if w.local {
			return
		}
		for _, holder := range g.holders[u] {
			reach(holder.Unit)
			if !seen[holder] {
				seen[holder] = true
				r[holder.Unit] = append(r[holder.Unit], holder)
			}
		}
	}
	for _, u := range w.units {
		reach(u)
	}
	for _, gate := range w.gates {
		reach(gate.Unit)
		r[gate.Unit] = append(r[gate.Unit], gate)
	}
	for _, gates := range r {
		slices.SortFunc(gates, func(a, b *ir.Gate) int {
			return cmp.Or(cmp.Compare(a.Slot, b.Slot), cmp.Compare(g.number[a], g.number[b]))
		})
	}
	return r
}

// walk writes the functions of w, and returns the call that starts it: "" if it has nothing to visit.
func (g *generator) walk(w *walk) string {
	r := g.route(w)
	if _, reached := r[g.main]; !reached && !w.local {
		return ""
	}
	units := slices.SortedFunc(maps.Keys(r), func(a, b *ir.Unit) int { return cmp.Compare(a.ID, b.ID) })
	result := "void"
	if w.first {
		result = "bool"
	}
	var params []string
	for _, p := range w.params {
		params = append(params, p+" CEU_UNUSED")
	}
	if len(units) > 1 || units[0] != g.main {
		g.line()
		for _, u := range units {
			g.line(signature(u, result, w.name, params...), ";")
		}
	}
	for _, u := range units {
		g.begin(u, true)
		g.definition(signature(u, result, w.name, params...), func() { g.walkUnit(w, r) })
	}
	return call(g.main, w.name, "", w.args()...)
}

func (g *generator) walkUnit(w *walk, r route) {
	var slots [][]*ir.Gate
	repeats, pools := false, false
	for i, gate := range r[g.unit] {
		if i == 0 || gate.Slot != slots[len(slots)-1][0].Slot {
			slots = append(slots, nil)
		}
		slots[len(slots)-1] = append(slots[len(slots)-1], gate)
		pools = pools || gate.Kind == debuginfo.PoolGate
		repeats = repeats || gate.Kind == debuginfo.OrgGate && gate.Var.Type.Kind == debuginfo.Array
	}
	mortal := w.runs && g.unit != g.main && (len(slots) > 1 || repeats)
	held := mortal || w.runs && pools
	if held {
		g.line("ceu_hold ceu_held;")
		g.line("ceu_hold_on(&ceu_held, ", g.self(), ", NULL);")
	}
	if slices.Contains(w.units, g.unit) {
		w.eachOne()
	}
	done := &ir.Label{Name: "ceu_done"}
	for i, gates := range slots {
		if mortal && i > 0 {
			g.line("if (!ceu_held.org) ", g.jump(done))
		}
		g.walkSlot(w, r, gates)
	}
	g.op(done)
	if held {
		g.line("ceu_let_go(&ceu_held);")
	}
	if w.first {
		g.line("return false;")
	}
}

func (g *generator) walkSlot(w *walk, r route, gates []*ir.Gate) {
	slot := g.slot(gates[0].Slot)
	states := func(gate *ir.Gate) []string {
		if gate.Kind.HoldsInstances() {
			return []string{g.opened(gate)}
		}
		return w.states(gate)
	}
	if gate := gates[0]; len(gates) == 1 && len(states(gate)) == 1 {
		g.when(all(slot+" == "+states(gate)[0], g.conditions(w, gate)), func() { g.walkGate(w, r, gate) })
		return
	}
	g.block("switch ("+slot+")", func() {
		for _, gate := range gates {
			g.line("case ", strings.Join(states(gate), ": case "), ":")
			g.indented(func() {
				g.when(g.conditions(w, gate), func() { g.walkGate(w, r, gate) })
				g.line("break;")
			})
		}
		g.line("default: break;")
	})
}

// pauseFlags are those of the pauses around a gate.
func (g *generator) pauseFlags(gate *ir.Gate) []string {
	var flags []string
	for p := gate.Pause; p != nil; p = p.Pause {
		flags = append(flags, g.member(p.Var.C))
	}
	return flags
}

func (g *generator) conditions(w *walk, gate *ir.Gate) string {
	var list []string
	if w.pausable {
		for _, flag := range g.pauseFlags(gate) {
			list = append(list, g.notPaused(flag))
		}
	}
	if w.runs && g.program.Uses.Overtaking {
		list = append(list, "!ceu_is_aborting(&"+g.slot(gate.Slot)+")")
	}
	if w.guard != nil && !gate.Kind.HoldsInstances() {
		list = append(list, w.guard(gate))
	}
	return all(list...)
}

func (g *generator) walkGate(w *walk, r route, gate *ir.Gate) {
	if !gate.Kind.HoldsInstances() {
		w.visit(gate)
		if w.first {
			g.line("return true;")
		}
		return
	}
	args := w.args()
	if w.inherit != nil {
		args = w.inherit(gate)
	}
	enter := func(u *ir.Unit, org string) {
		if w.first {
			g.line("if (", call(u, w.name, org, args...), ") return true;")
		} else {
			g.line(call(u, w.name, org, args...), ";")
		}
	}
	held := g.member(gate.Var.C)
	switch gate.Var.Type.Kind {
	case debuginfo.Org:
		enter(gate.Owns[0], "&"+held)
	case debuginfo.Array:
		more := g.expr(&ir.Binary{Op: "<", X: ir.Text("ceu_i"), Y: gate.Var.Type.Len})
		if w.runs && g.unit != g.main {
			more += " && ceu_held.org"
		}
		if w.runs {
			more += " && " + g.slot(gate.Slot) + " == " + g.opened(gate)
		}
		g.block("for (int ceu_i = 0; "+more+"; ceu_i++)", func() { enter(gate.Owns[0], "&"+held+"[ceu_i]") })
	default:
		g.walkPool(w, r, gate, enter)
	}
}

func (g *generator) walkPool(w *walk, r route, gate *ir.Gate, enter func(u *ir.Unit, org string)) {
	units := slices.DeleteFunc(slices.Clone(gate.Owns), func(u *ir.Unit) bool {
		_, on := r[u]
		return !on || u == g.main
	})
	item := func(i int) { enter(units[i], "("+units[i].Type.C+" *)ceu_item") }
	step := "ceu_item->next"
	if w.runs {
		step = "ceu_held.next"
	}
	g.block("for (ceu_org *ceu_item = "+g.member(gate.Var.C)+".head.first; ceu_item; ceu_item = "+step+")", func() {
		if w.runs {
			g.line("ceu_held.next = ceu_item->next;")
		}
		if len(gate.Owns) == 1 {
			item(0)
		} else {
			g.byUnit("ceu_item", units, item)
		}
	})
}
