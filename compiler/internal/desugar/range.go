package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// rangeLoop spells out what the range leaves out: it starts at 0, goes by 1, and counts in a variable of its own for `_`.
func (d *desugarer) rangeLoop(s *syntax.RangeLoop) core.Stmt {
	b := d.at(s)
	span := &core.Span{From: b.number(0), Step: b.number(1), Down: s.Down, OpenStart: s.SkipsFirst, OpenEnd: s.SkipsLast}
	loop := &core.Loop{Origin: origin(s, "loop"), Span: span, Range: d.expr(s.To), Max: d.expr(s.Max)}
	if s.From != nil {
		span.From = d.expr(s.From)
	}
	if s.Step != nil {
		span.Step = d.expr(s.Step)
	}
	if s.Var == nil || syntax.IsBlank(s.Var) {
		counter := b.variable("counter", types.IntType)
		loop.Locals, span.Counter = []*types.Symbol{counter}, b.name(counter)
	} else {
		span.Counter = d.expr(s.Var)
	}
	d.made[s] = loop
	loop.Body = d.block(s.Body)
	return loop
}
