package cgen

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// attach prefers the program's own hook, which may be a function and so invisible to #ifdef.
func (g *generator) attach(op *ir.Attach) {
	hook, handler := "ceu_out_isr", ir.Text(op.Handler.C)
	if !g.ownNames[hook] {
		hook = "ceu_platform_isr"
		if len(op.Args) > 0 && !op.Detach {
			g.interrupts = append(g.interrupts, g.expr(op.Args[0]))
		}
	}
	if op.Detach {
		handler = ir.Null
	}
	g.op(&ir.Eval{X: ir.Apply(hook, append(slices.Clip(op.Args), handler)...)})
}
