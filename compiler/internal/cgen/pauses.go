package cgen

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// shifts writes what a pause/if calls when its event happens, in a program that awaits `pause` or `resume`.
//
// It marks the trails below it that await the change, while nothing but other pauses holds them back,
// and wakes them before a pause applies, or after it is lifted.
func (g *generator) shifts() {
	var all []*ir.Gate
	var marks [2]string // for resuming, and for pausing
	for _, e := range g.program.Events {
		if e.Shift == ir.NoShift {
			continue
		}
		all = append(all, g.byEvent[e]...)
		marks[e.Shift-ir.Resumes] = g.walk(&walk{
			name: "mark_shift_" + e.Name, params: []string{"const uint8_t *ceu_flag", "bool ceu_below"},
			gates: g.byEvent[e], states: g.whenOpen, visit: g.mark, pausable: true,
			guard:   func(gate *ir.Gate) string { return "(" + g.isBelow(gate) + ")" },
			inherit: func(gate *ir.Gate) []string { return []string{"ceu_flag", g.isBelow(gate)} },
		})
	}
	wakes := g.walk(&walk{name: "wake_shifted", gates: all, states: g.whenMarked, runs: true, visit: func(gate *ir.Gate) { g.resume(gate, "NULL") }})
	applies := g.applyPause()
	g.definition("CEU_HELPER void ceu_shift(uint8_t *ceu_flag, bool ceu_pauses)", func() {
		g.line("const bool ceu_below CEU_UNUSED = false;")
		g.line("if (!*ceu_flag == !ceu_pauses) return;")
		g.when("ceu_pauses", func() { g.statement(marks[1]) })
		g.set("*ceu_flag", "ceu_pauses ? "+pausing+" : 0")
		g.when("!ceu_pauses", func() {
			g.line("ceu_consider(ceu_now);")
			g.statement(marks[0])
		})
		g.statement(wakes)
		g.when("ceu_pauses", func() { g.statement(applies) })
	})
}

// The values of a flag that is not zero. Only a program that awaits `pause` or `resume` has the second.
const (
	paused  = "1"
	pausing = "2"
)

// applyPause is a walk, and not a store, because the trails that heard the pause may have aborted or restarted its pause/if.
func (g *generator) applyPause() string {
	var gates []*ir.Gate
	for _, u := range g.program.Units {
		for _, gate := range u.Gates {
			if gate.Kind == debuginfo.PauseGate {
				gates = append(gates, gate)
			}
		}
	}
	return g.walk(&walk{
		name: "apply_pause", params: []string{"const uint8_t *ceu_flag"}, gates: gates, states: g.whenEither,
		guard: func(gate *ir.Gate) string {
			flag := g.member(gate.Var.C)
			return all("ceu_flag == &"+flag, flag+" == "+pausing)
		},
		visit: func(gate *ir.Gate) { g.set(g.member(gate.Var.C), paused) },
	})
}

// notPaused tests the flag of a pause/if.
func (g *generator) notPaused(flag string) string {
	if g.program.Uses.Shifts {
		return flag + " != " + paused
	}
	return "!" + flag
}

// isBelow tests whether a gate is inside the pause/if whose flag is changing.
func (g *generator) isBelow(gate *ir.Gate) string {
	tests := []string{"ceu_below"}
	for _, flag := range g.pauseFlags(gate) {
		tests = append(tests, "ceu_flag == &"+flag)
	}
	return strings.Join(tests, " || ")
}

// hearPause is what a pause/if does when its event happens.
func (g *generator) hearPause(gate *ir.Gate) {
	flag, pauses := g.member(gate.Var.C), "((const "+gate.Event.Args.C+" *)ceu_values)->_1 != 0"
	if g.program.Uses.Shifts {
		g.line("ceu_shift(&", flag, ", ", pauses, ");")
		return
	}
	g.set(flag, pauses)
	g.line("if (!", flag, ") ceu_consider(ceu_now);")
}
