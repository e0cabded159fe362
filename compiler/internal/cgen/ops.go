package cgen

import (
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

func (g *generator) ops(list []ir.Op) {
	for _, op := range list {
		g.op(op)
	}
}

func (g *generator) op(op ir.Op) {
	switch op := op.(type) {
	case *ir.Step:
		g.step(op.Site)
	case *ir.Store:
		g.at(g.pos)
		if op.Foreign {
			g.line(g.expr(op.Place), " = ", g.expr(op.Value), ";")
		} else {
			g.set(g.expr(op.Place), g.expr(op.Value))
		}
	case *ir.Eval:
		g.at(g.pos)
		g.evaluate(op.X)
	case *ir.Raw:
		g.at(g.pos)
		g.raw(g.expr(op.Code))
	case *ir.Let:
		g.at(g.pos)
		init := ""
		if op.Value != nil {
			init = " = " + g.expr(op.Value)
		}
		g.declare(op.Temp.Type, op.Temp.Name, " CEU_UNUSED"+init)
	case *ir.Scope:
		g.block("", func() { g.ops(op.Body) })
	case *ir.Debug:
		if g.options.Debug {
			g.ops(op.Body)
		}
	case *ir.If:
		g.conditional(op)
	case *ir.Loop:
		head := "for (;;)"
		if op.Cond != nil {
			head = "while (" + g.expr(op.Cond) + ")"
		}
		g.at(g.pos)
		g.block(head, func() { g.ops(op.Body) })
	case *ir.Switch:
		g.byUnit(g.expr(op.Org), op.Units, func(i int) { g.ops(op.Bodies[i]) })
	case *ir.Label:
		if g.jumped[op] {
			g.label(op.Name)
		}
	case *ir.Goto:
		g.line(g.jump(op.To))
	case *ir.Return:
		g.line("return;")
	default:
		g.trailOp(op)
	}
}

func (g *generator) step(site *ir.Site) {
	if pos := site.Pos; pos.IsValid() && (pos.File != g.pos.File || pos.Line != g.pos.Line) && !g.directives {
		g.comment(pos.File.Name + ":" + strconv.Itoa(int(pos.Line)) + ": " + strings.TrimSpace(pos.File.Line(int(pos.Line))))
	}
	g.pos = site.Pos
	switch {
	case g.traced && site.CallsC:
		g.linef("CEU_STEP_INTO_C(%d);", site.ID)
	case g.traced:
		g.linef("CEU_STEP(%d);", site.ID)
	case site.MayCrash:
		g.linef("CEU_AT(%d);", site.ID)
	}
}

func (g *generator) evaluate(x ir.Expr) {
	x = g.simplify(x)
	_, called := x.(*ir.Call)
	if cast, ok := x.(*ir.Cast); !called && (!ok || cast.C != "void") {
		x = &ir.Cast{C: "void", X: x}
	}
	g.line(g.expr(x), ";")
}

// raw writes the program's own statement, and ends it where a trailing comment cannot swallow that.
func (g *generator) raw(code string) {
	code = strings.TrimSpace(code)
	if strings.Contains(code, "//") || strings.Contains(code, "#") {
		g.line(code)
		code = ""
	}
	g.line(strings.TrimSuffix(code, ";"), ";")
}

func (g *generator) conditional(op *ir.If) {
	g.at(g.pos)
	g.line("if (", g.expr(op.Cond), ") {")
	g.indented(func() { g.ops(op.Then) })
	if len(op.Else) > 0 {
		g.line("} else {")
		g.indented(func() { g.ops(op.Else) })
	}
	g.line("}")
}

// byUnit writes body(i) for the case that org points to an instance of units[i].
func (g *generator) byUnit(org string, units []*ir.Unit, body func(i int)) {
	g.block("switch (((ceu_org *)"+org+")->unit)", func() {
		for i, u := range units {
			g.block("case "+strconv.Itoa(u.ID)+":", func() {
				body(i)
				g.line("break;")
			})
		}
		g.line("default: break;")
	})
}

func (g *generator) jump(to *ir.Label) string {
	if to == nil {
		return "return;"
	}
	g.jumped[to] = true
	return "goto " + to.Name + ";"
}
