package lower

import (
	"math"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A stride is the step of a numeric loop, in the type of its counter.
type stride struct {
	size  ir.Expr
	t     *ir.Type
	whole bool // the counter is an integer, which can overflow
	site  ir.Expr
}

// spanLoop computes the ends and the step once, before the first round.
func (l *lowerer) spanLoop(s *core.Loop) {
	span, t := s.Span, l.typeOf(s.Span.Counter).Value()
	by := stride{t: l.typ(t), whole: isInteger(t), site: l.here()}
	from := l.kept("start", span.From, by.t)
	var limit ir.Expr
	if s.Range != nil {
		limit = l.kept("limit", s.Range, by.t)
	}
	by.size = l.kept("step", span.Step, by.t)
	step, fixed := types.IntValue(span.Step)
	if !fixed {
		l.eval("CEU_CHECK", &ir.Binary{Op: ">", X: by.size, Y: ir.Int(0)}, by.site, ir.Quote("the step of the loop is not positive"))
	}
	if span.OpenStart {
		from = l.stepped(from, by, span.Down, "the open start of the range")
	}
	l.store(span.Counter, from)

	var r rounds
	counter, forwards := l.value(span.Counter), by
	if limit != nil {
		op := map[bool]string{false: "<", true: ">"}[span.Down]
		last := limit
		if span.OpenEnd {
			last = l.stepped(limit, by, !span.Down, "the open end of the range")
		}
		r.while = &ir.Binary{Op: op + "=", X: counter, Y: last}
		if by.whole && span.OpenEnd && step == 1 {
			r.while = &ir.Binary{Op: op, X: counter, Y: limit}
		}
		// The counter stops at an open end, which its type holds, or just past a small one.
		n, _ := types.IntValue(s.Range)
		stopsInTime := span.OpenEnd || fixed && isSmall(s.Range) && (!span.Down && n+step <= math.MaxInt8 || span.Down && n >= step)
		forwards.whole = by.whole && !stopsInTime
	}
	r.first = l.countRounds(s.Max)
	r.last = func() { l.store(span.Counter, l.stepped(counter, forwards, span.Down, "the variable of the loop")) }
	l.repeat(s, s.Body, r)
}

// isSmall reports whether e is a constant that every type of number holds.
func isSmall(e syntax.Expr) bool {
	n, known := types.IntValue(e)
	return known && n >= 0 && n <= math.MaxInt8
}

// kept is the value that e has now, as a t.
func (l *lowerer) kept(name string, e syntax.Expr, t *ir.Type) ir.Expr {
	if isSmall(e) {
		return l.value(e)
	}
	if l.info.IsConstant(e) && !l.hasEffects(e) {
		return &ir.Cast{C: t.C, X: l.value(e)}
	}
	place := l.place(l.hidden(name, t))
	l.set(place, &ir.Cast{C: t.C, X: l.value(e)})
	return place
}

// stepped is one step from x. It emits the check that the counter's type holds that.
func (l *lowerer) stepped(x ir.Expr, by stride, down bool, what string) ir.Expr {
	op, fits := "+", "CEU_CAN_ADD"
	if down {
		op, fits = "-", "CEU_CAN_SUBTRACT"
	}
	if by.whole {
		l.program.Uses.Spans = true
		l.eval("CEU_CHECK", ir.Apply(fits, ir.Text(by.t.C), x, by.size), by.site, ir.Quote(what+" overflows `"+by.t.Name+"`"))
	}
	return &ir.Cast{C: by.t.C, X: &ir.Binary{Op: op, X: x, Y: by.size}}
}

// countRounds returns what starts each round of a loop that may have at most so many; most may be nil.
func (l *lowerer) countRounds(most syntax.Expr) func() {
	if most == nil {
		return nil
	}
	count, site := l.place(l.hidden("round", l.counterType(nil, most))), l.here()
	l.set(count, ir.Int(0))
	return func() {
		l.eval("CEU_CHECK", &ir.Binary{Op: "<", X: count, Y: l.constant(most)}, site, ir.Quote(tooManyRounds))
		l.set(count, &ir.Binary{Op: "+", X: count, Y: ir.Int(1)})
	}
}
