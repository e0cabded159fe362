package desugar

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// isWholeVector reports whether e is a list or a concatenation, or binds an alias.
func isWholeVector(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.VectorLit:
		return true
	case *syntax.Binary:
		return e.Op == ".."
	}
	return syntax.OperandOf(e, syntax.AliasOf) != nil
}

// withoutSelf copies a vector that stands in its own new value anywhere but first, since the value is built in place.
func (d *desugarer) withoutSelf(target, value syntax.Expr) syntax.Expr {
	join, ok := value.(*syntax.Binary)
	if !ok || join.Op != ".." || !d.program.Dialect.Has(dialect.VectorInItself) {
		return value
	}
	c := *join
	c.X = d.withoutSelf(target, join.X)
	list, _ := join.X.(*syntax.VectorLit)
	comesFirst := list != nil && len(list.Items) == 0
	spelt := syntax.Describe(target)
	if isSelf := !strings.Contains(spelt, "...") && spelt == syntax.Describe(join.Y); isSelf && !comesFirst {
		b := d.at(join.Y)
		old := b.variable("old", d.info.TypeOf(target))
		d.first(&core.Var{Origin: inner(join.Y, "var"), Symbol: old, Init: d.store(inner(join.Y, "assign"), b.name(old), join.Y, false)})
		c.Y = b.name(old)
	}
	return revised(d, join, c == *join, c)
}
