package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A chain is operators in a row, computed in order by one macro. One for each would nest deeper than C compilers allow.
type chain struct {
	macro *ir.Macro
	args  []ir.Expr

	// The value so far, from the saved variables and from the parameters alone.
	ordered, plain ir.Expr
}

func (l *lowerer) binaryInOrder(e *syntax.Binary, x, y ir.Expr) ir.Expr {
	plain := &ir.Binary{Op: e.Op, X: x, Y: y}
	if e.Op == "&&" || e.Op == "||" {
		return plain
	}
	var result ir.Expr
	result = l.unlessConflicting([]syntax.Expr{e.X, e.Y}, plain, func([]bool) ir.Expr {
		c := l.chainOf(x)
		saved, before := l.addSave(c.macro, byValue, c.ordered), c.plain
		c.ordered = saved
		right := c.extend(e.Op, y)
		c.macro.Body = &ir.Binary{Op: e.Op, X: ir.Apply(byValue.use, saved, before), Y: right}
		l.order.chains[result] = c
		return ir.Apply(c.macro.Name, c.args...)
	})
	return result
}

// chainOf is a chain whose value is x. It takes over the one that x starts with, if there is one.
func (l *lowerer) chainOf(x ir.Expr) *chain {
	switch x := x.(type) {
	case *ir.Deferred:
		if c := l.order.chains[x]; c != nil {
			return c
		}
		return l.chainOf(x.X)
	case *ir.Binary:
		c := l.chainOf(x.X)
		c.extend(x.Op, x.Y)
		return c
	case *ir.Cast:
		c := l.chainOf(x.X)
		c.ordered, c.plain = &ir.Cast{C: x.C, X: c.ordered}, &ir.Cast{C: x.C, X: c.plain}
		return c
	}
	c := &chain{macro: l.newMacro()}
	c.plain = c.take(x)
	c.ordered = c.plain
	return c
}

// take makes x an argument, and returns its parameter.
func (c *chain) take(x ir.Expr) ir.Expr {
	c.args = append(c.args, x)
	return ir.Bracket(addParam(c.macro))
}

func (c *chain) extend(op string, y ir.Expr) (right ir.Expr) {
	right = c.take(y)
	c.ordered, c.plain = &ir.Binary{Op: op, X: c.ordered, Y: right}, &ir.Binary{Op: op, X: c.plain, Y: right}
	return right
}
