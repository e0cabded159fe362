package cgen

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/source"
)

// A routine is the C function being written.
type routine struct {
	unit   *ir.Unit
	traced bool
	pos    source.Pos // of the statement
	jumped map[*ir.Label]bool
	next   *ir.Label // where a halt goes to start the next branch; nil to return
	pars   int       // how many compositions the code is inside
}

func (g *generator) begin(u *ir.Unit, traced bool) {
	g.routine = routine{unit: u, traced: traced && g.options.Debug, jumped: map[*ir.Label]bool{}}
}

func runHead(u *ir.Unit) string {
	return signature(u, "void", "run", "ceu_slot ceu_gate CEU_UNUSED", "const void *ceu_values CEU_UNUSED")
}

func initHead(u *ir.Unit) string { return signature(u, "void", "init") }

func (g *generator) endHead(u *ir.Unit) string {
	return signature(u, g.abortionResult(), "end", "int ceu_cause")
}

func (g *generator) funcHead(fn *ir.Func) string {
	var params []string
	if fn.Unit != nil && fn.Unit != g.main {
		params = append(params, fn.Unit.Type.C+" *ceu_self CEU_UNUSED")
	}
	for _, p := range fn.Params {
		params = append(params, declarator(p.Type.C, p.Name)+" CEU_UNUSED")
	}
	if params == nil {
		params = []string{"void"}
	}
	return "CEU_STATIC " + declarator(fn.Result.C, fn.C) + "(" + strings.Join(params, ", ") + ")"
}

func (g *generator) prototypes() {
	g.line()
	for _, u := range g.program.Units {
		g.line(runHead(u), ";")
		if u != g.main {
			g.line(g.endHead(u), ";")
		}
		if len(u.Init) > 0 {
			g.line(initHead(u), ";")
		}
	}
	for _, fn := range g.program.Funcs {
		g.at(fn.Pos)
		g.line(g.funcHead(fn), ";")
	}
}

func (g *generator) function(fn *ir.Func) {
	g.begin(fn.Unit, fn.Traced)
	locals, size := "NULL", "0"
	if !g.isEmpty(fn.Frame) {
		locals, size = "&ceu_locals", "sizeof ceu_locals"
		g.defineHeld(fn.Frame)
		g.line()
		g.braces("typedef struct", " "+fn.FrameName()+";", func() { g.memory(fn.Frame) })
	}
	returns := fn.Result.Kind != debuginfo.Void
	g.definition(g.funcHead(fn), func() {
		if locals != "NULL" {
			g.line(fn.FrameName(), " ceu_locals;")
		}
		if returns {
			g.line(declarator(fn.Result.C, "ceu_returned"), ";")
			g.line("memset((void *)&ceu_returned, 0, sizeof ceu_returned);")
		}
		if g.traced {
			g.line("const void *ceu_in = ", g.self(), ";")
			g.linef("CEU_PUSH(CEU_FOR_CALL, %d, %s, &ceu_in, sizeof ceu_in);", fn.ID, locals)
		}
		if locals != "NULL" {
			g.line("CEU_CLEAR_FRAME(ceu_locals);")
		}
		g.ops(fn.Body)
		if g.traced {
			g.line("CEU_RECORD(ceu_record_return(", locals, ", ", size, "));")
		}
		if returns {
			g.line("return ceu_returned;")
		}
	})
}

func (g *generator) unitCode(u *ir.Unit) {
	g.line()
	g.comment(u.Name + ", at " + u.Pos.String())
	if g.clears(u.Gates) {
		g.clearFunction(u)
	}
	if u != g.main {
		g.endFunction(u)
	}
	if len(u.Init) > 0 {
		g.begin(u, true)
		g.definition(initHead(u), func() { g.ops(u.Init) })
	}
	g.runFunction(u)
}

func (g *generator) runFunction(u *ir.Unit) {
	g.begin(u, true)
	var resumed []*ir.Gate
	forks := false
	ir.Any(u.Body, func(op ir.Op) bool {
		switch op := op.(type) {
		case *ir.Resume:
			resumed = append(resumed, op.Gate)
		case *ir.Par:
			forks = true
		}
		return false
	})
	g.definition(runHead(u), func() {
		if forks {
			g.line("/* The depth of the outermost composition that this call has started. */")
			g.line("ceu_slot ceu_started = (ceu_slot)-1;")
		}
		if resumed != nil {
			g.block("switch (ceu_gate)", func() {
				for _, gate := range resumed {
					g.linef("case %d: goto %s;", g.number[gate], g.resumeLabel(gate))
				}
				g.line("default: break;")
			})
		}
		g.ops(u.Body)
	})
}

func (g *generator) resumeLabel(gate *ir.Gate) string {
	return "ceu_gate" + strconv.Itoa(g.number[gate])
}

// self points to the instance that the routine runs in.
func (g *generator) self() string {
	if g.unit == g.main {
		return "&ceu_main"
	}
	return "ceu_self"
}

func (g *generator) member(name string) string {
	if g.unit == g.main {
		return "ceu_main." + name
	}
	return "ceu_self->" + name
}

func (g *generator) slot(n int) string { return g.member("slots[" + strconv.Itoa(n) + "]") }

func (g *generator) opened(gate *ir.Gate) string {
	return "CEU_OPEN(" + strconv.Itoa(g.number[gate]) + ")"
}

func (g *generator) marked(gate *ir.Gate) string {
	return "CEU_MARKED(" + strconv.Itoa(g.number[gate]) + ")"
}

// set assigns, and records it in a debug build.
func (g *generator) set(place, value string) {
	switch {
	case !g.traced:
		g.line(place, " = ", value, ";")
	case fixedPlace.MatchString(place):
		g.line("CEU_PUT(", place, ", ", value, ");")
	default:
		g.line("CEU_SET(", place, ", ", value, ");")
	}
}

// fixedPlace matches a part of the running instance, which no store can move.
var fixedPlace = regexp.MustCompile(`^(ceu_self->|ceu_main\.|ceu_locals\.)[\w.]+(\[\d+\])?$`)
