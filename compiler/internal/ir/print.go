package ir

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// Print spells a program for people and for golden tests. Gates are g1, g2, ... in their unit,
// sites are @LINE, and expressions look like C.
func Print(p *Program) string {
	w := &printer{gates: map[*Gate]int{}}
	for _, u := range p.Units {
		for i, gate := range u.Gates {
			w.gates[gate] = i + 1
		}
	}
	for _, e := range p.Events {
		w.event(e)
	}
	for _, m := range p.Macros {
		w.linef("macro %s = %s, then %s%s", spell(Apply(m.Name, m.Params...)), list(m.Saves, spell), spell(m.Body), labelled("unless", m.Unless))
	}
	for _, fn := range p.Funcs {
		w.function(fn)
	}
	for _, u := range p.Units {
		w.unit(u)
	}
	return strings.TrimPrefix(w.out.String(), "\n")
}

type printer struct {
	out   strings.Builder
	depth int
	gates map[*Gate]int
}

func (w *printer) linef(format string, args ...any) {
	w.out.WriteString(strings.Repeat("  ", w.depth))
	fmt.Fprintf(&w.out, format+"\n", args...)
}

func (w *printer) under(head string, body func()) {
	w.linef("%s", head)
	w.depth++
	body()
	w.depth--
}

// section writes ops under a head, and nothing when there are none.
func (w *printer) section(head string, ops []Op) {
	if len(ops) > 0 {
		w.under(head, func() { w.ops(ops) })
	}
}

// flag and labelled spell the optional parts of a line.
func flag(name string, on bool) string {
	if on {
		return " " + name
	}
	return ""
}

func labelled(name, value string) string { return flag(name+" "+value, value != "") }

func list[T any](items []T, spell func(T) string) string {
	spelt := make([]string, len(items))
	for i, item := range items {
		spelt[i] = spell(item)
	}
	return strings.Join(spelt, ", ")
}

func unitNames(units []*Unit) string { return list(units, func(u *Unit) string { return u.Name }) }

func varName(v *Var) string {
	if v == nil {
		return ""
	}
	return v.C
}

var directionNames = map[debuginfo.Direction]string{debuginfo.Internal: "event", debuginfo.Input: "input", debuginfo.Output: "output"}

func (w *printer) event(e *Event) {
	args := "void"
	if e.Args != nil {
		args = e.Args.Name
	}
	w.linef("%s %s %s", directionNames[e.Dir], args, e.Name+flag("call", e.Call)+flag("owned", e.Owned)+flag("posted", e.Posted))
}

func (w *printer) function(fn *Func) {
	params := list(fn.Params, func(p *Temp) string { return p.Type.Name + " " + p.Name })
	w.out.WriteString("\n")
	w.under(fmt.Sprintf("function %s(%s) %s%s", fn.C, params, fn.Result.Name, flag("untraced", !fn.Traced)), func() {
		w.memory(fn.Frame)
		w.section("body", fn.Body)
	})
}

func (w *printer) unit(u *Unit) {
	w.out.WriteString("\n")
	w.under(fmt.Sprintf("unit %s yields %s slots %d%s", u.Name, u.Result.Name, u.Slots, flag("watched", u.Watched)), func() {
		if u.Outer != nil {
			w.linef("inside %s through %s", u.Outer.Name, u.OuterVar.C)
		}
		if f := u.Frame; f != nil {
			w.linef("frame called by %s", unitNames(f.Callers))
		}
		w.memory(u.Memory)
		for _, gate := range u.Gates {
			w.gate(gate)
		}
		w.section("init", u.Init)
		w.section("body", u.Body)
	})
}

func (m *Memory) hasVars() bool {
	return len(m.Vars) > 0 || slices.ContainsFunc(m.Parts, (*Memory).hasVars)
}

// memory shows which parts overlap only where several have variables.
func (w *printer) memory(m *Memory) {
	for _, v := range m.Vars {
		w.linef("var %s %s", v.Type.Name, v.C+flag("hidden", v.Hidden)+flag("debug-only", v.DebugOnly))
	}
	parts := slices.DeleteFunc(slices.Clone(m.Parts), func(part *Memory) bool { return !part.hasVars() })
	for _, part := range parts {
		if m.Parallel || len(parts) == 1 {
			w.memory(part)
		} else {
			w.under("overlaid", func() { w.memory(part) })
		}
	}
}

var gateKindNames = map[debuginfo.GateKind]string{
	debuginfo.EventGate: "event", debuginfo.TimerGate: "timer", debuginfo.ForeverGate: "forever", debuginfo.EndGate: "end",
	debuginfo.AsyncGate: "async", debuginfo.ThreadGate: "thread", debuginfo.JoinGate: "join", debuginfo.QueuedGate: "queued",
	debuginfo.TraverseGate: "traverse", debuginfo.StartGate: "start", debuginfo.CallGate: "call", debuginfo.FinalizeGate: "finalize",
	debuginfo.OrgGate: "organism", debuginfo.PoolGate: "pool", debuginfo.PauseGate: "pause", debuginfo.ResourceGate: "resource",
}

func (w *printer) gateName(g *Gate) string {
	if g == nil {
		return ""
	}
	return fmt.Sprint("g", w.gates[g])
}

func (w *printer) gate(g *Gate) {
	head := fmt.Sprintf("gate %s slot %d %s", w.gateName(g), g.Slot, gateKindNames[g.Kind])
	if g.Event != nil {
		head += " " + g.Event.Name
	}
	head += labelled("var", varName(g.Var)) + labelled("owner", varName(g.Owner)) + labelled("result", varName(g.Result))
	head += labelled("calls", varName(g.Callee)) + labelled("depth", varName(g.Depth)) + labelled("takes", spell(g.Takes))
	head += labelled("owns", unitNames(g.Owns)) + labelled("paused by", w.gateName(g.Pause))
	w.under(head+flag("eager", g.Eager)+flag("node", g.Node)+flag("frees nodes", g.Nodes), func() { w.ops(g.Release) })
}
