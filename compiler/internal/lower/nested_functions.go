package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// A function that is declared in another takes a pointer to the frame of that one, and keeps it in its own.
type frameLink struct {
	outer *ir.Func
	kept  *ir.Var
}

var outerFrameParam = &ir.Temp{Name: "ceu_outer_frame", Type: anyPointer}

// nestFunc notes that fn is declared in the current function.
func (l *lowerer) nestFunc(fn *ir.Func) {
	if l.links[fn] != nil {
		return
	}
	if !slices.ContainsFunc(l.fn.Frame.Vars, func(v *ir.Var) bool { return v.Hidden }) {
		l.hidden("frame", byteType) // so that there is one to point to
	}
	link := &frameLink{outer: l.fn}
	l.elsewhere(context{unit: l.unit, fn: fn, memory: fn.Frame, site: l.site}, func() { link.kept = l.hidden("outer", anyPointer) })
	l.links[fn], fn.Params = link, append(fn.Params, outerFrameParam)
}

// frameOf is the frame of fn, which is the current function or one around it.
func (l *lowerer) frameOf(fn *ir.Func) ir.Expr {
	frame := ir.Expr(ir.Locals)
	for at := l.fn; at != fn && l.links[at] != nil; at = l.links[at].outer {
		link := l.links[at]
		frame = ir.Deref(&ir.Cast{C: ir.PointerTo(link.outer.FrameName()), X: ir.Dot(frame, link.kept.C)})
	}
	return frame
}
