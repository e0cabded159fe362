package cgen

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// attach goes through the program's own hooks if it has any, and else through the platform.
// The hook ceu_out_isr may be a function, and so invisible to #ifdef.
func (g *generator) attach(op *ir.Attach) {
	if g.attachCallback(op) {
		return
	}
	handler := ir.Expr(ir.Text(op.Handler.C))
	pair, last := "ceu_out_isr_attach", handler
	if op.Detach {
		pair, last = "ceu_out_isr_detach", ir.Null
	}
	call := func(hook string, args ...[]ir.Expr) { g.op(&ir.Eval{X: ir.Apply(hook, slices.Concat(args...)...)}) }
	if g.ownNames["ceu_out_isr"] {
		call("ceu_out_isr", op.Args, []ir.Expr{last})
		return
	}
	args := g.platformArgs(op.Args)
	if len(args) > 0 && !op.Detach {
		g.interrupts = append(g.interrupts, g.expr(args[0]))
	}
	g.line("#if defined(", pair, ")")
	call(pair, []ir.Expr{handler}, op.Args)
	g.line("#elif !defined(ceu_out_isr_attach)")
	g.file = nil // C may have skipped the last #line
	call("ceu_platform_isr", args, []ir.Expr{last})
	g.line("#endif")
	g.file = nil
}

// platformArgs is what names an interrupt to the platform. A modern program may give a vector by its name
// alone, and with a priority, which these boards do not have.
func (g *generator) platformArgs(args []ir.Expr) []ir.Expr {
	if !g.program.Uses.Modern || len(args) == 0 {
		return args
	}
	if name := strings.TrimSuffix(g.expr(args[0]), "_num"); strings.HasSuffix(name, "_vect") {
		return []ir.Expr{ir.Text(name + "_num")}
	}
	return args
}

// posts writes the queue of the inputs that handlers emit.
func (g *generator) posts() {
	if !g.program.Uses.Posts {
		return
	}
	g.line()
	g.braces("typedef union", " ceu_posted_values;", func() {
		g.line("char nothing;")
		if g.program.Uses.PostedTime {
			g.line("int64_t time;")
		}
		for _, e := range g.program.Events {
			if e.Posted && e.Args != nil {
				g.line(e.Args.C, " of_", e.Name, ";")
			}
		}
	})
	g.line(`#include "ceu/posts.h"`)
}
