package cgen

// The names and hooks that C written for Céu 0.20 and later expects. Each is written only if the program names it.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/internal/ctext"
)

// findNamesInC gathers the names in all of a modern program's C, and the natives that it uses.
func (g *generator) findNamesInC() {
	g.namesInC = map[string]bool{}
	if !g.program.Uses.Modern {
		return
	}
	for name := range g.ownNames {
		g.namesInC[name] = true
	}
	for name := range ctext.Names(strings.Join(g.program.Raw, "\n")) {
		g.namesInC[name] = true
	}
	for _, name := range g.program.Names {
		g.namesInC[name] = true
	}
}

// namesAny reports whether the program's C has a name that starts with one of the prefixes.
func (g *generator) namesAny(prefixes ...string) bool {
	for name := range g.namesInC {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			return true
		}
	}
	return false
}

func (g *generator) usesCallbacks() bool {
	return g.namesAny("ceu_callback", "tceu_callback", "CEU_CALLBACK", "tceu_trace", "CEU_TRACE", "CEU_WCLOCK_INACTIVE",
		"ceu_assert", "ceu_sys_assert", "ceu_dbg_assert")
}

func (g *generator) usesVectorAPI() bool { return g.namesAny("ceu_vector_", "tceu_vector") }

var longDirections = map[debuginfo.Direction]string{debuginfo.Input: "input", debuginfo.Output: "output"}

func modernValuesName(e *ir.Event) string { return "tceu_" + longDirections[e.Dir] + "_" + e.Name }

func modernDataName(t *ir.Type) string { return "tceu_data_" + ir.Identifier(t.Name) }

func (g *generator) modernNames() {
	if !g.program.Uses.Modern {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(g.namesInC)) {
		g.numberLimit(name)
	}
	for _, e := range g.program.Events {
		if e.Dir == debuginfo.Internal {
			continue
		}
		id := "CEU_" + strings.ToUpper(longDirections[e.Dir]) + "_" + e.Name
		g.offer(id, eventMacro(e))
		g.offer("_"+id+"_", "1")
		if e.Args != nil {
			g.offer(modernValuesName(e), e.Args.C)
		}
	}
	for _, t := range g.program.Data {
		if t.C != "ceu_"+ir.Identifier(t.Name) {
			continue // not data, or not the first of its name
		}
		g.offer(modernDataName(t), t.C)
		if t.Lineage != nil {
			g.offer("CEU_DATA_"+ir.Identifier(t.Name), strconv.Itoa(t.Lineage.Tag))
		}
	}
}

func (g *generator) offer(name, meaning string) {
	if g.namesInC[name] {
		g.line("#define ", name, " ", meaning)
	}
}

// defineModernNamed defines the structs that a native block names.
func (g *generator) defineModernNamed(names map[string]bool) {
	for _, e := range g.program.Events {
		if e.Args != nil && e.Dir != debuginfo.Internal && names[modernValuesName(e)] {
			g.define(e.Args)
		}
	}
	for _, t := range g.program.Data {
		if names[modernDataName(t)] {
			g.define(t)
		}
	}
}

// callbackHook sends an output to the program's own callback, and to the usual hooks when it has none.
// The macro may stand for a statement, or end with a semicolon, so it is used inside a function.
func (g *generator) callbackHook(e *ir.Event) {
	macro, registers := "ceu_callback_output_"+e.Name, g.namesInC["ceu_callback_register"]
	if !g.namesInC[macro] && !registers {
		return
	}
	values := "void"
	if e.Args != nil {
		values = e.Args.C
	}
	function := "ceu_call_back_" + e.Name
	g.definition("CEU_HELPER int "+function+"("+values+" *ceu_values CEU_UNUSED)", func() {
		call := macro + "(ceu_values, CEU_TRACE_null);"
		switch {
		case !g.namesInC[macro]:
			g.line("if (ceu_callback_takes(", eventMacro(e), ", ceu_values)) return ceu_callback_ret.num;")
			g.line("return (", e.Hook(), "(ceu_values), 0);")
		case e.Answered:
			g.line("return ", call)
		default:
			g.line(call)
			g.line("return 0;")
		}
	})
	g.line("#undef ", e.Hook())
	g.line("#define ", e.Hook(), " ", function)
}

// attachCallback hands a handler to the program's own callback, if it has one, with its arguments in an array.
func (g *generator) attachCallback(op *ir.Attach) bool {
	const callback = "ceu_callback_isr_attach"
	if !g.namesInC[callback] {
		return false
	}
	on := "1"
	if op.Detach {
		on = "0"
	}
	g.block("", func() {
		args := make([]string, len(op.Args))
		for i, arg := range op.Args {
			args[i] = g.expr(arg)
		}
		g.line("int ceu_isr_args[] CEU_UNUSED = {", strings.Join(args, ", "), "};")
		g.line(callback, "(", on, ", ", op.Handler.C, ", ceu_isr_args, CEU_TRACE_null);")
	})
	return true
}
